//! `remoteness check`.

use std::io::{self, Write};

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

pub(crate) fn run(
    Arguments { that, json, region, options }: &Arguments,
) -> Result<Status, Failure> {
    let region = region.region(options)?;
    options.start_threads()?;
    catch_interrupt();
    let (display, budget) = progress::Display::of(options.budget());
    let verdict = region.check(that, &budget)?;
    drop(display);
    let written =
        writeln!(io::stdout(), "{}", if *json { verdict.to_json() } else { verdict.to_string() });
    // The status is an answer too, so it stands even if the reader has closed the pipe.
    let failures = written
        .err()
        .map(Failure::from)
        .into_iter()
        .chain(verdict.stop().cloned().map(Failure::from));
    let status = if verdict.holds() == Some(false) { Status::Refuted } else { Status::Answered };
    Ok(failures.map(Failure::report).fold(status, Status::max))
}
