//! GraphML and GEXF, which list nodes and edges in much the same XML.
//!
//! No document type is read. So no entity is expanded but XML's own, and nothing is fetched.

use encoding_rs::Encoding;
use foldhash::HashMap;
use itertools::Itertools;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::ResolveResult;
use quick_xml::{NsReader, XmlVersion};
use remoteness_core::InvalidInput;
use remoteness_position::Error;
use remoteness_position::limits::MAX_NESTING;
use remoteness_text::quoted;

use super::draft::Draft;
use crate::Note;
use crate::lines::line_at;

const UNDECLARED_BYTES: usize = 32;

/// Whether the text begins with XML's declaration, a comment, or the root of a graph, with any prefix.
pub(super) fn is_xml(text: &str) -> bool {
    let Some(tag) = text.trim_start().strip_prefix('<') else { return false };
    let name = tag.split(['>', '/', ' ', '\t', '\n', '\r']).next().unwrap_or_default();
    ["?xml", "!--", "!DOCTYPE"].iter().any(|start| tag.starts_with(start))
        || matches!(name.rsplit(':').next(), Some("graphml" | "gexf"))
}

/// The encoding that XML's declaration names, if that is not one of Unicode's.
pub(super) fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, value) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let encoding = Encoding::for_label_no_replacement(value.split(['"', '\'']).nth(1)?.as_bytes());
    encoding.filter(|encoding| encoding.output_encoding() != encoding_rs::UTF_8)
}

/// Which way an edge leads.
#[derive(Clone, Copy, PartialEq)]
enum EdgeType {
    Directed,
    Undirected,
    /// GEXF's name for two directed edges, one each way.
    Mutual,
}

/// What an open element is to us.
#[derive(Clone, Copy, PartialEq)]
enum Element {
    Root,
    /// A graph, or GEXF's list of nodes or edges, with the type that its edges have by default.
    Graph(EdgeType),
    Node(u32),
    /// The data that names this vertex.
    Name(u32),
    /// The data that labels it.
    Caption(u32),
    /// Other data of it, in which yEd has its label.
    NodeData(u32),
    /// An edge, or something in it, in which yEd has its arrows.
    Edge,
    /// Anything else, with all inside it.
    Ignored,
}

struct Document<'a, 'b> {
    draft: &'a mut Draft<'b>,
    open: Vec<Element>,
    /// The namespace of the root. Elements of any other are extensions.
    namespace: String,
    is_gexf: bool,
    /// Where the event in hand begins.
    offset: usize,
    has_nodes: bool,
    /// The vertices that only edges have named so far, each with the place of the first.
    undeclared: HashMap<u32, usize>,
    graphs: usize,
    /// igraph numbers its nodes n0, n1, ..., and keeps their names under this key.
    name_key: Option<String>,
    names: Vec<(u32, String)>,
    /// The key of the nodes' labels, as Gephi and networkx write them.
    label_key: Option<String>,
    /// The text so far of the name or the caption that is open.
    text: String,
    /// Where the first arrow is drawn against its edge.
    reversed_arrow: Option<usize>,
}

fn invalid(message: impl ToString) -> Error {
    InvalidInput::new(message.to_string()).into()
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<(), Error> {
    let mut reader = NsReader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut document = Document::new(draft);
    loop {
        let offset = reader.buffer_position() as usize;
        document.offset = offset;
        let taken = match reader.read_resolved_event() {
            Ok((_, Event::Eof)) if document.open.is_empty() => return document.finish(text),
            Ok((_, Event::Eof)) => Err(invalid("the XML ends too early; is the file cut short?")),
            Ok((ResolveResult::Bound(namespace), event)) => document.take(namespace.0, event),
            Ok((ResolveResult::Unknown(prefix), event)) => document.take(&prefix, event),
            Ok((ResolveResult::Unbound, event)) => document.take("", event),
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

/// What the value of an attribute for a direction means. Without one, it is the `default`.
fn edge_type(value: Option<String>, default: EdgeType) -> Result<EdgeType, Error> {
    let Some(value) = value else { return Ok(default) };
    match value.trim().to_ascii_lowercase().as_str() {
        "directed" | "true" | "1" => Ok(EdgeType::Directed),
        "undirected" | "false" | "0" => Ok(EdgeType::Undirected),
        "mutual" => Ok(EdgeType::Mutual),
        _ => Err(invalid(format_args!("{} is neither directed nor undirected", quoted(&value)))),
    }
}

impl<'a, 'b> Document<'a, 'b> {
    fn new(draft: &'a mut Draft<'b>) -> Self {
        Self {
            draft,
            open: Default::default(),
            namespace: Default::default(),
            is_gexf: Default::default(),
            offset: Default::default(),
            has_nodes: Default::default(),
            undeclared: Default::default(),
            graphs: Default::default(),
            name_key: Default::default(),
            names: Default::default(),
            label_key: Default::default(),
            text: Default::default(),
            reversed_arrow: Default::default(),
        }
    }

    fn take(&mut self, namespace: &str, event: Event) -> Result<(), Error> {
        self.draft.tick()?;
        match event {
            Event::Start(tag) if self.open.len() < MAX_NESTING => {
                let element = self.start(namespace, &tag)?;
                self.open.push(element);
            }
            Event::Start(_) => {
                return Err(invalid(format_args!(
                    "elements nest more than {MAX_NESTING} deep, which is the limit"
                )));
            }
            Event::End(_) => self.end()?,
            Event::DocType(declaration) if declaration.contains('[') => {
                return Err(invalid(
                    "the document type has declarations of its own, such as entities, which are not read; remove them",
                ));
            }
            Event::Text(text) => self.append(&text.xml10_content())?,
            Event::CData(text) => self.append(&text.xml10_content())?,
            Event::GeneralRef(name) if self.is_in_name() => {
                let reference = format!("&{};", name.xml10_content());
                let text = quick_xml::escape::unescape(&reference);
                self.append(&text.map_err(|_| unknown_entity(&reference))?)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn is_in_name(&self) -> bool {
        matches!(self.open.last(), Some(Element::Name(_) | Element::Caption(_)))
    }

    /// Adds text to the name or the caption that is being read, if one is.
    fn append(&mut self, text: &str) -> Result<(), Error> {
        if !self.is_in_name() {
            return Ok(());
        }
        self.text.push_str(text);
        self.draft.hold(text.len())
    }

    fn end(&mut self) -> Result<(), Error> {
        match self.open.pop() {
            Some(Element::Name(vertex)) => {
                self.names.push((vertex, std::mem::take(&mut self.text)));
                self.draft.hold(size_of::<(u32, String)>())
            }
            Some(Element::Caption(vertex)) => {
                self.draft.add_caption(vertex, std::mem::take(&mut self.text).trim())
            }
            _ => Ok(()),
        }
    }

    fn start(&mut self, namespace: &str, tag: &BytesStart) -> Result<Element, Error> {
        let name = tag.local_name().into_inner();
        match (self.open.last().copied(), name) {
            (None, "graphml" | "gexf") => {
                (self.namespace, self.is_gexf) = (namespace.into(), name == "gexf");
                Ok(Element::Root)
            }
            (None, _) => Err(invalid(format_args!(
                "this XML begins with {}, and is neither GraphML nor GEXF",
                quoted(name)
            ))),
            (Some(Element::NodeData(vertex)), "NodeLabel") => Ok(Element::Caption(vertex)),
            (Some(Element::Edge), "Arrows") => {
                if attributes(tag, ["source"])?[0].as_ref().is_some_and(|head| head != "none") {
                    self.reversed_arrow.get_or_insert(self.offset);
                }
                Ok(Element::Ignored)
            }
            (Some(outer @ (Element::NodeData(_) | Element::Edge)), _) => Ok(outer),
            _ if !namespace.is_empty() && namespace != self.namespace => Ok(Element::Ignored),
            (Some(Element::Root), "key") => {
                let [id, domain, meaning] = attributes(tag, ["id", "for", "attr.name"])?;
                match (domain.as_deref(), meaning.as_deref()) {
                    (Some("node"), Some("name")) => self.name_key = id,
                    (Some("node"), Some("label" | "Label")) => self.label_key = id,
                    _ => {}
                }
                Ok(Element::Ignored)
            }
            (Some(Element::Root), "graph") if self.graphs > 0 => {
                Err(invalid("a second graph; a file holds one graph"))
            }
            (Some(Element::Root | Element::Node(_)), "graph") => {
                self.graphs += 1;
                let [graphml, gexf] = attributes(tag, ["edgedefault", "defaultedgetype"])?;
                edge_type(graphml.or(gexf), EdgeType::Undirected).map(Element::Graph)
            }
            (Some(graph @ Element::Graph(_)), "nodes" | "edges") => Ok(graph),
            // GEXF puts nodes inside nodes, where GraphML puts a graph.
            (Some(Element::Node(_)), "nodes" | "edges") => {
                let mut graphs =
                    self.open.iter().rev().filter(|open| matches!(open, Element::Graph(_)));
                Ok(graphs.next().copied().unwrap_or(Element::Ignored))
            }
            (Some(Element::Graph(_)), "node") => {
                let [Some(id), label] = attributes(tag, ["id", "label"])? else {
                    return Err(invalid("a node has no id"));
                };
                let vertex = self.draft.vertex(&id)?;
                self.has_nodes = true;
                self.undeclared.remove(&vertex);
                label.iter().try_for_each(|label| self.draft.add_caption(vertex, label))?;
                Ok(Element::Node(vertex))
            }
            (Some(Element::Graph(default)), "edge") => self.edge(tag, default),
            (Some(Element::Graph(_)), "hyperedge") => {
                Err(invalid("a hyperedge is no move; write an edge for each move"))
            }
            (Some(Element::Node(vertex)), "data") => Ok(match attributes(tag, ["key"])? {
                [key @ Some(_)] if key == self.name_key => Element::Name(vertex),
                [key @ Some(_)] if key == self.label_key => Element::Caption(vertex),
                _ => Element::NodeData(vertex),
            }),
            _ => Ok(Element::Ignored),
        }
    }

    fn edge(&mut self, tag: &BytesStart, default: EdgeType) -> Result<Element, Error> {
        let [source, target, graphml, gexf] =
            attributes(tag, ["source", "target", "directed", "type"])?;
        let (Some(source), Some(target)) = (source, target) else {
            return Err(invalid("an edge needs a source and a target"));
        };
        let edge_type = edge_type(graphml.or(gexf.filter(|_| self.is_gexf)), default)?;
        self.draft.note_direction(edge_type != EdgeType::Undirected);
        let known = self.draft.names.len() as u32;
        let [from, to] = [self.draft.vertex(&source)?, self.draft.vertex(&target)?];
        for new in known..self.draft.names.len() as u32 {
            self.undeclared.insert(new, self.offset);
            self.draft.hold(UNDECLARED_BYTES)?;
        }
        self.draft.pairs.push([from, to]);
        self.draft
            .pairs
            .extend((edge_type == EdgeType::Mutual && from != to).then_some([to, from]));
        Ok(Element::Edge)
    }

    fn finish(self, text: &str) -> Result<(), Error> {
        if self.graphs == 0 {
            return Err(invalid("the XML has no graph"));
        }
        if let Some((&vertex, &offset)) = self.undeclared.iter().min().filter(|_| self.has_nodes) {
            let name = quoted(self.draft.names.name(vertex));
            let message = format!("warning: an edge names {name}, which no node declares");
            self.draft.notes.push(Note::new(line_at(text, offset), message));
        }
        self.reversed_arrow
            .iter()
            .for_each(|&offset| self.draft.note_reversed_arrow(line_at(text, offset)));
        let is_numbered =
            |(vertex, _): &(u32, String)| self.draft.names.name(*vertex) == format!("n{vertex}");
        let is_in_order =
            self.names.iter().map(|(vertex, _)| *vertex).eq(0..self.names.len() as u32);
        if is_in_order && self.names.iter().all(is_numbered) {
            self.draft.rename(self.names.iter().map(|(_, name)| name))?;
        }
        self.names.iter().try_for_each(|(vertex, name)| self.draft.add_caption(*vertex, name))
    }
}
