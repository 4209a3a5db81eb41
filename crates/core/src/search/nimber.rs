//! The facts that a search stores about Sprague-Grundy values.

/// What is proved of a Sprague-Grundy value, in one word: the value itself if the top bit is set,
/// and otherwise a bit for each small value that is ruled out.
#[derive(Clone, Copy, Default)]
pub(super) struct Nimber(pub u64);

impl Nimber {
    const EXACT: u64 = 1 << 63;

    pub(super) fn exactly(value: u32) -> Self {
        Self(Self::EXACT | u64::from(value))
    }

    #[inline]
    pub(super) fn value(self) -> Option<u32> {
        (self.0 >= Self::EXACT).then_some(self.0 as u32)
    }

    #[inline]
    pub(super) fn bit(value: u32) -> u64 {
        1u32.unbounded_shl(value).into()
    }

    /// Whether it is known if the value is `asked`.
    #[inline]
    pub(super) fn answers(self, asked: u32) -> bool {
        self.0 & (Self::EXACT | Self::bit(asked)) != 0
    }

    pub(super) fn merge(one: u64, other: u64) -> u64 {
        if (one | other) >= Self::EXACT { one.max(other) } else { one | other }
    }
}

/// Asking whether the value is `ANY` computes it in full, since no position has this value.
pub(super) const ANY: u32 = u32::MAX;
