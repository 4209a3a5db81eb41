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
mod crew;
mod lane;
mod ledger;
mod listing;
mod local;
mod node;
mod odds;
mod presolve;
mod sifting;
mod simplex;
mod tree;

use remoteness_core::Stop;

use self::classes::Classes;
use self::crew::Crew;
use self::lane::Question;
use self::ledger::Ledger;
use crate::engine::{Found, Task};
use crate::matrix::has;

/// Minimises the wrap mask, starting from the given rows.
pub(crate) fn search(task: &Task, start: Vec<usize>) -> Found {
    let classes = Classes::new(task.matrix);
    let mut crew = Crew::new(task, &classes, Ledger::new(task, start));
    let stop = run(task, &mut crew).err();
    let ledger = crew.ledger;
    Found { rows: ledger.rows, low: ledger.low, stop }
}

fn run(task: &Task, crew: &mut Crew) -> Result<(), Stop> {
    let count = task.matrix.columns.len();
    // A yes to a bound must keep every column above the bound's first one. Ask that at once.
    if let Some(enough) = &task.enough {
        let first = (0..count).take_while(|&column| !has(enough, column)).count();
        if (0..first).any(|column| crew.ledger.wraps(column)) {
            let mut question = Question::new((0..first).collect(), crew.ledger.rows.clone());
            let Some(rows) = crew.answer(&mut question)? else {
                crew.ledger.give_up(first - 1);
                return Ok(());
            };
            crew.ledger.offer(rows);
        }
    }
    crew.ledger.advance();
    while !crew.ledger.is_settled() {
        crew.work()?;
    }
    Ok(())
}
