//! A JSON array: of edges, of the options at each index, or of the rows of a matrix.

use itertools::Itertools;
use remoteness_core::InvalidInput;
use remoteness_position::Error;
use remoteness_text::json::Node;

use super::names::{Moves, name};
use super::node_link;
use crate::graph::draft::Draft;
use crate::graph::lists::{is_integer, is_move};
use crate::graph::settings::Syntax;

pub(super) fn read(
    items: Vec<Node>,
    syntax: Option<Syntax>,
    draft: &mut Draft,
) -> Result<(), Error> {
    if items.first().is_some_and(|first| first.object().is_ok()) {
        return node_link::add_links(&items, "item", draft);
    }
    match syntax.map_or_else(|| decide(&items, draft), Ok)? {
        Syntax::Edges => node_link::add_links(&items, "item", draft),
        Syntax::Matrix => matrix(&items, draft),
        _ => options(&items, draft),
    }
}

fn at_item(index: usize) -> impl Fn(InvalidInput) -> InvalidInput {
    move |error| error.at(format_args!("item {index}"))
}

fn is_index(node: &Node) -> bool {
    name(*node).is_ok_and(|name| is_integer(&name))
}

/// What the lists are, if only one reading fits them all.
fn decide(items: &[Node], draft: &mut Draft) -> Result<Syntax, Error> {
    let (mut are_indices, mut are_numbers, mut has_repeats) = (true, true, false);
    let (mut shortest, mut longest) = (usize::MAX, 0);
    for (index, item) in items.iter().enumerate() {
        draft.tick()?;
        let list = item.list().map_err(at_item(index))?;
        (shortest, longest) = (shortest.min(list.len()), longest.max(list.len()));
        are_indices &= list.iter().all(is_index);
        are_numbers &=
            list.iter().all(|entry| matches!(entry, Node::Json(text) if is_move(text).is_ok()));
        has_repeats = has_repeats
            || (list.len() == items.len()
                && !list.iter().map(|entry| name(*entry).ok()).all_unique());
    }
    let width = (shortest == longest).then_some(longest);
    let is_square = are_numbers && width == Some(items.len());
    let ways = match width {
        _ if is_square && items.len() > 2 && (has_repeats || !are_indices) => {
            "the lists form a square, so they may be an adjacency matrix or the options of each index; say which with --input matrix or --input adjacency"
        }
        Some(2) if is_square => {
            "each list has two numbers, so it may be an edge, the options of its index or a row of a matrix; say which with --input edges, --input adjacency or --input matrix"
        }
        Some(2) if are_indices => {
            "each list has two numbers, so it may be an edge or the options of its index; say which with --input edges or --input adjacency"
        }
        Some(3) if are_indices => {
            "each list has three numbers, so it may be an edge with a weight or the options of its index; say which with --input edges or --input adjacency"
        }
        Some(2) => return Ok(Syntax::Edges),
        Some(3) if items.iter().all(has_attributes) => return Ok(Syntax::Edges),
        _ => return Ok(Syntax::Adjacency),
    };
    Err(InvalidInput::new(ways).into())
}

/// Whether a list ends with an object or a bare number, as networkx's edges with data do.
fn has_attributes(item: &Node) -> bool {
    matches!(item.list().as_deref(), Ok([.., Node::Json(last)]) if !last.starts_with(['"', '[']))
}

fn options(items: &[Node], draft: &mut Draft) -> Result<(), Error> {
    draft.numbered(0, items.len() as u64)?;
    let mut moves = Moves::default();
    for (index, item) in items.iter().enumerate() {
        for option in item.list().map_err(at_item(index))? {
            if !is_index(&option) {
                return Err(at_item(index)(InvalidInput::new(
                    "in an array, the options are indices",
                ))
                .into());
            }
            moves.add([index.to_string().into(), name(option)?], draft)?;
        }
    }
    moves.finish(draft)
}

fn matrix(rows: &[Node], draft: &mut Draft) -> Result<(), Error> {
    draft.numbered(0, rows.len() as u64)?;
    for (source, row) in rows.iter().enumerate() {
        let entries = row.list().map_err(at_item(source))?;
        if entries.len() != rows.len() {
            let (height, width) = (rows.len(), entries.len());
            let message = format!("an adjacency matrix is square, but this is {height} by {width}");
            return Err(at_item(source)(InvalidInput::new(message)).into());
        }
        draft.admit(entries.len())?;
        for (entry, target) in entries.into_iter().zip(0..) {
            let Node::Json(text) = entry else { unreachable!("the file is text") };
            if is_move(text.trim_matches('"')).map_err(at_item(source))? {
                draft.pairs.push([source as u32, target]);
            }
        }
    }
    Ok(())
}
