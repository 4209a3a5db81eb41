//! The paper's reduction from Vertex Cover to MAX-NIM, both ways.

use itertools::Itertools;
use remoteness_core::limits::{MAX_DIGITS, MAX_PILES};
use remoteness_core::{BigUint, InvalidInput, Solve};

use crate::Position;

/// The Moore position that has a maximal move exactly when a graph has a vertex cover of size c.
///
/// Each edge is a bit column. The first piles are the vertices, with a one for each of their edges.
/// Then come c piles for each edge, with a one in its column only, and k = c. Every column sums to
/// 1 mod k + 1, so a maximal move clears a one in each, in at most c piles.
///
/// ```
/// use moore::{Budget, Engine, Reduction};
///
/// let path = Reduction::new(3, [(0, 1), (1, 2)], 1)?;
/// let certificate = path.position().maximal_move(Engine::Auto, &Budget::default())?;
/// assert_eq!(path.cover(&certificate.expect("the middle vertex covers"))?, [1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reduction {
    vertices: usize,
    edges: Vec<(usize, usize)>,
    position: Position,
}

impl Reduction {
    /// The most bits that the piles may have together.
    pub const MAX_BITS: u64 = 600_000_000;

    /// The reduction of a graph on the vertices 0, 1, ..., `vertices` − 1, for a cover of at most
    /// `cover` ≥ 1 vertices. An edge may be listed more than once, and may be a loop.
    ///
    /// # Errors
    ///
    /// If `cover` is 0, an edge names a vertex that does not exist, or the position would pass
    /// [`MAX_BITS`](Self::MAX_BITS) or the limit on piles.
    pub fn new(
        vertices: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
        cover: usize,
    ) -> Result<Self, InvalidInput> {
        if cover == 0 {
            return Err(InvalidInput::new(
                "the cover's size is 0, but it becomes k, which is at least 1",
            ));
        }
        let edges: Vec<_> = edges.into_iter().map(|(u, v)| (u.min(v), u.max(v))).unique().collect();
        if let Some((u, v)) = edges.iter().find(|(_, v)| *v >= vertices) {
            return Err(InvalidInput::new(format!(
                "edge ({u}, {v}) names vertex {v}, but the graph has {vertices}, numbered from 0"
            )));
        }
        let columns = edges.len() as u128;
        let count = vertices as u128 + cover as u128 * columns;
        let bits = (count + vertices as u128).saturating_mul(columns) / 2;
        if count > MAX_PILES as u128 || bits > Self::MAX_BITS.into() || columns > MAX_DIGITS.into()
        {
            return Err(InvalidInput::new(format!(
                "the position would have {count} piles and up to {bits} bits, but the limits are \
                 {MAX_PILES} piles and {} bits",
                Self::MAX_BITS
            )));
        }
        let mut piles = vec![BigUint::ZERO; vertices];
        for (column, &(u, v)) in (0u64..).zip(&edges) {
            piles[u].set_bit(column, true);
            piles[v].set_bit(column, true);
            // A loop has only one end, so it takes one more pile to make the column's sum.
            piles.extend(std::iter::repeat_n(BigUint::ONE << column, cover + usize::from(u == v)));
        }
        Ok(Self { vertices, edges, position: Position::new(cover, piles)? })
    }

    /// The position.
    pub fn position(&self) -> &Position {
        &self.position
    }

    /// B: the graph has the cover exactly when the position's remoteness is at most this.
    pub fn bound(&self) -> BigUint {
        self.position.maximal_move_bound()
    }

    /// The vertex cover, in ascending order, that a maximal move from the position gives.
    ///
    /// # Errors
    ///
    /// If the position given is not reached by a maximal move.
    pub fn cover(&self, maximal_move: &Position) -> Result<Vec<usize>, InvalidInput> {
        let not_maximal = |why: String| InvalidInput::new(format!("not a maximal move: {why}"));
        self.position.check_move(maximal_move).map_err(|why| not_maximal(why.to_string()))?;
        let (before, after) = (self.position.piles(), maximal_move.piles());
        let taken = before.iter().sum::<BigUint>() - after.iter().sum::<BigUint>();
        if maximal_move.winning_move().is_some() || taken + 1u8 != BigUint::ONE << self.edges.len()
        {
            return Err(not_maximal("it must take a single one from every column".into()));
        }
        // An edge's own pile can always be traded for one of its ends.
        let vertex = |pile: usize| match pile < self.vertices {
            true => pile,
            false => self.edges[before[pile].bits() as usize - 1].0,
        };
        let lowered = (0..before.len()).filter(|&pile| before[pile] != after[pile]);
        Ok(lowered.map(vertex).sorted_unstable().dedup().collect())
    }
}
