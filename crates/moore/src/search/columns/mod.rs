//! Settles the columns from the top down, and chooses what to ask about them.
//!
//! A column costs no question if the piles in hand already meet its demand. Many are asked at once while
//! the [odds] favour a yes, and once few sets are left, one [listing] settles all the rest.

mod batches;
mod bounds;
mod enumeration;

use remoteness_core::Stop;

use self::batches::Odds;
use self::bounds::Bounds;
use self::enumeration::Listings;
use super::questions::{Classes, Question, Questions};
use crate::engine::{Found, Task};
use crate::matrix::has;

/// Minimises the wrap mask, starting from the given rows.
pub(crate) fn search(task: &Task, start: Vec<usize>) -> Found {
    let classes = Classes::new(task.matrix);
    let mut search = Search {
        task,
        bounds: Bounds::new(task, start),
        next: 0,
        questions: Questions::new(task.matrix, &classes),
        odds: Odds::new(task.matrix),
        listings: Listings::default(),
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
    odds: Odds<'a>,
    listings: Listings,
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
            self.odds.keep(kept.clone());
            self.questions.keep(kept, budget)?;
            match self.listings.begin(self.next, count) {
                Some(nodes) => self.list(nodes)?,
                None => self.ask()?,
            }
            self.bounds.report();
        }
        Ok(())
    }

    /// A yes to "is R at most B?" must keep every column above the bound's first one. Asks that at once.
    fn ask_above_the_bound(&mut self) -> Result<(), Stop> {
        let Some(enough) = &self.task.enough else { return Ok(()) };
        let columns = 0..self.task.matrix.columns.len();
        let first = columns.take_while(|&column| !has(enough, column)).count();
        if (0..first).any(|column| self.bounds.wraps(column)) {
            let rows = &self.bounds.rows;
            let question = Question { columns: 0..first, rows, is_leap: false };
            match self.questions.answer(&question, self.task.budget)?.rows {
                Some(rows) => self.bounds.offer(rows),
                None => self.bounds.mark_wrapped(first - 1),
            }
        }
        Ok(())
    }

    /// Asks whether the next column can be kept, or several if a yes is all but sure.
    fn ask(&mut self) -> Result<(), Stop> {
        let (columns, load) = self.odds.worth_asking(self.next, |column| self.bounds.wraps(column));
        let is_leap = columns.len() > 1;
        let question = Question { columns, rows: &self.bounds.rows, is_leap };
        let answer = self.questions.answer(&question, self.task.budget)?;
        match answer.rows {
            Some(rows) => {
                self.bounds.offer(rows);
                self.listings.after_yes(self.next);
            }
            None if is_leap => self.odds.after_failed_leap(load),
            None => {
                self.bounds.mark_wrapped(self.next);
                self.listings.after_no(answer.nodes);
                self.next += 1;
            }
        }
        Ok(())
    }

    /// Lists the sets that meet the kept columns. If that is finished, the best is the least.
    fn list(&mut self, nodes: usize) -> Result<(), Stop> {
        let (best, is_whole) = self.questions.list(nodes, self.task.budget)?;
        best.into_iter().for_each(|rows| self.bounds.offer(rows));
        if is_whole {
            self.bounds.low.clone_from(&self.bounds.high);
        }
        Ok(())
    }
}
