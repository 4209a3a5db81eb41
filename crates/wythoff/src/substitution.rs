//! The substitution σ of [`blocks`](crate::blocks) letter by letter, and the matrices of its powers.
//!
//! Letter 0 is the gap b. Letter j, from 1 to the period p, is the gap that ends block j. One more
//! letter, the root ρ, has σ(ρ) = ρ b, so that σⁿ(ρ) is ρ and then the first n blocks. The
//! raised word has a second cycle of p letters before the root, which end its own blocks.

use arith::{Matrix, mul};
use num_integer::Integer;
use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Stop};

use crate::blocks::{copies, period};
use crate::p_position::Start;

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
    period: usize,
}

impl Substitution {
    /// It has p + 2 or 2p + 2 letters, so the caller bounds the period.
    pub(crate) fn new(a: u64, b: u64, start: Start) -> Self {
        let period = period(a, b) as usize;
        let gaps = |first: u64| {
            std::iter::successors(Some(first), move |gap| Some(b + (gap + a - 1) % b + 1))
        };
        let plain =
            |j| Image { head: 0, copies: copies(a, b, Start::Plain, j), tail: j % period + 1 };
        let raised = |j| Image {
            head: 0,
            copies: copies(a, b, start, j),
            tail: period + 1 + (j + 1) % period,
        };
        let more = if start == Start::Plain { 0 } else { period };
        let tail = if more == 0 { 0 } else { period + 1 };
        let root = Image { head: period + more + 1, copies: 1, tail };
        Self {
            images: (0..=period).map(plain).chain((0..more).map(raised)).chain([root]).collect(),
            gaps: gaps(b).take(period + 1).chain(gaps(b + 1).take(more)).collect(),
            period,
        }
    }

    pub(crate) fn root(&self) -> usize {
        self.gaps.len()
    }

    /// Turns the weights of the letters into those of their images. Returns the old one of letter 0.
    pub(crate) fn lift(&self, weights: &mut [BigUint]) -> BigUint {
        let (root, first) = (self.root(), weights[1].clone());
        let (letters, rest) = weights.split_at_mut(root);
        rest[0] += &letters[self.images[root].tail];
        let head = std::mem::replace(&mut letters[0], first);
        letters[1..].chunks_mut(self.period).for_each(|cycle| cycle.rotate_left(1));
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
        let heads =
            heads.fold(N::zero(), |sum, (count, image)| sum + count.clone() * image.copies.into());
        counts[1..root].chunks_mut(self.period).for_each(|cycle| cycle.rotate_right(1));
        counts[1] = std::mem::replace(&mut counts[0], heads) + counts[1].clone();
        let first = self.images[root].tail;
        counts[first] = counts[first].clone() + counts[root].clone();
    }

    /// The highest power that leaves the root's image shorter than 2^64. No other image is more than
    /// a/b + 2 times as long, so its counts fit in 128 bits.
    pub(crate) fn short_power(&self) -> Power {
        let unit = |letter| {
            Vec::from_iter((0..self.images.len()).map(|other| u128::from(other == letter)))
        };
        let (mut levels, mut seeds) = (0, [unit(0), unit(self.root())]);
        loop {
            let mut root_row = seeds[1].clone();
            self.expand(&mut root_row);
            if root_row.iter().sum::<u128>() >> 64 > 0 {
                let seeds = seeds.map(|row| row.into_iter().map(BigUint::from).collect());
                return self.power(levels, seeds, 0);
            }
            self.expand(&mut seeds[0]);
            (levels, seeds[1]) = (levels + 1, root_row);
        }
    }

    /// A power commutes with σ, so the rows of letter 0 and of the root give the others, each from
    /// the one before. It may keep `room` bytes of transforms.
    fn power(&self, levels: u64, [first_row, root_row]: [Vector; 2], room: u64) -> Power {
        let mut rows = vec![Vec::new(); self.images.len()];
        (rows[0], rows[self.root()]) = (first_row, root_row);
        for letter in [self.root()].into_iter().chain(0..self.root()) {
            let Image { head, copies, tail } = self.images[letter];
            if rows[tail].is_empty() {
                let mut row = rows[letter].clone();
                self.expand(&mut row);
                row.iter_mut()
                    .zip(&rows[head])
                    .for_each(|(count, in_head)| *count -= in_head * copies);
                rows[tail] = row;
            }
        }
        let size = rows.len();
        let length_bits =
            rows.iter().map(|row| row.iter().sum::<BigUint>().bits()).max().unwrap_or(0);
        let matrices = ((size * size) as u64 * 4 * length_bits <= room).then(|| {
            let columns = (0..size).flat_map(|j| rows.iter().map(move |row| row[j].clone()));
            [Matrix::new(size, rows.concat()), Matrix::new(size, columns)]
        });
        Power { levels, length_bits, rows, matrices }
    }

    pub(crate) fn square(&self, power: &Power, meter: &mut Meter<'_>) -> Result<Power, Stop> {
        let seeds =
            [power.expand(&power.rows[0], meter)?, power.expand(&power.rows[self.root()], meter)?];
        // Three descents may run at once, each with all the smaller powers too.
        Ok(self.power(2 * power.levels, seeds, meter.budget().memory_limit() / 6))
    }
}

/// σ to the power `levels`.
pub(crate) struct Power {
    pub levels: u64,
    /// The bits in the length of the longest image.
    pub length_bits: u64,
    /// The counts of the letters in each image.
    rows: Vec<Vector>,
    /// Those rows and their transpose, which keep their transforms, if the budget has room.
    matrices: Option<[Matrix; 2]>,
}

impl Power {
    fn times(
        &self,
        matrix: &Matrix,
        vector: &[BigUint],
        meter: &mut Meter<'_>,
    ) -> Result<Vector, Stop> {
        meter.tick(self.length_bits as usize * vector.len())?;
        Ok(matrix.times_unsigned(&Matrix::new(1, vector.iter().cloned())))
    }

    /// From the weights of the letters, those of their images.
    pub(crate) fn lift(&self, weights: &[BigUint], meter: &mut Meter<'_>) -> Result<Vector, Stop> {
        match &self.matrices {
            Some([rows, _]) => self.times(rows, weights, meter),
            None => self.rows.iter().map(|row| dot(row, weights, meter)).collect(),
        }
    }

    /// From the counts of the letters in a word, those in its image.
    pub(crate) fn expand(&self, counts: &[BigUint], meter: &mut Meter<'_>) -> Result<Vector, Stop> {
        let column = |j: usize| self.rows.iter().map(move |row| &row[j]);
        match &self.matrices {
            Some([_, columns]) => self.times(columns, counts, meter),
            None => (0..self.rows.len()).map(|j| dot(column(j), counts, meter)).collect(),
        }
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
