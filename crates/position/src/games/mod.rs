//! The list of the games: the names by which users ask for them, and their parameters.
//!
//! The JSON, the program's options, the page and the Python package all follow from it.

mod stating;

// Each file says what one game with piles is: its names, its parameters, and its rule in words.
pub(crate) mod entry;
pub(crate) mod euclid;
pub(crate) mod heap;
pub(crate) mod hypergraph;
pub(crate) mod moore;
pub(crate) mod own;
pub(crate) mod parameter;
pub(crate) mod phrases;
pub(crate) mod put_or_take;
pub(crate) mod rule;
pub(crate) mod rules;
pub(crate) mod slow;
pub(crate) mod traits;
pub(crate) mod wythoff;

pub use self::entry::GameEntry;
pub use self::parameter::{Parameter, ParameterKind};
