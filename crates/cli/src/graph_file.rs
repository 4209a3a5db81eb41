//! A graph's file, and the options that say how to read it.

use std::io::Read;
use std::path::PathBuf;

use remoteness::Error;
use remoteness::graph::{FirstLine, Reader, Syntax};
use remoteness::input::Note;

use crate::files;
use crate::names::one_of;
use crate::status::{Failure, tell_notes};

#[derive(clap::Args)]
pub(crate) struct GraphFile {
    /// The graph: an edge list, CSV, a matrix, GraphML, GML, DOT, JSON, DIMACS or PACE. - is standard input
    file: PathBuf,

    /// How the file is written [default: as its content shows]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = one_of::<Syntax>(), help_heading = "Input")]
    input: Option<Syntax>,

    /// What the first line of an edge list is, if that is in doubt
    #[arg(long, value_name = "KIND", ignore_case = true, value_parser = one_of::<FirstLine>(), help_heading = "Input")]
    first_line: Option<FirstLine>,
}

impl GraphFile {
    /// Has `read` make something of the file, and tells its notes.
    pub(crate) fn read<T>(
        &self,
        read: impl FnOnce(Reader, &mut dyn Read) -> Result<(T, Vec<Note>), Error>,
    ) -> Result<T, Failure> {
        let reader = self.input.into_iter().fold(Reader::new(), Reader::with_syntax);
        let reader = self.first_line.into_iter().fold(reader, Reader::with_first_line);
        let (name, mut input) = files::open(&self.file)?;
        let (made, notes) =
            read(reader, &mut input).map_err(|error| Failure::of_file(&name, error))?;
        tell_notes(&name, &notes);
        Ok(made)
    }
}
