//! Positions and moves.

use itertools::{EitherOrBoth, Itertools};
use num_traits::Zero;
use remoteness_core::piles::{checked_piles, piles_bytes};
use remoteness_core::{BigUint, Game, IllegalMove, InvalidInput, Natural, Size};
use remoteness_text::wording::{brief, counted};

use crate::Rules;
use crate::code::Digit;
use crate::formula::Formula;
use crate::moves::RuleKind;
use crate::size::size;

/// Heaps, in one of which a move is made.
///
/// A move puts what it leaves in the place of its heap: 0, one heap, or several in ascending order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    rules: Rules,
    piles: Vec<BigUint>,
}

impl Position {
    /// The position with these heaps.
    ///
    /// # Errors
    ///
    /// If a pile is negative, or the piles pass the limits on their number or their digits.
    pub fn new(
        rules: &Rules,
        piles: impl IntoIterator<Item = impl Natural>,
    ) -> Result<Self, InvalidInput> {
        Ok(Self { rules: rules.clone(), piles: checked_piles(piles)? })
    }

    /// The rules.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The heaps, in the order given.
    pub fn piles(&self) -> &[BigUint] {
        &self.piles
    }

    /// Whether a move may take any amount from any of the heaps, and do nothing else.
    pub fn is_nim(&self) -> bool {
        match self.rules.kind() {
            RuleKind::Code(code) => {
                code.digits[0].bits == 0
                    && !code.tail.is_empty()
                    && code.digits[1..].iter().chain(&code.tail).all(|&digit| digit == Digit::TAKE)
            }
            _ => {
                matches!(self.rules.formula(), Some(Formula::Range(range)) if range.has_all_up_to(self.largest()))
            }
        }
    }

    pub(crate) fn with_piles(&self, piles: Vec<BigUint>) -> Self {
        Self { rules: self.rules.clone(), piles }
    }

    pub(crate) fn largest(&self) -> &BigUint {
        self.piles.iter().max().unwrap_or(&BigUint::ZERO)
    }

    /// The position after a move leaves these heaps of the one at `index`.
    pub(crate) fn leaving(&self, index: usize, heaps: Vec<BigUint>) -> Self {
        let left = heaps.into_iter().pad_using(1, |_| BigUint::ZERO);
        let (before, after) = (&self.piles[..index], &self.piles[index + 1..]);
        let piles = before.iter().cloned().chain(left).chain(after.iter().cloned());
        Self { rules: self.rules.clone(), piles: piles.collect() }
    }

    fn sorted(&self) -> impl Iterator<Item = &BigUint> {
        self.piles.iter().filter(|pile| !pile.is_zero()).sorted_unstable()
    }

    /// The order of the heaps, and empty ones, do not matter here.
    pub(crate) fn check_heaps(&self, to: &Self) -> Result<(), IllegalMove> {
        if self.rules != to.rules {
            return Err(IllegalMove::other_rules());
        }
        let (mut gone, mut left) = (Vec::new(), Vec::new());
        for pair in self.sorted().merge_join_by(to.sorted(), Ord::cmp) {
            match pair {
                EitherOrBoth::Left(heap) => gone.push(heap),
                EitherOrBoth::Right(heap) => left.push(heap),
                EitherOrBoth::Both(..) => {}
            }
        }
        let [heap] = gone[..] else {
            return Err(IllegalMove::new("a move is made in exactly one heap"));
        };
        let rest: BigUint = left.iter().copied().sum();
        if rest > *heap {
            let heap = brief(heap);
            return Err(IllegalMove::new(format!("that leaves more than the heap's {heap}")));
        }
        let taken = heap - rest;
        let fault = match self.rules.kind().digit(&taken) {
            None => "which is too large to look up among the amounts".into(),
            Some(digit) if digit.bits == 0 => "which the rules do not allow".into(),
            Some(digit) if !digit.allows(left.len()) => {
                format!("which cannot leave {}", counted(left.len(), "heap"))
            }
            Some(digit) if digit.unequal && !left.iter().all_unique() => {
                "which must leave unequal heaps".into()
            }
            Some(_) => return Ok(()),
        };
        Err(IllegalMove::new(format!("that takes {}, {fault}", brief(&taken))))
    }
}

impl Game for Position {
    fn moves(&self) -> impl Iterator<Item = Self> {
        self.piles.iter().enumerate().flat_map(move |(index, heap)| {
            self.rules.kind().remains(heap.clone()).map(move |heaps| self.leaving(index, heaps))
        })
    }

    fn size(&self) -> Size {
        let heaps = self.piles.iter().map(|pile| u64::try_from(pile).unwrap_or(u64::MAX));
        size(self.rules.kind(), heaps)
    }

    fn heap_bytes(&self) -> usize {
        piles_bytes(&self.piles)
    }

    fn canonical(mut self) -> Self {
        self.piles.retain(|pile| !pile.is_zero());
        self.piles.sort_unstable();
        self
    }

    fn split(self, parts: &mut Vec<Self>) {
        parts.extend(
            self.sorted().map(|heap| Self { rules: self.rules.clone(), piles: vec![heap.clone()] }),
        );
    }
}
