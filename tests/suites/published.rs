//! Values from the literature. `tests/cases/published.json` names the source of each.

use itertools::Itertools;
use remoteness::heap::{self, PutOrTake, Set};
use remoteness::{Budget, Convention, Function, Outcome, Search, Solve};
use serde_json::Value;

use crate::oracle::big;

#[path = "../../crates/remoteness/examples/chomp.rs"]
#[expect(dead_code, reason = "the example's main")]
mod chomp;
#[path = "../../crates/remoteness/examples/cram.rs"]
#[expect(dead_code, reason = "the example's main")]
mod cram;

/// The entries whose title has these words.
fn entries(words: &str) -> Vec<Value> {
    let all: Vec<Value> = serde_json::from_str(include_str!("../cases/published.json")).unwrap();
    let found = all
        .into_iter()
        .filter(|entry| entry["what"].as_str().unwrap().contains(words))
        .collect_vec();
    assert!(!found.is_empty(), "{words}");
    found
}

fn numbers(list: &Value) -> Vec<u32> {
    serde_json::from_value(list.clone()).unwrap()
}

fn values(words: &str) -> Vec<u32> {
    numbers(&entries(words)[0]["values"])
}

#[test]
fn heap_games() {
    let budget = &Budget::default();
    for (words, rules) in [
        ("Kayles", heap::Rules::octal("0.77").unwrap()),
        ("taking squares", heap::Rules::subtraction_of(Set::Squares)),
        ("taking factorials", heap::Rules::subtraction_of(Set::Factorials)),
    ] {
        assert_eq!(rules.grundy_values(values(words).len(), budget), Ok(values(words)));
    }
    for entry in entries("of the code") {
        let code = entry["what"].as_str().unwrap().split([' ', ',']).nth(7).unwrap();
        let rules = heap::Rules::octal(code).unwrap();
        for (field, convention) in
            [("grundy", Convention::Normal), ("misere_grundy", Convention::Misere)]
        {
            for (heap, value) in numbers(&entry[field]).into_iter().enumerate() {
                let found = heap::Position::new(&rules, [heap]).unwrap().value(
                    Function::Grundy,
                    convention,
                    budget,
                );
                assert_eq!(found.unwrap().into_number(), Some(big(value)), "{code} {heap} {field}");
            }
        }
    }
}

#[test]
fn periods_are_proved_within_the_default_budget() {
    for (code, pair) in entries("periods")[0]["values"].as_object().unwrap() {
        let found = heap::Rules::octal(code).unwrap().period(&Budget::default());
        assert_eq!(
            [found.preperiod(), found.period()],
            [pair[0].as_u64(), pair[1].as_u64()],
            "{code}"
        );
    }
}

#[test]
fn tribulations_and_epsteins_game() {
    let budget = &Budget::default().with_step_limit(200_000);
    let lost = (0..=158).filter(|&heap| {
        PutOrTake::tribulations(heap).unwrap().outcome(budget).unwrap() == Outcome::P
    });
    assert_eq!(lost.collect_vec(), values("Tribulations"));
    let won = (0..=252)
        .filter(|&heap| PutOrTake::epstein(heap).unwrap().outcome(budget) == Ok(Outcome::N));
    assert_eq!(won.collect_vec(), values("Epstein"));
}

#[test]
fn the_examples_chomp_and_cram() {
    let (budget, mut search) = (&Budget::default(), Search::new());
    for (columns, value) in (1..=32).zip(values("Chomp")) {
        for bar in [chomp::Bar::new(3, columns), chomp::Bar::new(columns, 3)] {
            assert_eq!(search.grundy(&bar, budget), Ok(value.into()), "{columns}");
        }
    }
    for (board, value) in entries("Cram")[0]["values"].as_object().unwrap() {
        let (rows, columns) =
            board.split('x').map(|side| side.parse::<u32>().unwrap()).collect_tuple().unwrap();
        if rows * columns <= 36 {
            assert_eq!(cram::grundy(rows, columns, 2).ok(), value.as_u64(), "{board}");
        }
    }
    // A single row is Dawson's Kayles.
    let row = heap::Rules::octal("0.07").unwrap().grundy_values(65, budget).unwrap();
    assert_eq!(cram::grundy(1, 64, 1), Ok(row[64].into()));
}
