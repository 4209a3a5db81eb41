//! Seeded properties at large sizes, and around the edges of floats and words.

use fastrand::Rng;
use remoteness::hypergraph::Hypergraph;
use remoteness::{
    BigUint, Budget, Convention, Function, Game, Outcome, Position, Rules, Solve, wythoff,
};

use crate::oracle::CONVENTIONS;

pub(crate) fn random(rng: &mut Rng, bits: u64) -> BigUint {
    BigUint::new((0..bits.div_ceil(32)).map(|_| rng.u32(..)).collect())
        >> (bits.next_multiple_of(32) - bits)
}

/// Positive piles: all just around one power of two, or all of about one length.
pub(crate) fn piles(rng: &mut Rng, count: usize) -> Vec<BigUint> {
    let bits = [31, 32, 53, 62, 63, 64, 65, 127, 128, 129, 192, 400][rng.usize(..12)];
    let kind = rng.u8(..3);
    let pile = |_| match kind {
        0 => (BigUint::ONE << bits) + rng.u32(..64) - 32u32,
        1 => random(rng, bits) + 1u8,
        _ => (random(rng, bits) >> rng.u8(..30)) + 1u8,
    };
    (0..count).map(pile).collect()
}

/// The best move is legal and lowers R by one, and no move that is tried does better.
pub(crate) fn check_locally(position: &Position, moves: usize) {
    CONVENTIONS.into_iter().for_each(|convention| check_play(position, convention, moves));
}

pub(crate) fn check_play(position: &Position, convention: Convention, moves: usize) {
    let (budget, mut position) = (&Budget::default(), position.clone());
    let length = |at: &Position| {
        at.value(Function::Remoteness, convention, budget).unwrap().into_number().unwrap()
    };
    let is_won = |length: &BigUint| convention.outcome(length) == Outcome::N;
    let mut remoteness = length(&position);
    for _ in 0..moves {
        assert_eq!(
            position.solve_outcome(convention, budget).outcome(),
            Some(convention.outcome(&remoteness)),
            "{position}"
        );
        for option in position.moves().take(3) {
            let other = length(&option);
            let allowed = if is_won(&remoteness) {
                is_won(&other) || &other + 1u8 >= remoteness
            } else {
                is_won(&other) && other < remoteness
            };
            assert!(position.is_move(&option) && allowed, "{position} to {option}");
        }
        let Some(next) = position.solve_in(convention, budget).best_move().cloned() else {
            return assert!(position.is_terminal() && remoteness == BigUint::ZERO, "{position}");
        };
        assert_eq!(position.check_move(&next), Ok(()), "{position}");
        remoteness -= 1u8;
        assert_eq!(length(&next), remoteness, "{position} {convention:?}");
        position = next;
    }
}

fn check_game(seed: u64, rules: impl Fn(&mut Rng) -> (Rules, usize)) {
    let rng = &mut Rng::with_seed(seed);
    for _ in 0..400 {
        let (rules, count) = rules(rng);
        let position = rules.position(piles(rng, count)).unwrap();
        // Exact slow NIM has no formula for misère play.
        let conventions =
            if matches!(rules, Rules::Slow(_)) { &CONVENTIONS[..1] } else { &CONVENTIONS };
        conventions.iter().for_each(|&convention| check_play(&position, convention, 4));
        assert_eq!(serde_json::to_string(&position).unwrap().parse(), Ok(position));
    }
}

#[test]
fn euclid() {
    check_game(1, |rng| (if rng.bool() { Rules::Euclid } else { Rules::EuclidToZero }, 2));
}

#[test]
fn wythoff() {
    check_game(2, |rng| {
        let (a, b) = match rng.u8(..8) {
            0 => (rng.u64(1..=wythoff::Rules::MAX_PARAMETER), rng.u64(1..9)),
            1 => (rng.u64(1 << 55..1 << 59), rng.u64(1 << 55..1 << 57)),
            _ => (rng.u64(1..9), rng.u64(1..9)),
        };
        (Rules::Wythoff(wythoff::Rules::new(a, b).unwrap()), 2)
    });
}

#[test]
fn moore() {
    check_game(3, |rng| (Rules::Moore(rng.usize(1..7)), rng.usize(1..12)));
}

#[test]
fn mtf_hypergraphs() {
    check_game(4, |rng| match rng.usize(0..20) {
        0 => (
            Rules::Hypergraph(Hypergraph::with_edges(4, [[0, 1], [1, 2], [2, 3], [0, 3]]).unwrap()),
            4,
        ),
        k => (Rules::Hypergraph(Hypergraph::with_sizes(2 * k, [k]).unwrap()), 2 * k),
    });
}

#[test]
fn slow_nim() {
    check_game(5, |rng| {
        let k = rng.usize(1..9);
        (Rules::Slow(k), k + 1)
    });
}

#[test]
fn sprague_grundy_formulas_reach_every_lower_value() {
    let (rng, budget) = (&mut Rng::with_seed(6), &Budget::default());
    for _ in 0..600 {
        let k = rng.usize(1..6);
        let exact = rng.usize(k..=2 * k);
        let (rules, count) = match rng.u8(..4) {
            0 => (Rules::Moore(k), k + 1),
            1 => (Rules::Hypergraph(Hypergraph::with_sizes(exact, [k]).unwrap()), exact),
            2 => (Rules::EuclidToZero, 2),
            _ => (Rules::Moore(1), k),
        };
        let position = rules.position(piles(rng, count)).unwrap();
        let grundy = position.grundy(budget).unwrap();
        assert!(
            position.moves().take(5).all(|option| option.grundy(budget).unwrap() != grundy),
            "{position}"
        );
        for value in [
            BigUint::ZERO,
            BigUint::ONE,
            &grundy / 2u8,
            random(rng, grundy.bits()),
            &grundy - (&grundy).min(&BigUint::ONE),
        ] {
            let next = position.move_to_grundy(&value, budget).unwrap();
            assert!(next.as_ref().is_none_or(|next| position.is_move(next)), "{position}");
            assert_eq!(
                next.map(|next| next.grundy(budget).unwrap()),
                (value < grundy).then_some(value),
                "{position}"
            );
        }
    }
}

#[test]
fn all_winning_moves_come_at_any_size() {
    let (rng, budget) = (&mut Rng::with_seed(7), &Budget::default());
    for round in 0..600 {
        let wythoff = Rules::Wythoff(wythoff::Rules::new(rng.u64(1..6), rng.u64(1..6)).unwrap());
        let (rules, count) =
            [(wythoff, 2), (Rules::Euclid, 2), (Rules::Moore(1), 5)][round % 3].clone();
        let (position, convention) =
            (rules.position(piles(rng, count)).unwrap(), CONVENTIONS[round % 2]);
        let wins: Vec<Position> =
            position.all_winning_moves(convention, budget).map(Result::unwrap).collect();
        let solution = position.solve_in(convention, budget);
        assert_eq!(
            solution.best_move().is_some_and(|best| wins.contains(best)),
            solution.outcome() == Some(Outcome::N),
            "{position}"
        );
        assert!(wins.iter().all(|next| position.is_move(next)
            && next.solve_in(convention, budget).outcome() == Some(Outcome::P)));
    }
}
