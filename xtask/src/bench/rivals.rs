//! Against ogsolve and igsolve. They are under the GPL, and are only run, as outside programs.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use remoteness::Budget;
use remoteness::heap::Rules;

use super::measure::best_of;
use super::program::Program;
use super::report::Amount::Seconds;
use super::report::{Target, alone, compare, summarise};
use crate::shell::{cargo, output, root, run, target};

fn install(name: &str, version: &str) -> Result<PathBuf> {
    let folder = target().join("peers/crates");
    let program = folder.join("bin").join(name);
    if !program.exists() {
        run(cargo(root())
            .args(["install", "--quiet", name, "--version", version, "--root"])
            .arg(folder))?;
    }
    Ok(program)
}

/// The time of a command, and the number after the last `mark` that it prints.
fn timed(command: &mut Command, mark: &str) -> Result<(f64, u32)> {
    let (seconds, printed) = best_of(1, || output(command, ""));
    let printed = printed?;
    let after = printed.rsplit_once(mark).context("no value")?.1;
    Ok((
        seconds,
        after
            .trim_start()
            .split(|character: char| !character.is_ascii_digit())
            .next()
            .unwrap_or_default()
            .parse()?,
    ))
}

pub(super) fn heaps() -> Result<()> {
    let (ogsolve, mut times) = (install("ogsolve", "0.0.7")?, Vec::new());
    for code in ["0.6", "0.16", "0.56", "0.127", "0.104", "0.007", "0.354", "0.376"] {
        let ask = |heap: usize, method: &str, seconds: f64| {
            let mut command = Command::new("timeout");
            command.arg(seconds.to_string()).arg(&ogsolve).args([
                code,
                "-n",
                &heap.to_string(),
                "-m",
                method,
            ]);
            timed(&mut command, &format!("nimber of {heap}:"))
        };
        // The size grows until the better of its two methods takes a second.
        let (mut heap, mut best) = (20_000, (0f64, 0));
        while best.0 < 1.0 {
            heap = if best.0 < 0.2 {
                3 * heap
            } else {
                (heap as f64 * (1.25 / best.0).min(2.0)) as usize
            };
            best = ask(heap, "rc2", 600.0)?;
            if best.0 >= 1.0 {
                // The other may be hundreds of times slower, and is cut once it has lost.
                best.0 = ask(heap, "rc", best.0).map_or(best.0, |(seconds, _)| seconds.min(best.0));
            }
        }
        let (ours, values) = best_of(2, || {
            anyhow::Ok(Rules::octal(code)?.grundy_values(heap + 1, &Budget::default())?)
        });
        ensure!(values?[heap] == best.1, "ogsolve disagrees on {code} at {heap}");
        compare(
            format!("{code} up to {heap}"),
            Seconds(ours),
            Seconds(best.0),
            Target::Faster(1.0),
        );
        times.push((ours, best.0));
    }
    summarise("eight codes; against ogsolve", &times, Target::Faster(3.0));
    for code in ["0.16", "0.56", "0.376", "0.354"] {
        let rules = Rules::octal(code)?;
        let (seconds, found) = best_of(1, || rules.period(&Budget::default()));
        alone(
            format!("the period {} of {code}", found.period().context("no period")?),
            Seconds(seconds),
        );
    }
    Ok(())
}

pub(super) fn pruning() -> Result<()> {
    let igsolve = install("igsolve", "0.1.2")?;
    let (mut on_two, mut on_one) = (Vec::new(), Vec::new());
    for (game, rows, columns) in [
        ("cram", "3", "15"),
        ("cram", "4", "9"),
        ("cram", "4", "11"),
        ("cram", "5", "7"),
        ("cram", "5", "8"),
        ("chomp", "5", "32"),
        ("chomp", "6", "24"),
        ("chomp", "8", "16"),
        ("chomp", "10", "12"),
        ("chomp", "11", "11"),
    ] {
        let example = Program::example("remoteness", game)?;
        let ours = |threads| timed(Command::new(&example).args([rows, columns, threads]), "value");
        let theirs = timed(
            Command::new(&igsolve).args(["--tt", "hash-map", game, "-r", rows, "-c", columns]),
            "initial position:",
        )?;
        let (two, one) = (ours("2")?, ours("1")?);
        ensure!(
            two.1 == theirs.1 && one.1 == theirs.1,
            "igsolve disagrees on {game} {rows} x {columns}"
        );
        compare(
            format!("{game} {rows} × {columns}"),
            Seconds(two.0),
            Seconds(theirs.0),
            Target::Faster(1.0),
        );
        on_two.push((two.0, theirs.0));
        on_one.push((one.0, theirs.0));
    }
    summarise("ten boards; against igsolve", &on_two, Target::Faster(3.0));
    summarise("the same on one thread", &on_one, Target::Faster(1.7));
    Ok(())
}
