use std::array::from_fn;

use super::{Block, LANES, Simd, Vector};
use crate::vector::instructions::{Portable, Widest};

/// Integers of any size, or so small that ties are frequent.
fn block(rng: &mut fastrand::Rng) -> [i16; LANES] {
    let shift = rng.choice([0, 13]).unwrap();
    from_fn(|_| rng.i16(..) >> shift)
}

fn check_lanes(simd: impl Simd) {
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..1000 {
        let [a, b, c] = [(); 3].map(|()| block(rng));
        let [x, y, z] = [a, b, c].map(|lanes| simd.load(Block(lanes)));
        let sum = from_fn(|i| a[i].wrapping_add(b[i].wrapping_mul(c[i])).wrapping_sub(7));
        assert_eq!((x + y * z - simd.splat(7)).store().0, sum);
        assert_eq!((x >> 3 & y << 2).store().0, from_fn(|i| a[i] >> 3 & b[i] << 2));
        assert_eq!(x.min(y).max(z).store().0, from_fn(|i| a[i].min(b[i]).max(c[i])));
        assert_eq!(x.abs().store().0, a.map(i16::wrapping_abs));
        assert_eq!(x.if_above(y, z).store().0, from_fn(|i| i16::from(a[i] > b[i]) * c[i]));

        let shares = b.map(|b| b.max(0));
        let scaled =
            from_fn(|i| ((i32::from(a[i]) * i32::from(shares[i]) + (1 << 14)) >> 15) as i16);
        assert_eq!(x.scaled(simd.load(Block(shares))).store().0, scaled);
        let greatest = shares.iter().position(|share| Some(share) == shares.iter().max());
        assert_eq!(Some(simd.load(Block(shares)).position_of_greatest()), greatest);

        let dot = (0..LANES).map(|i| i32::from(a[i]) * i32::from(b[i])).fold(0, i32::wrapping_add);
        let once = simd.plus_dot(simd.no_total(), x, y);
        assert_eq!(simd.totals(once, simd.plus_dot(once, y, x)), [dot, dot.wrapping_mul(2)]);
        assert_eq!(x.sum().store().0, [a.into_iter().fold(0, i16::wrapping_add); LANES]);
        assert_eq!(x.first(), a[0]);
        assert_eq!(x.if_equal(y, z).store().0, from_fn(|i| i16::from(a[i] == b[i]) * c[i]));
        assert_eq!(x.lanes_above(y), (0..LANES).filter(|&i| a[i] > b[i]).map(|i| 1 << i).sum());
        let bits = rng.u16(..);
        assert_eq!(simd.if_bits(bits, x).store().0, from_fn(|i| (bits >> i & 1) as i16 * a[i]));
    }
}

fn check_tiles(simd: impl Simd) {
    let rng = &mut fastrand::Rng::with_seed(2);
    for _ in 0..1000 {
        let (mut sums, mut expected) = (simd.no_bytes(), [0; LANES]);
        for _ in 0..3 {
            let (rows, factors) = (from_fn(|_| rng.i16(..)), block(rng));
            let columns =
                from_fn(|j| (0..LANES).fold(0, |column, i| column | (rows[i] >> j & 1) << i));
            assert_eq!(simd.transposed(simd.load(Block(rows))).store().0, columns);
            let (tile, vector) = (simd.load(Block(rows)).tile(), simd.load(Block(factors)));
            sums = simd.plus_tile(sums, &tile, simd.subsets(vector));
            for (sum, row) in expected.iter_mut().zip(rows) {
                *sum += (0..LANES)
                    .map(|i| i32::from(row >> i & 1) * i32::from(factors[i]))
                    .sum::<i32>();
            }
        }
        let least = rng.i16(-255..=0);
        let widened = expected.map(|sum| (sum - i32::from(least)).rem_euclid(256) as i16 + least);
        assert_eq!(simd.widen(sums, simd.splat(least)).store().0, widened);
    }
}

#[test]
fn each_set_of_instructions_works_lane_by_lane() {
    check_lanes(Portable);
    Widest::detect().into_iter().for_each(check_lanes);
}

#[test]
fn each_set_of_instructions_multiplies_tiles() {
    check_tiles(Portable);
    Widest::detect().into_iter().for_each(check_tiles);
}
