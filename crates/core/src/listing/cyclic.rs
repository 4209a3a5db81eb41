//! The general solver's questions for a game that may have cycles. Not a public API.

use super::labelled::Labelled;
use super::options::{distinct, follow, listed_wins, options_where};
use crate::budget::Meter;
use crate::{Budget, Convention, Game, Outcome, Solution, Solver, Stop};

#[doc(hidden)]
impl<G: Game> Solver<G> {
    /// As [`solve`](Self::solve), but by Smith's labelling if play has a cycle.
    pub fn solve_or_label(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> Solution<G> {
        match self.solve(position, convention, budget) {
            cyclic if cyclic.stop() == Some(&Stop::Cycle) => {
                Self::solve_with_cycles(position, convention, budget)
            }
            solution => solution,
        }
    }

    /// The P-positions among the options, each once.
    pub fn winning_moves_with_cycles(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Vec<G>, Stop> {
        let wins = match self.values(position, budget) {
            Err(Stop::Cycle) => listed_wins(position, convention, budget),
            Err(stop) => Err(stop),
            Ok(_) => Ok(options_where(position, budget, |option| {
                let remoteness = self.values(option, budget)?.remoteness_in(convention);
                Ok(convention.outcome_if_odd(remoteness % 2 == 1) == Outcome::P)
            })),
        };
        distinct(wins, budget).collect()
    }

    /// The positions after each of the first `most` moves of an optimal play.
    pub fn play_with_cycles(
        &mut self,
        position: &G,
        convention: Convention,
        most: usize,
        budget: &Budget,
    ) -> Result<Vec<G>, Stop> {
        let labelled = match self.values(position, budget) {
            Err(Stop::Cycle) => Some(Labelled::new(position, convention, budget)?),
            solved => solved.map(|_| None)?,
        };
        let (mut meter, mut bytes) = (Meter::new(budget), 0);
        let play = follow(position.clone(), |from| {
            bytes += 2 * size_of::<G>() + from.heap_bytes();
            meter.spend(1, bytes, || "listing this play".into())?;
            meter.tick(256 + from.heap_bytes())?;
            match &labelled {
                Some(labelled) => labelled.solution(from).into_best_move(),
                None => self.solve(from, convention, budget).into_best_move(),
            }
        });
        play.take(most).collect()
    }
}
