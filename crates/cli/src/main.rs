//! The `remoteness` program: arguments, files and printing. The mathematics is in the library.

mod answering;
mod args;
mod batch;
mod check;
mod export;
mod files;
mod game;
mod graph_file;
mod interrupt;
mod label;
mod list;
mod names;
mod options;
mod period;
mod play;
mod progress;
mod prove;
mod quotient;
mod ranges;
mod reduce;
mod rule_options;
mod solve;
mod source;
mod spelling;
mod status;
mod table;

use std::io::Write;
use std::process::ExitCode;

use clap::CommandFactory;

use crate::args::{Arguments, Command};
use crate::status::{Failure, Status};

fn main() -> ExitCode {
    interrupt::handle_signals();
    let result = match spelling::parse(std::env::args_os().collect()).command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Table(arguments) => table::run(&arguments),
        Command::List(arguments) => list::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Prove(arguments) => prove::run(&arguments),
        Command::Label(arguments) => label::run(&arguments),
        Command::Period(arguments) => period::run(&arguments),
        Command::Quotient(arguments) => quotient::run(&arguments),
        Command::Reduce(arguments) => reduce::run(&arguments),
        Command::Play(arguments) => play::run(&arguments),
        Command::Completions { shell } => completions(shell),
    };
    result.unwrap_or_else(Failure::report).code().into()
}

fn completions(shell: clap_complete::Shell) -> Result<Status, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "remoteness", &mut script);
    std::io::stdout().write_all(&script)?;
    Ok(Status::Answered)
}
