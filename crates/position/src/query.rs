//! The one entry point: what to ask of a position.

use std::collections::HashMap;
use std::ops::Deref;

use arith::with_room;
use remoteness_core::methods::{Meter, Method, Options, Plan, fallback};
use remoteness_core::{
    BigUint, Budget, Convention, Function, Game, InvalidInput, Outcome, Remoteness, Request,
    Solution, Stop,
};

use crate::answer::Listing;
use crate::stated::StatedRules;
use crate::{Answer, Position};

/// A question that can be put to any number of positions.
///
/// By default it asks for the outcome, the remoteness and an optimal move in normal play. The
/// [crate's front page](crate) has an example.
#[derive(Clone, Debug, Default)]
pub struct Query {
    request: Request,
    method: Method,
    outcome_only: bool,
    at_most: Option<BigUint>,
    maximal: bool,
    class: bool,
    wins: Option<usize>,
    line: Option<usize>,
    stated: StatedRules,
}

/// The crate of graphs lies below this one, and [`Graph::label`](crate::graph::Graph::label) takes a query as
/// its request.
impl Deref for Query {
    type Target = Request;

    fn deref(&self) -> &Request {
        &self.request
    }
}

impl Query {
    /// The default question.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses normal or misère play.
    #[must_use]
    pub fn with_convention(self, convention: Convention) -> Self {
        Self { request: self.request.with_convention(convention), ..self }
    }

    /// Chooses the method. With [`Method::Automaton`], the query keeps its proofs for later positions.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Asks only for the outcome and a winning move, in place of the remoteness and an optimal one.
    /// A bound, a maximal move or a line still takes what it needs of the remoteness.
    #[must_use]
    pub fn with_outcome_only(self) -> Self {
        Self { outcome_only: true, ..self }
    }

    /// Asks whether the remoteness is at most `bound`. The remoteness itself may then stay open.
    #[must_use]
    pub fn with_at_most(self, bound: impl Into<BigUint>) -> Self {
        Self { at_most: Some(bound.into()), ..self }
    }

    /// Asks of Moore's NIM in normal play whether it has a [maximal
    /// move](moore::Position::maximal_move). The remoteness itself may then stay open.
    #[must_use]
    pub fn with_maximal(self) -> Self {
        Self { maximal: true, ..self }
    }

    /// Asks for the value of a function too. Every answer has the outcome and the remoteness.
    #[must_use]
    pub fn with_function(self, function: Function) -> Self {
        Self { request: self.request.with_function(function), ..self }
    }

    /// Asks for the Sprague-Grundy value or, in misère play, for [its misère
    /// counterpart](crate::Values::misere_grundy).
    #[must_use]
    pub fn with_grundy(self) -> Self {
        self.with_function(Function::Grundy)
    }

    /// Asks for the length of the longest play.
    #[must_use]
    pub fn with_height(self) -> Self {
        self.with_function(Function::Height)
    }

    /// Asks of hypergraph NIM for its hypergraph's [class](hypergraph::Class).
    #[must_use]
    pub fn with_class(self) -> Self {
        Self { class: true, ..self }
    }

    /// Asks for every winning move, cut after `moves` of them or when their positions would take a
    /// quarter of the budget's memory.
    #[must_use]
    pub fn with_winning_moves(self, moves: usize) -> Self {
        Self { request: self.request.with_all_winning_moves(), wins: Some(moves), ..self }
    }

    /// Asks for the optimal play, cut in the same way.
    #[must_use]
    pub fn with_line(self, moves: usize) -> Self {
        Self { line: Some(moves), ..self }
    }

    /// Says whether all that it asks applies to a position. [`answer`](Self::answer) leaves out what does
    /// not, so that one query can serve a file of many games.
    ///
    /// # Errors
    ///
    /// If it chooses an engine for Moore's NIM and no part of the position is that game, or asks for a maximal
    /// move of anything but one position of it in normal play. Also if it chooses automata for a game that
    /// cannot be [stated as a rule](crate::Rules::to_rule).
    pub fn check(&self, position: &Position) -> Result<(), InvalidInput> {
        let refuse = |what: &str, unfit: &str| {
            Err(InvalidInput::new(format!(
                "{what} is for Moore's NIM, and not for {unfit}; leave it out"
            )))
        };
        let unfit = if position.parts().is_empty() { "this game" } else { "this compound" };
        if self.method == Method::Automaton {
            let not_one_game =
                || InvalidInput::new(format!("{unfit} has no proof by an automaton; leave it out"));
            let (rules, piles) = position.rules().zip(position.piles()).ok_or_else(not_one_game)?;
            rules.to_rule(piles.len())?;
        }
        let needs_moore = matches!(self.method, Method::Scan | Method::Search);
        if needs_moore && !with_room(position.depth(), || may_hold_moore(position)) {
            refuse(&format!("the {}", self.method.name()), unfit)
        } else if self.maximal && self.convention() != Convention::Normal {
            refuse("a maximal move", "its misère play")
        } else if self.maximal && maximal_bound(position).is_none() {
            refuse("a maximal move", unfit)
        } else {
            Ok(())
        }
    }

    /// Answers as much as the budget allows.
    pub fn answer(&self, position: &Position, budget: &Budget) -> Answer {
        with_room(position.depth(), || self.answer_here(position, budget, None))
    }

    /// The same, but before each further piece of work `report` gets all that is proved so far: first the winner and a
    /// winning move, then the remoteness, and then each extra. It may be called on another thread.
    ///
    /// ```
    /// use std::sync::Mutex;
    /// use remoteness_position::{Budget, Position, Query};
    ///
    /// let (kayles, first) = (Position::from_line("kayles 12")?, Mutex::new(None));
    /// let _ = Query::new().answer_reporting(&kayles, &Budget::default(), |known| {
    ///     first.lock().unwrap().get_or_insert(known.to_string());
    /// });
    /// assert!(first.into_inner()?.unwrap().contains("the player to move wins.\nA winning move"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn answer_reporting(
        &self,
        position: &Position,
        budget: &Budget,
        report: impl Fn(&Answer) + Sync,
    ) -> Answer {
        with_room(position.depth(), || self.answer_here(position, budget, Some(&report)))
    }

    fn answer_here(
        &self,
        position: &Position,
        budget: &Budget,
        report: Option<&dyn Fn(&Answer)>,
    ) -> Answer {
        let maximal_bound = (self.maximal && self.convention() == Convention::Normal)
            .then(|| maximal_bound(position))
            .flatten();
        let report_or_not = report.unwrap_or(&|_| {});
        let stated = (self.method == Method::Automaton).then(|| self.stated.position(position));
        let mut answer = match stated.flatten() {
            None => self.answer_by_plan(position, maximal_bound, budget, report),
            Some(stated) => {
                let restating = |known: &Answer| report_or_not(&known.clone().restated(position));
                let report = report.map(|_| &restating as _);
                self.answer_by_plan(&stated, maximal_bound, budget, report).restated(position)
            }
        };
        if self.class
            && let Position::Hypergraph(game) = position
        {
            report_or_not(&answer);
            answer.class = Some(game.hypergraph().class(budget));
        }
        answer
    }

    fn answer_by_plan(
        &self,
        position: &Position,
        maximal_bound: Option<BigUint>,
        budget: &Budget,
        report: Option<&dyn Fn(&Answer)>,
    ) -> Answer {
        let plan = Plan::from(self.convention()).with_method(self.method);
        let outcome_only = self.outcome_only
            && self.at_most.is_none()
            && maximal_bound.is_none()
            && self.line.is_none();
        let bare = |solution, outcome_only| {
            Answer::new(position.clone(), self.convention(), solution, outcome_only)
        };
        let tell = |solution: &Solution<Position>| {
            report.inspect(|report| {
                report(&bare(solution.clone(), solution.remoteness() == &Remoteness::Unknown))
            });
        };
        let (listener, mut play) = (report.map(|_| &tell as _), None);
        let solution = match (&self.at_most, &maximal_bound, self.line) {
            (_, _, Some(moves)) => {
                fallback::solve_and_play(position, plan, listener, budget, |solution, positions| {
                    report.inspect(|_| tell(solution));
                    play = Some(line(position, solution, positions, moves, budget));
                })
            }
            _ if outcome_only && self.method == Method::Definition => {
                fallback::solve(position, plan, budget).into_decision()
            }
            _ if outcome_only => fallback::decide(position, self.convention(), budget),
            (Some(bound), None, None) | (None, Some(bound), None) => {
                fallback::solve_telling(position, plan.with_bound(Some(bound)), listener, budget)
            }
            _ => fallback::solve_telling(position, plan, listener, budget),
        };
        let remoteness = solution.remoteness();
        let is_maximal = |bound| {
            remoteness.is_at_most(&bound).map(|within| within && remoteness.exact() == Some(&bound))
        };
        let at_most =
            self.at_most.as_ref().map(|bound| (bound.clone(), remoteness.is_at_most(bound)));
        let maximal = maximal_bound.map(is_maximal);
        let mut answer = Answer { at_most, maximal, line: play, ..bare(solution, outcome_only) };
        self.add_extras(&mut answer, plan, budget, report.unwrap_or(&|_| {}));
        answer
    }

    fn add_extras(
        &self,
        answer: &mut Answer,
        plan: Plan,
        budget: &Budget,
        report: &dyn Fn(&Answer),
    ) {
        for &function in self.functions() {
            report(answer);
            answer.values.push((
                function,
                fallback::planned_value(&answer.position, function, plan, budget),
            ));
        }
        if let Some(moves) = self.wins {
            report(answer);
            answer.wins = Some(wins(&answer.position, &answer.solution, plan, moves, budget));
        }
    }
}

/// Whether play may reach Moore's NIM, in the position or in a part.
fn may_hold_moore(position: &Position) -> bool {
    match position {
        Position::Moore(_) | Position::Hypergraph(_) => true,
        Position::Heap(heaps) => heaps.is_nim(),
        _ => position.parts().iter().any(may_hold_moore),
    }
}

/// The remoteness that only a maximal move attains, in Moore's NIM or a hypergraph that is that game.
fn maximal_bound(position: &Position) -> Option<BigUint> {
    match position {
        Position::Moore(game) => Some(game.maximal_move_bound()),
        Position::Hypergraph(_) => maximal_bound(&position.view()?.inner),
        _ => None,
    }
}

/// Up to `most` of the positions. It is complete if it has met their end.
fn listing(
    positions: &mut impl Iterator<Item = Result<Position, Stop>>,
    most: usize,
    budget: &Budget,
) -> Listing {
    let (mut list, mut bytes) = (Listing::default(), 0);
    while list.positions.len() < most && bytes <= budget.memory_limit() / 4 {
        match positions.next().map(|next| budget.check().and(next)) {
            Some(Ok(next)) => {
                bytes += next.text_bytes() as u64;
                list.positions.push(next);
            }
            Some(Err(stop)) => return Listing { stop: Some(stop), ..list },
            None => return Listing { complete: true, ..list },
        }
    }
    list
}

fn wins(
    position: &Position,
    solution: &Solution<Position>,
    plan: Plan,
    most: usize,
    budget: &Budget,
) -> Listing {
    let mut moves = fallback::winning_moves(position, plan, budget);
    let mut list = listing(&mut moves, most, budget);
    // A list that was stopped still has the winning move that is known.
    let known = solution
        .best_move()
        .filter(|_| list.stop.is_some() && solution.outcome() == Some(Outcome::N));
    list.positions.extend(known.filter(|known| !list.positions.contains(known)).cloned());
    Listing { complete: list.complete || (list.stop.is_none() && moves.next().is_none()), ..list }
}

/// The first `most` positions of the optimal `play` from `start`.
#[expect(clippy::mutable_key_type, reason = "caches are no part of the hash")]
fn line(
    start: &Position,
    solution: &Solution<Position>,
    mut play: Options<Position>,
    most: usize,
    budget: &Budget,
) -> Listing {
    if solution.stop().is_some() {
        return Listing::default();
    }
    if solution.outcome() != Some(Outcome::D) {
        let list = listing(&mut play, most, budget);
        let has_ended =
            list.positions.last().unwrap_or(start).is_terminal_within(&mut Meter::new(budget));
        return Listing { complete: has_ended == Ok(true), ..list };
    }
    // Once a draw comes back to a position, the moves since then repeat, and nothing more is solved.
    let (mut met, mut last, mut cycle) = (vec![start.clone()], 0, None);
    let mut moves_to = HashMap::from([(start.clone(), 0)]);
    let mut repeating = std::iter::from_fn(|| {
        if let Some((first, again)) = cycle {
            last = if last + 1 == again { first } else { last + 1 };
            return Some(Ok(met[last].clone()));
        }
        Some(play.next()?.inspect(|next| {
            last = *moves_to.entry(next.clone()).or_insert(met.len());
            cycle = (last < met.len()).then_some((last, met.len()));
            met.push(next.clone());
        }))
    });
    let list = listing(&mut repeating, most, budget);
    Listing { cycle, ..list }
}
