//! Positions and moves.

use num_traits::Zero;
use remoteness_core::boxes::box_positions;
use remoteness_core::piles::{binomial, checked_pile, lowered_piles, piles_bytes, saturate};
use remoteness_core::{BigUint, Game, IllegalMove, InvalidInput, Natural, Size};
use remoteness_text::wording::brief;

use crate::Rules;

/// Two piles in WYT(a, b).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    rules: Rules,
    piles: [BigUint; 2],
}

impl Position {
    /// The position (x, y) under these rules.
    ///
    /// # Errors
    ///
    /// If a pile is negative, or past the limit on digits.
    pub fn new(rules: &Rules, x: impl Natural, y: impl Natural) -> Result<Self, InvalidInput> {
        Ok(Self { rules: rules.clone(), piles: [checked_pile(x, 0)?, checked_pile(y, 1)?] })
    }

    /// The rules.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The two piles, in the order given.
    pub fn piles(&self) -> &[BigUint] {
        &self.piles
    }

    pub(crate) fn with_piles(&self, piles: [BigUint; 2]) -> Self {
        Self { rules: self.rules.clone(), piles }
    }

    /// The smaller pile and the larger.
    pub(crate) fn sorted(&self) -> (&BigUint, &BigUint) {
        let [x, y] = &self.piles;
        if x <= y { (x, y) } else { (y, x) }
    }

    /// This position with its smaller and its larger pile replaced.
    pub(crate) fn with_sorted(&self, smaller: BigUint, larger: BigUint) -> Self {
        let in_order = self.piles[0] <= self.piles[1];
        self.with_piles(if in_order { [smaller, larger] } else { [larger, smaller] })
    }

    pub(crate) fn check_amounts(&self, to: &Self) -> Result<(), IllegalMove> {
        if self.rules != to.rules {
            return Err(IllegalMove::other_rules());
        }
        lowered_piles(&self.piles, &to.piles)?;
        let [first, second] = [0, 1].map(|index| &self.piles[index] - &to.piles[index]);
        let (less, more) = ((&first).min(&second), (&first).max(&second));
        let (a, b) = (self.rules.a(), self.rules.b());
        if more - less < a.into() || *less < b.into() {
            return Ok(());
        }
        let alike = if a == 1 { "be equal".into() } else { format!("differ by less than {a}") };
        let small = if b == 1 { "0".into() } else { format!("less than {b}") };
        Err(IllegalMove::new(format!(
            "that takes {} and {}, but the amounts must {alike}, or one of them must be {small}",
            brief(&first),
            brief(&second)
        )))
    }

    /// The next legal pair of amounts to take after (ε, δ), in lexicographic order.
    fn next_amounts(&self, (epsilon, delta): &(BigUint, BigUint)) -> Option<(BigUint, BigUint)> {
        let (a, b) = (self.rules.a(), BigUint::from(self.rules.b()));
        let mut delta = delta + 1u8;
        if *epsilon >= b && delta >= b {
            if &delta + a <= *epsilon {
                delta = epsilon - (a - 1);
            } else if delta >= epsilon + a {
                delta = &self.piles[1] + 1u8;
            }
        }
        if delta <= self.piles[1] {
            Some((epsilon.clone(), delta))
        } else {
            (*epsilon < self.piles[0]).then(|| (epsilon + 1u8, BigUint::ZERO))
        }
    }
}

impl Game for Position {
    fn moves(&self) -> impl Iterator<Item = Self> {
        let [x, y] = &self.piles;
        let first = self.next_amounts(&(BigUint::ZERO, BigUint::ZERO));
        std::iter::successors(first, |amounts| self.next_amounts(amounts))
            .map(move |(epsilon, delta)| self.with_piles([x - epsilon, y - delta]))
    }

    fn is_terminal(&self) -> bool {
        self.piles.iter().all(Zero::is_zero)
    }

    /// The whole box. Each pair of amounts (ε, δ) is a move from (x − ε + 1)(y − δ + 1) positions.
    fn size(&self) -> Size {
        let (x, y) = self.sorted();
        let (x, y) = (saturate(x), saturate(y));
        let positions = box_positions([x, y]);
        if positions > u32::MAX.into() {
            return Size::at_least(positions, positions - 1);
        }
        let (a, b) = (u128::from(self.rules().a()), u128::from(self.rules().b()));
        // The sum of y − δ + 1 over δ from `first` on.
        let from = |first: u128| binomial((y + 2).saturating_sub(first), 2);
        let moves = (0..=x).map(|epsilon| {
            let small = if epsilon < b { y + 1 } else { b };
            let diagonal =
                from((epsilon + 1).saturating_sub(a).max(small)) - from((epsilon + a).max(small));
            (x - epsilon + 1) * (from(0) - from(small) + diagonal)
        });
        Size::at_least(positions, moves.sum::<u128>() - positions)
    }

    fn heap_bytes(&self) -> usize {
        piles_bytes(&self.piles) - piles_bytes(&[BigUint::ZERO; 2])
    }
}
