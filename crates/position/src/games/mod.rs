//! The games with piles. Each file says what one game is: its names, its parameters, and its rule
//! in words. The JSON, the program's options and the Python package all follow from that.

pub(crate) mod entry;
pub(crate) mod euclid;
pub(crate) mod heap;
pub(crate) mod hypergraph;
pub(crate) mod moore;
pub(crate) mod own;
#[doc(hidden)]
pub(crate) mod parameter;
pub(crate) mod phrases;
pub(crate) mod put_or_take;
pub(crate) mod rules;
pub(crate) mod slow;
#[doc(hidden)]
pub(crate) mod traits;
pub(crate) mod wythoff;
