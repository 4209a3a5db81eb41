//! What rules have found belongs to the values that share them, and not to a thread or the process.

use remoteness::input::{Parser, Records};
use remoteness::{Budget, Position, Solve, heap};

const OFFICERS: &str = r#"{"game":"officers","piles":[20000]}"#;

/// Whether a position's rules know its value already.
fn is_known(position: Position) -> bool {
    position.grundy(&Budget::default().with_step_limit(10)).is_ok()
}

#[test]
fn a_parser_and_a_file_share_rules_and_nothing_else_does() {
    let (mut parser, file) = (Parser::new(), [OFFICERS; 2].join("\n"));
    let mut records =
        Records::new(file.as_bytes()).map(|record| record.unwrap().position().unwrap());
    for first in
        [parser.position(OFFICERS).unwrap(), records.next().unwrap(), OFFICERS.parse().unwrap()]
    {
        assert!(!is_known(first.clone()));
        first.grundy(&Budget::default()).unwrap();
    }
    assert!(is_known(parser.position(OFFICERS).unwrap()) && is_known(records.next().unwrap()));
    assert!(!is_known(OFFICERS.parse().unwrap()));
}

#[test]
fn caches_count_against_their_own_budget_until_they_are_dropped() {
    let fill = |budget: &Budget| {
        let rules = heap::Rules::subtraction([1, 200_000]).unwrap();
        heap::Position::new(&rules, [300_000]).unwrap().grundy(budget).unwrap();
        rules
    };
    let [budget, other] = [(); 2].map(|()| Budget::default().with_memory_limit(4 << 20));
    let first = fill(&budget);
    assert!(first.cached_bytes() > 1 << 20);
    assert_eq!(fill(&budget.clone()).cached_bytes(), 0);
    assert!(fill(&other).cached_bytes() > 0);
    drop(first);
    assert!(fill(&budget).cached_bytes() > 0);
}
