//! Graphs in JSON.

mod array;
mod names;
mod node_link;

use std::borrow::Cow;

use remoteness_core::InvalidInput;
use remoteness_position::Error;
use remoteness_text::json::{Node, Object};
use remoteness_text::quoted;

use self::names::{Moves, plain_name};
use super::draft::Draft;
use super::lists::named_columns;
use super::settings::Syntax;

pub(super) fn is_json(text: &str) -> bool {
    let mut symbols = text.chars().filter(|character| !character.is_whitespace());
    let start = (symbols.next(), symbols.next());
    matches!(start, (Some('{'), Some('"' | '}')) | (Some('['), Some('[' | '{' | ']')))
}

/// `syntax` says what the lists in an array are.
pub(super) fn read(text: &str, syntax: Option<Syntax>, draft: &mut Draft) -> Result<(), Error> {
    // Each item has a comma, and takes a slot or two while its list is read.
    draft.hold(16 * memchr::memchr_iter(b',', text.as_bytes()).count())?;
    let text = without_nan(text.trim());
    if let Cow::Owned(copy) = &text {
        draft.hold(copy.len())?;
    }
    let node = Node::Json(&text);
    if node.is_list() {
        draft.declared = 0;
        return array::read(node.list()?, syntax, draft);
    }
    let object = node.object()?;
    if let Some(game) = object.raw("game").and_then(|game| game.text().ok()) {
        if !game.trim().eq_ignore_ascii_case("graph") {
            let message = format!("this is a position of {}, and not a graph", quoted(&game));
            return Err(InvalidInput::new(message).into());
        }
        object.allow(["game", "moves", "at"].into_iter(), "a graph")?;
        adjacency(&object.get("moves", Node::object)?, draft)
    } else if node_link::is_node_link(&object) {
        node_link::read(&object, draft)
    } else {
        draft.declared = object.0.len() as u32;
        adjacency(&object, draft)?;
        refuse_columns(&object, draft)
    }
}

/// The text with `null` for each bare `NaN` or `Infinity`, which Python writes and JSON forbids.
fn without_nan(text: &str) -> Cow<'_, str> {
    if !text.contains("NaN") && !text.contains("Infinity") {
        return text.into();
    }
    let (mut plain, mut rest) = (String::with_capacity(text.len()), text);
    while !rest.is_empty() {
        let (outside, string) = rest.split_at(rest.find('"').unwrap_or(rest.len()));
        let finite = outside.replace("-Infinity", "null").replace("Infinity", "null");
        plain += &finite.replace("NaN", "null");
        let mut end = 1;
        while let Some(byte) = string.as_bytes().get(end).filter(|&&byte| byte != b'"') {
            end += if *byte == b'\\' { 2 } else { 1 };
        }
        let (string, after) = string.split_at((end + 1).min(string.len()));
        plain += string;
        rest = after;
    }
    plain.into()
}

/// Each vertex with its options: a list, or the keys of an object.
fn adjacency(Object(lists): &Object, draft: &mut Draft) -> Result<(), Error> {
    for (vertex, _) in lists {
        draft.admit(0)?;
        draft.names.insert(vertex)?;
    }
    let mut moves = Moves::default();
    for (vertex, options) in lists {
        let options = match options {
            Node::Json(json) if json.starts_with('{') => keys(*options, lists.len(), draft),
            _ => options.list().and_then(|list| list.into_iter().map(plain_name).collect()),
        };
        for option in
            options.map_err(|error| error.at(format_args!("vertex {}", quoted(vertex))))?
        {
            moves.add([vertex.clone(), option], draft)?;
        }
    }
    moves.finish(draft)
}

/// The options in an object from each to its attributes or its weight. The first `declared` vertices
/// are those that the file lists.
fn keys<'a>(
    options: Node<'a>,
    declared: usize,
    draft: &Draft,
) -> Result<Vec<Cow<'a, str>>, InvalidInput> {
    let option = |(key, value): (Cow<'a, str>, Node)| {
        let is_declared = draft.names.find(&key).is_some_and(|vertex| (vertex as usize) < declared);
        let cause = match value {
            Node::Json("0" | "0.0" | "false" | "null") => {
                "may be a move or none; leave out what is no move"
            }
            _ if value.is_list() && !is_declared => {
                "holds a list, and may be a field and no vertex; write each vertex with the list of its options"
            }
            _ => return Ok(key),
        };
        Err(InvalidInput::new(format!("{} {cause}", quoted(&key))))
    };
    options.object()?.0.into_iter().map(option).collect()
}

/// Refuses a table by columns, such as `{"source": [...], "target": [...]}`, unless a move leads to
/// one of those keys and so shows it to be a vertex.
fn refuse_columns(Object(fields): &Object, draft: &Draft) -> Result<(), Error> {
    let columns = named_columns(fields.iter().take(100).map(|(name, _)| &**name));
    match columns.filter(|columns| !draft.pairs.iter().any(|&[_, target]| columns.contains(&(target as usize)))) {
        Some([source, target]) => Err(InvalidInput::new(format!(
            "{} and {} seem to be the columns of a table; save it as CSV, or as a list with an object for each move",
            quoted(&fields[source].0), quoted(&fields[target].0)
        )).into()),
        None => Ok(()),
    }
}
