//! `remoteness reduce`.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use remoteness::{Budget, Position};
use remoteness_text::parse_word;

use crate::graph_file::{FILE_HELP, FileSettings};
use crate::status::{Failure, Status, tell};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The most vertices in the cover
    #[arg(long, value_name = "C", value_parser = parse_word::<usize>, allow_negative_numbers = true)]
    cover: usize,

    #[arg(help = FILE_HELP)]
    file: PathBuf,
    #[command(flatten)]
    settings: FileSettings,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let reduction = arguments.settings.read(&arguments.file, |reader, input| {
        reader.reduce(input, arguments.cover, &Budget::unlimited())
    })?;
    let mut out = BufWriter::new(io::stdout().lock());
    serde_json::to_writer(&mut out, &Position::from(reduction.position().clone()))
        .map_err(io::Error::from)?;
    writeln!(out)?;
    out.flush()?;
    tell(format_args!("B = {}", reduction.bound()));
    Ok(Status::Answered)
}
