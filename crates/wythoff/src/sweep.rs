//! Sprague-Grundy and foreclosed values over a box, without listing a move.
//!
//! The options of (x, y) lie in three bands: the last b rows, the last b columns, and 2a − 1
//! diagonals. Each band keeps the set of its values, and gains a few as the sweep passes. The mex is
//! the first value in none of the three sets. The game is symmetric, so only x ≤ y is solved.

use remoteness_core::boxes::{Codes, box_task};
use remoteness_core::methods::{Lookup, Measure, Meter};
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Budget, Progress, Stop};

use crate::Position;

/// Word operations that take as long as one step of a budget.
const WORK_PER_STEP: u128 = 128;

#[derive(Clone)]
struct Band {
    words: Vec<u64>,
    /// The words outside this range are 0, so that a long strip need not clear them all.
    used: (usize, usize),
    /// The words before this one are full.
    full: usize,
}

impl Band {
    fn new(words: usize) -> Self {
        Self { words: vec![0; words], used: (words, 0), full: 0 }
    }

    /// A code that is no number is left out.
    #[inline]
    fn insert(&mut self, code: u32) {
        let index = code as usize / 64;
        if let Some(word) = self.words.get_mut(index) {
            *word |= 1 << (code % 64);
            self.used = (self.used.0.min(index), self.used.1.max(index + 1));
        }
    }

    fn clear(&mut self) {
        self.words.get_mut(self.used.0..self.used.1).unwrap_or_default().fill(0);
        (self.used, self.full) = ((self.words.len(), 0), 0);
    }

    /// The least number in none of the three bands.
    #[inline]
    fn mex(&mut self, one: &Self, other: &Self) -> u32 {
        self.full += self.words[self.full..].iter().take_while(|&&word| word == !0).count();
        let words = self.words[self.full..]
            .iter()
            .zip(&one.words[self.full..])
            .zip(&other.words[self.full..]);
        let mut unions = words.map(|((column, one), other)| column | one | other).zip(self.full..);
        let (word, index) =
            unions.find(|&(word, _)| word != !0).expect("no value passes x + y + 1");
        64 * index as u32 + word.trailing_ones()
    }
}

/// The sweep of the box below a corner.
pub(crate) struct Sweep {
    measure: Measure,
    /// The rules, as far as they fit in the box, and the corner's smaller and larger pile.
    a: usize,
    b: usize,
    width: usize,
    length: usize,
}

impl Sweep {
    /// Refuses a sweep that passes the budget, if it keeps all the values or if not.
    pub(crate) fn new(
        corner: &Position,
        measure: Measure,
        keeps: bool,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let (x, y) = corner.sorted();
        let height = saturate(&(x + y));
        Codes::check_height(height, || box_task(height))?;
        let (x, y) = (saturate(x), saturate(y));
        let [a, b] =
            [corner.rules().a(), corner.rules().b()].map(|rule| u128::from(rule).min(y + 1));
        let cells = (x + 1) * (y + 1) - x * (x + 1) / 2;
        let kept = if keeps { cells * Codes::width(height) } else { 0 };
        let bytes = (2 * x + 4) * ((x + y) / 8 + 80) + 4 * a.max(b) * (x + 1);
        let work = cells.saturating_mul(16 + x / 128 + a + b + a.min(x) + b.min(x));
        budget.admit(kept.saturating_add(bytes), work / WORK_PER_STEP, || box_task(cells))?;
        let [a, b, width, length] = [a, b, x, y].map(|number| number as usize);
        Ok(Self { measure, a, b, width, length })
    }

    /// Shows `visit` each y in turn, with the codes for x from 0 up to y or the corner's x.
    pub(crate) fn run(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(usize, &[u32]),
    ) -> Result<(), Stop> {
        let Self { measure, a, b, width, length } = *self;
        let mut row = Band::new((width + length + 2) / 64 + 1);
        let (mut columns, mut diagonals) =
            (vec![row.clone(); width + 1], vec![row.clone(); width + 1]);
        // The last rows, as a ring: `recent[0]` is the row in hand, and `recent[t]` that of y − t.
        let mut recent = vec![vec![0u32; width + 1]; a.max(b)];
        let mut meter = Meter::new(budget);
        for y in 0..=length {
            recent.rotate_right(1);
            row.clear();
            // The diagonal y − x has the band (y − x) mod (width + 1).
            let mut diagonal = y % (width + 1);
            diagonals[diagonal].clear();
            let end = y.min(width);
            for (x, column) in columns[..=end].iter_mut().enumerate() {
                let earlier = |recent: &[Vec<u32>], t: usize| {
                    if x + t <= y { recent[t][x] } else { recent[y - x][y - t] }
                };
                (1..b.min(y + 1)).for_each(|t| row.insert(earlier(&recent, t)));
                if x == y {
                    column.clone_from(&row);
                }
                recent[0][x.saturating_sub(b - 1)..x].iter().for_each(|&code| column.insert(code));
                let band = &mut diagonals[diagonal];
                let code = measure.after_mex(column.mex(&row, band), y > 0, x < b || y - x < a);
                recent[0][x] = code;
                row.insert(code);
                column.insert(code);
                recent[0][x.saturating_sub(a - 1)..=x].iter().for_each(|&code| band.insert(code));
                (1..a.min(y + 1)).for_each(|t| band.insert(earlier(&recent, t)));
                diagonal = diagonal.checked_sub(1).unwrap_or(width);
                meter.tick(2 * (a + b))?;
            }
            visit(y, &recent[0][..=end]);
            if meter.tick(end * (16 + end / 128))? {
                budget.report(|| Progress::Fraction(y as u64, length as u64));
            }
        }
        Ok(())
    }

    /// The corner's code.
    pub(crate) fn corner(&self, budget: &Budget) -> Result<u32, Stop> {
        let mut last = 0;
        self.run(budget, |_, codes| last = codes[codes.len() - 1]).map(|()| last)
    }

    /// An option of the corner with this code, its smaller pile's place first.
    pub(crate) fn option(&self, code: u32, budget: &Budget) -> Result<Option<[usize; 2]>, Stop> {
        let is_option = |&[x, y]: &[usize; 2]| match (self.width.checked_sub(x), self.length - y) {
            (None, _) | (Some(0), 0) => false,
            (Some(one), other) => one.min(other) < self.b || one.abs_diff(other) < self.a,
        };
        let mut found = None;
        self.run(budget, |y, codes| {
            let places = codes.iter().enumerate().filter(|(_, found)| **found == code);
            found = found.or_else(|| places.flat_map(|(x, _)| [[x, y], [y, x]]).find(is_option));
        })?;
        Ok(found)
    }

    /// All the codes.
    pub(crate) fn keep(&self, budget: &Budget) -> Result<Triangle, Stop> {
        let cells = index(self.width, self.width, self.length) + 1;
        let mut codes = Codes::with_capacity(cells, (self.width + self.length) as u128);
        self.run(budget, |_, row| codes.extend(row))?;
        Ok(Triangle { width: self.width, codes })
    }
}

/// The place of (x, y), for x ≤ y, among rows that grow up to x = `width`.
fn index(width: usize, x: usize, y: usize) -> usize {
    let growing = y.min(width);
    growing * (growing + 1) / 2 + (y - growing) * (width + 1) + x
}

/// The codes of a box, without its mirror images.
pub(crate) struct Triangle {
    width: usize,
    codes: Codes,
}

impl Lookup<Position> for Triangle {
    fn code(&self, position: &Position, _: &Budget) -> Result<u32, Stop> {
        Ok(self.code_of_piles(position.piles()).unwrap_or_default())
    }

    fn code_of_piles(&self, piles: &[BigUint]) -> Option<u32> {
        let (x, y) = (saturate(&piles[0]) as usize, saturate(&piles[1]) as usize);
        Some(self.codes.get(index(self.width, x.min(y), x.max(y))))
    }
}
