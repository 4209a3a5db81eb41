//! Options whose values are names from the library.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use remoteness_text::{Choice, Named};

/// Takes the name of a value, in any letter case.
pub(crate) fn one_of<T: Named>() -> impl TypedValueParser<Value = T> {
    let offer = |choice: Choice<T>| {
        let value = PossibleValue::new(choice.name).aliases(choice.alias);
        choice.help.into_iter().fold(value, PossibleValue::help)
    };
    PossibleValuesParser::new(T::choices().into_iter().map(offer))
        .try_map(|given| T::named(&given.to_lowercase()))
}
