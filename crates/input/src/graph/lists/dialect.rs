//! How the names on a line are separated. That is decided once for a file, from its first lines.

use itertools::Itertools;

use crate::csv::{self, BadQuote, Cell, SEPARATORS};
use crate::limits::MAX_TITLE_LINES;
use crate::lines::{self, after_comment_mark, first_line, trimmed};

/// A longer arrow comes before one that it begins or ends with.
pub(super) const ARROWS: [&str; 4] = ["-->", "->", "=>", "→"];

/// The usual names of the two columns, without spaces and signs.
const HEADERS: &[[&str; 2]] = &[
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["source", "destination"],
    ["tail", "head"],
    ["parent", "child"],
    ["position", "option"],
    ["position", "move"],
    ["node1", "node2"],
    ["vertex1", "vertex2"],
    ["fromnodeid", "tonodeid"],
];

/// The places of the source and the target among the names of some columns or fields.
pub(in crate::graph) fn named_columns<'a>(
    names: impl Iterator<Item = &'a str>,
) -> Option<[usize; 2]> {
    let plain = |name: &str| name.to_lowercase().replace(|sign: char| !sign.is_alphanumeric(), "");
    let names = names.map(plain).collect_vec();
    let find = |wanted: &str| names.iter().position(|name| name == wanted);
    HEADERS.iter().find_map(|[from, to]| Some([find(from)?, find(to)?]))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Style {
    /// `a,b`, with this separator.
    Csv(u8),
    /// `a b`, with any run of spaces and tabs.
    Spaces,
    /// `a -> b -> c`, perhaps with a `;` at the end.
    Arrows,
    /// `a: b c` or `a: b, c`.
    Colon,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Dialect {
    pub style: Style,
    /// Whether names are bare tuples such as `1,2`, so that a comma between digits separates nothing.
    pub has_tuples: bool,
    /// Whether `#` may begin a comment. If not, it is a letter like any other.
    pub has_comments: bool,
}

/// How the names of one line were joined.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Joints {
    /// By plain separators, or by an arrow and then separators. What a third name means is open.
    #[default]
    Columns,
    /// By an arrow each.
    Chain,
    /// By a colon after the first.
    Listing,
    /// Not as the dialect joins them.
    Misfit,
}

fn after_arrow(text: &str) -> Option<&str> {
    ARROWS.iter().find_map(|arrow| text.strip_prefix(arrow))
}

fn after_colon(text: &str) -> Option<&str> {
    text.strip_prefix(':').filter(|rest| rest.is_empty() || rest.starts_with([' ', '\t']))
}

/// The length of the name at the start of the text. One without quotes ends at a space, or where
/// `ends` holds outside brackets. Inside brackets, a space after a comma belongs to the name.
#[inline]
fn name_length(text: &str, ends: impl Fn(&str) -> bool) -> Result<usize, BadQuote> {
    if let Some(inside) = text.strip_prefix('"') {
        return csv::closing_quote(inside).map(|end| end + 2).ok_or(BadQuote::NotClosed);
    }
    let (bytes, mut depth) = (text.as_bytes(), 0usize);
    for (at, &byte) in bytes.iter().enumerate() {
        match byte {
            b'0'..=b'9' | b'a'..=b'z' => {}
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            b' ' if depth > 0 && bytes[at - 1] == b',' => {}
            b' ' | b'\t' => return Ok(at),
            _ if depth == 0 && text.get(at..).is_some_and(&ends) => return Ok(at),
            _ => {}
        }
    }
    Ok(text.len())
}

/// Whether a word is numbers with commas between them.
fn is_tuple(word: &str) -> bool {
    word.contains(',') && word.split(',').all(is_integer)
}

/// Whether a line begins with a bare tuple that a colon, an arrow or another tuple follows.
fn begins_with_tuple(line: &str) -> bool {
    let rest =
        line.trim_start_matches(|character: char| character.is_ascii_digit() || character == ',');
    let next = rest.trim_start_matches(' ');
    is_tuple(&line[..line.len() - rest.len()])
        && (after_colon(next).or(after_arrow(next)).is_some()
            || next.split(' ').next().is_some_and(is_tuple))
}

/// The separators that a line has outside quotes and brackets, but for those at its end.
fn separators(line: &str) -> Vec<u8> {
    let (mut found, mut depth) = (Vec::new(), 0usize);
    let line = line.split_once(" # ").map_or(line, |(before, _)| before);
    for byte in line.trim_end_matches([',', ';', ' ']).split('"').step_by(2).flat_map(str::bytes) {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ if depth == 0 && SEPARATORS.contains(&byte) && !found.contains(&byte) => {
                found.push(byte)
            }
            _ => {}
        }
    }
    found
}

/// The styles that one line speaks for. A lone name speaks for none.
fn styles(line: &str, has_tuples: bool) -> Vec<Style> {
    let separates = |byte: &u8| !(has_tuples && *byte == b',');
    let ends = |rest: &str| {
        after_arrow(rest).or(after_colon(rest)).is_some()
            || SEPARATORS.iter().any(|byte| separates(byte) && rest.as_bytes()[0] == *byte)
    };
    let next = line[name_length(line, ends).unwrap_or(0)..].trim_start();
    let found = separators(line).into_iter().filter(separates).map(Style::Csv).collect_vec();
    match () {
        () if after_arrow(next).is_some() => vec![Style::Arrows],
        () if after_colon(next).is_some() => vec![Style::Colon],
        () if found.is_empty() && !lines::is_void(next) => vec![Style::Spaces],
        () => found,
    }
}

impl Dialect {
    /// The separator that the file declares or its header shows, or else that of most lines.
    pub(super) fn of(text: &str, has_comments: bool) -> Self {
        let is_void = if has_comments { lines::is_void } else { lines::is_blank };
        let all = lines::numbered(text).map(|(_, line)| line).filter(|line| !is_void(line));
        let sample = all.take(2 * MAX_TITLE_LINES).collect_vec();
        if let Some(separator) = sample.first().and_then(|line| csv::declared_separator(line)) {
            return Self { style: Style::Csv(separator), has_tuples: false, has_comments };
        }
        let has_tuples = sample.iter().any(|line| begins_with_tuple(trimmed(line)));
        let votes = sample.iter().map(|line| styles(trimmed(line), has_tuples)).collect_vec();
        let is_header = |line: &str, separator: u8| {
            separator != b'\t' && named_columns(line.split(char::from(separator))).is_some()
        };
        let mut pairs = sample.iter().cartesian_product(SEPARATORS);
        if let Some((_, separator)) = pairs.find(|&(line, separator)| is_header(line, separator)) {
            return Self { style: Style::Csv(separator), has_tuples: false, has_comments };
        }

        // Of styles with as many lines, the earliest here wins.
        let candidates =
            [Style::Arrows, Style::Colon].into_iter().chain(SEPARATORS.map(Style::Csv));
        let count = |style: &Style| votes.iter().filter(|line| line.contains(style)).count();
        let best = candidates.chain([Style::Spaces]).rev().max_by_key(count);
        let winner = best.filter(|style| count(style) > 0);
        // Where some lines have tabs and later ones only spaces, either separates.
        let mut after_titles = votes.iter().skip_while(|line| !line.contains(&Style::Csv(b'\t')));
        let style = match winner {
            Some(Style::Csv(b'\t')) if after_titles.any(|line| line.contains(&Style::Spaces)) => {
                Style::Spaces
            }
            winner => winner.unwrap_or(Style::Spaces),
        };
        Self { style, has_tuples, has_comments }
    }

    pub(super) fn is_csv(self) -> bool {
        matches!(self.style, Style::Csv(_))
    }

    /// What joins two names, for a message.
    pub(super) fn separator(self) -> String {
        match self.style {
            Style::Csv(separator) => char::from(separator).into(),
            Style::Spaces => " ".into(),
            Style::Arrows => "->".into(),
            Style::Colon => ":".into(),
        }
    }

    /// Cuts the row at the start of `text` into `cells`. Returns its text, and how they were joined.
    #[inline]
    pub(super) fn cut<'a>(
        self,
        text: &'a str,
        cells: &mut Vec<Cell<'a>>,
    ) -> Result<(&'a str, Joints), BadQuote> {
        if let Style::Csv(separator) = self.style {
            return csv::cut(text, separator, cells).map(|record| (record, Joints::Columns));
        }
        cells.clear();
        let line = first_line(text);
        let joints = match self.style {
            Style::Spaces => self.cut_words(trimmed(line), cells).map(|()| Joints::Columns),
            _ => self.cut_joined(trimmed(line), cells),
        };
        Ok((line, joints?))
    }

    /// Cuts a line of arrows, or one with a colon.
    fn cut_joined<'a>(
        self,
        mut rest: &'a str,
        cells: &mut Vec<Cell<'a>>,
    ) -> Result<Joints, BadQuote> {
        let is_arrows = self.style == Style::Arrows;
        let after_joint = if is_arrows { after_arrow } else { after_colon };
        let after_comma = |text: &'a str| {
            text.strip_prefix(',').filter(|rest| {
                !self.has_tuples || !rest.starts_with(|next: char| next.is_ascii_digit())
            })
        };
        // The number of names before each arrow or colon.
        let mut joints = Vec::new();
        while !rest.is_empty() && !self.is_comment(rest, cells.len()) {
            if let Some(after) = after_joint(rest) {
                joints.push(cells.len());
                rest = after;
            } else if let Some(after) = after_comma(rest) {
                rest = after;
            } else if let Some(after) = rest.strip_prefix(';') {
                if !lines::is_void(after) {
                    return Ok(Joints::Misfit);
                }
                break;
            } else {
                let ends = |tail: &str| {
                    let tail = &rest[rest.len() - tail.len()..];
                    after_joint(tail).or(after_comma(tail)).is_some() || tail.starts_with(';')
                };
                let name;
                (name, rest) = rest.split_at(name_length(rest, ends)?);
                cells.push(csv::cell(name)?);
            }
            rest = rest.trim_start_matches([' ', '\t']);
        }
        Ok(match joints[..] {
            [] if cells.len() <= 1 => Joints::Columns,
            [1] if !is_arrows => Joints::Listing,
            [1] if cells.len() > 1 => Joints::Columns,
            _ if is_arrows && !joints.is_empty() && joints.iter().copied().eq(1..cells.len()) => {
                Joints::Chain
            }
            _ => Joints::Misfit,
        })
    }

    /// Whether the rest of a line is a comment, after `names` names. In `a #b`, it is the second name.
    #[inline]
    fn is_comment(self, rest: &str, names: usize) -> bool {
        self.has_comments
            && rest.starts_with('#')
            && after_comment_mark(rest).is_some_and(|comment| {
                names > 1 || comment.is_empty() || comment.starts_with([' ', '\t', '#'])
            })
    }

    #[inline]
    fn cut_words<'a>(self, mut rest: &'a str, cells: &mut Vec<Cell<'a>>) -> Result<(), BadQuote> {
        while !rest.is_empty() && !self.is_comment(rest, cells.len()) {
            let (name, after) = rest.split_at(name_length(rest, |_| false)?);
            cells.push(if name.starts_with('"') { csv::cell(name)? } else { Cell::bare(name) });
            let padding = after.bytes().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
            if padding == 0 && !after.is_empty() {
                return Err(BadQuote::TextFollows);
            }
            rest = &after[padding..];
        }
        Ok(())
    }
}

pub(in crate::graph) fn is_integer(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
