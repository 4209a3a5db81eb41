//! Graphs in JSON.

use std::borrow::Cow;

use remoteness_core::InvalidInput;
use remoteness_position::Error;
use remoteness_position::internal::text::quoted;
use remoteness_position::internal::{BATCH, Node, Object};

use super::first_lines::is_integer;
use super::{Draft, Syntax};

pub(super) fn is_json(text: &str) -> bool {
    let mut symbols = text.chars().filter(|item| !item.is_whitespace());
    matches!(
        (symbols.next(), symbols.next()),
        (Some('{'), Some('"' | '\'' | '}')) | (Some('['), Some('[' | '{' | ']'))
    )
}

pub(super) fn read(text: &str, syntax: Option<Syntax>, draft: &mut Draft) -> Result<(), Error> {
    // Each item has a comma, and takes a slot or two while its list is read.
    draft.hold(16 * memchr::memchr_iter(b',', text.as_bytes()).count())?;
    let node = Node::Json(text.trim());
    if node.is_list() {
        return array(node.list()?, syntax, draft);
    }
    let object = node.object()?;
    let has_objects = |name| object.raw(name).is_some_and(Node::holds_objects);
    if let Some(game) = object.raw("game").and_then(|game| game.text().ok()) {
        if !game.trim().eq_ignore_ascii_case("graph") {
            return Err(InvalidInput::new(format!(
                "this is a position of {}, and not a graph",
                quoted(&game)
            ))
            .into());
        }
        object.allow(["game", "moves", "at"].into_iter(), "a graph")?;
        adjacency(object.get("moves", Node::object)?, draft)
    } else if ["nodes", "links", "edges"].into_iter().any(has_objects)
        || object.raw("directed").is_some_and(|item| item.flag().is_ok())
    {
        node_link(&object, draft)
    } else {
        adjacency(object, draft)
    }
}

/// A vertex's name. networkx writes a tuple as a list, which keeps its text.
fn name(node: Node<'_>) -> Result<Cow<'_, str>, InvalidInput> {
    match node {
        Node::Json(json) if node.is_list() => Ok(serde_json::from_str(json)
            .map_or(json.into(), |item: serde_json::Value| item.to_string().into())),
        _ => node.code().or_else(|_| node.name()),
    }
}

fn add<'a>(
    pair: [Cow<'a, str>; 2],
    names: &mut Vec<Cow<'a, str>>,
    draft: &mut Draft,
) -> Result<(), Error> {
    names.extend(pair);
    if names.len() >= BATCH { draft.add_moves(names) } else { Ok(()) }
}

/// Each vertex with its options: a list, or the keys of an object.
fn adjacency(Object(lists): Object, draft: &mut Draft) -> Result<(), Error> {
    lists.iter().try_for_each(|(vertex, _)| {
        draft.admit(0).and_then(|()| Ok(draft.names.insert(vertex)?))
    })?;
    let mut names = Vec::new();
    for (vertex, options) in lists {
        let options = match options {
            Node::Json(json) if json.starts_with('{') => {
                options.object().map(|item| item.0.into_iter().map(|(key, _)| key).collect())
            }
            _ => options
                .list()
                .and_then(|list| list.into_iter().map(Node::name).collect::<Result<Vec<_>, _>>()),
        };
        for option in
            options.map_err(|error| error.at(format_args!("vertex {}", quoted(&vertex))))?
        {
            add([vertex.clone(), option], &mut names, draft)?;
        }
    }
    draft.add_moves(&mut names)
}

fn array(items: Vec<Node>, syntax: Option<Syntax>, draft: &mut Draft) -> Result<(), Error> {
    if items.first().is_some_and(|first| first.object().is_ok()) {
        return links(items, "item", draft);
    }
    let read = |(index, item): (usize, &Node<'_>)| {
        let names = item.list().and_then(|list| {
            list.into_iter()
                .map(|item| name(item).map(Cow::into_owned))
                .collect::<Result<Vec<_>, _>>()
        });
        names.map_err(|error| error.at(format_args!("item {index}")))
    };
    let lists = || items.iter().enumerate().map(read);
    let all =
        |holds: fn(&[String]) -> bool| lists().all(|list| list.is_ok_and(|list| holds(&list)));
    let are_edges = match syntax {
        Some(Syntax::Edges) => true,
        Some(Syntax::Adjacency) => false,
        _ if items.is_empty() || !all(|list| list.len() == 2) => false,
        _ if !all(|list| list.iter().all(|name| is_integer(name))) => true,
        _ => {
            let ways = "say which with --input edges or --input adjacency";
            return Err(InvalidInput::new(format!("each list has two numbers, so it may be an edge or the options of its index; {ways}")).into());
        }
    };
    draft.numbered(0, if are_edges { 0 } else { items.len() as u64 })?;
    let mut names = Vec::new();
    for (index, list) in lists().enumerate() {
        let (list, wrong) =
            (list?, |cause: &str| InvalidInput::new(format!("item {index}: {cause}")));
        match &list[..] {
            [from, to, ..] if are_edges => {
                add([from, to].map(|item| item.clone().into()), &mut names, draft)?
            }
            _ if are_edges => return Err(wrong("an edge needs two vertices").into()),
            _ if !list.iter().all(|name| is_integer(name)) => {
                return Err(wrong("in an array, the options are indices").into());
            }
            _ => list
                .into_iter()
                .try_for_each(|to| add([index.to_string().into(), to.into()], &mut names, draft))?,
        }
    }
    draft.add_moves(&mut names)
}

fn node_link(object: &Object, draft: &mut Draft) -> Result<(), Error> {
    draft.is_undirected = object.optional("directed", Node::flag)? == Some(false);
    for (index, node) in object.optional("nodes", Node::list)?.into_iter().flatten().enumerate() {
        let id = node.object().map_or_else(|_| name(node), |item| item.get("id", name));
        draft.admit(0)?;
        id.and_then(|id| draft.names.insert(&id))
            .map_err(|error| error.at(format_args!("nodes[{index}]")))?;
    }
    match ["links", "edges"].map(|field| object.raw(field).map(|_| field)) {
        [Some(field), None] | [None, Some(field)] => {
            links(object.get(field, Node::list)?, field, draft)
        }
        _ => Err(InvalidInput::new(
            "node-link data needs either \"links\" or \"edges\", and not both",
        )
        .into()),
    }
}

fn links(items: Vec<Node>, field: &str, draft: &mut Draft) -> Result<(), Error> {
    let mut names = Vec::new();
    for (index, item) in items.into_iter().enumerate() {
        let pair = item.object().and_then(|link| {
            let [from, to] = if link.raw("from").is_some() && link.raw("source").is_none() {
                ["from", "to"]
            } else {
                ["source", "target"]
            };
            Ok([link.get(from, name)?, link.get(to, name)?])
        });
        add(pair.map_err(|error| error.at(format_args!("{field}[{index}]")))?, &mut names, draft)?;
    }
    draft.add_moves(&mut names)
}
