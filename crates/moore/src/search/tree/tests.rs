//! Few positions that the scan solves quickly have a tree that is large enough for descents. So here such trees
//! are held to those of the simplex method alone, which the scan does check.

use std::collections::BTreeSet;
use std::sync::Mutex;

use itertools::Itertools;
use remoteness_core::Budget;

use super::descent_policy::DescentPolicy;
use super::shared::{End, Enumeration, Tree};
use super::{enumerate, run};
use crate::search::cover::hidden::hidden_cover;
use crate::search::cover::{Cover, Picks};

/// Questions with larger trees are left out.
const MAX_NODES: usize = 4000;

/// The set that a tree ends with, and whether it had a descent.
fn search(
    cover: &Cover,
    enumeration: Option<Enumeration>,
    may_descend: bool,
) -> (Option<Picks>, bool) {
    let budget = Budget::default();
    let mut tree = Tree::new(cover, enumeration, &budget);
    tree.policy = DescentPolicy::fresh(may_descend);
    let picks = run(&mut tree, &mut 0).unwrap().map(|end| match end {
        End::Feasible(picks) => picks,
        End::GivenUp => panic!("the enumeration is worth any number of nodes"),
    });
    (picks, tree.policy.has_descended())
}

fn all_sets(cover: &Cover, may_descend: bool) -> (BTreeSet<Picks>, bool) {
    let sets = Mutex::new(BTreeSet::new());
    let visit = &|picks: &[usize]| {
        sets.lock().unwrap().insert(picks.iter().copied().sorted().collect());
    };
    let (_, has_descended) =
        search(cover, Some(Enumeration { visit, nodes: usize::MAX }), may_descend);
    (sets.into_inner().unwrap(), has_descended)
}

#[test]
fn descents_change_no_list_and_no_answer_on_one_two_and_four_threads() {
    let pools = [1, 2, 4]
        .map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    let (mut lists, mut infeasible) = (0, 0);
    for seed in 0..60 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let size = [rng.usize(80..=120), rng.usize(80..=110), rng.usize(20..=24)];
        let mut cover = hidden_cover(rng, size, 3);
        if !pools[0].install(|| enumerate(&cover, MAX_NODES, &Budget::default(), &|_| {})).unwrap()
        {
            continue;
        }
        let (sets, has_descended) = all_sets(&cover, false);
        assert!(!sets.is_empty() && !has_descended);
        for pool in &pools {
            let (found, has_descended) = pool.install(|| all_sets(&cover, true));
            assert_eq!(found, sets, "{seed}");
            lists += usize::from(has_descended);
        }

        // The demand that the sets exceed least is raised as far as some set goes, and then one further.
        let deficits = sets.iter().map(|picks| cover.deficits(picks)).collect_vec();
        let spare = |demand: usize| deficits.iter().map(|each| -each[demand]).max().unwrap();
        let demand = (0..size[1]).min_by_key(|&demand| spare(demand)).unwrap();
        cover.demands[demand] += spare(demand);
        for pool in &pools {
            let picks = pool.install(|| search(&cover, None, true)).0.unwrap();
            assert!(picks.len() <= cover.k && picks.iter().all_unique(), "{seed}");
            assert!(cover.deficits(&picks).iter().all(|&deficit| deficit <= 0), "{seed}");
        }
        cover.demands[demand] += 1;
        for pool in &pools {
            let (picks, has_descended) = pool.install(|| search(&cover, None, true));
            assert_eq!(picks, None, "{seed}");
            infeasible += usize::from(has_descended);
        }
    }
    assert!(lists >= 100 && infeasible >= 100, "{lists}, {infeasible}");
}
