//! Graphviz's DOT, parsed by graphviz-rust.
//!
//! That parser knows only plain names, and takes exponential time on nested subgraphs. So it gets
//! a few statements at a time, in which each name and each subgraph is a numbered *item*.

use std::borrow::Cow;
use std::fmt::Write;
use std::iter::Peekable;

use foldhash::HashMap;
use graphviz_rust::dot_structures::{EdgeTy, Graph, Id, NodeId, Stmt, Vertex};
use itertools::Itertools;
use remoteness_position::Error;
use remoteness_position::limits::MAX_NESTING;

use super::Draft;
use super::dot_tokens::Token::{self, Fixed};
use super::dot_tokens::Tokens;
use crate::limits::MAX_DOT_STATEMENT;
use crate::note::bad_line;

/// Statements are parsed when they have so many items.
const PIECE: usize = 2048;

pub(super) fn is_dot(text: &str) -> bool {
    let head =
        Tokens::new(text).map_while(Result::ok).take(4).map(|(_, token)| token).collect_vec();
    matches!(head.first(), Some(Fixed("strict" | "graph" | "digraph")))
        && head.contains(&Fixed("{"))
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<(), Error> {
    let mut file = File {
        tokens: Tokens::new(text).peekable(),
        line: 1,
        subgraphs: HashMap::default(),
        draft,
    };
    file.eat("strict");
    file.draft.is_undirected = file.eat("graph");
    if !(file.draft.is_undirected || file.eat("digraph")) {
        return Err(bad_line(file.line, "expected `digraph {`"));
    }
    file.subgraph(0)?;
    file.eat(";");
    file.tokens.next().map_or(Ok(()), |next| {
        Err(bad_line(next?.0, "text follows the graph; a file holds one graph"))
    })
}

enum Item<'a> {
    Name(Cow<'a, str>),
    Subgraph(Vec<u32>),
}

/// Whole statements, with a line of text for each token.
#[derive(Default)]
struct Piece<'a> {
    text: String,
    lines: Vec<u64>,
    items: Vec<Item<'a>>,
}

struct File<'a, 'b, 'c> {
    tokens: Peekable<Tokens<'a>>,
    line: u64,
    /// The vertices of the subgraphs with names, which may be opened again.
    subgraphs: HashMap<Cow<'a, str>, Vec<u32>>,
    draft: &'b mut Draft<'c>,
}

impl<'a> File<'a, '_, '_> {
    fn take_if(&mut self, wanted: impl Fn(&Token) -> bool) -> Option<Token<'a>> {
        let (line, token) = self
            .tokens
            .next_if(|next| next.as_ref().is_ok_and(|(_, token)| wanted(token)))?
            .ok()?;
        self.line = line;
        Some(token)
    }

    fn eat(&mut self, fixed: &str) -> bool {
        self.take_if(|token| *token == Fixed(fixed)).is_some()
    }

    fn name(&mut self) -> Option<Cow<'a, str>> {
        if let Token::Id(name) = self.take_if(|token| matches!(token, Token::Id(_)))? {
            Some(name)
        } else {
            None
        }
    }

    /// The vertices of a graph or a subgraph, after its keyword.
    fn subgraph(&mut self, depth: usize) -> Result<Vec<u32>, Error> {
        let name = self.name();
        if !self.eat("{") {
            return Err(bad_line(self.line, "expected {"));
        }
        let mut vertices = self.body(depth)?;
        if let Some(name) = name.filter(|_| depth > 0) {
            let known = self.subgraphs.entry(name).or_default();
            vertices = known.drain(..).chain(vertices).unique().collect();
            self.draft.hold(64 + 4 * vertices.len())?;
            known.clone_from(&vertices);
        }
        Ok(vertices)
    }

    /// The same after its opening brace.
    fn body(&mut self, depth: usize) -> Result<Vec<u32>, Error> {
        if depth > MAX_NESTING {
            return Err(bad_line(
                self.line,
                format!("subgraphs nest more than {MAX_NESTING} deep, which is the limit"),
            ));
        }
        let (opened, mut piece, mut vertices) = (self.line, Piece::default(), Vec::new());
        let (mut in_brackets, mut may_end) = (false, false);
        loop {
            let (line, token) =
                self.tokens.next().ok_or_else(|| bad_line(opened, "a { is not closed"))??;
            self.line = line;
            let begins_item = matches!(token, Token::Id(_) | Fixed("{" | "subgraph"));
            let is_due = piece.items.len() >= PIECE || !matches!(token, Token::Id(_));
            if token == Fixed("}") || (begins_item && may_end && !in_brackets && is_due) {
                self.parse(std::mem::take(&mut piece), &mut vertices)?;
                vertices.truncate(if depth == 0 { 0 } else { usize::MAX });
            }
            if piece.lines.len() > MAX_DOT_STATEMENT {
                return Err(bad_line(
                    line,
                    format!(
                        "a statement has more than {MAX_DOT_STATEMENT} tokens, which is the limit"
                    ),
                ));
            }
            may_end = begins_item || matches!(token, Fixed(";" | "]"));
            let item = match token {
                Fixed("}") => return Ok(vertices.into_iter().unique().collect()),
                // A port does not bear on the game.
                Fixed(":") if self.name().is_some() => {
                    may_end = true;
                    continue;
                }
                Fixed("{") => Item::Subgraph(self.body(depth + 1)?),
                Fixed("subgraph") => Item::Subgraph(self.subgraph(depth + 1)?),
                Token::Id(name) if in_brackets => Item::Name(name),
                Token::Id(name) => self.list(name)?,
                Fixed(arrow @ ("->" | "--")) if (arrow == "--") != self.draft.is_undirected => {
                    return Err(bad_line(line, "a digraph has the edges ->, and a graph has --"));
                }
                Fixed(fixed) => {
                    in_brackets = fixed == "[" || (in_brackets && fixed != "]");
                    piece.push(line, fixed);
                    continue;
                }
            };
            piece.push(line, format_args!("i{}", piece.items.len()));
            piece.items.push(item);
        }
    }

    /// A name, or the list `a, b` that it begins.
    fn list(&mut self, first: Cow<'a, str>) -> Result<Item<'a>, Error> {
        if !self.eat(",") {
            return Ok(Item::Name(first));
        }
        let mut vertices = vec![self.draft.vertex(&first)?];
        while {
            let name = self
                .name()
                .ok_or_else(|| bad_line(self.line, "expected a vertex after the comma"))?;
            vertices.push(self.draft.vertex(&name)?);
            self.eat(",")
        } {}
        Ok(Item::Subgraph(vertices))
    }

    /// Adds the moves of some statements to the draft, and their vertices to `vertices`.
    fn parse(&mut self, piece: Piece, vertices: &mut Vec<u32>) -> Result<(), Error> {
        let graph =
            graphviz_rust::parse(&format!("digraph {{{}}}", piece.text)).map_err(|message| {
                let token = message
                    .split_once("--> ")
                    .and_then(|(_, place)| place.split(':').next()?.parse::<usize>().ok());
                let line =
                    token.and_then(|token| piece.lines.get(token - 1)).or(piece.lines.last());
                bad_line(line.copied().unwrap_or(self.line), "this is not a statement of DOT")
            })?;
        let (Graph::Graph { stmts, .. } | Graph::DiGraph { stmts, .. }) = graph;
        for statement in stmts {
            let chain = match statement {
                Stmt::Node(node) => vec![Vertex::N(node.id)],
                Stmt::Edge(edge) => match edge.ty {
                    EdgeTy::Pair(from, to) => vec![from, to],
                    EdgeTy::Chain(chain) => chain,
                },
                _ => continue,
            };
            let mut sources = Vec::new();
            for link in chain {
                let targets = match piece.item(&link) {
                    Some(Item::Name(name)) => vec![self.draft.vertex(name)?],
                    Some(Item::Subgraph(members)) => members.clone(),
                    None => {
                        return Err(bad_line(
                            self.line,
                            "a keyword needs quotes to be a vertex's name",
                        ));
                    }
                };
                self.draft.admit(sources.len().saturating_mul(targets.len()))?;
                self.draft.pairs.extend(
                    sources.iter().cartesian_product(&targets).map(|(&from, &to)| [from, to]),
                );
                vertices.extend(&targets);
                sources = targets;
            }
        }
        Ok(())
    }
}

impl<'a> Piece<'a> {
    fn push(&mut self, line: u64, token: impl std::fmt::Display) {
        writeln!(self.text, "{token}").expect("a string takes any text");
        self.lines.push(line);
    }

    fn item(&self, vertex: &Vertex) -> Option<&Item<'a>> {
        let Vertex::N(NodeId(Id::Plain(id), _)) = vertex else { return None };
        self.items.get(id.trim().strip_prefix('i')?.parse::<usize>().ok()?)
    }
}
