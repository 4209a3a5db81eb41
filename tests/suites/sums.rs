//! Sums: misère play with tame and wild parts, and the forms in which one game can be written.

use fastrand::Rng;
use itertools::Itertools;
use remoteness::{
    Budget, Convention, Disjunctive, Function, Outcome, Position, Solve, Solver, Value,
};

use crate::large::random;

fn game(name_and_rules: &str, piles: impl IntoIterator<Item = impl ToString>) -> Position {
    let piles = piles.into_iter().map(|pile| format!("\"{}\"", pile.to_string())).join(",");
    format!(r#"{{"game":{name_and_rules},"piles":[{piles}]}}"#).parse().unwrap()
}

fn sum(parts: impl IntoIterator<Item = Position>) -> Position {
    Disjunctive::new(parts).unwrap().into()
}

/// Each game with its number of piles and the greatest pile. The first this many are proved tame.
const PROVED: usize = 9;
const GAMES: [(&str, usize, u32); 18] = [
    (r#""nim""#, 2, 3),
    (r#""euclid""#, 2, 12),
    (r#""euclid","to_zero":true"#, 2, 9),
    (r#""lasker""#, 2, 4),
    (r#""subtraction","take":[1,3,4]"#, 2, 9),
    (r#""subtraction","take":[[2,5]]"#, 3, 9),
    (r#""octal","code":"0.303""#, 2, 9),
    (r#""wythoff""#, 2, 4),
    (r#""wythoff","a":2"#, 2, 4),
    (r#""wythoff","b":2"#, 2, 5),
    (r#""moore","k":2"#, 4, 2),
    (r#""kayles""#, 2, 6),
    (r#""dawsons-kayles""#, 1, 13),
    (r#""octal","code":"0.123""#, 2, 12),
    (r#""grundy""#, 2, 9),
    (r#""slow","k":2"#, 3, 5),
    (r#""hypergraph","sizes":[2]"#, 5, 2),
    (r#""hypergraph","sizes":[2]"#, 3, 3),
];

#[test]
fn misere_sums_match_the_product_game() {
    let (rng, budget) = (&mut Rng::with_seed(1), &Budget::default());
    let (mut solver, mut by_rule) = (Solver::new(), 0);
    for round in 0..2500 {
        let mut part = || {
            let (rules, count, most) = GAMES[rng.usize(..GAMES.len())];
            let (least, most) = (u32::from(rules.contains("euclid")), rng.u32(1..=most));
            game(rules, (0..count).map(|_| rng.u32(least..=most)))
        };
        let position = if round % 3 == 0 {
            part()
        } else {
            sum((0..2 + usize::from(round % 10 == 1)).map(|_| part()))
        };
        let mut truth =
            |position: &Position| solver.values(position, budget).unwrap().misere_grundy();
        let value = truth(&position);
        assert_eq!(
            position.value(Function::Grundy, Convention::Misere, budget),
            Ok(Value::Number(value.into())),
            "{position}"
        );
        let decision = position.solve_outcome(Convention::Misere, budget);
        assert_eq!(decision.outcome() == Some(Outcome::P), value == 0, "{position}");
        if value > 0 && !remoteness::Game::is_terminal(&position) {
            let next = decision.best_move().unwrap_or_else(|| panic!("{position}"));
            assert!(position.is_move(next) && truth(next) == 0, "{position}");
        }
        by_rule += usize::from(decision.method() == "nim-sum");
    }
    assert!((800..1600).contains(&by_rule), "{by_rule}");
}

#[test]
fn misere_sums_of_tame_games_are_won_at_any_size() {
    let (rng, budget) = (&mut Rng::with_seed(2), &Budget::default().with_step_limit(10_000_000));
    let mut wins = 0;
    for bits in [1, 2, 53, 64, 128].repeat(40) {
        let part = |_| {
            let (rules, count, _) = GAMES[rng.usize(..PROVED)];
            let pile = |index| {
                random(rng, if rules.contains("wythoff") && index == 0 { 2 } else { bits }) + 1u8
            };
            game(rules, (0..count).map(pile))
        };
        let small = game(r#""kayles""#, [4]);
        let position = sum((0..1 + bits % 3).map(part).chain((bits == 64).then_some(small)));
        let decision = position.solve_outcome(Convention::Misere, budget);
        assert_eq!(decision.stop(), None, "{position}");
        if let Some(next) = decision.best_move().filter(|_| decision.outcome() == Some(Outcome::N))
        {
            assert!(position.is_move(next), "{position}");
            assert_eq!(
                next.solve_outcome(Convention::Misere, budget).outcome(),
                Some(Outcome::P),
                "{position}"
            );
            wins += 1;
        }
    }
    assert!(wins > 120, "{wins}");
}

/// Checks that all the forms of one game get the same answers within so many steps.
fn assert_alike(forms: &[Position], steps: u64) {
    let budget = &Budget::default().with_step_limit(steps);
    for convention in [Convention::Normal, Convention::Misere] {
        let answers = |form: &Position| {
            let solution = form.solve_in(convention, budget);
            let remoteness = solution
                .remoteness()
                .exact()
                .unwrap_or_else(|| panic!("{form}: {:?}", solution.stop()));
            if let Some(next) = solution.best_move() {
                assert!(form.is_move(next), "{form}");
                assert_eq!(
                    next.solve_in(convention, budget).remoteness().exact(),
                    Some(&(remoteness - 1u8)),
                    "{form}"
                );
            }
            let value = |function| form.value(function, convention, budget).unwrap();
            (remoteness.clone(), value(Function::Grundy), value(Function::Height))
        };
        assert!(forms.iter().map(answers).all_equal(), "{}", forms[0]);
    }
}

fn forms_of_heaps(rules: &str, heaps: &[u64]) -> Vec<Position> {
    let whole = game(rules, heaps);
    let (first, others) = (game(rules, &heaps[..1]), game(rules, &heaps[1..]));
    vec![
        sum(heaps.iter().map(|heap| game(rules, [heap]))),
        sum([first, others]),
        sum([whole.clone()]),
        whole,
    ]
}

#[test]
fn one_game_gets_one_answer_however_it_is_written() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..6 {
        for (rules, most) in [
            (r#""subtraction","take":[1,2,3]"#, 30),
            (r#""subtraction","take":[4,[7,9]]"#, 40),
            (r#""kayles""#, 9),
            (r#""octal","code":"0.123""#, 25),
        ] {
            assert_alike(&forms_of_heaps(rules, &[(); 3].map(|()| rng.u64(..=most))), 1_000_000);
        }
        let heaps = [(); 3].map(|()| rng.u64(..1 << 60));
        assert_alike(&forms_of_heaps(r#""subtraction","take":[7]"#, &heaps), 1000);
        let as_nim =
            [r#""nim""#, r#""octal","code":"0.[3]""#, r#""subtraction","take":[[1,"2^60"]]"#];
        let mut forms = as_nim.iter().flat_map(|rules| forms_of_heaps(rules, &heaps)).collect_vec();
        forms.push(game(r#""hypergraph","edges":[[0],[1],[2]]"#, heaps));
        assert_alike(&forms, 1000);
        let moore =
            [r#""moore","k":2"#, r#""hypergraph","sizes":[1,2]"#].map(|rules| game(rules, heaps));
        assert_alike(
            &[
                sum([moore[0].clone(), game(r#""kayles""#, [0])]),
                moore[0].clone(),
                moore[1].clone(),
            ],
            1000,
        );
    }
    let three = game(r#""subtraction","take":[1,2,3]"#, [200, 300, 401]);
    assert_eq!(three.remoteness(&Budget::default()), Ok(451u32.into()));
}
