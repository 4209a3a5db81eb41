//! The least-squares problem behind the [branching penalties](super::penalties).
//!
//! Multiply each variable by its scale p, and make the equations orthonormal. If a pile's column then has the
//! squared length h (its leverage), its branching penalty is h / (p² (1 − h)).

use arith::vector::floats::{Simd, Vector};

use super::floats::{BLOCKS, Floats, GROUP, Group};
use crate::search::cover::{Cover, Line};

/// Its lists are kept so that no node allocates.
#[derive(Default)]
pub(super) struct LeastSquares {
    /// The piles that take part, their places in the relaxation, their scale, and their bits.
    piles: Vec<usize>,
    places: Vec<usize>,
    scales: Floats,
    lines: Vec<Line>,
    /// The orthonormal equations one after the other, and the squared lengths of their columns.
    equations: Vec<Group>,
    lengths: Floats,
    /// The equation in hand, and its overlap with each of those.
    equation: Floats,
    overlaps: Vec<f32>,
}

impl LeastSquares {
    pub(super) fn bytes(&self) -> usize {
        size_of::<Line>() * (self.lines.capacity() + self.equations.capacity())
            + 32 * self.piles.capacity()
    }

    /// Chooses the piles that take part, from at most `most` piles. Each comes with its place and its scale.
    #[inline(always)]
    pub(super) fn choose(&mut self, most: usize, piles: impl Iterator<Item = (usize, usize, f32)>) {
        self.piles.clear();
        self.places.clear();
        self.scales.zero(most);
        for (pile, place, scale) in piles {
            self.scales[self.piles.len()] = scale;
            self.piles.push(pile);
            self.places.push(place);
        }
        self.scales.resize(self.piles.len().max(1));
    }

    /// The place and the branching penalty of each of them, once the equations are [solved](Self::solve).
    pub(super) fn penalties(&self) -> impl Iterator<Item = (usize, f32)> {
        self.places.iter().enumerate().map(|(index, &place)| {
            let (length, scale) = (self.lengths[index].min(0.999), self.scales[index]);
            (place, length / (scale * scale * (1.0 - length)))
        })
    }

    /// Finds the `lengths` for these demands, each with the scale of its surplus.
    #[inline(always)]
    pub(super) fn solve(
        &mut self,
        simd: impl Simd,
        cover: &Cover,
        demands: impl Iterator<Item = (usize, f32)>,
    ) {
        let groups = self.scales.0.len();
        self.lines.resize(groups * cover.lines(), Line::default());
        for (piles, lines) in self.piles.chunks(GROUP).zip(self.lines.chunks_mut(cover.lines())) {
            cover.gather(piles, lines);
        }
        self.equations.clear();
        self.lengths.zero(groups * GROUP);

        // The first equation is that of the number of picks.
        self.equation.0.clone_from(&self.scales.0);
        self.add_equation(simd, 0.0);
        for (demand, scale) in demands {
            for (index, (group, scales)) in
                self.equation.0.iter_mut().zip(&self.scales.0).enumerate()
            {
                let line: &[[u32; 8]] =
                    self.lines[index * cover.lines() + demand / 32].as_chunks().0;
                for block in 0..BLOCKS {
                    group[block] =
                        simd.if_bit(line[block], demand % 32, simd.load(scales[block])).store();
                }
            }
            self.add_equation(simd, scale);
        }
    }

    /// Makes the equation in hand orthonormal to the others, by Gram and Schmidt's method. Its surplus is in
    /// no other equation, and so only adds to its length.
    #[inline(always)]
    fn add_equation(&mut self, simd: impl Simd, surplus_scale: f32) {
        let (equation, others) =
            (&mut self.equation.0, self.equations.chunks_exact(self.scales.0.len()));
        let least = surplus_scale * surplus_scale + 1e-4;
        let mut length = least + dot(simd, equation, equation);
        self.overlaps.resize(others.len(), 0.0);
        for (overlap, other) in self.overlaps.iter_mut().zip(others.clone()) {
            *overlap = -dot(simd, equation, other);
            length -= *overlap * *overlap;
        }
        let scale = simd.splat(length.max(least).sqrt().recip());
        for (index, (group, lengths)) in equation.iter_mut().zip(&mut self.lengths.0).enumerate() {
            let mut sums = [simd.splat(0.0); BLOCKS];
            for (other, &overlap) in others.clone().zip(&self.overlaps) {
                for (sum, &block) in sums.iter_mut().zip(&other[index]) {
                    *sum = sum.plus_product(simd.splat(overlap), simd.load(block));
                }
            }
            for block in 0..BLOCKS {
                let entries = (simd.load(group[block]) + sums[block]) * scale;
                group[block] = entries.store();
                lengths[block] = simd.load(lengths[block]).plus_product(entries, entries).store();
            }
        }
        self.equations.extend_from_slice(equation);
    }
}

#[inline(always)]
fn dot(simd: impl Simd, one: &[Group], other: &[Group]) -> f32 {
    let mut sums = [simd.splat(0.0); 2];
    for (one, other) in one.iter().zip(other) {
        for block in 0..BLOCKS {
            sums[block % 2] =
                sums[block % 2].plus_product(simd.load(one[block]), simd.load(other[block]));
        }
    }
    (sums[0] + sums[1]).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With three piles and two equations, the first pile's move leaves the others little choice.
    #[test]
    fn the_penalty_is_the_least_sum_of_squares() {
        let (mut cover, scales) = (Cover::new(vec![1], 2, Default::default()), [1.0, 0.5, 2.0]);
        (0..3).for_each(|pile| cover.push((pile < 2).then_some(0).into_iter(), 1));
        let mut least_squares = LeastSquares::default();
        least_squares.choose(3, (0..3).map(|pile| (pile, pile, scales[pile])));
        arith::with_simd!(|simd| least_squares.solve(simd, &cover, [(0, 1.5)].into_iter()));
        assert_eq!(least_squares.penalties().count(), 3);
        for (moved, branching_penalty) in least_squares.penalties() {
            let [one, other] = [(moved + 1) % 3, (moved + 2) % 3];
            let squares = |step: i16| {
                let mut changes = [1.0; 3];
                changes[one] = f32::from(step) / 1000.0;
                changes[other] = -1.0 - changes[one];
                let surplus = changes[0] + changes[1];
                let ratios =
                    [changes[one] / scales[one], changes[other] / scales[other], surplus / 1.5];
                ratios.iter().map(|ratio| ratio * ratio).sum::<f32>()
            };
            let least = (-2000..2000).map(squares).fold(f32::INFINITY, f32::min);
            assert!((branching_penalty / least - 1.0).abs() < 0.01, "{moved}: {least}");
        }
    }
}
