//! Piles and moves in words.

use arith::to_decimal;
use itertools::Itertools;
use remoteness_core::BigUint;
use remoteness_text::wording::ordinal;

/// A heading lists this many piles, and a move repeats the piles only if there are no more.
pub(crate) const SHOWN_PILES: usize = 24;

/// As in "(3, 5, 7)".
pub(crate) fn in_brackets(piles: &[BigUint]) -> String {
    format!("({})", piles.iter().map(to_decimal).format(", "))
}

/// "a", "a and b", or "a, b and c".
pub(crate) fn listed(mut items: Vec<String>) -> String {
    let last = items.pop().unwrap_or_else(|| "nothing".into());
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

/// The end of a move's description.
pub(crate) fn leaving(piles: &[BigUint]) -> String {
    if piles.len() > SHOWN_PILES {
        String::new()
    } else {
        format!(", leaving {}", in_brackets(piles))
    }
}

/// A move that lowers piles.
pub(crate) fn describe_taking(before: &[BigUint], after: &[BigUint]) -> String {
    let lowered = before.iter().zip(after).enumerate().filter(|(_, (old, new))| new < old);
    let taking = |(index, (old, new)): (usize, (&BigUint, &BigUint))| {
        format!("{} from the {}", to_decimal(&(old - new)), ordinal(index))
    };
    let mut takings = lowered.map(taking).collect_vec();
    takings.iter_mut().take(1).for_each(|first| first.push_str(" pile"));
    format!("take {}{}", listed(takings), leaving(after))
}

/// A move that may raise piles too.
pub(crate) fn describe_any_move(before: &[BigUint], after: &[BigUint]) -> String {
    match (before, after) {
        ([old], [new]) if new > old => {
            format!("add {}{}", to_decimal(&(new - old)), leaving(after))
        }
        _ if before.iter().zip(after).any(|(old, new)| new > old) => {
            format!("go to {}", in_brackets(after))
        }
        _ => describe_taking(before, after),
    }
}
