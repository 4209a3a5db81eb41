//! The values that options take. An error names only the cause, and the front end adds the option.

use std::time::Duration;

use remoteness_position::{Function, InvalidInput};
use remoteness_text::{Choice, Named};

const MAX_THREADS: usize = 1024;

/// What an answer has only on request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    /// The value of a function.
    Value(Function),
    /// Every winning move.
    WinningMoves,
    /// A hypergraph's class.
    Class,
}

impl Named for Extra {
    const NOUN: &'static str = "extra";

    fn choices() -> Vec<Choice<Self>> {
        let values =
            Function::extras().map(|function| Choice::new(Self::Value(function), function.name()));
        let wins = Choice::new(Self::WinningMoves, "winning-moves").or("winning_moves");
        values.chain([wins, Choice::new(Self::Class, "class")]).collect()
    }
}

/// The extra with this name. Every answer has the outcome and the remoteness, but they may be named too.
pub(super) fn extra(name: &str) -> Result<Extra, InvalidInput> {
    Function::named(name).map(Extra::Value).or_else(|_| Extra::named(name))
}

/// The names of a type's values.
pub(super) fn names<T: Named>() -> Vec<&'static str> {
    T::choices().iter().map(|choice| choice.name).collect()
}

/// A time limit. It must be a number, and not negative.
pub fn checked_seconds(seconds: f64) -> Result<Duration, InvalidInput> {
    Duration::try_from_secs_f64(seconds)
        .map_err(|_| InvalidInput::new("give a number of seconds, such as 0.5 or 60"))
}

/// A number of threads, within the limit.
pub(super) fn checked_threads(count: u64) -> Result<usize, InvalidInput> {
    let checked = usize::try_from(count).ok().filter(|count| (1..=MAX_THREADS).contains(count));
    checked.ok_or_else(|| InvalidInput::new(format!("give a number from 1 to {MAX_THREADS}")))
}

/// The bytes in a size such as `512M` or `1.5 GiB`. The units are powers of 1024.
pub(super) fn parse_size(text: &str) -> Result<u64, InvalidInput> {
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
