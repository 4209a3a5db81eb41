//! What the search has proved of the least wrap mask.

use itertools::Itertools;

use crate::engine::Task;
use crate::matrix::{has, locate};

pub(super) struct Bounds<'a> {
    task: &'a Task<'a>,
    /// The columns that are proved to wrap. The least mask is not below this.
    pub low: Vec<u64>,
    /// The best k rows so far, and their wrap mask.
    pub rows: Vec<usize>,
    pub high: Vec<u64>,
}

impl<'a> Bounds<'a> {
    pub(super) fn new(task: &'a Task, start: Vec<usize>) -> Self {
        let words = task.matrix.words;
        let mut bounds =
            Self { task, low: vec![0; words], rows: Vec::new(), high: vec![!0; words] };
        bounds.offer(start);
        bounds
    }

    /// Whether they answer the task.
    pub(super) fn is_settled(&self) -> bool {
        let decided = |enough: &Vec<u64>| self.high <= *enough || self.low > *enough;
        self.low == self.high || self.task.enough.as_ref().is_some_and(decided)
    }

    /// Whether the best rows so far wrap a column.
    pub(super) fn wraps(&self, column: usize) -> bool {
        has(&self.high, column)
    }

    /// Fills a set up to k rows, and takes it if it is the best so far.
    pub(super) fn offer(&mut self, mut rows: Vec<usize>) {
        let matrix = self.task.matrix;
        rows.sort_unstable();
        let others = (0..matrix.len()).filter(|row| rows.binary_search(row).is_err());
        rows.extend(others.take(matrix.k - rows.len()).collect_vec());
        let wrap = matrix.wrap(&rows);
        if wrap <= self.high {
            (self.rows, self.high) = (rows, wrap);
        }
    }

    /// Records that the least mask is not below this column's bit and those of `low`.
    pub(super) fn mark_wrapped(&mut self, column: usize) {
        let (word, bit) = locate(column);
        self.low[word] |= bit;
    }

    pub(super) fn report(&self) {
        self.task.report(&self.low, &self.high);
    }
}
