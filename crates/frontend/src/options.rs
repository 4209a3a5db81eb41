//! The options that every front end offers, checked and turned into a query or a budget.
//!
//! An error names only the cause. The front end adds its own name for the option.

use std::time::Duration;

use remoteness_position::{
    BigUint, Budget, Convention, Function, InvalidInput, Method, Position, Query,
};
use remoteness_text::quoted;

const MAX_THREADS: usize = 1024;

/// The convention that a flag for misère play chooses.
pub fn convention(misere: bool) -> Convention {
    if misere { Convention::Misere } else { Convention::Normal }
}

/// What a user asks of a position.
#[derive(Clone, Debug, Default)]
#[expect(missing_docs, reason = "each field is the method of `Query` with that name")]
pub struct QueryOptions {
    pub misere: bool,
    pub method: Method,
    pub outcome_only: bool,
    /// Names from [`extras`](Self::extras), in any letter case and with `_` or `-`.
    pub extras: Vec<String>,
    /// The most winning moves to list. `None` lists all.
    pub moves_limit: Option<usize>,
    pub line: Option<usize>,
    pub at_most: Option<BigUint>,
    pub maximal: bool,
}

impl QueryOptions {
    /// The names of the extras. `class` is among them only `with_class`.
    pub fn extras(with_class: bool) -> Vec<&'static str> {
        let functions = Function::extras().map(Function::name);
        functions.chain(["winning-moves"]).chain(with_class.then_some("class")).collect()
    }

    /// The query, unless an extra has no such name.
    pub fn query(&self) -> Result<Query, InvalidInput> {
        let mut query =
            Query::new().with_convention(convention(self.misere)).with_method(self.method);
        query = if self.outcome_only { query.with_outcome_only() } else { query };
        query = if self.maximal { query.with_maximal() } else { query };
        query = self.line.into_iter().fold(query, Query::with_line);
        query = self.at_most.clone().into_iter().fold(query, Query::with_at_most);
        for given in &self.extras {
            let name = given.to_ascii_lowercase().replace('_', "-");
            query = match (Function::ALL.iter().find(|function| function.name() == name), &*name) {
                (Some(&function), _) => query.with_function(function),
                (_, "winning-moves") => {
                    query.with_winning_moves(self.moves_limit.unwrap_or(usize::MAX))
                }
                (_, "class") => query.with_class(),
                _ => {
                    let (given, known) = (quoted(given), Self::extras(true).join(", "));
                    let message = format!("there is no extra {given}; the extras are {known}");
                    return Err(InvalidInput::new(message));
                }
            };
        }
        Ok(query)
    }

    /// Refuses the choice of an engine, or a maximal move, if the position cannot hold Moore's NIM.
    pub fn check_game(&self, position: &Position) -> Result<(), InvalidInput> {
        let may_hold_moore = matches!(position, Position::Moore(_) | Position::Hypergraph(_))
            || !position.parts().is_empty();
        let needs_moore = self.maximal || matches!(self.method, Method::Scan | Method::Search);
        if needs_moore && !may_hold_moore {
            return Err(InvalidInput::new(
                "--maximal, --method scan and --method search are for Moore's NIM",
            ));
        }
        Ok(())
    }
}

/// The limits that a user has set. The others keep their defaults.
#[derive(Clone, Copy, Debug, Default)]
pub struct LimitOptions {
    /// The time for each question.
    pub time: Option<Duration>,
    /// Bytes.
    pub memory: Option<u64>,
    /// Steps.
    pub steps: Option<u64>,
}

impl LimitOptions {
    /// A budget whose time begins now.
    pub fn budget(&self) -> Budget {
        let default = Budget::default();
        let memory = self.memory.unwrap_or(default.memory_limit());
        let steps = self.steps.unwrap_or(default.step_limit());
        let budget = default.with_memory_limit(memory).with_step_limit(steps);
        self.time.into_iter().fold(budget, Budget::with_time_limit)
    }
}

/// A time limit. It must be a number, and not negative.
pub fn checked_seconds(seconds: f64) -> Result<Duration, InvalidInput> {
    Duration::try_from_secs_f64(seconds)
        .map_err(|_| InvalidInput::new("give a number of seconds, such as 0.5 or 60"))
}

/// A number of threads, within the limit.
pub fn checked_threads(count: u64) -> Result<usize, InvalidInput> {
    let checked = usize::try_from(count).ok().filter(|count| (1..=MAX_THREADS).contains(count));
    checked.ok_or_else(|| InvalidInput::new(format!("give a number from 1 to {MAX_THREADS}")))
}

/// The bytes in a size such as `512M` or `1.5 GiB`. The units are powers of 1024.
pub fn parse_size(text: &str) -> Result<u64, InvalidInput> {
    let upper = text.trim().to_ascii_uppercase();
    let bare = upper.strip_suffix("IB").or(upper.strip_suffix('B')).unwrap_or(&upper);
    let mut units = ['K', 'M', 'G', 'T'].into_iter().zip(1..);
    let with_unit = units.find_map(|(unit, power)| Some((bare.strip_suffix(unit)?, power)));
    let (number, power) = with_unit.unwrap_or((bare, 0));
    match number.trim().parse::<f64>().map(|number| number * 1024f64.powi(power)) {
        Ok(bytes) if bytes >= 1.0 => Ok(bytes as u64),
        _ => Err(InvalidInput::new("give a size such as 512M or 8G")),
    }
}
