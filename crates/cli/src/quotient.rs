//! `remoteness quotient`.

use std::io::{self, BufWriter, Write};

use remoteness_frontend::QuotientAnswer;
use remoteness_text::parse_word;

use crate::game::NamedGame;
use crate::interrupt::catch_interrupt;
use crate::options::CommonOptions;
use crate::progress;
use crate::status::{Failure, Status};

#[derive(clap::Args)]
#[command(arg_required_else_help = true)]
#[command(mut_arg("game", |game| game.help("A subtraction game or a take-and-break game")))]
pub(crate) struct Arguments {
    /// End with this heap, unless a period is proved before
    #[arg(long, value_name = "N", value_parser = parse_word::<u64>)]
    to_heap: Option<u64>,

    /// Print JSON, which has the multiplication table too
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    game: NamedGame,

    #[command(flatten)]
    options: CommonOptions,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let Arguments { to_heap, json, game, options } = arguments;
    let rules = game.family()?.rules(1)?;
    catch_interrupt();
    let (display, budget) = progress::Display::of(options.budget());
    let answer = QuotientAnswer::new(&rules, *to_heap, &budget);
    drop(display);
    let (answer, mut out) = (answer.map_err(Failure::usage)?, BufWriter::new(io::stdout().lock()));
    if *json {
        serde_json::to_writer(&mut out, &answer).map_err(io::Error::from)?;
    } else {
        write!(out, "{answer}")?;
    }
    writeln!(out).and_then(|()| out.flush())?;
    answer.found.stop().map_or(Ok(Status::Answered), |stop| Err(stop.clone().into()))
}
