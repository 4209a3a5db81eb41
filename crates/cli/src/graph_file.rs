//! The options that say how to read a graph's file.

use std::io::Read;
use std::path::Path;

use remoteness::graph::{Comments, Direction, FirstLine, Graph, NameRule, Reader, Syntax};
use remoteness::input::Note;
use remoteness::{Budget, Error};

use crate::files;
use crate::names::one_of;
use crate::status::{Failure, tell_notes};

pub(crate) const FILE_HELP: &str = "The graph: an edge list, CSV, a matrix, GraphML, GML, DOT, JSON, DIMACS or PACE. - is standard input";

/// For any graph.
#[derive(clap::Args, Default, PartialEq)]
pub(crate) struct FileSettings {
    /// How a graph's file is written [default: as its extension or its first token shows]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = one_of::<Syntax>(), help_heading = "Input")]
    input: Option<Syntax>,
    /// What the first line of an edge list is, if that is in doubt
    #[arg(long, value_name = "KIND", ignore_case = true, value_parser = one_of::<FirstLine>(), help_heading = "Input")]
    first_line: Option<FirstLine>,
    /// Whether names such as 2 and 2.0 are two vertices or one, and "2, 1" one or several
    #[arg(long, value_name = "RULE", ignore_case = true, value_parser = one_of::<NameRule>(), help_heading = "Input")]
    names: Option<NameRule>,
    /// Whether a line that begins with #, % or // is skipped, or read as a row
    #[arg(long, value_name = "WAY", ignore_case = true, value_parser = one_of::<Comments>(), help_heading = "Input")]
    comments: Option<Comments>,
    /// The columns that hold the source and the target of a move or, with --file, the piles: names, or numbers from 1
    #[arg(long, value_name = "LIST", value_delimiter = ',', help_heading = "Input")]
    columns: Vec<String>,
}

impl FileSettings {
    /// Has `read` make something of the file, and tells its notes.
    pub(crate) fn read<T>(
        &self,
        file: &Path,
        read: impl FnOnce(Reader, &mut dyn Read) -> Result<(T, Vec<Note>), Error>,
    ) -> Result<T, Failure> {
        let reader = self
            .input
            .into_iter()
            .fold(Reader::new().with_file_name(file).with_summary(), Reader::with_syntax);
        let reader = match &self.columns[..] {
            [] => reader,
            [source, target] => reader.with_columns(source, target),
            _ => return Err(Failure::usage("a graph has two columns, as in --columns 1,3")),
        };
        let reader = self.first_line.into_iter().fold(reader, Reader::with_first_line);
        let reader = self.comments.into_iter().fold(reader, Reader::with_comments);
        let reader = self.names.into_iter().fold(reader, Reader::with_names);
        let (name, mut input) = files::open(file)?;
        let (made, notes) =
            read(reader, &mut input).map_err(|error| Failure::of_file(&name, error))?;
        tell_notes(&name, &notes);
        Ok(made)
    }
}

/// For a graph whose edges are moves.
#[derive(clap::Args)]
pub(crate) struct MoveSettings {
    #[command(flatten)]
    file: FileSettings,
    /// Take each edge as it is written, or both ways. An undirected graph needs this
    #[arg(long, ignore_case = true, value_parser = one_of::<Direction>(), help_heading = "Input")]
    direction: Option<Direction>,
}

impl MoveSettings {
    pub(crate) fn is_given(&self) -> bool {
        self.file != FileSettings::default() || self.direction.is_some()
    }

    pub(crate) fn columns(&self) -> &[String] {
        &self.file.columns
    }

    pub(crate) fn read(&self, file: &Path, budget: &Budget) -> Result<Graph, Failure> {
        self.file.read(file, |reader, input| {
            self.direction.into_iter().fold(reader, Reader::with_direction).read(input, budget)
        })
    }
}
