//! Games in which a move takes from a set of piles, stated as rules.

use itertools::Itertools;
use remoteness_core::InvalidInput;
use rule::Rule;
use rule::limits::{MAX_PROOF_PILES, MAX_RULE_AMOUNTS, MAX_RULE_BYTES};

/// What a move takes from each pile of its set.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Taken {
    One,
    AnyAmount,
}

/// The rule with a move for each set, on the piles `x0`, `x1`, and so on.
pub(super) fn rule_of_sets<I: Iterator<Item = Vec<usize>>>(
    piles: usize,
    sets: impl FnOnce() -> I,
    taken: Taken,
) -> Result<Rule, InvalidInput> {
    let refusal = |cause: String| {
        Err(InvalidInput::new(format!("this game cannot be stated as a rule for a proof: {cause}")))
    };
    if !(1..=MAX_PROOF_PILES).contains(&piles) {
        return refusal(format!("it must have from 1 to {MAX_PROOF_PILES} piles, and has {piles}"));
    }
    let names = (0..piles).map(|pile| format!("x{pile}")).join(",");
    let mut text = format!("{names} -> ");
    for (index, set) in sets().enumerate() {
        let result = |pile| match (set.contains(&pile), taken) {
            (false, _) => format!("x{pile}"),
            (true, Taken::One) => format!("x{pile}-1"),
            (true, Taken::AnyAmount) => format!("x{pile}-a{pile}"),
        };
        let amounts = if taken == Taken::One { &[][..] } else { &set };
        text += if index == 0 { "" } else { " | " };
        text += &(0..piles).map(result).join(",");
        text.extend(amounts.iter().map(|pile| format!(" for a{pile} in 1..x{pile}")));
        if amounts.len() > MAX_RULE_AMOUNTS {
            return refusal(format!(
                "a move takes from more than {MAX_RULE_AMOUNTS} piles, which is the limit"
            ));
        } else if text.len() > MAX_RULE_BYTES {
            return refusal(format!(
                "its rule has more than {MAX_RULE_BYTES} bytes, which is the limit"
            ));
        }
    }
    // The position itself is no move, so it stands in where there is none.
    Rule::new(&if text.ends_with(' ') { text + &names } else { text })
}
