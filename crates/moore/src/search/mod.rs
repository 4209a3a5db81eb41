//! The search: the least wrap mask, one column at a time.
//!
//! From the top down, a column is *kept* if k piles can meet its demand together with those kept
//! so far, and otherwise it wraps. Each step is a set multicover question. It is free when the
//! piles in hand already meet the demand; else local search looks for a yes, and branch and bound
//! settles what is left. Floating point only guides: every no is proved in integers.

mod classes;
mod cliques;
mod components;
mod cover;
mod listing;
mod local;
mod node;
mod odds;
mod presolve;
mod proof_state;
mod scheduler;
mod sifting;
mod simplex;
mod tree;
mod worker;

use remoteness_core::Stop;

use self::classes::Classes;
use self::proof_state::ProofState;
use self::scheduler::Scheduler;
use self::worker::Question;
use crate::engine::{Found, Task};
use crate::matrix::has;

/// Minimises the wrap mask, starting from the given rows.
pub(crate) fn search(task: &Task, start: Vec<usize>) -> Found {
    let classes = Classes::new(task.matrix);
    let mut scheduler = Scheduler::new(task, &classes, ProofState::new(task, start));
    let stop = run(task, &mut scheduler).err();
    let state = scheduler.state;
    Found { rows: state.rows, low: state.low, stop }
}

fn run(task: &Task, scheduler: &mut Scheduler) -> Result<(), Stop> {
    let count = task.matrix.columns.len();
    // A yes to a bound must keep every column above the bound's first one. Ask that at once.
    if let Some(enough) = &task.enough {
        let first = (0..count).take_while(|&column| !has(enough, column)).count();
        if (0..first).any(|column| scheduler.state.wraps(column)) {
            let mut question = Question::new((0..first).collect(), scheduler.state.rows.clone());
            let Some(rows) = scheduler.answer(&mut question)? else {
                scheduler.state.mark_wrapped(first - 1);
                return Ok(());
            };
            scheduler.state.offer(rows);
        }
    }
    scheduler.state.advance();
    while !scheduler.state.is_settled() {
        scheduler.work()?;
    }
    Ok(())
}
