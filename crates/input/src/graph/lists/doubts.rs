//! Signs that a file is in some other notation, and only happens to fall into rows.
//!
//! Nearly any text can be cut into two columns. What gives it away is punctuation that ends up in the
//! names. So a name without quotes must be plain, unless the user has said what the file is.

use foldhash::{HashMap, HashSet};
use itertools::Itertools;
use remoteness_graph::names::Names;
use remoteness_position::Error;
use remoteness_text::quoted;

use super::dialect::{ARROWS, Dialect, Joints, Style};
use super::rows::{Row, Rows, is_glued};
use crate::graph::draft::Draft;
use crate::graph::settings::NameRule;
use crate::graph::twins::ONE_OR_SEVERAL;
use crate::lines::after_comment_mark;
use crate::note::bad_line;

/// What tables and YAML write where there is no value. After a colon there are more.
const MISSING: [&str; 8] = ["null", "NULL", "None", "NaN", "nan", "NA", "N/A", "#N/A"];
const NO_OPTIONS: [&str; 5] = ["none", "nil", "~", "-", "∅"];

/// Why a name without quotes is not taken.
#[derive(Clone, Copy)]
pub(super) enum Doubt {
    Unbalanced,
    Punctuation,
    Missing,
    Several,
    Decorated,
    Comment,
}

impl Doubt {
    pub(super) fn error(self, line: u64, name: &str) -> Error {
        let cause = match self {
            Self::Unbalanced => "has a bracket without its partner, so this is not a list of edges",
            Self::Punctuation => "has punctuation that a list of edges does not use",
            Self::Missing => "may stand for no move, which is written by leaving it out",
            Self::Several => "may be several names, since a part of it is a vertex too",
            Self::Decorated => "may be a vertex with a caption, since its start is a vertex too",
            Self::Comment => "may begin a comment",
        };
        let remedy = match self {
            Self::Several => ONE_OR_SEVERAL,
            Self::Comment => "if it is a vertex's name, put it in quotes, or add --comments read",
            _ => "if it is a vertex's name, put it in quotes",
        };
        bad_line(line, format!("{} {cause}; {remedy}", quoted(name)))
    }
}

/// The name without all that is in brackets, or `None` if they are not balanced.
fn outside_brackets(name: &str) -> Option<String> {
    let (mut open, mut outside) = (Vec::new(), String::new());
    for character in name.chars() {
        match character {
            '(' => open.push(')'),
            '[' => open.push(']'),
            '{' => open.push('}'),
            ')' | ']' | '}' => drop(open.pop_if(|closer| *closer == character)?),
            _ if open.is_empty() => outside.push(character),
            _ => {}
        }
    }
    open.is_empty().then_some(outside)
}

/// What is wrong with a name that has no quotes, among the `known` names of its file.
pub(super) fn doubt(name: &str, known: &Names, rows: &Rows) -> Option<Doubt> {
    let Dialect { style, has_tuples, has_comments } = rows.dialect;
    if MISSING.contains(&name) || (style == Style::Colon && NO_OPTIONS.contains(&name)) {
        return Some(Doubt::Missing);
    }
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        return None;
    }
    let Some(outside) = outside_brackets(name) else { return Some(Doubt::Unbalanced) };
    let is_vertex = |part: &str| part.len() < name.len() && known.find(part).is_some();
    let separates =
        |sign: char| sign.is_whitespace() || (",;|".contains(sign) && !(has_tuples && sign == ','));
    let has_arrow = ARROWS.iter().chain(&["<-", "←"]).any(|arrow| outside.contains(arrow));
    if has_arrow || outside.ends_with([',', ';', ':']) || outside.contains(" # ") {
        Some(Doubt::Punctuation)
    } else if outside.contains(separates) && name.split(separates).any(is_vertex) {
        Some(Doubt::Several)
    } else if name.find(['(', '[', '{']).is_some_and(|at| at > 0 && is_vertex(&name[..at])) {
        Some(Doubt::Decorated)
    } else {
        let may_be_comment =
            rows.doubtful_comments.is_some() || (style == Style::Spaces && name.starts_with('#'));
        (has_comments && may_be_comment && after_comment_mark(name).is_some())
            .then_some(Doubt::Comment)
    }
}

/// Refuses the first doubtful name without quotes. Each vertex is judged once, and the file is read
/// again only if one is in doubt. `start` is at the first edge, and `end` after the last.
pub(super) fn check_names(
    start: &Rows,
    end: &Rows,
    rule: Option<NameRule>,
    draft: &mut Draft,
) -> Result<(), Error> {
    let mut doubts = HashMap::default();
    for vertex in 0..draft.names.len() as u32 {
        draft.tick()?;
        let is_open = |doubt: &Doubt| {
            !matches!((doubt, rule), (Doubt::Several, Some(NameRule::Exact | NameRule::Split)))
        };
        let doubt = doubt(draft.names.name(vertex), &draft.names, end).filter(is_open);
        doubts.extend(doubt.map(|doubt| (vertex, doubt)));
    }
    for row in start.ahead().take_while(|_| !doubts.is_empty()) {
        for cell in row.cells.iter().filter(|cell| !cell.is_quoted) {
            if let Some(doubt) = draft.names.find(cell).and_then(|vertex| doubts.get(&vertex)) {
                return Err(doubt.error(row.line, cell));
            }
        }
    }
    Ok(())
}

/// Refuses a line that was skipped as a comment, if it has the form of a row and names a vertex. Under a header of
/// CSV, such a line was read.
pub(super) fn check_comments(start: &Rows, names: &Names) -> Result<(), Error> {
    let (mut all, is_in_table) = (start.clone(), start.has_header && start.dialect.is_csv());
    all.dialect.has_comments = false;
    let names_vertex = |row: &Row| {
        row.cells.len() > 1
            && is_glued(row.text)
            && row.names().any(|name| names.find(name).is_some())
    };
    let Some(row) = all.ahead().take_while(|_| !is_in_table).find(names_vertex) else {
        return Ok(());
    };
    let message = format!(
        "{} may be a comment, but it names a vertex; say which with --comments skip or --comments read",
        quoted(row.text)
    );
    Err(bad_line(row.line, message))
}

/// The signs in a name without quotes, as a bit for each ASCII character.
fn signs(row: &Row, column: usize) -> u128 {
    let cell = row.cells.get(column).filter(|cell| !cell.is_quoted);
    let signs = cell.into_iter().flat_map(|cell| cell.bytes());
    signs.filter(|byte| b".:=>".contains(byte)).fold(0, |all, byte| all | 1 << byte)
}

/// The key of a name such as `source=a`.
fn key<'a>(row: &'a Row, column: usize) -> Option<&'a str> {
    let cell = row.cells.get(column).filter(|cell| !cell.is_quoted)?;
    cell.split_once(['=', ':']).map(|(key, _)| key)
}

/// Refuses rows whose two columns are marked differently throughout, as in `a b.`, `* a` or
/// `source=a target=b`. No move could then follow another.
pub(super) fn check_columns(rows: &Rows) -> Result<(), Error> {
    let edges = rows.ahead().filter(|row| row.cells.len() > 1);
    let Some((first, _)) = edges.clone().next_tuple() else { return Ok(()) };
    let keys = [key(&first, 0), key(&first, 1)];
    let has_keys = keys[0] != keys[1]
        && !keys.contains(&None)
        && edges.clone().all(|row| [key(&row, 0), key(&row, 1)] == keys);
    let is_marked = |(column, other)| {
        let mut marks = u128::MAX;
        edges.clone().all(|row| {
            marks &= signs(&row, column) & !signs(&row, other);
            marks != 0
        })
    };
    let has_letters = |row: &Row, column: usize| {
        row.cells[column].is_quoted || row.cells[column].contains(char::is_alphanumeric)
    };
    let has_bullets = edges.clone().all(|row| !has_letters(&row, 0) && has_letters(&row, 1));
    if has_keys || has_bullets || [(0, 1), (1, 0)].into_iter().any(is_marked) {
        let message = format!(
            "{} is not an edge: one column has a sign in every row that the other never has; if it belongs to the names, put them in quotes",
            quoted(first.text)
        );
        return Err(bad_line(first.line, message));
    }
    Ok(())
}

/// Refuses a row that does not fit the dialect, or that YAML would read in another way.
pub(super) fn check_row(row: &Row, dialect: Dialect) -> Result<(), Error> {
    let is_list =
        |name: &str| name.starts_with(['[', '{']) || (name.starts_with('(') && name.contains(", "));
    let cause = match &row.cells[..] {
        [alone] if !alone.is_quoted && row.joints == Joints::Columns => {
            let has_other = |outside: String| {
                outside.contains(|sign: char| sign.is_whitespace() || ",;|".contains(sign))
            };
            let has_own = dialect.is_csv() && row.text.contains(&dialect.separator());
            if has_own || dialect.has_tuples || !outside_brackets(alone).is_some_and(has_other) {
                return Ok(());
            }
            let separator = quoted(&dialect.separator()).to_string();
            format!("does not have the separator {separator} of the other lines")
        }
        [source, only]
            if row.joints == Joints::Listing
                && !only.is_quoted
                && is_list(only)
                && !source.starts_with(['(', '[', '{']) =>
        {
            "has its options in brackets, as in YAML; write them without, as in `a: b c`".into()
        }
        _ if row.joints == Joints::Misfit => {
            let form = if dialect.style == Style::Arrows { "a -> b -> c" } else { "a: b c" };
            format!("does not have the form `{form}` of the other lines")
        }
        _ => return Ok(()),
    };
    Err(bad_line(row.line, format!("{} {cause}", quoted(row.text))))
}

/// Refuses lines with a colon that are nested, or that are the fields of records, as in YAML.
pub(super) fn check_nesting(rows: &Rows) -> Result<(), Error> {
    let sample = rows.ahead().take(100).collect_vec();
    let indent = |row: &Row| row.text.len() - row.text.trim_start().len();
    let is_nested =
        |(outer, inner): &(&Row, &Row)| outer.cells.len() == 1 && indent(inner) > indent(outer);
    let keys = sample.iter().filter_map(|row| row.names().next());
    let line = match sample.iter().tuple_windows().find(is_nested) {
        Some((_, inner)) => inner.line,
        None if super::dialect::named_columns(keys).is_some() => sample[0].line,
        None => return Ok(()),
    };
    Err(bad_line(
        line,
        "this looks like YAML, which is not read; write each vertex with its options on one line, as in `a: b c`",
    ))
}

/// Refuses a line that is one name, in no move, with a sign that no name in a move has. That is how the keywords of other
/// notations look, such as `@startuml` and `---`, and so do moves such as `(1, 2)` and `a-b`.
pub(super) fn check_lone_names(rows: &Rows, draft: &Draft) -> Result<(), Error> {
    let signs = |vertex: usize| {
        draft
            .names
            .name(vertex as u32)
            .chars()
            .filter(|&sign| !sign.is_alphanumeric() && sign != '_')
    };
    let mut is_in_move = draft.has_moves();
    draft.pairs.iter().for_each(|&[_, to]| is_in_move[to as usize] = true);
    let vertices = |wanted: bool| is_in_move.iter().positions(move |&is| is == wanted);
    if vertices(false).flat_map(signs).next().is_none() {
        return Ok(());
    }
    let usual: HashSet<char> = vertices(true).flat_map(signs).collect();
    let is_odd = |name: &str| {
        draft
            .names
            .find(name)
            .is_some_and(|vertex| signs(vertex as usize).any(|sign| !usual.contains(&sign)))
    };
    let is_doubtful = |row: &Row| {
        row.joints == Joints::Columns
            && matches!(&row.cells[..], [alone] if !alone.is_quoted && is_odd(alone))
    };
    let Some(row) = rows.ahead().find(is_doubtful) else { return Ok(()) };
    let message = format!(
        "{} is one name, and in no move; write each move as two names with a space between them, and a lone vertex with such signs in quotes",
        quoted(row.text)
    );
    Err(bad_line(row.line, message))
}
