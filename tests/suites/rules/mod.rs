//! Games that are written as rules. A plain interpreter of the language judges them.

mod interpreter;
mod known;
mod language;
mod large;
mod random;
mod seeded;

use remoteness::rule::Rule;
use remoteness::table::Spec;
use remoteness::{Position, Rules};

const KINDS: [&str; 6] =
    ["conjunctive", "disjunctive", "diminished", "continued", "selective", "shortened"];

fn rules(text: &str) -> Rules {
    Rules::Rule(Rule::new(text).unwrap_or_else(|error| panic!("{error}")))
}

fn position(text: &str, piles: &str) -> Position {
    Position::from_line(&format!("'{text}' {piles}")).unwrap()
}

/// The table of the box below a corner.
fn spec(text: &str, corner: &[u32]) -> Spec {
    Spec::new(rules(text), corner.iter().map(|&top| 0..=top)).unwrap()
}
