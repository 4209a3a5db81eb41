use std::array::from_fn;

use super::{Block, LANES, Simd, Vector};
use crate::vector::instructions::{Portable, Widest};

/// Small whole numbers, so that no sum or product is rounded, and ties are frequent.
fn block(rng: &mut fastrand::Rng) -> [f32; LANES] {
    from_fn(|_| f32::from(rng.i8(-4..=4)))
}

fn check(simd: impl Simd) {
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..1000 {
        let [a, b, c] = [(); 3].map(|()| block(rng));
        let [x, y, z] = [a, b, c].map(|lanes| simd.load(Block(lanes)));
        assert_eq!((x + y * z - x).store().0, from_fn(|i| b[i] * c[i]));
        assert_eq!((x / simd.splat(4.0)).store().0, a.map(|a| a / 4.0));
        assert_eq!(x.plus_product(y, z).store().0, from_fn(|i| a[i] + b[i] * c[i]));
        assert_eq!(x.max(y).store().0, from_fn(|i| a[i].max(b[i])));
        assert_eq!(x.abs().store().0, a.map(f32::abs));
        assert_eq!(x.if_above(y, z).store().0, from_fn(|i| f32::from(a[i] > b[i]) * c[i]));
        assert_eq!(
            x.lanes_above(y),
            (0..LANES).filter(|&i| a[i] > b[i]).map(|i| 1 << i).sum::<u8>()
        );
        assert_eq!(x.greatest().store().0, [a.into_iter().fold(-4.0, f32::max); LANES]);
        assert_eq!(x.sum(), a.iter().sum::<f32>());
        let (words, bit) = (from_fn(|_| rng.u32(..)), rng.usize(..32));
        assert_eq!(
            simd.if_bit(words, bit, x).store().0,
            from_fn(|i| (words[i] >> bit & 1) as f32 * a[i])
        );
        let bits = rng.u32(..);
        for (index, byte) in bits.to_le_bytes().into_iter().enumerate() {
            let expected = from_fn(|i| f32::from(byte >> i & 1) * a[i]);
            assert_eq!(simd.if_bits(bits, index, x).store().0, expected);
        }
    }
}

#[test]
fn each_set_of_instructions_works_lane_by_lane() {
    check(Portable);
    Widest::detect().into_iter().for_each(check);
}
