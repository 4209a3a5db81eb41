//! Remoteness from the runs of the subtractive Euclidean algorithm.
//!
//! Every play follows the same chain of subtractions, which falls into *runs* on one pile. The
//! players only choose how far along the current run to go. Let r be the remoteness at a run's
//! end. A run of one step is forced: r + 1. On a longer run the mover goes to the end if r is even,
//! r + 1, and otherwise stops one step short and forces the opponent there, r + 2.

use remoteness_core::BigUint;

/// The moves that a run adds to a remoteness of the given parity.
pub(crate) fn moves_added(long: bool, odd: bool) -> u64 {
    1 + u64::from(long & odd)
}

/// Sums up subtractions as they come, first to last, and stores none.
#[derive(Default)]
pub(crate) struct Runs {
    /// What the finished runs add to an even remoteness, and to an odd one.
    added: [u64; 2],
    /// The run in hand: its pile, and whether it has more than one step.
    current: Option<(usize, bool)>,
    /// All steps so far are the sum of these two.
    small_steps: u128,
    large_steps: BigUint,
}

impl Runs {
    /// Records `steps` ≥ 1 subtractions from `pile`.
    #[inline]
    pub(crate) fn push(&mut self, pile: usize, steps: u64) {
        self.small_steps += u128::from(steps);
        self.extend(pile, steps > 1);
    }

    pub(crate) fn push_big(&mut self, pile: usize, steps: &BigUint) {
        self.large_steps += steps;
        self.extend(pile, *steps > BigUint::ONE);
    }

    #[inline]
    fn extend(&mut self, pile: usize, long: bool) {
        let continued = self.current.is_some_and(|(current, _)| current == pile);
        if !continued {
            self.added = self.with_current();
        }
        self.current = Some((pile, long | continued));
    }

    #[inline]
    fn with_current(&self) -> [u64; 2] {
        let Some((_, long)) = self.current else { return self.added };
        [false, true].map(|odd| {
            let moves = moves_added(long, odd);
            moves + self.added[((moves + u64::from(odd)) % 2) as usize]
        })
    }

    pub(crate) fn has_enough(&self) -> bool {
        false
    }

    /// The remoteness of the first position, once the subtractions have reached the end.
    pub(crate) fn remoteness(&self) -> u64 {
        self.with_current()[0]
    }

    /// The number of subtractions, which is the height of the first position.
    pub(crate) fn steps(self) -> BigUint {
        self.large_steps + self.small_steps
    }
}
