//! The options that every front end offers. [`OPTIONS`] declares each once, and a front end only hands it
//! what the user gave.

mod chosen;
mod spec;
mod table;
mod values;

pub use self::chosen::{Options, Style, convention};
pub use self::spec::{OptionSpec, Section, Takes};
pub use self::table::OPTIONS;
pub use self::values::{Extra, checked_seconds};
