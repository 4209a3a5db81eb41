//! The program of another commit, as a baseline. Both sides run as whole processes.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use super::measure::THREADS;
use super::program::Program;
use crate::shell::{cargo, output, root, run, target};

/// Builds the program of a commit under `target/peers`, unless it is there.
pub(super) fn program_of(commit: &str) -> Result<Program> {
    let git = || {
        let mut git = Command::new("git");
        git.current_dir(root());
        git
    };
    // A branch may move, so the folder is named after the hash.
    let hash = output(git().args(["rev-parse", "--verify", &format!("{commit}^{{commit}}")]), "")?;
    let folder = target().join("peers").join(hash.trim());
    if !folder.join("Cargo.toml").exists() {
        fs::create_dir_all(&folder)?;
        let archive = folder.with_extension("tar");
        run(git().args(["archive", hash.trim(), "-o"]).arg(&archive))?;
        run(Command::new("tar").arg("-xf").arg(&archive).current_dir(&folder))?;
    }
    let build = ["build", "--quiet", "--release", "--bin", "remoteness", "--target-dir", "target"];
    run(cargo(&folder).args(build))?;
    Ok(Program::at(folder.join("target/release/remoteness")))
}

/// Our time and the baseline's. They take turns, and must agree on a `field` of the answer if the
/// baseline finishes.
pub(super) fn race(
    [ours, baseline]: &[Program; 2],
    position: &str,
    options: &[&str],
    field: &str,
) -> Result<(f64, f64)> {
    let mut best = (f64::INFINITY, f64::INFINITY);
    for _ in 0..5 {
        let ours = ours.timed_answer(position, options, THREADS)?;
        let theirs = baseline.timed_answer(position, options, THREADS)?;
        ensure!(
            !ours.1[field].is_null()
                && (ours.1[field] == theirs.1[field] || theirs.1["stopped"].is_string()),
            "the baseline disagrees on {position:.99}"
        );
        best = (best.0.min(ours.0), best.1.min(theirs.0));
        if best.0 + best.1 > 1.0 {
            break;
        }
    }
    Ok(best)
}
