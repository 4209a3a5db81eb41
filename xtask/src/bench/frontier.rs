//! The program on the longest runs of Moore's NIM, against one thread and against another commit.

use anyhow::{Result, ensure};
use fastrand::Rng;
use remoteness::BigUint;
use serde_json::Value;

use super::baseline::{program_of, race};
use super::measure::THREADS;
use super::moore::{json_of, position};
use super::program::Program;
use super::report::Amount::Seconds;
use super::report::{Target, alone, count, summarise};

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
    let json = json_of(position(&mut Rng::with_seed(0), (100_000, 1000, 64))?)?;
    alone("n = 100,000, k = 1,000, 64 bits", Seconds(programs[0].solve(&json, &[])?.seconds));
    Ok(())
}

/// Piles and bits of positions near the ridge, where k is a fifth of the piles.
const RIDGE: [(usize, u64); 6] =
    [(200, 128), (260, 120), (220, 160), (300, 128), (240, 144), (320, 120)];

/// The first twelve seeds that take the baseline from 2 to 30 s.
pub(super) fn ridge(commit: &str) -> Result<()> {
    let (program, baseline) = (Program::build()?, program_of(commit)?);
    let (mut against, mut threads) = (Vec::new(), Vec::new());
    for (seed, (n, bits)) in (100..).zip(RIDGE.into_iter().cycle()) {
        let json = json_of(position(&mut Rng::with_seed(seed), (n, n / 5, bits))?)?;
        // Only the baseline's time chooses a position, so that ours cannot flatter the ratio.
        let (theirs, expected) = baseline.timed_answer(&json, &["--time-limit", "30"], THREADS)?;
        if theirs < 2.0 || expected["stopped"].is_string() {
            continue;
        }
        let (ours, answer) = program.timed_answer(&json, &[], THREADS)?;
        ensure!(
            answer["remoteness"] == expected["remoteness"],
            "{commit} disagrees on seed {seed}"
        );
        against.push((ours, theirs));
        let (one, _) = program.timed_answer(&json, &[], 1)?;
        threads.extend((one >= 1.0).then_some((ours, one)));
        if against.len() == 12 {
            break;
        }
    }
    summarise(
        &format!("12 positions that take {commit} 2 to 30 s"),
        &against,
        Target::Faster(10.0),
    );
    let name = format!("the {} that take a second on one thread; against one", threads.len());
    summarise(&name, &threads, Target::Faster(1.7));
    Ok(())
}

/// How many of twenty seeds are solved in time, and how near the bounds of the others come.
pub(super) fn reach() -> Result<()> {
    let program = Program::build()?;
    for (shape @ (n, k, bits), seconds) in
        [((300, 60, 128), "10"), ((300, 60, 256), "60"), ((500, 100, 256), "60")]
    {
        let mut gaps = Vec::new();
        for seed in 0..20 {
            let json = json_of(position(&mut Rng::with_seed(seed), shape)?)?;
            gaps.extend(gap(&program.timed_answer(&json, &["--time-limit", seconds], THREADS)?.1));
        }
        let open = gaps.iter().min().zip(gaps.iter().max());
        let open =
            open.map(|(least, most)| format!("; open bounds are 2^{least} to 2^{most} apart"));
        let name = format!(
            "n = {n}, k = {k}, {bits} bits, within {seconds} s{}",
            open.unwrap_or_default()
        );
        count(name, 20 - gaps.len(), 20, (bits == 128).then_some(18));
    }
    Ok(())
}

/// The bits in the distance between an open answer's bounds.
fn gap(answer: &Value) -> Option<u64> {
    let bound = |end: usize| answer["bounds"][end].as_str()?.parse::<BigUint>().ok();
    Some((bound(1)? - bound(0)?).bits())
}
