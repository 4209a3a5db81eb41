//! The search: the least wrap mask, one column at a time.
//!
//! From the top down, a column is *kept* if k piles can meet its demand together with those kept
//! so far, and otherwise it wraps. Each step is a set multicover question. It is free when the
//! piles in hand already meet the demand; else local search looks for a yes, and branch and bound
//! settles what is left. Floating point only guides: every no is proved in integers.

mod cliques;
mod components;
mod cover;
mod local;
mod node;
mod presolve;
mod sifting;
mod simplex;
mod tree;

use std::sync::Mutex;

use itertools::Itertools;
use remoteness_core::Stop;
use remoteness_core::internal::work::Meter;

use self::cover::{Cover, Packer, Picks};
use crate::engine::{Found, Task};
use crate::matrix::{has, locate};

/// With more columns than this to go, it pays to list the sets that remain, once they are few.
const LISTING_COLUMNS: usize = 128;

/// Minimises the wrap mask, starting from the given rows.
pub(crate) fn search(task: &Task, start: Vec<usize>) -> Found {
    let mut search = Search::new(task, start);
    let stop = search.run().err();
    Found { rows: search.rows, low: search.low, stop }
}

struct Search<'a> {
    task: &'a Task<'a>,
    /// The rows that can still be chosen, in classes of equal rows.
    classes: Vec<Vec<usize>>,
    kept: Vec<usize>,
    /// The columns that are proved to wrap.
    low: Vec<u64>,
    /// The best k rows so far, which meet every kept demand, and their wrap mask.
    rows: Vec<usize>,
    high: Vec<u64>,
    /// The last relaxation's weights for the kept columns.
    weights: Vec<i64>,
}

impl<'a> Search<'a> {
    fn new(task: &'a Task, start: Vec<usize>) -> Self {
        let matrix = task.matrix;
        let sorted: Vec<usize> = (0..matrix.len()).sorted_by_key(|&row| matrix.row(row)).collect();
        let classes = sorted.chunk_by(|&one, &other| matrix.row(one) == matrix.row(other));
        let classes = classes.map(|class| class[..class.len().min(matrix.k)].to_vec()).collect();
        let (low, high) = (vec![0; matrix.words], vec![!0; matrix.words]);
        let mut search = Self {
            task,
            classes,
            kept: Vec::new(),
            low,
            rows: Vec::new(),
            high,
            weights: Vec::new(),
        };
        search.offer(start);
        search
    }

    /// Fills a set up to k rows, and takes it if it is the best so far.
    fn offer(&mut self, mut rows: Vec<usize>) {
        let matrix = self.task.matrix;
        rows.sort_unstable();
        let others = (0..matrix.len()).filter(|row| rows.binary_search(row).is_err());
        rows.extend(others.take(matrix.k - rows.len()).collect_vec());
        let wrap = matrix.wrap(&rows);
        if wrap <= self.high {
            (self.rows, self.high) = (rows, wrap);
        }
    }

    fn is_settled(&self) -> bool {
        let decided = |enough: &Vec<u64>| self.high <= *enough || self.low > *enough;
        self.low == self.high || self.task.enough.as_ref().is_some_and(decided)
    }

    fn run(&mut self) -> Result<(), Stop> {
        let count = self.task.matrix.columns.len();
        let mut first = 0;
        // A yes to a bound must keep every column above the bound's first one. Ask that at once.
        if let Some(enough) = &self.task.enough {
            first = (0..count).take_while(|&column| !has(enough, column)).count();
            if first > 0 && !self.keep(0..first)? {
                self.give_up(first - 1);
                return Ok(());
            }
        }
        let (mut wrapped_in_a_row, mut patience) = (0, 8);
        for column in first..count {
            if self.is_settled() {
                break;
            }
            let (free, kept) = (!has(&self.high, column), self.keep(column..column + 1)?);
            if !kept {
                self.give_up(column);
            }
            if free {
                continue;
            }
            self.task.report(&self.low, &self.high);
            wrapped_in_a_row = if kept { 0 } else { wrapped_in_a_row + 1 };
            if wrapped_in_a_row == patience && count - column > LISTING_COLUMNS {
                self.try_listing(patience * patience * 4)?;
                patience *= 2;
            }
        }
        Ok(())
    }

    fn give_up(&mut self, column: usize) {
        let (word, bit) = locate(column);
        self.low[word] |= bit;
    }

    /// Keeps these columns if they can all be met.
    fn keep(&mut self, columns: std::ops::Range<usize>) -> Result<bool, Stop> {
        let matrix = self.task.matrix;
        let known = self.kept.len();
        self.kept.extend(columns.clone());
        if columns.clone().any(|column| has(&self.high, column)) {
            let (cover, start) = self.cover()?;
            let Some(picks) = presolve::solve(&cover, &start, &mut self.weights, self.task.budget)?
            else {
                self.weights.truncate(known);
                self.kept.truncate(known);
                return Ok(false);
            };
            self.offer(self.rows_of(&picks));
        }
        for column in columns.filter(|&column| matrix.columns[column].demand == matrix.k) {
            self.classes.retain(|class| has(matrix.row(class[0]), column));
        }
        Ok(true)
    }

    /// Finishes at once if so many nodes suffice to list every set that meets the kept demands.
    fn try_listing(&mut self, nodes: usize) -> Result<(), Stop> {
        let best = Mutex::new((self.high.clone(), self.rows.clone()));
        let complete = tree::list(&self.cover()?.0, nodes, self.task.budget, &|picks| {
            let rows = self.rows_of(picks);
            let wrap = self.task.matrix.wrap(&rows);
            if let Some(mut best) = best.lock().ok().filter(|best| wrap < best.0) {
                *best = (wrap, rows);
            }
        })?;
        if let Ok((_, rows)) = best.into_inner() {
            self.offer(rows);
            if complete {
                self.low.clone_from(&self.high);
            }
        }
        Ok(())
    }

    /// The question of the kept columns, with a pile for each class, and the picks in hand.
    fn cover(&self) -> Result<(Cover, Picks), Stop> {
        let matrix = self.task.matrix;
        let mut meter = Meter::new(self.task.budget);
        // The kept columns of each word of a row, which are packed side by side.
        let mut kept = vec![0; self.kept.last().map_or(0, |last| last / 64 + 1)];
        self.kept.iter().for_each(|column| kept[column / 64] |= 1 << (column % 64));
        let packer = Packer::new(&kept);
        let demands = self.kept.iter().map(|&column| matrix.columns[column].demand as i32);
        let mut cover = Cover::new(demands.collect(), matrix.k);
        let mut in_hand = vec![false; matrix.len()];
        self.rows.iter().for_each(|&row| in_hand[row] = true);
        let mut start = Picks::new();
        for (pile, class) in self.classes.iter().enumerate() {
            meter.tick(16 * kept.len() + class.len())?;
            cover.push_packed(
                &packer,
                matrix.row(class[0]).iter().map(|word| word.reverse_bits()),
                class.len(),
            );
            start.extend(class.iter().filter(|&&row| in_hand[row]).map(|_| pile));
        }
        Ok((cover, start))
    }

    fn rows_of(&self, picks: &[usize]) -> Vec<usize> {
        let counts = picks.iter().sorted().dedup_with_count();
        counts.flat_map(|(count, &pile)| &self.classes[pile][..count]).copied().collect()
    }
}
