//! An object with a list of nodes, and their links: networkx's node-link and adjacency data, and D3's.

use std::borrow::Cow;

use remoteness_core::InvalidInput;
use remoteness_position::Error;
use remoteness_text::json::{Node, Object};

use super::names::{Moves, name};
use crate::Note;
use crate::graph::draft::Draft;

const NODES: [&str; 2] = ["nodes", "vertices"];
const LINKS: [&str; 3] = ["links", "edges", "adjacency"];

/// Whether these are fields, and not vertices that happen to have such names.
pub(super) fn is_node_link(object: &Object) -> bool {
    let is_nested = |field: &&str| match object.raw(field) {
        Some(Node::Json(list)) => {
            list.strip_prefix('[').is_some_and(|items| items.trim_start().starts_with(['{', '[']))
        }
        _ => false,
    };
    let has_any = |fields: &[&str]| fields.iter().any(|field| object.raw(field).is_some());
    NODES.iter().chain(&LINKS).any(is_nested)
        || (has_any(&NODES) && has_any(&LINKS))
        || object.raw("directed").is_some_and(|flag| flag.flag().is_ok())
}

pub(super) fn read(object: &Object, draft: &mut Draft) -> Result<(), Error> {
    draft.is_undirected = object.optional("directed", Node::flag)? == Some(false);
    let field = NODES.into_iter().find(|field| object.raw(field).is_some()).unwrap_or(NODES[0]);
    for (index, node) in object.optional(field, Node::list)?.into_iter().flatten().enumerate() {
        draft.admit(0)?;
        let declared = node_name(node).and_then(|name| draft.names.insert(&name));
        declared.map_err(|error| error.at(format_args!("{field}[{index}]")))?;
    }
    match Vec::from_iter(LINKS.into_iter().filter(|field| object.raw(field).is_some()))[..] {
        ["adjacency"] => add_adjacency(&object.get("adjacency", Node::list)?, draft),
        [field] => add_links(&object.get(field, Node::list)?, field, draft),
        _ => Err(InvalidInput::new(
            "node-link data needs one of \"links\", \"edges\" and \"adjacency\", and no more",
        )
        .into()),
    }
}

/// A node is a name, or an object with an `id`. D3's may have a `name` instead.
fn node_name(node: Node<'_>) -> Result<Cow<'_, str>, InvalidInput> {
    let Ok(object) = node.object() else { return name(node) };
    let is_named = object.raw("id").is_none() && object.raw("name").is_some();
    object.get(if is_named { "name" } else { "id" }, name)
}

/// A link is an object that names its ends, or a list that begins with them.
fn ends(link: Node<'_>) -> Result<[Node<'_>; 2], InvalidInput> {
    if link.is_list() {
        let ends = link.list()?.first_chunk().copied();
        return ends.ok_or_else(|| InvalidInput::new("an edge needs two vertices"));
    }
    let link = link.object()?;
    let has_from = link.raw("from").is_some() && link.raw("source").is_none();
    let [source, target] = if has_from { ["from", "to"] } else { ["source", "target"] };
    Ok([link.required(source)?, link.required(target)?])
}

/// The ends of a link as places in a list of `nodes` nodes, if both are bare numbers within it.
fn indices(link: Node, nodes: usize) -> Option<[u32; 2]> {
    let index = |end: Node| match end {
        Node::Json(digits) => digits.parse().ok().filter(|&index: &u32| (index as usize) < nodes),
        Node::Tree(_) => None,
    };
    let [source, target] = ends(link).ok()?;
    Some([index(source)?, index(target)?])
}

/// Adds the links of a list, which errors call `field`.
///
/// Their ends are ids if all of them are declared as such. Otherwise they are places in the list of
/// nodes, as in D3 and early networkx, if all of them can be. Otherwise they name new vertices.
pub(super) fn add_links(links: &[Node], field: &str, draft: &mut Draft) -> Result<(), Error> {
    let (nodes, mut are_ids) = (draft.names.len(), true);
    for link in links {
        draft.admit(1)?;
        let Some(pair) = indices(*link, nodes) else { break };
        are_ids = are_ids
            && pair.iter().all(|&end| draft.names.find(itoa::Buffer::new().format(end)).is_some());
        draft.pairs.push(pair);
    }
    if draft.pairs.len() == links.len() && !are_ids {
        let note =
            "the links do not name the nodes' ids, so they are read as places in the list of nodes";
        draft.notes.push(Note::new(1, note));
        return Ok(());
    }
    draft.pairs.clear();
    let mut moves = Moves::default();
    for (index, link) in links.iter().enumerate() {
        let names = ends(*link).and_then(|[source, target]| Ok([name(source)?, name(target)?]));
        moves.add(names.map_err(|error| error.at(format_args!("{field}[{index}]")))?, draft)?;
    }
    moves.finish(draft)
}

/// Adds the options of each node, which come in the order of the nodes.
fn add_adjacency(lists: &[Node], draft: &mut Draft) -> Result<(), Error> {
    if lists.len() != draft.names.len() {
        let (nodes, lists) = (draft.names.len(), lists.len());
        let message = format!("there are {nodes} nodes, but \"adjacency\" has {lists} lists");
        return Err(InvalidInput::new(message).into());
    }
    for (list, source) in lists.iter().zip(0..) {
        let at = |error: InvalidInput| error.at(format_args!("adjacency[{source}]"));
        for option in list.list().map_err(at)? {
            // Bare numbers here could be ids, places or the entries of a matrix.
            let id = option.object().and_then(|option| option.get("id", name)).map_err(at)?;
            let target = draft.vertex(&id)?;
            draft.pairs.push([source, target]);
        }
    }
    Ok(())
}
