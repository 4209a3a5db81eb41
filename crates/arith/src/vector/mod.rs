//! Run-time choice of vector instructions. All the `unsafe` of the workspace is in this module.
//!
//! Most loops are left to the compiler, and [`vectorised`] compiles them for each set of instructions. The others
//! name their vectors. For those there is a module for each kind of lane, whose trait `Simd` says what the
//! instructions must do: doubles for the transforms, and floats and shorts for Moore's search.
//!
//! `--cfg remoteness_no_avx512` leaves AVX-512 out, and `--cfg remoteness_portable` AVX2 as well.

#[cfg(target_arch = "x86_64")]
pub(crate) mod avx2;
pub(crate) mod doubles;
#[doc(hidden)]
pub mod floats;
#[doc(hidden)]
pub mod instructions;
mod level;
#[doc(hidden)]
pub mod shorts;

pub use self::level::{Vectors, vectorised, vectorised_256};

/// Starts to fetch an item into the cache, so that several misses overlap.
#[inline(always)]
#[allow(unsafe_code)]
pub fn prefetch<T>(item: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE, and a prefetch changes nothing but the cache.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(item).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = item;
}
