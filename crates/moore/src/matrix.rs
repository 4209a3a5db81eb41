//! The part of the Bouton matrix that matters: the columns that some k piles wrap.

use arith::vector::vectorised;
use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Budget, Stop};

use crate::Position;
use crate::bits::{ones, pack, runs};
use crate::bouton::{Bouton, Column};

/// One row of bits for each non-empty pile.
///
/// Columns are numbered from the highest, and fill each word from its top bit. So two wrap masks
/// in this layout compare as slices just as their numbers do.
pub(crate) struct Matrix {
    pub k: usize,
    pub words: usize,
    rows: Vec<u64>,
    /// The index of each row's pile in the position.
    pub piles: Vec<usize>,
    pub columns: Vec<Column>,
}

/// The word and the bit of a column in a row or a wrap mask.
#[inline]
pub(crate) fn locate(column: usize) -> (usize, u64) {
    (column / 64, 1 << (63 - column % 64))
}

#[inline]
pub(crate) fn has(mask: &[u64], column: usize) -> bool {
    let (word, bit) = locate(column);
    mask[word] & bit != 0
}

/// The columns in which a row or a mask has a one, in no stated order.
#[inline]
pub(crate) fn columns_of(mask: &[u64]) -> impl Iterator<Item = usize> {
    ones(mask.iter().copied()).map(|bit| bit ^ 63)
}

impl Matrix {
    /// The matrix of the given non-empty piles, which must be more than k.
    pub(crate) fn new(
        position: &Position,
        bouton: &Bouton,
        piles: Vec<usize>,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let (k, n) = (position.k(), piles.len());
        let columns =
            bouton.columns().filter(|column| column.demand > column.ones.saturating_sub(n - k));
        let width = columns.clone().count();
        let words = width.div_ceil(64).max(1);
        // The engines hold a few copies, and some words for each pile and each column.
        let bytes = n as u128 * (32 * words as u128 + 96)
            + 64 * width as u128
            + 16 * bouton.words() as u128;
        budget.admit(bytes, 0, || format!("a Bouton matrix of {n} piles by {width} columns"))?;
        let columns: Vec<Column> = columns.collect();
        let lowest_first = columns.iter().enumerate().rev();
        let runs = runs(lowest_first.map(|(column, sums)| (sums.place as usize, column ^ 63)));
        let (mut rows, mut meter) = (vec![0; n * words], Meter::new(budget));
        for (row, &pile) in rows.chunks_exact_mut(words).zip(&piles) {
            let pile = &position.piles()[pile];
            for run in &runs {
                let Some(digit) = pile.iter_u64_digits().nth(run.source()) else { break };
                row[run.target()] |= run.bits(digit);
            }
            meter.tick(16 * words)?;
        }
        Ok(Self { k, words, rows, piles, columns })
    }

    pub(crate) fn len(&self) -> usize {
        self.piles.len()
    }

    #[inline]
    pub(crate) fn row(&self, index: usize) -> &[u64] {
        &self.rows[index * self.words..][..self.words]
    }

    /// The wrap mask of a set of rows.
    pub(crate) fn wrap(&self, rows: &[usize]) -> Vec<u64> {
        let mut counts = vec![[0u32; 64]; self.words];
        vectorised(
            #[inline(always)]
            || {
                // Byte b of lane l counts the ones at bit 8b + l, of as many rows as a byte can count.
                for rows in rows.chunks(u8::MAX.into()) {
                    for (word, counts) in counts.iter_mut().enumerate() {
                        let mut lanes = [0u64; 8];
                        for &row in rows {
                            let bits = self.rows[row * self.words + word];
                            (0..8).for_each(|lane| {
                                lanes[lane] += bits >> lane & 0x0101_0101_0101_0101
                            });
                        }
                        (0..64).for_each(|bit| {
                            counts[bit] += u32::from(lanes[bit % 8].to_le_bytes()[bit / 8])
                        });
                    }
                }
            },
        );
        self.mask(|column| {
            (counts[column / 64][63 - column % 64] as usize) < self.columns[column].demand
        })
    }

    /// The mask of the columns that are as `wanted`.
    pub(crate) fn mask(&self, wanted: impl Fn(usize) -> bool) -> Vec<u64> {
        pack(self.words, self.columns.len(), wanted).into_iter().map(u64::reverse_bits).collect()
    }

    /// The number W that a mask stands for.
    pub(crate) fn number(&self, mask: &[u64]) -> BigUint {
        let mut number = BigUint::ZERO;
        columns_of(mask).for_each(|column| number.set_bit(self.columns[column].place, true));
        number
    }

    /// The greatest mask whose number is at most `bound`.
    pub(crate) fn mask_at_most(&self, bound: &BigUint) -> Vec<u64> {
        let exact = self.mask(|column| bound.bit(self.columns[column].place));
        // Below a one of the bound that no column can hold, every column may wrap.
        let unheld = (bound - self.number(&exact)).bits();
        self.mask(|column| has(&exact, column) || self.columns[column].place < unheld)
    }
}
