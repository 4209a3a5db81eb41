//! All that a search has proved: one table for each kind of fact, under one memory limit.

use super::round::Proof;
use super::scheduler::Scheduler;
use super::worker::{ParallelRunner, Prover};
use crate::{Budget, Convention, Game, Stop};

/// The method name of the search's answers.
pub const PRUNING: &str = "pruning";

/// What a table holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ProofKind {
    Nimbers(Convention),
    Scores(Convention),
}

pub(super) struct Proofs<G> {
    /// How many threads to use, and how to start them. `None` keeps to the caller's.
    pub threads: Option<(usize, ParallelRunner<G>)>,
    schedulers: Vec<(ProofKind, Scheduler<G>)>,
    /// How many entries were lost when whole tables were dropped to make room for another.
    dropped: u64,
    /// The steps of the question in hand.
    pub steps: u64,
}

impl<G: Game> Proofs<G> {
    pub(super) fn new(threads: Option<(usize, ParallelRunner<G>)>) -> Self {
        Self { threads, schedulers: Vec::new(), dropped: 0, steps: 0 }
    }

    pub(super) fn forgotten(&self) -> u64 {
        self.dropped + self.schedulers.iter().map(|(_, scheduler)| scheduler.forgotten).sum::<u64>()
    }

    pub(super) fn positions(&self) -> impl Iterator<Item = &G> {
        self.schedulers.iter().flat_map(|(_, scheduler)| scheduler.positions())
    }

    pub(super) fn bytes(&self) -> usize {
        self.schedulers.iter().map(|(_, scheduler)| scheduler.bytes()).sum()
    }

    pub(super) fn prove(
        &mut self,
        kind: ProofKind,
        root: Prover<G>,
        budget: &Budget,
    ) -> Result<Proof, Stop> {
        let found = self.schedulers.iter().position(|(found, _)| *found == kind);
        let mut scheduler =
            found.map_or_else(Scheduler::new, |index| self.schedulers.swap_remove(index).1);
        if self.bytes() as u64 > budget.memory_left() / 4 {
            self.dropped +=
                self.schedulers.drain(..).map(|(_, scheduler)| scheduler.entries()).sum::<u64>();
        }
        let budget = budget.reserving(self.bytes());
        let proof = scheduler.prove(root, self.threads, &mut self.steps, &budget);
        self.schedulers.push((kind, scheduler));
        proof
    }
}
