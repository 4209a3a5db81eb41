//! One thread of a search: it steps its proof, and now and then reports to the round.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use remoteness_text::wording::rounded;

use super::nimbers::Nimbers;
use super::round::{Proof, Round, RoundHandle};
use super::scores::Scores;
use super::table::Table;
use crate::{Game, Stop};

/// One thread's depth-first proof.
#[derive(Clone)]
pub(super) enum Prover<G> {
    Nimbers(Box<Nimbers<G>>),
    Scores(Scores<G>),
}

pub(super) struct Worker<G> {
    pub prover: Prover<G>,
    pub steps: u64,
    pub end: Option<Result<Proof, Stop>>,
}

/// Ends the round for all when one thread leaves it, also by a panic in the game's own code.
struct EndRoundOnDrop<'a>(&'a AtomicBool);

impl Drop for EndRoundOnDrop<'_> {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}

impl<G: Game> Worker<G> {
    pub(super) fn work(&mut self, round: &Round<G>) {
        let _guard = EndRoundOnDrop(&round.over);
        let mut handle = RoundHandle { round, steps: self.steps, added: [0; 2] };
        let (batch, mut held) = (round.room.map(|room| room / 16), 0);
        let steps_per_check = round.budget.steps_per_check();
        while self.end.is_none() && !round.over.load(Relaxed) {
            let mut result = Ok(None);
            while matches!(result, Ok(None))
                && handle.steps - self.steps < steps_per_check
                && handle.added[0] <= batch[0]
                && handle.added[1] <= batch[1]
            {
                result = self.prover.step(&mut handle);
            }
            let new = handle.steps - std::mem::replace(&mut self.steps, handle.steps);
            let steps = round.steps.fetch_add(new, Relaxed) + new;
            let mut is_over = steps >= round.last_step;
            for ((added, all), room) in handle.added.iter_mut().zip(&round.added).zip(round.room) {
                is_over |= all.fetch_add(*added, Relaxed) + std::mem::take(added) > room;
            }
            let grown = self.prover.bytes().saturating_sub(held);
            held += grown;
            let bytes = round.stacks.fetch_add(grown, Relaxed) + grown;
            // Stacks that outgrow their share take the table's.
            let table = round.table.capacity() * Table::<G>::ENTRY_BYTES;
            is_over |= (bytes + table) as u64 > round.budget.memory_left();
            let task = || format!("a search of {} or more moves", rounded(steps.into()));
            let fits = round.budget.admit(bytes as u128, steps.into(), task).map_err(Stop::reached);
            let allowed = fits.and(round.budget.check());
            self.end = result.transpose().or(allowed.err().map(Err));
            if is_over {
                break;
            }
            self.prover.catch_up(&handle);
        }
    }
}

impl<G: Game> Prover<G> {
    #[inline]
    fn step(&mut self, handle: &mut RoundHandle<G>) -> Result<Option<Proof>, Stop> {
        match self {
            Self::Nimbers(prover) => prover.step(handle),
            Self::Scores(prover) => prover.step(handle),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        match self {
            Self::Nimbers(prover) => prover.bytes(),
            Self::Scores(prover) => prover.bytes(),
        }
    }

    /// Leaves any question that another thread has answered meanwhile.
    fn catch_up(&mut self, handle: &RoundHandle<G>) {
        match self {
            _ if handle.round.busy.is_empty() => {}
            Self::Nimbers(prover) => prover.catch_up(handle),
            Self::Scores(prover) => prover.catch_up(handle),
        }
    }
}

/// Runs a round on several threads. Only a game that can be shared has such a function.
pub(super) type ParallelRunner<G> = fn(&mut [Worker<G>], &Round<G>);

pub(super) fn run_in_parallel<G: Game + Send + Sync>(workers: &mut [Worker<G>], round: &Round<G>) {
    let Some((first, others)) = workers.split_first_mut() else { return };
    std::thread::scope(|scope| {
        for worker in others {
            // If a thread cannot start, the others do its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, || worker.work(round));
        }
        first.work(round);
    });
}
