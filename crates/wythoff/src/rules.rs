//! The parameters a and b, and their P-positions.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use remoteness_core::methods::CacheReservation;
use remoteness_core::{BigUint, Budget, Convention, InvalidInput, Stop};

use crate::halving::Halving;
use crate::p_position::{Coordinate, Point, Start};
use crate::strip::Strip;
use crate::words::WordTable;
use crate::{PPosition, beatty, blocks};

/// The rules of WYT(a, b).
///
/// Clones share a table that speeds up word-sized positions, so make the rules once for many.
#[derive(Clone)]
pub struct Rules(Arc<Shared>);

struct Shared {
    a: u64,
    b: u64,
    /// For each [`Start`].
    words: [OnceLock<WordTable>; 2],
    /// The widest strip of Sprague-Grundy values whose period is proved.
    strip: RwLock<Option<(Arc<Strip>, CacheReservation)>>,
}

/// A P-position's search fails with a [`Stop`] if the budget runs out, or the work is sure to pass it.
#[expect(clippy::missing_errors_doc, reason = "the block says it once for all")]
impl Rules {
    /// The greatest a, and the greatest b.
    pub const MAX_PARAMETER: u64 = 1_000_000_000_000_000_000;

    /// The rules for a and b, each from 1 to [`MAX_PARAMETER`](Self::MAX_PARAMETER).
    ///
    /// # Errors
    ///
    /// If a or b is outside that range.
    pub fn new(a: u64, b: u64) -> Result<Self, InvalidInput> {
        for (name, value) in [("a", a), ("b", b)] {
            if !(1..=Self::MAX_PARAMETER).contains(&value) {
                let message = format!("{name} is {value}, but it must be from 1 to 10^18");
                return Err(InvalidInput::new(message));
            }
        }
        Ok(Self(Arc::new(Shared { a, b, words: Default::default(), strip: RwLock::default() })))
    }

    /// A move may take any two amounts that differ by less than a.
    pub fn a(&self) -> u64 {
        self.0.a
    }

    /// A move may take any amount from one pile, and less than b from the other.
    pub fn b(&self) -> u64 {
        self.0.b
    }

    /// The memory of the tables that it keeps between questions.
    pub fn cached_bytes(&self) -> usize {
        let strip = self.0.strip.read().unwrap_or_else(PoisonError::into_inner);
        let words = self.0.words.iter().filter_map(|table| Some(&table.get()?.held));
        words.chain(strip.iter().map(|(_, held)| held)).map(CacheReservation::bytes).sum()
    }

    /// The strip that is kept, if it has at least this width.
    pub(crate) fn kept_strip(&self, width: usize) -> Option<Arc<Strip>> {
        let kept = self.0.strip.read().unwrap_or_else(PoisonError::into_inner);
        kept.as_ref().map(|(strip, _)| strip).filter(|strip| strip.width() >= width).cloned()
    }

    /// Keeps a strip, if it is the widest and the budget has room.
    pub(crate) fn keep_strip(&self, strip: Strip, budget: &Budget) -> Arc<Strip> {
        let (strip, mut kept) =
            (Arc::new(strip), self.0.strip.write().unwrap_or_else(PoisonError::into_inner));
        if kept.as_ref().is_none_or(|(kept, _)| kept.width() < strip.width())
            && let Some(held) = CacheReservation::reserve(strip.bytes(), budget)
        {
            *kept = Some((strip.clone(), held));
        }
        strip
    }

    /// The m-th P-position. It costs as much as solving a position of that size.
    pub fn p_position(&self, m: impl Into<BigUint>, budget: &Budget) -> Result<PPosition, Stop> {
        self.last(Convention::Normal, Coordinate::Index, &m.into(), budget).map(PPosition)
    }

    /// The last P-position with x_m ≤ `bound`.
    pub fn last_with_x_at_most(
        &self,
        bound: impl Into<BigUint>,
        budget: &Budget,
    ) -> Result<PPosition, Stop> {
        self.last(Convention::Normal, Coordinate::X, &bound.into(), budget).map(PPosition)
    }

    /// The last P-position with y_m ≤ `bound`.
    pub fn last_with_y_at_most(
        &self,
        bound: impl Into<BigUint>,
        budget: &Budget,
    ) -> Result<PPosition, Stop> {
        self.last(Convention::Normal, Coordinate::Y, &bound.into(), budget).map(PPosition)
    }

    /// All P-positions in order, from (0, 0) on, without end.
    pub fn p_positions(&self) -> impl Iterator<Item = PPosition> + use<> {
        let (rules, budget) = (self.clone(), Budget::unlimited());
        (0u64..).map_while(move |m| rules.p_position(m, &budget).ok())
    }

    /// The m-th P-position of misère play.
    pub fn misere_p_position(
        &self,
        m: impl Into<BigUint>,
        budget: &Budget,
    ) -> Result<PPosition, Stop> {
        self.last(Convention::Misere, Coordinate::Index, &m.into(), budget).map(PPosition)
    }

    /// The last P-position of misère play with x_m ≤ `bound`.
    pub fn misere_last_with_x_at_most(
        &self,
        bound: impl Into<BigUint>,
        budget: &Budget,
    ) -> Result<PPosition, Stop> {
        self.last(Convention::Misere, Coordinate::X, &bound.into(), budget).map(PPosition)
    }

    /// The last P-position of misère play with y_m ≤ `bound`. There is none for 0.
    pub fn misere_last_with_y_at_most(
        &self,
        bound: impl Into<BigUint>,
        budget: &Budget,
    ) -> Result<Option<PPosition>, Stop> {
        let bound = bound.into();
        let last = self.last(Convention::Misere, Coordinate::Y, &bound, budget)?;
        Ok((last.y <= bound).then_some(PPosition(last)))
    }

    /// All P-positions of misère play in order, from (0, 1) on, without end.
    pub fn misere_p_positions(&self) -> impl Iterator<Item = PPosition> + use<> {
        let (rules, budget) = (self.clone(), Budget::unlimited());
        (0u64..).map_while(move |m| rules.misere_p_position(m, &budget).ok())
    }

    /// The last P-position whose `coordinate` is at most `bound`, or else the first.
    pub(crate) fn last(
        &self,
        convention: Convention,
        coordinate: Coordinate,
        bound: &BigUint,
        budget: &Budget,
    ) -> Result<Point<BigUint>, Stop> {
        let start = Start::of(convention, self.a());
        // The descents bound x_m + a·m, which is y_m less the word's offset.
        let last = if start == Start::Raised && coordinate == Coordinate::Y && bound.bits() > 0 {
            self.last_of_word(start, coordinate, &(bound - start.offset()), budget)?
        } else {
            self.last_of_word(start, coordinate, bound, budget)?
        };
        if convention == Convention::Normal || start == Start::Raised {
            return Ok(last);
        }
        // In misère play with a = 1, the first two points are (0, 1) and (b + 1, b + 1).
        let second = self.b() + 1;
        let [m, x, y] = match u8::try_from(&last.m) {
            Ok(1) if coordinate == Coordinate::Index || *bound >= second.into() => {
                [1, second, second]
            }
            Ok(0 | 1) => [0, 0, 1],
            _ => return Ok(last),
        };
        Ok(Point { m: m.into(), x: x.into(), y: y.into() })
    }

    /// The halved descent, where that is the method. If b = 1, a square root is faster.
    fn halving(&self, start: Start, bound: &BigUint) -> Option<Halving> {
        (self.b() > 1).then(|| Halving::if_faster(self.a(), self.b(), start, bound.bits()))?
    }

    /// The table of normal play in words, if it has been made.
    pub(crate) fn word_table(&self) -> Option<&WordTable> {
        self.0.words[Start::Plain as usize].get()
    }

    /// Where halving is the method: the last P-position by x_m, and the last by y_m if that is less
    /// than b below the bound, or else the first.
    pub(crate) fn last_by_halving(
        &self,
        convention: Convention,
        bound: &BigUint,
        budget: &Budget,
    ) -> Result<Option<[Point<BigUint>; 2]>, Stop> {
        let start = Start::of(convention, self.a());
        let Some(halving) = self.halving(start, bound) else { return Ok(None) };
        let (last, mirrored) = halving.last_and_mirrored(bound, budget)?;
        Ok(Some([last, mirrored.unwrap_or_default()].map(|pair| Point::new(pair, self.a(), start))))
    }

    /// The last point of a word whose m, x_m or x_m + a·m is at most `bound`.
    fn last_of_word(
        &self,
        start: Start,
        coordinate: Coordinate,
        bound: &BigUint,
        budget: &Budget,
    ) -> Result<Point<BigUint>, Stop> {
        let (a, b, words) = (self.a(), self.b(), &self.0.words[start as usize]);
        // A table of many levels is not worth making for a bound that needs a few.
        let table = |word: u64| {
            if words.get().is_none() && (b / 64 < a || word / 512 > b) {
                let _ = words.set(WordTable::new(a, b, start, budget)?);
            }
            words.get()?.last(coordinate, word)
        };
        let pair = match u64::try_from(bound).ok().and_then(table) {
            Some((m, x)) => (m.into(), x.into()),
            None => match self.halving(start, bound) {
                Some(halving) => halving.last(coordinate, bound, budget)?,
                None if b == 1 => beatty::last(a, start, coordinate, bound, budget)?,
                None => blocks::last(a, b, start, coordinate, bound, budget)?,
            },
        };
        Ok(Point::new(pair, a, start))
    }
}

impl PartialEq for Rules {
    fn eq(&self, other: &Self) -> bool {
        (self.a(), self.b()) == (other.a(), other.b())
    }
}

impl Eq for Rules {}

impl Hash for Rules {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.a(), self.b()).hash(state);
    }
}

impl fmt::Debug for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "WYT({}, {})", self.a(), self.b())
    }
}
