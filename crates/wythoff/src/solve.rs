//! The answers.

use num_integer::Integer;
use remoteness_core::internal::boxes::Dense;
use remoteness_core::internal::methods::FORMULA;
use remoteness_core::{
    BigUint, Budget, Convention, Game, IllegalMove, Outcome, Solution, Solve, Stop,
};

use crate::Position;
use crate::p_position::{Coordinate, Point};
use crate::target::{Anchors, Target};

impl Position {
    /// Every P-position that one move reaches, the fastest win first. There are at most six.
    ///
    /// ```
    /// use wythoff::{Budget, Position, Rules};
    ///
    /// let rules = Rules::new(1, 1)?;
    /// let wins = Position::new(&rules, 2, 2)?.winning_moves(&Budget::default())?;
    /// assert_eq!(wins.len(), 3);
    /// assert_eq!(wins[0], Position::new(&rules, 0, 0)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn winning_moves(&self, budget: &Budget) -> Result<Vec<Self>, Stop> {
        let (x, y) = self.sorted();
        let (a, b) = (self.rules().a(), self.rules().b());
        // An option's index is at most x/b. What lies far beyond that is not looked up.
        let (diagonal, last) = ((y - x) / a, x / b);
        let (next, in_reach) = (&diagonal + 1u8, *y <= &last * a + x + b);
        let queries = [
            (Coordinate::Index, &diagonal, diagonal <= last),
            (Coordinate::Index, &next, next <= last),
            (Coordinate::X, x, true),
            (Coordinate::Y, x, true),
            (Coordinate::X, y, in_reach),
            (Coordinate::Y, y, in_reach),
        ];
        let wanted = queries.into_iter().filter(|&(_, _, wanted)| wanted);
        let candidates =
            wanted.map(|(coordinate, bound, _)| self.rules().last(coordinate, bound, budget));
        let mut candidates = candidates.collect::<Result<Vec<_>, _>>()?;
        candidates.sort_by(|one, other| one.m.cmp(&other.m));
        candidates.dedup();
        let orders = candidates.into_iter().flat_map(|p| [[p.x.clone(), p.y.clone()], [p.y, p.x]]);
        let mut moves: Vec<Self> =
            orders.map(|piles| self.with_piles(piles)).filter(|to| self.is_move(to)).collect();
        moves.dedup();
        Ok(moves)
    }

    fn target(&self, budget: &Budget) -> Result<(Anchors<BigUint>, Target, BigUint), Stop> {
        let (x, y) = self.sorted();
        let rules = self.rules();
        let anchors = Anchors::new(rules, x, budget)?;
        let (target, m) = anchors.target(&rules.a().into(), &rules.b().into(), x, y);
        Ok((anchors, target, m))
    }

    fn try_solve(&self, budget: &Budget) -> Result<Solution<Self>, Stop> {
        let (Anchors { straight, mirrored }, target, m) = self.target(budget)?;
        let piles = match target {
            Target::Reached if self.is_terminal() => None,
            Target::Reached => Some((straight.x, straight.y - 1u8)),
            Target::Straight => Some((straight.x, straight.y)),
            Target::Mirrored => Some((mirrored.y, mirrored.x)),
            Target::Diagonal => {
                let diagonal = self.rules().last(Coordinate::Index, &m, budget)?;
                Some((diagonal.x, diagonal.y))
            }
        };
        let best_move = piles.map(|(smaller, larger)| self.with_sorted(smaller, larger));
        Ok(Solution::exact(target.remoteness(m), Convention::Normal, best_move, FORMULA))
    }
}

impl Solve for Position {
    fn solve(&self, budget: &Budget) -> Solution<Self> {
        self.try_solve(budget).unwrap_or_else(|stop| Solution::stopped(stop, FORMULA))
    }

    fn check_move(&self, to: &Self) -> Result<(), IllegalMove> {
        self.check(to)
    }

    fn outcome(&self, budget: &Budget) -> Result<Outcome, Stop> {
        let (x, y) = self.sorted();
        let on_a_diagonal = (y - x).is_multiple_of(&self.rules().a().into());
        let is_here = |p: Point<BigUint>| p.x == *x && p.y == *y;
        let lost = on_a_diagonal && is_here(self.rules().last(Coordinate::X, x, budget)?);
        Ok(if lost { Outcome::P } else { Outcome::N })
    }

    fn remoteness(&self, budget: &Budget) -> Result<BigUint, Stop> {
        let (_, target, m) = self.target(budget)?;
        Ok(target.remoteness(m))
    }

    fn solve_misere(&self, budget: &Budget) -> Solution<Self> {
        self.dense_solve(Convention::Misere, budget)
    }

    fn grundy(&self, budget: &Budget) -> Result<BigUint, Stop> {
        Ok(self.dense_values(budget)?.grundy().into())
    }

    fn move_to_grundy(&self, value: &BigUint, budget: &Budget) -> Result<Option<Self>, Stop> {
        self.dense_move_to_grundy(value, budget)
    }

    fn height(&self, _: &Budget) -> Result<BigUint, Stop> {
        Ok(self.piles().iter().sum())
    }
}
