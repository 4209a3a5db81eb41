//! The benchmark switches the parts of the search off one at a time.

use std::sync::Arc;

use moore::experiment::{Experiment, Part::*};
use moore::{Budget, Position, Reduction};

fn random(seed: u64, piles: usize, k: usize, bits: u32) -> Position {
    let mut rng = fastrand::Rng::with_seed(seed);
    Position::new(k, (0..piles).map(|_| rng.u128(..) >> (128 - bits))).unwrap()
}

#[test]
fn a_part_that_is_off_never_runs_and_changes_no_value() {
    let pentagons = (0..15).map(|u| (u, u / 5 * 5 + (u + 1) % 5));
    let cover = Reduction::new(15, pentagons, 8).unwrap().position().clone();
    let positions = [
        random(1, 100, 20, 64),
        random(1, 2000, 12, 64),
        random(1, 200, 40, 128),
        random(2, 200, 40, 128),
        cover,
    ];
    let values = |experiment: &Arc<Experiment>| {
        positions.each_ref().map(|position| {
            let solution = experiment.solve(position, Default::default(), &Budget::default());
            solution.remoteness().exact().unwrap().clone()
        })
    };
    let whole = Experiment::new(None);
    let expected = values(&whole);
    assert!(whole.nodes() > 0);
    for part in [
        Batches,
        Enumeration,
        WarmStart,
        Sifting,
        FirstLocalSearch,
        Dominance,
        Cliques,
        Components,
        Propagation,
        AffineScaling,
        TreeLocalSearch,
        Descent,
    ] {
        let without = Experiment::new(Some(part));
        assert_eq!(values(&without), expected, "{part:?}");
        assert!(whole.uses(part) > 0 && without.uses(part) == 0, "{part:?}");
    }
}
