//! Sweeps the box below a position, with the cheapest method for each move.
//!
//! | module | job |
//! | --- | --- |
//! | [`layout`] | the box, the order of its axes, and the ranges of each move's amounts in it |
//! | [`affine`] | the moves that are vectors, rays and cones |
//! | [`planner`] | gives each move its shape, or has it listed |
//! | [`plan`] | chooses what is kept, and holds the sweep to the budget |
//! | [`table`] | the values, and the options that have a given one |

mod affine;
mod layout;
mod plan;
mod planner;
mod table;

pub(crate) use self::plan::{Keep, Plan};
pub(crate) use self::table::{SWEEP, Table};
