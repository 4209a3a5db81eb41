//! What our three front ends share: the program, the page and the Python package.
//!
//! **This crate serves those three, and promises nothing.** Any release may change any item in it. A program
//! of your own should depend on `remoteness`.
#![expect(clippy::missing_errors_doc, reason = "its only readers are the front ends beside it")]

mod advice;
mod command;
mod observed;
mod options;
mod period;
mod play;
mod proof;
mod quotient;
mod sheet;
mod writer;

pub use advice::{explained, left_open};
pub use arith::threads::avoid_global_pool;
pub use command::Command;
pub use observed::ObservedAnswer;
pub use options::*;
pub use period::PeriodAnswer;
pub use play::{Match, Rejection, read_move};
pub use proof::{ClaimAnswer, ProofAnswer, Stated, implied_piles};
pub use quotient::{MonoidFields, QuotientAnswer};
pub use remoteness_position::games::{GameEntry, Parameter, ParameterKind};
pub use remoteness_position::line::{Line, LineError, RuleFamily, Word};
pub use writer::AnswerWriter;
