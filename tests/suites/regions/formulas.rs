//! Where a formula gives the P-positions, a list skips the others.

use fastrand::Rng;
use itertools::Itertools;
use remoteness::table::Region;
use remoteness::{BigUint, Budget, Convention, Function, Outcome, Solve, Value};

use super::{listed, region, rules};
use crate::oracle::CONVENTIONS;

/// It holds at the P-positions too, but the outcome alone is not seen to decide it, so nothing is skipped.
const CELL_BY_CELL: &str = "P or x0 + 1 == x0";

#[test]
fn windows_around_large_powers_of_two_agree_with_each_cell() {
    let (rng, budget, mut found) = (&mut Rng::with_seed(2), &Budget::default(), 0);
    let games = [
        ("nim", 3),
        ("moore -k 2", 4),
        ("wythoff", 2),
        ("wythoff -a 2 -b 3", 2),
        ("wythoff -b 2", 2),
        ("euclid", 2),
        ("hypergraph --sizes 2", 4),
        ("subtraction --take 2,5,7", 1),
        ("subtraction --take 3-6", 1),
    ];
    for ((game, count), bits) in games.into_iter().cartesian_product([7, 32, 53, 63, 64, 128, 200])
    {
        for convention in CONVENTIONS.repeat(3) {
            // A winning move leads to the middle of the window, so that it has a P-position.
            let rules = rules(game, count);
            let near = |_| (BigUint::ONE << (bits + rng.u8(..2))) + rng.u8(..6) - 3u8;
            let start = rules.position((0..count).map(near)).unwrap();
            let solution = start.solve_outcome(convention, budget);
            let middle = solution.best_move().unwrap_or(&start).piles().unwrap();
            let least = BigUint::from(game == "euclid");
            let range = |pile: &BigUint| {
                (pile + 2u8).max(&least + 6u8) - rng.u8(2..=6)..=pile + rng.u8(4..6)
            };
            let region =
                Region::new(rules, middle.iter().map(range)).unwrap().with_convention(convention);
            let skipping = listed(&region, "P");
            assert_eq!(skipping, listed(&region, CELL_BY_CELL), "{region:?}");
            found += skipping.len();
        }
    }
    assert!(found > 2000, "{found}");
}

#[test]
fn the_steps_follow_the_number_of_p_positions() {
    for (game, ranges, counts) in [
        ("wythoff", "0-10^4 0-10^4", [7641, 7641]),
        ("wythoff -b 10^6", "0-10^9 0-10^9", [1999, 1999]),
        ("wythoff", "0-10^100 0-9", [10, 10]),
        ("nim", "0-127 0-127 0-127", [1 << 14, 1 << 14]),
        ("nim", "0-10^100 2-9 10^99", [8, 8]),
        ("moore -k 2", "0..2^60 0-3 0-3 0-3", [25, 25]),
        ("euclid", "100 1-10^100", [100, 100]),
        ("subtraction --take 1-10^9", "0-10^12", [1000, 1000]),
        ("lasker", "0-10^100", [1, 1]),
    ] {
        for (convention, count) in CONVENTIONS.into_iter().zip(counts) {
            let region = region(game, ranges).with_convention(convention);
            let budget = &Budget::default().with_step_limit(1000 + 5 * count);
            let found: Vec<_> = region.list("P").unwrap().iter(budget).try_collect().unwrap();
            assert_eq!(found.len() as u64, count, "{region:?}");
            for piles in found.iter().step_by(17) {
                let outcome = region.rules().position(piles).unwrap().value(
                    Function::Outcome,
                    convention,
                    budget,
                );
                assert_eq!(outcome, Ok(Value::Outcome(Outcome::P)));
            }
        }
    }
    let budget = &Budget::default().with_step_limit(1_000_000);
    assert_eq!(region("kayles", "0-10^100").list("P").unwrap().count(budget), Ok(1));
    // The three least piles are equal.
    assert_eq!(
        region("hypergraph --sizes 2", &"0-199 ".repeat(4)).list("P").unwrap().count(budget),
        Ok(200 + 4 * 19_900)
    );
    let verdict =
        region("wythoff", "0-10^4 0-10^50").check("N or abs(x - y) <= min(x, y)", budget).unwrap();
    assert_eq!(
        (verdict.holds(), verdict.positions()),
        (Some(true), &((BigUint::from(10u8).pow(50) + 1u8) * 10_001u32))
    );
}

#[test]
fn one_heap_agrees_with_each_cell() {
    let games = ["squares", "triangular", "primes", "fibonacci", "1,7,3000,9001", "2-3,9-11"];
    let games = games.map(|take| format!("subtraction --take {take}")).into_iter();
    for game in games.chain(["dawsons-kayles", "officers", "octal --code 0.3033"].map(String::from))
    {
        for (ranges, convention) in
            ["0-30", "3000-20000"].into_iter().cartesian_product(CONVENTIONS)
        {
            let is_wild = !game.contains("take") && convention == Convention::Misere;
            let region =
                region(&game, if is_wild { "0-30" } else { ranges }).with_convention(convention);
            let by_value = listed(&region, "grundy == 0");
            assert!(
                listed(&region, "P") == by_value && listed(&region, CELL_BY_CELL) == by_value,
                "{region:?}"
            );
        }
    }
}
