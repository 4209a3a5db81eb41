//! Which instructions this processor has, and loops that the compiler vectorises for them.

use std::sync::LazyLock;

/// Instructions that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vectors(pub(super) Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Level {
    Plain,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Vectors {
    /// Every choice on this processor, from none to the widest.
    pub fn all() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let wider = {
            let avx2 = cfg!(not(remoteness_portable))
                && is_x86_feature_detected!("avx2")
                && is_x86_feature_detected!("fma")
                && is_x86_feature_detected!("bmi1")
                && is_x86_feature_detected!("bmi2")
                && is_x86_feature_detected!("popcnt");
            let avx512 = cfg!(not(remoteness_no_avx512))
                && avx2
                && is_x86_feature_detected!("avx512f")
                && is_x86_feature_detected!("avx512bw")
                && is_x86_feature_detected!("avx512dq")
                && is_x86_feature_detected!("avx512vl");
            [avx2.then_some(Level::Avx2), avx512.then_some(Level::Avx512)]
        };
        #[cfg(not(target_arch = "x86_64"))]
        let wider = [None];
        [Level::Plain].into_iter().chain(wider.into_iter().flatten()).map(Self)
    }

    /// The widest choice.
    #[inline]
    pub fn widest() -> Self {
        static WIDEST: LazyLock<Vectors> =
            LazyLock::new(|| Vectors::all().last().unwrap_or(Vectors(Level::Plain)));
        *WIDEST
    }

    /// Runs `work`, compiled for these instructions.
    ///
    /// Only what is inlined into `work` gains, so the closure and its loops are `#[inline(always)]`.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        match self.0 {
            Level::Plain => work(),
            // SAFETY: only `all` makes this level, after it has found every feature of the function.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { with_avx2(work) },
            // SAFETY: likewise.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { with_avx512(work) },
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi1,bmi2,popcnt")]
fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi1,bmi2,popcnt,avx512f,avx512bw,avx512dq,avx512vl")]
fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Runs `work`, compiled for the widest vectors that this processor has.
#[inline(always)]
pub fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    Vectors::widest().run(work)
}

/// As [`vectorised`], for work in vectors of 256 bits. It is not compiled a further time for wider ones.
#[inline(always)]
#[allow(unsafe_code)]
pub fn vectorised_256<T>(work: impl FnOnce() -> T) -> T {
    match Vectors::widest().0 {
        Level::Plain => work(),
        // SAFETY: only `all` makes these levels, and both have every feature of the function.
        #[cfg(target_arch = "x86_64")]
        Level::Avx2 | Level::Avx512 => unsafe { with_avx2(work) },
    }
}
