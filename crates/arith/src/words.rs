//! Numbers from their 64-bit words.

use num_bigint::BigUint;

/// The number with these little-endian words.
pub fn from_words(words: &[u64]) -> BigUint {
    if cfg!(target_endian = "little") {
        return BigUint::from_slice(bytemuck::cast_slice(words));
    }
    BigUint::new(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
}
