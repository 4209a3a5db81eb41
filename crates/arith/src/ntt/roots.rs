//! The roots of unity that the transforms multiply by.
//!
//! Block j of any level holds a polynomial modulo x^2m − w_j². The next level splits it into block 2j,
//! modulo x^m − w_j, and block 2j + 1, modulo x^m + w_j. With w_0 = 1, that makes w_j the product of one
//! root for each bit of j: that of order 4 for the lowest bit, of order 8 for the next, and so on.

use std::sync::OnceLock;

use super::field::Field;
use super::primes::{self, MAX_ORDER, PRIMES, centred};
use crate::vector::doubles::{Lanes, Quad, Simd};

/// The roots for two levels of four neighbouring blocks: w_j, w_2j and w_(2j+1), each within p/2.
pub(super) type Roots = [Quad; 3];

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Forward,
    /// The inverse of each root.
    Inverse,
}

/// The roots of a transform of length 2^`order`. They are made once, and take 6 bytes for each residue.
#[inline(always)]
pub(super) fn roots<S: Simd>(
    simd: S,
    order: u32,
    prime: usize,
    direction: Direction,
) -> &'static [Roots] {
    type Table = [[OnceLock<Vec<Roots>>; 2]; 3];
    static TABLES: [Table; MAX_ORDER as usize + 1] =
        [const { [const { [const { OnceLock::new() }; 2] }; 3] }; _];
    // A longer table begins with each shorter one.
    let mut longer = TABLES[order as usize..].iter().map(|table| &table[prime][direction as usize]);
    let cell = &TABLES[order as usize][prime][direction as usize];
    longer.find_map(OnceLock::get).unwrap_or_else(|| {
        cell.get_or_init(|| {
            simd.run(
                #[inline(always)]
                || make(simd, order, PRIMES[prime], direction),
            )
        })
    })
}

#[inline(always)]
fn make<S: Simd>(simd: S, order: u32, p: u64, direction: Direction) -> Vec<Roots> {
    let first = match direction {
        Direction::Forward => primes::root_of_unity(p),
        Direction::Inverse => primes::inverse(primes::root_of_unity(p), p),
    };
    let of_bit = |bit: u32| primes::power(first, 1 << (MAX_ORDER - 2 - bit), p);
    let root = |j: u32| {
        let factors = (0..3).filter(|bit| j >> bit & 1 == 1).map(of_bit);
        centred(factors.fold(1, |product, factor| primes::times(product, factor, p)), p)
    };
    let (field, mut table) = (Field::new(simd, p), Vec::with_capacity(1 << (order - 4)));
    table.push([[0, 1, 2, 3], [0, 2, 4, 6], [1, 3, 5, 7]].map(|blocks| Quad(blocks.map(root))));
    // Each further bit of j doubles the table.
    for bit in 2..order - 2 {
        let factors = [bit, bit + 1, bit + 1].map(|bit| centred(of_bit(bit), p));
        for index in 0..table.len() {
            let mut roots = table[index];
            for (root, factor) in roots.iter_mut().zip(factors) {
                *root = field.reduce(field.times(simd.load(*root), simd.splat(factor))).store();
            }
            table.push(roots);
        }
    }
    table
}
