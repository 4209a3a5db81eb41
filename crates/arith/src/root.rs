//! The integer square root, by Zimmermann's *Karatsuba square root* (1999).

use num_bigint::BigUint;

use crate::{div_rem, mul};

/// ⌊√n⌋, in the time of a few products.
pub fn isqrt(n: &BigUint) -> BigUint {
    root_and_remainder(n).0
}

fn root_and_remainder(n: &BigUint) -> (BigUint, BigUint) {
    if let Ok(small) = u128::try_from(n) {
        let root = small.isqrt();
        return (root.into(), (small - root * root).into());
    }
    let quarter = (n.bits() - 1) / 4;
    let mask = (BigUint::ONE << quarter) - 1u8;
    let (upper, rest) = root_and_remainder(&(n >> (2 * quarter)));
    let (lower, rest) = div_rem(&((rest << quarter) + ((n >> quarter) & &mask)), &(&upper << 1u8));
    let square = mul(&lower, &lower);
    let mut root = (upper << quarter) + lower;
    let mut rest = (rest << quarter) + (n & mask);
    while rest < square {
        rest += (&root << 1u8) - 1u8;
        root -= 1u8;
    }
    (root, rest - square)
}
