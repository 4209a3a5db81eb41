//! Products of matrices of huge numbers. Each entry is transformed once, however often it is used.

use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::{BigInt, BigUint, Sign};

use crate::ntt::{self, MAX_TERMS, ORDERS, Residues};
use crate::threads::{both, each};
use crate::{from_words, mul, word_count};

/// From this many residues on, transforms are worth sharing among threads.
const PARALLEL_RESIDUES: usize = 1 << 15;

/// A matrix of integers, which keeps its transforms for the next product that it is the left of.
#[derive(Debug)]
pub struct Matrix {
    columns: usize,
    /// Row by row.
    entries: Vec<BigInt>,
    spectra: Mutex<Option<(Cut, Arc<Spectra>)>>,
}

/// How the entries of one factor are cut for the transforms.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Cut {
    order: u32,
    /// The words in a piece, and the pieces in an entry.
    piece: usize,
    pieces: usize,
}

/// A transform for each entry, piece and prime. That of a piece with no words is empty.
type Spectra = Vec<Residues>;

impl Matrix {
    /// The matrix with `columns` columns and these entries, row by row.
    pub fn new(columns: usize, entries: impl IntoIterator<Item = impl Into<BigInt>>) -> Self {
        let entries = entries.into_iter().map(Into::into).collect();
        Self { columns, entries, spectra: Mutex::default() }
    }

    /// The entries, row by row.
    pub fn entries(&self) -> &[BigInt] {
        &self.entries
    }

    fn rows(&self) -> usize {
        self.entries.len() / self.columns
    }

    /// The words in the longest entry.
    fn words(&self) -> usize {
        self.entries.iter().map(|entry| word_count(entry.magnitude())).max().unwrap_or(0)
    }

    /// The entries of the product, row by row.
    pub fn times(&self, right: &Self) -> Vec<BigInt> {
        self.by_transforms(right).unwrap_or_else(|| {
            let entry = |index: usize| {
                let term = |(one, other): (usize, usize)| {
                    let (x, y) = (&self.entries[one], &right.entries[other]);
                    BigInt::from_biguint(x.sign() * y.sign(), mul(x.magnitude(), y.magnitude()))
                };
                self.terms(right, index).map(term).sum()
            };
            let count = self.rows() * right.columns;
            each(count, count * self.words() * right.words() > 1 << 16, entry)
        })
    }

    /// The entries of a product that has no negative one.
    pub fn times_unsigned(&self, right: &Self) -> Vec<BigUint> {
        self.times(right).into_iter().map(|entry| entry.into_parts().1).collect()
    }

    /// The places of the factors in each term of an entry of the product.
    fn terms(&self, right: &Self, index: usize) -> impl Iterator<Item = (usize, usize)> {
        let (row, column, width) = (index / right.columns, index % right.columns, right.columns);
        (0..self.columns).map(move |inner| (row * self.columns + inner, inner * width + column))
    }

    /// The cheapest cuts of the two factors, or `None` if long multiplication is cheaper still.
    fn cuts(&self, right: &Self) -> Option<[Cut; 2]> {
        let words = [self.words(), right.words()];
        let (short, long) = (words[0].min(words[1]), words[0].max(words[1]));
        if short < crate::LEAST_TRANSFORMED_WORDS || short * self.columns > MAX_TERMS {
            return None;
        }
        let (outputs, kept) = (self.rows() * right.columns, self.kept());
        let cuts = |order: u32| {
            // Pieces are placed by the sum of their numbers, so two cut factors are cut alike.
            let piece = (1 << order) - short.min(1 << (order - 1));
            words.map(|words| {
                let pieces = words.div_ceil(piece);
                Cut { order, piece: if pieces == 1 { words } else { piece }, pieces }
            })
        };
        let cost = |[one, other]: &[Cut; 2]| {
            let left_transforms =
                if kept == Some(*one) { 0 } else { self.entries.len() * one.pieces };
            let forward = left_transforms + right.entries.len() * other.pieces;
            let inverse = outputs * (one.pieces + other.pieces - 1);
            let pointwise = outputs * self.columns * one.pieces * other.pieces;
            let order = one.order as usize;
            (forward * (order + 4) + inverse * (order + 16) + pointwise * 3) * ((1 << order) + 32)
        };
        let useful = ORDERS.filter(|order| 1 << (order - 1) < short + long);
        let best = useful.map(cuts).min_by_key(cost)?;
        // Karatsuba's method, fitted to the same unit.
        let plain = outputs * self.columns * long * (8 * short.isqrt()).min(short);
        (cost(&best) * ntt::fastest().relative_cost() < 4 * plain).then_some(best)
    }

    fn kept(&self) -> Option<Cut> {
        self.spectra.lock().ok()?.as_ref().map(|(cut, _)| *cut)
    }

    fn transformed(&self, cut: Cut) -> Spectra {
        let words: Vec<_> = self.entries.iter().map(|x| x.magnitude().to_u64_digits()).collect();
        let count = 3 * cut.pieces * words.len();
        each(count, count << cut.order >= PARALLEL_RESIDUES, |job| {
            let (entry, piece, prime) = (job / 3 / cut.pieces, job / 3 % cut.pieces, job % 3);
            let negative = self.entries[entry].sign() == Sign::Minus;
            let transform = |words| ntt::fastest().forward(words, negative, cut.order, prime);
            words[entry].chunks(cut.piece).nth(piece).map(transform).unwrap_or_default()
        })
    }

    pub(crate) fn by_transforms(&self, right: &Self) -> Option<Vec<BigInt>> {
        let [one, other] = self.cuts(right)?;
        // The lock is not held during the work: a waiting thread may be lent to another product.
        let slot = || self.spectra.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = slot().take_if(|(cut, _)| *cut == one);
        let is_square = one == other && self.entries == right.entries;
        let (left, spectra) = both(
            3 << one.order >= PARALLEL_RESIDUES,
            || kept.map_or_else(|| Arc::new(self.transformed(one)), |(_, spectra)| spectra),
            || (!is_square).then(|| right.transformed(other)),
        );
        *slot() = Some((one, left.clone()));
        let spectra = spectra.as_ref().unwrap_or(&left);

        let (blocks, outputs) = (one.pieces + other.pieces - 1, self.rows() * right.columns);
        let large = (3 * blocks * outputs) << one.order >= PARALLEL_RESIDUES;
        let residues = each(3 * blocks * outputs, large, |job| {
            let (index, block, prime) = (job / 3 / blocks, job / 3 % blocks, job % 3);
            let mut pairs = Vec::new();
            for (x, y) in self.terms(right, index) {
                for piece in block.saturating_sub(other.pieces - 1)..one.pieces.min(block + 1) {
                    let y = &spectra[3 * (y * other.pieces + block - piece) + prime];
                    pairs.push([&left[3 * (x * one.pieces + piece) + prime], y]);
                }
            }
            ntt::fastest().sum_of_products(&pairs, one.order, prime)
        });
        let (step, span) = (one.piece.max(other.piece), one.piece + other.piece);
        let entry = |index| recombine(&residues[3 * blocks * index..][..3 * blocks], step, span);
        Some(each(outputs, large, entry))
    }
}

/// The sum of blocks of `span` coefficients, which begin `step` words apart.
fn recombine(residues: &[Residues], step: usize, span: usize) -> BigInt {
    let mut words = vec![0; (residues.len() / 3 - 1) * step + span];
    // What is still to be added at the word where the last block ended.
    let mut owed = 0i128;
    for (block, by_prime) in residues.chunks(3).enumerate() {
        let words = &mut words[block * step..][..span];
        // The words from there on are untouched, so they can take it in two's complement.
        for word in words.iter_mut().skip(span - step).filter(|_| block > 0) {
            (*word, owed) = (owed as u64, owed >> 64);
        }
        owed += ntt::fastest().accumulate(words, [&by_prime[0], &by_prime[1], &by_prime[2]]);
    }
    words.extend([owed as u64, (owed >> 64) as u64]);
    if owed >= 0 {
        return from_words(&words).into();
    }
    words.iter_mut().for_each(|word| *word = !*word);
    -BigInt::from(from_words(&words) + 1u8)
}
