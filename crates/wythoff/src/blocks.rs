//! The P-positions for any a and b, by a descent through the blocks of a substitution.
//!
//! The gaps x_(m+1) − x_m spell b σ(b) σ²(b) ..., where σ(d) is q − 1 letters b and then b + r,
//! for d + a = qb + r with 1 ≤ r ≤ b. Block n is σⁿ(b); U_n is its length and V_n its sum. Every
//! prefix of the word is blocks 0 to n − 1 and then a few copies of each, from n − 1 down.
//!
//! The raised word of misère play begins with b + 1. Its own blocks σⁿ(b + 1) lead the prefix, and
//! each is made of plain blocks and one more letter, so the way down is the same.

use std::collections::VecDeque;

use num_integer::Integer;
use remoteness_core::methods::Meter;
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Budget, Progress, Stop};
use remoteness_text::wording::rounded;

use crate::p_position::{Coordinate, Start};

/// f(i) = ⌈(i + 1)a/b⌉ − ⌈ia/b⌉.
fn f(a: u64, b: u64, i: usize) -> u64 {
    let ceiling = |i: usize| (i as u128 * u128::from(a)).div_ceil(b.into());
    (ceiling(i + 1) - ceiling(i)) as u64
}

/// The period p of f.
pub(crate) fn period(a: u64, b: u64) -> u64 {
    b / a.gcd(&b)
}

/// e(i): block n of a word holds this many copies of the plain block n − 1 − i.
pub(crate) fn copies(a: u64, b: u64, start: Start, i: usize) -> u64 {
    let ends_period = |i: usize| u64::from((i as u128 * u128::from(a)).is_multiple_of(b.into()));
    match start {
        Start::Plain => f(a, b, i) - u64::from(i == 0),
        Start::Raised => f(a, b, i) + ends_period(i + 1) - ends_period(i),
    }
}

/// What a block of this length and sum adds to m, x_m or y_m.
fn weight(a: u64, (length, sum): Block, coordinate: Coordinate) -> BigUint {
    match coordinate {
        Coordinate::Index => length.clone(),
        Coordinate::X => sum.clone(),
        Coordinate::Y => length * a + sum,
    }
}

type Block<'a> = (&'a BigUint, &'a BigUint);

/// Takes from `left` as many copies of `weight` as fit, up to `most`, and returns their number.
pub(crate) fn take_copies(left: &mut BigUint, weight: &BigUint, most: u64) -> u64 {
    let count = match most {
        0 => 0,
        1 => u64::from(*weight <= *left),
        _ => saturate(&(&*left / weight)).min(most.into()) as u64,
    };
    match count {
        0 => {}
        1 => *left -= weight,
        _ => *left -= weight * count,
    }
    count
}

/// The length and the sum of one block at a time. It steps up and down the levels by a recurrence
/// over the last p + 2 lengths, so that no more than those are held.
pub(crate) struct Ladder {
    a: u64,
    b: u64,
    /// The period p of f.
    period: usize,
    level: usize,
    /// U_n, U_(n−1), ..., down to U_(n−p−1) or U_0.
    lengths: VecDeque<BigUint>,
    sum: BigUint,
    /// The (i, f(i)) with f(i) ≠ 0, for i below both p and the highest level so far.
    terms: Vec<(usize, u64)>,
    /// On the way up the raised word: its last p lengths, and its sum.
    raised: Option<(VecDeque<BigUint>, BigUint)>,
}

impl Ladder {
    /// Block 0.
    pub(crate) fn new(a: u64, b: u64, start: Start) -> Self {
        let period = usize::try_from(period(a, b)).unwrap_or(usize::MAX - 2);
        Self {
            a,
            b,
            period,
            level: 0,
            lengths: [BigUint::ONE].into(),
            sum: b.into(),
            terms: vec![],
            raised: (start == Start::Raised).then(|| ([BigUint::ONE].into(), (b + 1).into())),
        }
    }

    /// The plain block.
    fn block(&self) -> Block<'_> {
        (&self.lengths[0], &self.sum)
    }

    /// On the way up, the word's own block.
    fn lead(&self) -> Block<'_> {
        self.raised.as_ref().map_or(self.block(), |(lengths, sum)| (&lengths[0], sum))
    }

    /// What the plain block and the word's own add to m, x_m or y_m.
    pub(crate) fn weights(&self, coordinate: Coordinate) -> [BigUint; 2] {
        [self.block(), self.lead()].map(|block| weight(self.a, block, coordinate))
    }

    /// Σ f(i) · `lengths[skip + i]`.
    fn convolution(&self, skip: usize) -> BigUint {
        let mut total = BigUint::ZERO;
        for &(i, factor) in &self.terms {
            match factor {
                1 => total += &self.lengths[skip + i],
                _ => total += &self.lengths[skip + i] * factor,
            }
        }
        total
    }

    /// Goes up a level. It must not follow a step down.
    pub(crate) fn up(&mut self) {
        let (n, p) = (self.level + 1, self.period);
        if n <= p && f(self.a, self.b, n - 1) > 0 {
            self.terms.push((n - 1, f(self.a, self.b, n - 1)));
        }
        let mut length = self.convolution(0);
        if n < p {
            length += 1u8;
        }
        self.lengths.iter().skip(p - 1).take(2).for_each(|earlier| length += earlier);
        length -= &self.lengths[0];
        self.sum += &self.lengths[0] * self.a;
        self.lengths.truncate(p + 1);
        self.lengths.push_front(length);
        self.level = n;
        if let Some((lengths, sum)) = &mut self.raised {
            // U'_n = U'_(n−p) + U_n − U_(n−p−1), and a block with a negative number is empty.
            *sum += &lengths[0] * self.a;
            let earlier = if n >= p { lengths.pop_back() } else { None };
            let dropped = self.lengths.get(p + 1).unwrap_or(&BigUint::ZERO);
            lengths.push_front(earlier.unwrap_or_default() + &self.lengths[0] - dropped);
        }
    }

    /// Goes down a level, and recovers the oldest length by solving the recurrence for it.
    fn down(&mut self) {
        let p = self.period;
        self.lengths.pop_front();
        self.level -= 1;
        self.sum -= &self.lengths[0] * self.a;
        if self.level > p {
            let oldest =
                &self.lengths[0] + &self.lengths[1] - &self.lengths[p] - self.convolution(1);
            self.lengths.push_back(oldest);
        }
    }

    /// The word operations of one step up or down.
    fn work(&self) -> usize {
        (self.terms.len() + 8) * (self.sum.bits() as usize / 64 + 8)
    }

    /// Estimates how many levels it takes to reach `bound`, and the word operations of going up and
    /// down again. Both are too low rather than too high, since they are used to refuse work.
    fn outlook(&self, coordinate: Coordinate, bound: &BigUint) -> (u128, u128) {
        let (grown, level) = (u128::from(self.lengths[0].bits()), self.level as u128);
        let head = if coordinate == Coordinate::Index { 0 } else { 64 };
        let goal = u128::from(bound.bits().saturating_sub(head));
        let levels =
            if grown < 256 { level } else { level.max(level * goal / (grown + grown / 4)) };
        let words = if grown < 256 { grown } else { goal.max(grown) } / 128;
        (levels, 2 * levels * (self.terms.len() as u128 / 2 + 8) * (words + 8))
    }

    fn bytes(&self) -> usize {
        let raised = self.raised.as_ref().map_or(0, |(lengths, _)| lengths.len());
        (self.lengths.len() + raised)
            * (self.lengths[self.lengths.len() / 2].bits() as usize / 8 + 48)
    }
}

/// Word operations that count as one step of a budget.
const WORDS_PER_STEP: u128 = 128;

fn task(a: u64, b: u64, levels: u128) -> String {
    format!("descending {} or more levels of WYT({a}, {b})", rounded(levels))
}

/// Refuses a descent that is sure to pass the budget.
fn admit(
    a: u64,
    b: u64,
    coordinate: Coordinate,
    bound: &BigUint,
    budget: &Budget,
) -> Result<(), Stop> {
    // No gap in either coordinate exceeds 2b + a.
    let letters = if coordinate == Coordinate::Index { bound.clone() } else { bound / (2 * b + a) };
    let bits = u128::from(letters.bits().saturating_sub(1));
    // The first b/a blocks are single letters. Later, b/a levels multiply the total by less than
    // 4b/a, or one level by less than a/b + 3.
    let (stride, growth) = if a < b { (b / a, 4 * (b / a)) } else { (1, a / b + 3) };
    let strides = (bits / u128::from(growth.ilog2() + 1)).saturating_sub(1);
    let levels = saturate(&letters).min(stride.into()).max(strides * u128::from(stride));
    let window = levels.min(period(a, b).into());
    let terms = window.min(window * u128::from(a) / u128::from(b));
    let work = levels.saturating_mul((terms / 2 + 8) * (bits / 128 + 8));
    budget.admit(window * (bits / 32 + 48), work / (WORDS_PER_STEP / 2), || task(a, b, levels))
}

/// (m, x_m) for the last m whose `coordinate` is at most `bound`.
pub(crate) fn last(
    a: u64,
    b: u64,
    start: Start,
    coordinate: Coordinate,
    bound: &BigUint,
    budget: &Budget,
) -> Result<(BigUint, BigUint), Stop> {
    admit(a, b, coordinate, bound, budget)?;
    let mut meter = Meter::new(budget);
    let mut ladder = Ladder::new(a, b, start);
    let (mut left, mut m, mut x) = (bound.clone(), BigUint::ZERO, BigUint::ZERO);
    // Takes up to `most` copies of a block, and says whether all of them fitted.
    let mut take = |block: Block, most: u64| {
        let count = take_copies(&mut left, &weight(a, block, coordinate), most);
        if count > 0 {
            m += block.0 * count;
            x += block.1 * count;
        }
        count == most
    };
    while take(ladder.lead(), 1) {
        ladder.up();
        let (levels, work) = ladder.outlook(coordinate, bound);
        budget.admit(ladder.bytes() as u128, work / WORDS_PER_STEP, || task(a, b, levels))?;
        meter.tick(ladder.work())?;
    }
    let top = ladder.level as u64;
    let (mut word, mut i) = (start, 0);
    while ladder.level > 0 {
        ladder.down();
        let most = copies(a, b, word, i);
        (word, i) =
            if most == 0 || take(ladder.block(), most) { (word, i + 1) } else { (Start::Plain, 0) };
        if meter.tick(ladder.work())? {
            budget.report(|| Progress::Fraction(top - ladder.level as u64, top));
        }
    }
    Ok((m, x))
}
