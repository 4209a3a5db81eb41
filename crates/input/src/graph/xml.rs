//! GraphML and GEXF, which list nodes and edges in much the same XML.
//!
//! No document type is read. So no entity is expanded but XML's own, and nothing is fetched.

use itertools::Itertools;
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use remoteness_core::InvalidInput;
use remoteness_position::Error;
use remoteness_position::limits::MAX_NESTING;
use remoteness_text::quoted;

use super::draft::Draft;
use crate::lines::line_at;

/// Whether the text begins with XML's declaration, a comment, or the root of a graph.
pub(super) fn is_xml(text: &str) -> bool {
    ["<?xml", "<!--", "<!DOCTYPE", "<graphml", "<gexf"]
        .iter()
        .any(|start| text.trim_start().starts_with(start))
}

/// What an open element is to us.
#[derive(Clone, Copy, PartialEq)]
enum Element {
    Root,
    /// A graph, or GEXF's list of nodes or edges, with the direction that its edges have by default.
    Graph {
        is_directed: bool,
    },
    Node(u32),
    /// The data that names this vertex.
    Name(u32),
    /// Anything else, with all inside it.
    Ignored,
}

struct Document<'a, 'b> {
    draft: &'a mut Draft<'b>,
    open: Vec<Element>,
    graphs: usize,
    /// igraph numbers its nodes n0, n1, ..., and keeps their names under this key.
    name_key: Option<String>,
    names: Vec<(u32, String)>,
}

fn invalid(message: impl ToString) -> Error {
    InvalidInput::new(message.to_string()).into()
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<(), Error> {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut document =
        Document { draft, open: Vec::new(), graphs: 0, name_key: None, names: Vec::new() };
    loop {
        let offset = reader.buffer_position() as usize;
        let taken = match reader.read_event() {
            Ok(Event::Eof) if document.open.is_empty() => return document.finish(),
            Ok(Event::Eof) => Err(invalid("the XML ends too early; is the file cut short?")),
            Ok(event) => document.take(event),
            Err(error) => Err(invalid(format_args!(
                "not valid XML: {}",
                error.to_string().escape_debug().take(200).format("")
            ))),
        };
        taken.map_err(|error| match error {
            Error::Invalid(cause) => Error::InvalidLine(line_at(text, offset), cause),
            other => other,
        })?;
    }
}

/// The values of these attributes, with their references replaced.
fn attributes<const N: usize>(
    tag: &BytesStart,
    wanted: [&str; N],
) -> Result<[Option<String>; N], Error> {
    let mut values = [const { None }; N];
    // quick-xml's own check for repeats would compare every pair of attributes.
    for attribute in tag.attributes().with_checks(false) {
        let attribute =
            attribute.map_err(|error| invalid(format_args!("not valid XML: {error}")))?;
        let Some(index) = wanted.iter().position(|&name| name == attribute.key.0) else { continue };
        let value = attribute.normalized_value(XmlVersion::Implicit1_0);
        let value = value.map_err(|_| unknown_entity(&attribute.value))?;
        if values[index].replace(value.into_owned()).is_some() {
            return Err(invalid(format_args!("the attribute {:?} is repeated", wanted[index])));
        }
    }
    Ok(values)
}

fn unknown_entity(text: &str) -> Error {
    let text = quoted(text);
    invalid(format_args!("{text} has an entity that is not one of XML's own; write & as &amp;"))
}

/// Whether a value of one of the attributes for a direction means "directed".
fn is_directed(value: &str) -> Result<bool, Error> {
    match value.trim().to_ascii_lowercase().as_str() {
        "directed" | "true" | "1" => Ok(true),
        "undirected" | "mutual" | "false" | "0" => Ok(false),
        _ => Err(invalid(format_args!("{} is neither directed nor undirected", quoted(value)))),
    }
}

impl Document<'_, '_> {
    fn take(&mut self, event: Event) -> Result<(), Error> {
        self.draft.tick()?;
        match event {
            Event::Start(tag) if self.open.len() < MAX_NESTING => {
                let element = self.start(&tag)?;
                self.open.push(element);
            }
            Event::Start(_) => {
                return Err(invalid(format_args!(
                    "elements nest more than {MAX_NESTING} deep, which is the limit"
                )));
            }
            Event::End(_) => drop(self.open.pop()),
            Event::DocType(declaration) if declaration.contains('[') => {
                return Err(invalid(
                    "the document type has declarations of its own, such as entities, which are not read; remove them",
                ));
            }
            Event::Text(text) => self.append(&text.xml10_content())?,
            Event::CData(text) => self.append(&text.xml10_content())?,
            Event::GeneralRef(name) if matches!(self.open.last(), Some(Element::Name(_))) => {
                let reference = format!("&{};", name.xml10_content());
                let text = quick_xml::escape::unescape(&reference);
                self.append(&text.map_err(|_| unknown_entity(&reference))?)?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Adds text to the name that is being read, if one is.
    fn append(&mut self, text: &str) -> Result<(), Error> {
        let (Some(Element::Name(_)), Some((_, name))) = (self.open.last(), self.names.last_mut())
        else {
            return Ok(());
        };
        name.push_str(text);
        self.draft.hold(text.len())
    }

    fn start(&mut self, tag: &BytesStart) -> Result<Element, Error> {
        let name = tag.local_name().into_inner();
        match (self.open.last().copied(), name) {
            (None, "graphml" | "gexf") => Ok(Element::Root),
            (None, _) => Err(invalid(format_args!(
                "this XML begins with {}, and is neither GraphML nor GEXF",
                quoted(name)
            ))),
            (Some(Element::Root), "key") => {
                let [id, domain, meaning] = attributes(tag, ["id", "for", "attr.name"])?;
                if domain.as_deref() == Some("node") && meaning.as_deref() == Some("name") {
                    self.name_key = id;
                }
                Ok(Element::Ignored)
            }
            (Some(Element::Root), "graph") if self.graphs > 0 => {
                Err(invalid("a second graph; a file holds one graph"))
            }
            (Some(Element::Root | Element::Node(_)), "graph") => {
                self.graphs += 1;
                let [graphml, gexf] = attributes(tag, ["edgedefault", "defaultedgetype"])?;
                let default = graphml.or(gexf).map(|value| is_directed(&value)).transpose()?;
                Ok(Element::Graph { is_directed: default == Some(true) })
            }
            (Some(graph @ Element::Graph { .. }), "nodes" | "edges") => Ok(graph),
            // GEXF puts nodes inside nodes, where GraphML puts a graph.
            (Some(Element::Node(_)), "nodes" | "edges") => {
                let mut graphs =
                    self.open.iter().rev().filter(|open| matches!(open, Element::Graph { .. }));
                Ok(graphs.next().copied().unwrap_or(Element::Ignored))
            }
            (Some(Element::Graph { .. }), "node") => {
                let [Some(id)] = attributes(tag, ["id"])? else {
                    return Err(invalid("a node has no id"));
                };
                self.draft.vertex(&id).map(Element::Node)
            }
            (Some(Element::Graph { is_directed }), "edge") => self.edge(tag, is_directed),
            (Some(Element::Graph { .. }), "hyperedge") => {
                Err(invalid("a hyperedge is no move; write an edge for each move"))
            }
            (Some(Element::Node(vertex)), "data") if self.name_key.is_some() => {
                if attributes(tag, ["key"])?[0] != self.name_key {
                    return Ok(Element::Ignored);
                }
                self.names.push((vertex, String::new()));
                self.draft.hold(size_of::<(u32, String)>()).map(|()| Element::Name(vertex))
            }
            _ => Ok(Element::Ignored),
        }
    }

    fn edge(&mut self, tag: &BytesStart, by_default: bool) -> Result<Element, Error> {
        let [source, target, graphml, gexf] =
            attributes(tag, ["source", "target", "directed", "type"])?;
        let (Some(source), Some(target)) = (source, target) else {
            return Err(invalid("an edge needs a source and a target"));
        };
        let direction = graphml.or(gexf).map(|value| is_directed(&value)).transpose()?;
        self.draft.note_direction(direction.unwrap_or(by_default));
        let pair = [self.draft.vertex(&source)?, self.draft.vertex(&target)?];
        self.draft.pairs.push(pair);
        Ok(Element::Ignored)
    }

    fn finish(self) -> Result<(), Error> {
        if self.graphs == 0 {
            return Err(invalid("the XML has no graph"));
        }
        let is_numbered =
            |(vertex, _): &(u32, String)| self.draft.names.name(*vertex) == format!("n{vertex}");
        let is_in_order =
            self.names.iter().map(|(vertex, _)| *vertex).eq(0..self.names.len() as u32);
        if is_in_order && self.names.iter().all(is_numbered) {
            self.draft.rename(self.names.iter().map(|(_, name)| name))?;
        }
        Ok(())
    }
}
