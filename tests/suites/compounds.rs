//! Compounds, against the definition on the product game.

use std::time::Duration;

use fastrand::Rng;
use itertools::Itertools;
use remoteness::hypergraph::Hypergraph;
use remoteness::{
    BigUint, Budget, Conjunctive, Continued, Convention, Diminished, Disjunctive, Game, Outcome,
    Position, Query, Remoteness, Rules, Selective, Shortened, Solve, Stop, graph, heap, wythoff,
};

use crate::graphs::{graph_of, random_moves};
use crate::large::{check_play, random};
use crate::oracle::{CONVENTIONS, big};
use crate::questions::{Whole, everything, truths};

/// Where a move is made, and whether the game ends with its first part.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    One(bool),
    All(bool),
    Any(bool),
}

const KINDS: [Kind; 6] = [
    Kind::One(false),
    Kind::One(true),
    Kind::All(false),
    Kind::All(true),
    Kind::Any(false),
    Kind::Any(true),
];

fn of_kind(kind: Kind, parts: Vec<Position>) -> Position {
    match kind {
        Kind::One(false) => Disjunctive::new(parts).unwrap().into(),
        Kind::One(true) => Diminished::new(parts).unwrap().into(),
        Kind::All(false) => Continued::new(parts).unwrap().into(),
        Kind::All(true) => Conjunctive::new(parts).unwrap().into(),
        Kind::Any(false) => Selective::new(parts).unwrap().into(),
        Kind::Any(true) => Shortened::new(parts).unwrap().into(),
    }
}

fn compound(all: bool, parts: Vec<Position>) -> Position {
    of_kind(if all { Kind::All(true) } else { Kind::One(false) }, parts)
}

/// A small position of any game, with compounds nested up to `depth` deep.
pub(crate) fn any_position(rng: &mut Rng, depth: u32) -> Position {
    if depth > 0 {
        let count = rng.usize(1..=2);
        return of_kind(
            KINDS[rng.usize(..6)],
            (0..count).map(|index| any_position(rng, (depth - 1) * index as u32)).collect(),
        );
    }
    let (rules, count, piles) = match rng.u8(..11) {
        0 => (Rules::Euclid, 2, 1..12),
        1 => (Rules::Wythoff(wythoff::Rules::new(rng.u64(1..3), rng.u64(1..3)).unwrap()), 2, 0..4),
        2 => (Rules::Moore(rng.usize(1..3)), 3, 0..3),
        3 => (Rules::Slow(2), rng.usize(3..5), 0..3),
        4 => {
            (Rules::Hypergraph(Hypergraph::with_edges(3, [vec![0], vec![2, 1]]).unwrap()), 3, 0..3)
        }
        5 => (Rules::Hypergraph(Hypergraph::with_sizes(2, [1]).unwrap()), 2, 0..4),
        6 => (Rules::EuclidToZero, 2, 0..9),
        7 => (Rules::Heap(heap::Rules::subtraction([1, rng.u64(2..5)]).unwrap()), 1, 0..8),
        8 => (Rules::Heap(heap::Rules::octal("0.77").unwrap()), 1, 0..4),
        _ => return graph::Position::new(&graph_of(&random_moves(rng, 4)), "0").unwrap().into(),
    };
    rules.position((0..count).map(|_| rng.u32(piles.clone())).collect_vec()).unwrap()
}

/// The options of the product game, from the parts' own moves.
fn options(position: &Position) -> Vec<Position> {
    let parts = position.parts();
    let is_own = |kind: &Kind| !parts.is_empty() && of_kind(*kind, parts.to_vec()) == *position;
    let Some(kind) = KINDS.into_iter().find(is_own) else { return position.moves().collect() };
    let (Kind::One(is_short) | Kind::All(is_short) | Kind::Any(is_short)) = kind;
    let moves = parts.iter().map(options).collect_vec();
    let live = moves.iter().filter(|options| !options.is_empty()).count();
    let choices = moves
        .iter()
        .map(|options| options.iter().map(Some).chain([None]))
        .multi_cartesian_product();
    let is_move = |choice: &Vec<Option<&Position>>| match (choice.iter().flatten().count(), kind) {
        (0, _) => false,
        _ if is_short && live < parts.len() => false,
        (moved, Kind::One(_)) => moved == 1,
        (moved, Kind::All(_)) => moved == live,
        _ => true,
    };
    let after = |choice: Vec<Option<&Position>>| {
        choice.into_iter().zip(parts).map(|(new, old)| new.unwrap_or(old).clone()).collect()
    };
    choices.filter(is_move).map(|choice| of_kind(kind, after(choice))).collect()
}

/// Compounds of one to three parts, nested, and some with equal parts.
fn products(seed: u64, rounds: u32) -> impl Iterator<Item = Whole> {
    let mut rng = Rng::with_seed(seed);
    (0..rounds).filter_map(move |round| {
        let mut parts = (0..[2, 1, 2, 3, 2][round as usize % 5])
            .map(|index| any_position(&mut rng, round % (3 + index) / 2))
            .collect_vec();
        if round % 7 == 0 {
            let near = parts.last()?.moves().next()?;
            parts[0] = near;
        }
        Whole::of(&of_kind(KINDS[round as usize % 6], parts), 200, options)
    })
}

#[test]
fn all_twelve_compounds_match_the_product_game() {
    let (mut cyclic, mut acyclic) = (0, 0);
    for whole in products(1, 2400) {
        whole.check();
        let is_same =
            |one: &Position, other: &Position| one.clone().canonical() == other.clone().canonical();
        for other in whole.positions.iter().take(30) {
            let options = || whole.moves[0].iter().map(|&next| &whole.positions[next]);
            let is_move = whole.positions[0].is_move(other);
            assert!(
                is_move == options().contains(other)
                    || (is_move && options().any(|option| is_same(option, other))),
                "{:?} {other}",
                whole.positions[0]
            );
        }
        *if truths(&whole.moves)[0].is_some() { &mut acyclic } else { &mut cyclic } += 1;
    }
    assert!(cyclic > 100 && acyclic > 1000, "{cyclic} {acyclic}");
}

#[test]
fn a_starved_budget_claims_only_what_is_true() {
    let (rng, mut open) = (&mut Rng::with_seed(5), 0);
    let reported: Position = r#"{"game":"conjunctive","parts":[{"game":"euclid","piles":[5,2]},{"game":"conjunctive","parts":[
        {"game":"moore","k":1,"piles":[2,2]},{"game":"moore","k":2,"piles":[8,5,2,1,1]}]}]}"#.parse().unwrap();
    for whole in products(6, 1500).chain(Whole::of(&reported, 9999, options)) {
        for (convention, budget) in CONVENTIONS.into_iter().cartesian_product([
            Budget::default().with_memory_limit(1),
            Budget::default().with_memory_limit(1 << rng.u8(4..14)),
            Budget::default().with_step_limit((1 << rng.u8(..14)) - 1),
            Budget::default().with_time_limit(Duration::ZERO),
        ]) {
            for query in
                [everything(), Query::new().with_outcome_only(), Query::new().with_at_most(2u8)]
            {
                open += usize::from(!whole.check_claims(&query, convention, &budget));
            }
        }
    }
    assert!(open > 1000, "{open}");
}

#[test]
fn rules_give_a_winning_move_at_any_size() {
    let (rng, budget) = (&mut Rng::with_seed(7), &Budget::default());
    for (kind, convention) in KINDS.into_iter().cartesian_product(CONVENTIONS).cycle().take(120) {
        if (kind, convention) == (Kind::One(false), Convention::Misere) {
            continue;
        }
        let parts = (0..3).map(|_| {
            Rules::Euclid.position([random(rng, 90) + 1u8, random(rng, 90) + 1u8]).unwrap()
        });
        let position = of_kind(kind, parts.collect());
        let solution = position.solve_outcome(convention, budget);
        let is_decided = solution.best_move().is_some() || solution.outcome() == Some(Outcome::P);
        assert!(is_decided && solution.stop().is_none(), "{position}");
        for next in
            solution.best_move().into_iter().filter(|_| solution.outcome() == Some(Outcome::N))
        {
            assert!(
                position.is_move(next)
                    && next.solve_outcome(convention, budget).outcome() == Some(Outcome::P),
                "{position}"
            );
        }
    }
}

fn huge_parts(rng: &mut Rng) -> Vec<Position> {
    let mut piles = |count: usize| (0..count).map(|_| random(rng, 200) + 1u8).collect_vec();
    let lopsided = [piles(1).remove(0), big(1_000_003)];
    [
        Rules::Euclid.position(lopsided),
        Rules::Moore(1).position(piles(3)),
        Rules::Moore(9).position(piles(2)),
    ]
    .map(Result::unwrap)
    .into()
}

#[test]
fn huge_conjunctive_compounds_take_the_minimum() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..20 {
        let mut piles = |count: usize| (0..count).map(|_| random(rng, 200) + 1u8).collect_vec();
        let inner = compound(
            true,
            vec![
                Rules::Slow(2).position(piles(3)).unwrap(),
                Rules::Moore(2).position(piles(5)).unwrap(),
            ],
        );
        check_play(
            &compound(true, vec![Rules::Euclid.position(piles(2)).unwrap(), inner]),
            Convention::Normal,
            4,
        );
    }
}

#[test]
fn huge_disjunctive_compounds_get_a_winning_move_and_no_remoteness() {
    let (rng, budget) = (&mut Rng::with_seed(3), &Budget::default());
    for _ in 0..50 {
        let nested = compound(false, huge_parts(rng));
        let position = compound(false, [huge_parts(rng), vec![nested]].concat());
        let solution = position.solve(budget);
        assert_eq!(
            (solution.outcome(), solution.remoteness()),
            (Some(Outcome::N), &Remoteness::Unknown)
        );
        assert!(matches!(solution.stop(), Some(Stop::TooLarge(_))));
        let next = solution.best_move().unwrap();
        assert!(position.is_move(next) && next.grundy(budget) == Ok(BigUint::ZERO));
        let misere = position.solve_misere(budget);
        assert_eq!(
            (misere.outcome(), misere.remoteness()),
            (Some(Outcome::N), &Remoteness::Unknown)
        );
    }
}

#[test]
fn an_unsolved_part_leaves_only_what_is_proved() {
    let (rng, budget) = (&mut Rng::with_seed(4), &Budget::default());
    let unknown = Rules::Slow(2).position([1001; 9]).unwrap();
    let with = |other: &Position, x: u32, y: u32| {
        compound(true, vec![other.clone(), Rules::Euclid.position([x, y]).unwrap()])
    };
    assert_eq!(with(&unknown, 3, 3).remoteness(budget), Ok(big(0)));
    assert!(with(&unknown, 9, 1).best_move(budget).unwrap().unwrap().is_terminal());
    let open = with(&unknown, 17, 12).solve(budget);
    assert_eq!(
        (open.outcome(), open.remoteness(), open.best_move()),
        (None, &Remoteness::Between(big(1), big(6)), None)
    );

    // A part whose lower bound is above the minimum need not be finished.
    let hard = Rules::Moore(30).position((0..3000).map(|_| random(rng, 64)).collect_vec()).unwrap();
    let hurried = Budget::default().with_time_limit(Duration::ZERO);
    assert!(hard.solve(&hurried).stop().is_some());
    assert_eq!(with(&hard, 17, 12).remoteness(&hurried), Ok(big(6)));
    let alone = compound(true, vec![hard.clone(), hard]).solve(&hurried);
    assert!(
        alone.outcome() == Some(Outcome::N)
            && alone.best_move().is_some()
            && alone.remoteness().exact().is_none()
    );
}
