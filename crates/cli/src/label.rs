//! `remoteness label`.

use std::io;

use remoteness::{Query, graph};

use crate::files::Output;
use crate::game::Play;
use crate::graph_file::GraphFile;
use crate::limits::{Limits, catch_interrupt};
use crate::status::{Failure, Status};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    #[value(alias = "txt")]
    Text,
    #[value(alias = "jsonl")]
    Json,
    Csv,
    #[value(alias = "gv")]
    Dot,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Direction {
    Forward,
    Both,
}

#[derive(clap::Args)]
#[command(arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// How the labels are written [default: as the output file's name ends, or text]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,

    /// The same as --format json: one line for each vertex
    #[arg(long, conflicts_with = "format")]
    json: bool,

    /// The same as --format csv
    #[arg(long, conflicts_with_all = ["format", "json"])]
    csv: bool,

    /// Add further values, or every winning move
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true, value_parser = Query::extras()[..Query::extras().len() - 1].to_vec())]
    with: Vec<String>,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    graph: GraphFile,

    /// Take each edge as it is written, or both ways. An undirected graph needs this
    #[arg(long, ignore_case = true, help_heading = "Input")]
    direction: Option<Direction>,

    #[command(flatten)]
    play: Play,

    #[command(flatten)]
    limits: Limits,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let by_flag = arguments.json.then_some(Format::Json).or(arguments.csv.then_some(Format::Csv));
    let format = match arguments.format.or(by_flag).or_else(|| arguments.output.format()) {
        None | Some(Format::Text) => graph::Format::Text,
        Some(Format::Json) => graph::Format::Json,
        Some(Format::Csv) => graph::Format::Csv,
        Some(Format::Dot) => graph::Format::Dot,
    };
    let budget = arguments.limits.budget();
    let graph = arguments.graph.read(|reader, input| {
        let reader = match arguments.direction {
            Some(Direction::Forward) => reader.with_direction(graph::Direction::Forward),
            Some(Direction::Both) => reader.with_direction(graph::Direction::Both),
            None => reader,
        };
        reader.read(input, &budget)
    })?;
    catch_interrupt();
    let query = Query::new().with_convention(arguments.play.convention());
    let labelling = graph.label(&query.with_extras(&arguments.with, usize::MAX)?, &budget)?;
    arguments.output.write(io::stdout().lock(), |out| labelling.write(format, out, &budget))
}
