//! `remoteness solve`.

use std::io::Write;
use std::path::PathBuf;

use remoteness::input::parse_number;
use remoteness::{BigUint, Method};
use remoteness_frontend::{QueryOptions, Sheet, Word};
use remoteness_text::parse_word;

use crate::answering::{Answering, Style};
use crate::batch;
use crate::game::AnyPosition;
use crate::limits::{Limits, catch_interrupt};
use crate::names::one_of;
use crate::source::{Piles, Positions};
use crate::status::{Failure, Status};

#[derive(clap::Args)]
#[command(arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// Solve the positions in a file: in JSON or, after a game, as piles. - is standard input
    #[arg(long, short, conflicts_with_all = ["piles", "compound", "input", "first_line", "direction"], required_unless_present = "game")]
    file: Option<PathBuf>,

    /// The columns of the file that hold the piles: names, or numbers from 1
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires_all = ["file", "game"], conflicts_with = "piles")]
    columns: Vec<String>,

    /// Print one JSON answer to a line, and not sentences
    #[arg(long)]
    json: bool,

    /// Print one row of CSV for each answer
    #[arg(long, conflicts_with = "json")]
    csv: bool,

    /// Find only the winner and a winning move, which is often much faster
    #[arg(long, conflicts_with_all = ["line", "at_most", "maximal"])]
    outcome_only: bool,

    /// Add further values, every winning move, or a hypergraph's class. grundy is the Sprague-Grundy
    /// value, and height the length of the longest play
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true, value_parser = QueryOptions::extras(true))]
    with: Vec<String>,

    /// Cut the list of winning moves after so many
    #[arg(long, value_name = "MOVES", default_value = "1000", value_parser = parse_word::<usize>, requires = "with")]
    moves_limit: usize,

    /// Add the optimal play
    #[arg(long)]
    line: bool,

    /// Cut the optimal play after so many moves
    #[arg(long, value_name = "MOVES", default_value = "1000", value_parser = parse_word::<usize>, requires = "line")]
    line_limit: usize,

    /// Scan and search are the two engines for Moore's NIM. Definition uses no formula
    #[arg(long, default_value = "auto", ignore_case = true, value_parser = one_of::<Method>())]
    method: Method,

    /// Decide whether the remoteness is at most B, and stop as soon as that is known
    #[arg(long, value_name = "B", value_parser = parse_number, allow_negative_numbers = true)]
    at_most: Option<BigUint>,

    /// Decide whether Moore's NIM has a maximal move: a win that raises no column's sum of bits
    #[arg(long, conflicts_with = "misere")]
    maximal: bool,

    #[command(flatten)]
    start: AnyPosition,

    #[command(flatten)]
    limits: Limits,
}

impl Arguments {
    fn options(&self) -> QueryOptions {
        QueryOptions {
            misere: self.start.game.play.misere,
            method: self.method,
            outcome_only: self.outcome_only,
            extras: self.with.clone(),
            moves_limit: Some(self.moves_limit),
            line: self.line.then_some(self.line_limit),
            at_most: self.at_most.clone(),
            maximal: self.maximal,
        }
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    arguments.limits.start_threads()?;
    let (options, named) = (arguments.options(), &arguments.start.game.named);
    let query = options.query()?;
    let style = match (arguments.json, arguments.csv) {
        (true, _) => Style::Json,
        (_, true) => Style::Csv(Sheet::new(&options, &query)),
        _ => Style::Sentences,
    };
    let answering = Answering { query, options: &options, limits: &arguments.limits, style };
    match &arguments.file {
        Some(path) if named.game.is_some() => {
            return batch::run(&answering, &Piles::new(named, &arguments.columns)?, path);
        }
        Some(path) => {
            if let [Word::Rule(parameter, _), ..] = named.options.words() {
                let option = parameter.option();
                return Err(Failure::usage(format!(
                    "{option} does not apply to a file, whose positions have their own rules"
                )));
            }
            return batch::run(&answering, &Positions, path);
        }
        None => {}
    }
    let position = arguments.start.position(&arguments.limits.budget())?;
    options.check_game(&position).map_err(Failure::usage)?;
    catch_interrupt();
    let mut text = answering.header().into_bytes();
    let failure = answering.write(&mut text, &answering.answer(&position));
    std::io::stdout().write_all(&text)?;
    failure.map_or(Ok(Status::Answered), Err)
}
