//! Games with no formula.

use std::io::{BufWriter, Write};

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use itertools::Itertools;
use remoteness::hypergraph::{self, Hypergraph};
use remoteness::{Budget, Convention, Position, Solve, Solver};

use super::measure::best_of;
use super::peer::Peer;
use super::program::Program;
use super::report::Amount::{Bytes, Seconds};
use super::report::{Target, compare, footprint};

pub(super) fn solved_box() -> Result<()> {
    let budget = Budget::default();
    let path = Hypergraph::with_edges(5, [[0, 1], [1, 2], [2, 3], [3, 4]])?;
    let small = hypergraph::Position::new(&path, 10..=14)?;
    let (ours, by_box) = best_of(5, || small.solve(&budget));
    let (general, defined) =
        best_of(1, || Solver::new().solve(&small, Convention::Normal, &budget));
    ensure!(
        by_box.remoteness().exact().is_some() && by_box.remoteness() == defined.remoteness(),
        "the methods disagree"
    );
    compare(
        "path of five piles, 10 to 14; against the general solver",
        Seconds(ours),
        Seconds(general),
        Target::Faster(50.0),
    );
    let large = Position::from(hypergraph::Position::new(&path, 38..=42)?);
    let usage = Program::build()?.solve(&serde_json::to_string(&large)?, &[])?;
    footprint(
        "the program on piles 38 to 42 (116 million positions)",
        usage.seconds,
        usage.bytes,
        1000.0,
    );
    Ok(())
}

/// Each vertex has up to six moves, to anywhere.
fn random_graph(vertices: usize) -> String {
    let mut rng = Rng::with_seed(1);
    let mut moves = (0..vertices).map(|vertex| {
        let options =
            (0..rng.usize(0..=6)).map(|_| format!("\"v{}\"", rng.usize(..vertices))).join(",");
        format!("\"v{vertex}\":[{options}]")
    });
    format!(r#"{{"game":"graph","moves":{{{}}},"at":"v0"}}"#, moves.join(","))
}

pub(super) fn graph() -> Result<()> {
    let program = Program::build()?;
    let idle = program.solve(&random_graph(1), &[])?.bytes;
    let measure = |vertices: usize| -> Result<_> {
        let json = random_graph(vertices);
        let (seconds, solved) = best_of(7, || {
            json.parse().map(|position: Position| position.solve(&Budget::default()))
        });
        ensure!(solved?.stop().is_none(), "the graph was left unsolved");
        Ok((Seconds(seconds), Bytes(program.solve(&json, &[])?.bytes - idle)))
    };
    let (small, large) = (measure(100_000)?, measure(1_000_000)?);
    compare(
        "read and solve 1,000,000 vertices; against 100,000",
        large.0,
        small.0,
        Target::Within(20.0),
    );
    compare("the program's memory for them, above idle", large.1, small.1, Target::Within(12.0));
    Ok(())
}

pub(super) fn label() -> Result<()> {
    let (mut rng, mut out) = (Rng::with_seed(1), BufWriter::new(tempfile::NamedTempFile::new()?));
    for _ in 0..5_000_000 {
        writeln!(out, "v{} v{}", rng.u32(..900_000), rng.u32(..1_000_000))?;
    }
    let (file, program) = (out.into_inner()?, Program::build()?);
    let path = file.path().to_str().context("an odd path")?;
    let (seconds, usage) = best_of(3, || program.stream(&["label", path, "--json"]));
    let (theirs, _) = Peer::install()?.ask("read_edges", &serde_json::json!({"file": path}))?;
    compare(
        "label five million moves; against networkx reading them",
        Seconds(seconds),
        Seconds(theirs),
        Target::Faster(10.0),
    );
    footprint("the same", seconds, usage?.bytes, 400.0);
    Ok(())
}
