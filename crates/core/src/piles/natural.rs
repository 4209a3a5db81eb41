//! Plain integers as arguments.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::InvalidInput;

/// An integer argument: any primitive integer or a [`BigUint`], by value or by reference.
///
/// A function that is given a negative one returns an error. The trait is sealed.
pub trait Natural: sealed::Convert {}

impl<T: sealed::Convert> Natural for T {}

mod sealed {
    use super::BigUint;

    pub trait Convert {
        /// The number, or the negative value that it had.
        fn convert(self) -> Result<BigUint, i128>;
    }

    impl Convert for BigUint {
        fn convert(self) -> Result<BigUint, i128> {
            Ok(self)
        }
    }

    impl<T: Convert + Clone> Convert for &T {
        fn convert(self) -> Result<BigUint, i128> {
            self.clone().convert()
        }
    }

    macro_rules! convert_primitives {
        ($($int:ty)*) => {$(
            impl Convert for $int {
                #[inline]
                fn convert(self) -> Result<BigUint, i128> {
                    num_bigint::ToBigUint::to_biguint(&self).ok_or(self as i128)
                }
            }
        )*};
    }
    convert_primitives!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
}

/// Converts an argument. `name` says what it is, should it be negative.
///
/// # Errors
///
/// If it is negative.
#[inline]
pub fn natural(value: impl Natural, name: impl std::fmt::Display) -> Result<BigUint, InvalidInput> {
    value.convert().map_err(|negative| {
        InvalidInput::new(format!("{name} is {negative}, but it cannot be negative"))
    })
}

/// The number, or `u128::MAX` if it is larger.
pub fn saturate(number: &BigUint) -> u128 {
    number.to_u128().unwrap_or(u128::MAX)
}
