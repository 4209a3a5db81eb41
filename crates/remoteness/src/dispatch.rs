//! Sends each question to the best method for its game.

use remoteness_core::internal::boxes::Dense;
use remoteness_core::internal::methods::optimal_play;
use remoteness_core::{
    BigUint, Budget, Convention, Game, IllegalMove, Outcome, Solution, Solve, Solver, Stop, Values,
};

use crate::bridge::{self, AsMoore};
use crate::position::each_game;
use crate::{Method, Position};

type Play<'a> = Box<dyn Iterator<Item = Result<Position, Stop>> + 'a>;

/// How to solve.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Plan {
    pub convention: Convention,
    pub method: Method,
}

/// The general solver, and Smith's labelling of all that play reaches if that has a cycle.
pub(crate) fn by_definition<G: Game>(
    position: &G,
    convention: Convention,
    budget: &Budget,
) -> Solution<G> {
    let solution = Solver::new().solve(position, convention, budget);
    match solution.stop() {
        Some(Stop::Cycle) => Solver::solve_with_cycles(position, convention, budget),
        _ => solution,
    }
}

impl Plan {
    pub(crate) fn new(convention: Convention) -> Self {
        Self { convention, method: Method::Auto }
    }

    pub(crate) fn solve(self, position: &Position, budget: &Budget) -> Solution<Position> {
        self.solve_until(position, None, budget)
    }

    /// With a bound, Moore's engines stop as soon as they know whether R is at most that.
    pub(crate) fn solve_until(
        self,
        position: &Position,
        bound: Option<&BigUint>,
        budget: &Budget,
    ) -> Solution<Position> {
        let engine = match self.method {
            Method::Auto => moore::Engine::Auto,
            Method::Scan => moore::Engine::Scan,
            Method::Search => moore::Engine::Search,
            Method::Definition => {
                return each_game!(position, own => by_definition(own, self.convention, budget).map(Into::into));
            }
        };
        let by_engine = |own: &moore::Position| match bound {
            Some(bound) => own.solve_at_most(bound.clone(), engine, budget),
            None => own.solve_with(engine, budget),
        };
        match (position, self.convention) {
            (Position::Conjunctive(own), _) => own.solve_under(self, budget).map(Into::into),
            (Position::Disjunctive(own), _) => own.solve_under(self, budget).map(Into::into),
            (Position::Moore(own), Convention::Normal) => by_engine(own).map(Into::into),
            (Position::Moore(own), _) => bridge::solve_misere(own, budget).map(Into::into),
            (_, Convention::Normal) => match position.as_moore() {
                Some(view) => by_engine(&view.moore).map(|option| view.after(&option).into()),
                None => each_game!(position, own => own.solve(budget).map(Into::into)),
            },
            _ => each_game!(position, own => own.solve_misere(budget).map(Into::into)),
        }
    }

    /// The positions after each move of an optimal play.
    pub(crate) fn play<'a>(self, position: &'a Position, budget: &'a Budget) -> Play<'a> {
        fn boxed<'a>(
            play: impl Iterator<Item = Result<impl Into<Position>, Stop>> + 'a,
        ) -> Play<'a> {
            Box::new(play.map(|next| next.map(Into::into)))
        }
        let convention = self.convention;
        // Some games have something better than solving each position afresh.
        match (position, convention, self.method == Method::Definition) {
            (Position::Euclid(own), Convention::Normal, false) => boxed(own.optimal_play(budget)),
            (Position::Slow(own), Convention::Normal, false) => boxed(own.optimal_play(budget)),
            (Position::Hypergraph(own), Convention::Normal, false)
                if position.as_moore().is_none() =>
            {
                boxed(own.optimal_play(budget))
            }
            (Position::Slow(own), _, false) => {
                boxed(own.dense_play(convention, budget, |from| from.solve_misere(budget)))
            }
            (Position::Wythoff(own), Convention::Misere, false) => {
                boxed(own.dense_play(convention, budget, |from| from.solve_misere(budget)))
            }
            _ => boxed(optimal_play(position.clone(), convention, budget, move |from| {
                self.solve(from, budget)
            })),
        }
    }

    /// All the values that the definitions give, by the fastest way that the method allows.
    pub(crate) fn values(self, position: &Position, budget: &Budget) -> Result<Values, Stop> {
        match (position, self.method == Method::Definition) {
            (Position::Wythoff(own), false) => own.dense_values(budget),
            (Position::Moore(own), false) => own.dense_values(budget),
            (Position::Hypergraph(own), false) => own.dense_values(budget),
            (Position::Slow(own), false) => own.dense_values(budget),
            _ => Solver::new().values(position, budget),
        }
    }
}

impl Position {
    pub(crate) fn as_moore(&self) -> Option<AsMoore<'_>> {
        match self {
            Self::Hypergraph(own) => AsMoore::new(own),
            _ => None,
        }
    }
}

impl Solve for Position {
    fn solve(&self, budget: &Budget) -> Solution<Self> {
        Plan::new(Convention::Normal).solve(self, budget)
    }

    fn solve_misere(&self, budget: &Budget) -> Solution<Self> {
        Plan::new(Convention::Misere).solve(self, budget)
    }

    fn check_move(&self, to: &Self) -> Result<(), IllegalMove> {
        self.check(to)
    }

    fn outcome(&self, budget: &Budget) -> Result<Outcome, Stop> {
        match self.as_moore() {
            Some(view) => view.moore.outcome(budget),
            None => each_game!(self, own => own.outcome(budget)),
        }
    }

    fn optimal_play<'a>(&'a self, budget: &'a Budget) -> impl Iterator<Item = Result<Self, Stop>> {
        Plan::new(Convention::Normal).play(self, budget)
    }

    fn grundy(&self, budget: &Budget) -> Result<BigUint, Stop> {
        match self.as_moore() {
            Some(view) => view.moore.grundy(budget),
            None => each_game!(self, own => own.grundy(budget)),
        }
    }

    fn move_to_grundy(&self, value: &BigUint, budget: &Budget) -> Result<Option<Self>, Stop> {
        Ok(match self.as_moore() {
            Some(view) => {
                view.moore.move_to_grundy(value, budget)?.map(|option| view.after(&option).into())
            }
            None => each_game!(self, own => own.move_to_grundy(value, budget)?.map(Into::into)),
        })
    }

    fn height(&self, budget: &Budget) -> Result<BigUint, Stop> {
        match self.as_moore() {
            Some(view) => view.moore.height(budget),
            None => each_game!(self, own => own.height(budget)),
        }
    }
}
