//! Each question, put to a game's [`Methods`] in order: a formula, a value table, the definition.

use std::time::Duration;

use num_bigint::BigUint;

use crate::answer::measure::Measure;
use crate::answer::solution::Remoteness;
use crate::budget::Meter;
use crate::budget::share::Share;
use crate::listing::digraph::Labels;
use crate::listing::labelled::Labelled;
use crate::listing::options::{
    Attempt, Options, distinct, first_option, follow, listed_wins, options_where,
};
use crate::listing::solver::DEFINITION;
use crate::listing::value_table::ValueTable;
use crate::methods::{FORMULA, Method, Methods, Plan};
use crate::{Budget, Convention, Function, Game, Outcome, Search, Solution, Stop, Value};

/// A value table of at most this many steps is so quick that no search is tried first.
const QUICK_STEPS: u64 = 100_000;

/// The word operations that one move of a play is taken to cost: a fixed part, and a part for each
/// byte of the position, since a formula may multiply its piles. It only paces the clock.
const WORK_PER_MOVE: usize = 256;
const WORK_PER_BYTE: usize = 64;

/// If somebody waits to hear the winner, that gets this long before the work on the remoteness begins.
const EARLY_DECISION: Duration = Duration::from_millis(250);

/// Hears the winner and a winning move, if those are proved before the remoteness is.
pub type Listener<'a, G> = Option<&'a dyn Fn(&Solution<G>)>;

/// What solving one position has found out about all that play reaches from it.
enum Kept<G> {
    Table(ValueTable<G>),
    Labelled(Labelled<G>),
}

impl<G: Game> Kept<G> {
    fn solution(&self, position: &G, convention: Convention, budget: &Budget) -> Solution<G> {
        match self {
            Self::Table(table) => read(table, position, convention, budget),
            Self::Labelled(labelled) => labelled.solution(position),
        }
    }
}

/// The values of a position and of all below it.
pub fn value_table<G: Methods>(
    position: &G,
    measure: Measure,
    budget: &Budget,
) -> Result<ValueTable<G>, Stop> {
    position
        .value_table(measure, budget)?
        .map_or_else(|| ValueTable::listed(position, measure, budget), Ok)
}

/// The remoteness and an optimal move, from a value table of remoteness.
fn read<G: Game>(
    table: &ValueTable<G>,
    position: &G,
    convention: Convention,
    budget: &Budget,
) -> Solution<G> {
    let solve = || {
        let remoteness = table.code(position, budget)?;
        let best_move = match remoteness {
            0 => None,
            _ => table.option(position, remoteness - 1, budget)?,
        };
        Ok(Solution::exact(remoteness.into(), convention, best_move, table.method()))
    };
    solve().unwrap_or_else(|stop| Solution::stopped(stop, table.method()))
}

/// The value table of remoteness that a plan allows.
fn planned_table<G: Methods>(
    position: &G,
    plan: Plan,
    budget: &Budget,
) -> Result<ValueTable<G>, Stop> {
    let measure = Function::Remoteness.under(plan.convention);
    match plan.method {
        Method::Definition => ValueTable::listed(position, measure, budget),
        _ => value_table(position, measure, budget),
    }
}

/// The answer from a value table, or by labelling if play has a cycle. Either is left in `kept`.
fn by_table<G: Methods>(
    position: &G,
    plan: Plan,
    kept: &mut Option<Kept<G>>,
    budget: &Budget,
) -> Solution<G> {
    let solved = match planned_table(position, plan, budget) {
        Ok(table) => Kept::Table(table),
        Err(Stop::Cycle) => match Labelled::new(position, plan.convention, budget) {
            Ok(labelled) => Kept::Labelled(labelled),
            Err(stop) => return Solution::stopped(stop, Labels::METHOD),
        },
        Err(stop) => return Solution::stopped(stop, DEFINITION),
    };
    kept.insert(solved).solution(position, plan.convention, budget)
}

/// Answers a question where a pruned search may beat a value table. It tries in turn: a small table, a brief
/// search, a table of any size that fits, and a longer search. A game that may be infinite begins with the search.
fn by_search<G: Methods>(
    position: &G,
    plan: Plan,
    kept: &mut Option<Kept<G>>,
    budget: &Budget,
    search: &dyn Fn(&mut Search<G>, &Budget) -> Solution<G>,
) -> Solution<G> {
    let is_answer = |solution: &Solution<G>| !solution.stop().is_some_and(Stop::is_refusal);
    let (quick, may_be_infinite) =
        (budget.with_steps_up_to(QUICK_STEPS), position.may_be_infinite());
    let small_table = (!may_be_infinite).then(|| by_table(position, plan, kept, &quick));
    let brief_search = || Some(search(&mut Search::on_one_thread(), &quick)).filter(is_answer);
    if let Some(solution) = small_table.filter(is_answer).or_else(brief_search) {
        return solution;
    }
    let solution = by_table(position, plan, kept, budget);
    if is_answer(&solution) {
        return solution;
    }
    let searched = search(&mut Search::on_one_thread(), &budget.with_share(Share::Likely));
    if is_answer(&searched) || may_be_infinite { searched } else { solution }
}

/// The remoteness from a value table, or also by a search if there may be no end to the positions.
fn by_listing<G: Methods>(
    position: &G,
    plan: Plan,
    kept: &mut Option<Kept<G>>,
    budget: &Budget,
) -> Solution<G> {
    if !position.may_be_infinite() {
        return by_table(position, plan, kept, budget);
    }
    by_search(position, plan, kept, budget, &|search, budget| {
        search.solve(position, plan.convention, budget)
    })
}

/// As [`solve`]. If that takes a value table, it is left in `kept` for the rest of a play.
fn solve_keeping<G: Methods>(
    position: &G,
    plan: Plan,
    kept: &mut Option<Kept<G>>,
    listener: Listener<G>,
    budget: &Budget,
) -> Solution<G> {
    if plan.method == Method::Definition {
        return by_table(position, plan, kept, budget);
    }
    let convention = plan.convention;
    let decide = |budget: &Budget| {
        let decision = position
            .fast_decision(convention, budget)?
            .filter(|decision| decision.outcome().is_some());
        decision.iter().zip(listener).for_each(|(decision, listener)| listener(decision));
        Ok(decision)
    };
    let early = listener
        .and_then(|_| decide(&budget.with_time_up_to(EARLY_DECISION).without_progress()).ok()?);
    let fast = position.fast_solution(plan, budget).or_else(|stop| {
        if stop.is_refusal() { Err(stop) } else { Ok(Some(Solution::stopped(stop, FORMULA))) }
    });
    let refusal = match (fast, &early) {
        (Ok(Some(solution)), Some(early)) if solution.outcome().is_none() => {
            return early.clone().with_remoteness_of(&solution);
        }
        (Ok(Some(solution)), _) => return solution,
        (declined, _) => declined.err(),
    };
    // Decide the winner first, so that it is known even if the remoteness then uses up the time.
    let decision = early.map_or_else(|| decide(budget), |early| Ok(Some(early)));
    let solution = match (refusal, plan.bound.and_then(|bound| u64::try_from(bound).ok())) {
        (Some(refusal), _) => Solution::stopped(refusal, FORMULA),
        (None, Some(bound)) => by_search(position, plan, &mut None, budget, &|search, budget| {
            search.solve_at_most(position, bound, convention, budget)
        }),
        (None, None) => by_listing(position, plan, kept, budget),
    };
    match decision {
        _ if solution.outcome().is_some() => solution,
        Ok(Some(decision)) => decision.with_remoteness_of(&solution),
        // What keeps even the winner from being known is the reason to give.
        Err(stop) if solution.remoteness() == &Remoteness::Unknown => {
            Solution::stopped(stop, FORMULA)
        }
        _ => solution,
    }
}

/// The outcome, the remoteness and an optimal move, or as much as the budget allows.
pub fn solve<G: Methods>(position: &G, plan: Plan, budget: &Budget) -> Solution<G> {
    solve_telling(position, plan, None, budget)
}

/// The same with a listener.
pub fn solve_telling<G: Methods>(
    position: &G,
    plan: Plan,
    listener: Listener<G>,
    budget: &Budget,
) -> Solution<G> {
    solve_keeping(position, plan, &mut None, listener, budget)
}

/// The outcome and a winning move, with whatever else comes free.
pub fn decide<G: Methods>(position: &G, convention: Convention, budget: &Budget) -> Solution<G> {
    let solution = match position.fast_decision(convention, budget) {
        Ok(Some(solution)) => solution,
        Ok(None) => by_search(position, convention.into(), &mut None, budget, &|search, budget| {
            search.solve_outcome(position, convention, budget)
        }),
        Err(stop) => Solution::stopped(stop, FORMULA),
    };
    solution.into_decision()
}

/// A value that needs no value table.
pub fn fast_value<G: Methods>(position: &G, measure: Measure, budget: &Budget) -> Attempt<Value> {
    if let Some(value) = position.fast_value(measure, budget)? {
        return Ok(Some(value));
    }
    let solution = match measure.function {
        Function::Remoteness => position.fast_solution(measure.convention.into(), budget)?,
        Function::Outcome => position.fast_decision(measure.convention, budget)?,
        _ => None,
    };
    solution.map(|solution| solution.into_value(measure.function)).transpose()
}

/// The value of one function.
pub fn value<G: Methods>(position: &G, measure: Measure, budget: &Budget) -> Result<Value, Stop> {
    if let Some(value) = fast_value(position, measure, budget)? {
        return Ok(value);
    }
    let Measure { function, convention } = measure;
    match function {
        Function::Outcome => decide(position, convention, budget).into_value(function),
        Function::Remoteness => {
            by_listing(position, convention.into(), &mut None, budget).into_value(function)
        }
        _ => from_table(position, measure, budget),
    }
}

fn from_table<G: Methods>(position: &G, measure: Measure, budget: &Budget) -> Result<Value, Stop> {
    Ok(measure.value(value_table(position, measure, budget)?.code(position, budget)?))
}

/// The same by the plan's method.
pub fn planned_value<G: Methods>(
    position: &G,
    function: Function,
    plan: Plan,
    budget: &Budget,
) -> Result<Value, Stop> {
    let measure = function.under(plan.convention);
    if plan.method != Method::Definition {
        return value(position, measure, budget);
    }
    Ok(measure.value(ValueTable::listed(position, measure, budget)?.code(position, budget)?))
}

/// An option whose value is `wanted`. The caller knows that there is one.
pub fn move_to<G: Methods>(
    position: &G,
    measure: Measure,
    wanted: &BigUint,
    budget: &Budget,
) -> Attempt<G> {
    if let Some(option) = position.fast_move_to(measure, wanted, budget)? {
        return Ok(Some(option));
    }
    if position.is_closed_form(measure, budget) {
        let wanted = Value::Number(wanted.clone());
        return first_option(position, budget, |option| {
            let by_table = || from_table(option, measure, budget);
            Ok(fast_value(option, measure, budget)?.map_or_else(by_table, Ok)? == wanted)
        });
    }
    let table = value_table(position, measure, budget)?;
    u32::try_from(wanted).map_or(Ok(None), |code| table.option(position, code, budget))
}

/// As [`Solve::move_to_grundy`](crate::Solve::move_to_grundy).
pub fn move_to_grundy<G: Methods>(position: &G, wanted: &BigUint, budget: &Budget) -> Attempt<G> {
    let measure = Function::Grundy.under(Convention::Normal);
    if let Some(option) = position.fast_move_if_above(wanted, budget)? {
        return Ok(Some(option));
    }
    if let Some(grundy) = position.fast_value(measure, budget)? {
        let is_above = grundy.into_number().is_some_and(|grundy| grundy > *wanted);
        return if is_above { move_to(position, measure, wanted, budget) } else { Ok(None) };
    }
    let table = value_table(position, measure, budget)?;
    let grundy = table.code(position, budget)?;
    let code = u32::try_from(wanted).ok().filter(|&code| code < grundy);
    code.map_or(Ok(None), |code| table.option(position, code, budget))
}

/// One move of an optimal play. `kept` is the value table of an earlier move, if one needed it.
fn step<G: Methods>(
    position: &G,
    plan: Plan,
    kept: &mut Option<Kept<G>>,
    budget: &Budget,
) -> Attempt<G> {
    if let Some(solved) = kept {
        return solved.solution(position, plan.convention, budget).into_best_move();
    }
    if position.is_terminal_within(&mut Meter::new(budget))? {
        return Ok(None);
    }
    if plan.method != Method::Definition
        && let Some(option) = position.fast_best_move(plan.convention, budget)?
    {
        return Ok(Some(option));
    }
    solve_keeping(position, plan, kept, None, budget).into_best_move()
}

/// An optimal move, or `None` at the end.
pub fn best_move<G: Methods>(position: &G, plan: Plan, budget: &Budget) -> Attempt<G> {
    step(position, plan, &mut None, budget)
}

/// The positions after each move of an optimal play. Once a move takes a value table, that serves the rest.
pub fn play<'a, G: Methods + 'a>(
    start: G,
    plan: Plan<'a>,
    budget: &'a Budget,
) -> impl Iterator<Item = Result<G, Stop>> {
    play_on(start, plan, None, budget)
}

/// Solves a position, and hands `with_play` the solution and the optimal play. The play uses what
/// solving the position has found, and reports no progress.
pub fn solve_and_play<G: Methods>(
    position: &G,
    plan: Plan,
    listener: Listener<G>,
    budget: &Budget,
    with_play: impl FnOnce(&Solution<G>, Options<G>),
) -> Solution<G> {
    let (mut kept, quiet) = (None, budget.clone().without_progress());
    let solution = solve_keeping(position, plan, &mut kept, listener, budget);
    let first = solution.best_move().cloned();
    let rest = first.clone().map(|first| play_on(first, plan, kept, &quiet));
    with_play(&solution, Box::new(first.map(Ok).into_iter().chain(rest.into_iter().flatten())));
    solution
}

fn play_on<'a, G: Methods + 'a>(
    start: G,
    plan: Plan<'a>,
    mut kept: Option<Kept<G>>,
    budget: &'a Budget,
) -> impl Iterator<Item = Result<G, Stop>> {
    let mut meter = Meter::new(budget);
    follow(start, move |position| {
        meter.tick(WORK_PER_MOVE + WORK_PER_BYTE * position.heap_bytes())?;
        step(position, plan, &mut kept, budget)
    })
}

/// The options with this value, lazily.
pub fn options_with<'a, G: Methods>(
    position: &'a G,
    measure: Measure,
    wanted: Value,
    budget: &'a Budget,
) -> Options<'a, G> {
    if let Value::Number(number) = &wanted
        && let Some(options) = position.fast_moves_to(measure, number, budget).transpose()
    {
        return options.unwrap_or_else(|stop| Box::new([Err(stop)].into_iter()));
    }
    let closed = position.is_closed_form(measure, budget);
    match (!closed).then(|| value_table(position, measure, budget)) {
        Some(Ok(table)) => options_where(position, budget, move |option| {
            Ok(measure.value(table.code(option, budget)?) == wanted)
        }),
        Some(Err(Stop::Cycle))
            if wanted == Value::Outcome(Outcome::P)
                && let Ok(wins) = listed_wins(position, measure.convention, budget) =>
        {
            wins
        }
        // Without a table, each option is asked on its own. A formula may answer it.
        _ => options_where(position, budget, move |option| {
            Ok(value(option, measure, budget)? == wanted)
        }),
    }
}

fn wins<'a, G: Methods>(
    position: &'a G,
    plan: Plan,
    budget: &'a Budget,
) -> Result<Options<'a, G>, Stop> {
    let (convention, lost) = (plan.convention, Value::Outcome(Outcome::P));
    let measure = Function::Outcome.under(convention);
    if plan.method == Method::Definition {
        return listed_wins(position, convention, budget);
    }
    if fast_value(position, measure, budget)?
        .is_some_and(|outcome| outcome != Value::Outcome(Outcome::N))
    {
        return Ok(Box::new(std::iter::empty()));
    }
    let by_formula = position.fast_winning_moves(convention, budget)?;
    Ok(by_formula.unwrap_or_else(|| options_with(position, measure, lost, budget)))
}

/// As [`Solve::all_winning_moves`](crate::Solve::all_winning_moves).
pub fn winning_moves<'a, G: Methods>(
    position: &'a G,
    plan: Plan,
    budget: &'a Budget,
) -> impl Iterator<Item = Result<G, Stop>> + use<'a, G> {
    distinct(wins(position, plan, budget), budget)
}

/// As [`winning_moves`], but the iterator owns the position.
///
/// The inner iterator borrows the position, so the two cannot be stored together. Instead it is
/// started again for each batch of moves. The batches double, so that at most doubles the work.
pub fn into_winning_moves<G: Methods>(
    position: G,
    convention: Convention,
    budget: &Budget,
) -> impl Iterator<Item = Result<G, Stop>> {
    let mut next = Some(0);
    let batches = std::iter::from_fn(move || {
        let (done, wins) = (next?, winning_moves(&position, convention.into(), budget));
        let batch = Vec::from_iter(wins.skip(done).take(done + 1));
        next = (batch.len() > done && batch.iter().all(Result::is_ok)).then_some(2 * done + 1);
        Some(batch)
    });
    batches.flatten()
}

/// Whether the remoteness in normal play is at most `bound`.
pub fn at_most<G: Methods>(position: &G, bound: &BigUint, budget: &Budget) -> Result<bool, Stop> {
    let plan = Plan { bound: Some(bound), ..Convention::Normal.into() };
    solve(position, plan, budget).into_at_most(bound)
}
