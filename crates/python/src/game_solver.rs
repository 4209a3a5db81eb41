//! The questions about a user's game, which `Solver` and `Search` share.

use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyTuple;
use pyo3::{PyTraverseError, PyVisit};
use remoteness::quotient::Quotient;
use remoteness::{
    BigUint, Budget, Function, Game, GameSolver as Questions, Outcome, Question, Search, Solution,
    Solver, Stop, ToGraph, table,
};
use remoteness_frontend::convention;

use crate::convert::{self, Ends, Int, Object, Owned, invalid, ranges, stop_error, stopped, tuple};
use crate::exit::Call;
use crate::options::Dict;
use crate::position::Position;
use crate::quotient;
use crate::region::{List, Region};
use crate::table::{Spec, chosen};
use crate::turns::Turns;
use crate::user_game::{Rules, UserPosition, or_unwind};
use crate::work::Limits;

/// The solver itself.
pub(crate) enum SolverKind {
    Listing(Box<Solver<UserPosition>>),
    Pruning(Box<Search<UserPosition>>),
}

impl SolverKind {
    pub(crate) fn listing() -> Self {
        Self::Listing(Box::default())
    }

    pub(crate) fn pruning() -> Self {
        Self::Pruning(Box::new(Search::on_one_thread()))
    }
}

/// Evaluates `$body` with `$it` bound to the solver or the search.
macro_rules! either {
    ($kind:expr, $it:ident => $body:expr) => {
        match $kind {
            SolverKind::Listing($it) => $body,
            SolverKind::Pruning($it) => $body,
        }
    };
}

/// The questions that Solver and Search answer. They have the names of a Position's.
#[pyclass(subclass, frozen, module = "remoteness._native")]
pub(crate) struct GameSolver {
    rules: Arc<Rules>,
    kind: Turns<SolverKind>,
}

impl GameSolver {
    pub(crate) fn new(rules: Arc<Rules>, kind: SolverKind) -> Self {
        Self { rules, kind: Turns::new(kind) }
    }

    /// Does work that calls the user's functions.
    fn work<T>(
        &self,
        position: Object,
        limits: Option<&Dict>,
        work: impl FnOnce(&mut SolverKind, &UserPosition, &Budget) -> T,
    ) -> PyResult<T> {
        let py = position.py();
        let _call = Call::begin(py)?;
        let start = self.rules.position(position)?;
        self.run(py, limits, |kind, budget| work(kind, &start, budget))
    }

    /// The same with no position to start from.
    fn run<T>(
        &self,
        py: Python,
        limits: Option<&Dict>,
        work: impl FnOnce(&mut SolverKind, &Budget) -> T,
    ) -> PyResult<T> {
        let budget = Limits::of(limits)?.budget;
        self.kind.take(py, &budget, |kind| self.rules.run(&budget, |budget| work(kind, budget)))
    }

    /// What makes a position from its numbers, by the user's function.
    fn maker<'a, 'py>(
        &self,
        position: &'a Object<'py>,
    ) -> impl Fn(&[BigUint]) -> UserPosition + use<'a, 'py> {
        let rules = self.rules.clone();
        move |numbers| or_unwind(|py| rules.position(position.call1(tuple(py, numbers)?)?))
    }

    /// The solution, unless a limit has cut it short.
    fn solve(
        &self,
        position: Object,
        question: Question,
        misere: bool,
        limits: Option<&Dict>,
    ) -> PyResult<Solution<Owned>> {
        let py = position.py();
        let solution = self.work(position, limits, |kind, start, budget| {
            either!(kind, solver => solver.answer(start, question, convention(misere), budget))
        })?;
        let solution = solution.map(|option| option.object);
        let Some(stop) = solution.stop() else { return Ok(solution) };
        let (outcome, bounds) =
            (solution.outcome().map(Outcome::letter), convert::bounds(solution.remoteness()));
        let class = py.import("remoteness._errors")?.getattr("Known")?;
        Err(stopped(stop, Some(class.call1((outcome, bounds, solution.best_move()))?.unbind())))
    }

    fn value(
        &self,
        position: Object,
        function: Function,
        misere: bool,
        limits: Option<&Dict>,
    ) -> PyResult<Owned> {
        let py = position.py();
        let value = self.work(position, limits, |kind, start, budget| {
            either!(kind, solver => solver.value(start, function, convention(misere), budget))
        })?;
        Ok(convert::value(py, &value.map_err(stop_error)?)?.unbind())
    }
}

/// The first `limit` of the positions, as long as the budget holds them.
fn listed(
    positions: impl Iterator<Item = Result<UserPosition, Stop>>,
    limit: Option<usize>,
    budget: &Budget,
) -> PyResult<Vec<Owned>> {
    let (mut list, mut bytes) = (Vec::new(), 0);
    for position in positions.take(limit.unwrap_or(usize::MAX)) {
        let position = position.map_err(stop_error)?;
        bytes += 2 * size_of::<UserPosition>() + position.heap_bytes();
        let fits = budget.admit(bytes as u128, list.len() as u128, || "listing these moves".into());
        fits.map_err(|stop| stopped(&stop.reached(), None))?;
        list.push(position.object);
    }
    Ok(list)
}

#[pymethods]
impl GameSolver {
    fn __reduce__<'py>(this: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        this.get().rules.reduce(this.get_type())
    }

    /// The table whose cells `position` makes from their numbers.
    #[pyo3(signature = (name, position, ends, function, misere, **limits))]
    fn _tabulate(
        &self,
        name: String,
        position: &Object,
        ends: Ends,
        function: &str,
        misere: bool,
        limits: Option<&Dict>,
    ) -> PyResult<Spec> {
        let (_call, cell) = (Call::begin(position.py())?, self.maker(position));
        let spec = chosen(table::Spec::named(name, ranges(ends)), function, misere)?;
        let table = self.run(
            position.py(),
            limits,
            |kind, budget| either!(kind, solver => spec.compute_with(&mut **solver, cell, budget)),
        )?;
        table.map(Spec::from).map_err(convert::failed)
    }

    /// As `List.next_batch`, for a list of this game.
    #[pyo3(signature = (list, position, **limits))]
    fn _next_batch<'py>(
        &self,
        list: &mut List,
        position: &Object<'py>,
        limits: Option<&Dict>,
    ) -> PyResult<Vec<Object<'py>>> {
        let (_call, cell) = (Call::begin(position.py())?, self.maker(position));
        let batch = self.run(
            position.py(),
            limits,
            |kind, budget| either!(kind, it => list.list.next_batch_with(&mut **it, cell, budget)),
        )?;
        list.positions(position.py(), batch)
    }

    /// As `Region.check`, for a region of this game.
    #[pyo3(signature = (region, position, claim, **limits))]
    fn _check<'py>(
        &self,
        region: &Region,
        position: &Object<'py>,
        claim: &str,
        limits: Option<&Dict>,
    ) -> PyResult<Bound<'py, PyTuple>> {
        let (_call, cell) = (Call::begin(position.py())?, self.maker(position));
        let verdict = self.run(
            position.py(),
            limits,
            |kind, budget| either!(kind, it => region.0.check_with(&mut **it, cell, claim, budget)),
        )?;
        region.fields(position.py(), &verdict.map_err(invalid)?)
    }

    /// The misère quotient of some positions.
    #[pyo3(signature = (positions, **limits))]
    fn _quotient<'py>(
        &self,
        positions: &Object<'py>,
        limits: Option<&Dict>,
    ) -> PyResult<Object<'py>> {
        let (py, items) = (positions.py(), positions.try_iter()?);
        let _call = Call::begin(py)?;
        let positions = items.map(|item| or_unwind(|_| self.rules.position(item?)));
        quotient::of_parts(py, &self.run(py, limits, |_, budget| Quotient::new(positions, budget))?)
    }

    fn __traverse__(&self, visit: PyVisit) -> Result<(), PyTraverseError> {
        // A solver that is at work is alive, and so is all that it holds.
        let Some(kind) = self.kind.if_idle() else { return Ok(()) };
        either!(&*kind, solver => self.rules.traverse(solver.held_positions(), &visit))
    }

    /// "N" if the player to move wins, "P" if that player loses, and "D" for a proved draw.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn outcome(
        &self,
        position: Object,
        misere: bool,
        limits: Option<&Dict>,
    ) -> PyResult<Option<&'static str>> {
        Ok(self.solve(position, Question::Outcome, misere, limits)?.outcome().map(Outcome::letter))
    }

    /// The length of the game when the winner hurries and the loser stalls. None for a draw.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn remoteness(
        &self,
        position: Object,
        misere: bool,
        limits: Option<&Dict>,
    ) -> PyResult<Option<Int>> {
        let solution = self.solve(position, Question::Remoteness, misere, limits)?;
        Ok(solution.remoteness().exact().cloned().map(Int))
    }

    /// Whether the remoteness is at most `bound`.
    #[pyo3(signature = (position, bound, *, misere=false, **limits))]
    fn at_most(
        &self,
        position: Object,
        bound: Int,
        misere: bool,
        limits: Option<&Dict>,
    ) -> PyResult<Option<bool>> {
        let solution = self.solve(position, Question::at_most(&bound.0), misere, limits)?;
        Ok(solution.remoteness().is_at_most(&bound.0))
    }

    /// The position after an optimal move, or None at the end.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn best_move(
        &self,
        position: Object,
        misere: bool,
        limits: Option<&Dict>,
    ) -> PyResult<Option<Owned>> {
        Ok(self.solve(position, Question::BestMove, misere, limits)?.best_move().cloned())
    }

    /// The position after one winning move, or None. It needs no remoteness.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn winning_move(
        &self,
        position: Object,
        misere: bool,
        limits: Option<&Dict>,
    ) -> PyResult<Option<Owned>> {
        let solution = self.solve(position, Question::WinningMove, misere, limits)?;
        Ok(solution.into_decision().best_move().cloned())
    }

    /// The positions after all the winning moves, or the first `limit` of them.
    #[pyo3(signature = (position, *, misere=false, limit=None, **limits))]
    fn winning_moves(
        &self,
        position: Object,
        misere: bool,
        limit: Option<usize>,
        limits: Option<&Dict>,
    ) -> PyResult<Vec<Owned>> {
        let convention = convention(misere);
        self.work(position, limits, |kind, start, budget| {
            either!(kind, it => listed(it.lazy_winning_moves(start, convention, budget), limit, budget))
        })?
    }

    /// The positions after each move of an optimal play, or the first `limit` of them.
    #[pyo3(signature = (position, *, misere=false, limit=None, **limits))]
    fn optimal_play(
        &self,
        position: Object,
        misere: bool,
        limit: Option<usize>,
        limits: Option<&Dict>,
    ) -> PyResult<Vec<Owned>> {
        if limit.is_none() && self.remoteness(position.clone(), misere, limits)?.is_none() {
            return Err(invalid("a draw has no end; give a limit"));
        }
        self.work(position, limits, |kind, start, budget| {
            either!(kind, solver => {
                let play = Questions::optimal_play(&mut **solver, start, convention(misere), budget);
                listed(play, limit, budget)
            })
        })?
    }

    /// The Sprague-Grundy value. In misère play, the same recursion with 1 at the end.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn grundy(&self, position: Object, misere: bool, limits: Option<&Dict>) -> PyResult<Owned> {
        self.value(position, Function::Grundy, misere, limits)
    }

    /// An option with this Sprague-Grundy value, or None if that is not below the position's own.
    #[pyo3(signature = (position, value, **limits))]
    fn move_to_grundy(
        &self,
        position: Object,
        value: Int,
        limits: Option<&Dict>,
    ) -> PyResult<Option<Owned>> {
        let option = self.work(position, limits, |kind, start, budget| {
            either!(kind, it => Questions::move_to_grundy(&mut **it, start, &value.0, budget))
        })?;
        Ok(option.map_err(stop_error)?.map(|option| option.object))
    }

    /// All that play can reach, as a graph position, which can be added to others, saved and labelled.
    ///
    /// `name` gives the name of a position's vertex. By default that is its `str`.
    ///
    /// >>> solver = remoteness.Solver(lambda n: (n - s for s in (1, 4) if s <= n))
    /// >>> (solver.to_graph(4) + remoteness.nim(2)).outcome()
    /// 'P'
    #[pyo3(name = "to_graph", signature = (position, *, name=None, **limits))]
    fn graph(
        &self,
        position: Object,
        name: Option<Owned>,
        limits: Option<&Dict>,
    ) -> PyResult<Position> {
        let token = self.work(position, limits, |_, start, budget| {
            start.to_graph_named(|reached| reached.name(name.as_ref()), budget)
        })?;
        Ok(Position(token.map_err(convert::failed)?.into()))
    }

    /// The length of the longest play.
    #[pyo3(signature = (position, **limits))]
    fn height(&self, position: Object, limits: Option<&Dict>) -> PyResult<Owned> {
        self.value(position, Function::Height, false, limits)
    }

    /// The length of the game when the winner stalls and the loser hurries.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn suspense(&self, position: Object, misere: bool, limits: Option<&Dict>) -> PyResult<Owned> {
        self.value(position, Function::Suspense, misere, limits)
    }

    /// The foreclosed value, or None where there is none.
    #[pyo3(signature = (position, *, misere=false, **limits))]
    fn foreclosed(&self, position: Object, misere: bool, limits: Option<&Dict>) -> PyResult<Owned> {
        self.value(position, Function::Foreclosed, misere, limits)
    }
}
