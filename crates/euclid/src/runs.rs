//! Remoteness from the runs of the subtractive Euclidean algorithm.
//!
//! Every play follows the same chain of subtractions, which falls into *runs* on one pile. The
//! players only choose how far along the current run to go. Let r be the remoteness at a run's
//! end. A run of one step is forced: r + 1. On a longer run the mover goes to the end if r is even,
//! r + 1, and otherwise stops one step short and forces the opponent there, r + 2.

use remoteness_core::BigUint;

use crate::first_runs::FirstRuns;

/// The moves that a run adds to a remoteness of the given parity.
pub(crate) fn moves_added(long: bool, odd: bool) -> u64 {
    1 + u64::from(long & odd)
}

/// Sums up subtractions as they come, first to last, and stores at most the first few.
#[derive(Default)]
pub(crate) struct Runs {
    /// What the finished runs add to an even remoteness, and to an odd one.
    added: [u64; 2],
    /// The run in hand: its pile, and whether it has more than one step.
    current: Option<(usize, bool)>,
    /// All steps so far are the sum of these two.
    small_steps: u128,
    large_steps: BigUint,
    /// Present if the caller wants a value that depends only on the first runs. The work then stops
    /// early.
    first: Option<FirstRuns>,
}

impl Runs {
    pub(crate) fn keeping_first() -> Self {
        Self { first: Some(FirstRuns::default()), ..Self::default() }
    }

    pub(crate) fn into_first(self) -> FirstRuns {
        self.first.unwrap_or_default()
    }

    /// Makes the last run a step longer, from equal piles to an empty one.
    pub(crate) fn push_one_more(&mut self) {
        self.push(self.current.map_or(0, |(pile, _)| pile), 1);
    }

    /// Records `steps` ≥ 1 subtractions from `pile`.
    #[inline]
    pub(crate) fn push(&mut self, pile: usize, steps: u64) {
        self.small_steps += u128::from(steps);
        if self.first.is_some() {
            self.extend_first(pile, &steps.into());
        }
        self.extend(pile, steps > 1);
    }

    pub(crate) fn push_big(&mut self, pile: usize, steps: &BigUint) {
        self.large_steps += steps;
        self.extend_first(pile, steps);
        self.extend(pile, *steps > BigUint::ONE);
    }

    #[inline(never)]
    fn extend_first(&mut self, pile: usize, steps: &BigUint) {
        let Some(first) = self.first.as_mut().filter(|first| !first.has_enough()) else { return };
        if self.current.is_some_and(|(current, _)| current != pile) {
            first.end_run();
        }
        first.current += steps;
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
        self.first.as_ref().is_some_and(FirstRuns::has_enough)
    }

    /// The length of optimal play through all the runs, if an odd or an even number of moves follows.
    pub(crate) fn moves_before(&self, odd: bool) -> u64 {
        self.with_current()[usize::from(odd)]
    }

    /// The number of subtractions, which is the height of the first position.
    pub(crate) fn steps(self) -> BigUint {
        self.large_steps + self.small_steps
    }
}
