//! What a user may say about a file, where its content leaves doubt.

use std::path::Path;

use remoteness_text::{Choice, Named};

/// How a file writes its graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// A move on each line or in each pair of a JSON array. Further columns are ignored.
    Edges,
    /// A vertex and all its options on each line, or the options at each index of a JSON array.
    Adjacency,
    /// Graphviz's DOT.
    Dot,
    /// An object or an array of lists, networkx's node-link data, or a graph position.
    Json,
    /// DIMACS, or PACE's variant of it.
    Dimacs,
    /// GraphML, or Gephi's GEXF.
    Graphml,
    /// The Graph Modelling Language.
    Gml,
    /// An adjacency matrix, in rows of text or in JSON. An entry that is not 0 is a move.
    Matrix,
}

/// What the first line of an edge list is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FirstLine {
    /// The number of vertices and, if there is a second, that of the edges.
    Counts,
    /// An edge like the others.
    Edge,
    /// A header or a title.
    Header,
}

/// Which moves an edge of a file allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Direction {
    /// From its first vertex to its second.
    Forward,
    /// Both ways.
    Both,
}

/// What becomes of names that may be one vertex, such as `2` and `2.0`, or several, such as `2, 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NameRule {
    /// Each spelling is a vertex.
    Exact,
    /// Names that are equal as numbers, or up to spaces or Unicode normalisation, are one vertex.
    Merge,
    /// The same, and a target that has no move of its own may be a list of options.
    Split,
}

/// What a line is that begins with `#`, `%` or `//`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Comments {
    /// A comment, even if it names a vertex.
    Skip,
    /// A row like the others: the file has no comments.
    Read,
}

/// Reads graphs as people have them: edge lists, CSV, matrices, GraphML, GML, DOT, JSON and DIMACS.
///
/// It tells the format from the file's name or its first token, and a vertex that is only a target is an end. Where a
/// file can be read in two ways, the error names the setting that decides.
///
/// ```
/// use remoteness_input::graph::Reader;
/// use remoteness_position::{Budget, Query};
///
/// let budget = Budget::default();
/// let (graph, _notes) = Reader::new().read("a b\nb c\nc a\nc d\n".as_bytes(), &budget)?;
/// let labelling = graph.label(&Query::new(), &budget)?;
/// assert_eq!(labelling.get("a").unwrap().remoteness(), Some(3));
/// assert_eq!(labelling.get("c").unwrap().best_move(), Some("d"));
/// # Ok::<(), remoteness_position::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    pub(super) syntax: Option<Syntax>,
    pub(super) first_line: Option<FirstLine>,
    pub(super) direction: Option<Direction>,
    pub(super) names: Option<NameRule>,
    pub(super) comments: Option<Comments>,
    pub(super) has_summary: bool,
    /// That of the file's name, in lower case.
    pub(super) extension: String,
    pub(super) columns: Option<[String; 2]>,
}

impl Reader {
    /// A reader that decides all it can from the file.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says how the file is written, as `--input` does.
    #[must_use]
    pub fn with_syntax(self, syntax: Syntax) -> Self {
        Self { syntax: Some(syntax), ..self }
    }

    /// Gives the file's name, whose extension may say how it is written.
    #[must_use]
    pub fn with_file_name(self, name: impl AsRef<Path>) -> Self {
        let extension = name.as_ref().extension().unwrap_or_default();
        Self { extension: extension.to_string_lossy().to_lowercase(), ..self }
    }

    /// Says which columns hold the source and the target, by their names or their numbers from 1, as `--columns` does.
    #[must_use]
    pub fn with_columns(self, source: &str, target: &str) -> Self {
        Self { columns: Some([source, target].map(|column| column.trim().into())), ..self }
    }

    /// Says what the first line of an edge list is, as `--first-line` does.
    #[must_use]
    pub fn with_first_line(self, first_line: FirstLine) -> Self {
        Self { first_line: Some(first_line), ..self }
    }

    /// Says what becomes of doubtful names, as `--names` does.
    #[must_use]
    pub fn with_names(self, names: NameRule) -> Self {
        Self { names: Some(names), ..self }
    }

    /// Says what a line is that begins like a comment, as `--comments` does.
    #[must_use]
    pub fn with_comments(self, comments: Comments) -> Self {
        Self { comments: Some(comments), ..self }
    }

    /// Asks for a note on how a file of rows was read: its form, what was skipped, and the counts of its vertices, moves
    /// and ends. That takes the place of the notes on skipped lines.
    #[must_use]
    pub fn with_summary(self) -> Self {
        Self { has_summary: true, ..self }
    }

    /// Says which moves an edge allows, as `--direction` does. An undirected graph needs it.
    #[must_use]
    pub fn with_direction(self, direction: Direction) -> Self {
        Self { direction: Some(direction), ..self }
    }
}

impl Syntax {
    pub(super) fn of_extension(extension: &str) -> Option<Self> {
        Some(match extension {
            "dot" | "gv" => Self::Dot,
            "json" => Self::Json,
            "col" | "clq" | "dimacs" => Self::Dimacs,
            "graphml" | "gexf" => Self::Graphml,
            "gml" => Self::Gml,
            "adjlist" => Self::Adjacency,
            _ => return None,
        })
    }
}

impl Named for Syntax {
    const NOUN: &'static str = "format";

    fn choices() -> Vec<Choice<Self>> {
        vec![
            Choice::new(Self::Edges, "edges").meaning("Two vertices on each line, or in each pair of a JSON array; more columns are ignored"),
            Choice::new(Self::Adjacency, "adjacency").meaning("A vertex and all its options on each line, or the options at each index of a JSON array"),
            Choice::new(Self::Dot, "dot").meaning("Graphviz"),
            Choice::new(Self::Json, "json").meaning("An object or an array of lists, node-link data, or a graph position"),
            Choice::new(Self::Dimacs, "dimacs").meaning("DIMACS or PACE"),
            Choice::new(Self::Graphml, "graphml").or("gexf").meaning("GraphML or GEXF"),
            Choice::new(Self::Gml, "gml").meaning("The Graph Modelling Language"),
            Choice::new(Self::Matrix, "matrix").meaning("An adjacency matrix, with or without names, as text, CSV or JSON"),
        ]
    }
}

impl Named for FirstLine {
    const NOUN: &'static str = "kind";

    fn choices() -> Vec<Choice<Self>> {
        vec![
            Choice::new(Self::Counts, "counts"),
            Choice::new(Self::Edge, "edge"),
            Choice::new(Self::Header, "header"),
        ]
    }
}

impl Named for NameRule {
    const NOUN: &'static str = "rule";

    fn choices() -> Vec<Choice<Self>> {
        vec![
            Choice::new(Self::Exact, "exact"),
            Choice::new(Self::Merge, "merge"),
            Choice::new(Self::Split, "split"),
        ]
    }
}

impl Named for Comments {
    const NOUN: &'static str = "way";

    fn choices() -> Vec<Choice<Self>> {
        vec![Choice::new(Self::Skip, "skip"), Choice::new(Self::Read, "read")]
    }
}

impl Named for Direction {
    const NOUN: &'static str = "direction";

    fn choices() -> Vec<Choice<Self>> {
        vec![Choice::new(Self::Forward, "forward"), Choice::new(Self::Both, "both")]
    }
}
