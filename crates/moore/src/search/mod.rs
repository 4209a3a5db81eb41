//! The search: the least wrap mask, one column at a time.
//!
//! From the top down, a column is *kept* if k piles can meet its demand together with those kept so far, and
//! otherwise it wraps. Each step is a set multicover question. A local search looks for a feasible solution,
//! and branch and bound for a proof of infeasibility. Floating point only guides: every proof is in integers.
//!
//! Each module uses only those below it.
//!
//! | module | job |
//! | --- | --- |
//! | [`columns`] | chooses the next question, and keeps the bounds |
//! | [`questions`] | answers one by quick means, or shrinks it for a tree |
//! | [`tree`] | branch and bound on all threads, which also schedules local searches and descents |
//! | [`local_search`] | swaps picks until they are feasible |
//! | [`descent`] | a subtree near the leaves, with a first-order method for the relaxation |
//! | [`node`] | a node near the root, and its Farkas certificate in integers |
//! | [`simplex`] | that node's linear relaxation, by the dual simplex method |
//! | [`snapshot`] | a node in plain numbers, as it is handed to a descent |
//! | [`cover`] | a question, and sums over its bits in integers |
//! | [`tuning`] | the tuned numbers of all of them |
//! | [`experiment`] | switches and counters for the benchmark |

mod columns;
mod cover;
mod descent;
pub mod experiment;
mod local_search;
mod node;
mod questions;
mod simplex;
mod snapshot;
mod tree;
mod tuning;

pub(crate) use self::columns::search;
