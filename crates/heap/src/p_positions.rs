//! The P-positions of one heap, in order.

use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Convention, Function};

use crate::Rules;
use crate::rules::GRUNDY;
use crate::sequence::Sequence;

/// Finds the P-positions of one heap up to some size, with no more work than the one that is asked for needs.
///
/// ```
/// use heap::{Budget, Convention, PPositions, Rules, Set};
/// use remoteness_core::methods::Meter;
///
/// let (squares, budget) = (Rules::subtraction_of(Set::Squares), Budget::default());
/// let mut lost = PPositions::new(&squares, Convention::Normal, u64::MAX.into()).unwrap();
/// assert_eq!(lost.first_from(&23u8.into(), &mut Meter::new(&budget))?, Some(34u8.into()));
/// # Ok::<(), heap::Stop>(())
/// ```
pub struct PPositions {
    rules: Rules,
    last: BigUint,
    /// The heaps that have this code in the sequence, or this value by the formula, are the P-positions.
    code: u32,
    sequence: Sequence,
}

impl PPositions {
    /// Those up to the heap `last`. It is `None` in misère play, unless the game is known to be tame.
    pub fn new(rules: &Rules, convention: Convention, last: BigUint) -> Option<Self> {
        // In such a game the Sprague-Grundy values 0 and 1 change places in misère play.
        let is_misere = convention != Convention::Normal;
        let measure =
            if rules.sieves(&last) { Function::Outcome.under(convention) } else { GRUNDY };
        let sequence = Sequence::new(rules.kind(), measure);
        (!is_misere || rules.is_tame()).then(|| Self {
            rules: rules.clone(),
            last,
            code: is_misere.into(),
            sequence,
        })
    }

    /// The first one that is at least `heap`.
    ///
    /// # Errors
    ///
    /// If the budget runs out.
    pub fn first_from(&mut self, heap: &BigUint, meter: &mut Meter) -> Attempt<BigUint> {
        let found = match self.rules.formula() {
            Some(formula) => formula.first_with_grundy(heap, self.code),
            None => self.search(heap.clone(), meter)?,
        };
        Ok(found.filter(|found| *found <= self.last))
    }

    fn search(&mut self, mut heap: BigUint, meter: &mut Meter) -> Attempt<BigUint> {
        let Self { rules, last, code, sequence } = self;
        while heap <= *last {
            if !sequence.covers(&heap) {
                let somewhat_more = (&heap + (&heap >> 4u8) + 64u8).min(&*last + 1u8);
                sequence.reach(rules.kind(), saturate(&somewhat_more), meter)?;
            }
            let (small, _) = sequence.reduce(&heap);
            if let Some(found) = sequence.find(*code, small, meter)? {
                return Ok(Some(heap + (found - small)));
            }
            let passed = sequence.heaps() - small;
            if sequence.period.is_some_and(|period| passed >= period.length) {
                break;
            }
            heap += passed;
        }
        Ok(None)
    }
}

impl std::fmt::Debug for PPositions {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("PPositions")
            .field("rules", &self.rules)
            .field("last", &self.last)
            .finish_non_exhaustive()
    }
}
