//! The ways to break a heap into pieces with a given nim-sum, or a given product in a quotient, without trying them all.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use itertools::Itertools;
use remoteness_core::methods::{Meter, Options};
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Budget};

use crate::code::Digit;
use crate::moves::RuleKind;
use crate::period::Period;
use crate::sequence::Sequence;

/// Values of single heaps that add up to a total, which a move is to bring to a goal.
pub(crate) trait Summed {
    fn period(&self) -> Option<Period>;
    fn plus(&self, total: u32, heap: &BigUint) -> u32;
    fn is_goal(&self, total: u32) -> bool;
}

/// Sprague-Grundy values, whose nim-sum is to be 0.
impl Summed for Sequence {
    fn period(&self) -> Option<Period> {
        self.period
    }

    fn plus(&self, total: u32, heap: &BigUint) -> u32 {
        total ^ self.code(self.reduce(heap).0)
    }

    fn is_goal(&self, total: u32) -> bool {
        total == 0
    }
}

/// Lists the breaks that reach the goal, in the order of the moves.
///
/// With a period, a piece beyond the preperiod can give a whole period to the largest piece, and no value changes. So
/// once a period of sizes in a row has given no break, no greater size does.
#[derive(Clone)]
pub(crate) struct Breaks<'a> {
    values: Arc<dyn Summed>,
    meter: Rc<RefCell<Meter<'a>>>,
}

impl<'a> Breaks<'a> {
    pub(crate) fn new(values: Arc<dyn Summed>, budget: &'a Budget) -> Self {
        Self { values, meter: Rc::new(Meter::new(budget).into()) }
    }

    /// What the moves in a heap leave of it, if that brings `total` to the goal.
    pub(crate) fn of_heap(
        &self,
        kind: &'a RuleKind,
        heap: &BigUint,
        total: u32,
    ) -> Options<'a, Vec<BigUint>> {
        let this = self.clone();
        Box::new(
            kind.rests(heap.clone())
                .flat_map(move |(rest, digit)| this.leaving(rest, digit, total)),
        )
    }

    /// The ways to leave `rest` stones that a digit allows, and that bring `total` to the goal.
    fn leaving(&self, rest: BigUint, digit: Digit, total: u32) -> Options<'a, Vec<BigUint>> {
        if rest.bits() == 0 {
            return Box::new(
                (digit.allows(0) && self.values.is_goal(total)).then(|| Ok(Vec::new())).into_iter(),
            );
        }
        let (this, counts) =
            (self.clone(), (1..=digit.most_heaps()).filter(move |&count| digit.allows(count)));
        Box::new(
            counts.flat_map(move |count| this.pieces(&rest, count, 1, digit.unequal.into(), total)),
        )
    }

    /// The lists of `count` pieces, from `least` up and each at least `gap` above the one before.
    fn pieces(
        &self,
        rest: &BigUint,
        count: usize,
        least: u128,
        gap: u128,
        total: u32,
    ) -> Options<'a, Vec<BigUint>> {
        let work = 2 * Meter::WORK_PER_STEP + rest.bits() as usize / 8;
        if let Err(stop) = self.meter.borrow_mut().count(work, task) {
            return Box::new([Err(stop)].into_iter());
        } else if count == 1 {
            return Box::new(
                self.values
                    .is_goal(self.values.plus(total, rest))
                    .then(|| Ok(vec![rest.clone()]))
                    .into_iter(),
            );
        }
        let (this, rest, mut sizes, mut misses) = (self.clone(), rest.clone(), least.., 0);
        let gaps = gap * (count * (count - 1) / 2) as u128;
        let with_each_size = std::iter::from_fn(move || {
            let size =
                sizes.next().filter(|size| size * count as u128 + gaps <= saturate(&rest))?;
            let period = this.values.period().filter(|period| size >= period.start as u128);
            if period.is_some_and(|period| misses == period.length) {
                return None;
            }
            let (first, total) = (BigUint::from(size), this.values.plus(total, &size.into()));
            let mut later =
                this.pieces(&(&rest - size), count - 1, size + gap, gap, total).peekable();
            misses = if period.is_some() && later.peek().is_none() { misses + 1 } else { 0 };
            Some(later.map_ok(move |later| [vec![first.clone()], later].concat()))
        });
        Box::new(with_each_size.flatten())
    }
}

fn task() -> String {
    "looking through the moves".into()
}

/// The breaks of a heap in Lasker's game, ascending by their smaller piece. `grundy` is G, which is its own inverse.
///
/// Two values with the nim-sum w have some bits c in common, and share out those of w. Their sum is w + 2c. It is within
/// 2 of the heap, by an amount that depends only on their lowest two bits. So for each c and each choice of those bits,
/// either every way to share out the higher bits of w gives a break, or none does.
pub(crate) fn in_laskers_game(
    heap: BigUint,
    wanted: BigUint,
    grundy: fn(&BigUint) -> BigUint,
) -> impl Iterator<Item = Vec<BigUint>> {
    // The larger value has the top bit of w.
    let below_top = (BigUint::ONE << wanted.bits().saturating_sub(1)) - 1u8;
    let shared = &wanted & &below_top;
    let (high, low) = (&shared >> 2u8 << 2u8, saturate(&(&shared & BigUint::from(3u8))));
    let sums = (0..5u8)
        .map(|more| &heap + more)
        .filter(|sum| *sum >= &wanted + 2u8)
        .map(|sum| sum - 2u8 - &wanted);
    let commons = sums
        .filter(|twice| !twice.bit(0))
        .map(|twice| twice >> 1u8)
        .filter(|common| (common & &wanted).bits() == 0);
    let classes = commons.cartesian_product((0..4).filter(|bits| bits & low == *bits)).map(
        |(common, bits)| {
            let (heap, wanted, high, gaps) =
                (heap.clone(), wanted.clone(), high.clone(), &below_top ^ &high);
            let next = move |subset: &BigUint| {
                Some(((subset | &gaps) + 1u8) & &high).filter(|next| next.bits() > 0)
            };
            let values = std::iter::successors(Some(BigUint::ZERO), next)
                .map(move |subset| subset + &common + bits);
            let pieces = move |value: BigUint| {
                [grundy(&(&value ^ &wanted)), grundy(&value)].into_iter().sorted().collect_vec()
            };
            values
                .filter(|value| value.bits() > 0)
                .map(pieces)
                .take_while(move |pieces| &pieces[0] + &pieces[1] == heap)
        },
    );
    classes.collect_vec().into_iter().kmerge().dedup()
}
