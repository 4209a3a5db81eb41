//! The search: the least wrap mask, one column at a time.
//!
//! From the top down, a column is *kept* if k piles can meet its demand together with those kept so far, and
//! otherwise it wraps. Each step is a set multicover question. A local search looks for a yes, and branch and
//! bound for a no. Floating point only guides: every no is proved in integers.
//!
//! Each module uses only those below it.
//!
//! | module | job |
//! | --- | --- |
//! | [`columns`] | chooses the next question, and keeps the bounds |
//! | [`questions`] | answers one by quick means, or shrinks it for a tree |
//! | [`tree`] | branch and bound on all threads, which also decides when to walk and when to descend |
//! | [`local_search`] | the local search |
//! | [`descent`] | a low subtree, with a rough relaxation |
//! | [`node`] | a high node, and its proof in integers |
//! | [`simplex`] | that node's relaxation |
//! | [`snapshot`] | a node in plain numbers, as it is handed to a descent |
//! | [`cover`] | a question, and sums over its bits in integers |

mod columns;
mod cover;
mod descent;
mod local_search;
mod node;
mod questions;
mod simplex;
mod snapshot;
mod tree;

pub(crate) use self::columns::search;
