//! The two ways to minimise the wrap mask W, and the choice between them.

use remoteness_core::piles::binomial;
use remoteness_core::{BigUint, Budget, Progress, Stop};

use crate::Position;
use crate::matrix::Matrix;

/// How the remoteness of an N-position is found. All give the same value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The scan when the subsets are few, and otherwise the search.
    #[default]
    Auto,
    /// Walks the C(n, k) subsets of piles, and picks the same move on any number of threads.
    Scan,
    /// Decides the columns from the top down, each by branch and bound. It handles thousands of
    /// piles at any k. On several threads it may pick any of the equally good moves.
    Search,
}

impl Engine {
    /// Whether this is the scan for a position. The thresholds come from timing both engines on
    /// dense, sparse and wide piles.
    pub(crate) fn scans(self, position: &Position) -> bool {
        if self != Self::Auto {
            return self == Self::Scan;
        }
        let (k, n) = (position.k(), position.piles().iter().filter(|pile| pile.bits() > 0).count());
        let most = match k.min(n.saturating_sub(k)) {
            // The search is slow where a subset leaves out only a few piles.
            size @ ..=3 if size < k => 1_000_000_000,
            ..=6 => 1_000_000,
            _ => 100_000,
        };
        binomial(n as u128, k as u128) <= most
    }
}

/// The input of an engine: find k rows of the matrix whose wrap mask W is least. That least mask is
/// W*.
pub(crate) struct Task<'a> {
    pub matrix: &'a Matrix,
    /// Stop as soon as it is known whether W* is at most this mask.
    pub enough: Option<Vec<u64>>,
    /// R is this plus 2W*.
    pub least_remoteness: &'a BigUint,
    /// The wrap of the winning move that is in hand from the start.
    pub first_wrap: &'a BigUint,
    pub budget: &'a Budget,
}

impl Task<'_> {
    /// Reports that W* lies between two masks.
    pub(crate) fn report(&self, low: &[u64], high: &[u64]) {
        self.budget.report(|| {
            let high = self.matrix.number(high).min(self.first_wrap.clone());
            let remoteness = |wrap: BigUint| (wrap << 1u8) + self.least_remoteness;
            Progress::Bounds(remoteness(self.matrix.number(low)), remoteness(high))
        });
    }
}

/// What an engine learned.
pub(crate) struct Found {
    /// The best rows found.
    pub rows: Vec<usize>,
    /// A mask that W* is proved not to be below.
    pub low: Vec<u64>,
    pub stop: Option<Stop>,
}
