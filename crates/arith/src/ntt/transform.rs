//! The forward and the inverse transform, two levels in each pass.
//!
//! The values come out in an order of their own, which only the inverse transform needs to know. The
//! comments bound each value in multiples of p, by the rules of [`field`](super::field).

use super::field::Field;
use super::roots::Roots;
use crate::vector::doubles::{Lanes, Quad, Simd};

/// A block of this many quads, a power of 4, gets all its passes while it is in the fastest cache.
const CACHED_QUADS: usize = 256;

/// Two levels of the transform on four values, or their inverse.
trait Butterflies {
    fn apply<S: Simd>(
        field: Field<S>,
        values: [S::Lanes; 4],
        roots: [S::Lanes; 3],
    ) -> [S::Lanes; 4];
}

struct Forward;
struct Inverse;

impl Butterflies for Forward {
    /// Values within 2.2 stay within 2.2.
    #[inline(always)]
    fn apply<S: Simd>(
        field: Field<S>,
        [a, b, c, d]: [S::Lanes; 4],
        [w, even, odd]: [S::Lanes; 3],
    ) -> [S::Lanes; 4] {
        // a is within 0.5, and c and d within 0.5 + 2.2/8 < 0.78.
        let (a, c, d) = (field.reduce(a), field.times(c, w), field.times(d, w));
        // The factors are within 2.98, so these are within 0.5 + 2.98/8 < 0.88.
        let (first, second) = (field.times(b + d, even), field.times(b - d, odd));
        // 0.5 + 0.78 + 0.88 < 2.2.
        [a + c + first, a + c - first, a - c + second, a - c - second]
    }
}

impl Butterflies for Inverse {
    /// Values within 1 stay within 1. They come back multiplied by 4.
    #[inline(always)]
    fn apply<S: Simd>(
        field: Field<S>,
        [a, b, c, d]: [S::Lanes; 4],
        [w, even, odd]: [S::Lanes; 3],
    ) -> [S::Lanes; 4] {
        // Both are within 0.5 + 2/8.
        let (first, second) = (field.times(a - b, even), field.times(c - d, odd));
        // The largest factor is within 4, so its product is within 0.5 + 4/8.
        let (low, high) = (a + b, c + d);
        [
            field.reduce(low + high),
            field.reduce(first + second),
            field.times(low - high, w),
            field.times(first - second, w),
        ]
    }
}

/// Applies the butterflies to each block of `size` quads. The first is block `first` of its level.
#[inline(always)]
fn pass<B: Butterflies, S: Simd>(
    field: Field<S>,
    quads: &mut [Quad],
    size: usize,
    first: usize,
    roots: &[Roots],
) {
    let simd = field.simd;
    for (block, j) in quads.chunks_exact_mut(size).zip(first..) {
        let [w, even, odd] = &roots[j / 4];
        let roots = [simd.splat(w.0[j % 4]), simd.splat(even.0[j % 4]), simd.splat(odd.0[j % 4])];
        let (low, high) = block.split_at_mut(size / 2);
        let ((a, b), (c, d)) = (low.split_at_mut(size / 4), high.split_at_mut(size / 4));
        for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
            let values = [simd.load(*a), simd.load(*b), simd.load(*c), simd.load(*d)];
            let values = B::apply(field, values, roots);
            [*a, *b, *c, *d] = store(values);
        }
    }
}

#[inline(always)]
fn load<S: Simd>(simd: S, [a, b, c, d]: [Quad; 4]) -> [S::Lanes; 4] {
    [simd.load(a), simd.load(b), simd.load(c), simd.load(d)]
}

#[inline(always)]
fn load_roots<S: Simd>(simd: S, &[w, even, odd]: &Roots) -> [S::Lanes; 3] {
    [simd.load(w), simd.load(even), simd.load(odd)]
}

#[inline(always)]
fn store<L: Lanes>([a, b, c, d]: [L; 4]) -> [Quad; 4] {
    [a.store(), b.store(), c.store(), d.store()]
}

/// The size of the blocks with which the passes begin. If the levels are odd in number, the first one,
/// whose root is 1, is done by itself.
fn top_size(quads: usize) -> usize {
    1 << (quads.ilog2() & !1)
}

/// That level, if there is one. It doubles the bound, and is its own inverse but for a factor of 2.
#[inline(always)]
fn odd_level<S: Simd>(simd: S, quads: &mut [Quad]) {
    let (low, high) = quads.split_at_mut(top_size(quads.len()));
    for (low, high) in low.iter_mut().zip(high) {
        let (a, b) = (simd.load(*low), simd.load(*high));
        (*low, *high) = ((a + b).store(), (a - b).store());
    }
}

/// Transforms values within 1.1 into values within 2.2.
#[inline(always)]
pub(super) fn forward<S: Simd>(field: Field<S>, quads: &mut [Quad], roots: &[Roots]) {
    let (simd, top) = (field.simd, top_size(quads.len()));
    odd_level(simd, quads);
    let chunk = top.min(CACHED_QUADS);
    for start in (0..quads.len()).step_by(chunk) {
        // Depth first: a larger block is split just before the first of its chunks is needed.
        let mut size = top;
        while size >= 4 {
            if start.is_multiple_of(size) {
                let block = &mut quads[start..][..size.max(chunk)];
                pass::<Forward, S>(field, block, size, start / size, roots);
            }
            size /= 4;
        }
        // Each quad is now a block. Transposed, four of them take their last two levels side by side.
        for (square, roots) in
            quads[start..][..chunk].as_chunks_mut().0.iter_mut().zip(&roots[start / 4..])
        {
            let values = Lanes::transposed(load(simd, *square));
            *square = store(Forward::apply(field, values, load_roots(simd, roots)));
        }
    }
}

/// Undoes [`forward`], but for a factor of the length. It takes values within 1, and leaves them within 2.
#[inline(always)]
pub(super) fn inverse<S: Simd>(field: Field<S>, quads: &mut [Quad], roots: &[Roots]) {
    let (simd, top) = (field.simd, top_size(quads.len()));
    let chunk = top.min(CACHED_QUADS);
    for end in (chunk..=quads.len()).step_by(chunk) {
        let start = end - chunk;
        for (square, roots) in
            quads[start..end].as_chunks_mut().0.iter_mut().zip(&roots[start / 4..])
        {
            let values = Inverse::apply(field, load(simd, *square), load_roots(simd, roots));
            *square = store(Lanes::transposed(values));
        }
        // A larger block is joined just after the last of its chunks is done.
        let mut size = 4;
        while size <= top && end.is_multiple_of(size) {
            let start = end - size.max(chunk);
            pass::<Inverse, S>(field, &mut quads[start..end], size, start / size, roots);
            size *= 4;
        }
    }
    odd_level(simd, quads);
}
