//! Few positions that the scan solves quickly have a tree that is large enough for descents. So here such trees
//! are held to those of the simplex method alone, which the scan does check.

use std::collections::BTreeSet;
use std::sync::Mutex;

use itertools::Itertools;
use remoteness_core::Budget;

use super::{enumerate, find};
use crate::search::cover::hidden::hidden_cover;
use crate::search::cover::{Cover, Picks};
use crate::search::experiment::{Experiment, Part};

/// Questions with larger trees are left out.
const MAX_NODES: usize = 8000;

/// All feasible sets, unless they take more than about `nodes` nodes.
fn all_sets(cover: &Cover, nodes: usize) -> Option<BTreeSet<Picks>> {
    let sets = Mutex::new(BTreeSet::new());
    let visit = &|picks: &[usize]| {
        sets.lock().unwrap().insert(picks.iter().copied().sorted().collect());
    };
    let is_whole = enumerate(cover, nodes, &Budget::default(), visit).unwrap();
    is_whole.then(|| sets.into_inner().unwrap())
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
        cover.experiment = Experiment::new(Some(Part::Descent));
        let Some(sets) = pools[0].install(|| all_sets(&cover, MAX_NODES)) else { continue };
        assert!(!sets.is_empty());
        for pool in &pools {
            cover.experiment = Experiment::new(None);
            let found = pool.install(|| all_sets(&cover, usize::MAX));
            assert_eq!(found.as_ref(), Some(&sets), "{seed}");
            lists += cover.experiment.uses(Part::Compaction).min(1);
        }

        // The demand that the sets exceed least is raised as far as some set goes, and then one further.
        let deficits = sets.iter().map(|picks| cover.deficits(picks)).collect_vec();
        let spare = |demand: usize| deficits.iter().map(|each| -each[demand]).max().unwrap();
        let demand = (0..size[1]).min_by_key(|&demand| spare(demand)).unwrap();
        cover.demands[demand] += spare(demand);
        for pool in &pools {
            let picks = pool.install(|| find(&cover, &Budget::default())).unwrap().unwrap();
            assert!(picks.len() <= cover.k && picks.iter().all_unique(), "{seed}");
            assert!(cover.deficits(&picks).iter().all(|&deficit| deficit <= 0), "{seed}");
        }
        cover.demands[demand] += 1;
        for pool in &pools {
            cover.experiment = Experiment::new(None);
            assert_eq!(pool.install(|| find(&cover, &Budget::default())), Ok(None), "{seed}");
            infeasible += cover.experiment.uses(Part::Compaction).min(1);
        }
    }
    assert!(lists >= 100 && infeasible >= 100, "{lists}, {infeasible}");
}
