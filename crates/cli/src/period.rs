//! `remoteness period`.

use std::fmt::Display;
use std::io::{self, Write};

use remoteness::Function;
use remoteness_frontend::{ObservedAnswer, PeriodAnswer};
use serde::Serialize;

use crate::interrupt::catch_interrupt;
use crate::names::one_of;
use crate::options::CommonOptions;
use crate::progress;
use crate::ranges::Ranges;
use crate::status::{Failure, Status};

#[derive(clap::Args)]
#[command(arg_required_else_help = true)]
#[command(mut_arg("piles", |piles| piles.help(RANGES_HELP)))]
pub(crate) struct Arguments {
    /// The values to look at. Only those of grundy can have their period proved
    #[arg(long, default_value = "grundy", ignore_case = true, value_parser = one_of::<Function>())]
    function: Function,

    /// Print JSON, and not a sentence
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    ranges: Ranges,

    #[command(flatten)]
    options: CommonOptions,
}

const RANGES_HELP: &str = "A range for one pile and a value for each other, to observe a period there. Without them, \
the period of a subtraction game or a take-and-break game is proved";

impl Arguments {
    fn print(&self, answer: &(impl Display + Serialize)) -> io::Result<()> {
        let text = if self.json { serde_json::to_string(answer)? } else { answer.to_string() };
        writeln!(io::stdout(), "{text}")
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    arguments.options.start_threads()?;
    catch_interrupt();
    if arguments.ranges.are_given() { observe(arguments) } else { prove(arguments) }
}

fn observe(arguments: &Arguments) -> Result<Status, Failure> {
    let spec = arguments.ranges.spec(arguments.function, &arguments.options)?;
    let (display, budget) = progress::Display::of(arguments.options.budget());
    let answer = ObservedAnswer::new(spec, &budget);
    drop(display);
    let answer = answer.map_err(|error| Failure::of_work("the table", error))?;
    arguments.print(&answer)?;
    answer
        .seen
        .map(|_| Status::Answered)
        .ok_or_else(|| Failure::left_open(ObservedAnswer::NONE_SEEN))
}

fn prove(arguments: &Arguments) -> Result<Status, Failure> {
    if arguments.function != Function::Grundy {
        let function = arguments.function.name();
        return Err(Failure::usage(format!(
            "only the period of grundy is proved; add a range such as 0-1000 to observe that of {function}"
        )));
    }
    let rules = arguments.ranges.game.named.family()?.rules(1)?;
    let (display, budget) = progress::Display::of(arguments.options.budget());
    let answer = PeriodAnswer::new(&rules, arguments.options.convention(), &budget);
    drop(display);
    let answer = answer.map_err(Failure::usage)?;
    arguments.print(&answer)?;
    match (answer.found.stop(), answer.found.period()) {
        (Some(stop), _) => Err(stop.clone().into()),
        (None, None) => Err(Failure::left_open(answer.no_test())),
        _ => Ok(Status::Answered),
    }
}
