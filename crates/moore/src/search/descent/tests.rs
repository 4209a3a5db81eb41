use std::collections::BTreeSet;

use itertools::Itertools;
use remoteness_core::Budget;
use remoteness_core::methods::Meter;

use super::{Descent, Event, Plan};
use crate::search::cover::hidden::hidden_cover;
use crate::search::cover::{Cover, Picks};
use crate::search::node::{Aim, Node, Verdict};
use crate::search::snapshot::{NodeSnapshot, OpenPile};

/// The sets that a descent shows, if it is finished. None comes twice.
fn descend(cover: &Cover, snapshot: &NodeSnapshot, plan: Plan) -> Option<BTreeSet<Picks>> {
    let (mut descent, mut sets, budget) = (Descent::default(), BTreeSet::new(), Budget::default());
    descent.begin(cover, snapshot, plan);
    loop {
        match descent.next(cover, &mut Meter::new(&budget)).unwrap() {
            Event::Feasible(picks) => assert!(sets.insert(picks.into_iter().sorted().collect())),
            Event::Finished => return Some(sets),
            Event::Aborted => return None,
        }
    }
}

fn examined(cover: &Cover, node: &mut Node) -> Verdict {
    node.examine(cover, Aim::Enumerate, &mut Meter::new(&Budget::default())).unwrap()
}

/// The sets of an open node, by the simplex method alone.
fn by_simplex(cover: &Cover, mut node: Node, sets: &mut BTreeSet<Picks>) {
    let mut other = Node::default();
    node.split(cover, &mut other);
    for mut node in [node, other] {
        match examined(cover, &mut node) {
            Verdict::Open => by_simplex(cover, node, sets),
            Verdict::Feasible(picks) => assert!(sets.insert(picks.into_iter().sorted().collect())),
            Verdict::Infeasible => {}
        }
    }
}

const AMPLE: Plan = Plan { nodes: 1 << 14, dual_step_scale: 0.8 };

/// It starts from random weights and picks, and some of its steps are far too long.
#[test]
fn shows_the_sets_of_the_definition_from_any_start() {
    let (mut finished, mut sets) = (0, 0);
    for seed in 0..400 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let (piles, demands, k) = (rng.usize(6..=20), rng.usize(1..=140), rng.usize(1..=4));
        let cover = hidden_cover(rng, [piles, demands, k], 2);
        let is_met = |picks: &Picks| cover.deficits(picks).iter().all(|&deficit| deficit <= 0);
        let expected = BTreeSet::from_iter((0..piles).combinations(k).filter(is_met));
        let open = (0..piles)
            .map(|index| OpenPile {
                index,
                picks: rng.f32(),
                reduced_cost: 0.0,
                branching_penalty: rng.f32(),
            })
            .collect();
        let weights = (0..demands).map(|_| rng.u8(..4).into()).collect();
        let snapshot = NodeSnapshot::new(&cover, (Vec::new(), k as i32), open, weights, 1e6);
        let dual_step_scale = [0.3, 1.0, 30.0][seed as usize % 3];
        if let Some(found) = descend(&cover, &snapshot, Plan { dual_step_scale, ..AMPLE }) {
            assert_eq!(found, expected, "{seed}");
            (finished, sets) = (finished + 1, sets + found.len());
        }
    }
    assert!(finished >= 200 && sets >= 1000, "{finished}, {sets}");
}

/// These take kernels of many blocks, which are compacted.
#[test]
fn shows_the_sets_that_the_simplex_method_does() {
    let (mut finished, mut sets) = (0, 0);
    for seed in 0..40 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let size = [rng.usize(70..=130), rng.usize(70..=110), rng.usize(18..=24)];
        let cover = hidden_cover(rng, size, 3);
        let mut root = Node::root(&cover, None, &Budget::default());
        let Verdict::Open = examined(&cover, &mut root) else { continue };
        if let Some(found) = descend(&cover, &root.snapshot(&cover, size[0]).unwrap(), AMPLE) {
            let mut expected = BTreeSet::new();
            by_simplex(&cover, root, &mut expected);
            assert_eq!(found, expected, "{seed}");
            (finished, sets) = (finished + 1, sets + found.len());
        }
    }
    assert!(finished >= 20 && sets >= 5 * finished, "{finished}, {sets}");
}

#[test]
fn is_aborted_at_the_end_of_its_nodes() {
    let cover = hidden_cover(&mut fastrand::Rng::with_seed(1), [100, 90, 20], 3);
    let mut root = Node::root(&cover, None, &Budget::default());
    assert!(matches!(examined(&cover, &mut root), Verdict::Open));
    let snapshot = root.snapshot(&cover, 100).unwrap();
    assert!(descend(&cover, &snapshot, AMPLE).is_some());
    assert!(descend(&cover, &snapshot, Plan { nodes: 4, ..AMPLE }).is_none());
}
