//! The minimum b-excludant.

use remoteness_core::piles::natural;
use remoteness_core::{BigUint, InvalidInput, Natural};

/// The minimum b-excludant (Gurvich 2012): b more than the first member of the set that no other
/// follows within b, and 0 for the empty set.
///
/// For a set that holds 0, `mex_b(1, set)` is the usual mex. The P-positions of WYT(a, b) satisfy
/// x_m = mex_b{x_0, y_0, ..., x_(m−1), y_(m−1)}. It takes the time of sorting the set.
///
/// ```
/// assert_eq!(wythoff::mex_b(3, [0, 3, 5, 9])?, 8u8.into());
/// # Ok::<(), wythoff::InvalidInput>(())
/// ```
///
/// # Errors
///
/// If b is 0, or a member is negative.
pub fn mex_b(b: u64, set: impl IntoIterator<Item = impl Natural>) -> Result<BigUint, InvalidInput> {
    if b == 0 {
        return Err(InvalidInput::new("b is 0, but it must be at least 1"));
    }
    let members = set.into_iter().map(|member| natural(member, "a member of the set"));
    let mut members = members.collect::<Result<Vec<_>, _>>()?;
    members.sort_unstable();
    let before_gap = members.windows(2).find(|pair| &pair[0] + b < pair[1]).map(|pair| &pair[0]);
    Ok(before_gap.or(members.last()).map_or(BigUint::ZERO, |member| member + b))
}
