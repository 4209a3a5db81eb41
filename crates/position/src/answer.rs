//! The answer to a query.

use hypergraph::Class;
use remoteness_core::{BigUint, Convention, Function, Solution, Stop, Value};

use crate::Position;

/// All that a [`Query`](crate::Query) learned about a position.
///
/// It is written in the JSON answer format by serde, and as sentences by `Display`. An extra is
/// `None` if it was not asked for, or does not apply to the game.
#[derive(Clone, Debug)]
#[must_use]
pub struct Answer {
    pub(crate) position: Position,
    pub(crate) convention: Convention,
    pub(crate) outcome_only: bool,
    pub(crate) solution: Solution<Position>,
    /// The bound, and the verdict if there is one.
    pub(crate) at_most: Option<(BigUint, Option<bool>)>,
    pub(crate) maximal: Option<Option<bool>>,
    pub(crate) values: Vec<(Function, Result<Value, Stop>)>,
    pub(crate) class: Option<Result<Class, Stop>>,
    pub(crate) wins: Option<Listing>,
    pub(crate) line: Option<Listing>,
}

/// Positions, which may have been cut short.
#[derive(Clone, Debug, Default)]
pub(crate) struct Listing {
    pub positions: Vec<Position>,
    pub complete: bool,
    pub stop: Option<Stop>,
    /// In a play that comes back to a position: the moves made at its first visit, and at its second.
    pub cycle: Option<(usize, usize)>,
}

impl Answer {
    /// One with no extras.
    #[inline]
    pub(crate) fn new(
        position: Position,
        convention: Convention,
        solution: Solution<Position>,
        outcome_only: bool,
    ) -> Self {
        let (at_most, maximal, values, class, wins, line) = Default::default();
        Self {
            position,
            convention,
            outcome_only,
            solution,
            at_most,
            maximal,
            values,
            class,
            wins,
            line,
        }
    }

    /// The answer for the same game under other rules, in which it is this position.
    pub(crate) fn restated(mut self, position: &Position) -> Self {
        let rules = position.rules().expect("the game has piles");
        let back = |option: Position| {
            let piles = option.piles().unwrap_or_default().to_vec();
            rules.with_piles(piles).expect("an option of a valid position is valid")
        };
        for list in self.wins.iter_mut().chain(&mut self.line) {
            list.positions = list.positions.drain(..).map(back).collect();
        }
        Self { position: position.clone(), solution: self.solution.map(back), ..self }
    }

    /// The position that was asked about.
    pub fn position(&self) -> &Position {
        &self.position
    }

    /// The outcome, the remoteness and the best move.
    pub fn solution(&self) -> &Solution<Position> {
        &self.solution
    }

    /// Whether the remoteness is at most the query's bound, if that was decided.
    pub fn at_most(&self) -> Option<bool> {
        self.at_most.as_ref()?.1
    }

    /// Whether there is a maximal move, if that was decided. If so, the best move is one.
    pub fn maximal(&self) -> Option<bool> {
        self.maximal?
    }

    /// The value of a function that was asked for as an extra, or why it is unknown.
    pub fn value(&self, function: Function) -> Option<Result<&Value, &Stop>> {
        self.values.iter().find(|(asked, _)| *asked == function).map(|(_, value)| value.as_ref())
    }

    fn number(&self, function: Function) -> Option<Result<&BigUint, &Stop>> {
        Some(self.value(function)?.and_then(|value| {
            if let Value::Number(number) = value { Ok(number) } else { Err(&Stop::Cycle) }
        }))
    }

    /// The Sprague-Grundy value, or why there is none.
    pub fn grundy(&self) -> Option<Result<&BigUint, &Stop>> {
        self.number(Function::Grundy)
    }

    /// The length of the longest play, or why there is none.
    pub fn height(&self) -> Option<Result<&BigUint, &Stop>> {
        self.number(Function::Height)
    }

    /// The hypergraph's class, or why it is unknown.
    pub fn class(&self) -> Option<Result<&Class, &Stop>> {
        self.class.as_ref().map(Result::as_ref)
    }

    /// The positions that the winning moves reach, and whether they are all.
    pub fn winning_moves(&self) -> Option<(&[Position], bool)> {
        self.wins.as_ref().map(|wins| (&wins.positions[..], wins.complete))
    }

    /// The positions after each move of the optimal play. It was cut unless it ends the game.
    pub fn line(&self) -> Option<&[Position]> {
        self.line.as_ref().map(|line| &line.positions[..])
    }

    /// Whether that play reaches the end of the game.
    pub fn is_line_complete(&self) -> Option<bool> {
        self.line.as_ref().map(|line| line.complete)
    }

    /// Normal or misère play.
    pub fn convention(&self) -> Convention {
        self.convention
    }

    /// Why a question was left open, if one was. A value that does not exist leaves none open.
    pub fn stop(&self) -> Option<&Stop> {
        // A bound or a maximal move may be decided while the remoteness itself stays open.
        let verdicts = [self.at_most.as_ref().map(|(_, verdict)| *verdict), self.maximal];
        let asks_verdicts_only = verdicts != [None, None] && self.line.is_none();
        let needs_remoteness = !asks_verdicts_only || verdicts.contains(&Some(None));

        let of_solution = self.solution.stop().filter(|_| needs_remoteness);
        let of_values = self.values.iter().filter_map(|(_, value)| value.as_ref().err());
        let of_class = self.class().and_then(Result::err);
        let of_lists = self.wins.iter().chain(&self.line).filter_map(|list| list.stop.as_ref());
        let mut stops = of_solution.into_iter().chain(of_values).chain(of_class).chain(of_lists);
        stops.find(|stop| **stop != Stop::Cycle)
    }
}
