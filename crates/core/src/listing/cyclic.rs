//! The general solver's questions for a game that may have cycles. Not a public API.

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

    /// As [`solve_or_label`](Self::solve_or_label), but a partial answer is an error.
    fn settle(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Solution<G>, Stop> {
        let solution = self.solve_or_label(position, convention, budget);
        solution.stop().cloned().map_or_else(|| budget.check(), Err)?;
        Ok(solution)
    }

    /// The P-positions among the options, each once.
    pub fn winning_moves_with_cycles(
        &mut self,
        position: &G,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Vec<G>, Stop> {
        let (mut wins, mut seen) = (Vec::new(), foldhash::HashSet::default());
        for option in position.moves().filter(|option| seen.insert(option.clone())) {
            if self.settle(&option, convention, budget)?.outcome() == Some(Outcome::P) {
                wins.push(option);
            }
        }
        Ok(wins)
    }

    /// The positions after each of the first `most` moves of an optimal play.
    pub fn play_with_cycles(
        &mut self,
        position: &G,
        convention: Convention,
        most: usize,
        budget: &Budget,
    ) -> Result<Vec<G>, Stop> {
        let mut line = Vec::new();
        while line.len() < most {
            let solution = self.settle(line.last().unwrap_or(position), convention, budget)?;
            let Some(next) = solution.best_move() else { break };
            line.push(next.clone());
        }
        Ok(line)
    }
}
