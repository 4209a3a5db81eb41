//! The substitution σ of [`blocks`](crate::blocks) letter by letter, and the matrices of its powers.
//!
//! Letter 0 is the gap b. Letter j, from 1 to the period p, is the gap that ends block j. One more
//! letter, the root ρ, has σ(ρ) = ρ b, so that σⁿ(ρ) is ρ and then the first n blocks.

use arith::mul;
use num_integer::Integer;
use remoteness_core::internal::work::Meter;
use remoteness_core::{BigUint, Stop};

use crate::blocks::{copies, period};

/// A number for each letter: its weight, or how often a word holds it.
pub(crate) type Vector = Vec<BigUint>;

/// σ of a letter: some copies of `head`, and then `tail`.
#[derive(Clone, Copy)]
pub(crate) struct Image {
    pub head: usize,
    pub copies: u64,
    pub tail: usize,
}

impl Image {
    /// The letter at `place`, if the image is so long.
    pub(crate) fn get(self, place: u64) -> Option<usize> {
        (place <= self.copies).then_some(if place < self.copies { self.head } else { self.tail })
    }
}

pub(crate) struct Substitution {
    pub images: Vec<Image>,
    /// The gap that each letter but the root stands for.
    pub gaps: Vec<u64>,
}

impl Substitution {
    /// It has p + 2 letters, so the caller bounds the period.
    pub(crate) fn new(a: u64, b: u64) -> Self {
        let period = period(a, b) as usize;
        let image = |j| Image { head: 0, copies: copies(a, b, j), tail: j % period + 1 };
        let root = Image { head: period + 1, copies: 1, tail: 0 };
        let gaps = std::iter::successors(Some(b), |gap| Some(b + (gap + a - 1) % b + 1));
        Self {
            images: (0..=period).map(image).chain([root]).collect(),
            gaps: gaps.take(period + 1).collect(),
        }
    }

    pub(crate) fn root(&self) -> usize {
        self.gaps.len()
    }

    /// Turns the weights of the letters into those of their images. Returns the old one of letter 0.
    pub(crate) fn lift(&self, weights: &mut [BigUint]) -> BigUint {
        let (root, first) = (self.root(), weights[1].clone());
        let head = std::mem::replace(&mut weights[0], first);
        weights[root] += &head;
        weights[1..root].rotate_left(1);
        for (weight, image) in weights[..root].iter_mut().zip(&self.images) {
            match image.copies {
                0 => {}
                1 => *weight += &head,
                copies => *weight += &head * copies,
            }
        }
        head
    }

    /// Turns the counts of the letters in a word into those in its image.
    pub(crate) fn expand<N: Integer + Clone + From<u64>>(&self, counts: &mut [N]) {
        let root = self.root();
        let heads = counts[..root].iter().zip(&self.images).filter(|(_, image)| image.copies > 0);
        let heads = heads.fold(counts[root].clone(), |sum, (count, image)| {
            sum + count.clone() * image.copies.into()
        });
        counts[1..root].rotate_right(1);
        counts[1] = std::mem::replace(&mut counts[0], heads) + counts[1].clone();
    }

    /// The highest power that leaves the root's image shorter than 2^64. No other image is more than
    /// a/b + 2 times as long, so its counts fit in 128 bits.
    pub(crate) fn short_power(&self) -> Power {
        let (mut levels, mut counts) = (0, vec![0u128; self.images.len()]);
        counts[self.root()] = 1;
        loop {
            let mut next = counts.clone();
            self.expand(&mut next);
            if next.iter().sum::<u128>() >> 64 > 0 {
                return self.power(levels, counts.into_iter().map(BigUint::from).collect());
            }
            (levels, counts) = (levels + 1, next);
        }
    }

    /// A power commutes with σ, so the root's row gives the others, each from the one before.
    fn power(&self, levels: u64, root_row: Vector) -> Power {
        let mut rows = vec![Vec::new(); self.images.len()];
        rows[self.root()] = root_row;
        for letter in [self.root()].into_iter().chain(0..self.root() - 1) {
            let Image { head, copies, tail } = self.images[letter];
            let mut row = rows[letter].clone();
            self.expand(&mut row);
            row.iter_mut().zip(&rows[head]).for_each(|(count, in_head)| *count -= in_head * copies);
            rows[tail] = row;
        }
        let longest = rows.iter().map(|row| row.iter().sum::<BigUint>().bits()).max();
        Power { levels, length_bits: longest.unwrap_or(0), rows }
    }

    pub(crate) fn square(&self, power: &Power, meter: &mut Meter<'_>) -> Result<Power, Stop> {
        Ok(self.power(2 * power.levels, power.expand(&power.rows[self.root()], meter)?))
    }
}

/// σ to the power `levels`.
pub(crate) struct Power {
    pub levels: u64,
    /// The bits in the length of the longest image.
    pub length_bits: u64,
    /// The counts of the letters in each image.
    rows: Vec<Vector>,
}

impl Power {
    /// From the weights of the letters, those of their images.
    pub(crate) fn lift(&self, weights: &[BigUint], meter: &mut Meter<'_>) -> Result<Vector, Stop> {
        self.rows.iter().map(|row| dot(row, weights, meter)).collect()
    }

    /// From the counts of the letters in a word, those in its image.
    pub(crate) fn expand(&self, counts: &[BigUint], meter: &mut Meter<'_>) -> Result<Vector, Stop> {
        let column = |j: usize| self.rows.iter().map(move |row| &row[j]);
        (0..self.rows.len()).map(|j| dot(column(j), counts, meter)).collect()
    }
}

/// The sum of the products.
pub(crate) fn dot<'a>(
    these: impl IntoIterator<Item = &'a BigUint>,
    those: &[BigUint],
    meter: &mut Meter<'_>,
) -> Result<BigUint, Stop> {
    these.into_iter().zip(those).try_fold(BigUint::ZERO, |sum, (this, that)| {
        meter.tick((this.bits() + that.bits()) as usize)?;
        Ok(sum + mul(this, that))
    })
}
