//! Positions and moves.

use arith::rem;
use num_traits::Zero;
use remoteness_core::internal::piles::{checked_pile, lowered_piles, piles_bytes, saturate};
use remoteness_core::internal::wording::{brief, ordinal};
use remoteness_core::{BigUint, Game, IllegalMove, InvalidInput, Natural, Size};

/// Two piles, neither empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    piles: [BigUint; 2],
}

impl Position {
    /// The position (x, y). Both must be at least 1.
    pub fn new(x: impl Natural, y: impl Natural) -> Result<Self, InvalidInput> {
        let piles = [checked_pile(x, 0)?, checked_pile(y, 1)?];
        match piles.iter().position(Zero::is_zero) {
            None => Ok(Self { piles }),
            Some(index) => Err(InvalidInput::new(format!(
                "the {} pile is 0, but Euclid's piles must be at least 1",
                ordinal(index)
            ))),
        }
    }

    /// The two piles, in the order given.
    pub fn piles(&self) -> &[BigUint] {
        &self.piles
    }

    /// The larger pile and the smaller.
    pub(crate) fn sorted(&self) -> (&BigUint, &BigUint) {
        let [x, y] = &self.piles;
        if x >= y { (x, y) } else { (y, x) }
    }

    /// This position with its larger pile replaced.
    pub(crate) fn with_larger(&self, pile: BigUint) -> Self {
        let [x, y] = &self.piles;
        Self { piles: if x >= y { [pile, y.clone()] } else { [x.clone(), pile] } }
    }

    /// The least that the larger pile can be left with. It is that pile itself at the end.
    pub(crate) fn least_left(&self) -> BigUint {
        let (larger, smaller) = self.sorted();
        let rest = rem(larger, smaller);
        if rest.is_zero() { smaller.clone() } else { rest }
    }

    pub(crate) fn check(&self, to: &Self) -> Result<(), IllegalMove> {
        let [index] = lowered_piles(&self.piles, &to.piles)?[..] else {
            return Err(IllegalMove::new("a move takes from the larger pile only"));
        };
        let (pile, other) = (&self.piles[index], &self.piles[1 - index]);
        if pile <= other {
            return Err(IllegalMove::new("a move takes from the larger pile only"));
        }
        let taken = pile - &to.piles[index];
        if !rem(&taken, other).is_zero() {
            let (taken, other) = (brief(&taken), brief(other));
            let reason = format!("that takes {taken}, not a multiple of the smaller pile, {other}");
            return Err(IllegalMove::new(reason));
        }
        Ok(())
    }
}

impl Game for Position {
    fn moves(&self) -> impl Iterator<Item = Self> {
        let (larger, smaller) = self.sorted();
        std::iter::successors(Some(self.least_left()), move |left| Some(left + smaller))
            .take_while(move |left| left < larger)
            .map(|left| self.with_larger(left))
    }

    fn is_terminal(&self) -> bool {
        self.piles[0] == self.piles[1]
    }

    /// A run of q subtractions has q positions and q(q + 1)/2 moves. This counts the first runs.
    fn size(&self) -> Size {
        let (mut positions, mut moves) = (1u128, 0u128);
        let mut position = self.clone();
        for _ in 0..(1 << 22) / self.sorted().0.bits().max(1 << 10) + 1 {
            let (larger, smaller) = position.sorted();
            let giant = larger.bits() - smaller.bits() > 128;
            let run = if giant { u128::MAX } else { saturate(&((larger - 1u8) / smaller)) };
            positions = positions.saturating_add(run);
            moves = moves.saturating_add(run.saturating_mul(run.saturating_add(1)) / 2);
            if giant || run == 0 {
                break;
            }
            position = position.with_larger(position.least_left());
        }
        Size::at_least(positions, moves)
    }

    fn heap_bytes(&self) -> usize {
        piles_bytes(&self.piles) - piles_bytes(&[BigUint::ZERO; 2])
    }
}
