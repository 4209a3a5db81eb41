//! The column sums of the Bouton matrix, and what follows from them alone.

use arith::mul;
use remoteness_core::BigUint;

use crate::Position;

/// The indices of the ones in little-endian words, lowest first.
#[inline]
pub(crate) fn ones(words: impl IntoIterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.into_iter().enumerate().flat_map(|(index, mut word)| {
        std::iter::from_fn(move || {
            let bit = (word != 0).then(|| 64 * index + word.trailing_zeros() as usize);
            word &= word.wrapping_sub(1);
            bit
        })
    })
}

/// Σ digit_j · base^j, by pairing neighbours so that long lists take nearly linear time.
fn from_digits(digits: &[u32], base: u128) -> BigUint {
    let width = (64 / (base.ilog2() + 1)).clamp(1, 64) as usize;
    let word = |chunk: &[u32]| chunk.iter().rfold(0, |sum, &digit| sum * base + u128::from(digit));
    let mut parts: Vec<BigUint> = digits.chunks(width).map(|chunk| word(chunk).into()).collect();
    let mut power = BigUint::from(base.pow(width as u32));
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

/// The sums of the bit columns.
pub(crate) struct Bouton {
    /// k + 1.
    modulus: u128,
    sums: Vec<u32>,
    /// a_j: the sum of column j, mod k + 1.
    residues: Vec<u32>,
}

impl Bouton {
    pub(crate) fn new(position: &Position) -> Self {
        let width = position.piles().iter().map(BigUint::bits).max().unwrap_or(0);
        let mut sums = vec![0u32; width as usize];
        for pile in position.piles() {
            ones(pile.iter_u64_digits()).for_each(|column| sums[column] += 1);
        }
        let modulus = position.k() as u128 + 1;
        let divisor = u32::try_from(modulus).unwrap_or(u32::MAX);
        Self { modulus, residues: sums.iter().map(|sum| sum % divisor).collect(), sums }
    }

    pub(crate) fn sums(&self) -> &[u32] {
        &self.sums
    }

    pub(crate) fn residues(&self) -> &[u32] {
        &self.residues
    }

    /// Moore's theorem.
    pub(crate) fn is_p_position(&self) -> bool {
        self.residues.iter().all(|&residue| residue == 0)
    }

    pub(crate) fn moore_function(&self) -> BigUint {
        from_digits(&self.residues, self.modulus)
    }

    /// 2(S(x) − Σ a_j 2^j)/(k + 1): the remoteness of a P-position, or that after a maximal move.
    pub(crate) fn balanced_remoteness(&self) -> BigUint {
        let divisor = u32::try_from(self.modulus).unwrap_or(u32::MAX);
        let quotients: Vec<u32> = self.sums.iter().map(|sum| sum / divisor).collect();
        let mut total = BigUint::ZERO;
        // Bit b of every quotient, read across the columns, is a number to add b places up.
        for bit in 0..u32::BITS - quotients.iter().max().map_or(32, |most| most.leading_zeros()) {
            let mut plane = BigUint::ZERO;
            for column in (0..quotients.len()).rev().filter(|&j| quotients[j] >> bit & 1 == 1) {
                plane.set_bit(column as u64, true);
            }
            total += plane << (bit + 1);
        }
        total
    }
}
