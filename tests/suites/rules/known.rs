//! Rules with known values, and rules that are built-in games.

use itertools::Itertools;
use remoteness::table::Spec;
use remoteness::{Budget, Convention, Function, Outcome, Position, Solve, Value};

use super::{KINDS, position, rules, spec};
use crate::oracle::CONVENTIONS;

const MAHARAJA: &str = "x,y -> x-k,y | x,y-k | x-k,y-k | x-1,y-2 | x-2,y-1";

fn is_lost(spec: Spec) -> Vec<bool> {
    spec.with_function(Function::Outcome)
        .compute_as(|value| *value == Value::Outcome(Outcome::P), &Budget::default())
        .unwrap()
}

#[test]
fn the_known_rules_have_their_values() {
    let cases = include_str!("../../cases/rules.jsonl")
        .lines()
        .map(|line| serde_json::from_str(line).unwrap());
    for case in cases.collect::<Vec<serde_json::Value>>() {
        let ranges: Vec<[u32; 2]> = serde_json::from_value(case["ranges"].clone()).unwrap();
        let spec = Spec::new(
            rules(case["rule"].as_str().unwrap()),
            ranges.iter().map(|&[low, high]| low..=high),
        )
        .unwrap();
        for (field, spec) in [
            ("remoteness", spec.clone()),
            ("misere_remoteness", spec.clone().with_convention(Convention::Misere)),
            ("grundy", spec.with_function(Function::Grundy)),
        ] {
            let known: Vec<u32> = serde_json::from_value(case[field].clone()).unwrap();
            let known = known.into_iter().map(|number| Value::Number(number.into())).collect_vec();
            assert_eq!(
                spec.compute(&Budget::default()).unwrap().values(),
                known,
                "{field} of {}",
                case["name"]
            );
        }
    }
}

#[test]
fn published_values_come_out() {
    // OEIS A307281.
    let lost = is_lost(spec(MAHARAJA, &[19, 39]));
    let columns =
        lost.chunks(40).map(|row| row.iter().position(|&is_lost| is_lost).unwrap()).collect_vec();
    assert_eq!(columns, [0, 3, 6, 1, 5, 4, 2, 10, 13, 16, 7, 19, 18, 8, 23, 26, 9, 29, 12, 11]);
    assert_eq!(position(MAHARAJA, "999 999").grundy(&Budget::default()), Ok(1499u32.into()));

    // Komaki, Miyadera and Murakami, arXiv:2510.11767.
    let wythoff = "x,y -> x-k,y | x,y-k | x-k,y-k";
    let ending =
        spec(&format!("{wythoff}; ends if x+y <= 2"), &[199, 199]).with_function(Function::Grundy);
    let is_one =
        ending.compute_as(|value| *value == Value::Number(1u8.into()), &Budget::default()).unwrap();
    let lost = is_lost(spec(wythoff, &[199, 199]));
    assert!(
        (0..40_000)
            .filter(|cell| cell / 200 >= 8 || cell % 200 >= 8)
            .all(|cell| is_one[cell] == lost[cell])
    );

    let count = |spec| is_lost(spec).into_iter().filter(|&is_lost| is_lost).count();
    let with_pass = rules("x,y,z,p -> x-k,y,z,p | x,y-k,z,p | x,y,z-k,p | x,y,z,p-1 if x+y+z > 0");
    assert_eq!(count(spec("x,y -> x-2,y-6 | x-3,y-3 | x-6,y-1 | x-19,y-6", &[499, 499])), 86_982);
    assert_eq!(count(Spec::new(with_pass, [0..=29, 0..=29, 0..=29, 1..=1]).unwrap()), 780);
    assert_eq!(count(spec("n -> n-k^2", &[999_999])), 13_952);
}

#[test]
fn a_rule_agrees_with_the_built_in_game_on_a_large_box() {
    for (text, game, corner) in [
        ("x,y -> x-k,y | x,y-k | x-k,y-k", "wythoff 1 1", &[150, 1300][..]),
        (
            "x,y -> x-i,y-j for i in 0..x for j in 0..y if abs(i-j) < 2 or min(i,j) < 3",
            "wythoff -a 2 -b 3 1 1",
            &[90, 120],
        ),
        (
            "x,y,z -> x-i,y-j,z | x,y-i,z-j | x-k,y,z",
            "hypergraph --edge 0,1 --edge 1,2 --edge 0 1 1 1",
            &[20, 30, 25],
        ),
        ("x,y -> x-k*y,y | x,y-k*x", "euclid --to-zero 1 1", &[200, 300]),
        ("n -> n-k if prime(k)", "subtraction --take primes 1", &[3000]),
        ("n -> n-k", "nim 1", &[70_000]),
    ] {
        let built_in = Position::from_line(game).unwrap().rules().unwrap();
        let functions = [Function::Remoteness, Function::Outcome, Function::Grundy];
        for (function, convention) in functions.into_iter().cartesian_product(CONVENTIONS) {
            let [ours, theirs] = [rules(text), built_in.clone()].map(|rules| {
                let spec = Spec::new(rules, corner.iter().map(|&top| 1..=top)).unwrap();
                spec.with_function(function)
                    .with_convention(convention)
                    .compute(&Budget::default())
                    .unwrap()
            });
            assert!(ours.values() == theirs.values(), "{function:?} of {text} in {convention:?}");
        }
    }
}

#[test]
fn the_method_says_whether_a_move_was_listed() {
    for (text, method) in [
        (MAHARAJA, "sweep"),
        ("x,y -> x-3k-1,y-k | x-2i-j,y-j | x-2k+1,y if y > 3 | x,y-k if prime(x+y-k)", "sweep"),
        ("x,y -> x-k,y for k in 1..x/3 | x,y-k if 2k <= x+y and k > y/4", "sweep"),
        ("x,y -> x-k^2,y | x,y-2^(k-1) | x-k,y-k if prime(k) | x-k,y-k-d for d in 0..2", "sweep"),
        ("x,y -> x-k,y | x,y-k if gcd(y,k) == 1", "listed-sweep"),
        ("x,y -> x-k,2k for k in 1..y", "listed-sweep"),
        ("x,y -> k-1,x-k | k-1,y-k", "definition"),
        ("x,y -> y,x | x-1,y", "labelling"),
    ] {
        assert_eq!(position(text, "30 20").solve(&Budget::default()).method(), method, "{text}");
    }
}

#[test]
fn the_gallery_has_the_known_rules_with_their_methods() {
    let page = include_str!("../../../docs/rules.md").replace("\\|", "¦");
    let gallery = page.split("## A gallery").nth(1).unwrap().split("\n## ").next().unwrap();
    let rows = gallery
        .lines()
        .filter_map(|row| row.split(['`', '|']).map(str::trim).collect_array())
        .collect_vec();
    for [_, name, _, text, _, method, _] in &rows {
        let rules = rules(&text.replace('¦', "|"));
        let position = (1..=4)
            .find_map(|count| rules.position([11, 25, 9, 1].iter().take(count)).ok())
            .unwrap();
        assert_eq!(position.solve(&Budget::default()).method(), *method, "{name}");
    }
    assert!(rows.len() >= 12);
}

#[test]
fn a_rule_is_a_part_of_any_compound() {
    let budget = &Budget::default();
    for (kind, convention) in KINDS.into_iter().cartesian_product(CONVENTIONS) {
        let [ours, theirs] = [
            ["'x,y -> x-k,y | x,y-k | x-k,y-k'", "'n -> n-k^2'"],
            ["wythoff", "subtraction --take squares"],
        ]
        .map(|[one, other]| format!("--compound {kind} {one} 4 6 + {other} 11 + nim 2"))
        .map(|line| Position::from_line(&line).unwrap());
        let solution = ours.solve_in(convention, budget);
        assert_eq!(
            solution.remoteness().exact(),
            theirs.solve_in(convention, budget).remoteness().exact(),
            "{ours}"
        );
        assert!(solution.stop().is_none() && ours.is_move(solution.best_move().unwrap()), "{ours}");
        let [wins, known] = [&ours, &theirs].map(|position| {
            position
                .all_winning_moves(convention, budget)
                .map(|option| option.unwrap().state())
                .sorted()
                .collect_vec()
        });
        assert_eq!(wins, known, "{ours}");
    }
}
