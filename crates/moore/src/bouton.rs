//! The column sums of the Bouton matrix, and what follows from them alone.

use arith::vector::vectorised;
use arith::{from_words, mul};
use itertools::Itertools;
use remoteness_core::BigUint;
use remoteness_core::order::descending;

use crate::Position;
use crate::bits::ones;

/// The sums of up to this many words of columns are kept. Those of wider piles would take 32 times
/// the memory of a pile, so they are counted afresh each time.
const KEPT_WORDS: usize = 1024;

/// Σ digit_j · base^j, by pairing neighbours so that long lists take nearly linear time.
fn from_digits(digits: impl Iterator<Item = u32>, base: u128) -> BigUint {
    let width = (64 / (base.ilog2() + 1)).clamp(1, 64);
    let term = |(digit, place): (u32, u32)| u128::from(digit) * base.pow(place);
    let chunks = digits.chunks(width as usize);
    let words = chunks.into_iter().map(|chunk| chunk.zip(0..).map(term).sum::<u128>());
    let (mut parts, mut power) =
        (words.map(BigUint::from).collect_vec(), BigUint::from(base.pow(width)));
    while parts.len() > 1 {
        let join = |pair: &[BigUint]| {
            pair.get(1).map_or(BigUint::ZERO, |high| mul(high, &power)) + &pair[0]
        };
        parts = parts.chunks(2).map(join).collect();
        if parts.len() > 1 {
            power = mul(&power, &power);
        }
    }
    parts.pop().unwrap_or_default()
}

/// A bit column whose sum is not a multiple of k + 1.
pub(crate) struct Column {
    /// j: the column's place in the piles.
    pub place: u64,
    /// a_j, the sum mod k + 1: k piles with fewer ones than this wrap the column.
    pub demand: usize,
    pub ones: usize,
}

/// The sums of the bit columns.
pub(crate) struct Bouton<'a> {
    /// k + 1, or a number above every sum.
    modulus: u32,
    k: usize,
    words: usize,
    kept: Vec<[u32; 64]>,
    /// If the sums are not kept: the piles, longest first.
    piles: Vec<&'a BigUint>,
}

/// Adds each bit of a word to the sum of its column.
#[inline(always)]
fn count(sums: &mut [u32; 64], word: u64) {
    for (half, sums) in
        [word as u32, (word >> 32) as u32].into_iter().zip(sums.as_chunks_mut::<32>().0)
    {
        (0..32).for_each(|bit| sums[bit] += half >> bit & 1);
    }
}

impl<'a> Bouton<'a> {
    pub(crate) fn new(position: &'a Position) -> Self {
        let (k, all) = (position.k(), position.piles());
        let words = all.iter().map(|pile| pile.iter_u64_digits().len()).max().unwrap_or(0);
        let (mut kept, mut piles) = (Vec::new(), Vec::new());
        if words <= KEPT_WORDS {
            kept.resize(words, [0; 64]);
            vectorised(
                #[inline(always)]
                || {
                    for pile in all {
                        for (sums, word) in kept.iter_mut().zip(pile.iter_u64_digits()) {
                            count(sums, word);
                        }
                    }
                },
            );
        } else {
            piles.extend(
                descending(all.iter().map(BigUint::bits)).into_iter().map(|pile| &all[pile]),
            );
        }
        let modulus = u32::try_from(k).map_or(u32::MAX, |k| k.saturating_add(1));
        Self { modulus, k, words, kept, piles }
    }

    pub(crate) fn words(&self) -> usize {
        self.words
    }

    /// The sums of one word of columns.
    fn sums(&self, index: usize) -> [u32; 64] {
        self.kept.get(index).copied().unwrap_or_else(|| {
            let (mut sums, words) =
                ([0; 64], self.piles.iter().map_while(|pile| pile.iter_u64_digits().nth(index)));
            ones(words).for_each(|bit| sums[bit % 64] += 1);
            sums
        })
    }

    /// The columns with a_j > 0, from the top down.
    pub(crate) fn columns(&self) -> impl Iterator<Item = Column> + Clone {
        (0..self.words).rev().flat_map(move |index| {
            let sums = self.sums(index).into_iter().enumerate().rev().filter(|&(_, sum)| sum > 0);
            let column = move |(bit, sum): (usize, u32)| Column {
                place: (64 * index + bit) as u64,
                demand: (sum % self.modulus) as usize,
                ones: sum as usize,
            };
            sums.map(column).filter(|column| column.demand > 0)
        })
    }

    /// Moore's theorem.
    pub(crate) fn is_p_position(&self) -> bool {
        self.columns().next().is_none()
    }

    pub(crate) fn moore_function(&self) -> BigUint {
        let sums = (0..self.words).flat_map(|index| self.sums(index));
        from_digits(sums.map(|sum| sum % self.modulus), self.k as u128 + 1)
    }

    /// 2(S(x) − Σ a_j 2^j)/(k + 1): the remoteness of a P-position, or that after a maximal move.
    pub(crate) fn balanced_remoteness(&self) -> BigUint {
        let (mut words, mut carry) = (Vec::with_capacity(self.words + 1), 0u128);
        for index in 0..self.words {
            let sums =
                self.sums(index).into_iter().enumerate().filter(|&(_, sum)| sum >= self.modulus);
            carry +=
                sums.map(|(bit, sum)| u128::from(sum / self.modulus) << (bit + 1)).sum::<u128>();
            words.push(carry as u64);
            carry >>= 64;
        }
        words.push(carry as u64);
        from_words(&words)
    }
}
