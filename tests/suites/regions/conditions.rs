//! The names in a condition, and its errors.

use itertools::Itertools;
use remoteness::{Budget, Stop, Value};

use super::{counted, listed, region};
use crate::oracle::small;

#[test]
fn piles_are_named_as_the_rule_does_and_by_their_places() {
    for (game, names) in [
        ("nim", ["x x0", "y x1", "z x2"]),
        ("'a,b,c -> a-1,b,c'", ["a x x0", "b y x1", "c z x2"]),
        ("'y,x,n -> y-1,x,n'", ["y x0", "x x1", "n x2"]),
        ("'x1,x2,x3 -> x1-1,x2,x3'", ["x1 x", "x2 y", "x3 z"]),
    ] {
        for name in "a b c n x y z x0 x1 x2 x3 x01 X".split(' ') {
            let pile = names.iter().position(|names| names.split(' ').contains(name));
            let holds = |pile| {
                Some(
                    region(game, "0 1 2")
                        .check(&format!("{name} == {pile}"), &Budget::default())
                        .ok()?
                        .holds(),
                )
            };
            assert_eq!(holds(pile.unwrap_or(0)), pile.map(|_| Some(true)), "{name} in {game}");
        }
    }
    // More piles than a rule can have.
    let many = region("nim", &format!("0-3 {}", "1 ".repeat(199)));
    assert_eq!(
        counted(&many, &format!("{} == 201", (0..200).map(|pile| format!("x{pile}")).join("+"))),
        1
    );
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (game, condition, cause) in [
        ("nim", "n == 1", "column 1 of the condition: unknown name \"n\"; expected a pile (x, y)"),
        ("nim", "p", "a truth (P, N, D)"),
        ("nim", "x < Grundy", "did you mean \"grundy\"?"),
        ("nim", "grundy", "expected a condition"),
        ("nim", "P == x", "compares a number with a condition"),
        ("nim", "P == xor(x,y) == 0", "bracket"),
        ("nim", "P N", "column 3 of the condition: expected an operator"),
        ("nim", "", "but found the end"),
        ("nim", &"P or ".repeat(20_000), "more than 65536 bytes"),
        ("nim", &"(".repeat(5000), "nested more than 100 deep"),
        ("'N,q -> N-1,q'", "N", "\"N\" is ambiguous"),
    ] {
        let message = region(game, "0-3 0-3").list(condition).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn an_undefined_condition_ends_the_work_at_its_position() {
    let (nim, budget) = (region("nim", "0-200 0-200"), &Budget::default());
    let mut list = nim.list("x / (x + y - 350) == 0 or P").unwrap();
    let Some(Err(Stop::Undefined(error))) = list.iter(budget).last() else { panic!() };
    assert_eq!(error.to_string(), "the condition divides by zero at the position (150, 200)");
    assert_eq!(list.last_tested().map(small), Some(vec![150, 199]));
    assert_eq!(counted(&nim, "y > 0 and x % y == 0 and y == 7"), 29);
}

#[test]
fn a_draw_has_no_remoteness_and_the_advice_works() {
    // From 3 and 4, play can only go back and forth.
    let game = region("'n -> n-1 if n < 3 | 7-n if 3 <= n <= 4 | 0 if n > 4'", "0-6");
    let heaps =
        |condition| listed(&game, condition).iter().map(|piles| small(piles)[0]).collect_vec();
    assert_eq!(heaps("D"), [3, 4]);
    let verdict = game.check("remoteness < 3", &Budget::default()).unwrap();
    let message = verdict.stop().unwrap().to_string();
    assert!(
        verdict.holds().is_none() && message.contains("(3), which is a draw; test D first"),
        "{message}"
    );
    assert_eq!(
        (heaps("not D and remoteness == 1"), heaps("D or remoteness == 2")),
        (vec![1, 5, 6], vec![2, 3, 4])
    );
    let verdict = game.check("not D and remoteness < 3", &Budget::default()).unwrap();
    assert_eq!((verdict.failures(), &verdict.values()[1].1), (2, &Value::Absent));
}

#[test]
fn the_deepest_condition_fits_on_a_small_stack() {
    let work = || {
        let deep = format!("{} + grundy > 0 or N", ["x"; 240].join(" + "));
        for (game, ranges) in
            [("nim", "0-3"), ("nim", "10^30..10^30+3"), ("'n -> n+1 if n < 2'", "1-4")]
        {
            assert!(counted(&region(game, ranges), &deep) >= 3);
        }
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}
