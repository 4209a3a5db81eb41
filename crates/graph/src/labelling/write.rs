//! Writing a labelled graph. A vertex's name stays text in every format.

use std::io::{self, Write};

use itertools::Itertools;
use remoteness_core::methods::Meter;
use remoteness_core::{Budget, Convention, Error, Outcome, Value};
use remoteness_text::{Choice, Named, escaped, visible, write_cell};

use super::{Label, Labelling};

/// How a [`Labelling`] is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Aligned columns.
    #[default]
    Text,
    /// JSON Lines: an object for each vertex.
    Json,
    /// A header, and a row for each vertex.
    Csv,
    /// The graph for Graphviz, with the vertices coloured by outcome and the best moves bold.
    Dot,
}

/// Longer names do not widen a column of text.
const MAX_WIDTH: usize = 32;

/// One value of a vertex.
enum Field<'a> {
    Nothing,
    Number(u64),
    Name(&'a str),
    Names(Vec<&'a str>),
}

/// A name on a terminal: bare if it can be taken for nothing else.
fn shown(name: &str) -> std::borrow::Cow<'_, str> {
    let is_plain =
        |character: char| character.is_alphanumeric() || "_-+.:/()[]".contains(character);
    if name.chars().all(is_plain) && !matches!(name, "" | "-") {
        name.into()
    } else {
        escaped(name).into()
    }
}

fn write_json(out: &mut Vec<u8>, name: &str) -> io::Result<()> {
    if name.is_ascii() && !name.contains('\x7f') {
        return Ok(serde_json::to_writer(out, name)?);
    }
    // JSON lets some control characters stand, but a terminal obeys them.
    serde_json::to_string(name)?.chars().try_for_each(|character| match character.is_control() {
        true => write!(out, "\\u{:04x}", u32::from(character)),
        false => write!(out, "{character}"),
    })
}

/// A vertex's name as an ID of DOT, which Graphviz and our reader take back as that name.
fn dot_id(label: Label) -> String {
    let name = label.name();
    // DOT has no escape for control characters. The number keeps such a vertex apart from others.
    let shown = match name.contains(char::is_control) {
        true => format!("{} #{}", visible(name), label.vertex),
        false => name.into(),
    };
    let id = shown.replace('"', "\\\"");
    if !shown.ends_with('\\') && !shown.contains("\\\"") {
        return format!("\"{id}\"");
    }
    // In quotes, a backslash before a quote would escape it. In angle brackets it is only itself.
    let mut pieces = shown.split('\\').map(|piece| format!("\"{}\"", piece.replace('"', "\\\"")));
    pieces.join(r" + <\> + ")
}

/// The name in a vertex's label. There `\N` stands for the ID, but a backslash in that would be
/// taken for an escape.
fn dot_caption(name: &str) -> String {
    match name.contains(|character: char| character == '\\' || character.is_control()) {
        true => visible(name).replace('\\', r"\\").replace('"', "\\\""),
        false => r"\N".into(),
    }
}

impl Field<'_> {
    fn write(&self, out: &mut Vec<u8>, format: Format) -> io::Result<()> {
        match (self, format) {
            (Self::Nothing, Format::Json) => out.extend(b"null"),
            (Self::Nothing, Format::Csv) => {}
            (Self::Nothing, _) => out.push(b'-'),
            (Self::Number(number), _) => out.extend(itoa::Buffer::new().format(*number).bytes()),
            (Self::Name(name), Format::Json) => write_json(out, name)?,
            (Self::Name(name), Format::Csv) => write_cell(out, name),
            (Self::Name(name), _) => out.extend(shown(name).bytes()),
            (Self::Names(names), Format::Json) => {
                out.push(b'[');
                for (index, name) in names.iter().enumerate() {
                    out.extend((index > 0).then_some(b','));
                    write_json(out, name)?;
                }
                out.push(b']');
            }
            (Self::Names(names), _) if names.is_empty() => Self::Nothing.write(out, format)?,
            (Self::Names(names), Format::Csv) => {
                write_cell(out, &names.iter().map(|name| shown(name)).join(" "))
            }
            (Self::Names(names), _) => {
                out.extend(names.iter().map(|name| shown(name)).join(" ").bytes())
            }
        }
        Ok(())
    }
}

impl Labelling<'_> {
    fn columns(&self) -> Vec<&'static str> {
        let functions = self.codes.iter().map(|(function, _)| function.name());
        let first = ["vertex", "outcome", "remoteness", "best_move"].into_iter();
        first.chain(functions).chain(self.lists_wins.then_some("winning_moves")).collect()
    }

    fn fields<'a>(
        &self,
        label: Label<'a>,
        best_move: Option<&'a str>,
    ) -> impl Iterator<Item = Field<'a>> {
        let number = |value: Option<u64>| value.map_or(Field::Nothing, Field::Number);
        let word = |value: Value| u64::try_from(value.into_number()?).ok();
        let value = move |function| number(label.value(function).and_then(word));
        let values = self.codes.iter().map(move |&(function, _)| value(function));
        let wins = self.lists_wins.then(|| Field::Names(label.winning_moves().collect()));
        let best_move = best_move.map_or(Field::Nothing, Field::Name);
        let first = [
            Field::Name(label.name()),
            Field::Name(label.outcome().letter()),
            number(label.remoteness()),
            best_move,
        ];
        first.into_iter().chain(values).chain(wins)
    }

    /// Writes all the vertices. `out` need not be buffered.
    ///
    /// # Errors
    ///
    /// If writing fails or the budget runs out. What was written is then incomplete.
    pub fn write(&self, format: Format, mut out: impl Write, budget: &Budget) -> Result<(), Error> {
        let aligned = self.vertices().filter(|_| format == Format::Text);
        let names = aligned.map(|label| shown(label.name()).chars().count());
        let longest = names.max().unwrap_or(0).min(MAX_WIDTH);
        let width = |name: &str| {
            2 + name.len().max(if matches!(name, "vertex" | "best_move") { longest } else { 0 })
        };
        let columns = self.columns().into_iter().map(|name| (name, width(name))).collect_vec();
        let header = columns.iter().map(|(name, _)| Field::Name(name));
        let (mut text, mut meter) = (Vec::new(), Meter::new(budget));
        match format {
            Format::Text | Format::Csv => self.write_row(&mut text, format, &columns, header)?,
            Format::Dot => {
                text.extend(b"digraph {\n  node [style=filled];\n  edge [color=gray55];\n")
            }
            Format::Json => {}
        }
        for batch in &self.vertices().chunks(1024) {
            // The best moves first, so that their misses of the cache overlap.
            for (label, best_move) in batch.map(|label| (label, label.best_move())).collect_vec() {
                match format {
                    Format::Dot => self.write_dot(&mut text, label, best_move)?,
                    _ => {
                        self.write_row(&mut text, format, &columns, self.fields(label, best_move))?
                    }
                }
                if text.len() >= 1 << 16 {
                    meter.tick(text.len())?;
                    out.write_all(&text)?;
                    text.clear();
                }
            }
        }
        text.extend(if format == Format::Dot { "}\n" } else { "" }.bytes());
        out.write_all(&text)?;
        Ok(out.flush()?)
    }

    fn write_row<'a>(
        &self,
        out: &mut Vec<u8>,
        format: Format,
        columns: &[(&str, usize)],
        fields: impl Iterator<Item = Field<'a>>,
    ) -> io::Result<()> {
        for (index, (&(name, width), field)) in columns.iter().zip(fields).enumerate() {
            let start = out.len();
            if format == Format::Json {
                [if index == 0 { "{\"" } else { ",\"" }, name, "\":"]
                    .iter()
                    .for_each(|piece| out.extend_from_slice(piece.as_bytes()));
            }
            field.write(out, format)?;
            match format {
                _ if index + 1 == columns.len() => {}
                Format::Csv => out.push(b','),
                Format::Text => {
                    let characters =
                        out[start..].iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
                    out.resize(out.len() + width.saturating_sub(characters).max(2), b' ');
                }
                _ => {}
            }
        }
        out.write_all(match (format, self.convention) {
            (Format::Json, Convention::Misere) => b",\"misere\":true}\n",
            (Format::Json, _) => b"}\n",
            _ => b"\n",
        })
    }

    fn write_dot(
        &self,
        out: &mut Vec<u8>,
        label: Label,
        mut best_move: Option<&str>,
    ) -> io::Result<()> {
        let (id, caption, outcome) = (dot_id(label), dot_caption(label.name()), label.outcome());
        let colour = match outcome {
            Outcome::P => "#f6b26b",
            Outcome::N => "#9fc5e8",
            _ => "#dddddd",
        };
        let length = label.remoteness().map_or(String::new(), |length| format!(" {length}"));
        let letter = outcome.letter();
        write!(out, "  {id} [fillcolor=\"{colour}\", label=\"{caption}\\n{letter}{length}")?;
        for &(function, _) in &self.codes {
            let value = label.value(function).and_then(Value::into_number);
            value.map_or(Ok(()), |value| write!(out, "\\n{} {value}", function.name()))?;
        }
        out.extend(b"\"];\n");
        label.options().try_for_each(|option| {
            let is_best = best_move.take_if(|best| *best == option.name()).is_some();
            let style = if is_best { " [style=bold, color=black]" } else { "" };
            writeln!(out, "  {id} -> {}{style};", dot_id(option))
        })
    }
}

impl Named for Format {
    const NOUN: &'static str = "format";

    fn choices() -> Vec<Choice<Self>> {
        vec![
            Choice::new(Self::Text, "text").or("txt"),
            Choice::new(Self::Json, "json").or("jsonl"),
            Choice::new(Self::Csv, "csv"),
            Choice::new(Self::Dot, "dot").or("gv"),
        ]
    }
}
