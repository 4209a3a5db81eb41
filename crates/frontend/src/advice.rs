//! Which option of a typed line may close a question that a limit left open.

use remoteness_core::listing::Labels;
use remoteness_core::methods::FORMULA;
use remoteness_position::{Answer, Method, Resource, Stop};

use crate::options::Options;

/// Why work stopped, with the option that raises its limit.
pub fn explained(stop: &Stop) -> String {
    let option = match stop {
        Stop::TimeLimit => "--time-limit",
        Stop::TooLarge(refusal) if refusal.can_be_raised() => match refusal.resource() {
            Resource::Memory => "--memory-limit",
            Resource::Steps => "--step-limit",
            _ => return stop.to_string(),
        },
        _ => return stop.to_string(),
    };
    format!("{stop}; {option} raises it")
}

/// The same for what an answer has left open, if anything.
pub fn left_open(options: &Options, answer: &Answer) -> Option<String> {
    let why = explained(answer.stop()?);
    Some(match answer.solution().outcome() {
        _ if !may_gain_by_outcome_only(options, answer) => why,
        Some(_) => why + "; --outcome-only asks for the winner alone",
        None => why + "; --outcome-only may still find the winner",
    })
}

/// Whether asking for the outcome alone could close what `answer` leaves open.
fn may_gain_by_outcome_only(options: &Options, answer: &Answer) -> bool {
    let solution = answer.solution();
    // A formula or a labelling that was refused would be the way to the outcome too.
    let has_other_way = options.method != Method::Definition
        && ![FORMULA, Labels::METHOD].contains(&solution.method());
    let is_open =
        solution.stop().is_some_and(|stop| !matches!(stop, Stop::Cancelled | Stop::Undefined(_)));
    let needs_more = options.line || options.at_most.is_some() || options.maximal;
    is_open
        && !options.outcome_only
        && !needs_more
        && (solution.outcome().is_some() || has_other_way)
}
