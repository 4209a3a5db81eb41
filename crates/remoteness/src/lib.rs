//! Who wins an impartial game, in how many moves, and by which move: Smith's remoteness function.
//!
//! A [`Position`] is a position of any of the games, or a compound of them. It is read from JSON,
//! or made from a game's own type. A [`Query`] answers it:
//!
//! ```
//! use remoteness::{Budget, Outcome, Position, Query, Solve, euclid};
//!
//! let budget = Budget::default();
//! let position: Position = r#"{"game":"moore","k":2,"piles":[3,5,7,9]}"#.parse()?;
//! assert_eq!(position.remoteness(&budget)?, 15u8.into());
//!
//! let position = Position::from(euclid::Position::new(17, 12)?);
//! let answer = Query::new().with_grundy().answer(&position, &budget);
//! assert_eq!(answer.solution().outcome(), Some(Outcome::P));
//! assert!(serde_json::to_string(&answer)?.contains(r#""remoteness":6"#));
//! assert!(answer.to_string().contains("can hold out for 6 moves"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | see |
//! | --- | --- |
//! | use one game's own functions | [`euclid`], [`wythoff`], [`moore`], [`hypergraph`], [`slow`], [`heap`] |
//! | write a game on piles as one line, and prove it for all piles | [`rule`] |
//! | solve or label an explicit graph | [`graph`] |
//! | play several games at once | [`Disjunctive`], [`Conjunctive`], [`Diminished`], [`Continued`], [`Selective`], [`Shortened`] |
//! | solve a game of your own | [`Game`], [`Solver`], [`Search`], [`GameSolver`], [`ToGraph`] |
//! | give it a formula or a fast table | [`methods`], [`boxes`], [`piles`] |
//! | bound time and memory | [`Budget`], [`Stop`] |
//! | write and read tables | [`table`] |
//! | list P-positions, or check a conjecture | [`table::Region`] |
//! | read files and typed numbers | [`input`] |

pub use euclid;
pub use heap;
pub use hypergraph;
pub use moore;
pub use remoteness_core::{Question, Request, boxes, methods, piles, quotient, solve_by_methods};
pub use remoteness_position::{
    Answer, CompoundKind, Conjunctive, Continued, Diminished, Disjunctive, Error, Method, Position,
    Query, Rules, Selective, Shortened, ToGraph,
};
pub use rule;
pub use slow;
pub use wythoff;
remoteness_core::export_shared_names!();

/// Games given as explicit graphs, solved by Smith's labelling in linear time.
///
/// Cycles are allowed. A vertex that is never labelled is a draw.
///
/// ```
/// use remoteness::graph::{Graph, Position};
/// use remoteness::{Budget, Outcome, Solve};
///
/// let graph = Graph::new([("u", vec!["v", "w"]), ("v", vec!["v"]), ("w", vec![])])?;
/// let budget = Budget::default();
/// assert_eq!(Position::new(&graph, "u")?.remoteness(&budget)?, 1u8.into());
/// assert_eq!(Position::new(&graph, "v")?.outcome(&budget)?, Outcome::D);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// A [`Reader`](graph::Reader) takes a graph from a file, and [`label`](graph::Graph::label) solves all its vertices at once.
pub mod graph {
    pub use remoteness_input::graph::{Comments, Direction, FirstLine, NameRule, Reader, Syntax};
    pub use remoteness_position::graph::{Graph, Position};
    pub use remoteness_position::labelling::{Format, Label, Labelling};
}

/// Input as people type and save it: numbers, piles, ranges, and files of positions or of piles.
///
/// ```
/// use remoteness::input::{parse_number, parse_piles};
///
/// assert_eq!(parse_number("2^10 + 0xff")?, 1279u32.into());
/// assert_eq!(parse_piles("(3, 5, 1_000)")?, [3u32, 5, 1000].map(Into::into));
/// assert!(parse_piles("3 5 1,000").is_err());
/// # Ok::<(), remoteness::InvalidInput>(())
/// ```
///
/// Files of graphs have a [reader](crate::graph::Reader) of their own.
pub mod input {
    pub use remoteness_input::graph::read_dimacs;
    pub use remoteness_input::{Note, Record, Records, Row, Rows};
    pub use remoteness_position::{Parser, parse_number, parse_piles, parse_ranges};
}

/// Fixed limits on input. Input past them is refused at once.
///
/// Limits on work are not fixed: they belong to a [`Budget`].
pub mod limits {
    pub use remoteness_input::limits::*;
    pub use remoteness_position::limits::*;
    pub use remoteness_table::limits::*;
}

/// Tables of a function over ranges of piles: as text, JSON, CSV, a picture, a b-file or LaTeX.
///
/// ```
/// use remoteness::table::{Format, Spec, Table, Value};
/// use remoteness::{Budget, Rules, wythoff};
///
/// let spec = Spec::new(Rules::Wythoff(wythoff::Rules::new(1, 1)?), [0..=2, 0..=2])?;
/// let mut json = Vec::new();
/// spec.write(Format::Json, &mut json, &Budget::default())?;
///
/// let table = Table::read(&json[..])?;
/// assert_eq!(table.get([1, 2]), Some(&Value::Number(2u8.into())));
/// assert_eq!(table, spec.compute(&Budget::default())?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// A [`Region`](table::Region) lists positions and checks claims over the same ranges.
pub mod table {
    pub use remoteness_table::{
        Format, Function, HeatMap, List, ListFormat, ObservedPeriod, Region, Spec, Table, Value,
        Verdict,
    };
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
