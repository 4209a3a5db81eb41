//! The Graph Modelling Language, as networkx, igraph, Gephi and yEd write it.
//!
//! A file is a list of keys with values, and a value is a number, a string, or such a list in `[ ]`.

use std::borrow::Cow;

use remoteness_position::Error;
use remoteness_position::limits::MAX_NESTING;
use remoteness_text::quoted;

use super::draft::Draft;
use crate::Note;
use crate::lines::{first_line, line_at};
use crate::note::bad_line;

#[derive(Clone, Copy, PartialEq)]
enum Value<'a> {
    /// A number, or a string without its quotes.
    Scalar(&'a str),
    /// A list, whose `[` has been passed.
    List,
}

/// Whether the text is some keys with plain values, and then `graph [`.
pub(super) fn is_gml(text: &str) -> bool {
    let mut parser = Parser { text, rest: text, depth: 0 };
    let mut entries = (0..8).map_while(|_| parser.entry().ok().flatten());
    entries.find(|&(_, value)| value == Value::List).is_some_and(|(key, _)| key == "graph")
        && parser.entry().is_ok()
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<(), Error> {
    let (mut parser, mut has_graph) = (Parser { text, rest: text, depth: 0 }, false);
    while let Some((key, value)) = parser.entry()? {
        match (key, value) {
            ("graph", Value::List) if has_graph => {
                return Err(parser.error("a second graph; a file holds one graph"));
            }
            ("graph", Value::List) => has_graph = parser.graph(draft).map(|()| true)?,
            _ => parser.skip(value, draft)?,
        }
    }
    if has_graph { Ok(()) } else { Err(bad_line(1, "expected `graph [`")) }
}

/// The entities of ISO 8859-1, which GML takes from HTML, for the characters from U+00A0 on.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn \
sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml \
Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times \
Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute \
ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml \
yacute thorn yuml";

/// A string with its character references replaced. An `&` that begins none stands for itself.
fn unescaped(text: &str) -> String {
    let replaced = |piece: &str| {
        let (name, rest) = piece.split_once(';')?;
        let latin = LATIN_1.split(' ').zip('\u{a0}'..).find(|(known, _)| *known == name);
        let of_xml = || quick_xml::escape::unescape(&format!("&{name};")).ok().map(String::from);
        Some(latin.map(|(_, letter)| letter.into()).or_else(of_xml)? + rest)
    };
    let mut pieces = text.split('&');
    let start = pieces.next().unwrap_or_default().to_string();
    pieces.fold(start, |text, piece| text + &replaced(piece).unwrap_or_else(|| format!("&{piece}")))
}

/// A node's id as a name. `07` and `7` are the same node.
fn id_name(id: &str) -> Cow<'_, str> {
    id.parse::<i64>().map_or(id.into(), |number| number.to_string().into())
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    /// The lists that are open.
    depth: usize,
}

impl<'a> Parser<'a> {
    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn error(&self, message: impl Into<String>) -> Error {
        bad_line(line_at(self.text, self.offset()), message)
    }

    /// The next bracket, word, or string with its quotes. It is empty at the end.
    fn token(&mut self) -> Result<&'a str, Error> {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest[first_line(self.rest).len()..].trim_start();
        }
        let length = match self.rest.as_bytes() {
            [b'[' | b']', ..] => 1,
            [b'"', ..] => {
                2 + self.rest[1..].find('"').ok_or_else(|| self.error("a quote is not closed"))?
            }
            _ => {
                let ends =
                    |character: char| character.is_whitespace() || "[]\"".contains(character);
                self.rest.find(ends).unwrap_or(self.rest.len())
            }
        };
        let token;
        (token, self.rest) = self.rest.split_at(length);
        Ok(token)
    }

    /// The next key and value of the innermost list, or `None` where that ends.
    fn entry(&mut self) -> Result<Option<(&'a str, Value<'a>)>, Error> {
        let key = match self.token()? {
            "" if self.depth == 0 => return Ok(None),
            "" => return Err(self.error("a [ is not closed; is the file cut short?")),
            "]" if self.depth > 0 => {
                self.depth -= 1;
                return Ok(None);
            }
            key if key.starts_with(|first: char| first.is_alphabetic() || first == '_') => key,
            other => {
                return Err(
                    self.error(format!("expected a key of GML, but found {}", quoted(other)))
                );
            }
        };
        let value = match self.token()? {
            "" | "]" => return Err(self.error(format!("the key {} has no value", quoted(key)))),
            "[" if self.depth == MAX_NESTING => {
                return Err(self.error(format!(
                    "lists nest more than {MAX_NESTING} deep, which is the limit"
                )));
            }
            "[" => {
                self.depth += 1;
                Value::List
            }
            scalar => Value::Scalar(scalar.trim_matches('"')),
        };
        Ok(Some((key, value)))
    }

    /// Passes a value, with all that is inside it.
    fn skip(&mut self, value: Value, draft: &mut Draft) -> Result<(), Error> {
        let outside = self.depth - usize::from(value == Value::List);
        while self.depth > outside {
            draft.tick()?;
            self.entry()?;
        }
        draft.tick()
    }

    /// Reads the rest of a list, and gives the plain values of these keys.
    fn fields<const N: usize>(
        &mut self,
        keys: [&str; N],
        draft: &mut Draft,
    ) -> Result<[Option<&'a str>; N], Error> {
        let mut values = [None; N];
        while let Some((key, value)) = self.entry()? {
            match (keys.iter().position(|&wanted| wanted == key), value) {
                (Some(index), Value::Scalar(text)) if values[index].is_none() => {
                    values[index] = Some(text)
                }
                // Only a node's first label names it. Any other repeat would leave doubt.
                (Some(_), _) if !matches!(key, "label" | "name") => {
                    return Err(self.error(format!("the key {key:?} must have one plain value")));
                }
                _ => self.skip(value, draft)?,
            }
        }
        Ok(values)
    }

    fn flag(&self, text: &str) -> Result<bool, Error> {
        match text {
            "0" | "1" => Ok(text == "1"),
            _ => {
                Err(self.error(format!("\"directed\" is {}, but it must be 0 or 1", quoted(text))))
            }
        }
    }

    fn graph(&mut self, draft: &mut Draft) -> Result<(), Error> {
        // Edges may come before their nodes, and `directed` after both.
        let (mut is_directed, mut edges, mut captions) = (false, Vec::new(), Vec::new());
        while let Some(entry) = self.entry()? {
            match entry {
                ("directed", Value::Scalar(flag)) => is_directed = self.flag(flag)?,
                ("node", Value::List) => {
                    let [id, label, name] = self.fields(["id", "label", "name"], draft)?;
                    let id = id.ok_or_else(|| self.error("a node has no id"))?;
                    if (draft.vertex(&id_name(id))? as usize) < captions.len() {
                        return Err(self.error(format!("two nodes have the id {}", quoted(id))));
                    }
                    draft.hold(size_of_val(captions.push_mut([label, name])))?;
                }
                ("edge", Value::List) => {
                    let [Some(source), Some(target), flag] =
                        self.fields(["source", "target", "directed"], draft)?
                    else {
                        return Err(self.error("an edge needs a source and a target"));
                    };
                    let flag = flag.map(|flag| self.flag(flag)).transpose()?;
                    let edge = edges.push_mut(([source, target], flag, self.offset()));
                    draft.hold(size_of_val(edge))?;
                }
                (_, value) => self.skip(value, draft)?,
            }
        }
        for ([source, target], flag, offset) in edges {
            draft.admit(1)?;
            draft.note_direction(flag.unwrap_or(is_directed));
            let vertex = |id| {
                let missing = || format!("an edge names the id {}, but no node has it", quoted(id));
                let found = draft.names.find(&id_name(id));
                found.ok_or_else(|| bad_line(line_at(self.text, offset), missing()))
            };
            draft.pairs.push([vertex(source)?, vertex(target)?]);
        }
        name_vertices(&captions, draft)
    }
}

/// Names the vertices by their labels, or else by igraph's names, if each has its own.
fn name_vertices(captions: &[[Option<&str>; 2]], draft: &mut Draft) -> Result<(), Error> {
    for kind in 0..2 {
        if draft.rename(captions.iter().filter_map(|caption| caption[kind]).map(unescaped))? {
            return Ok(());
        }
    }
    if captions.iter().flatten().any(Option::is_some) {
        let note = "not every node has a label of its own, so the ids name the vertices";
        draft.notes.push(Note::new(1, note));
    }
    Ok(())
}
