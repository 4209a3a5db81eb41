//! Sprague-Grundy values beside a small pile, at any size, for b = 1.
//!
//! Along a strip of positions with x ≤ `width`, the values repeat but for a rise: from some y on,
//! G(x, y + p) = G(x, y) + p. The values up to y = L prove that if two things hold.
//!
//! 1. It is so in the last `width` + a values of each column x. No diagonal move goes back further.
//! 2. The values of each column up to L are those up to L − p, raised by p, and the numbers below p.
//!
//! For then the options of (x, L + 1) have the values of those of (x, L + 1 − p), raised by p, and the
//! numbers below p. So its mex is higher by p, and both conditions hold again for L + 1.

use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Stop};

/// The values of a strip: `rows[y * (width + 1) + x]`.
pub(crate) struct Strip {
    width: usize,
    rows: Vec<u32>,
    period: usize,
    /// The most by which a value differs from its y.
    pub drift: usize,
}

impl Strip {
    /// The strip with these first values, if they prove a period.
    pub(crate) fn prove(
        width: usize,
        a: usize,
        rows: Vec<u32>,
        meter: &mut Meter,
    ) -> Attempt<Self> {
        let mut strip = Self { width, rows, period: 0, drift: 0 };
        let (length, reach) = (strip.length(), width + a);
        for period in 1..length.saturating_sub(reach) / 2 {
            let last = (length + 1 - reach) * (width + 1);
            let pairs = strip.rows[last..].iter().zip(&strip.rows[last - period * (width + 1)..]);
            let repeating = pairs
                .take_while(|&(&later, &earlier)| later as usize == earlier as usize + period)
                .count();
            meter.tick(8 + repeating)?;
            if repeating == reach * (width + 1) && strip.columns_repeat(period, meter)? {
                let drift =
                    |(index, &value): (usize, &u32)| (index / (width + 1)).abs_diff(value as usize);
                (strip.period, strip.drift) =
                    (period, strip.rows.iter().enumerate().map(drift).max().unwrap_or(0));
                return Ok(Some(strip));
            }
        }
        Ok(None)
    }

    /// The second condition. A column has no value twice, so both sides have L + 1 numbers, and it is
    /// enough that one lies in the other.
    fn columns_repeat(&self, period: usize, meter: &mut Meter) -> Result<bool, Stop> {
        let length = self.length();
        for x in 0..=self.width {
            meter.tick(8 * length)?;
            // No value passes x + y.
            let mut is_there = vec![false; self.width + length + 1];
            (0..=length).for_each(|y| is_there[self.stored(x, y)] = true);
            let raised = (0..=length - period).map(|y| self.stored(x, y) + period);
            if !(0..period).chain(raised).all(|value| is_there[value]) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The last y that is stored.
    fn length(&self) -> usize {
        self.rows.len() / (self.width + 1) - 1
    }

    fn stored(&self, x: usize, y: usize) -> usize {
        self.rows[y * (self.width + 1) + x] as usize
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.rows[..])
    }

    /// G(x, y), for an x within the width.
    pub(crate) fn grundy(&self, x: usize, y: &BigUint) -> BigUint {
        let first = self.length() + 1 - self.period;
        if saturate(y) < first as u128 {
            return self.stored(x, saturate(y) as usize).into();
        }
        let alike = first + saturate(&((y - first) % self.period)) as usize;
        y + self.stored(x, alike) - alike
    }
}
