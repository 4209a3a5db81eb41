//! `remoteness label`.

use std::io;
use std::path::PathBuf;

use remoteness::graph::Format;
use remoteness_frontend::QueryOptions;

use crate::files::Output;
use crate::game::Play;
use crate::graph_file::{FILE_HELP, MoveSettings};
use crate::limits::{Limits, catch_interrupt};
use crate::names::one_of;
use crate::status::{Failure, Status};

#[derive(clap::Args)]
#[command(arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// How the labels are written [default: as the output file's name ends, or text]
    #[arg(long, ignore_case = true, value_parser = one_of::<Format>())]
    format: Option<Format>,

    /// The same as --format json: one line for each vertex
    #[arg(long, conflicts_with = "format")]
    json: bool,

    /// The same as --format csv
    #[arg(long, conflicts_with_all = ["format", "json"])]
    csv: bool,

    /// Add further values, or every winning move
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true, value_parser = QueryOptions::extras(false))]
    with: Vec<String>,

    #[command(flatten)]
    output: Output,

    #[arg(help = FILE_HELP)]
    file: PathBuf,
    #[command(flatten)]
    settings: MoveSettings,
    #[command(flatten)]
    play: Play,

    #[command(flatten)]
    limits: Limits,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let by_flag = arguments.json.then_some(Format::Json).or(arguments.csv.then_some(Format::Csv));
    let format =
        arguments.format.or(by_flag).or_else(|| arguments.output.format()).unwrap_or_default();
    let budget = arguments.limits.budget();
    let graph = arguments.settings.read(&arguments.file, &budget)?;
    catch_interrupt();
    let (misere, extras) = (arguments.play.misere, arguments.with.clone());
    let query = QueryOptions { misere, extras, ..QueryOptions::default() }.query()?;
    let labelling = graph.label(&query, &budget)?;
    arguments.output.write(io::stdout().lock(), |out| labelling.write(format, out, &budget))
}
