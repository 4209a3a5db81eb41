//! A list or a check costs what its question needs, and a limit leaves only true statements.

use itertools::Itertools;
use remoteness::{BigUint, Budget, Cancel, Convention, Stop};

use super::{listed, region};
use crate::oracle::small;

#[test]
fn the_first_few_of_a_vast_region_take_few_steps() {
    let budget = &Budget::default().with_step_limit(300_000).with_memory_limit(16 << 20);
    for (game, vast, near) in [
        ("'n -> n-k^2'", "0-10^100", "0-99"),
        ("subtraction --take squares", "0-10^100", "0-99"),
        ("'x,y -> x-k,y | x,y-k | x-1,y-2'", "0-10^30 0-50", "0-20 0-50"),
        ("circular -k 2", "0-10^9 0-9 0-9 0-9 0-9", "0 0-9 0-9 0-9 0-9"),
        ("slow -k 2", "0-999 0-999 0-999 0-999 0-999", "0 0 0 0-3 0-999"),
        ("nim", "0-10^30 0-10^30", "0-20 0-20"),
    ] {
        let mut list = region(game, vast).with_limit(12).list("P").unwrap();
        let found: Vec<_> = list.iter(budget).try_collect().unwrap();
        assert_eq!(found, listed(&region(game, near), "P")[..12], "{game}");
    }
    // Each further pin costs more, and the row of 200 is out of reach.
    let kayles = region("kayles", "0-200").with_convention(Convention::Misere).with_limit(4);
    let found =
        kayles.list("P").unwrap().iter(budget).map(|piles| small(&piles.unwrap())[0]).collect_vec();
    assert_eq!(found, [1, 4, 9, 12]);
}

#[test]
fn only_the_named_values_are_computed() {
    let (far, budget) = (region("wythoff", "10^9..10^9+3 10^9..10^9+3"), &Budget::default());
    assert_eq!(
        far.check("remoteness <= x + y and height == x + y", budget).unwrap().holds(),
        Some(true)
    );
    let verdict = far.check("grundy >= 0", budget).unwrap();
    assert!(verdict.holds().is_none() && verdict.stop().unwrap().is_refusal(), "{verdict}");
}

#[test]
fn a_limit_never_claims_more_than_was_checked() {
    let (mut partial, mut partly_refuted) = (0, 0);
    for (game, ranges, claim) in [
        ("nim", "0-40 0-40 0-40", "grundy == xor(x,y,z)"),
        ("'x,y -> x-k,y | x,y-k | x-1,y-2'", "0-300 0-300", "grundy < 400"),
        ("slow -k 2", "0-11 0-11 0-11 0-11 0-11", "remoteness < 25"),
        ("subtraction --take squares", "0-10^6", "N or x % 10 != 6"),
        ("kayles", "0-24", "remoteness < 14"),
    ] {
        let whole = region(game, ranges).check(claim, &Budget::default()).unwrap();
        let failures = listed(&region(game, ranges), &format!("not ({claim})"));
        let limits = [Budget::with_step_limit as fn(_, _) -> _, Budget::with_memory_limit];
        for (with_limit, power) in limits.into_iter().cartesian_product(0..14) {
            let budget = &with_limit(Budget::default(), 3u64.pow(power));
            let part = region(game, ranges).check(claim, budget).unwrap();
            if part.stop().is_none() {
                assert_eq!(part.to_json(), whole.to_json());
                continue;
            }
            let known =
                failures.iter().filter(|piles| Some(&piles[..]) <= part.last()).collect_vec();
            assert!(!part.is_complete() && !part.to_string().contains("holds"), "{part}");
            assert_eq!(part.holds(), (!known.is_empty()).then_some(false), "{part}");
            assert_eq!(
                (part.failures(), part.first()),
                (known.len() as u64, known.first().map(|piles| &piles[..]))
            );
            let sides =
                region(game, ranges).ranges().iter().map(|range| range.end() + 1u8).collect_vec();
            let rank = |last: &[BigUint]| {
                last.iter().zip(&sides).fold(BigUint::ZERO, |rank, (pile, side)| rank * side + pile)
            };
            assert_eq!(
                *part.positions(),
                part.last().map_or(BigUint::ZERO, |last| rank(last) + 1u8),
                "{part}"
            );
            partial += usize::from(part.last().is_some());
            partly_refuted += usize::from(!known.is_empty());

            let mut list = region(game, ranges).list(&format!("not ({claim})")).unwrap();
            let (found, stops): (Vec<_>, Vec<_>) = list.iter(budget).partition_result();
            let is_known =
                |piles: &&Vec<BigUint>| stops.is_empty() || Some(&piles[..]) <= list.last_tested();
            assert!(found.iter().eq(failures.iter().filter(is_known)) && stops.len() <= 1);
            assert_eq!(
                list.next_batch(&Budget::default()).is_err(),
                !stops.is_empty(),
                "a stop must last"
            );
        }
    }
    assert!(partial > 30 && partly_refuted > 3, "{partial} {partly_refuted}");
}

#[test]
fn a_hopeless_count_is_refused_before_it_starts_and_a_cancelled_check_is_open() {
    for (game, ranges) in
        [("slow -k 2", "0-10^9 0-10^9 0-10^9"), ("circular -k 2", "0-200 0-200 0-200 0-200 0-20")]
    {
        let mut list = region(game, ranges).list("P").unwrap();
        assert!(
            list.count(&Budget::default()).unwrap_err().is_refusal()
                && list.last_tested().is_none()
        );
    }
    let cancel = Cancel::new();
    cancel.cancel();
    let verdict =
        region("nim", "0-5").check("x < 9", &Budget::default().with_cancel(&cancel)).unwrap();
    assert_eq!((verdict.holds(), verdict.stop()), (None, Some(&Stop::Cancelled)));
}

#[test]
fn a_position_that_no_search_settles_stops_a_list() {
    let budget = &Budget::default().with_step_limit(200_000);
    let mut list = region("epstein", "0-500").list("P").unwrap();
    let (found, stops): (Vec<_>, Vec<_>) =
        list.iter(budget).map_ok(|piles| small(&piles)[0]).partition_result();
    assert!(found.starts_with(&[0, 5]) && stops[0].is_refusal(), "{found:?} {stops:?}");
}
