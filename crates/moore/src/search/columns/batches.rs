//! Guesses from the column sums alone. They order the work, and decide nothing.
//!
//! Suppose that the columns are independent, and that a share p of the piles has a one in a column
//! where a share q > p of the picks must. The chance that k random piles meet it is about e^(−kD),
//! where the *strain* D is the relative entropy of q to p. There are about (n/k)^k sets, so columns
//! can be kept until their *load*, the sum of their strains, nears ln(n/k).

use std::ops::Range;

use crate::matrix::Matrix;

/// On random piles a yes is all but sure below this share of ln(n/k), less an offset.
const SHARE: f64 = 0.8;
const OFFSET: f64 = 0.2;

/// The most columns in one *leap*: a question that asks for several columns at once.
const MAX_LEAP: usize = 64;

fn strain(matrix: &Matrix, column: usize) -> f64 {
    let sums = &matrix.columns[column];
    let (p, q) = (sums.ones as f64 / matrix.len() as f64, sums.demand as f64 / matrix.k as f64);
    let term = |q: f64, p: f64| if q > 0.0 { q * (q / p).ln() } else { 0.0 };
    if q > p { term(q, p) + term(1.0 - q, 1.0 - p) } else { 0.0 }
}

/// The load up to which the answers are expected to be yes.
pub(super) struct Odds<'a> {
    matrix: &'a Matrix,
    /// The load of the kept columns.
    kept: f64,
    /// Below this, many columns are asked at once.
    sure: f64,
}

impl<'a> Odds<'a> {
    pub(super) fn new(matrix: &'a Matrix) -> Self {
        let sure = SHARE * (matrix.len() as f64 / matrix.k as f64).ln() - OFFSET;
        Self { matrix, kept: 0.0, sure }
    }

    pub(super) fn keep(&mut self, columns: Range<usize>) {
        self.kept += columns.map(|column| strain(self.matrix, column)).sum::<f64>();
    }

    /// The columns of the next question, and their load with that of the kept ones. They are `first`, and
    /// those after it for as long as a yes is all but sure, up to the last that `wraps` so far.
    pub(super) fn worth_asking(
        &self,
        first: usize,
        wraps: impl Fn(usize) -> bool,
    ) -> (Range<usize>, f64) {
        let mut load = self.kept + strain(self.matrix, first);
        let mut asked = (first..first + 1, load);
        for column in (first..self.matrix.columns.len()).take(MAX_LEAP).skip(1) {
            load += strain(self.matrix, column);
            if load >= self.sure {
                break;
            } else if wraps(column) {
                asked = (first..column + 1, load);
            }
        }
        asked
    }

    /// Learns that a leap to this load found no yes. The next go half as far.
    pub(super) fn after_failed_leap(&mut self, load: f64) {
        self.sure = self.sure.min(self.kept.midpoint(load));
    }
}
