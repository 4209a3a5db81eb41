//! A sweep of a box that lists no move which has a shape. It serves rules.
//!
//! Every move leads to an earlier position of a flat array, so one pass solves them all. All that the pass needs of a
//! set of options is a *summary*: whether one is a P-position, the best sort key, or the set of their values. Let
//! T(x) sum up the ray x − d, x − 2d, .... Then T(x + d) is T(x) merged with x, which is one step for each position
//! however long the ray is. A cone is a ray over the summaries of another ray.
//!
//! A [`SweepPlan`] sorts the [`Moves`] into a schedule, and picks the kernel for its summary: `bits`, `words` or
//! `sets`. The [`Sweep`] then hands that kernel one segment of a row after another.

mod bit_array;
mod bits;
mod feed;
mod grid;
mod line_sets;
mod moves;
mod plan;
mod row_lines;
mod schedule;
mod segment;
mod sets;
mod sweep;
mod value_sets;
mod window;
mod word_summary;
mod words;
mod work;

pub use self::grid::Grid;
pub use self::moves::{ALWAYS, Batch, BoundedRay, Cone, Gate, Lister, Moves, RowFunction};
pub use self::plan::SweepPlan;
pub use self::sweep::Sweep;
