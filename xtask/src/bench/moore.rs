//! Moore's NIM.

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use itertools::Itertools;
use remoteness::input::read_dimacs;
use remoteness::moore::{Engine, Position, Reduction};
use remoteness::{BigUint, Budget};
use serde_json::json;

use super::graphs;
use super::measure::{best_of, on_one_thread, random};
use super::peer::{Peer, hexadecimal};
use super::program::Program;
use super::report::Amount::Seconds;
use super::report::{Target, compare, footprint, summarise};

/// Piles, k and bits.
pub(super) type Shape = (usize, usize, u64);

pub(super) fn position(rng: &mut Rng, (n, k, bits): Shape) -> Result<Position> {
    Ok(Position::new(k, (0..n).map(|_| random(rng, bits)).collect_vec())?)
}

pub(super) fn json_of(position: Position) -> Result<String> {
    Ok(serde_json::to_string(&remoteness::Position::from(position))?)
}

fn subsets((n, k, _): Shape) -> f64 {
    (0..k).map(|i| (n - i) as f64 / (i + 1) as f64).product()
}

/// The least wrap mask of the first `limit` subsets, each counted afresh.
fn plain_scan(position: &Position, limit: usize) -> u64 {
    let piles =
        position.piles().iter().map(|pile| pile.iter_u64_digits().sum::<u64>()).collect_vec();
    let ones =
        |piles: &[u64], column: usize| piles.iter().map(|pile| pile >> column & 1).sum::<u64>();
    let demands: [u64; 64] =
        std::array::from_fn(|column| ones(&piles, column) % (position.k() as u64 + 1));
    let wrap = |subset: Vec<u64>| {
        (0..64).map(|column| u64::from(ones(&subset, column) < demands[column]) << column).sum()
    };
    piles.iter().copied().combinations(position.k()).take(limit).map(wrap).min().unwrap_or(0)
}

pub(super) fn scan() -> Result<()> {
    const SAMPLE: usize = 3_000_000;
    let (rng, budget) = (&mut Rng::with_seed(1), Budget::default());
    let small = position(rng, (24, 7, 64))?;
    let plain = BigUint::from(plain_scan(&small, usize::MAX)) * 2u8 + small.maximal_move_bound();
    ensure!(
        small.scan_every_subset(&budget).remoteness().exact() == Some(&plain),
        "the two scans disagree"
    );

    let shape = (60, 7, 64);
    let per_subset = |seconds: f64| Seconds(seconds / subsets(shape));
    let (narrow, wide) = (position(rng, shape)?, position(rng, (60, 7, 256))?);
    let baseline = Seconds(best_of(3, || plain_scan(&narrow, SAMPLE)).0 / SAMPLE as f64);
    let one = per_subset(on_one_thread(|| best_of(9, || narrow.scan_every_subset(&budget)).0)?);
    let two = per_subset(best_of(9, || narrow.scan_every_subset(&budget)).0);
    let pruned = per_subset(best_of(9, || narrow.solve_with(Engine::Scan, &budget)).0);
    let wide = per_subset(best_of(9, || wide.scan_every_subset(&budget)).0);
    compare(
        "n = 60, k = 7, per subset, one thread, no pruning; against the plain scan",
        one,
        baseline,
        Target::Faster(100.0),
    );
    compare("the same on two threads; against one", two, one, Target::None);
    compare("256-bit piles; against 64-bit", wide, two, Target::None);
    compare("with pruning; against none", pruned, two, Target::None);
    let program = Program::build()?;
    for shape in [(30, 7, 64), (60, 7, 64), (60, 10, 64)] {
        let usage = program.solve(&json_of(position(rng, shape)?)?, &["--method", "scan"])?;
        footprint(
            format!("the program on {:.0e} subsets", subsets(shape)),
            usage.seconds,
            usage.bytes,
            16.0,
        );
    }
    Ok(())
}

pub(super) const HARD_SHAPES: [Shape; 12] = [
    (60, 30, 64),
    (100, 20, 64),
    (200, 10, 64),
    (200, 100, 64),
    (300, 40, 64),
    (1000, 10, 64),
    (1000, 20, 64),
    (1000, 50, 64),
    (1000, 100, 64),
    (1000, 500, 64),
    (100, 25, 256),
    (3000, 5, 64),
];

pub(super) fn search() -> Result<()> {
    const SEEDS: u64 = 3;
    let (peer, budget) = (Peer::install()?, Budget::default());
    let mut all = Vec::new();
    for shape @ (n, k, bits) in HARD_SHAPES {
        let mut times = Vec::new();
        for seed in 0..SEEDS {
            let position = position(&mut Rng::with_seed(seed), shape)?;
            let (ours, solution) = best_of(1, || position.solve_with(Engine::Search, &budget));
            let (theirs, value) =
                peer.ask("remoteness", &json!({"k": k, "piles": hexadecimal(position.piles())}))?;
            let found = solution.remoteness().exact().context("the search stopped")?;
            ensure!(value == format!("{found:x}"), "CP-SAT disagrees on {shape:?}, seed {seed}");
            times.push((ours, theirs));
        }
        let (ours, theirs) = times
            .iter()
            .copied()
            .max_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)))
            .context("no seed")?;
        compare(
            format!("n = {n}, k = {k}, {bits} bits, our worst seed"),
            Seconds(ours),
            Seconds(theirs),
            Target::Faster(1.0),
        );
        all.extend(times);
    }
    summarise("twelve shapes, three seeds; against CP-SAT", &all, Target::Faster(400.0));

    let program = Program::build()?;
    let (mut seconds, mut bytes) = (0f64, 0f64);
    for seed in 0..10 {
        let usage = program
            .solve(&json_of(position(&mut Rng::with_seed(seed), (100_000, 6, 64))?)?, &[])?;
        (seconds, bytes) = (seconds.max(usage.seconds), bytes.max(usage.bytes));
    }
    footprint("the program on n = 100,000, k = 6, worst of 10 seeds", seconds, bytes, 256.0);
    Ok(())
}

/// Whether the graph of a reduction has a cover of its size.
fn has_cover(reduction: &Reduction) -> Result<bool> {
    let bound = reduction.bound();
    let solution =
        reduction.position().solve_at_most(bound.clone(), Engine::Auto, &Budget::default());
    solution.remoteness().is_at_most(&bound).context("undecided")
}

/// For each graph, the questions for its least cover and for one less, with their names.
pub(super) fn cover_questions() -> Result<Vec<(String, Reduction)>> {
    let mut questions = Vec::new();
    for (name, text) in graphs::all()? {
        let reduce = |cover| read_dimacs(text.as_bytes(), cover);
        let mut least = 1;
        while !has_cover(&reduce(least)?)? {
            least += 1;
        }
        for cover in [least, least - 1].into_iter().filter(|&cover| cover > 0) {
            questions.push((format!("{name}, cover {cover}"), reduce(cover)?));
        }
    }
    Ok(questions)
}

pub(super) fn cover() -> Result<()> {
    let peer = Peer::install()?;
    for (name, reduction) in cover_questions()? {
        let (ours, yes) = best_of(1, || has_cover(&reduction));
        let (position, yes) = (reduction.position(), yes?);
        let question = json!({"k": position.k(), "piles": hexadecimal(position.piles())});
        let (theirs, value) = peer.ask("maximal", &question)?;
        ensure!(value == yes, "CP-SAT disagrees on {name}");
        let figure = format!("{name}: {}", if yes { "yes" } else { "no" });
        compare(figure, Seconds(ours), Seconds(theirs), Target::Faster(1.0));
    }
    Ok(())
}

pub(super) fn auto() -> Result<()> {
    let (rng, budget) = (&mut Rng::with_seed(1), Budget::default());
    let shapes = [
        (12, 4, 64),
        (20, 10, 64),
        (26, 13, 64),
        (34, 17, 64),
        (60, 4, 64),
        (60, 7, 64),
        (60, 55, 64),
        (5000, 4998, 64),
        (1000, 2, 64),
        (1000, 3, 64),
        (20_000, 2, 64),
        (24, 8, 4096),
        (40, 10, 4096),
        (40, 10, 8),
    ];
    for shape @ (n, k, bits) in shapes {
        let positions: Vec<Position> = (0..8).map(|_| position(rng, shape)).try_collect()?;
        let time = |engine| {
            best_of(3, || {
                positions.iter().map(|position| position.solve_with(engine, &budget)).collect_vec()
            })
            .0 / 8.0
        };
        let [auto, scan, search] = [Engine::Auto, Engine::Scan, Engine::Search].map(time);
        let better = if scan < search { "scan" } else { "search" };
        let figure = format!("n = {n}, k = {k}, {bits} bits; against the {better}");
        compare(figure, Seconds(auto), Seconds(scan.min(search)), Target::Within(3.0));
    }
    Ok(())
}
