//! Answers that were found independently: see `tests/cases/README.md`.

use remoteness::{BigUint, Budget, Convention, Function, Method, Position, Query, Solve};
use serde_json::Value;

fn check(cases: &str, count: usize, methods: &[Method]) {
    assert_eq!(cases.lines().count(), count);
    for line in cases.lines() {
        let mut case: Value = serde_json::from_str(line).unwrap();
        let position: Position = serde_json::from_value(case["position"].take()).unwrap();
        let expected: BigUint = case["remoteness"].to_string().trim_matches('"').parse().unwrap();
        for &method in methods {
            let answer = Query::new().with_method(method).answer(&position, &Budget::default());
            assert_eq!(
                answer.solution().remoteness().exact(),
                Some(&expected),
                "{position}, {method:?}"
            );
        }
    }
}

#[test]
fn small_positions() {
    check(
        include_str!("../cases/small.jsonl"),
        500,
        &[Method::Auto, Method::Search, Method::Definition],
    );
}

#[test]
fn large_positions() {
    check(include_str!("../cases/large.jsonl"), 400, &[Method::Scan, Method::Search]);
}

#[test]
fn hard_positions_of_moores_nim() {
    check(include_str!("../cases/moore-hard.jsonl"), 12, &[Method::Auto]);
}

#[test]
fn misere_remoteness_and_sprague_grundy_values() {
    for (cases, count, field, function, convention) in [
        (
            include_str!("../cases/misere.jsonl"),
            163,
            "misere_remoteness",
            Function::Remoteness,
            Convention::Misere,
        ),
        (include_str!("../cases/grundy.jsonl"), 60, "grundy", Function::Grundy, Convention::Normal),
    ] {
        assert_eq!(cases.lines().count(), count);
        for line in cases.lines() {
            let mut case: Value = serde_json::from_str(line).unwrap();
            let position: Position = serde_json::from_value(case["position"].take()).unwrap();
            let value = position.value(function, convention, &Budget::default()).unwrap();
            assert_eq!(
                value.into_number(),
                Some(case[field].to_string().trim_matches('"').parse().unwrap()),
                "{position}"
            );
        }
    }
}
