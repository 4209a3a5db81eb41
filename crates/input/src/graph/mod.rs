//! Graphs from files. The format is decided once, and its reader then parses the file strictly.

mod cover;
mod dimacs;
mod dot;
mod draft;
mod foreign;
mod gml;
mod json;
mod lists;
mod settings;
mod twins;
mod xml;

use std::io::Read;

use remoteness_core::{Budget, InvalidInput, Stop};
use remoteness_position::Error;
use remoteness_position::graph::Graph;
use remoteness_position::limits::MAX_TEXT_BYTES;
use remoteness_text::read_bytes;

use self::draft::Draft;
use crate::code_page::legacy;
use crate::note::bad_line;
use crate::{Note, lines};

pub use self::cover::read_dimacs;
pub use self::settings::{Comments, Direction, FirstLine, NameRule, Reader, Syntax};

impl Reader {
    /// The graph, with notes on what was skipped. `reader` need not be buffered.
    ///
    /// # Errors
    ///
    /// If reading fails, the budget runs out, or the file is malformed, past a limit or open to two
    /// readings. The error names the line where there is one.
    pub fn read(&self, reader: impl Read, budget: &Budget) -> Result<(Graph, Vec<Note>), Error> {
        let mut draft = self.draft(reader, budget)?;
        if draft.is_undirected && draft.has_directed {
            let message = "the graph has both directed and undirected edges; write each move as a directed edge";
            return Err(InvalidInput::new(message).into());
        }
        if draft.is_undirected && self.direction.is_none() {
            let message = "the graph is undirected, but a move has a direction; --direction forward takes each edge as it is written, and --direction both takes it both ways";
            return Err(InvalidInput::new(message).into());
        }
        let notes = std::mem::take(&mut draft.notes);
        Ok((draft.into_graph(self.direction == Some(Direction::Both))?, notes))
    }

    fn draft<'a>(&self, reader: impl Read, budget: &'a Budget) -> Result<Draft<'a>, Error> {
        let bytes = read_bytes(reader, |bytes| -> Result<(), Error> {
            if bytes > MAX_TEXT_BYTES {
                return Err(InvalidInput::new(format!(
                    "the file has more than {MAX_TEXT_BYTES} bytes, which is the limit"
                ))
                .into());
            }
            let fits = || budget.admit(bytes as u128, 0, || "reading this graph".into());
            Ok(budget.check().and_then(|()| fits()).map_err(Stop::reached)?)
        })?;
        let mut draft = Draft::new(bytes.len(), budget);
        let text = String::from_utf8(bytes).unwrap_or_else(|error| {
            if let Some(encoding) = xml::declared_encoding(error.as_bytes()) {
                return encoding.decode_without_bom_handling(error.as_bytes()).0.into();
            }
            let before =
                String::from_utf8_lossy(&error.as_bytes()[..error.utf8_error().valid_up_to()]);
            let message = "this is not UTF-8, so it is read as Windows-1252";
            draft.notes.push(Note::new(lines::line_at(&before, before.len()), message));
            legacy(error.as_bytes())
        });
        let text = unfenced(text.trim_end_matches(['\u{1a}', '\0']));
        self.parse(text, &mut draft, budget)?;
        if draft.names.len() == 0 && lines::numbered(text).all(|(_, line)| lines::is_void(line)) {
            return Err(InvalidInput::new(
                "there is no header and no edge: the file holds no graph",
            )
            .into());
        }
        twins::settle(text, self.names, &mut draft)?;
        if draft.pairs.is_empty() {
            draft
                .notes
                .push(Note::new(1, "warning: the file has no move, so every vertex is an end"));
        }
        if self.has_summary {
            draft.summarise(self.direction == Some(Direction::Both));
        }
        Ok(draft)
    }

    /// Has the reader of the file's format fill the draft.
    fn parse(&self, text: &str, draft: &mut Draft, budget: &Budget) -> Result<(), Error> {
        let (named, seen) = (Syntax::of_extension(&self.extension), by_first_token(text));
        let syntax = self.syntax.or(named).or(seen);
        let is_rows =
            matches!(syntax, None | Some(Syntax::Edges | Syntax::Adjacency | Syntax::Matrix));
        if self.columns.is_some()
            && (seen == Some(Syntax::Json) || !matches!(syntax, None | Some(Syntax::Edges)))
        {
            return Err(InvalidInput::new(
                "--columns is only for an edge list in text or CSV; leave it out",
            )
            .into());
        }
        let parsed = match syntax {
            Some(Syntax::Dot) => dot::read(text, draft),
            Some(Syntax::Dimacs) => dimacs::read(text, draft),
            Some(Syntax::Graphml) => xml::read(text, draft),
            Some(Syntax::Gml) => gml::read(text, draft),
            // Edges, adjacency lists and matrices may be in JSON too.
            _ if !is_rows || seen == Some(Syntax::Json) => {
                json::read(without_comments(text), syntax.filter(|_| is_rows), draft)
            }
            _ => lists::read(text, &Self { syntax, ..self.clone() }, draft, budget),
        };
        match parsed {
            Err(Error::Invalid(_) | Error::InvalidLine(..))
                if !is_rows && self.syntax.is_none() && syntax != seen =>
            {
                let message = format!(
                    "this does not begin as a .{} file does; say how it is written, as in --input edges",
                    self.extension
                );
                Err(bad_line(1, message))
            }
            parsed => parsed,
        }
    }
}

/// The format that the start of the text shows. None is rows of names.
fn by_first_token(text: &str) -> Option<Syntax> {
    match () {
        () if json::is_json(without_comments(text)) => Some(Syntax::Json),
        () if xml::is_xml(text) => Some(Syntax::Graphml),
        // DOT comes first, since `digraph { graph [` is two keys of GML too.
        () if dot::is_dot(text) => Some(Syntax::Dot),
        () if gml::is_gml(text) => Some(Syntax::Gml),
        () => dimacs::is_dimacs(text).then_some(Syntax::Dimacs),
    }
}

/// What is inside a Markdown fence around the whole text, with its lines where they were.
fn unfenced(text: &str) -> &str {
    let inside = text.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```"));
    inside.map_or(text, |inside| inside.trim_start_matches(char::is_alphanumeric))
}

/// The text after any lines of comments.
fn without_comments(text: &str) -> &str {
    let void = text.split_inclusive(['\n', '\r']).take_while(|line| lines::is_void(line));
    &text[void.map(str::len).sum()..]
}
