//! What each part of Moore's search gains: the same positions with that part switched off, on one thread.

use std::time::Duration;

use anyhow::{Result, ensure};
use fastrand::Rng;
use itertools::Itertools;
use remoteness::methods::Plan;
use remoteness::moore::Position;
use remoteness::moore::experiment::{Experiment, Part};
use remoteness::{BigUint, Budget};

use super::frontier::LARGE_SHAPES;
use super::measure::{best_of, on_one_thread};
use super::moore::{HARD_SHAPES, Shape, cover_questions, position};
use super::report::Amount::Seconds;
use super::report::{Target, compare};

const PARTS: [Part; 13] = [
    Part::Batches,
    Part::Enumeration,
    Part::WarmStart,
    Part::Sifting,
    Part::FirstLocalSearch,
    Part::Dominance,
    Part::Cliques,
    Part::Components,
    Part::Propagation,
    Part::AffineScaling,
    Part::TreeLocalSearch,
    Part::Compaction,
    Part::Descent,
];

/// Shapes whose trees are large, and still take at most seconds.
const RIDGE_SHAPES: [Shape; 2] = [(200, 40, 128), (160, 32, 256)];

/// A search is cut here, so a gain may be greater than it is shown.
const TIME_LIMIT: Duration = Duration::from_secs(3);

/// A position, and a bound if the question is whether its remoteness is at most that.
type Question = (Position, Option<BigUint>);

/// The machine's speed drifts, so the two sides take turns, and each keeps its best time.
const TURNS: usize = 7;

/// One question's time, its counters, and its answer in words unless it was cut.
struct Run {
    seconds: f64,
    nodes: usize,
    uses: Vec<usize>,
    answer: Option<String>,
}

fn solve((position, bound): &Question, without: Option<Part>) -> Run {
    let (experiment, plan) = (Experiment::new(without), Plan::default().with_bound(bound.as_ref()));
    let budget = Budget::default().with_time_limit(TIME_LIMIT);
    let (seconds, solution) = best_of(1, || experiment.solve(position, plan, &budget));
    let answer = match bound {
        Some(bound) => solution.remoteness().is_at_most(bound).map(|holds| holds.to_string()),
        None => solution.remoteness().exact().map(BigUint::to_string),
    };
    let uses = PARTS.map(|part| experiment.uses(part)).to_vec();
    Run { seconds, nodes: experiment.nodes(), uses, answer }
}

/// The runs with a part and without it.
fn both_ways(question: &Question, part: Part) -> (Run, Run) {
    let (mut with, mut without) = (solve(question, None), solve(question, Some(part)));
    for _ in 1..if without.seconds < 0.5 { TURNS } else { 1 } {
        with.seconds = with.seconds.min(solve(question, None).seconds);
        without.seconds = without.seconds.min(solve(question, Some(part)).seconds);
    }
    (with, without)
}

fn random(shapes: &[Shape]) -> Result<Vec<Question>> {
    let question = |(&shape, seed)| Ok((position(&mut Rng::with_seed(seed), shape)?, None));
    shapes.iter().cartesian_product(0..3).map(question).collect()
}

/// A row for each part that a family uses: its uses, the nodes with and without it, and the total times.
fn report(family: &str, questions: &[Question]) -> Result<()> {
    let nodes = |runs: &[Run]| runs.iter().map(|run| run.nodes).sum::<usize>();
    let time = |runs: &[Run]| Seconds(runs.iter().map(|run| run.seconds).sum());
    let whole = questions.iter().map(|question| solve(question, None)).collect_vec();
    for (index, part) in PARTS.into_iter().enumerate() {
        let uses: usize = whole.iter().map(|run| run.uses[index]).sum();
        if uses == 0 {
            continue;
        }
        let (with, without): (Vec<_>, Vec<_>) =
            questions.iter().map(|question| both_ways(question, part)).unzip();
        for (one, other) in with.iter().zip(&without) {
            let answers = one.answer.as_ref().zip(other.answer.as_ref());
            ensure!(answers.is_none_or(|(one, other)| one == other), "{part:?} changes an answer");
        }
        let (ours, theirs) = (nodes(&with), nodes(&without));
        let name = format!("{family}: {part:?}, {uses} uses, {ours} nodes; without it, {theirs}");
        compare(name, time(&with), time(&without), Target::None);
    }
    Ok(())
}

pub(super) fn run() -> Result<()> {
    let covers = cover_questions()?.into_iter();
    let covers = covers.map(|(_, cover)| (cover.position().clone(), Some(cover.bound())));
    let families = [
        ("twelve shapes", random(&HARD_SHAPES)?),
        ("large shapes", random(&LARGE_SHAPES)?),
        ("vertex covers", covers.collect()),
        ("ridge", random(&RIDGE_SHAPES)?),
    ];
    on_one_thread(|| families.iter().try_for_each(|(name, questions)| report(name, questions)))?
}
