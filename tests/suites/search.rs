//! The pruned search, against the definition on seeded graphs.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use fastrand::Rng;
use itertools::Itertools;
use remoteness::{
    Budget, Cancel, Convention, Game, Outcome, Remoteness, Search, Solution, Solver, Stop,
};

use crate::graphs::{expected, labels, random_moves};
use crate::oracle::{CONVENTIONS, big};
use crate::questions::{is_true, outcome_of, truths};

/// Tokens on a graph, of which a move advances one. With `hints`, it knows its parts and its symmetry.
#[derive(Clone, Debug)]
struct Tokens<'a> {
    moves: &'a [Vec<usize>],
    at: Vec<usize>,
    hints: bool,
}

impl PartialEq for Tokens<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.at == other.at
    }
}

impl Eq for Tokens<'_> {}

impl Hash for Tokens<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.at.hash(state);
    }
}

impl Game for Tokens<'_> {
    fn moves(&self) -> impl Iterator<Item = Self> {
        let moved = |token: usize, to| Self {
            at: [&self.at[..token], &[to], &self.at[token + 1..]].concat(),
            ..*self
        };
        (0..self.at.len()).flat_map(move |token| {
            self.moves[self.at[token]].iter().map(move |&to| moved(token, to))
        })
    }

    fn canonical(mut self) -> Self {
        self.at[..].sort_by_key(|&token| token * usize::from(self.hints));
        self
    }

    fn split(self, parts: &mut Vec<Self>) {
        // Pairs stay together, so that parts fall apart further in play.
        let size = if self.hints { 1 + (self.at.len() > 2) as usize } else { usize::MAX };
        parts.extend(self.at.chunks(size).map(|at| Self { at: at.to_vec(), ..self }));
    }

    fn weight(&self) -> u64 {
        self.at.iter().sum::<usize>() as u64 * u64::from(self.hints)
    }
}

fn acyclic_moves(rng: &mut Rng, vertices: usize) -> Vec<Vec<usize>> {
    let reach = rng.usize(2..12);
    (0..vertices)
        .map(|from| {
            (0..rng.usize(..5).min(from)).map(|_| from - rng.usize(1..=from.min(reach))).collect()
        })
        .collect()
}

/// Asks everything of a few positions, with one search. Returns how much it forgot.
fn check(
    rng: &mut Rng,
    moves: &[Vec<usize>],
    tokens: usize,
    threads: usize,
    budget: &Budget,
) -> u64 {
    let all = (0..tokens).map(|_| 0..moves.len()).multi_cartesian_product();
    let hints = rng.bool();
    let all = all.map(|at| Tokens { moves, at, hints }).collect_vec();
    let number = |tokens: &Tokens| tokens.at.iter().fold(0, |number, at| number * moves.len() + at);
    let product = all
        .iter()
        .map(|tokens| tokens.moves().map(|next| number(&next)).collect_vec())
        .collect_vec();
    let (truths, mut search) = (truths(&product), Search::on_threads(threads));
    for convention in CONVENTIONS {
        let labels = labels(&product, convention);
        for from in [all.len() - 1, rng.usize(..all.len())] {
            let (position, label, bound) = (&all[from], labels[from], rng.u32(..9));
            let judge = |solution: &Solution<Tokens>| {
                let to = solution.best_move().map(number);
                let is_legal = to.is_none_or(|to| product[from].contains(&to));
                assert!(
                    is_legal && is_true(solution, to, from, &labels, convention),
                    "{position:?} {convention:?} {solution:?} {label:?}"
                );
            };
            let decided = search.solve_outcome(position, convention, budget);
            assert_eq!(
                decided.outcome(),
                Some(outcome_of(label, convention)),
                "{position:?} {convention:?} {decided:?}"
            );
            assert!(
                decided.best_move().is_some()
                    || decided.outcome() != Some(Outcome::N)
                    || position.is_terminal()
            );
            let bounded = search.solve_at_most(position, bound.into(), convention, budget);
            assert_eq!(
                bounded.remoteness().is_at_most(&big(bound)),
                Some(label.is_some_and(|length| length <= bound)),
                "{position:?}"
            );
            let solved = search.solve(position, convention, budget);
            assert_eq!(
                (solved.remoteness(), solved.best_move().is_some()),
                (&expected(label), !position.is_terminal()),
                "{position:?}"
            );
            let starved = Search::on_threads(threads).solve(
                position,
                convention,
                &budget.clone().with_step_limit(rng.u64(..200)),
            );
            [decided, bounded, solved, starved].iter().for_each(judge);
            if let Some(truth) = truths[from] {
                assert_eq!(
                    search.grundy(position, budget),
                    Ok(truth.grundy.into()),
                    "{position:?}"
                );
                let value = rng.u32(..=truth.grundy);
                let next = search
                    .move_to_grundy(position, value.into(), budget)
                    .unwrap()
                    .map(|next| number(&next));
                assert!(next.is_none_or(|next| product[from].contains(&next)));
                assert_eq!(
                    next.map(|next| truths[next].unwrap().grundy),
                    (value < truth.grundy).then_some(value)
                );
            }
        }
    }
    search.forgotten()
}

#[test]
fn every_question_matches_the_definition() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..3000 {
        let tokens = 1 + round % 3;
        let vertices = rng.usize(1..[40, 12, 6][tokens - 1]);
        let moves =
            if round % 2 == 0 { random_moves(rng, vertices) } else { acyclic_moves(rng, vertices) };
        check(rng, &moves, tokens, 1 + round % 5 / 3 * 2, &Budget::default());
    }
}

#[test]
fn it_forgets_at_the_memory_limit_and_threads_agree_on_larger_games() {
    let (rng, mut forgotten) = (&mut Rng::with_seed(2), 0);
    for round in 0..12 {
        let (tokens, vertices) = [(1, 20_000), (2, 130)][round % 2];
        // Short plays bound the work that is done again, which long ones make exponential.
        let options = |from: usize| {
            (0..rng.usize(2..8).min(from)).map(|_| rng.usize(from / 6..=from / 2)).collect_vec()
        };
        let moves = (0..vertices).map(options).collect_vec();
        let budget = &Budget::default().with_memory_limit(80_000);
        forgotten += check(rng, &moves, tokens, 1 + round % 3, budget);
        // Questions of one kind fill one table, which then forgets in place.
        let (mut search, mut solver) = (Search::on_threads(1 + round % 3), Solver::new());
        for last in (0..moves.len()).rev().take(400) {
            let position = Tokens { moves: &moves, at: vec![last; tokens], hints: false };
            let truth = solver.values(&position, &Budget::default()).map(|values| values.grundy());
            assert_eq!(search.grundy(&position, budget), truth);
        }
        assert!(search.forgotten() > 0, "{round}");
    }
    assert!(forgotten > 1000, "{forgotten}");
}

#[test]
fn what_fits_on_one_thread_fits_on_many() {
    let moves =
        Vec::from_iter((0..30_000).map(|from: usize| Vec::from_iter(from.saturating_sub(2)..from)));
    let position = Tokens { moves: &moves, at: vec![29_999], hints: false };
    let solve = |threads, bytes, steps| {
        let budget = &Budget::default().with_memory_limit(bytes).with_step_limit(steps);
        Search::on_threads(threads).grundy(&position, budget)
    };
    let least = (20..30).map(|power| 1 << power).find(|&bytes| solve(1, bytes, 500_000).is_ok());
    assert_eq!(solve(16, least.unwrap(), 20_000_000), Ok(29_999 % 3));
}

/// Take one or two. A game that threads cannot share.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Local(Rc<u32>);

impl Game for Local {
    fn moves(&self) -> impl Iterator<Item = Self> {
        [1, 2]
            .into_iter()
            .filter_map(|taken| self.0.checked_sub(taken))
            .map(|left| Self(left.into()))
    }
}

#[test]
fn plays_may_have_any_length() {
    let (budget, start) = (&Budget::default(), Local(300_002.into()));
    let mut search = Search::on_one_thread();
    assert_eq!(search.grundy(&start, budget), Ok(2));
    assert_eq!(
        search.solve_outcome(&start, Convention::Misere, budget).best_move(),
        Some(&Local(300_001.into()))
    );
    assert_eq!(
        search.solve(&start, Convention::Normal, budget).remoteness(),
        Solver::new().solve(&start, Convention::Normal, budget).remoteness()
    );
}

/// Counts up for ever.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Endless(u64);

impl Game for Endless {
    fn moves(&self) -> impl Iterator<Item = Self> {
        [Self(self.0 + 1), Self(self.0 + 2)].into_iter()
    }
}

#[test]
fn a_game_with_no_end_gets_a_bound_and_is_never_called_a_draw() {
    let cancel = Cancel::new();
    let switch = cancel.clone();
    let budget = Budget::default().with_cancel(&cancel).with_progress(move |_| switch.cancel());
    let solution = Search::new().solve(&Endless(0), Convention::Normal, &budget);
    assert_eq!((solution.outcome(), solution.stop()), (None, Some(&Stop::Cancelled)));
    let solution = Search::new().solve(
        &Endless(0),
        Convention::Normal,
        &Budget::default().with_step_limit(100_000),
    );
    assert!(
        solution.outcome().is_none()
            && matches!(solution.remoteness(), Remoteness::AtLeast(low) if *low > big(9)),
        "{solution:?}"
    );
}
