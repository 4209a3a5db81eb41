//! `remoteness check`.

use std::io::{self, Write};

use remoteness::table::Region;
use remoteness::{Budget, Stop};
use remoteness_frontend::Stated;

use crate::interrupt::catch_interrupt;
use crate::options::CommonOptions;
use crate::progress;
use crate::ranges::RegionOptions;
use crate::status::{Failure, Status};

#[derive(clap::Args)]
#[command(arg_required_else_help = true)]
#[command(mut_arg("limit", |limit| limit.help("Stop after N counter-examples")))]
pub(crate) struct Arguments {
    /// The claim, such as 'P == (xor(x,y,z) == 0)' or 'remoteness <= x + y'
    #[arg(long, value_name = "CONDITION", allow_hyphen_values = true)]
    that: String,

    /// Print JSON, and not sentences
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    region: RegionOptions,

    #[command(flatten)]
    options: CommonOptions,
}

/// What either kind of check has found.
struct Found {
    text: String,
    is_false: bool,
    stop: Option<Stop>,
}

fn in_region(region: &Region, claim: &str, json: bool, budget: &Budget) -> Result<Found, Failure> {
    let verdict = region.check(claim, budget)?;
    let text = if json { verdict.to_json() } else { verdict.to_string() };
    Ok(Found { text, is_false: verdict.holds() == Some(false), stop: verdict.stop().cloned() })
}

fn for_all_piles(game: Stated, claim: &str, json: bool, budget: &Budget) -> Result<Found, Failure> {
    let answer = game.check(claim, budget)?;
    let text = if json {
        serde_json::to_string(&answer).map_err(io::Error::from)?
    } else {
        answer.to_string()
    };
    Ok(Found { text, is_false: answer.holds() == Ok(false), stop: answer.holds().err().cloned() })
}

pub(crate) fn run(
    Arguments { that, json, region, options }: &Arguments,
) -> Result<Status, Failure> {
    options.start_threads()?;
    catch_interrupt();
    let (display, budget) = progress::Display::of(options.budget());
    let Found { text, is_false, stop } = match region.all_piles(options)? {
        Some(game) => for_all_piles(game, that, *json, &budget),
        None => in_region(&region.region(options)?, that, *json, &budget),
    }?;
    drop(display);
    let written = writeln!(io::stdout(), "{text}");
    // The status is an answer too, so it stands even if the reader has closed the pipe.
    let failures = written.err().map(Failure::from).into_iter().chain(stop.map(Failure::from));
    let status = if is_false { Status::Refuted } else { Status::Answered };
    Ok(failures.map(Failure::report).fold(status, Status::max))
}
