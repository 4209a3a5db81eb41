//! A proof, or why there is none.

use std::fmt;
use std::sync::Arc;

use automata::Numeration;
use itertools::Itertools;
use remoteness_core::{Convention, Function, InvalidInput, Stop};
use remoteness_text::wording::counted;

use crate::Rule;
use crate::prover::Proved;

/// A finite automaton that reads the digits of the piles, and is proved to be right at every position of a rule.
///
/// For the outcome it accepts the P-positions. For the remoteness it reads that as one more number, after the piles.
/// `Display` describes it in a few words.
#[derive(Clone, Debug)]
pub struct Proof {
    pub(super) rule: Rule,
    pub(super) proved: Arc<Proved>,
}

impl Proof {
    /// The rule. It and its clones keep the proof, and solve large positions with it.
    pub fn rule(&self) -> &Rule {
        &self.rule
    }

    /// The outcome or the remoteness.
    pub fn function(&self) -> Function {
        self.proved.measure().function
    }

    /// Normal or misère play.
    pub fn convention(&self) -> Convention {
        self.proved.measure().convention
    }

    /// How the numbers are written: `base-2`, `base-3`, `fibonacci`, `pell`, or `recurrence-3-1` and the like.
    pub fn numeration(&self) -> &'static str {
        self.proved.automaton().numeration().name()
    }

    /// The states of the minimal automaton, without the dead one.
    pub fn states(&self) -> usize {
        self.proved.automaton().states()
    }

    /// The automaton for Graphviz.
    pub fn to_dot(&self) -> String {
        let automaton = self.proved.automaton();
        let play = if self.convention() == Convention::Misere { " in misère play" } else { "" };
        let (accepted, value) = match self.function() {
            Function::Outcome => ("P-positions", ""),
            _ => ("remoteness", ",remoteness"),
        };
        automaton.to_dot(&format!(
            "The {accepted} of {}{play}\ndigits of [{}{value}] in {}, the most significant first",
            self.rule,
            self.rule.piles().join(","),
            in_words(automaton.numeration())
        ))
    }

    /// The automaton for the theorem prover Walnut.
    pub fn to_walnut(&self) -> String {
        self.proved.automaton().to_walnut()
    }

    /// Whether Walnut knows its numeration. If not, [`to_walnut`](Self::to_walnut) names only the digits.
    pub fn has_walnut_numeration(&self) -> bool {
        self.proved.automaton().numeration().walnut_name().is_some()
    }
}

fn in_words(numeration: Numeration) -> String {
    match numeration {
        Numeration::FIBONACCI => "Fibonacci's numeration".into(),
        Numeration::PELL => "Pell's numeration".into(),
        _ if numeration.is_base() => format!("base {}", numeration.radix()),
        _ => {
            format!("the place values {} and so on", numeration.place_values().take(5).format(", "))
        }
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numeration = in_words(self.proved.automaton().numeration());
        write!(
            f,
            "an automaton with {} that reads the piles in {numeration}",
            counted(self.states(), "state")
        )
    }
}

/// Why there is no proof. It says nothing about the game.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unproved {
    /// No budget would help: the rule or the claim is not linear, or a move does not lower the sum of the piles.
    Unfit(InvalidInput),
    /// The budget ran out.
    #[non_exhaustive]
    Stopped {
        /// The limit that was reached.
        stop: Stop,
        /// The largest table that gave no proof had all piles below this. It is 0 if no table was tried.
        side: u64,
    },
}

impl Unproved {
    /// The names of the numerations that a proof is tried in.
    pub fn numerations() -> impl Iterator<Item = &'static str> {
        Numeration::ALL.into_iter().map(Numeration::name)
    }

    pub(super) fn after(side: u64, stop: Stop) -> Self {
        match stop {
            Stop::Undefined(error) => Self::Unfit(*error),
            stop => Self::Stopped { stop, side },
        }
    }
}

impl From<Stop> for Unproved {
    fn from(stop: Stop) -> Self {
        Self::after(0, stop)
    }
}

impl From<Unproved> for Stop {
    fn from(unproved: Unproved) -> Self {
        match unproved {
            Unproved::Unfit(error) => Self::Undefined(error.into()),
            Unproved::Stopped { stop, .. } => stop,
        }
    }
}

impl fmt::Display for Unproved {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unfit(error) => error.fmt(f),
            Self::Stopped { stop, .. } => write!(f, "not proved: {stop}"),
        }
    }
}

impl std::error::Error for Unproved {}
