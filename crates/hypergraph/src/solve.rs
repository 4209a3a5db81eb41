//! The answers.

use remoteness_core::internal::boxes::{Dense, DenseBox};
use remoteness_core::internal::methods::{FORMULA, optimal_play};
use remoteness_core::internal::piles::non_empty;
use remoteness_core::{BigUint, Budget, Convention, IllegalMove, Resource, Solution, Solve, Stop};

use crate::live::Live;
use crate::{Class, Position, SolvedBox};

impl Position {
    /// The answer, if a formula gives it. A hypergraph that is not known to be MTF never gets the
    /// MTF formula.
    fn by_formula(&self, budget: &Budget) -> Result<Option<Solution<Self>>, Stop> {
        let live = self.hypergraph().live(non_empty(self.piles()));
        let (remoteness, best_move) = if live.piles.is_empty() {
            (BigUint::ZERO, None)
        } else if let Some(edge) = live.transversal_edge(budget)? {
            (BigUint::ONE, Some(self.with(edge.iter().map(|&i| (live.piles[i], BigUint::ZERO)))))
        } else {
            match live.hypergraph.class(budget) {
                Ok(Class::Mtf) => self.by_mtf_formula(&live, budget)?,
                Ok(_) => return Ok(None),
                Err(Stop::TooLarge(refusal)) if refusal.resource() == Resource::Piles => {
                    return Ok(None);
                }
                Err(stop) => return Err(stop),
            }
        };
        Ok(Some(Solution::exact(remoteness, Convention::Normal, best_move, FORMULA)))
    }

    /// The paper's theorem on MTF hypergraphs, for a live part with no empty pile.
    fn by_mtf_formula(
        &self,
        live: &Live,
        budget: &Budget,
    ) -> Result<(BigUint, Option<Self>), Stop> {
        let pile = |i: usize| &self.piles()[live.piles[i]];
        let least = (0..live.piles.len()).map(pile).min().cloned().unwrap_or_default();
        let taller: Vec<usize> = (0..live.piles.len()).filter(|&i| *pile(i) > least).collect();
        let above = live.hypergraph.live(taller);
        // Among the taller piles, some edge meets all the others, if there is an edge at all.
        Ok(match above.transversal_edge(budget)? {
            Some(edge) => {
                let levelled = edge.iter().map(|&i| (live.piles[above.piles[i]], least.clone()));
                (&least * 2u8 + 1u8, Some(self.with(levelled)))
            }
            None => {
                let slowly = |edge: Vec<usize>| {
                    self.with(edge.into_iter().map(|i| (live.piles[i], pile(i) - 1u8)))
                };
                (least * 2u8, live.hypergraph.edges().next().map(slowly))
            }
        })
    }

    /// The answer from `solved`, which is filled with this position's box unless it holds it.
    fn by_box(
        &self,
        convention: Convention,
        solved: &mut Option<SolvedBox>,
        budget: &Budget,
    ) -> Solution<Self> {
        loop {
            if let Some(solution) = solved.as_ref().and_then(|solved| solved.solve(self)) {
                return solution;
            }
            match SolvedBox::new(self, convention, budget) {
                Ok(own) => *solved = Some(own),
                Err(stop) => return self.solve_without_box(stop, convention, budget),
            }
        }
    }

    fn solve_keeping(&self, solved: &mut Option<SolvedBox>, budget: &Budget) -> Solution<Self> {
        match self.by_formula(budget) {
            Ok(Some(solution)) => solution,
            Ok(None) => self.by_box(Convention::Normal, solved, budget),
            Err(stop) => Solution::stopped(stop, FORMULA),
        }
    }
}

impl Dense for Position {
    fn corner(&self) -> &[BigUint] {
        self.piles()
    }

    /// A pile that no move can lower might as well be empty.
    fn trimmed(&self) -> Self {
        let live = self.hypergraph().live(non_empty(self.piles()));
        let dead = (0..self.piles().len()).filter(|pile| live.piles.binary_search(pile).is_err());
        self.with(dead.map(|pile| (pile, BigUint::ZERO)))
    }

    fn solve_box(&self, budget: &Budget) -> Result<DenseBox, Stop> {
        let edges = self.hypergraph().edges_within(non_empty(self.piles()));
        DenseBox::of_edges(self.piles(), edges, false, budget)
    }
}

impl Solve for Position {
    fn solve(&self, budget: &Budget) -> Solution<Self> {
        self.solve_keeping(&mut None, budget)
    }

    fn check_move(&self, to: &Self) -> Result<(), IllegalMove> {
        self.check(to)
    }

    fn solve_misere(&self, budget: &Budget) -> Solution<Self> {
        self.by_box(Convention::Misere, &mut None, budget)
    }

    fn grundy(&self, budget: &Budget) -> Result<BigUint, Stop> {
        Ok(self.dense_values(budget)?.grundy().into())
    }

    fn move_to_grundy(&self, value: &BigUint, budget: &Budget) -> Result<Option<Self>, Stop> {
        let (live, _) = self.live_part();
        let untrimmed =
            |option: Self| self.with(live.iter().map(|&pile| (pile, option.piles()[pile].clone())));
        Ok(self.trimmed().dense_move_to_grundy(value, budget)?.map(untrimmed))
    }

    fn height(&self, budget: &Budget) -> Result<BigUint, Stop> {
        Ok(self.dense_values(budget)?.height().into())
    }

    fn optimal_play<'a>(&'a self, budget: &'a Budget) -> impl Iterator<Item = Result<Self, Stop>> {
        let mut solved = None;
        let solve = move |position: &Self| position.solve_keeping(&mut solved, budget);
        optimal_play(self.clone(), Convention::Normal, budget, solve)
    }
}
