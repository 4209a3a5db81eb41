//! A graph's file, and the options that say how to read it.

use std::io::Read;
use std::path::PathBuf;

use remoteness::Error;
use remoteness::graph::{self, Reader};
use remoteness::input::Note;

use crate::files;
use crate::status::{Failure, tell_notes};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Syntax {
    /// Two vertices on each line, or in each pair of a JSON array; more columns are ignored
    Edges,
    /// A vertex and all its options on each line, or the options at each index of a JSON array
    Adjacency,
    /// Graphviz
    Dot,
    /// An object or an array of lists, node-link data, or a graph position
    Json,
    /// DIMACS or PACE
    Dimacs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FirstLine {
    Counts,
    Edge,
    Header,
}

#[derive(clap::Args)]
pub(crate) struct GraphFile {
    /// The graph: an edge list, CSV, DOT, JSON, DIMACS or PACE. - is standard input
    file: PathBuf,

    /// How the file is written [default: as its content shows]
    #[arg(long, value_name = "FORMAT", ignore_case = true, help_heading = "Input")]
    input: Option<Syntax>,

    /// What the first line of an edge list is, if that is in doubt
    #[arg(long, value_name = "KIND", ignore_case = true, help_heading = "Input")]
    first_line: Option<FirstLine>,
}

impl GraphFile {
    /// Has `read` make something of the file, and tells its notes.
    pub(crate) fn read<T>(
        &self,
        read: impl FnOnce(Reader, &mut dyn Read) -> Result<(T, Vec<Note>), Error>,
    ) -> Result<T, Failure> {
        let reader = self.input.iter().fold(Reader::new(), |reader, syntax| {
            reader.with_syntax(match syntax {
                Syntax::Edges => graph::Syntax::Edges,
                Syntax::Adjacency => graph::Syntax::Adjacency,
                Syntax::Dot => graph::Syntax::Dot,
                Syntax::Json => graph::Syntax::Json,
                Syntax::Dimacs => graph::Syntax::Dimacs,
            })
        });
        let reader = self.first_line.iter().fold(reader, |reader, kind| {
            reader.with_first_line(match kind {
                FirstLine::Counts => graph::FirstLine::Counts,
                FirstLine::Edge => graph::FirstLine::Edge,
                FirstLine::Header => graph::FirstLine::Header,
            })
        });
        let (name, mut input) = files::open(&self.file)?;
        let (made, notes) =
            read(reader, &mut input).map_err(|error| Failure::of_file(&name, error))?;
        tell_notes(&name, &notes);
        Ok(made)
    }
}
