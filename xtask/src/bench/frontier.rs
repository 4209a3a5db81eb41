//! The program on the longest runs of Moore's NIM, against one thread and against another commit.

use anyhow::{Result, ensure};
use fastrand::Rng;

use super::baseline::{program_of, race};
use super::measure::THREADS;
use super::moore::{json_of, position};
use super::program::Program;
use super::report::Amount::Seconds;
use super::report::{Target, alone, summarise};

/// The best times on two threads and on one. They take turns, so that both meet the machine's fast and
/// slow spells.
fn two_and_one(
    program: &Program,
    position: &str,
    options: &[&str],
    turns: usize,
) -> Result<(f64, f64)> {
    let mut best = (f64::INFINITY, f64::INFINITY);
    for _ in 0..turns {
        let two = program.timed_answer(position, options, THREADS)?;
        let one = program.timed_answer(position, options, 1)?;
        ensure!(two.1["remoteness"] == one.1["remoteness"], "the value depends on the threads");
        best = (best.0.min(two.0), best.1.min(one.0));
    }
    Ok(best)
}

pub(super) fn long_scans() -> Result<()> {
    let (program, scan) = (Program::build()?, ["--method", "scan", "--time-limit", "3"]);
    let mut times = Vec::new();
    for (seed, shape) in (0..).zip([(90, 11, 64), (80, 12, 64)].into_iter().cycle()) {
        let json = json_of(position(&mut Rng::with_seed(seed), shape)?)?;
        let (seconds, answer) = program.timed_answer(&json, &scan, 1)?;
        if seconds >= 0.1 && !answer["stopped"].is_string() {
            times.push(two_and_one(&program, &json, &scan[..2], 2)?);
        }
        if times.len() == 12 {
            break;
        }
    }
    let name = "12 positions of 0.1 to 3 s, with pruning, two threads; against one";
    summarise(name, &times, Target::Faster(1.7));
    Ok(())
}

pub(super) fn run(commit: &str) -> Result<()> {
    let programs = [Program::build()?, program_of(commit)?];
    let mut times = Vec::new();
    for shape in [
        (5000, 50, 64),
        (10_000, 20, 64),
        (10_000, 100, 64),
        (30_000, 300, 64),
        (2000, 200, 128),
        (300, 150, 512),
    ] {
        for seed in 0..3 {
            let json = json_of(position(&mut Rng::with_seed(seed), shape)?)?;
            times.push(race(&programs, &json, &["--time-limit", "10"], "remoteness")?);
        }
    }
    let name = format!("six large shapes, three seeds; against {commit}, cut at 10 s");
    summarise(&name, &times, Target::Within(1.2));
    for shape @ (n, k, bits) in [(100_000, 1000, 64), (500, 100, 256)] {
        let json = json_of(position(&mut Rng::with_seed(0), shape)?)?;
        let (seconds, answer) =
            programs[0].timed_answer(&json, &["--time-limit", "15"], THREADS)?;
        let bound =
            |end: usize| answer["bounds"][end].as_str()?.parse::<remoteness::BigUint>().ok();
        let gap = bound(0)
            .zip(bound(1))
            .map(|(low, high)| format!("open, with bounds 2^{} apart", (high - low).bits()));
        alone(
            format!("n = {n}, k = {k}, {bits} bits: {}", gap.unwrap_or("solved".into())),
            Seconds(seconds),
        );
    }
    Ok(())
}
