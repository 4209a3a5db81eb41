//! What the search has proved, and the questions that it has asked ahead of that.
//!
//! A column's question depends on the answers above it. To keep several threads busy, those that
//! are still open are guessed. A wrong guess costs only time: a yes is a set of rows, which is judged
//! by its own mask, and a no counts once all that it assumed is kept.

use std::ops::RangeInclusive;

use itertools::Itertools;
use remoteness_core::Cancel;

use super::listing::Listings;
use super::odds::{Odds, strain};
use super::worker::Question;
use crate::engine::Task;
use crate::matrix::{has, locate};

/// The most questions that are asked ahead of the first open column.
const MAX_AHEAD: usize = 16;

/// The most columns in one *leap*: a question that asks for several columns at once.
const MAX_LEAP: usize = 64;

pub(super) enum Job {
    Answer(Question),
    /// To list the sets that meet the kept columns, as far as so many nodes go.
    List(usize),
}

pub(super) enum JobResult {
    Answered(Question, Option<Vec<usize>>),
    /// The best rows that were listed, and whether the list was whole.
    Listed(Option<Vec<usize>>, bool),
}

/// A question that is being worked on, or whose no does not count yet.
struct OpenQuestion {
    /// The columns that it stands for: one, unless it is a leap.
    span: RangeInclusive<usize>,
    /// All its columns. Those above the span were open, and were taken to be kept.
    columns: Vec<usize>,
    /// Their load, with that of the kept ones.
    load: f64,
    /// The switch that stops the work on it, or `None` once it is proved infeasible.
    work: Option<Cancel>,
}

pub(super) struct ProofState<'a> {
    task: &'a Task<'a>,
    /// The first open column. Those above it are `kept`, or proved to wrap and so in `low`.
    next: usize,
    pub kept: Vec<usize>,
    pub low: Vec<u64>,
    /// The best k rows so far, which meet every kept demand, and their wrap mask.
    pub rows: Vec<usize>,
    high: Vec<u64>,
    asked: Vec<OpenQuestion>,
    /// How many questions have been proved infeasible since the last feasible one.
    refuted_in_a_row: usize,
    listings: Listings,
    /// The load of the kept columns.
    load: f64,
    odds: Odds,
    /// The weights that led to the last yes.
    weights: Vec<(usize, i64)>,
}

impl<'a> ProofState<'a> {
    pub(super) fn new(task: &'a Task, start: Vec<usize>) -> Self {
        let mut state = Self {
            task,
            next: 0,
            kept: Vec::new(),
            low: vec![0; task.matrix.words],
            rows: Vec::new(),
            high: vec![!0; task.matrix.words],
            asked: Vec::new(),
            refuted_in_a_row: 0,
            listings: Listings::new(),
            load: 0.0,
            odds: Odds::new(task.matrix),
            weights: Vec::new(),
        };
        state.offer(start);
        state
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

    /// Records that the least mask is not below this column's bit and those of `low`.
    pub(super) fn mark_wrapped(&mut self, column: usize) {
        let (word, bit) = locate(column);
        self.low[word] |= bit;
    }

    fn asked_about(&self, column: usize) -> Option<&OpenQuestion> {
        self.asked.iter().find(|asked| asked.span.contains(&column))
    }

    /// The first column that no worker is asking about. With it come the open columns above it that
    /// are assumed to be kept, and the load of all those together with the kept ones.
    fn unasked(&self) -> Option<(usize, Vec<usize>, f64)> {
        let (mut assumed, mut load) = (Vec::new(), self.load);
        for column in self.next..self.task.matrix.columns.len() {
            let load_with_it = load + strain(self.task.matrix, column);
            match self.asked_about(column) {
                _ if !self.wraps(column) => {}
                Some(asked) if asked.work.is_some() && self.odds.expects_yes(load_with_it) => {}
                Some(_) => continue,
                None if column > self.next && self.asked.len() >= MAX_AHEAD => break,
                None => return Some((column, assumed, load_with_it)),
            }
            assumed.push(column);
            load = load_with_it;
        }
        None
    }

    pub(super) fn has_question(&self) -> bool {
        self.unasked().is_some()
    }

    /// The next job for a worker. Using `work` later cancels it.
    pub(super) fn next_job(&mut self, work: Cancel) -> Option<Job> {
        match self.listings.begin(
            self.refuted_in_a_row,
            self.task.matrix.columns.len() - self.next,
            &work,
        ) {
            Some(nodes) => Some(Job::List(nodes)),
            None => self.ask(work).map(Job::Answer),
        }
    }

    /// The first question that no worker has yet. It takes in the following columns too, for as
    /// long as a yes is all but sure.
    fn ask(&mut self, work: Cancel) -> Option<Question> {
        let (first, mut columns, mut load) = self.unasked()?;
        let (mut last, mut ahead) = (first, load);
        for column in (first..self.task.matrix.columns.len()).take(MAX_LEAP).skip(1) {
            ahead += strain(self.task.matrix, column);
            if !self.odds.is_sure(ahead) || self.asked_about(column).is_some() {
                break;
            } else if self.wraps(column) {
                (last, load) = (column, ahead);
            }
        }
        columns.extend(first..=last);
        let span = first..=last;
        self.asked.push(OpenQuestion { span, columns: columns.clone(), load, work: Some(work) });
        let (rows, weights) = (self.rows.clone(), self.weights.clone());
        let (expects_yes, is_leap) = (self.odds.expects_yes(load), first < last);
        Some(Question { columns, rows, expects_yes, is_leap, weights })
    }

    /// Records a job that has not been called off.
    pub(super) fn record(&mut self, done: JobResult) {
        match done {
            JobResult::Answered(question, rows) => self.answer(question, rows),
            JobResult::Listed(rows, is_whole) => {
                self.listings.end();
                rows.into_iter().for_each(|rows| self.offer(rows));
                self.advance();
                if is_whole {
                    self.low.clone_from(&self.high);
                }
            }
        }
    }

    fn answer(&mut self, question: Question, rows: Option<Vec<usize>>) {
        let is_this_question = |asked: &OpenQuestion| asked.columns == question.columns;
        let Some(index) = self.asked.iter().position(is_this_question) else { return };
        let (before, is_yes) = (self.next, rows.is_some());
        if let Some(rows) = rows {
            self.odds.after_yes(self.asked.remove(index).load);
            self.offer(rows);
            (self.refuted_in_a_row, self.weights) = (0, question.weights);
        } else if question.is_leap {
            self.odds.after_failed_leap(self.load, self.asked.remove(index).load);
        } else {
            self.asked[index].work = None;
        }
        self.advance();
        if is_yes || self.next > before {
            self.task.report(&self.low, &self.high);
        }
    }

    /// Decides the columns that can be decided, and calls off the questions that are obsolete.
    pub(super) fn advance(&mut self) {
        while self.next < self.task.matrix.columns.len() {
            let is_no = |asked: &OpenQuestion| {
                asked.work.is_none() && !asked.columns.iter().any(|&column| has(&self.low, column))
            };
            let load = self.load + strain(self.task.matrix, self.next);
            if !self.wraps(self.next) {
                self.kept.push(self.next);
                self.load = load;
            } else if self.asked_about(self.next).is_some_and(is_no) {
                self.mark_wrapped(self.next);
                self.odds.after_no(load);
                self.refuted_in_a_row += 1;
            } else {
                break;
            }
            self.next += 1;
        }
        let Self { next, low, high, asked, .. } = self;
        let is_obsolete = |asked: &mut OpenQuestion| {
            asked.span.end() < next
                || asked.columns.iter().any(|&column| has(low, column))
                || asked.columns.iter().all(|&column| !has(high, column))
        };
        asked
            .extract_if(.., is_obsolete)
            .flat_map(|asked| asked.work)
            .for_each(|work| work.cancel());
    }

    /// Calls off every job.
    pub(super) fn cancel_jobs(&mut self) {
        self.listings.end();
        let working = self.asked.extract_if(.., |asked| asked.work.is_some());
        working.flat_map(|asked| asked.work).for_each(|work| work.cancel());
    }
}
