//! The P-positions in nearly linear time for a short period, by halving the levels of the descent.
//!
//! To find where a weight falls in σ^2k(d), weigh each letter by its image under σ^k, find the place
//! in σ^k(d), and go on inside that letter's image. The first half needs only the leading bits of
//! its weights. They are rounded up, so that it falls short by one letter at most, and the exact
//! weights then tell whether it did.

use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Budget, Progress, Stop};
use remoteness_text::wording::rounded;

use crate::blocks::{period, take_copies};
use crate::p_position::{Coordinate, Start};
use crate::substitution::{Power, Substitution, Vector, dot};

/// A letter of a word.
#[derive(Clone, Copy)]
struct Cursor {
    letter: usize,
    /// The next letter. It may be unknown only if this one is the last of the image searched.
    follower: Option<usize>,
}

/// The letter in which a weight falls, and the counts of the letters before it.
type Place = (Cursor, Vector);

struct Descent<'a> {
    sigma: Substitution,
    /// Each is the square of the one before. An *order* is an index here.
    powers: Vec<Power>,
    budget: &'a Budget,
    /// The levels passed, and all of them.
    progress: (u64, u64),
}

impl Descent<'_> {
    /// The place of `left` in the image of a letter under `powers[order]`, which must outweigh it.
    fn within(
        &mut self,
        order: usize,
        from: Cursor,
        weights: Vector,
        left: BigUint,
        meter: &mut Meter<'_>,
    ) -> Result<Place, Stop> {
        let Some(half) = order.checked_sub(1) else {
            return self.by_levels(from, weights, left, meter);
        };
        let lifted = self.powers[half].lift(&weights, meter)?;
        self.by_rungs(half, from, vec![weights, lifted], left, meter)
    }

    /// As [`within`](Self::within), for the image under several applications of `powers[order]`.
    /// There is one *rung* for each: the letters' weights, where each rung is the one before it
    /// lifted by that power.
    fn by_rungs(
        &mut self,
        order: usize,
        mut cursor: Cursor,
        mut rungs: Vec<Vector>,
        mut left: BigUint,
        meter: &mut Meter<'_>,
    ) -> Result<Place, Stop> {
        let mut counts = vec![BigUint::ZERO; self.sigma.images.len()];
        while let Some(weights) = rungs.pop() {
            let mut passed;
            if let Some(below) = rungs.last() {
                let shift = spare_bits(&weights, below, self.powers[order].length_bits);
                let leading = weights.iter().map(|weight| ((weight - 1u8) >> shift) + 1u8);
                (cursor, passed) =
                    self.within(order, cursor, leading.collect(), &left >> shift, meter)?;
                left -= dot(&passed, &weights, meter)?;
                if left >= weights[cursor.letter] {
                    left -= &weights[cursor.letter];
                    passed[cursor.letter] += 1u8;
                    let letter = cursor.follower.expect("the weight ends inside the image");
                    cursor = Cursor { letter, follower: None };
                }
            } else {
                (cursor, passed) = self.within(order, cursor, weights, left.clone(), meter)?;
            }
            counts = self.powers[order].expand(&counts, meter)?;
            counts.iter_mut().zip(passed).for_each(|(count, more)| *count += more);
        }
        Ok((cursor, counts))
    }

    /// The same at order 0, one level at a time.
    fn by_levels(
        &mut self,
        mut cursor: Cursor,
        mut weights: Vector,
        mut left: BigUint,
        meter: &mut Meter<'_>,
    ) -> Result<Place, Stop> {
        let (sigma, levels) = (&self.sigma, self.powers[0].levels);
        let (root, mut heads) = (sigma.root(), Vec::new());
        for _ in 0..levels {
            let root_weight = (cursor.letter == root).then(|| weights[root].clone());
            heads.push((sigma.lift(&mut weights), root_weight));
            meter.tick(root * (left.bits() as usize / 64 + 32))?;
        }
        let mut counts = vec![0u128; sigma.images.len()];
        for (head, root_weight) in heads.iter().rev() {
            let image = sigma.images[cursor.letter];
            let weight = root_weight.as_ref().filter(|_| image.head == root).unwrap_or(head);
            let taken = take_copies(&mut left, weight, image.copies);
            sigma.expand(&mut counts);
            counts[image.head] += u128::from(taken);
            cursor = Cursor {
                letter: if taken < image.copies { image.head } else { image.tail },
                follower: image.get(taken + 1).or_else(|| sigma.images[cursor.follower?].get(0)),
            };
        }
        self.progress.0 += levels;
        if self.progress.0.is_multiple_of(levels << 8) {
            self.budget.report(|| Progress::Fraction(self.progress.0, self.progress.1));
        }
        Ok((cursor, counts.into_iter().map(BigUint::from).collect()))
    }
}

/// The low bits that can be rounded away from the weights of a word shorter than 2^`length_bits`.
///
/// The errors of all its letters then weigh less than any one letter does without the last letter of
/// its image. So a search falls short by one letter at most, and if it does, the next search stops
/// before the end of its image, where the follower is known again.
fn spare_bits(weights: &[BigUint], below: &[BigUint], length_bits: u64) -> u64 {
    match (weights.iter().min(), below.iter().max()) {
        (Some(least), Some(last)) if least > last => {
            ((least - last).bits() - 1).saturating_sub(length_bits)
        }
        _ => 0,
    }
}

/// The longest period for which halving is considered. Its matrices have (p + 2)² entries.
const MAX_PERIOD: u64 = 64;

/// Below this many bits, halving never pays for its set-up.
const MIN_BITS: u64 = 1 << 11;

/// The work that takes as long as one step of a budget.
const WORK_PER_STEP: u128 = 64;

/// The set-up that both the estimate of a descent and the descent itself need.
pub(crate) struct Halving {
    a: u64,
    b: u64,
    start: Start,
    sigma: Substitution,
    short: Power,
}

impl Halving {
    fn new(a: u64, b: u64, start: Start) -> Self {
        let sigma = Substitution::new(a, b, start);
        Self { a, b, start, short: sigma.short_power(), sigma }
    }

    /// The set-up, if halving is less work than the plain descent for a bound of `bits` bits.
    pub(crate) fn if_faster(a: u64, b: u64, start: Start, bits: u64) -> Option<Self> {
        let halving =
            (bits >= MIN_BITS && period(a, b) <= MAX_PERIOD).then(|| Self::new(a, b, start))?;
        let (halved, plain) = halving.work(bits);
        (halved < plain).then_some(halving)
    }

    /// Estimates of the work of the halved descent and of the plain one.
    fn work(&self, bits: u64) -> (u128, u128) {
        let Self { sigma, short, .. } = self;
        let levels = u128::from(bits) * u128::from(short.levels) / u128::from(short.length_bits);
        let terms = sigma.images.iter().filter(|image| image.copies > 0).count() as u128;
        let (letters, words) = (sigma.images.len() as u128, u128::from(bits / 64).max(1));
        // The factors are fitted to measurements. The root gives way where products use transforms.
        let products = 16 * words * words.isqrt().min(u128::from(words.ilog2()).pow(2) / 3);
        let halved = letters * u128::from(period(self.a, self.b) + 2) * products
            + levels * (100 + 4 * letters + 8 * terms);
        (halved, levels * (terms + 8) * (words + 32) / 3)
    }

    /// (m, x_m) for the last m whose `coordinate` is at most `bound`.
    pub(crate) fn last(
        self,
        coordinate: Coordinate,
        bound: &BigUint,
        budget: &Budget,
    ) -> Result<Pair, Stop> {
        let gaps = self.sigma.gaps.clone();
        Ok(point(&self.place(coordinate, bound, budget)?.1, &gaps))
    }

    /// The same by x_m, and the (m, x_m) whose y_m is at most `bound` but less than b below it.
    ///
    /// The word is its first gap and then its own image, so the y_m are b before the ends of that
    /// gap and of those above b. One descent finds both.
    pub(crate) fn last_and_mirrored(
        self,
        bound: &BigUint,
        budget: &Budget,
    ) -> Result<(Pair, Option<Pair>), Stop> {
        let (a, b, gaps, start) = (self.a, self.b, self.sigma.gaps.clone(), self.start);
        let (Cursor { letter, .. }, counts) = self.place(Coordinate::X, bound, budget)?;
        let (last, raised) = (point(&counts, &gaps), start.offset());
        let y = &last.1 + (gaps[letter] - b);
        let mirrored = (y <= *bound && (letter > 0 || last.0 == BigUint::ZERO)).then(|| {
            let m = &last.0 - &counts[0] + u8::from(letter > 0) - raised;
            let x = y - &m * a - raised;
            (m, x)
        });
        Ok((last, mirrored))
    }

    fn place(
        self,
        coordinate: Coordinate,
        bound: &BigUint,
        budget: &Budget,
    ) -> Result<Place, Stop> {
        let (work, _) = self.work(bound.bits());
        let Self { a, b, sigma, short, .. } = self;
        let (letters, bits) = (sigma.images.len() as u128, u128::from(bound.bits()));
        budget.admit(letters * (letters + 16) * bits / 16, work / WORK_PER_STEP, || {
            format!("finding a P-position of WYT({a}, {b}) from {} bits", rounded(bits))
        })?;
        let meter = &mut Meter::new(budget);
        let mut powers = vec![short];
        while let Some(top) = powers.last().filter(|top| 4 * top.length_bits < bound.bits()) {
            powers.push(sigma.square(top, meter)?);
        }
        let (root, order) = (sigma.root(), powers.len() - 1);
        let weigh = |&gap: &u64| match coordinate {
            Coordinate::Index => 1,
            Coordinate::X => gap,
            Coordinate::Y => gap + a,
        };
        // The root leads the word, and weighs 1.
        let mut weights: Vector =
            sigma.gaps.iter().map(weigh).chain([1]).map(BigUint::from).collect();
        let (left, mut rungs) = (bound + 1u8, Vec::new());
        while weights[root] <= left {
            let lifted = powers[order].lift(&weights, meter)?;
            rungs.push(std::mem::replace(&mut weights, lifted));
        }
        let progress = (0, powers[order].levels * rungs.len() as u64);
        let mut descent = Descent { sigma, powers, budget, progress };
        let from = Cursor { letter: root, follower: None };
        descent.by_rungs(order, from, rungs, left, meter)
    }
}

/// m and x_m.
type Pair = (BigUint, BigUint);

/// The length and the sum of a word with these counts.
fn point(counts: &[BigUint], gaps: &[u64]) -> Pair {
    let sum = counts.iter().zip(gaps).map(|(count, gap)| count * gap).sum();
    (counts[..gaps.len()].iter().sum(), sum)
}

#[cfg(test)]
mod tests {
    use arith::pow;

    use super::*;
    use crate::blocks::{self, Ladder};

    const COORDINATES: [Coordinate; 3] = [Coordinate::Index, Coordinate::X, Coordinate::Y];

    fn check((a, b): (u64, u64), coordinate: Coordinate, bound: &BigUint) {
        let budget = &Budget::default();
        for start in [Start::Plain, Start::Raised] {
            assert_eq!(
                Halving::new(a, b, start).last(coordinate, bound, budget),
                blocks::last(a, b, start, coordinate, bound, budget),
                "WYT({a}, {b}), {start:?}, {coordinate:?} at most {bound}"
            );
            let raised = start.offset();
            if coordinate == Coordinate::X && bound.bits() > 0 {
                let (m, x) =
                    blocks::last(a, b, start, Coordinate::Y, &(bound - raised), budget).unwrap();
                let near = (&m * a + &x + raised + b > *bound).then_some((m, x));
                let found = Halving::new(a, b, start).last_and_mirrored(bound, budget).unwrap();
                assert_eq!(found.1, near, "WYT({a}, {b}), {start:?}, {bound}");
            }
        }
    }

    fn parameters() -> impl Iterator<Item = (u64, u64)> {
        const MOST: u64 = crate::Rules::MAX_PARAMETER;
        let small = (1..=5).flat_map(|a| (1..=5).map(move |b| (a, b)));
        small.chain([(2, 13), (12, 18), (1001, 7), (MOST, 3), (MOST - 1, 2), (MOST / 4, MOST)])
    }

    #[test]
    fn agrees_with_the_plain_descent() {
        for (rules, coordinate) in parameters().flat_map(|rules| COORDINATES.map(|c| (rules, c))) {
            (0..40u8).for_each(|bound| check(rules, coordinate, &bound.into()));
            for exponent in [19, 23, 45, 46, 100, 333, 900] {
                check(rules, coordinate, &pow(&7u8.into(), exponent));
            }
        }
    }

    /// At the ends of long blocks the leading bits cannot tell on which side a bound lies.
    #[test]
    fn rounding_is_put_right_at_the_ends_of_blocks() {
        let cases = parameters().flat_map(|rules| COORDINATES.map(|c| (rules, c)));
        for ((rules, coordinate), start) in
            cases.flat_map(|case| [(case, Start::Plain), (case, Start::Raised)])
        {
            let (mut ladder, mut ends) =
                (Ladder::new(rules.0, rules.1, start), vec![BigUint::ZERO]);
            while let Some(end) = ends.last().filter(|end| end.bits() < 1200) {
                ends.push(end + &ladder.weights(coordinate)[1]);
                ladder.up();
            }
            let top = ends.len() - 1;
            for (high, low) in [(top, 0), (top - 1, 0), (top, top / 2), (top * 3 / 4, top / 3)] {
                let block = &ends[low + 1] - &ends[low];
                for end in [ends[high].clone(), &ends[high] + &block, &ends[high] - &block] {
                    check(rules, coordinate, &(&end - 1u8));
                    check(rules, coordinate, &end);
                }
            }
        }
    }
}
