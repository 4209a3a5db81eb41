//! Remoteness for the cells of a table, where many positions share their smaller pile.

use remoteness_core::{BigUint, Budget, Convention, Stop};

use crate::Rules;
use crate::p_position::Point;
use crate::target::Anchors;

/// The memory for remembered anchors, of each number type.
const CACHE_BYTES: usize = 4 << 20;

/// Remembers the anchors of recent piles, so that most cells cost one division.
///
/// The facade's tables use it. It is not a public API.
#[derive(Debug)]
pub struct Grid {
    rules: Rules,
    convention: Convention,
    words: Cache<u64>,
    numbers: Cache<BigUint>,
}

/// A direct-mapped cache from a pile to its anchors, indexed by the pile's low bits.
#[derive(Debug)]
struct Cache<N>(Vec<Option<(N, Anchors<N>)>>);

impl<N: Clone + Eq> Cache<N> {
    #[inline]
    fn get(
        &mut self,
        pile: &N,
        low_bits: u64,
        heap_bytes: usize,
        find: impl FnOnce() -> Result<Anchors<N>, Stop>,
    ) -> Result<&Anchors<N>, Stop> {
        if self.0.is_empty() {
            let each = size_of::<Option<(N, Anchors<N>)>>() + 7 * heap_bytes;
            self.0.resize(1 << (CACHE_BYTES / each).max(1).ilog2(), None);
        }
        let index = low_bits as usize & (self.0.len() - 1);
        let slot = &mut self.0[index];
        if slot.as_ref().is_none_or(|(held, _)| held != pile) {
            *slot = Some((pile.clone(), find()?));
        }
        Ok(&slot.as_ref().expect("the slot was just filled").1)
    }
}

impl Grid {
    /// A grid that remembers nothing yet.
    pub fn new(rules: &Rules, convention: Convention) -> Self {
        let (words, numbers) = (Cache(Vec::new()), Cache(Vec::new()));
        Self { rules: rules.clone(), convention, words, numbers }
    }

    /// Reports R(x, y), R(x, y + 1), ..., `count` values in all.
    ///
    /// # Errors
    ///
    /// [`Stop`] if the budget runs out.
    pub fn row(
        &mut self,
        x: &BigUint,
        y: &BigUint,
        count: u64,
        budget: &Budget,
        mut report: impl FnMut(BigUint),
    ) -> Result<(), Stop> {
        let (rules, a, b) = (&self.rules, self.rules.a(), self.rules.b());
        let convention = self.convention;
        // Under 2^62, the remoteness fits in a word too.
        let word = |number: &BigUint| u64::try_from(number).ok().filter(|&word| word < 1 << 62);
        if let (Some(x), Some(first), Some(_)) = (word(x), word(y), word(&(y + count))) {
            for y in first..first + count {
                let (x, y) = (x.min(y), x.max(y));
                let find = || Ok(in_words(&Anchors::new(rules, convention, &x.into(), budget)?));
                let (target, m) =
                    self.words.get(&x, x, 0, find)?.target(convention, &a, &b, &x, &y);
                report(target.remoteness(convention, m).into());
            }
            return Ok(());
        }
        let (a, b, mut y) = (a.into(), b.into(), y.clone());
        for _ in 0..count {
            budget.check()?;
            let (smaller, larger) = (x.min(&y), x.max(&y));
            let low_bits = smaller.iter_u64_digits().next().unwrap_or(0);
            let find = || Anchors::new(rules, convention, smaller, budget);
            let anchors = self.numbers.get(smaller, low_bits, larger.bits() as usize / 8, find)?;
            let (target, m) = anchors.target(convention, &a, &b, smaller, larger);
            report(target.remoteness(convention, m));
            y += 1u8;
        }
        Ok(())
    }
}

/// The straight anchor's y_m may pass a word. It then saturates, and still equals no pile.
fn in_words(anchors: &Anchors<BigUint>) -> Anchors<u64> {
    let word = |number: &BigUint| u64::try_from(number).unwrap_or(u64::MAX);
    let point = |p: &Point<BigUint>| Point { m: word(&p.m), x: word(&p.x), y: word(&p.y) };
    Anchors { straight: point(&anchors.straight), mirrored: point(&anchors.mirrored) }
}
