//! Regression suites across the crates. The definition, written afresh in `oracle`, judges them.

mod budgets;
mod compounds;
mod dot;
mod euclid;
mod formats;
mod graph_files;
mod graph_formats;
mod graphs;
mod heaps;
mod hypergraph;
mod input;
mod known;
mod large;
mod layers;
mod moore;
mod oracle;
mod published;
mod questions;
mod round_trips;
mod rows;
mod search;
mod serde_formats;
mod slow;
mod solver;
mod tables;
mod wythoff;
