//! Euclid.

use fastrand::Rng;
use itertools::Itertools;
use remoteness::euclid::Position;
use remoteness::{BigUint, Budget, Game, Rules, Solve};

use crate::large::random;
use crate::oracle::{big, check_box, small, solve_box};

#[test]
fn matches_the_definition() {
    check_box(&Rules::Euclid, &[60, 60]);
    check_box(&Rules::EuclidToZero, &[45, 45]);
}

#[test]
fn every_lower_grundy_value_is_reached() {
    let (solved, budget) = (solve_box(&Rules::Euclid, &[50, 50]), &Budget::default());
    for (x, (truth, options)) in &solved {
        let position = Position::new(x[0], x[1]).unwrap();
        assert_eq!(position.grundy(budget), Ok(big(truth.grundy)));
        assert_eq!(
            position.best_move(budget).unwrap().as_ref(),
            position.solve(budget).best_move()
        );
        for value in 0..truth.grundy {
            let next =
                small(position.move_to_grundy(&big(value), budget).unwrap().unwrap().piles());
            assert!(options.contains(&next) && solved[&next].0.grundy == value, "{x:?} to {value}");
        }
    }
}

#[test]
fn the_papers_three_plays() {
    let play = |y: u32| {
        let (position, budget) = (Position::new(17, y).unwrap(), Budget::default());
        position.optimal_play(&budget).map(|next| small(next.unwrap().piles())).collect_vec()
    };
    assert_eq!(play(11), [[6, 11], [6, 5], [1, 5], [1, 1]]);
    assert_eq!(play(12), [[5, 12], [5, 7], [5, 2], [3, 2], [1, 2], [1, 1]]);
    assert_eq!(play(13), [[4, 13], [4, 5], [4, 1], [1, 1]]);
}

/// The paper's proposition, with (1, 1) left out of R = 1 and |x − y| = 1 out of R = 3.
#[test]
fn the_values_0_to_3() {
    let coprime = |&(x, y): &(u32, u32)| (2..=x.min(y)).all(|d| x % d != 0 || y % d != 0);
    for (x, y) in (1..150).cartesian_product(1..150).filter(coprime) {
        let (low, high) = (x.min(y), x.max(y));
        let expected = match (low, high - low) {
            (1, 0) => 0,
            (1, _) => 1,
            (_, 1) => 2,
            _ if high % low == 1 || high % low == low - 1 => 3,
            _ => 4,
        };
        let remoteness = Position::new(x, y).unwrap().remoteness(&Budget::default()).unwrap();
        assert_eq!(remoteness.min(big(4)), big(expected), "({x}, {y})");
    }
}

/// The remoteness and the height from the quotients, the last lowered by one, read backwards.
fn from_quotients(quotients: &[BigUint]) -> (u32, BigUint) {
    let mut runs = quotients.to_vec();
    *runs.last_mut().unwrap() -= 1u8;
    let add = |r: u32, run: &BigUint| {
        r + u32::from(*run > big(0)) + u32::from(*run > big(1) && r % 2 == 1)
    };
    (runs.iter().rfold(0, add), runs.iter().sum())
}

#[test]
fn half_gcd_follows_any_continued_fraction() {
    let (rng, budget) = (&mut Rng::with_seed(1), &Budget::default());
    for round in 0..300 {
        let length = if round < 8 { 30_000 } else { 1 << rng.u8(..12) };
        let quotient = |_| match (round % 4, rng.u32(..400)) {
            (0, _) => big(1),
            (1, draw) => big(400 / (draw + 1)),
            (2, 0) if length < 5000 => random(rng, 20_000) + 1u8,
            (3, ..8) => (BigUint::ONE << (64 * rng.u8(1..4))) - rng.u8(..2),
            (_, draw) => big(draw % 3 + 1),
        };
        let quotients = (0..length).map(quotient).chain([big(2)]).collect_vec();
        let factor = random(rng, [1, 64, 3000][round % 3]) + 1u8;
        let (x, y) =
            quotients.iter().rfold((factor, big(0)), |(x, y), quotient| (quotient * &x + y, x));
        let (remoteness, height) = from_quotients(&quotients);
        for position in [Position::new(&x, &y).unwrap(), Position::new(&y, &x).unwrap()] {
            assert_eq!(position.remoteness(budget), Ok(big(remoteness)), "round {round}");
            assert_eq!(position.height(budget).as_ref(), Ok(&height), "round {round}");
        }
    }
}

#[test]
fn moves_are_lazy_and_zero_is_refused() {
    let position = Position::new(BigUint::ONE << 999, 3).unwrap();
    assert_eq!(position.moves().nth(1), Position::new(5, 3).ok());
    assert_eq!(
        Position::new(4, 0).unwrap_err().to_string(),
        "the second pile is 0, but Euclid's piles must be at least 1"
    );
    assert_eq!(
        Position::new(-4, 1).unwrap_err().to_string(),
        "the first pile is -4, but it cannot be negative"
    );
}
