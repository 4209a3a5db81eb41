//! A position as one typed line, such as `nim 3 4 + wythoff -a 2 5 8`.
//!
//! [`Position::from_line`] reads one from text. The items here are for a program whose shell has cut the
//! line into [`Word`]s already, or that reads graphs from files.
#![expect(clippy::missing_errors_doc, reason = "the only error is that the words name no position")]

mod error;
mod family;
mod parts;
mod printed;
mod rules;
mod words;

use remoteness_core::InvalidInput;
use remoteness_text::limits::{too_deep, too_long};
use remoteness_text::wording::ordinal;
use remoteness_text::{Named, Numbers, parse_piles_within, plain_json, split_words};

use self::parts::{Part, Parts, is_json, parts};
use self::words::{classify, is_rule};
use crate::compound::Compound;
use crate::compound::kinds::CompoundKind;
use crate::games::entry::GameEntry;
use crate::graph::{self, Graph};
use crate::limits::{MAX_NESTING, MAX_TEXT_BYTES};
use crate::{Parser, Position};

pub use self::error::LineError;
pub use self::family::RuleFamily;
pub use self::words::Word;

const NO_CONVENTION: &str =
    "a position is the same in misère play; leave that out here, and say it in the question";

impl Position {
    /// Reads a position as it is typed after `remoteness solve`: a game with its rules and piles, or JSON,
    /// or several of those joined by `+`. A position may also be typed as it is printed.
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
    /// If the line names no position. It reads no file, so `graph FILE a b` is an error too. So is `misère nim 3`,
    /// since the convention belongs to a question.
    pub fn from_line(text: &str) -> Result<Self, InvalidInput> {
        if text.len() > MAX_TEXT_BYTES {
            return Err(too_long());
        }
        let start = text.trim_start();
        if !start.is_empty()
            && !start.starts_with(|first: char| first.is_alphabetic() || "-–—'\"‘“".contains(first))
        {
            let as_json = plain_json(text).parse();
            if as_json.is_ok() || !is_json(text) || !text.contains('+') {
                return as_json;
            }
        }
        let line = Line::from_words(split_words(text)?)?;
        if line.is_misere {
            return Err(InvalidInput::new(NO_CONVENTION));
        }
        line.position_without_files()
    }
}

/// A line that has been cut into its parts.
#[derive(Debug)]
pub struct Line {
    parts: Vec<Part>,
    /// `None` makes a sum of several positions, and leaves a single one as it is.
    kind: Option<CompoundKind>,
    is_misere: bool,
}

impl Line {
    /// The line of words whose options are known.
    pub fn new(words: Vec<Word>) -> Result<Self, LineError> {
        let Parts { mut parts, kinds, is_misere } = parts(words)?;
        parts.iter_mut().try_for_each(printed::respell)?;
        let kind = match &kinds[..] {
            [] => None,
            [kind] => Some(kind_named(kind).map_err(LineError::Usage)?),
            _ => return Err(LineError::usage("--compound is given twice; nest compounds in JSON")),
        };
        Ok(Self { parts, kind, is_misere })
    }

    /// The same for words that have only been cut.
    pub fn from_words(words: Vec<String>) -> Result<Self, LineError> {
        Self::new(classify(words)?)
    }

    /// Whether it asks for misère play in words, as `misère nim 3 5 7` does.
    pub fn is_misere(&self) -> bool {
        self.is_misere
    }

    /// The game of a line that has only one, and what follows its name: piles, ranges, or nothing.
    pub fn one_game(&self) -> Result<(&'static GameEntry, String), LineError> {
        let [part] = &self.parts[..] else {
            return Err(LineError::usage(
                "this takes one game; only a single position can be a sum",
            ));
        };
        let entry = GameEntry::typed(part.words.first().map(String::as_str))?;
        Ok((entry, part.words[1..].join(" ")))
    }

    /// That game with its options.
    pub fn family(&self) -> Result<RuleFamily, LineError> {
        let (entry, part) = (self.one_game()?.0, &self.parts[0]);
        let options =
            part.rules.0.iter().map(|(parameter, text)| Word::Rule(parameter, text.clone()));
        RuleFamily::new(entry, &Vec::from_iter(options.chain([Word::Plain(part.words[0].clone())])))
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
        self.read(&mut Reading::default(), &mut read_graph)
    }

    fn read<E: From<LineError>>(
        &self,
        reading: &mut Reading,
        read_graph: &mut dyn FnMut(&str) -> Result<Graph, E>,
    ) -> Result<Position, E> {
        let mut positions = Vec::new();
        for (index, part) in self.parts.iter().enumerate() {
            let placed = |error: LineError| match self.parts.len() {
                1 => error,
                _ => error.at(format_args!("the {} part", ordinal(index))),
            };
            if !part.is_graph() {
                positions.push(single_position(part, reading).map_err(placed)?);
                continue;
            }
            let (file, vertices) = file_and_vertices(part).map_err(placed)?;
            let graph = read_graph(file)?;
            for vertex in vertices {
                let token =
                    graph.vertex_called(vertex).and_then(|name| graph::Position::new(&graph, name));
                positions.push(token.map_err(|error| placed(error.into()))?.into());
            }
        }
        if self.kind.is_none() && positions.len() == 1 {
            return Ok(positions.swap_remove(0));
        }
        let compound = Compound::new(self.kind.unwrap_or(CompoundKind::Disjunctive), positions);
        Ok(compound.map_err(LineError::Value)?.into())
    }
}

/// What the parts of one line share.
#[derive(Default)]
struct Reading {
    /// Counts the digits of the whole line.
    numbers: Numbers,
    parser: Parser,
    /// How many printed compounds are open.
    depth: usize,
    /// The text of those. Each is copied, so nesting multiplies it.
    bytes: usize,
}

/// A compound whose parts are each a line.
fn printed_compound(
    kind: CompoundKind,
    parts: &[&str],
    reading: &mut Reading,
) -> Result<Position, LineError> {
    if reading.depth == MAX_NESTING {
        return Err(too_deep().into());
    }
    let bytes: usize = parts.iter().map(|part| part.len()).sum();
    if reading.bytes + bytes > MAX_TEXT_BYTES {
        return Err(LineError::usage(
            "these compounds are too long to be typed; give them in JSON",
        ));
    }
    (reading.depth, reading.bytes) = (reading.depth + 1, reading.bytes + bytes);
    let mut positions = Vec::new();
    for part in parts {
        let line = Line::from_words(split_words(part)?)?;
        if line.is_misere {
            return Err(LineError::usage(
                "misère play is that of the whole game; put it first in the line",
            ));
        }
        let mut no_file = |_: &str| {
            Err(LineError::usage(
                "join a graph to the other parts with +, as in `nim 3 + graph moves.txt a`",
            ))
        };
        positions.push(line.read(reading, &mut no_file)?);
    }
    (reading.depth, reading.bytes) = (reading.depth - 1, reading.bytes - bytes);
    Ok(Compound::new(kind, positions)?.into())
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

/// A part in JSON, a printed compound, or a game with piles.
fn single_position(part: &Part, reading: &mut Reading) -> Result<Position, LineError> {
    if let Some((kind, parts)) = printed::compound(&part.words.join(" ")) {
        part.rules.allow(&[], "a compound")?;
        return printed_compound(kind, &parts, reading);
    }
    let Reading { numbers, parser, .. } = reading;
    let (name, piles) =
        (part.words.first().map(String::as_str), part.words.get(1..).unwrap_or_default());
    if piles.iter().any(|word| is_rule(word)) {
        let mend = "a rule stands in the place of a game's name, whole and in quotes, as in `nim 3 + 'n -> n-k^2' 50`";
        return Err(LineError::usage(mend));
    }
    let next_word = piles.iter().position(|word| word.starts_with(char::is_alphabetic));
    if let Some((place, game)) =
        next_word.and_then(|place| Some((place, GameEntry::find(&piles[place])?)))
    {
        let mend = if let Some(kind) = name.and_then(|name| kind_named(name).ok()) {
            format!("write `--compound {}`, and join its parts with +", kind.name())
        } else if !name.is_some_and(is_json) && GameEntry::typed(name).map(|_| place == 0)? {
            format!("name one game, as in `{}`", game.example_line())
        } else {
            format!("put + before {} to make a sum", game.name)
        };
        return Err(InvalidInput::new(format!("{} is no pile; {mend}", game.name)).into());
    }
    if let Some(json) = name.filter(|name| is_json(name)) {
        part.rules.allow(&[], "a position in JSON")?;
        if !piles.is_empty() {
            return Err(LineError::usage(
                "a position in JSON must be one argument; put it in single quotes",
            ));
        }
        return Ok(parser.position(&plain_json(json))?);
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
