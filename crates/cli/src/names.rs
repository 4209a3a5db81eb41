//! Options whose values are names from the library.

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// Takes the name of one of `all`, in any letter case.
pub(crate) fn one_of<T: Copy + Default + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let find = move |given: String| {
        all.iter().copied().find(|&choice| name(choice).eq_ignore_ascii_case(&given))
    };
    PossibleValuesParser::new(all.iter().map(|&choice| name(choice)))
        .map(move |given| find(given).unwrap_or_default())
}
