//! What the search has proved, and the questions that it has asked ahead of that.
//!
//! A column's question depends on the answers above it. To keep several threads busy, those that
//! are still open are guessed. A wrong guess costs only time: a yes is a set of rows, which is judged
//! by its own mask, and a no counts once all that it assumed is kept.

use itertools::Itertools;
use remoteness_core::Cancel;

use super::lane::Question;
use crate::engine::Task;
use crate::matrix::{has, locate};

/// The most questions that are asked ahead of the first open column.
const MAX_AHEAD: usize = 16;

/// A question that is being worked on, or whose no does not count yet.
struct Asked {
    column: usize,
    /// The open columns above it that were taken to be kept.
    assumed: Vec<usize>,
    /// The switch of the work on it, or `None` after its no.
    work: Option<Cancel>,
}

pub(super) struct Ledger<'a> {
    task: &'a Task<'a>,
    /// The first open column. Those above it are `kept`, or proved to wrap and so in `low`.
    pub next: usize,
    pub kept: Vec<usize>,
    pub low: Vec<u64>,
    /// The best k rows so far, which meet every kept demand, and their wrap mask.
    pub rows: Vec<usize>,
    high: Vec<u64>,
    asked: Vec<Asked>,
    /// The noes that have counted since the last yes.
    pub noes: usize,
    /// Demands from here up have lately been refused.
    bar: usize,
    /// The weights that led to the last yes.
    weights: Vec<(usize, i64)>,
}

impl<'a> Ledger<'a> {
    pub(super) fn new(task: &'a Task, start: Vec<usize>) -> Self {
        let (low, high) = (vec![0; task.matrix.words], vec![!0; task.matrix.words]);
        let (kept, rows, asked, weights) = Default::default();
        let mut ledger =
            Self { task, next: 0, kept, low, rows, high, asked, noes: 0, bar: usize::MAX, weights };
        ledger.offer(start);
        ledger
    }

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

    /// Records that no rows are better than the best so far.
    pub(super) fn close(&mut self) {
        self.low.clone_from(&self.high);
    }

    /// Records that the least mask is not below this column's bit and those of `low`.
    pub(super) fn give_up(&mut self, column: usize) {
        let (word, bit) = locate(column);
        self.low[word] |= bit;
    }

    /// A guess at a column's answer.
    fn expects_yes(&self, column: usize) -> bool {
        self.demand(column) < self.bar
    }

    fn demand(&self, column: usize) -> usize {
        self.task.matrix.columns[column].demand
    }

    /// The first question that nobody has.
    pub(super) fn next_question(&self) -> Option<Question> {
        let mut columns = Vec::new();
        for column in self.next..self.task.matrix.columns.len() {
            match self.asked.iter().find(|asked| asked.column == column) {
                _ if !self.wraps(column) => columns.push(column),
                Some(asked) if asked.work.is_some() && self.expects_yes(column) => {
                    columns.push(column)
                }
                Some(_) => {}
                None if column > self.next && self.asked.len() >= MAX_AHEAD => break,
                None => {
                    columns.push(column);
                    let (rows, weights) = (self.rows.clone(), self.weights.clone());
                    return Some(Question {
                        columns,
                        rows,
                        weights,
                        expects_yes: self.expects_yes(column),
                    });
                }
            }
        }
        None
    }

    /// Records that the work on a question has begun.
    pub(super) fn ask(&mut self, question: &Question, work: Cancel) {
        if let Some((&column, assumed)) = question.columns.split_last() {
            self.asked.push(Asked { column, assumed: assumed.to_vec(), work: Some(work) });
        }
    }

    /// Records the answer to a question whose work has not been called off.
    pub(super) fn answer(&mut self, question: Question, rows: Option<Vec<usize>>) {
        let is_own = |asked: &Asked| Some(&asked.column) == question.columns.last();
        let Some(index) = self.asked.iter().position(is_own) else { return };
        if let Some(rows) = rows {
            let Asked { column, .. } = self.asked.remove(index);
            self.offer(rows);
            (self.noes, self.weights) = (0, question.weights);
            self.bar = self.bar.max(self.demand(column) + 1);
        } else {
            self.asked[index].work = None;
        }
        self.advance();
        self.task.report(&self.low, &self.high);
    }

    /// Decides the columns that can be decided, and calls off the questions that are moot.
    pub(super) fn advance(&mut self) {
        while self.next < self.task.matrix.columns.len() {
            let is_sound = |asked: &&Asked| !asked.assumed.iter().any(|&own| has(&self.low, own));
            let own = self.asked.iter().find(|asked| asked.column == self.next).filter(is_sound);
            if !self.wraps(self.next) {
                self.kept.push(self.next);
            } else if own.is_some_and(|asked| asked.work.is_none()) {
                self.give_up(self.next);
                (self.noes, self.bar) = (self.noes + 1, self.bar.min(self.demand(self.next)));
            } else {
                break;
            }
            self.next += 1;
        }
        let Self { next, low, high, asked, .. } = self;
        let is_moot = |asked: &mut Asked| {
            let mut columns = asked.assumed.iter().chain([&asked.column]);
            asked.column < *next
                || columns.clone().any(|&own| has(low, own))
                || columns.all(|&own| !has(high, own))
        };
        asked.extract_if(.., is_moot).flat_map(|asked| asked.work).for_each(|work| work.cancel());
    }

    /// Calls off the work on every question.
    pub(super) fn call_off(&mut self) {
        let working = self.asked.extract_if(.., |asked| asked.work.is_some());
        working.flat_map(|asked| asked.work).for_each(|work| work.cancel());
    }
}
