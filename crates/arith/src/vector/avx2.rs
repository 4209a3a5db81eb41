//! What the vectors of AVX2 have in common, whatever their lanes hold.

use super::instructions::Instructions;
use super::level::{Level, Vectors};

/// AVX2 and its fused multiply-adds.
#[derive(Clone, Copy, Debug)]
pub struct Avx2(());

impl Avx2 {
    /// The instructions, if this processor has them.
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        (Vectors::widest().0 != Level::Plain).then_some(Self(()))
    }
}

impl Instructions for Avx2 {
    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        Vectors(Level::Avx2).run(work)
    }
}

/// Gives the `Register` that is in scope an operator for each intrinsic.
macro_rules! operators {
    ($($operator:ident::$method:ident = $intrinsic:ident),*) => {$(
        impl $operator for Register {
            type Output = Self;

            methods!($method(other) = $intrinsic);
        }
    )*};
}

/// Writes methods of a `Register` that are one intrinsic each, on it and on further registers.
macro_rules! methods {
    ($($method:ident($($argument:ident),*) = $intrinsic:ident),*) => {$(
        #[inline(always)]
        fn $method(self, $($argument: Self),*) -> Self {
            // SAFETY: a register exists, so the processor has AVX2 and FMA.
            Self(unsafe { $intrinsic(self.0, $($argument.0),*) })
        }
    )*};
}

pub(super) use {methods, operators};
