//! Graphs from files.

mod cover;
mod dimacs;
mod dot;
mod draft;
mod edges;
mod first_lines;
mod gml;
mod json;
mod settings;
mod xml;

use std::io::Read;

use remoteness_core::{Budget, InvalidInput};
use remoteness_position::Error;
use remoteness_position::graph::Graph;
use remoteness_position::internal::text::read_bytes;
use remoteness_position::limits::MAX_TEXT_BYTES;

pub use self::cover::read_dimacs;
use self::draft::Draft;
pub use self::settings::{Direction, FirstLine, Reader, Syntax};
use crate::code_page::legacy;
use crate::{Note, cells};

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
        let bytes = read_bytes(reader, |bytes| {
            if bytes > MAX_TEXT_BYTES {
                return Err(InvalidInput::new(format!(
                    "the file has more than {MAX_TEXT_BYTES} bytes, which is the limit"
                ))
                .into());
            }
            Ok(budget
                .check()
                .and_then(|()| budget.admit(bytes as u128, 0, || "reading this graph".into()))?)
        })?;
        let (mut draft, mut encoding) = (Draft::new(bytes.len(), budget), None);
        let text = String::from_utf8(bytes).unwrap_or_else(|error| {
            let before = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            let line = cells::lines(&String::from_utf8_lossy(before)).count() as u64;
            encoding = Some(Note::new(line, "this is not UTF-8, so it is read as Windows-1252"));
            legacy(error.as_bytes())
        });
        draft.notes.extend(encoding);
        let text = text.trim_end_matches(['\u{1a}', '\0']);
        let (text, inner) = (unfenced(text), without_comments(unfenced(text)));
        match (self.syntax, json::is_json(inner)) {
            (Some(Syntax::Json), _) | (None | Some(Syntax::Edges | Syntax::Adjacency), true) => {
                json::read(inner, self.syntax, &mut draft)
            }
            (Some(Syntax::Dot), _) => dot::read(text, &mut draft),
            (Some(Syntax::Dimacs), _) => dimacs::read(text, &mut draft),
            (Some(Syntax::Graphml), _) => xml::read(text, &mut draft),
            (Some(Syntax::Gml), _) => gml::read(text, &mut draft),
            (None, _) if xml::is_xml(text) => xml::read(text, &mut draft),
            (None, _) if gml::is_gml(text) => gml::read(text, &mut draft),
            (None, _) if dot::is_dot(text) => dot::read(text, &mut draft),
            (None, _) if dimacs::is_dimacs(text) => dimacs::read(text, &mut draft),
            _ => edges::read(text, self, &mut draft),
        }?;
        if draft.names.len() == 0 && text.lines().all(cells::is_void) {
            return Err(InvalidInput::new(
                "there is no header and no edge: the file holds no graph",
            )
            .into());
        }
        Ok(draft)
    }
}

/// What is inside a Markdown fence around the whole text, with its lines where they were.
fn unfenced(text: &str) -> &str {
    let inside = text.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```"));
    inside.map_or(text, |inside| inside.trim_start_matches(char::is_alphanumeric))
}

/// The text after any lines of comments.
fn without_comments(text: &str) -> &str {
    &text[text
        .split_inclusive(['\n', '\r'])
        .take_while(|line| cells::is_void(line))
        .map(str::len)
        .sum()..]
}
