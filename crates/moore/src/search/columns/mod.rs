//! Settles the columns from the top down, and chooses what to ask about them.
//!
//! A column costs no question if the piles in hand already meet its demand. Columns that are likely to be
//! feasible are asked in [batches], and once few sets are left, one [enumeration] settles all the rest.

mod batches;
mod bounds;
mod enumeration;

use std::sync::Arc;

use remoteness_core::Stop;

use self::batches::Batches;
use self::bounds::Bounds;
use self::enumeration::Enumerations;
use super::experiment::{Experiment, Part};
use super::questions::{Classes, Question, Questions};
use crate::engine::{Found, Task};
use crate::matrix::has;

/// Minimises the wrap mask, starting from the given rows.
pub(crate) fn search(task: &Task, start: Vec<usize>, experiment: Arc<Experiment>) -> Found {
    let classes = Classes::new(task.matrix);
    let mut search = Search {
        task,
        bounds: Bounds::new(task, start),
        next: 0,
        questions: Questions::new(task.matrix, &classes, experiment.clone()),
        batches: Batches::new(task.matrix),
        enumerations: Enumerations::default(),
        experiment,
    };
    let stop = search.run().err();
    Found { rows: search.bounds.rows, low: search.bounds.low, stop }
}

struct Search<'a> {
    task: &'a Task<'a>,
    bounds: Bounds<'a>,
    /// The first open column. Those above it are kept, or proved to wrap.
    next: usize,
    questions: Questions<'a>,
    batches: Batches<'a>,
    enumerations: Enumerations,
    experiment: Arc<Experiment>,
}

impl Search<'_> {
    fn run(&mut self) -> Result<(), Stop> {
        let (count, budget) = (self.task.matrix.columns.len(), self.task.budget);
        self.ask_above_the_bound()?;
        while !self.bounds.is_settled() {
            budget.check()?;
            // The rows in hand answer for the columns that they do not wrap.
            let wrapped = (self.next..count).find(|&column| self.bounds.wraps(column));
            let kept = self.next..wrapped.unwrap_or(count);
            self.next = kept.end;
            self.batches.keep(kept.clone());
            self.questions.keep(kept, budget)?;
            match self.enumerations.begin(self.next, count) {
                Some(nodes) if self.experiment.allows(Part::Enumeration) => {
                    self.enumerate(nodes)?
                }
                _ => self.ask()?,
            }
            self.bounds.report();
        }
        Ok(())
    }

    /// R is at most a bound only if every column above the bound's first one is kept. Asks that at once.
    fn ask_above_the_bound(&mut self) -> Result<(), Stop> {
        let Some(enough) = &self.task.enough else { return Ok(()) };
        let columns = 0..self.task.matrix.columns.len();
        let first = columns.take_while(|&column| !has(enough, column)).count();
        if (0..first).any(|column| self.bounds.wraps(column)) {
            let rows = &self.bounds.rows;
            let question = Question { columns: 0..first, rows, is_batch: false };
            match self.questions.answer(&question, self.task.budget)? {
                Some(rows) => self.bounds.offer(rows),
                None => self.bounds.mark_wrapped(first - 1),
            }
        }
        Ok(())
    }

    /// Asks whether the next column can be kept, or several if they are all but sure to be feasible.
    fn ask(&mut self) -> Result<(), Stop> {
        let (columns, entropy) =
            self.batches.worth_asking(self.next, |column| self.bounds.wraps(column));
        let is_batch = columns.len() > 1 && self.experiment.allows(Part::Batches);
        let columns = if is_batch { columns } else { self.next..self.next + 1 };
        let question = Question { columns, rows: &self.bounds.rows, is_batch };
        let nodes = self.experiment.nodes();
        match self.questions.answer(&question, self.task.budget)? {
            Some(rows) => {
                self.bounds.offer(rows);
                self.enumerations.after_feasible(self.next);
            }
            None if is_batch => self.batches.after_failure(entropy),
            None => {
                self.bounds.mark_wrapped(self.next);
                self.enumerations.after_infeasible(self.experiment.nodes().wrapping_sub(nodes));
                self.next += 1;
            }
        }
        Ok(())
    }

    /// Enumerates the sets that meet the kept columns. If that is finished, the best is the least.
    fn enumerate(&mut self, nodes: usize) -> Result<(), Stop> {
        let (best, is_whole) = self.questions.enumerate(nodes, self.task.budget)?;
        best.into_iter().for_each(|rows| self.bounds.offer(rows));
        if is_whole {
            self.bounds.low.clone_from(&self.bounds.high);
        }
        Ok(())
    }
}
