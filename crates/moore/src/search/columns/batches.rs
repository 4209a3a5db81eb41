//! Chooses *batches*: questions that ask for several columns at once. The guesses order the work, and decide nothing.
//!
//! Suppose that the columns are independent, and that a share p of the piles has a one in a column where a share
//! q > p of the picks must. By the Chernoff bound, k random piles meet it with a chance of about e^(−kD), where D is
//! the relative entropy of q to p. There are about (n/k)^k sets, so columns can be kept until the sum of their
//! entropies nears ln(n/k).

use std::ops::Range;

use crate::matrix::Matrix;
use crate::search::tuning::{BATCH_OFFSET, BATCH_SHARE, MAX_BATCH};

fn relative_entropy(matrix: &Matrix, column: usize) -> f64 {
    let sums = &matrix.columns[column];
    let (p, q) = (sums.ones as f64 / matrix.len() as f64, sums.demand as f64 / matrix.k as f64);
    let term = |q: f64, p: f64| if q > 0.0 { q * (q / p).ln() } else { 0.0 };
    if q > p { term(q, p) + term(1.0 - q, 1.0 - p) } else { 0.0 }
}

/// The entropy up to which questions are expected to be feasible.
pub(super) struct Batches<'a> {
    matrix: &'a Matrix,
    /// The entropy of the kept columns.
    kept: f64,
    /// Below this, many columns are asked at once.
    sure: f64,
}

impl<'a> Batches<'a> {
    pub(super) fn new(matrix: &'a Matrix) -> Self {
        let sure = BATCH_SHARE * (matrix.len() as f64 / matrix.k as f64).ln() - BATCH_OFFSET;
        Self { matrix, kept: 0.0, sure }
    }

    pub(super) fn keep(&mut self, columns: Range<usize>) {
        self.kept += columns.map(|column| relative_entropy(self.matrix, column)).sum::<f64>();
    }

    /// The columns of the next question, and their entropy with that of the kept ones. They are `first`, and
    /// those after it for as long as they are all but sure to be feasible, up to the last that `wraps` so far.
    pub(super) fn worth_asking(
        &self,
        first: usize,
        wraps: impl Fn(usize) -> bool,
    ) -> (Range<usize>, f64) {
        let mut entropy = self.kept + relative_entropy(self.matrix, first);
        let mut asked = (first..first + 1, entropy);
        for column in (first..self.matrix.columns.len()).take(MAX_BATCH).skip(1) {
            entropy += relative_entropy(self.matrix, column);
            if entropy >= self.sure {
                break;
            } else if wraps(column) {
                asked = (first..column + 1, entropy);
            }
        }
        asked
    }

    /// Learns that a batch of this entropy found no solution. The next go half as far.
    pub(super) fn after_failure(&mut self, entropy: f64) {
        self.sure = self.sure.min(self.kept.midpoint(entropy));
    }
}
