//! Pruned search: questions about any game that look at no more positions than they need.

mod batch;
mod closure;
mod deepening;
mod nimber;
mod nimbers;
mod proofs;
mod recent;
mod round;
mod scheduler;
mod scores;
mod table;
mod worker;

use std::fmt;
use std::num::NonZero;

use self::deepening::{Deepening, Goal};
use self::nimber::{ANY, Nimber};
use self::nimbers::Nimbers;
pub use self::proofs::PRUNING;
use self::proofs::{ProofKind, Proofs};
use self::round::Proof;
use self::worker::{ParallelRunner, Prover, run_in_parallel};
use crate::answer::measure::Measure;
use crate::listing::game_solver::{Question, Sealed};
use crate::listing::options::nth_option;
use crate::{
    BigUint, Budget, Convention, Function, Game, GameSolver, Solution, Solver, Stop, Value,
};

const MAX_THREADS: usize = 1024;

/// Answers single questions about any [`Game`], and remembers what it has proved.
///
/// Where a [`Solver`](crate::Solver) lists every move of every position, this stops at the first
/// winning move. It gains from [`Game::split`], [`Game::canonical`] and [`Game::weight`], and needs
/// none of them. Nothing recurses, so plays may have any length. At the budget's memory limit it
/// forgets the entries that took the least work, and goes on.
///
/// It answers all the questions of a [`GameSolver`].
///
/// Several threads prove the same values as one, but may pick another of the equally good moves.
///
/// ```
/// use remoteness_core::{Budget, Convention, Game, Search};
///
/// /// Add or take the greatest square within the heap. There is no bound on the positions.
/// #[derive(Clone, PartialEq, Eq, Hash)]
/// struct Heap(u128);
///
/// impl Game for Heap {
///     fn moves(&self) -> impl Iterator<Item = Self> {
///         let square = self.0.isqrt().pow(2);
///         [Heap(self.0 - square), Heap(self.0 + square)].into_iter().filter(move |_| square > 0)
///     }
/// }
///
/// let solution = Search::new().solve(&Heap(11), Convention::Normal, &Budget::default());
/// assert_eq!(solution.remoteness().exact(), Some(&3u8.into()));
/// ```
pub struct Search<G> {
    proofs: Proofs<G>,
    /// For the functions that need every position, such as the height.
    listing: Solver<G>,
}

impl<G: Game + Send + Sync> Default for Search<G> {
    fn default() -> Self {
        Self::new()
    }
}

impl<G: Game + Send + Sync> Search<G> {
    /// A search on all cores.
    pub fn new() -> Self {
        Self::on_threads(std::thread::available_parallelism().map_or(1, NonZero::get))
    }

    /// A search on `count` threads, from 1 to 1,024.
    pub fn on_threads(count: usize) -> Self {
        let threads =
            (count > 1).then_some((count.min(MAX_THREADS), run_in_parallel as ParallelRunner<G>));
        Self { proofs: Proofs::new(threads), listing: Solver::new() }
    }
}

impl<G: Game> Search<G> {
    /// A search on the caller's thread, also for a game that threads cannot share.
    pub fn on_one_thread() -> Self {
        Self { proofs: Proofs::new(None), listing: Solver::new() }
    }

    /// Every copy of a position that it holds, for a garbage collector.
    pub fn held_positions(&self) -> impl Iterator<Item = &G> {
        self.proofs.positions().chain(self.listing.held_positions())
    }

    /// How many entries the memory limit has made it forget.
    pub fn forgotten(&self) -> u64 {
        self.proofs.forgotten()
    }

    /// Only the outcome and, if there is one, a winning move. It is exact in a game with cycles or
    /// with no bound on its positions, and it says "draw" only where that is proved.
    pub fn solve_outcome(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> Solution<G> {
        self.begin(budget);
        self.decide(position, convention, budget)
    }

    /// Starts to count the steps of a question. The memos of the other functions make room if they are large.
    fn begin(&mut self, budget: &Budget) {
        self.proofs.steps = 0;
        if self.listing.bytes() as u64 > budget.memory_left() / 16 {
            self.listing = Solver::new();
        }
    }

    fn decide(&mut self, position: &G, convention: Convention, budget: &Budget) -> Solution<G> {
        let mut deepening = match Deepening::new(position, convention, Goal::Outcome, budget) {
            Ok(deepening) => deepening,
            Err(stop) => return Solution::stopped(stop, PRUNING),
        };
        let mut max_depth = 40usize;
        // A depth-first proof is by far the fastest where plays end, but gets lost where they need
        // not. So it has a limit on its depth. When it passes that, deepening gets as many steps
        // again, and the limit grows.
        while !deepening.is_done() {
            let root = Nimbers::new(position, 0, 0, convention == Convention::Misere, max_depth);
            let (kind, prover) = (ProofKind::Nimbers(convention), Prover::Nimbers(root.into()));
            let mut result = match self.proofs.prove(kind, prover, budget) {
                Ok(Proof { witness, .. }) => {
                    let found =
                        witness.map_or(Ok(None), |place| nth_option(position, place, budget));
                    let stop = found.as_ref().err().cloned();
                    return Solution::decision(found.ok().flatten(), witness.is_some(), PRUNING)
                        .with_stop(stop);
                }
                Err(Stop::Cycle) => Ok(()),
                Err(Stop::TooLarge(_)) => {
                    return deepening.run(&mut self.proofs, budget).into_decision();
                }
                Err(stop) => Err(stop),
            };
            let until = 2 * self.proofs.steps;
            while result.is_ok() && self.proofs.steps < until && !deepening.is_done() {
                result = deepening.advance(&mut self.proofs, budget);
            }
            if let Err(stop) = result {
                return deepening.solution(Some(stop), budget).into_decision();
            }
            max_depth = max_depth.saturating_mul(4);
        }
        deepening.solution(None, budget).into_decision()
    }

    /// The outcome, the remoteness and an optimal move, by searches of growing depth. If the budget
    /// ends first, the solution holds the bounds that are proved.
    pub fn solve(&mut self, position: &G, convention: Convention, budget: &Budget) -> Solution<G> {
        self.deepen(position, convention, Goal::Remoteness, budget)
    }

    fn deepen(
        &mut self,
        position: &G,
        convention: Convention,
        goal: Goal,
        budget: &Budget,
    ) -> Solution<G> {
        self.begin(budget);
        match Deepening::new(position, convention, goal, budget) {
            Ok(deepening) => deepening.run(&mut self.proofs, budget),
            Err(stop) => Solution::stopped(stop, PRUNING),
        }
    }

    /// Works only until it is known whether R ≤ `bound`: read that with
    /// [`is_at_most`](crate::Remoteness::is_at_most).
    pub fn solve_at_most(
        &mut self,
        position: &G,
        bound: u64,
        convention: Convention,
        budget: &Budget,
    ) -> Solution<G> {
        self.deepen(position, convention, Goal::AtMost(bound), budget)
    }

    fn nimbers(
        &mut self,
        root: &G,
        first: u32,
        asked: u32,
        budget: &Budget,
    ) -> Result<Proof, Stop> {
        let root = Nimbers::new(root, first, asked, false, usize::MAX);
        let kind = ProofKind::Nimbers(Convention::Normal);
        self.proofs.prove(kind, Prover::Nimbers(root.into()), budget)
    }

    /// The Sprague-Grundy value.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, and [`Stop::Cycle`] if the proof runs into a cycle.
    pub fn grundy(&mut self, position: &G, budget: &Budget) -> Result<u64, Stop> {
        self.begin(budget);
        let mut parts = Vec::new();
        position.clone().split(&mut parts);
        parts.iter().try_fold(0, |sum, part| {
            let value = Nimber(self.nimbers(part, 0, ANY, budget)?.fact).value();
            Ok(sum
                ^ u64::from(value.expect("a position that is asked for any value finds its own")))
        })
    }

    /// An option with the Sprague-Grundy value `value`, or `None` if that is not below the
    /// position's own.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, and [`Stop::Cycle`] if the proof runs into a cycle.
    pub fn move_to_grundy(
        &mut self,
        position: &G,
        value: u64,
        budget: &Budget,
    ) -> Result<Option<G>, Stop> {
        if value >= self.grundy(position, budget)? {
            return Ok(None);
        }
        let witness = self.nimbers(position, value as u32, value as u32, budget)?.witness;
        witness.map_or(Ok(None), |place| nth_option(position, place, budget))
    }
}

impl<G: Game> Sealed<G> for Search<G> {
    fn measured(&mut self, position: &G, measure: Measure, budget: &Budget) -> Result<Value, Stop> {
        if measure.function == Function::Grundy && measure.is_normal() {
            return Ok(Value::Number(Search::grundy(self, position, budget)?.into()));
        }
        self.listing.measured(position, measure, &budget.reserving(self.proofs.bytes()))
    }
}

impl<G: Game> GameSolver<G> for Search<G> {
    fn answer(
        &mut self,
        position: &G,
        question: Question,
        convention: Convention,
        budget: &Budget,
    ) -> Solution<G> {
        match question {
            Question::Outcome | Question::WinningMove => {
                self.solve_outcome(position, convention, budget)
            }
            Question::OutcomeOfOption => self.decide(position, convention, budget),
            Question::AtMost(bound) => self.solve_at_most(position, bound, convention, budget),
            Question::Remoteness | Question::BestMove => self.solve(position, convention, budget),
        }
    }

    fn prunes(&self) -> bool {
        true
    }

    fn move_to_grundy(
        &mut self,
        position: &G,
        value: &BigUint,
        budget: &Budget,
    ) -> Result<Option<G>, Stop> {
        Search::move_to_grundy(self, position, value.try_into().unwrap_or(u64::MAX), budget)
    }
}

impl<G> fmt::Debug for Search<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let threads = self.proofs.threads.map_or(1, |(count, _)| count);
        f.debug_struct("Search").field("threads", &threads).finish_non_exhaustive()
    }
}
