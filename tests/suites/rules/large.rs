//! Huge piles, endless loops and games, and boxes that do not fit in memory.

use itertools::Itertools;
use remoteness::table::Format;
use remoteness::{BigUint, Budget, Function, Game, Outcome, Position, Query, Solve, Stop};

use super::{position, rules, spec};

#[test]
fn huge_piles_are_solved_where_play_reaches_few_positions() {
    let (mut rng, budget) = (fastrand::Rng::with_seed(1), &Budget::default());
    let euclid = rules("x,y -> x-k*y,y if x > k*y | x,y-k*x if y > k*x");
    for bits in [53, 62, 63, 64, 128, 400].repeat(4) {
        // Small quotients, so that the positions are few.
        let mut pair = [BigUint::from(1u8), BigUint::from(1u8)];
        while pair[0].bits() < bits {
            pair = [&pair[0] * rng.u8(1..9) + &pair[1], pair[0].clone()];
        }
        let (ours, theirs) =
            (euclid.position(&pair).unwrap(), remoteness::Rules::Euclid.position(&pair).unwrap());
        let (remoteness, option) =
            (ours.remoteness(budget).unwrap(), ours.best_move(budget).unwrap().unwrap());
        assert_eq!(remoteness, theirs.remoteness(budget).unwrap());
        assert!(ours.is_move(&option) && option.remoteness(budget).unwrap() + 1u8 == remoteness);
    }
    assert_eq!(position("n -> n/2", "2^1000").remoteness(budget), Ok(1001u32.into()));
    assert_eq!(position("x,y -> x-k,y-k", "3 10^100").grundy(budget), Ok(3u8.into()));
    assert_eq!(position("x,y -> x-2^k,y", "9 10^100").moves().count(), 3);
}

#[test]
fn huge_piles_are_refused_elsewhere_and_their_moves_are_known() {
    let squares = position("n -> n-k^2", "10^100");
    assert!(
        squares
            .solve(&Budget::default().with_step_limit(1 << 20))
            .stop()
            .is_some_and(Stop::is_refusal)
    );
    assert!(
        squares.is_move(&position("n -> n-k^2", "10^100-49*10^60"))
            && !squares.is_move(&position("n -> n-k^2", "5"))
    );
    let tower = position("n -> n-1 if 9^9^n > 0", "99").solve(&Budget::default());
    assert!(
        matches!(tower.stop(), Some(Stop::TooLarge(refusal)) if !refusal.can_be_raised()),
        "{tower:?}"
    );
}

#[test]
fn a_loop_that_gives_no_move_is_skipped_or_stopped() {
    let budget = &Budget::default().with_step_limit(1 << 18);
    for text in [
        "n -> n-1 for k in 1..10^18 if k < 0",
        "n -> n-k for k in 9..10^40",
        "n -> n-1 for k in 1..10^18 if k*k == 2",
    ] {
        assert_eq!(position(text, "5").remoteness(budget), Ok(0u8.into()), "{text}");
    }
    assert_eq!(
        position("n -> n-1 for k in 1..10^18 if k == 10^17+n", "5").remoteness(budget),
        Ok(5u8.into())
    );
    let endless = "'n -> n-1 for k in 1..10^18 if k*k%4 == 2' 5";
    for line in [
        endless.into(),
        format!("{endless} + nim 2"),
        format!("--compound conjunctive {endless} + nim 2"),
    ] {
        let answer = Query::new()
            .with_line(9)
            .with_winning_moves(9)
            .with_grundy()
            .answer(&Position::from_line(&line).unwrap(), budget);
        assert!(
            answer.solution().outcome().is_none() && answer.stop().is_some_and(Stop::is_refusal),
            "{answer}"
        );
    }
}

#[test]
fn a_window_gives_large_values() {
    // The options of n have the values 0 to n/3 but one. That is new where n/3 grows, and else it has just left.
    let mut known = vec![0u32];
    (1..=30_000)
        .for_each(|n| known.push(if n % 3 == 0 { n as u32 / 3 } else { known[n - n / 3 - 1] }));
    let table = spec("n -> n-k for k in 1..n/3", &[30_000])
        .with_function(Function::Grundy)
        .compute(&Budget::default());
    assert!(
        table
            .unwrap()
            .values()
            .iter()
            .map(|value| value.clone().into_number().unwrap())
            .eq(known.into_iter().map(BigUint::from))
    );
}

#[test]
fn a_game_with_no_end_to_its_positions_is_searched() {
    let (text, budget) =
        ("n -> n-sqrt(n)^2 | n+sqrt(n)^2", &Budget::default().with_step_limit(1 << 25));
    assert_eq!(position(text, "11").remoteness(budget), Ok(3u8.into()));
    assert_eq!(position(text, "2").outcome(budget), Ok(Outcome::D));
    let table = spec(text, &[5]).compute(budget).unwrap();
    assert_eq!(
        table.values(),
        remoteness::table::Spec::new(remoteness::Rules::Epstein, [0..=5])
            .unwrap()
            .compute(budget)
            .unwrap()
            .values()
    );
}

#[test]
fn a_table_that_streams_holds_only_what_later_rows_need() {
    let vectors = "x,y -> x-2,y-6 | x-3,y-3 | x-6,y-1 | x-19,y-6";
    let cones = "x,y,z -> x-k-1,y-k,z | x,y-i,z-i-j if x > 2 | x-3,y,z-1";
    for (text, corner, function, bytes) in [
        (vectors, &[1500, 400][..], Function::Outcome, 30_000),
        (vectors, &[500, 300], Function::Grundy, 30_000),
        (cones, &[200, 40, 9], Function::Remoteness, 60_000),
        (cones, &[150, 60, 70], Function::Outcome, 60_000),
    ] {
        // Text takes two passes.
        for (format, convention) in
            [Format::Json, Format::Text].into_iter().zip(crate::oracle::CONVENTIONS)
        {
            let [whole, streamed] = [1 << 30, bytes].map(|bytes| {
                let (mut written, budget) =
                    (Vec::new(), Budget::default().with_memory_limit(bytes));
                spec(text, corner)
                    .with_function(function)
                    .with_convention(convention)
                    .write(format, &mut written, &budget)
                    .unwrap();
                written
            });
            assert!(whole == streamed, "{function:?} of {text}");
        }
    }
    let [whole, near] = [1 << 30, 100_000].map(|bytes| {
        let query = Query::new().with_winning_moves(9);
        query
            .answer(&position(vectors, "1500 1400"), &Budget::default().with_memory_limit(bytes))
            .to_string()
    });
    assert_eq!(whole, near);
}

#[test]
fn a_long_thin_box_needs_few_sets_of_values() {
    let nim = position("x,y -> x-k,y | x,y-k", "5 99999");
    assert_eq!(
        nim.grundy(&Budget::default().with_memory_limit(4 << 20)),
        Ok((5u32 ^ 99_999).into())
    );
}

#[test]
fn a_ray_with_long_steps_has_a_line_for_each() {
    let budget = &Budget::default();
    for pile in [2999, 3000, 3004, 3005, 10_000_000] {
        let outcome = position("n -> n-5-3000k | n-3000", &pile.to_string()).outcome(budget);
        let by_remoteness =
            position("n -> n-5-3000k | n-3000", &pile.to_string()).remoteness(budget);
        assert_eq!(
            outcome.map(|outcome| outcome == Outcome::N),
            by_remoteness.map(|length| length.bit(0)),
            "{pile}"
        );
    }
}

#[test]
fn positions_of_one_rule_share_its_table() {
    let (rules, budget) = (rules("n -> n-k if gcd(n,k) == 1 | n/3"), &Budget::default());
    let values = (0..400)
        .map(|pile| rules.position([pile]).unwrap().remoteness(budget).unwrap())
        .collect_vec();
    let fresh = spec("n -> n-k if gcd(n,k) == 1 | n/3", &[399]).compute(budget).unwrap();
    assert!(fresh.values().iter().map(|value| value.clone().into_number().unwrap()).eq(values));
    assert!(
        rules.position([390]).unwrap().remoteness(&Budget::default().with_step_limit(2000)).is_ok()
    );
}
