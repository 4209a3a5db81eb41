//! The program on the longest runs of Moore's NIM, against one thread and against another commit.

use std::ops::RangeInclusive;

use anyhow::{Result, ensure};
use fastrand::Rng;
use remoteness::BigUint;
use serde_json::Value;

use super::baseline::program_of;
use super::measure::THREADS;
use super::moore::{Shape, json_of, position};
use super::program::Program;
use super::report::{Target, count, summarise};

/// The best times on two threads and on one, for the first `count` positions that take one thread `seconds`.
/// The two take turns, so that both meet the machine's fast and slow spells.
fn two_and_one(
    positions: impl Iterator<Item = Result<(u64, String)>>,
    options: &[&str],
    seconds: RangeInclusive<f64>,
    count: usize,
) -> Result<Vec<(f64, f64)>> {
    let (program, limit, mut times) = (Program::build()?, seconds.end().to_string(), Vec::new());
    for position in positions {
        let (_, json) = position?;
        let trial =
            program.timed_answer(&json, &[options, &["--time-limit", &limit]].concat(), 1)?;
        if trial.0 < *seconds.start() || trial.1["stopped"].is_string() {
            continue;
        }
        let mut best = (f64::INFINITY, f64::INFINITY);
        for _ in 0..2 {
            let two = program.timed_answer(&json, options, THREADS)?;
            let one = program.timed_answer(&json, options, 1)?;
            ensure!(two.1["remoteness"] == one.1["remoteness"], "the value depends on the threads");
            best = (best.0.min(two.0), best.1.min(one.0));
        }
        times.push(best);
        if times.len() == count {
            break;
        }
    }
    Ok(times)
}

pub(super) fn long_scans() -> Result<()> {
    let shapes = (0..).zip([(90, 11, 64), (80, 12, 64)].into_iter().cycle());
    let times = two_and_one(shapes.map(seeded), &["--method", "scan"], 0.1..=3.0, 12)?;
    let name = "12 positions of 0.1 to 3 s, with pruning, two threads; against one";
    summarise(name, &times, Target::Faster(1.7));
    Ok(())
}

/// A seed, and the position of a shape that it gives, as JSON.
fn seeded((seed, shape): (u64, Shape)) -> Result<(u64, String)> {
    Ok((seed, json_of(position(&mut Rng::with_seed(seed), shape)?)?))
}

/// Piles and bits of positions near the ridge, where k is a fifth of the piles.
const RIDGE: [(usize, u64); 6] =
    [(200, 128), (260, 120), (220, 160), (300, 128), (240, 144), (320, 120)];

/// Endless positions near the ridge, with their seeds.
fn positions() -> impl Iterator<Item = Result<(u64, String)>> {
    (100..).zip(RIDGE.map(|(n, bits)| (n, n / 5, bits)).into_iter().cycle()).map(seeded)
}

/// The first twelve seeds that take the baseline from 0.3 to 30 s.
pub(super) fn against(commit: &str) -> Result<()> {
    let (program, baseline) = (Program::build()?, program_of(commit)?);
    let mut against = Vec::new();
    for position in positions() {
        let (seed, json) = position?;
        // Only the baseline's time chooses a position, so that ours cannot flatter the ratio.
        let (theirs, expected) = baseline.timed_answer(&json, &["--time-limit", "30"], THREADS)?;
        if theirs < 0.3 || expected["stopped"].is_string() {
            continue;
        }
        let (ours, answer) = program.timed_answer(&json, &[], THREADS)?;
        ensure!(
            answer["remoteness"] == expected["remoteness"],
            "{commit} disagrees on seed {seed}"
        );
        against.push((ours, theirs));
        if against.len() == 12 {
            break;
        }
    }
    summarise(
        &format!("12 positions that take {commit} 0.3 to 30 s"),
        &against,
        Target::Within(1.2),
    );
    Ok(())
}

/// The first eight seeds that take one thread from 1 to 8 s.
pub(super) fn threads() -> Result<()> {
    let times = two_and_one(positions(), &[], 1.0..=8.0, 8)?;
    summarise("8 positions of 1 to 8 s, two threads; against one", &times, Target::Faster(1.7));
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
            let (_, json) = seeded((seed, shape))?;
            gaps.extend(gap(&program.timed_answer(&json, &["--time-limit", seconds], THREADS)?.1));
        }
        let open = gaps.iter().min().zip(gaps.iter().max());
        let open =
            open.map(|(least, most)| format!("; open bounds are 2^{least} to 2^{most} apart"));
        let name = format!(
            "n = {n}, k = {k}, {bits} bits, within {seconds} s{}",
            open.unwrap_or_default()
        );
        count(name, 20 - gaps.len(), 20);
    }
    Ok(())
}

/// The bits in the distance between an open answer's bounds.
fn gap(answer: &Value) -> Option<u64> {
    let bound = |end: usize| answer["bounds"][end].as_str()?.parse::<BigUint>().ok();
    Some((bound(1)? - bound(0)?).bits())
}
