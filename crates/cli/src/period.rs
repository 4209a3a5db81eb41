//! `remoteness period`.

use std::io::{self, Write};

use crate::game::Named;
use crate::limits::{Limits, catch_interrupt};
use crate::progress;
use crate::status::{Failure, Status};

const NO_TEST: &str =
    "no finite test proves a period of an infinite set, a repeating code, or three unequal heaps";

/// Hides from the help the options of the games that have no period.
fn hide_other_rules(argument: clap::Arg) -> clap::Arg {
    let is_other = argument.get_help_heading() == Some("Rules")
        && !["take", "code"].contains(&argument.get_id().as_str());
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
    named: Named,

    #[command(flatten)]
    limits: Limits,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    arguments.limits.start_threads()?;
    let rules = arguments.named.rules(1)?;
    catch_interrupt();
    let (display, budget) = progress::Display::of(arguments.limits.budget());
    let found = rules.period(&budget);
    drop(display);
    let found = found.ok_or_else(|| {
        Failure::usage("only subtraction games and take-and-break games have a period to prove")
    })?;
    let (heaps, mut out) = (found.heaps(), io::stdout());
    if arguments.json {
        let [preperiod, period] = [found.preperiod(), found.period()].map(serde_json::Value::from);
        let rules = serde_json::to_string(&rules).map_err(io::Error::from)?;
        let stopped = found.stop().map_or(String::new(), |stop| {
            format!(",\"stopped\":{}", serde_json::Value::from(stop.to_string()))
        });
        writeln!(
            out,
            "{{\"preperiod\":{preperiod},\"period\":{period},\"heaps\":{heaps},\"rules\":{rules}{stopped}}}"
        )?;
    } else if let Some((period, preperiod)) = found.period().zip(found.preperiod()) {
        writeln!(
            out,
            "{rules}: the Sprague-Grundy values have the period {period} from heap {preperiod} on."
        )?;
    } else {
        writeln!(out, "{rules}: no period is proved by the first {heaps} values.")?;
    }
    match (found.stop(), found.period()) {
        (Some(stop), _) => Err(stop.clone().into()),
        (None, None) => Err(Failure::left_open(NO_TEST)),
        _ => Ok(Status::Answered),
    }
}
