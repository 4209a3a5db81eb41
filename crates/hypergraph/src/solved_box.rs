//! All the positions below one, solved together.

use std::fmt;

use remoteness_core::boxes::{BOX, EdgeBox, Edges};
use remoteness_core::methods::Measure;
use remoteness_core::piles::checked_piles;
use remoteness_core::{BigUint, Budget, Convention, Function, Natural, Solution, Stop};

use crate::Position;

/// The remoteness of every position whose piles are at most those of one corner.
///
/// It works for any hypergraph, in normal or misère play. Each position costs one, two or four
/// bytes, and one vectorised step for each node in the trie of the edges. If the edges are symmetric
/// in the piles, only sorted positions are solved.
///
/// ```
/// use hypergraph::{Budget, Convention, Hypergraph, Position, SolvedBox};
///
/// let path = Hypergraph::with_edges(5, [[0, 1], [1, 2], [2, 3], [3, 4]])?;
/// let corner = Position::new(&path, [9; 5])?;
/// let solved = SolvedBox::new(&corner, Convention::Normal, &Budget::default())?;
/// assert_eq!(solved.remoteness([1, 1, 0, 1, 1]), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct SolvedBox {
    corner: Position,
    convention: Convention,
    solved: EdgeBox,
}

impl Position {
    /// A function over the box of the live piles.
    pub(crate) fn solve_box(&self, measure: Measure, budget: &Budget) -> Result<EdgeBox, Stop> {
        let (live, hypergraph) = self.live_part();
        let edges =
            hypergraph.symmetric_sizes().map_or_else(|| hypergraph.0.family.clone(), Edges::Sizes);
        EdgeBox::new(self.piles(), live, edges, measure, budget)
    }
}

impl SolvedBox {
    /// Solves the box below `corner`, or refuses at once if the budget cannot hold it.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out, or the work is sure to pass it.
    pub fn new(corner: &Position, convention: Convention, budget: &Budget) -> Result<Self, Stop> {
        let solved = corner.solve_box(Function::Remoteness.under(convention), budget)?;
        Ok(Self { corner: corner.clone(), convention, solved })
    }

    /// The remoteness of these piles, or `None` if they are outside the box.
    pub fn remoteness(&self, piles: impl IntoIterator<Item = impl Natural>) -> Option<u64> {
        self.code(&checked_piles(piles).ok()?).map(u64::from)
    }

    /// The answer for a position of the same hypergraph, or `None` if it is outside the box.
    pub fn solve(&self, position: &Position) -> Option<Solution<Position>> {
        let same = position.hypergraph() == self.corner.hypergraph();
        let code = self.code(position.piles()).filter(|_| same)?;
        let option =
            |less| self.solved.option(position.piles(), less, &Budget::unlimited()).ok()?;
        let best_move =
            code.checked_sub(1).and_then(option).map(|piles| position.with_piles(piles));
        Some(Solution::exact(code.into(), self.convention, best_move, BOX))
    }

    fn code(&self, piles: &[BigUint]) -> Option<u32> {
        let corner = self.corner.piles();
        let inside =
            piles.len() == corner.len() && piles.iter().zip(corner).all(|(pile, top)| pile <= top);
        inside.then(|| self.solved.code(piles))
    }
}

impl fmt::Debug for SolvedBox {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("SolvedBox");
        fields
            .field("corner", &self.corner)
            .field("convention", &self.convention)
            .finish_non_exhaustive()
    }
}
