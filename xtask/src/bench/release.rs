//! Figures against the release, which is built from its commit. Both sides run as programs.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use serde_json::Value;

use super::measure::{THREADS, best_of, random_digits};
use super::moore::{json_of, position, subsets};
use super::program::Program;
use super::report::Amount::{Bytes, Seconds};
use super::report::{Target, alone, compare, footprint, summarise};
use crate::shell::{cargo, output, root, run, target};

const COMMIT: &str = "438ec84";

/// A program for the library of the release, and of today.
const PROBE: &str = include_str!("../../examples/probe.rs");

/// The release's program and its probe.
struct Release(PathBuf);

impl Release {
    fn build() -> Result<Self> {
        let folder = target().join("peers/release");
        if !folder.join("Cargo.toml").exists() {
            fs::create_dir_all(&folder)?;
            let archive = folder.with_extension("tar");
            run(Command::new("git")
                .args(["archive", COMMIT, "-o"])
                .arg(&archive)
                .current_dir(root()))?;
            run(Command::new("tar").arg("-xf").arg(&archive).current_dir(&folder))?;
        }
        let probe = folder.join("crates/cli/examples/probe.rs");
        if fs::read_to_string(&probe).ok().as_deref() != Some(PROBE) {
            fs::create_dir_all(folder.join("crates/cli/examples"))?;
            fs::write(probe, PROBE)?;
        }
        let what = [
            "build",
            "--quiet",
            "--release",
            "-p",
            "remoteness-cli",
            "--bins",
            "--examples",
            "--target-dir",
            "target",
        ];
        run(cargo(&folder).args(what))?;
        Ok(Self(folder.join("target/release")))
    }

    fn program(&self) -> Program {
        Program::at(self.0.join("remoteness"))
    }

    /// The best time of a task of the probe, today and in the release.
    fn probe(&self, task: &str, input: &str) -> Result<(f64, f64)> {
        let ask = |path: PathBuf| -> Result<(f64, String)> {
            let printed =
                output(Command::new(path).arg(task).env("RAYON_NUM_THREADS", "1"), input)?;
            let (seconds, value) = printed.split_once(' ').context("the probe gave no value")?;
            Ok((seconds.parse()?, value.into()))
        };
        let (ours, theirs) =
            (ask(Program::example("xtask", "probe")?)?, ask(self.0.join("examples/probe"))?);
        ensure!(ours.1 == theirs.1, "the release disagrees on {task}");
        Ok((ours.0, theirs.0))
    }
}

/// The best time of so many runs of `solve`, and its answer.
fn solve(
    program: &Program,
    position: &str,
    options: &[&str],
    threads: usize,
    runs: usize,
) -> Result<(f64, Value)> {
    let (seconds, answer) = best_of(runs, || program.answer(position, options, threads));
    Ok((seconds, serde_json::from_slice(&answer?)?))
}

/// Today's time and the release's, which must agree on a `field` if the release finishes.
fn race(
    programs: &[Program; 2],
    position: &str,
    options: &[&str],
    field: &str,
) -> Result<(f64, f64)> {
    let (ours, theirs) = (
        solve(&programs[0], position, options, THREADS, 3)?,
        solve(&programs[1], position, options, THREADS, 1)?,
    );
    ensure!(
        !ours.1[field].is_null()
            && (ours.1[field] == theirs.1[field] || theirs.1["stopped"].is_string()),
        "the release disagrees on {position:.99}"
    );
    Ok((ours.0, theirs.0))
}

pub(super) fn scan() -> Result<()> {
    let release = Release::build()?;
    let (program, old, options) =
        (Program::build()?, release.program(), ["--method", "scan", "--time-limit", "3"]);
    let (mut threads, mut against) = (Vec::new(), Vec::new());
    for seed in 0.. {
        let json = json_of(position(
            &mut Rng::with_seed(seed),
            [(90, 11, 64), (80, 12, 64)][seed as usize % 2],
        )?)?;
        let (first, answer) = solve(&program, &json, &options, 1, 1)?;
        if first < 0.1 || answer["stopped"].is_string() {
            continue;
        }
        let (one, (two, again)) = (
            first.min(solve(&program, &json, &options, 1, 1)?.0),
            solve(&program, &json, &options, 2, 2)?,
        );
        ensure!(again == answer, "the scan's move depends on the threads");
        threads.push((two, one));
        against.push((one, solve(&old, &json, &options, 1, 1)?.0));
        if threads.len() == 12 {
            break;
        }
    }
    summarise("12 positions of 0.1 to 3 s, with pruning, two threads; against one", &threads, 1.7);
    summarise("the same on one thread; against the release, cut at 3 s", &against, 1.0);
    let shape = (60, 7, 64);
    let (ours, theirs) =
        release.probe("scan", &json_of(position(&mut Rng::with_seed(1), shape)?)?)?;
    let [ours, theirs] = [ours, theirs].map(|seconds| Seconds(seconds / subsets(shape)));
    compare(
        "no pruning, per subset, one thread; against the release",
        ours,
        theirs,
        Target::Faster(3.0),
    );
    Ok(())
}

/// The best times on two threads and on one. They take turns, so that both meet the machine's fast and
/// slow spells.
fn two_and_one(program: &Program, position: &str, turns: usize) -> Result<(f64, f64)> {
    let mut best = (f64::INFINITY, f64::INFINITY);
    for _ in 0..turns {
        let (two, one) =
            (solve(program, position, &[], THREADS, 1)?, solve(program, position, &[], 1, 1)?);
        ensure!(two.1["remoteness"] == one.1["remoteness"], "the value depends on the threads");
        best = (best.0.min(two.0), best.1.min(one.0));
    }
    Ok(best)
}

/// Those times for the first seeds on which the search takes a while.
fn long_searches(program: &Program) -> Result<Vec<(f64, f64)>> {
    let mut times = Vec::new();
    let shapes = [(5000, 50, 128), (2000, 200, 192), (10_000, 20, 64)];
    for (seed, shape) in (0..).zip(shapes.into_iter().cycle()) {
        let json = json_of(position(&mut Rng::with_seed(seed), shape)?)?;
        let (first, answer) = solve(program, &json, &["--time-limit", "3"], 1, 1)?;
        if first >= 0.1 && !answer["stopped"].is_string() {
            times.push(two_and_one(program, &json, 5)?);
        }
        if times.len() == 12 {
            break;
        }
    }
    Ok(times)
}

pub(super) fn frontier() -> Result<()> {
    let programs = [Program::build()?, Release::build()?.program()];
    let (mut against, mut threads, mut ideal) = (Vec::new(), Vec::new(), Vec::new());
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
            against.push(race(&programs, &json, &["--time-limit", "10"], "remoteness")?);
            let (two, one) = two_and_one(&programs[0], &json, 9)?;
            // Starting, reading and writing take this long on any number of threads.
            let frame = solve(&programs[0], &json, &["--outcome-only"], 1, 9)?.0.min(one);
            threads.push((two, one));
            ideal.push((one.midpoint(frame), one));
        }
    }
    summarise("six large shapes, three seeds; against the release, cut at 10 s", &against, 3.0);
    summarise("the same on two threads; against one", &threads, 1.5);
    summarise("one thread, if the search alone took half the time; against one", &ideal, 0.0);
    summarise(
        "12 positions of 0.1 to 3 s, two threads; against one",
        &long_searches(&programs[0])?,
        0.0,
    );
    for shape @ (n, k, bits) in [(100_000, 1000, 64), (500, 100, 256)] {
        let json = json_of(position(&mut Rng::with_seed(0), shape)?)?;
        let (seconds, answer) = solve(&programs[0], &json, &["--time-limit", "15"], THREADS, 1)?;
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

pub(super) fn boxes() -> Result<()> {
    let release = Release::build()?;
    let programs = [Program::build()?, release.program()];
    let (grundy, unlimited) = (["--with", "grundy"], ["--step-limit", "1e12"]);
    for (rules, play) in [("", &[][..]), (r#""a":2,"b":3,"#, &["--misere"])] {
        let json = format!(r#"{{"game":"wythoff",{rules}"piles":[1000,1000]}}"#);
        let (ours, theirs) =
            race(&programs, &json, &[&grundy, &unlimited, play].concat(), "grundy")?;
        let name = if rules.is_empty() { "G of Wythoff" } else { "misère G of WYT(2, 3)" };
        compare(
            format!("{name} at (1000, 1000); against the release"),
            Seconds(ours),
            Seconds(theirs),
            Target::Faster(200.0),
        );
    }
    let usage = programs[0].stream(&[
        "table",
        "wythoff",
        "0-4999",
        "0-4999",
        "--function",
        "grundy",
        "--format",
        "json",
    ])?;
    footprint("G of Wythoff on 5,000 × 5,000, into a pipe", usage.seconds, usage.bytes, 64.0);
    alone(
        "G of Wythoff at (1, 10^6)",
        Seconds(programs[0].solve(r#"{"game":"wythoff","piles":[1,1000000]}"#, &grundy)?.seconds),
    );
    let mut times = Vec::new();
    for rules in [r#""moore","k":2"#, r#""hypergraph","edges":[[0,1],[1,2],[2,3],[3,4]]"#] {
        let json = format!(r#"{{"game":{rules},"piles":[10,11,12,13,14]}}"#);
        times.push(race(
            &programs,
            &json,
            &["--with", "grundy,height", "--step-limit", "1e12"],
            "grundy",
        )?);
    }
    summarise(
        "G and height of five piles of 10 to 14, Moore's and a path; against the release",
        &times,
        30.0,
    );
    let sum = r#"{"game":"disjunctive","parts":[{"game":"wythoff","piles":[14,19]},{"game":"wythoff","piles":[15,17]},{"game":"euclid","piles":[40,7]}]}"#;
    let (ours, theirs) =
        race(&programs, &sum.replace('\n', ""), &["--memory-limit", "4G"], "remoteness")?;
    compare(
        "Wythoff + Wythoff + Euclid; against the release",
        Seconds(ours),
        Seconds(theirs),
        Target::Faster(30.0),
    );
    let idle = programs[0].solve(r#"{"game":"nim","piles":[1]}"#, &[])?.bytes;
    let positions = (15 * 20 * 16 * 18 * 10) as f64;
    compare(
        "its memory above idle; against a byte a position",
        Bytes(programs[0].solve(sum, &[])?.bytes - idle),
        Bytes(positions),
        Target::Within(8.0),
    );
    let (ours, theirs) = release.probe("chomp", "")?;
    compare(
        "`Solver` on Chomp 10 × 12; against the release",
        Seconds(ours),
        Seconds(theirs),
        Target::Faster(4.0),
    );
    Ok(())
}

pub(super) fn wythoff() -> Result<()> {
    let (program, old) = (Program::build()?, Release::build()?.program());
    let x = random_digits(&mut Rng::with_seed(1), 1_000_000);
    let mut times = Vec::new();
    // The diagonal's P-position lies below x, or around it, or out of reach.
    for thousandths in [1001u32, 1350, 3000] {
        let y = &x * thousandths / 1000u32;
        let json = format!(r#"{{"game":"wythoff","a":3,"b":5,"piles":["{x:#x}","{y:#x}"]}}"#);
        let (ours, theirs) =
            (solve(&program, &json, &[], THREADS, 1)?, solve(&old, &json, &[], THREADS, 1)?);
        ensure!(ours.1 == theirs.1, "the release disagrees");
        times.push((ours.0, theirs.0));
    }
    summarise("WYT(3, 5), a million digits, three ratios y/x; against the release", &times, 8.0);
    Ok(())
}
