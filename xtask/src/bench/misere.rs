//! Misère play against normal play.

use anyhow::{Result, ensure};
use fastrand::Rng;
use itertools::Itertools;
use remoteness::hypergraph::Hypergraph;
use remoteness::{Budget, Convention, Position, Rules, Solve, wythoff};

use super::measure::{best_of, random};
use super::report::Amount::Seconds;
use super::report::{Target, compare};

pub(super) fn run() -> Result<()> {
    let (rng, budget) = (&mut Rng::with_seed(1), &Budget::default());
    let wythoff = |a, b| wythoff::Rules::new(a, b).map(Rules::Wythoff);
    for (rules, piles, bits, count) in [
        (Rules::Euclid, 2, 60, 10_000),
        (Rules::Euclid, 2, 300_000, 2),
        (wythoff(1, 1)?, 2, 60, 10_000),
        (wythoff(1, 1)?, 2, 300_000, 2),
        (wythoff(3, 5)?, 2, 60, 10_000),
        (wythoff(3, 5)?, 2, 30_000, 2),
        (Rules::Moore(20), 1000, 64, 8),
        (Rules::Hypergraph(Hypergraph::with_sizes(8, [4])?), 8, 400, 1000),
    ] {
        let position =
            |_| rules.position((0..piles).map(|_| random(rng, bits) + 1u8).collect_vec());
        let positions: Vec<Position> = (0..count).map(position).try_collect()?;
        let time = |convention| {
            best_of(3, || {
                positions
                    .iter()
                    .all(|position| position.solve_in(convention, budget).stop().is_none())
            })
        };
        let (normal, misere) = (time(Convention::Normal), time(Convention::Misere));
        ensure!(normal.1 && misere.1, "{rules} was left unsolved");
        let [misere, normal] = [misere, normal].map(|time| Seconds(time.0 / f64::from(count)));
        compare(
            format!("{rules}, {piles} piles of {bits} bits"),
            misere,
            normal,
            Target::Within(3.0),
        );
    }
    Ok(())
}
