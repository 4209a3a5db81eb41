//! The remoteness and the winning moves, from the P-positions.

use arith::threads::each;
use num_integer::Integer;
use remoteness_core::methods::FORMULA;
use remoteness_core::{BigUint, Budget, Convention, Solution, Stop};

use crate::Position;
use crate::p_position::{Coordinate, Point};
use crate::target::{Anchors, PARALLEL_BITS, Target, diagonal};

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
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, or the work is sure to pass it.
    pub fn winning_moves(&self, budget: &Budget) -> Result<Vec<Self>, Stop> {
        self.wins(Convention::Normal, budget)
    }

    pub(crate) fn wins(&self, convention: Convention, budget: &Budget) -> Result<Vec<Self>, Stop> {
        let (x, y) = self.sorted();
        let (a, b) = (self.rules().a(), self.rules().b());
        // An option's index is at most x/b. What lies far beyond that is not looked up.
        let (diagonal, last) = (diagonal(convention, &a.into(), y - x), x / b);
        let (next, in_reach) = (&diagonal + 1u8, *y <= &last * a + x + b + 1u8);
        let queries = [
            (Coordinate::Index, &diagonal, diagonal <= last),
            (Coordinate::Index, &next, next <= last),
            (Coordinate::X, x, true),
            (Coordinate::Y, x, true),
            (Coordinate::X, y, in_reach),
            (Coordinate::Y, y, in_reach),
        ];
        let wanted = Vec::from_iter(queries.into_iter().filter(|&(_, _, wanted)| wanted));
        let find =
            |index: usize| self.rules().last(convention, wanted[index].0, wanted[index].1, budget);
        let candidates = each(wanted.len(), x.bits() >= PARALLEL_BITS, find);
        let mut candidates = candidates.into_iter().collect::<Result<Vec<_>, _>>()?;
        candidates.sort_by(|one, other| one.m.cmp(&other.m));
        candidates.dedup();
        let orders = candidates.into_iter().flat_map(|p| [[p.x.clone(), p.y.clone()], [p.y, p.x]]);
        let options = orders.map(|piles| self.with_piles(piles));
        let mut moves: Vec<Self> = options.filter(|to| self.check_amounts(to).is_ok()).collect();
        moves.dedup();
        Ok(moves)
    }

    fn target(
        &self,
        convention: Convention,
        budget: &Budget,
    ) -> Result<(Anchors<BigUint>, Target, BigUint), Stop> {
        let ((x, y), rules) = (self.sorted(), self.rules());
        let anchors = Anchors::for_piles(rules, convention, (x, y), budget)?;
        let (target, m) = anchors.target(convention, &rules.a().into(), &rules.b().into(), x, y);
        Ok((anchors, target, m))
    }

    /// The remoteness alone.
    pub(crate) fn length(&self, convention: Convention, budget: &Budget) -> Result<BigUint, Stop> {
        let (_, target, m) = self.target(convention, budget)?;
        Ok(target.remoteness(convention, m))
    }

    pub(crate) fn solution(
        &self,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Solution<Self>, Stop> {
        let (y, a) = (self.sorted().1, self.rules().a());
        let (Anchors { straight, mirrored }, target, m) = self.target(convention, budget)?;
        // The second P-position of this game is on the diagonal that the first has in normal play.
        let is_third = convention != Convention::Normal && a == 1 && m == 2u8.into();
        let piles = match target {
            Target::Ended => None,
            Target::Reached if *y == BigUint::ZERO => None,
            Target::Reached => Some((straight.x, straight.y - 1u8 - u8::from(is_third))),
            Target::Straight => Some((straight.x, straight.y)),
            Target::Mirrored => Some((mirrored.y, mirrored.x)),
            Target::Diagonal => {
                let point = self.rules().last(convention, Coordinate::Index, &m, budget)?;
                Some((point.x, point.y))
            }
        };
        let best_move = piles.map(|(smaller, larger)| self.with_sorted(smaller, larger));
        Ok(Solution::exact(target.remoteness(convention, m), convention, best_move, FORMULA))
    }

    pub(crate) fn is_lost(&self, convention: Convention, budget: &Budget) -> Result<bool, Stop> {
        let ((x, y), a) = (self.sorted(), self.rules().a());
        let offset = if convention == Convention::Normal { 0 } else { a - 1 };
        let is_here = |p: Point<BigUint>| p.x == *x && p.y == *y;
        Ok((y - x + offset).is_multiple_of(&a.into())
            && is_here(self.rules().last(convention, Coordinate::X, x, budget)?))
    }
}
