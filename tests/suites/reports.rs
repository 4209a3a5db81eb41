//! A query reports each thing as it is proved.

use std::sync::Mutex;

use remoteness::{Answer, Budget, Cancel, Convention, Outcome, Position, Query, Solve, Stop};

use crate::oracle::CONVENTIONS;

const POSITIONS: [&str; 8] = [
    "kayles 14",
    "moore -k 2 3 5 7 9",
    "euclid 170 12",
    "slow -k 2 3 4 5 6 7",
    "'x,y -> x-k,y | x-1,y-k^2' 30 41",
    "nim 3 4 + wythoff 5 8",
    "--compound conjunctive nim 3 4 + kayles 5",
    "epstein 2",
];

#[test]
fn every_report_agrees_with_the_answer_and_that_is_the_same_as_without_them() {
    let (budget, mut count) = (&Budget::default().with_step_limit(1 << 20), 0);
    for (line, convention) in itertools::iproduct!(POSITIONS, CONVENTIONS) {
        let query = Query::new()
            .with_convention(convention)
            .with_grundy()
            .with_height()
            .with_winning_moves(9);
        for query in [query.clone().with_line(5), query.clone().with_outcome_only(), query] {
            let (position, parts) = (Position::from_line(line).unwrap(), Mutex::new(Vec::new()));
            let whole = query.answer_reporting(&position, budget, |part| {
                parts.lock().unwrap().push(part.clone())
            });
            assert_eq!(
                whole.to_string(),
                query.answer(&Position::from_line(line).unwrap(), budget).to_string()
            );
            for part in parts.into_inner().unwrap() {
                let (known, truth) = (part.solution(), whole.solution());
                assert_eq!(known.outcome(), truth.outcome(), "{part}");
                assert!(
                    known.remoteness().exact().is_none()
                        || known.remoteness() == truth.remoteness(),
                    "{part}"
                );
                assert!(known.best_move().is_none_or(|option| position.is_move(option)), "{part}");
                assert!(part.grundy().is_none() || part.grundy() == whole.grundy(), "{part}");
                count += 1;
            }
        }
    }
    assert!(count > 150, "{count}");
}

#[test]
fn what_was_reported_is_not_lost_when_the_work_is_then_stopped() {
    for line in
        ["kayles 72", "'x,y -> x-k,y | x,y-k | x-1,y-2' 900 901", "wythoff 60 70 + wythoff 50 77"]
    {
        let (position, cancel) = (Position::from_line(line).unwrap(), Cancel::new());
        let stop_at_once = |_: &Answer| cancel.cancel();
        let answer = Query::new().answer_reporting(
            &position,
            &Budget::default().with_cancel(&cancel),
            stop_at_once,
        );
        let solution = answer.solution();
        assert_eq!(
            (solution.outcome(), answer.stop()),
            (Some(Outcome::N), Some(&Stop::Cancelled)),
            "{answer}"
        );
        let after =
            solution.best_move().unwrap().solve_outcome(Convention::Normal, &Budget::default());
        assert_eq!(after.outcome(), Some(Outcome::P));
    }
}
