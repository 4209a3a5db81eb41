//! Answers, whole or partial.

use num_bigint::BigUint;

use crate::{Convention, Function, Outcome, Stop, Value};

/// What is known of a position's remoteness.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remoteness {
    /// The value.
    Exact(BigUint),
    /// The value is proved to lie between these two, inclusive.
    Between(BigUint, BigUint),
    /// The position is a draw.
    Infinite,
    /// Nothing is known.
    Unknown,
    /// The value is proved not to be below this. It may be infinite.
    AtLeast(BigUint),
}

impl Remoteness {
    /// The value, if it is known and finite.
    pub fn exact(&self) -> Option<&BigUint> {
        match self {
            Self::Exact(value) => Some(value),
            _ => None,
        }
    }

    /// The least and the greatest that a finite value can be. They are equal for an exact one.
    pub fn bounds(&self) -> Option<(&BigUint, &BigUint)> {
        match self {
            Self::Exact(value) => Some((value, value)),
            Self::Between(low, high) => Some((low, high)),
            Self::Infinite | Self::Unknown | Self::AtLeast(_) => None,
        }
    }

    /// Whether the remoteness is at most `bound`, if what is known decides it.
    pub fn is_at_most(&self, bound: &BigUint) -> Option<bool> {
        match self.bounds() {
            Some((_, high)) if high <= bound => Some(true),
            Some((low, _)) => (low > bound).then_some(false),
            None if *self == Self::Infinite => Some(false),
            None => (self.at_least()? > bound).then_some(false),
        }
    }

    /// The least that the value can be, if any number is known for that.
    pub fn at_least(&self) -> Option<&BigUint> {
        match self {
            Self::Exact(low) | Self::Between(low, _) | Self::AtLeast(low) => Some(low),
            Self::Infinite | Self::Unknown => None,
        }
    }
}

/// All that a method learned about a position of type `P`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Solution<P> {
    outcome: Option<Outcome>,
    remoteness: Remoteness,
    best_move: Option<P>,
    method: &'static str,
    stop: Option<Stop>,
}

impl<P> Solution<P> {
    /// A whole answer. `best_move` is `None` only at the end of the game.
    pub fn exact(
        remoteness: BigUint,
        convention: Convention,
        best_move: Option<P>,
        method: &'static str,
    ) -> Self {
        let outcome = Some(convention.outcome(&remoteness));
        Self { outcome, remoteness: Remoteness::Exact(remoteness), best_move, method, stop: None }
    }

    /// A draw, with a move that keeps it.
    pub fn draw(best_move: Option<P>, method: &'static str) -> Self {
        let outcome = Some(Outcome::D);
        Self { outcome, remoteness: Remoteness::Infinite, best_move, method, stop: None }
    }

    /// A partial answer. It has no `stop` if the question needed no more than this.
    pub fn partial(
        outcome: Option<Outcome>,
        remoteness: Remoteness,
        best_move: Option<P>,
        method: &'static str,
        stop: Option<Stop>,
    ) -> Self {
        Self { outcome, remoteness, best_move, method, stop }
    }

    /// An outcome with its winning move, where the remoteness was not needed.
    pub fn decision(winning_move: Option<P>, wins: bool, method: &'static str) -> Self {
        let outcome = if wins { Outcome::N } else { Outcome::P };
        Self::partial(Some(outcome), Remoteness::Unknown, winning_move, method, None)
    }

    /// No answer.
    pub fn stopped(stop: Stop, method: &'static str) -> Self {
        Self::partial(None, Remoteness::Unknown, None, method, Some(stop))
    }

    /// Who wins, if that is known.
    pub fn outcome(&self) -> Option<Outcome> {
        self.outcome
    }

    /// What is known of the remoteness.
    pub fn remoteness(&self) -> &Remoteness {
        &self.remoteness
    }

    /// The position after an optimal move. In a partial answer, after the best winning move found.
    pub fn best_move(&self) -> Option<&P> {
        self.best_move.as_ref()
    }

    /// The name of the method, such as `"formula"`, `"scan"` or `"definition"`.
    pub fn method(&self) -> &'static str {
        self.method
    }

    /// Why the work ended early, if it did.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }

    /// The same answer, with its move converted.
    pub fn map<Q>(self, convert: impl FnOnce(P) -> Q) -> Solution<Q> {
        let Self { outcome, remoteness, best_move, method, stop } = self;
        Solution { outcome, remoteness, best_move: best_move.map(convert), method, stop }
    }

    /// The outcome if `function` asks for that, and otherwise the remoteness. If it is not known,
    /// the error says why.
    pub(crate) fn into_value(self, function: Function) -> Result<Value, Stop> {
        match (function, self.outcome, self.remoteness) {
            (Function::Outcome, Some(outcome), _) => Ok(Value::Outcome(outcome)),
            (_, _, Remoteness::Exact(value)) => Ok(Value::Number(value)),
            (_, _, Remoteness::Infinite) => Ok(Value::Absent),
            _ => Err(self.stop.unwrap_or(Stop::Cycle)),
        }
    }

    /// Cuts the solution down to the outcome and a winning move. If those two are known, it no
    /// longer counts as stopped, even if the remoteness is open.
    pub fn into_decision(self) -> Self {
        let wins = self.outcome == Some(Outcome::N);
        let has_ended = self.remoteness.exact().is_some_and(|length| length.bits() == 0);
        let is_whole = self.outcome.is_some() && (!wins || has_ended || self.best_move.is_some());
        let best_move = self.best_move.filter(|_| wins);
        Self { best_move, stop: self.stop.filter(|_| !is_whole), ..self }
    }

    /// The same answer with another reason why it is not whole.
    pub fn with_stop(self, stop: Option<Stop>) -> Self {
        Self { stop, ..self }
    }

    /// Combines two partial answers: the outcome and the move of this one, and the remoteness and
    /// the reason for stopping of `other`.
    pub(crate) fn with_remoteness_of(self, other: &Self) -> Self {
        match self.remoteness {
            Remoteness::Exact(_) if self.best_move.is_some() => self,
            _ => Self { remoteness: other.remoteness.clone(), stop: other.stop.clone(), ..self },
        }
    }

    pub(crate) fn into_outcome(self) -> Result<Outcome, Stop> {
        self.outcome.ok_or(self.stop.unwrap_or(Stop::Cycle))
    }

    pub(crate) fn into_at_most(self, bound: &BigUint) -> Result<bool, Stop> {
        self.remoteness.is_at_most(bound).ok_or(self.stop.unwrap_or(Stop::Cycle))
    }

    pub(crate) fn into_best_move(self) -> Result<Option<P>, Stop> {
        self.stop.map_or(Ok(self.best_move), Err)
    }
}
