//! The descent of [`blocks`](crate::blocks) in machine words, over a table made once per rules.

use std::hint::select_unpredictable;

use remoteness_core::Budget;
use remoteness_core::methods::CacheReservation;

use crate::blocks::{Ladder, copies};
use crate::p_position::{Coordinate, Start};

/// Rules with more levels than this in a word keep only the first ones.
const MAX_LEVELS: usize = 1 << 17;

/// What some blocks add to m, x_m and y_m. The last saturates.
type Weights = [u64; 3];

pub(crate) struct WordTable {
    blocks: Vec<Weights>,
    /// The total of the blocks before each level, with one entry more than `blocks`.
    before: Vec<Weights>,
    /// Each e(i) ≠ 0, with the levels from its block down to the next term's. The last of a word leads
    /// below every level. Those of the word's own blocks follow the plain ones.
    copies: Vec<(u64, usize)>,
    /// The levels from a block down to its first term, and that term: for the plain blocks, and for
    /// the word's own.
    firsts: [(usize, usize); 2],
    /// Whether some e(i) is above 1.
    has_repeats: bool,
    /// The bounds below these are within the table.
    reach: Weights,
    pub held: CacheReservation,
}

impl WordTable {
    /// The table, if the budget has room for it beside its other caches.
    pub(crate) fn new(a: u64, b: u64, start: Start, budget: &Budget) -> Option<Self> {
        // A word has fewer levels than this.
        let levels = (b / a + 1).saturating_mul(96).min(MAX_LEVELS as u64) as usize;
        let held = CacheReservation::reserve(128 * levels, budget)?;
        let mut ladder = Ladder::new(a, b, start);
        let (mut blocks, mut before) = (Vec::new(), vec![[0u64; 3]]);
        let mut total = [0u64; 3];
        while blocks.len() < MAX_LEVELS && total[1] < u64::MAX {
            let weights = [Coordinate::Index, Coordinate::X, Coordinate::Y].map(|coordinate| {
                ladder.weights(coordinate).map(|weight| u64::try_from(weight).unwrap_or(u64::MAX))
            });
            total = [0, 1, 2].map(|i| total[i].saturating_add(weights[i][1]));
            blocks.push(weights.map(|[plain, _]| plain));
            before.push(total);
            ladder.up();
        }
        let mut terms = Vec::new();
        let mut add_terms = |word: Start| {
            let all = (0..blocks.len()).map(|i| (i, copies(a, b, word, i)));
            let nonzero =
                Vec::from_iter(all.filter(|nonzero| nonzero.1 > 0).chain([(blocks.len(), 0)]));
            let first = (nonzero[0].0 + 1, terms.len());
            terms.extend(nonzero.windows(2).map(|pair| (pair[0].1, pair[1].0 - pair[0].0)));
            first
        };
        let plain = add_terms(Start::Plain);
        let firsts = [plain, if start == Start::Plain { plain } else { add_terms(start) }];
        blocks.shrink_to_fit();
        before.shrink_to_fit();
        let has_repeats = terms.iter().any(|&(count, _)| count > 1);
        let mut table =
            Self { blocks, before, copies: terms, firsts, has_repeats, reach: total, held };
        // An index is within reach only if its x_m is.
        table.reach[0] = table.descend(1, total[1] - 1).0 + 1;
        Some(table)
    }

    /// (m, x_m) for the last m whose `coordinate` is at most `bound`, if the table reaches so far.
    pub(crate) fn last(&self, coordinate: Coordinate, bound: u64) -> Option<(u64, u64)> {
        let column = coordinate as usize;
        (bound < self.reach[column]).then(|| self.descend(column, bound))
    }

    /// The same for m, x_m and y_m. Each step of a descent waits on the last, so they take turns.
    pub(crate) fn last_of_all(&self, bounds: [u64; 3]) -> Option<[(u64, u64); 3]> {
        bounds.iter().zip(self.reach).all(|(&bound, reach)| bound < reach).then(|| {
            let [mut m, mut x, mut y] = [0, 1, 2].map(|column| self.start(column, bounds[column]));
            while self.step(0, &mut m) | self.step(1, &mut x) | self.step(2, &mut y) {}
            [m.point, x.point, y.point]
        })
    }

    fn descend(&self, column: usize, bound: u64) -> (u64, u64) {
        let mut descent = self.start(column, bound);
        while self.step(column, &mut descent) {}
        descent.point
    }

    #[inline(always)]
    fn start(&self, column: usize, bound: u64) -> Descent {
        let top = self.before.partition_point(|total| total[column] <= bound) - 1;
        let [m, x, _] = self.before[top];
        let (drop, term) = self.firsts[1];
        let left = bound - self.before[top][column];
        Descent { point: (m, x), left, level: top.wrapping_sub(drop), term }
    }

    /// Takes the copies of one block, and says whether there was one left.
    #[inline(always)]
    fn step(&self, column: usize, Descent { point, left, level, term }: &mut Descent) -> bool {
        let Some(block) = self.blocks.get(*level) else { return false };
        let (most, drop) = self.copies[*term];
        let count = if self.has_repeats {
            most.min(*left / block[column])
        } else {
            u64::from(block[column] <= *left)
        };
        *left -= count * block[column];
        *point = (point.0 + count * block[0], point.1 + count * block[1]);
        *level = level.wrapping_sub(select_unpredictable(count < most, self.firsts[0].0, drop));
        *term = select_unpredictable(count < most, 0, *term + 1);
        true
    }
}

struct Descent {
    /// (m, x_m) so far, and what is left of the bound.
    point: (u64, u64),
    left: u64,
    /// The next block to take, which wraps below 0 at the end, and its term in the block around it.
    level: usize,
    term: usize,
}
