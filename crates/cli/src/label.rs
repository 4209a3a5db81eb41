//! `remoteness label`.

use std::io;
use std::path::PathBuf;

use remoteness::graph::Format;
use remoteness_frontend::Extra;
use remoteness_text::Named;

use crate::files::Output;
use crate::graph_file::{FILE_HELP, MoveSettings};
use crate::interrupt::catch_interrupt;
use crate::names::one_of;
use crate::options::CommonOptions;
use crate::status::{Failure, Status};

/// A graph has no class.
fn without_class(with: clap::Arg) -> clap::Arg {
    let extras = Extra::choices().into_iter().filter(|choice| choice.value != Extra::Class);
    let names = Vec::from_iter(extras.map(|choice| choice.name));
    with.help("Add further values, or every winning move").value_parser(names)
}

#[derive(clap::Args)]
#[command(arg_required_else_help = true, mut_arg("with", without_class))]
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

    #[command(flatten)]
    output: Output,

    #[arg(help = FILE_HELP)]
    file: PathBuf,
    #[command(flatten)]
    settings: MoveSettings,

    #[command(flatten)]
    options: CommonOptions,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let by_flag = arguments.json.then_some(Format::Json).or(arguments.csv.then_some(Format::Csv));
    let format =
        arguments.format.or(by_flag).or_else(|| arguments.output.format()).unwrap_or_default();
    arguments.output.check()?;
    let budget = arguments.options.budget();
    let graph = arguments.settings.read(&arguments.file, &budget)?;
    catch_interrupt();
    let labelling = graph.label(&arguments.options.query(), &budget)?;
    arguments.output.write(io::stdout().lock(), |out| labelling.write(format, out, &budget))
}
