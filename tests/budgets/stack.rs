//! The deepest compounds fit on a small stack.

use std::collections::HashSet;

use remoteness::limits::MAX_NESTING;
use remoteness::{Budget, Game, Position, Solve};

use crate::cases::{KINDS, nested, nim, queries};
use crate::counting::alone;

/// The stack of a thread under musl.
const STACK_BYTES: usize = 128 << 10;

fn use_in_every_way(json: &str) {
    let budget = &Budget::default().with_step_limit(500);
    let position: Position = json.parse().unwrap();
    let written = serde_json::to_string(&position).unwrap();
    assert!(HashSet::from([position.clone()]).contains(&serde_json::from_str(&written).unwrap()));
    assert!(position.size().positions() > 0 && !format!("{position} {position:?}").is_empty());
    for option in position.moves().take(3) {
        assert!(
            position.is_move(&option) && !position.describe_move(&option.canonical()).is_empty()
        );
    }
    for query in queries() {
        let answer = query.answer(&position, budget);
        assert!(serde_json::to_string(&answer).is_ok() && !answer.to_string().is_empty());
    }
    drop((
        position.solve(budget),
        position.grundy(budget),
        position.move_to_grundy(&0u8.into(), budget),
    ));
    drop((
        position.optimal_play(budget).next(),
        position.all_winning_moves(Default::default(), budget).next(),
    ));
}

#[test]
fn the_deepest_compounds_fit_on_a_small_stack() {
    let _turn = alone();
    let orders = KINDS.iter().map(std::slice::from_ref).chain(KINDS.chunks(2)).chain([&KINDS[..]]);
    for (kinds, other) in orders.zip([nim("1"), nim("0")].iter().cycle()) {
        let json = nested(nim("2"), kinds, MAX_NESTING, other);
        let thread = std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || use_in_every_way(&json));
        thread.unwrap().join().unwrap();
    }
}
