//! Sets of vector instructions as values, for code that names its vectors.

/// A set of vector instructions. Holding one shows that the processor has them.
pub trait Instructions: Copy {
    /// Runs `work`, compiled for these instructions. Only what is inlined into it gains.
    fn run<T>(self, work: impl FnOnce() -> T) -> T;
}

/// The instructions that every processor of the target has.
#[derive(Clone, Copy, Debug)]
pub struct Portable;

#[cfg(not(target_arch = "x86_64"))]
impl Portable {
    /// As [`Widest`], it is always there.
    pub fn detect() -> Option<Self> {
        Some(Self)
    }
}

impl Instructions for Portable {
    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
}

/// The widest that a processor of the target may have.
#[cfg(target_arch = "x86_64")]
pub use super::avx2::Avx2 as Widest;
#[cfg(not(target_arch = "x86_64"))]
pub use Portable as Widest;

/// Evaluates an expression with the widest [`Instructions`] that this processor has. Without `|simd|`, the
/// expression names no vectors, and the compiler vectorises its loops.
#[doc(hidden)]
#[macro_export]
macro_rules! with_simd {
    (|$simd:ident| $work:expr) => {{
        use $crate::vector::instructions::{Instructions, Portable, Widest};
        match Widest::detect() {
            Some($simd) => $simd.run(
                #[inline(always)]
                || $work,
            ),
            None => {
                let $simd = Portable;
                $work
            }
        }
    }};
    ($work:expr) => {
        $crate::with_simd!(|_simd| $work)
    };
}
