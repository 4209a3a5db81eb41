//! Thousands of seeded rules, held to the interpreter.

use std::collections::BTreeMap;

use fastrand::Rng;
use itertools::Itertools;
use rayon::prelude::*;
use remoteness::{Budget, Function, Game as _, Outcome, Position, Solve, Stop, Value};

use super::interpreter::{Game, Solved, Trouble};
use super::random::Maker;
use super::{rules, spec};
use crate::oracle::{CONVENTIONS, small};

/// Asks one position for its moves, its answer and its winning moves. Gives the method.
fn check_position(game: &Game, solved: &Solved, piles: &Vec<u32>, rng: &mut Rng) -> &'static str {
    let (rules, budget, convention) =
        (rules(&game.to_string()), &Budget::default(), CONVENTIONS[rng.usize(..2)]);
    let (position, options) = (rules.position(piles).unwrap(), &solved.options[piles]);
    let piles_of = |position: Position| small(position.piles().unwrap());
    assert_eq!(
        &position.moves().map(piles_of).sorted().dedup().collect_vec(),
        options,
        "{position:#}"
    );
    for other in solved.options.keys().step_by(solved.options.len() / 8 + 1).chain(options.last()) {
        assert_eq!(
            position.is_move(&rules.position(other).unwrap()),
            options.contains(other),
            "{position:#} to {other:?}"
        );
    }
    let is_lost = |option: &&Vec<u32>| {
        solved.value(option, Function::Outcome, convention) == Value::Outcome(Outcome::P)
    };
    let wins = position
        .all_winning_moves(convention, budget)
        .map(|option| piles_of(option.unwrap()))
        .sorted()
        .collect_vec();
    assert!(
        wins.iter().eq(options.iter().filter(is_lost)),
        "{position:#} in {convention:?}: {wins:?}"
    );

    let remoteness =
        |piles: &Vec<u32>| solved.value(piles, Function::Remoteness, convention).into_number();
    let solution = position.solve_in(convention, budget);
    assert_eq!(
        (solution.remoteness().exact(), solution.stop()),
        (remoteness(piles).as_ref(), None),
        "{position:#} in {convention:?}"
    );
    assert_eq!(solution.best_move().is_none(), options.is_empty(), "{position:#}");
    if let Some(option) = solution.best_move().cloned().map(piles_of) {
        assert!(
            options.contains(&option)
                && remoteness(&option).map(|length| length + 1u8) == remoteness(piles),
            "{position:#}"
        );
    }
    solution.method()
}

/// Checks one seeded rule on a box, and says how it was solved.
fn check(seed: u64, corners: &[&[u32]], is_long: bool) -> &'static str {
    let mut rng = Rng::with_seed(seed);
    let corner = corners[rng.usize(..corners.len())];
    let game =
        Maker { rng: rng.fork(), piles: ['x', 'y', 'z', 'w'][..corner.len()].to_vec(), is_long }
            .game();
    let (text, budget) = (game.to_string(), &Budget::default());
    let solved = match game.solve(corner) {
        Ok(solved) => solved,
        Err(Trouble::TooLarge) => return "too large",
        // A loop may skip amounts that are sure to give no move, and so their errors.
        Err(Trouble::Undefined)
            if game.moves.iter().any(|of| !of.amounts.is_empty() || !of.loops.is_empty()) =>
        {
            return "in doubt";
        }
        Err(Trouble::Undefined) => {
            let error = spec(&text, corner).compute(budget).err();
            assert!(matches!(error, Some(Stop::Undefined(_))), "{text} on {corner:?}: {error:?}");
            return "undefined";
        }
    };
    let cells = corner.iter().map(|&top| 0..=top).multi_cartesian_product().collect_vec();
    for &function in Function::ALL {
        let convention = CONVENTIONS[rng.usize(..2)];
        let table =
            spec(&text, corner).with_function(function).with_convention(convention).compute(budget);
        let table = table.unwrap_or_else(|stop| panic!("{text} on {corner:?}: {stop}"));
        for (piles, value) in cells.iter().zip(table.values()) {
            assert_eq!(
                *value,
                solved.value(piles, function, convention),
                "{function:?} in {convention:?} of '{text}' {piles:?} in {corner:?}"
            );
        }
    }
    check_position(&game, &solved, &cells[rng.usize(..cells.len())], &mut rng);
    check_position(&game, &solved, &corner.to_vec(), &mut rng)
}

fn methods(seeds: u64, corners: &[&[u32]], is_long: bool) -> BTreeMap<&'static str, usize> {
    let factor = std::env::var("REMOTENESS_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    let methods: Vec<_> =
        (0..seeds * factor).into_par_iter().map(|seed| check(seed, corners, is_long)).collect();
    methods.into_iter().counts().into_iter().collect()
}

#[test]
fn seeded_rules_follow_the_definition() {
    let counts = methods(
        3000,
        &[
            &[30],
            &[70],
            &[9, 9],
            &[4, 13],
            &[12, 3],
            &[0, 9],
            &[2, 60],
            &[3, 4, 3],
            &[5, 1, 3],
            &[2, 1, 2, 2],
        ],
        false,
    );
    let least = [
        ("sweep", 1000),
        ("listed-sweep", 500),
        ("definition", 20),
        ("pruning", 20),
        ("undefined", 2),
    ];
    assert!(least.iter().all(|(method, least)| counts.get(method) >= Some(least)), "{counts:?}");
}

/// Rows of several segments, and values that need more than a byte or a word.
#[test]
fn seeded_rules_follow_it_on_long_rows() {
    let counts = methods(120, &[&[1100], &[300], &[2, 280], &[1, 1060], &[36, 36]], true);
    assert!(counts["sweep"] >= 40 && counts["listed-sweep"] >= 10, "{counts:?}");
}
