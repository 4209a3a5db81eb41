//! Positions and moves.

use arith::rem;
use num_traits::Zero;
use remoteness_core::piles::{checked_pile, lowered_piles, piles_bytes, saturate};
use remoteness_core::{BigUint, Game, IllegalMove, InvalidInput, Natural, Size};
use remoteness_text::wording::{brief, ordinal};

/// Two piles, and whether one may be emptied.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    piles: [BigUint; 2],
    to_zero: bool,
}

impl Position {
    /// The position (x, y). Both must be at least 1.
    ///
    /// # Errors
    ///
    /// If a pile is 0 or negative, or past the limit on digits.
    #[inline]
    pub fn new(x: impl Natural, y: impl Natural) -> Result<Self, InvalidInput> {
        let piles = [checked_pile(x, 0)?, checked_pile(y, 1)?];
        match piles.iter().position(Zero::is_zero) {
            None => Ok(Self { piles, to_zero: false }),
            Some(index) => Err(InvalidInput::new(format!(
                "the {} pile is 0, but Euclid's piles must be at least 1",
                ordinal(index)
            ))),
        }
    }

    /// The position (x, y) under the rule of most textbooks and contests: a move may empty the
    /// larger pile, and that ends the game.
    ///
    /// # Errors
    ///
    /// If a pile is negative, or past the limit on digits.
    pub fn new_to_zero(x: impl Natural, y: impl Natural) -> Result<Self, InvalidInput> {
        Ok(Self { piles: [checked_pile(x, 0)?, checked_pile(y, 1)?], to_zero: true })
    }

    /// Whether a pile may be emptied.
    pub fn is_to_zero(&self) -> bool {
        self.to_zero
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
        Self { piles: if x >= y { [pile, y.clone()] } else { [x.clone(), pile] }, ..*self }
    }

    /// The least that the larger pile can be left with. It is that pile itself at the end.
    pub(crate) fn least_left(&self) -> BigUint {
        let (larger, smaller) = self.sorted();
        let rest = if smaller.is_zero() { larger.clone() } else { rem(larger, smaller) };
        if rest.is_zero() && !self.to_zero { smaller.clone() } else { rest }
    }

    pub(crate) fn check_step(&self, to: &Self) -> Result<(), IllegalMove> {
        if self.to_zero != to.to_zero {
            return Err(IllegalMove::other_rules());
        }
        let [index] = lowered_piles(&self.piles, &to.piles)?[..] else {
            return Err(IllegalMove::new("a move takes from the larger pile only"));
        };
        let (pile, other) = (&self.piles[index], &self.piles[1 - index]);
        if other.is_zero() {
            return Err(IllegalMove::new("the game has ended, as a pile is empty"));
        }
        if pile < other {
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
        // Of equal piles, either may be emptied.
        let is_tie = self.to_zero && larger == smaller && !larger.is_zero();
        let other = is_tie.then(|| Self { piles: [larger.clone(), BigUint::ZERO], ..*self });
        std::iter::successors(Some(self.least_left()), move |left| Some(left + smaller))
            .take_while(move |left| left < larger)
            .map(|left| self.with_larger(left))
            .chain(other)
    }

    fn is_terminal(&self) -> bool {
        if self.to_zero { self.sorted().1.is_zero() } else { self.piles[0] == self.piles[1] }
    }

    /// A run of q subtractions has q positions and q(q + 1)/2 moves. This counts the first runs.
    fn size(&self) -> Size {
        let (mut positions, mut moves) = (1u128, 0u128);
        let mut position = self.clone();
        for _ in 0..(1 << 22) / self.sorted().0.bits().max(1 << 10) + 1 {
            let (larger, smaller) = position.sorted();
            if smaller.is_zero() {
                break;
            }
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
