//! The questions that a position, a `Solver` and a `Search` share.

use std::cell::Cell;
use std::hash::{Hash, Hasher};

use itertools::Itertools;
use remoteness::graph::{self, Graph};
use remoteness::table::{Format, Spec, Table};
use remoteness::{
    BigUint, Budget, Convention, Function, Game, GameSolver, Outcome, Position, Search, Size,
    Solve, Solver, Stop, Value,
};

const CONVENTIONS: [Convention; 2] = [Convention::Normal, Convention::Misere];

/// A token on a graph, which counts how often its moves are listed.
#[derive(Clone, Copy, Debug)]
struct Token<'a> {
    at: usize,
    moves: &'a [Vec<usize>],
    listed: &'a Cell<usize>,
}

impl PartialEq for Token<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.at == other.at
    }
}

impl Eq for Token<'_> {}

impl Hash for Token<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.at.hash(state);
    }
}

impl Game for Token<'_> {
    fn moves(&self) -> impl Iterator<Item = Self> {
        self.listed.set(self.listed.get() + 1);
        self.moves[self.at].iter().map(|&at| Self { at, ..*self })
    }
}

fn built_in(moves: &[Vec<usize>]) -> impl Fn(usize) -> graph::Position + use<> {
    let lists =
        moves.iter().enumerate().map(|(at, to)| (at.to_string(), to.iter().map(usize::to_string)));
    let graph = Graph::new(lists).unwrap();
    move |at| graph::Position::new(&graph, &at.to_string()).unwrap()
}

/// Asks one of the questions, and compares the answer with that of Smith's labelling.
fn ask<'a>(solver: &mut impl GameSolver<Token<'a>>, token: Token<'a>, rng: &mut fastrand::Rng) {
    let (at, budget, play) =
        (built_in(token.moves), &Budget::default(), CONVENTIONS[rng.usize(..2)]);
    let length = |token: &Token| at(token.at).solve_in(play, budget).remoteness().exact().cloned();
    let outcome = |token: &Token| at(token.at).solve_in(play, budget).outcome().unwrap();
    let wins = token.moves().filter(|option| outcome(option) == Outcome::P).unique().collect_vec();
    match rng.u8(..8) {
        0 => assert_eq!(solver.outcome(&token, play, budget), Ok(outcome(&token))),
        1 => assert_eq!(
            solver.remoteness(&token, play, budget).map(BigUint::from),
            length(&token).ok_or(Stop::Cycle)
        ),
        2 => {
            let bound = rng.u64(..6);
            let is_within = length(&token).is_some_and(|length| length <= bound.into());
            assert_eq!(solver.at_most(&token, bound, play, budget), Ok(is_within));
        }
        3 => assert_eq!(solver.winning_moves(&token, play, budget), Ok(wins)),
        4 => {
            let found = solver.winning_move(&token, play, budget).unwrap();
            assert!(found.map_or(wins.is_empty(), |option| wins.contains(&option)));
        }
        5 => {
            let line = solver
                .optimal_play(&token, play, budget)
                .take(30)
                .map(Result::unwrap)
                .collect_vec();
            assert_eq!(BigUint::from(line.len()), length(&token).unwrap_or(30u8.into()));
            for (from, to) in [token].iter().chain(&line).tuple_windows() {
                assert!(
                    from.moves().contains(to)
                        && length(from) == length(to).map(|length| length + 1u8)
                );
            }
        }
        _ => {
            let function = Function::ALL[rng.usize(..Function::ALL.len())];
            let (found, right) = (
                solver.value(&token, function, play, budget),
                at(token.at).value(function, play, budget),
            );
            // A search may prove a Sprague-Grundy value without meeting the cycle.
            assert!(
                found == right
                    || (function == Function::Grundy
                        && right == Err(Stop::Cycle)
                        && solver.prunes())
            );
        }
    }
}

#[test]
fn both_solvers_agree_with_the_labelling_in_any_order_of_questions() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..600 {
        let (count, back) = (rng.usize(1..16), rng.usize(..4));
        let mut options = |at: usize| {
            let end = count.min(at + back);
            (0..if end == 0 { 0 } else { rng.usize(..4) })
                .map(|_| rng.usize(end.saturating_sub(6)..end))
                .collect()
        };
        let (moves, listed) = ((0..count).map(&mut options).collect_vec(), Cell::new(0));
        let (mut solver, mut search) = (Solver::new(), Search::on_one_thread());
        for _ in 0..30 {
            let token = Token { at: rng.usize(..count), moves: &moves, listed: &listed };
            // A question that is cut short must leave nothing wrong behind.
            let brief = Budget::default().with_step_limit(rng.u64(..8));
            let _ = solver.outcome(&token, CONVENTIONS[rng.usize(..2)], &brief);
            ask(&mut solver, token, &mut rng);
            ask(&mut search, token, &mut rng);
        }
    }
}

#[test]
fn the_moves_of_a_game_with_cycles_are_listed_once() {
    const COUNT: usize = 6000;
    let shapes: [fn(usize) -> Vec<usize>; 3] = [
        |at| vec![(at + 1) % COUNT, at / 2],
        |at| if at == 0 { vec![] } else { vec![at - 1, at ^ 1, at / 3] },
        |at| if at % 7 == 0 { vec![] } else { vec![(at * at + 1) % COUNT, at - 1] },
    ];
    for (shape, play, step) in itertools::iproduct!(shapes, CONVENTIONS, [1, COUNT - 1, 7]) {
        let (moves, listed, mut solver) =
            ((0..COUNT).map(shape).collect_vec(), Cell::new(0), Solver::new());
        let (right, budget) = (built_in(&moves), &Budget::default());
        for at in (0..COUNT).map(|index| index * step % COUNT) {
            let outcome =
                solver.outcome(&Token { at, moves: &moves, listed: &listed }, play, budget);
            assert_eq!(outcome.ok(), right(at).solve_in(play, budget).outcome());
        }
        assert_eq!(listed.get(), COUNT);
    }
}

/// Kayles, as the lengths of its rows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Rows(Vec<u32>);

impl Game for Rows {
    fn moves(&self) -> impl Iterator<Item = Self> {
        let hits =
            itertools::iproduct!(0..self.0.len(), [1, 2]).filter(|&(row, hit)| hit <= self.0[row]);
        hits.flat_map(move |(row, hit)| {
            let rest = self.0[row] - hit;
            (0..=rest / 2).map(move |left| {
                Self([&self.0[..row], &[left, rest - left], &self.0[row + 1..]].concat())
            })
        })
    }

    fn split(self, parts: &mut Vec<Self>) {
        parts.extend(self.0.into_iter().filter(|&row| row > 0).map(|row| Self(vec![row])));
    }

    fn size(&self) -> Size {
        Size::at_least(1 << (self.0.iter().sum::<u32>() / 4).min(100), 0)
    }
}

#[test]
fn a_solver_lists_only_the_parts_of_a_game_that_splits() {
    let budget = &Budget::default().with_step_limit(1_000_000);
    let kayles =
        |rows: &Rows| Position::from_line(&format!("kayles {}", rows.0.iter().join(" "))).unwrap();
    for rows in [vec![400], vec![9], vec![0], vec![3, 70, 399]].map(Rows) {
        let (mut solver, grundy) = (Solver::new(), kayles(&rows).grundy(budget).unwrap());
        assert_eq!(
            solver.outcome(&rows, Convention::Normal, budget),
            kayles(&rows).outcome(budget)
        );
        assert_eq!(solver.grundy(&rows, budget).map(BigUint::from), Ok(grundy.clone()));
        let wins = solver.winning_moves(&rows, Convention::Normal, budget).unwrap();
        assert_eq!(
            wins,
            rows.moves()
                .filter(|option| kayles(option).grundy(budget) == Ok(BigUint::ZERO))
                .collect_vec()
        );
        assert_eq!(solver.move_to_grundy(&rows, &BigUint::ZERO, budget), Ok(wins.first().cloned()));
    }
    // Misère play does not add up, so it is solved without the parts.
    let (rows, mut solver) = (Rows(vec![5, 4]), Solver::new());
    for function in [Function::Grundy, Function::Outcome, Function::Remoteness] {
        for play in CONVENTIONS {
            let right: Result<Value, _> = kayles(&rows).value(function, play, budget);
            assert_eq!(solver.value(&rows, function, play, budget), right);
        }
    }
}

#[test]
fn a_position_answers_under_the_same_names() {
    let (budget, line) = (&Budget::default(), |line| Position::from_line(line).unwrap());
    let position = line("wythoff 5 8");
    assert_eq!(
        [4u8, 5].map(|bound| position.at_most(&bound.into(), budget)),
        [Ok(false), Ok(true)]
    );
    let wins = position.winning_moves(budget).unwrap();
    assert_eq!(wins, [line("wythoff 5 3"), line("wythoff 4 7")]);
    assert!(wins.contains(&position.winning_move(budget).unwrap().unwrap()));
    assert_eq!(wins[0].winning_move(budget), Ok(None));
}

#[test]
fn a_table_of_a_user_s_game_is_written_as_that_of_a_built_in_one() {
    let (budget, ranges) = (&Budget::default(), [2..=9u32, 0..=5]);
    let rules = Position::from_line("kayles 1").unwrap().rules().unwrap();
    let rows = |numbers: &[u32]| Rows(numbers.to_vec());
    for (&function, play) in Function::ALL.iter().cartesian_product(CONVENTIONS) {
        let chosen =
            |spec: Result<Spec, _>| spec.unwrap().with_function(function).with_convention(play);
        let (ours, theirs) = (
            chosen(Spec::new(rules.clone(), ranges.clone())),
            chosen(Spec::named(rules.to_string(), ranges.clone())),
        );
        let table = theirs.compute_with(&mut Solver::new(), rows, budget).unwrap();
        assert_eq!(theirs.compute_with(&mut Search::new(), rows, budget).unwrap(), table);
        for format in [Format::Text, Format::Csv, Format::Png, Format::Bfile, Format::Latex] {
            let (mut built_in, mut own) = (Vec::new(), Vec::new());
            ours.write(format, &mut built_in, budget).unwrap();
            table.write(format, &mut own, budget).unwrap();
            assert!(built_in == own, "{function:?} {play:?} {format:?}");
        }
        let mut json = Vec::new();
        table.write(Format::Json, &mut json, budget).unwrap();
        assert_eq!(Table::read(&json[..]).unwrap(), table);
    }
    let too_wide = Spec::named("Kayles", [1u64 << 32..=1 << 32]).unwrap().compute_with(
        &mut Solver::new(),
        rows,
        budget,
    );
    assert!(too_wide.unwrap_err().to_string().contains("does not fit in a u32"));
}
