//! The winning moves of large heaps, from their period or their formula.

use itertools::Itertools;
use remoteness::{
    BigUint, Budget, Convention, Function, Game, Outcome, Position, Query, Solve, Value,
};

use crate::oracle::CONVENTIONS;

fn is_lost(position: &Position, convention: Convention) -> bool {
    position.value(Function::Outcome, convention, &Budget::default())
        == Ok(Value::Outcome(Outcome::P))
}

#[test]
fn they_are_the_options_that_are_lost() {
    let check = |line: String, convention| {
        let position = Position::from_line(&line).unwrap();
        // Once the period is proved, smaller heaps use it too.
        drop(position.rules().map(|rules| rules.period(&Budget::default().with_step_limit(5000))));
        let found: Vec<_> =
            position.all_winning_moves(convention, &Budget::default()).try_collect().unwrap();
        let expected = position
            .moves()
            .filter(|option| is_lost(option, convention))
            .unique_by(Position::state)
            .collect_vec();
        let states = |moves: &[Position]| moves.iter().map(Position::state).collect_vec();
        if convention == Convention::Normal && !line.contains("lasker") {
            assert_eq!(states(&found), states(&expected), "{line}");
        }
        assert!(states(&found).iter().sorted().eq(states(&expected).iter().sorted()), "{line}");
    };
    for (heap, other) in (0..140).cartesian_product([0, 1, 2, 3, 7, 12, 37]) {
        for (game, convention) in ["lasker", "subtraction --take 3-8", "subtraction --take 2,5,7"]
            .iter()
            .cartesian_product(CONVENTIONS)
        {
            check(format!("{game} {heap} {other}"), convention);
        }
        check(format!("kayles {} + nim {other} 1", 3 * heap), Convention::Normal);
        check(
            format!("euclid {} 7 + lasker {other} + euclid --to-zero 3 {heap}", heap + 1),
            Convention::Normal,
        );
    }
    // These leave up to three or four heaps, or unequal ones, or take whole heaps of any size.
    for (code, heap) in
        ["0.F", "0.3F", "0.0V", "0.7!", "0.47!", "0.3[1]", "4.3"].iter().cartesian_product(0..45)
    {
        for other in 0..4 {
            check(format!("octal --code {code} {heap} + nim {other}"), Convention::Normal);
        }
    }
}

#[test]
fn a_huge_heap_takes_few_steps_whether_they_are_many_or_few() {
    let budget = &Budget::default().with_step_limit(20_000);
    let (mut whole, mut cut) = (0, 0);
    let games = [
        "kayles",
        "dawsons-chess",
        "lasker",
        "subtraction --take 10^8-10^9",
        "octal --code 0.F",
        "nim",
    ];
    for ((game, bits), other) in
        games.iter().cartesian_product([53u8, 64, 128]).cartesian_product(0..9u8)
    {
        let heap = (BigUint::ONE << bits) + other - 4u8;
        let mut lines = vec![(format!("{game} {heap}"), Convention::Normal)];
        lines.push((
            format!("{game} {heap} + nim {other} + euclid 10^20 10^20+1"),
            Convention::Normal,
        ));
        let is_tame = ["lasker", "subtraction", "nim"].iter().any(|name| game.starts_with(name));
        lines.extend(is_tame.then(|| (format!("{game} {heap} {other}"), Convention::Misere)));
        for (line, convention) in lines {
            let position = Position::from_line(&line).unwrap();
            let query =
                Query::new().with_convention(convention).with_outcome_only().with_winning_moves(30);
            let answer = query.answer(&position, budget);
            let (moves, is_whole) = answer.winning_moves().unwrap();
            assert!(
                answer.stop().is_none() && moves.is_empty() == is_lost(&position, convention),
                "{answer}"
            );
            assert!(
                moves.iter().all(|option| position.is_move(option) && is_lost(option, convention)),
                "{answer}"
            );
            *if is_whole { &mut whole } else { &mut cut } += 1;
        }
    }
    assert!(whole > 50 && cut > 50, "{whole} {cut}");
}

#[test]
fn a_list_that_is_stopped_keeps_the_move_that_is_known() {
    let position = Position::from_line("nim 10^9 + lasker 10^9+5").unwrap();
    let query =
        Query::new().with_convention(Convention::Misere).with_outcome_only().with_winning_moves(5);
    let answer = query.answer(&position, &Budget::default().with_step_limit(1000));
    assert!(answer.stop().is_some());
    assert_eq!(
        answer.winning_moves(),
        Some((&[answer.solution().best_move().unwrap().clone()][..], false))
    );
}
