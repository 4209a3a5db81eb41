//! `remoteness period`.

use std::io::{self, Write};

use remoteness_frontend::{GameEntry, PeriodAnswer};

use crate::game::NamedGame;
use crate::interrupt::catch_interrupt;
use crate::options::CommonOptions;
use crate::progress;
use crate::status::{Failure, Status};

/// Hides from the help the options of the games that have no period.
fn hide_other_rules(argument: clap::Arg) -> clap::Arg {
    let mut parameters = GameEntry::periodic().flat_map(|entry| entry.parameters);
    let is_other = argument.get_help_heading() == Some("Rules")
        && argument.get_id() != "misere"
        && parameters.all(|parameter| argument.get_id() != parameter.name);
    argument.hide(is_other)
}

#[derive(clap::Args)]
#[command(arg_required_else_help = true, mut_args = hide_other_rules)]
#[command(mut_arg("game", |game| game.help("A subtraction game or a take-and-break game").required(true).hide_possible_values(true)))]
pub(crate) struct Arguments {
    /// Print JSON, and not a sentence
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    named: NamedGame,

    #[command(flatten)]
    options: CommonOptions,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    arguments.options.start_threads()?;
    let rules = arguments.named.family()?.rules(1)?;
    catch_interrupt();
    let (display, budget) = progress::Display::of(arguments.options.budget());
    let answer = PeriodAnswer::new(&rules, arguments.options.convention(), &budget);
    drop(display);
    let answer = answer.map_err(Failure::usage)?;
    let text = match arguments.json {
        true => serde_json::to_string(&answer).map_err(io::Error::from)?,
        false => answer.to_string(),
    };
    writeln!(io::stdout(), "{text}")?;
    match (answer.found.stop(), answer.found.period()) {
        (Some(stop), _) => Err(stop.clone().into()),
        (None, None) => Err(Failure::left_open(answer.no_test())),
        _ => Ok(Status::Answered),
    }
}
