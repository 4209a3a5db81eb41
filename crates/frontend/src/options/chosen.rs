//! The values that a user has chosen, and the query and the budget that they make.

use std::time::Duration;

use remoteness_position::{BigUint, Budget, Convention, Method, Query};

use super::values::Extra;

/// A list of moves is cut after this many, unless an option says otherwise.
const LISTED_MOVES: usize = 1000;

/// The convention that a flag for misère play chooses.
pub fn convention(misere: bool) -> Convention {
    if misere { Convention::Misere } else { Convention::Normal }
}

/// How an answer is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say all")]
pub enum Style {
    Sentences,
    Json,
    Csv,
}

/// The value of every option.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "the help in `OPTIONS` says what each field means")]
pub struct Options {
    pub style: Style,
    pub misere: bool,
    pub method: Method,
    pub outcome_only: bool,
    pub extras: Vec<Extra>,
    pub moves_limit: usize,
    pub line: bool,
    pub line_limit: usize,
    pub at_most: Option<BigUint>,
    pub maximal: bool,
    pub time_limit: Option<Duration>,
    /// The limits on memory and steps.
    pub limits: Budget,
    pub threads: Option<usize>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            style: Style::Sentences,
            misere: false,
            method: Method::Auto,
            outcome_only: false,
            extras: Vec::new(),
            moves_limit: LISTED_MOVES,
            line: false,
            line_limit: LISTED_MOVES,
            at_most: None,
            maximal: false,
            time_limit: None,
            limits: Budget::default(),
            threads: None,
        }
    }
}

impl Options {
    /// Normal or misère play.
    pub fn convention(&self) -> Convention {
        convention(self.misere)
    }

    /// What they ask of a position.
    pub fn query(&self) -> Query {
        let mut query = Query::new().with_convention(self.convention()).with_method(self.method);
        query = if self.outcome_only { query.with_outcome_only() } else { query };
        query = if self.maximal { query.with_maximal() } else { query };
        query = if self.line { query.with_line(self.line_limit) } else { query };
        query = self.at_most.clone().into_iter().fold(query, Query::with_at_most);
        self.extras.iter().fold(query, |query, extra| match *extra {
            Extra::Value(function) => query.with_function(function),
            Extra::WinningMoves => query.with_winning_moves(self.moves_limit),
            Extra::Class => query.with_class(),
        })
    }

    /// A budget whose time begins now.
    pub fn budget(&self) -> Budget {
        self.time_limit.into_iter().fold(self.limits.clone(), Budget::with_time_limit)
    }
}
