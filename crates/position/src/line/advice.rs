//! Which option of a typed line may close a question that a limit left open.

use remoteness_core::{Resource, Stop};

use crate::{Answer, Query};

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
pub fn left_open(query: &Query, answer: &Answer) -> Option<String> {
    let why = explained(answer.stop()?);
    Some(match answer.solution().outcome() {
        _ if !query.may_gain_by_outcome_only(answer) => why,
        Some(_) => why + "; --outcome-only asks for the winner alone",
        None => why + "; --outcome-only may still find the winner",
    })
}
