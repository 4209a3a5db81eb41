//! What `--with` adds to an answer.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use remoteness::{Function, Query};

const CLASS: &str = "class";
const WINNING_MOVES: &str = "winning-moves";

/// The function with a name that its parser has let through.
fn function(name: &str) -> Option<Function> {
    Function::ALL.iter().copied().find(|own| own.name().eq_ignore_ascii_case(name))
}

/// Takes the name of any function.
pub(crate) fn functions() -> impl TypedValueParser<Value = Function> {
    PossibleValuesParser::new(Function::ALL.iter().map(|own| own.name()))
        .map(|name| function(&name).unwrap_or_default())
}

/// Takes the name of an extra.
pub(crate) fn extras(has_class: bool) -> PossibleValuesParser {
    let functions =
        Function::ALL.iter().filter(|own| !matches!(own, Function::Remoteness | Function::Outcome));
    PossibleValuesParser::new(
        functions.map(|own| own.name()).chain([WINNING_MOVES]).chain(has_class.then_some(CLASS)),
    )
}

/// The query with these extras, and with so many winning moves at most.
pub(crate) fn with_extras(query: Query, names: &[String], most_moves: usize) -> Query {
    names.iter().fold(query, |query, name| match function(name) {
        Some(function) => query.with_function(function),
        None if name.eq_ignore_ascii_case(CLASS) => query.with_class(),
        None => query.with_winning_moves(most_moves),
    })
}
