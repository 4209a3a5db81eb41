//! Graphviz's DOT, by recursive descent. Ports are checked and then ignored, and so are all attributes but
//! `label`, `name` and `dir`.
//!
//! The parser is our own because it must read the same graph as Graphviz does, and graphviz-rust does not. A subgraph's
//! name is scoped to its parent, backslashes stay as written, and every character beyond ASCII is a letter.
//!
//! ```text
//! graph     = ["strict"] ("graph" | "digraph") [ID] body
//! body      = "{" (statement [";"])* "}"
//! statement = ("graph" | "node" | "edge") attributes | ID "=" ID | end (arrow end)* [attributes]
//! end       = vertex ("," vertex)* | ["subgraph" [ID]] body
//! vertex    = ID [":" ID [":" ID]]
//! ```

mod tokens;

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use itertools::Itertools;
use remoteness_position::Error;
use remoteness_position::limits::MAX_NESTING;
use remoteness_text::quoted;

use self::tokens::Token::{self, Fixed};
use self::tokens::Tokens;
use super::draft::Draft;
use crate::limits::MAX_DOT_STATEMENT;
use crate::note::bad_line;

/// The memory that a subgraph takes for each of its vertices, and a named one for itself.
const MEMBER_BYTES: usize = 16;
const SUBGRAPH_BYTES: usize = 512;

/// Whether the text begins as a graph in DOT does.
pub(super) fn is_dot(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    let head = Vec::from_iter((0..4).map_while(|_| Some(tokens.next_token().ok()?.1)));
    matches!(head.first(), Some(Fixed("strict" | "graph" | "digraph")))
        && head.contains(&Fixed("{"))
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<(), Error> {
    let mut tokens = Tokens::new(text);
    let (line, next) = tokens.next_token()?;
    let mut parser =
        Parser { tokens, line, next, root: Subgraph::default(), open: Vec::new(), draft };
    parser.eat("strict")?;
    parser.draft.is_undirected = parser.eat("graph")?;
    if !(parser.draft.is_undirected || parser.eat("digraph")?) {
        return Err(bad_line(parser.line, "expected `digraph {`"));
    }
    parser.optional_id()?;
    parser.body()?;
    parser.eat(";")?;
    match parser.next {
        Token::End => Ok(()),
        _ => Err(bad_line(parser.line, "text follows the graph; a file holds one graph")),
    }
}

#[derive(Default)]
struct Subgraph<'a> {
    /// Its vertices with those of the subgraphs inside it, as they first appeared, and as a set.
    members: Vec<u32>,
    known: HashSet<u32>,
    /// The named subgraphs directly inside it. A name opens the same subgraph again only here.
    children: HashMap<Cow<'a, str>, Self>,
}

/// What stands on one side of an arrow.
enum End<'a> {
    Vertices(Vec<Cow<'a, str>>),
    Anonymous(Vec<u32>),
    /// A named subgraph. It counts with the vertices that it has when the statement ends.
    Named(Cow<'a, str>),
}

struct Parser<'a, 'b, 'c> {
    tokens: Tokens<'a>,
    /// The token that is not yet taken, and its line.
    next: Token<'a>,
    line: u64,
    /// The graph itself, whose members are not recorded, and the open subgraphs, outermost first.
    root: Subgraph<'a>,
    open: Vec<Subgraph<'a>>,
    draft: &'b mut Draft<'c>,
}

impl<'a> Parser<'a, '_, '_> {
    fn take(&mut self) -> Result<Token<'a>, Error> {
        self.draft.tick()?;
        let (line, next) = self.tokens.next_token()?;
        self.line = line;
        Ok(std::mem::replace(&mut self.next, next))
    }

    /// Takes a keyword or a symbol if it is next, and says whether it was.
    fn eat(&mut self, fixed: &str) -> Result<bool, Error> {
        Ok(self.next == Fixed(fixed) && self.take().map(|_| true)?)
    }

    fn expected(&self, what: &str) -> Error {
        let found = match &self.next {
            Token::Id(text) => quoted(text),
            Token::Malformed(text) | Fixed(text) => quoted(text),
            Token::End => "the end of the file".into(),
        };
        let is_word = match self.next {
            Fixed(word) => word.starts_with(char::is_alphabetic),
            _ => matches!(self.next, Token::Malformed(_)),
        };
        let mend = if is_word { ", which needs quotes to be a name" } else { "" };
        let message =
            format!("this is not a statement of DOT: expected {what}, but found {found}{mend}");
        bad_line(self.line, message)
    }

    fn optional_id(&mut self) -> Result<Option<Cow<'a, str>>, Error> {
        let Token::Id(name) = &mut self.next else { return Ok(None) };
        let name = std::mem::take(name);
        self.take().map(|_| Some(name))
    }

    fn id(&mut self, what: &str) -> Result<Cow<'a, str>, Error> {
        self.optional_id()?.ok_or_else(|| self.expected(what))
    }

    /// The name or the value of an attribute, or a port.
    fn loose_id(&mut self, what: &str) -> Result<Cow<'a, str>, Error> {
        match self.next {
            Token::Malformed(text) => self.take().map(|_| text.into()),
            _ => self.id(what),
        }
    }

    fn body(&mut self) -> Result<(), Error> {
        let opened = self.line;
        if !self.eat("{")? {
            return Err(self.expected("{"));
        }
        while !self.eat("}")? {
            match self.next {
                Token::End => return Err(bad_line(opened, "a { is not closed")),
                Fixed(";") => self.take().map(drop)?,
                Fixed(keyword @ ("graph" | "node" | "edge")) => {
                    let line = self.line;
                    self.take()?;
                    if self.next != Fixed("[") {
                        let cause = "which needs quotes to be a name";
                        return Err(bad_line(
                            line,
                            format!("expected [ after {keyword:?}, {cause}"),
                        ));
                    }
                    self.attributes()?;
                }
                _ => self.statement()?,
            }
        }
        Ok(())
    }

    /// Passes lists of attributes, and gives the captions among them.
    fn attributes(&mut self) -> Result<Vec<Cow<'a, str>>, Error> {
        let mut captions = Vec::new();
        while self.eat("[")? {
            while !self.eat("]")? {
                let key = self.loose_id("an attribute or ]")?;
                if !self.eat("=")? {
                    return Err(self.expected("="));
                }
                let (line, value) = (self.line, self.loose_id("a value")?);
                match (&*key, &*value) {
                    ("dir", "back" | "both") => self.draft.note_reversed_arrow(line),
                    // Nobody types a label that has escapes, such as one of several lines.
                    ("label" | "name", text) if !text.contains('\\') && captions.len() < 2 => {
                        captions.push(value)
                    }
                    _ => {}
                }
                let _ = self.eat(",")? || self.eat(";")?;
            }
        }
        Ok(captions)
    }

    /// A statement of vertices or edges, or one attribute of the graph.
    fn statement(&mut self) -> Result<(), Error> {
        let mut tokens = 0;
        let mut ends = vec![self.end(&mut tokens)?];
        if matches!(&ends[0], End::Vertices(names) if names.len() == 1) && self.eat("=")? {
            return self.loose_id("a value").map(drop);
        }
        while let Fixed(arrow @ ("->" | "--")) = self.next {
            if (arrow == "--") != self.draft.is_undirected {
                return Err(bad_line(self.line, "a digraph has the edges ->, and a graph has --"));
            }
            self.take()?;
            ends.push(self.end(&mut tokens)?);
        }
        let captions = self.attributes()?;
        if let [End::Vertices(names)] = &ends[..] {
            for (name, caption) in names.iter().cartesian_product(&captions) {
                let vertex = self.vertex(name)?;
                self.draft.add_caption(vertex, caption)?;
            }
        }
        self.connect(ends)
    }

    /// Counts a vertex or a subgraph of a statement, with the sign before it.
    fn count(&self, tokens: &mut usize) -> Result<(), Error> {
        *tokens += 2;
        if *tokens <= MAX_DOT_STATEMENT {
            return Ok(());
        }
        let message =
            format!("a statement has more than {MAX_DOT_STATEMENT} tokens, which is the limit");
        Err(bad_line(self.line, message))
    }

    fn end(&mut self, tokens: &mut usize) -> Result<End<'a>, Error> {
        if matches!(self.next, Fixed("subgraph" | "{")) {
            self.count(tokens)?;
            return self.subgraph();
        }
        let mut names = Vec::new();
        loop {
            self.count(tokens)?;
            names.push(self.id("a vertex")?);
            for _ in 0..2 {
                if self.eat(":")? {
                    self.loose_id("a port")?;
                }
            }
            if !self.eat(",")? {
                return Ok(End::Vertices(names));
            }
        }
    }

    fn innermost(&mut self) -> &mut Subgraph<'a> {
        self.open.last_mut().unwrap_or(&mut self.root)
    }

    fn subgraph(&mut self) -> Result<End<'a>, Error> {
        if self.open.len() == MAX_NESTING {
            let message =
                format!("subgraphs nest more than {MAX_NESTING} deep, which is the limit");
            return Err(bad_line(self.line, message));
        }
        let name = if self.eat("subgraph")? { self.optional_id()? } else { None };
        let earlier = name.as_ref().and_then(|name| self.innermost().children.remove(name));
        if name.is_some() && earlier.is_none() {
            self.draft.hold(SUBGRAPH_BYTES)?;
        }
        self.open.push(earlier.unwrap_or_default());
        self.body()?;
        let subgraph = self.open.pop().unwrap_or_default();
        let Some(name) = name else { return Ok(End::Anonymous(subgraph.members)) };
        self.innermost().children.insert(name.clone(), subgraph);
        Ok(End::Named(name))
    }

    /// The number of a vertex, which joins every open subgraph.
    fn vertex(&mut self, name: &str) -> Result<u32, Error> {
        let vertex = self.draft.vertex(name)?;
        for subgraph in self.open.iter_mut().rev() {
            // If this one has it, so have all those around it.
            if !subgraph.known.insert(vertex) {
                break;
            }
            subgraph.members.push(vertex);
            self.draft.hold(MEMBER_BYTES)?;
        }
        Ok(vertex)
    }

    /// Adds a move from every vertex of each end to every vertex of the next.
    fn connect(&mut self, mut ends: Vec<End<'a>>) -> Result<(), Error> {
        for end in &mut ends {
            if let End::Vertices(names) = end {
                let vertices = names.iter().map(|name| self.vertex(name));
                *end = End::Anonymous(vertices.collect::<Result<_, _>>()?);
            }
        }
        let children = &self.open.last().unwrap_or(&self.root).children;
        let members = ends.iter().map(|end| match end {
            End::Named(name) => &children[name].members[..],
            End::Anonymous(members) => members,
            End::Vertices(_) => unreachable!("they have been numbered"),
        });
        for (sources, targets) in members.clone().zip(members.skip(1)) {
            self.draft.admit(sources.len().saturating_mul(targets.len()))?;
            for &source in sources.iter().take_while(|_| !targets.is_empty()) {
                self.draft.pairs.extend(targets.iter().map(|&target| [source, target]));
            }
        }
        Ok(())
    }
}
