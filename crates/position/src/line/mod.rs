//! A position as one typed line, such as `nim 3 4 + wythoff -a 2 5 8`.
//!
//! [`Position::from_line`] reads one from text. The items here are for a program whose shell has cut the
//! line into [`Word`]s already, or that reads graphs from files.
#![expect(clippy::missing_errors_doc, reason = "the only error is that the words name no position")]

mod error;
mod family;
mod parts;
mod rules;
mod words;

use remoteness_core::InvalidInput;
use remoteness_text::limits::too_long;
use remoteness_text::wording::ordinal;
use remoteness_text::{Named, Numbers, parse_piles_within, split_words};

use self::parts::{Part, is_json, parts};
use self::words::{classify, is_rule};
use crate::compound::Compound;
use crate::compound::kinds::CompoundKind;
use crate::games::entry::GameEntry;
use crate::graph::{self, Graph};
use crate::limits::MAX_TEXT_BYTES;
use crate::{Parser, Position};

pub use self::error::LineError;
pub use self::family::RuleFamily;
pub use self::words::Word;

impl Position {
    /// Reads a position as it is typed after `remoteness solve`: a game with its rules and piles, or JSON,
    /// or several of those joined by `+`.
    ///
    /// ```
    /// use remoteness_position::{Budget, Position, Solve};
    ///
    /// let sum = Position::from_line("nim 3 4 + wythoff -a 2 5 8 + kayles 7")?;
    /// assert_eq!(sum.parts().len(), 3);
    /// let both = Position::from_line("--compound conjunctive euclid 17 12 + euclid 17 11")?;
    /// assert_eq!(both.remoteness(&Budget::default())?, 4u8.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the line names no position. It reads no file, so `graph FILE a b` is an error too.
    pub fn from_line(text: &str) -> Result<Self, InvalidInput> {
        if text.len() > MAX_TEXT_BYTES {
            return Err(too_long());
        }
        let start = text.trim_start();
        if !start.is_empty()
            && !start.starts_with(|first: char| first.is_alphabetic() || "-'\"‘“".contains(first))
        {
            let as_json = text.parse();
            if as_json.is_ok() || !is_json(text) || !text.contains('+') {
                return as_json;
            }
        }
        Line::from_words(split_words(text)?)?.position_without_files()
    }
}

/// A line that has been cut into its parts.
#[derive(Debug)]
pub struct Line {
    parts: Vec<Part>,
    /// `None` makes a sum of several positions, and leaves a single one as it is.
    kind: Option<CompoundKind>,
}

impl Line {
    /// The line of words whose options are known.
    pub fn new(words: Vec<Word>) -> Result<Self, LineError> {
        let (parts, kinds) = parts(words)?;
        let kind = match &kinds[..] {
            [] => None,
            [kind] => Some(kind_named(kind).map_err(LineError::Usage)?),
            _ => return Err(LineError::usage("--compound is given twice; nest compounds in JSON")),
        };
        Ok(Self { parts, kind })
    }

    /// The same for words that have only been cut.
    pub fn from_words(words: Vec<String>) -> Result<Self, LineError> {
        Self::new(classify(words)?)
    }

    /// Whether a part is a graph in a file.
    pub fn has_file(&self) -> bool {
        self.parts.iter().any(Part::is_graph)
    }

    /// The position, where there are no files to read a graph from.
    pub fn position_without_files(&self) -> Result<Position, InvalidInput> {
        self.position(|_| {
            Err(InvalidInput::new(
                r#"only the program reads a graph's file; give the graph in JSON, as in {"game":"graph","moves":{"u":["v"],"v":[]},"at":"u"}"#,
            ))
        })
    }

    /// The position. `read_graph` is given the name of each graph's file.
    pub fn position<E: From<LineError>>(
        &self,
        mut read_graph: impl FnMut(&str) -> Result<Graph, E>,
    ) -> Result<Position, E> {
        let (mut positions, mut numbers, mut parser) =
            (Vec::new(), Numbers::default(), Parser::new());
        for (index, part) in self.parts.iter().enumerate() {
            let placed = |error: LineError| match self.parts.len() {
                1 => error,
                _ => error.at(format_args!("the {} part", ordinal(index))),
            };
            if !part.is_graph() {
                positions.push(single_position(part, &mut numbers, &mut parser).map_err(placed)?);
                continue;
            }
            let (file, vertices) = file_and_vertices(part).map_err(placed)?;
            let graph = read_graph(file)?;
            for vertex in vertices {
                let token =
                    graph::Position::new(&graph, vertex).map_err(|error| placed(error.into()))?;
                positions.push(token.into());
            }
        }
        if self.kind.is_none() && positions.len() == 1 {
            return Ok(positions.swap_remove(0));
        }
        let compound = Compound::new(self.kind.unwrap_or(CompoundKind::Disjunctive), positions);
        Ok(compound.map_err(LineError::Value)?.into())
    }
}

fn file_and_vertices(part: &Part) -> Result<(&str, &[String]), LineError> {
    part.rules.allow(&[], "a graph")?;
    match &part.words[..] {
        [_, file, vertices @ ..] if !vertices.is_empty() => Ok((file, vertices)),
        _ => Err(LineError::usage(
            "give a graph's file and the vertices that hold a token, as in `graph moves.txt a b`",
        )),
    }
}

/// A part in JSON, or a game with piles. `numbers` counts the digits of the whole line.
fn single_position(
    part: &Part,
    numbers: &mut Numbers,
    parser: &mut Parser,
) -> Result<Position, LineError> {
    let (name, piles) =
        (part.words.first().map(String::as_str), part.words.get(1..).unwrap_or_default());
    if piles.iter().any(|word| is_rule(word)) {
        let mend = "a rule stands in the place of a game's name, whole and in quotes, as in `nim 3 + 'n -> n-k^2' 50`";
        return Err(LineError::usage(mend));
    }
    if let Some(game) = piles.iter().find_map(|word| GameEntry::find(word)) {
        let mend = match name.and_then(|name| kind_named(name).ok()) {
            Some(kind) => format!("write `--compound {}`, and join its parts with +", kind.name()),
            None => format!("put + before {} to make a sum", game.name),
        };
        return Err(LineError::Value(InvalidInput::new(format!(
            "{} is no pile; {mend}",
            game.name
        ))));
    }
    if let Some(json) = name.filter(|name| is_json(name)) {
        part.rules.allow(&[], "a position in JSON")?;
        if !piles.is_empty() {
            return Err(LineError::usage(
                "a position in JSON must be one argument; put it in single quotes",
            ));
        }
        return Ok(parser.position(json)?);
    }
    let entry = GameEntry::typed(name)?;
    if piles.is_empty() {
        // A rule that has swallowed its piles is best told where it goes wrong.
        name.filter(|name| is_rule(name)).map(rule::Rule::new).transpose()?;
        return Err(entry.missing_piles());
    }
    let piles = parse_piles_within(&piles.join(" "), numbers)?;
    let arguments = part.rules.clone().with_name(name).arguments(entry)?;
    Ok(parser.rules.get(entry, arguments, piles.len())?.position(piles)?)
}

fn kind_named(name: &str) -> Result<CompoundKind, InvalidInput> {
    CompoundKind::named(&name.to_lowercase())
}
