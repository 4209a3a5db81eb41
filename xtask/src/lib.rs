//! The tasks behind `cargo xtask`. The regression suites share the catalogue of tables.

pub mod bench;
pub mod notices;
pub mod packages;
pub mod python;
mod shell;
pub mod tables;
pub mod web;

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/tutorial.md")]
#[doc = include_str!("../../docs/own-game.md")]
#[doc = include_str!("../../docs/rules.md")]
#[doc = include_str!("../../docs/conjectures.md")]
struct Manual;
