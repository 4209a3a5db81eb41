//! Moore's NIM: in a P-position, the ones in each column of bits add up to a multiple of k + 1.
//!
//! So the earlier piles force some bits of the next: those where only one choice lets the later piles complete the
//! column. A set of columns is a bit mask, in as many words as the longest pile has.
//!
//! Misère play has other P-positions only where no pile has two stones.

use arith::from_words;
use remoteness_core::methods::{Attempt, Meter};
use remoteness_core::{BigUint, Budget, Convention, Stop};

use super::formula::Formula;
use crate::region::bounds::{Bounds, task};

/// For each residue modulo k + 1, one word of the columns that have it.
type Residues = Vec<u64>;

/// One word of the columns, for one pile.
struct Word {
    /// Where the range of the pile lets its bit be 0, and 1.
    possible: [u64; 2],
    /// The sums of the piles up to this one that the later piles can complete.
    completed: Residues,
    /// The sums of the earlier piles.
    sums: Residues,
    /// Where its bit may be 0 after those, and 1.
    allowed: [u64; 2],
    /// The bits of the size that is being raised.
    digit: u64,
}

pub(super) struct Moore {
    /// For each pile, from the lowest word up.
    words: Vec<Vec<Word>>,
    is_misere: bool,
    /// How many piles from the first on have at most one stone, if all of them can and this is misère play.
    small_piles: Option<usize>,
}

/// The words of a number, and then zeros.
fn digits(number: &BigUint) -> impl Iterator<Item = u64> {
    number.iter_u64_digits().chain(std::iter::repeat(0))
}

/// The residue after each of them.
fn successors(residues: &[u64]) -> impl Iterator<Item = u64> {
    residues[1..].iter().chain(&residues[..1]).copied()
}

impl Word {
    fn allow(&mut self) {
        let meeting = |all: u64, (sums, completed): (&u64, u64)| all | sums & completed;
        self.allowed = [
            self.possible[0]
                & self.sums.iter().zip(self.completed.iter().copied()).fold(0, meeting),
            self.possible[1] & self.sums.iter().zip(successors(&self.completed)).fold(0, meeting),
        ];
    }
}

impl Moore {
    /// There is none if the budget cannot hold its masks.
    pub(super) fn new(
        k: usize,
        convention: Convention,
        bounds: &Bounds,
        budget: &Budget,
    ) -> Attempt<Self> {
        let Bounds { lows, highs } = bounds;
        // No sum exceeds the number of piles.
        let modulus = k.min(lows.len()) + 1;
        let len = highs.iter().map(|high| high.iter_u64_digits().len()).fold(1, usize::max);
        let bytes = lows.len() as u128 * len as u128 * (size_of::<Word>() + 16 * modulus) as u128;
        if budget.admit(bytes, 0, String::new).is_err() {
            return Ok(None);
        }
        let only_zero =
            Vec::from_iter((0..modulus).map(|residue| if residue == 0 { u64::MAX } else { 0 }));
        let (mut completed, mut words) = (vec![only_zero.clone(); len], Vec::new());
        for (low, high) in lows.iter().zip(highs).rev() {
            budget.check()?;
            // Above the highest bit in which the two ends differ, all the sizes agree.
            let free = (BigUint::ONE << (low ^ high).bits()) - 1u8;
            let word = |(completed, (free, high)): (&mut Residues, (u64, u64))| {
                let possible = [free | !high, free | high];
                let one_less = completed.iter().zip(successors(completed));
                let earlier =
                    one_less.map(|(same, next)| possible[0] & same | possible[1] & next).collect();
                let completed = std::mem::replace(completed, earlier);
                let mut word = Word {
                    possible,
                    completed,
                    sums: only_zero.clone(),
                    allowed: [0; 2],
                    digit: 0,
                };
                word.allow();
                word
            };
            words.push(
                completed.iter_mut().zip(digits(&free).zip(digits(high))).map(word).collect(),
            );
        }
        words.reverse();
        let is_misere = convention != Convention::Normal;
        let small_piles = (is_misere && lows.iter().all(|low| low.bits() <= 1)).then_some(0);
        Ok(Some(Self { words, is_misere, small_piles }))
    }
}

impl Formula for Moore {
    fn is_exact(&self) -> bool {
        !self.is_misere
    }

    fn enter(&mut self, earlier: &[BigUint], meter: &mut Meter) -> Result<(), Stop> {
        let pile = earlier.len();
        let [before, words] =
            self.words.get_disjoint_mut([pile - 1, pile]).expect("the piles differ");
        meter.count(4 * words.len() * words[0].sums.len(), task)?;
        for ((word, before), digit) in
            words.iter_mut().zip(&*before).zip(digits(&earlier[pile - 1]))
        {
            let mut one_less = before.sums[before.sums.len() - 1];
            for (sum, &same) in word.sums.iter_mut().zip(&before.sums) {
                (*sum, one_less) = (same & !digit | one_less & digit, same);
            }
            word.allow();
        }
        if let Some(count) = &mut self.small_piles {
            *count = earlier.iter().take_while(|size| size.bits() <= 1).count();
        }
        Ok(())
    }

    fn raise(&mut self, pile: usize, size: &mut BigUint, _: &mut Meter) -> Result<bool, Stop> {
        if size.bits() <= 1 && self.small_piles.is_some_and(|count| count >= pile) {
            return Ok(true);
        }
        let (words, mut forbidden) = (&mut self.words[pile], None);
        for ((index, word), digit) in words.iter_mut().enumerate().zip(digits(size)) {
            let [zeros, ones] = word.allowed;
            if zeros | ones != u64::MAX {
                return Ok(false);
            }
            word.digit = digit;
            forbidden = (!digit & !zeros | digit & !ones)
                .checked_ilog2()
                .map(|bit| (index, bit))
                .or(forbidden);
        }
        let Some((mut index, mut lowest)) = forbidden else { return Ok(true) };
        // From the highest forbidden bit up, the first 0 that may become 1 does. The bits below it are the least allowed.
        let risers = loop {
            let Some(word) = words.get(index) else { return Ok(false) };
            match !word.digit & word.allowed[1] & u64::MAX << lowest {
                0 => (index, lowest) = (index + 1, 0),
                risers => break risers,
            }
        };
        let (word, below) = (&mut words[index], !risers & (risers - 1));
        word.digit = ((word.digit | below) + 1) | !word.allowed[0] & below;
        words[..index].iter_mut().for_each(|word| word.digit = !word.allowed[0]);
        *size = match &words[..] {
            [only] => only.digit.into(),
            _ => from_words(&Vec::from_iter(words.iter().map(|word| word.digit))),
        };
        Ok(true)
    }
}
