//! The proofs that a rule keeps, so that a file of positions, a table or a game in play proves it once.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use remoteness_core::methods::Measure;
use remoteness_core::{Budget, Stop};

use crate::prover::{Moves, Proved};

#[derive(Default)]
pub(crate) struct Proofs {
    /// The moves in base 2, or why the rule is unfit for a proof.
    pub moves: OnceLock<Result<Arc<Moves>, Stop>>,
    known: Mutex<Known>,
}

#[derive(Default)]
struct Known {
    proved: Vec<Arc<Proved>>,
    /// The last search of each measure that has reached a limit.
    failures: Vec<Failure>,
}

struct Failure {
    measure: Measure,
    /// The side of its last table, and the limit that it reached.
    side: u64,
    stop: Stop,
    steps: u64,
    memory: u64,
}

impl Proofs {
    /// No lock is held during a search, so that no question waits on another's budget.
    fn known(&self) -> MutexGuard<'_, Known> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn bytes(&self) -> usize {
        let binary = self.moves.get().and_then(|moves| moves.as_ref().ok());
        let bytes = |proved: &Arc<Proved>| proved.automaton().bytes() + proved.moves().bytes();
        binary.map_or(0, |moves| moves.bytes())
            + self.known().proved.iter().map(bytes).sum::<usize>()
    }

    pub(crate) fn proved(&self, measure: Measure) -> Option<Arc<Proved>> {
        self.known().proved.iter().find(|proved| proved.measure() == measure).cloned()
    }

    pub(crate) fn is_any_proved(&self) -> bool {
        !self.known().proved.is_empty()
    }

    pub(crate) fn keep(&self, proved: Proved) -> Arc<Proved> {
        let (proved, mut known) = (Arc::new(proved), self.known());
        known.proved.retain(|other| other.measure() != proved.measure());
        known.proved.push(proved.clone());
        proved
    }

    pub(crate) fn fail(&self, measure: Measure, side: u64, stop: &Stop, budget: &Budget) {
        let (steps, memory, mut known) = (budget.steps_left(), budget.memory_limit(), self.known());
        known.failures.retain(|failure| failure.measure != measure);
        known.failures.push(Failure { measure, side, stop: stop.clone(), steps, memory });
    }

    /// The side and the limit of a search that has failed with at least this budget.
    pub(crate) fn failure(&self, measure: Measure, budget: &Budget) -> Option<(u64, Stop)> {
        let covers = |failure: &&Failure| {
            failure.measure == measure
                && failure.steps >= budget.steps_left()
                && failure.memory >= budget.memory_limit()
        };
        self.known()
            .failures
            .iter()
            .find(covers)
            .map(|failure| (failure.side, failure.stop.clone()))
    }
}
