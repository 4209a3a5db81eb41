//! Subtraction games, take-and-break games, and the two games with no bound on their heap.

use fastrand::Rng;
use itertools::Itertools;
use remoteness::heap::{self, PutOrTake, Set};
use remoteness::{
    BigUint, Budget, Convention, Function, Game, Outcome, Position, Query, Remoteness, Rules, Solve,
};

use crate::large::{check_locally, piles, random};
use crate::oracle::{CONVENTIONS, Truth, big, small};
use crate::questions::Whole;

/// The ascending lists of so many positive heaps that add up to `total`.
fn partitions(total: u32, count: u32, least: u32, gap: u32) -> Vec<Vec<u32>> {
    if count == 0 {
        return if total == 0 { vec![vec![]] } else { vec![] };
    }
    let with_first = |first| {
        partitions(total - first, count - 1, first + gap, gap)
            .into_iter()
            .map(move |rest| [vec![first], rest].concat())
    };
    (least..=total).flat_map(with_first).collect()
}

/// `digit` says of an amount how many heaps may be left, as bits, and whether they must differ.
fn check(rules: heap::Rules, start: &[u32], digit: impl Fn(u32) -> (u32, bool)) {
    let rules = Rules::Heap(rules);
    let options = |position: &Position| {
        let (piles, mut options) = (small(position.piles().unwrap()), Vec::new());
        for (index, taken) in
            (0..piles.len()).flat_map(|index| (0..=piles[index]).map(move |taken| (index, taken)))
        {
            let (bits, unequal) = digit(taken);
            for count in (0..5).filter(|count| bits >> count & 1 == 1) {
                for left in partitions(piles[index] - taken, count, 1, unequal.into()) {
                    let left = if left.is_empty() { vec![0] } else { left };
                    options.push(
                        rules
                            .position([&piles[..index], &left, &piles[index + 1..]].concat())
                            .unwrap(),
                    );
                }
            }
        }
        options
    };
    let whole = Whole::of(&rules.position(start).unwrap(), 30_000, options).unwrap();
    whole.check();
    assert!(whole.moves[0].iter().all(|&next| whole.positions[0].is_move(&whole.positions[next])));
}

#[test]
fn subtraction_games_match_the_definition() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..150 {
        let amounts = (0..rng.usize(1..5)).map(|_| rng.u32(1..12)).collect_vec();
        let start =
            [vec![rng.u32(..90)], vec![rng.u32(..14), rng.u32(..14)], vec![5, 0, rng.u32(..8), 5]];
        let rules = heap::Rules::subtraction(amounts.iter().map(|&amount| amount.into())).unwrap();
        check(rules, &start[rng.usize(..3)], |taken| {
            (3 * u32::from(amounts.contains(&taken)), false)
        });
    }
    let sets: [(Set, &[u32]); 5] = [
        (Set::Squares, &[1, 4, 9, 16, 25]),
        (Set::Primes, &[2, 3, 5, 7, 11, 13, 17, 19, 23]),
        (Set::Triangular, &[1, 3, 6, 10, 15, 21]),
        (Set::Fibonacci, &[1, 2, 3, 5, 8, 13, 21]),
        (Set::Factorials, &[1, 2, 6, 24]),
    ];
    for ((set, amounts), heap) in sets.into_iter().cartesian_product(0..=26) {
        check(heap::Rules::subtraction_of(set), &[heap, heap % 5], |taken| {
            (3 * u32::from(amounts.contains(&taken)), false)
        });
    }
}

#[test]
fn codes_match_the_definition() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..250 {
        let mut digits = vec![([0, 0, 4][rng.usize(..3)], rng.u8(..4) == 0)];
        digits.extend(
            (0..rng.usize(1..4))
                .map(|_| (rng.u32(..16) % [8, 16][rng.usize(..2)], rng.u8(..6) == 0)),
        );
        let tail = rng.usize(..digits.len());
        let text = |listed: &[(u32, bool)]| {
            listed
                .iter()
                .map(|&(bits, unequal)| format!("{bits:X}{}", if unequal { "!" } else { "" }))
                .join("")
        };
        let (once, repeated) = digits.split_at(digits.len() - tail);
        let code = format!(
            "{}.{}{}",
            text(&once[..1]),
            text(&once[1..]),
            if tail > 0 { format!("[{}]", text(repeated)) } else { String::new() }
        );
        let digit = |taken: u32| {
            once.iter()
                .chain(repeated.iter().cycle())
                .nth(taken as usize)
                .copied()
                .unwrap_or((0, false))
        };
        check(heap::Rules::octal(&code).unwrap(), &[rng.u32(..7), rng.u32(..4)], digit);
    }
}

#[test]
fn a_finite_set_is_solved_at_any_size_and_its_period_is_the_least() {
    let (rng, budget) = (&mut Rng::with_seed(3), &Budget::default());
    for _ in 0..120 {
        let amounts = (0..rng.usize(1..5)).map(|_| rng.usize(1..14)).collect_vec();
        let rules = heap::Rules::subtraction(amounts.iter().map(|&amount| amount as u64)).unwrap();
        let mut truths: Vec<Truth> = Vec::new();
        for heap in 0..6000usize {
            truths.push(Truth::of(
                &amounts
                    .iter()
                    .filter_map(|&amount| Some(truths[heap.checked_sub(amount)?]))
                    .collect_vec(),
            ));
        }
        for (heap, convention) in
            [5999, rng.usize(..6000)].into_iter().cartesian_product(CONVENTIONS)
        {
            for &function in Function::ALL {
                let found = heap::Position::new(&rules, [heap])
                    .unwrap()
                    .value(function, convention, budget);
                assert_eq!(
                    found,
                    Ok(truths[heap].value(function, convention)),
                    "{amounts:?} {heap} {function:?} {convention:?}"
                );
            }
        }
        let repeats =
            |period: usize, heap: usize| truths[heap].grundy == truths[heap + period].grundy;
        let period = (1..).find(|&period| (3000..4000).all(|heap| repeats(period, heap))).unwrap();
        let preperiod = (0..3000).rfind(|&heap| !repeats(period, heap)).map_or(0, |heap| heap + 1);
        let found = rules.period(budget);
        assert_eq!(
            (found.preperiod(), found.period()),
            (Some(preperiod as u64), Some(period as u64)),
            "{amounts:?}"
        );
        check_locally(&Rules::Heap(rules).position(piles(rng, 1)).unwrap(), 3);
    }
}

#[test]
fn a_period_wins_sums_of_any_size_and_an_unproved_one_is_not_reported() {
    let (rng, budget) = (&mut Rng::with_seed(4), &Budget::default());
    for code in ["0.77", ".07", "0.137", "0.356", "4.7"] {
        let rules = Rules::Heap(heap::Rules::octal(code).unwrap());
        for _ in 0..20 {
            let position =
                rules.position([random(rng, 200), random(rng, 64), big(rng.u32(..99))]).unwrap();
            let solution = position.solve_outcome(Convention::Normal, budget);
            assert_eq!(
                solution.outcome() == Some(Outcome::P),
                position.grundy(budget).unwrap() == BigUint::ZERO,
                "{position}"
            );
            assert_eq!(
                solution.best_move().is_some(),
                solution.outcome() == Some(Outcome::N),
                "{position}"
            );
            assert!(solution.best_move().is_none_or(
                |next| position.is_move(next) && next.grundy(budget) == Ok(BigUint::ZERO)
            ));
        }
    }
    for code in ["0.6", "4!.0", "0.007"] {
        let found =
            heap::Rules::octal(code).unwrap().period(&Budget::default().with_step_limit(100_000));
        assert!(
            found.period().is_none()
                && found.preperiod().is_none()
                && found.stop().is_some()
                && found.heaps() > 100,
            "{code}"
        );
    }
}

#[test]
fn taking_two_or_three_from_four_leaves_one() {
    let position: Position = r#"{"game":"subtraction","take":[2,3],"piles":[4]}"#.parse().unwrap();
    let answer = Query::new().with_grundy().answer(&position, &Budget::default());
    assert_eq!(
        (answer.grundy(), small(answer.solution().best_move().unwrap().piles().unwrap())),
        (Some(Ok(&big(2))), vec![1])
    );
    let bare: Position = r#"{"game":"octal","code":0.70,"piles":[4]}"#.parse().unwrap();
    assert_eq!(Ok(bare), r#"{"game":"octal","code":".7","piles":[4]}"#.parse());
    for (code, cause) in [("0.7?", "?"), ("", "code"), ("0.7[", "["), ("1.7", "1")] {
        let error = heap::Rules::octal(code).unwrap_err().to_string();
        assert!(error.contains(cause), "{code}: {error}");
    }
}

#[test]
fn unbounded_games_give_optimal_moves_and_guess_nothing() {
    let budget = &Budget::default().with_step_limit(300_000);
    for heap in 0..200u32 {
        let position = PutOrTake::tribulations(heap).unwrap();
        let solution = position.solve(budget);
        let (length, after) = (solution.remoteness().exact().unwrap(), solution.best_move());
        assert!(
            after.is_none_or(|next| position.moves().contains(next)
                && next.remoteness(budget) == Ok(length - 1u8)),
            "{heap}"
        );
    }
    // 2 and 3 lead to each other, and otherwise to a win for the opponent.
    assert_eq!(PutOrTake::epstein(2).unwrap().outcome(budget), Ok(Outcome::D));
    let open = PutOrTake::epstein(6).unwrap().solve(budget);
    assert!(
        open.outcome().is_none()
            && open.stop().is_some()
            && matches!(open.remoteness(), Remoteness::AtLeast(_)),
        "{open:?}"
    );
}

#[test]
fn named_sets_give_the_values_of_the_definition_in_any_steps_and_any_memory() {
    const COUNT: usize = 40_000;
    let is_prime = |&number: &usize| (2..=number.isqrt()).all(|factor| number % factor != 0);
    for (set, amounts) in [
        (heap::Set::Squares, (1..200).map(|root| root * root).collect_vec()),
        (heap::Set::Triangular, (1..290).map(|side| side * (side + 1) / 2).collect()),
        (heap::Set::Primes, (2..COUNT).filter(is_prime).collect()),
    ] {
        let mut truth: Vec<u32> = Vec::new();
        for heap in 0..COUNT {
            let options = amounts.iter().take_while(|&&amount| amount <= heap);
            truth.push(
                options
                    .fold(0u128, |seen, amount| seen | 1 << truth[heap - amount])
                    .trailing_ones(),
            );
        }
        for (counts, memory) in [
            (&[COUNT][..], 1 << 30),
            (&[20_001, 20_003, 28_179, COUNT], 1 << 30),
            // This holds the values and their copy, but not the sieve to the end.
            (&[COUNT], 8 * COUNT as u64 + 1000),
        ] {
            let (rules, budget) =
                (heap::Rules::subtraction_of(set), Budget::default().with_memory_limit(memory));
            for &count in counts {
                assert!(
                    rules.grundy_values(count, &budget).unwrap() == truth[..count],
                    "{set:?} {count}"
                );
            }
        }
    }
}

#[test]
fn ranges_give_what_their_amounts_do() {
    let (rng, budget) = (&mut Rng::with_seed(21), &Budget::default());
    for round in 0..60 {
        let range = |_| {
            let low = rng.u64(1..12);
            low..=low + rng.u64(..6)
        };
        let ranges = (0..1 + round % 3).map(range).collect_vec();
        let is_amount = |taken: u32| ranges.iter().any(|range| range.contains(&taken.into()));
        let rules = heap::Rules::subtraction_of_ranges(ranges.clone()).unwrap();
        for start in [&[70][..], &[9, 20]] {
            check(rules.clone(), start, |taken| (3 * u32::from(is_amount(taken)), false));
        }
        let listed = heap::Rules::subtraction(ranges.iter().cloned().flatten()).unwrap();
        assert_eq!(rules, listed);
        assert_eq!(rules.period(budget).period(), listed.period(budget).period());
        let far = BigUint::from(u64::MAX) + rng.u8(..);
        for (&function, convention) in Function::ALL.iter().cartesian_product(CONVENTIONS) {
            let value = |rules| {
                heap::Position::new(rules, [&far]).unwrap().value(function, convention, budget)
            };
            assert_eq!(value(&rules), value(&listed), "{ranges:?} {function:?}");
        }
    }
    let (zero, three) = (0, 3);
    assert!(
        [zero..=3, three..=2]
            .into_iter()
            .all(|range| heap::Rules::subtraction_of_ranges([range]).is_err())
    );
}

#[test]
fn one_range_and_laskers_game_need_no_steps_at_any_size() {
    let (rng, budget) = (&mut Rng::with_seed(22), &Budget::default().with_step_limit(10));
    let lasker = heap::Rules::octal("4.[3]").unwrap();
    assert_eq!(
        heap::Position::new(&lasker, [100_000]).unwrap().grundy(budget),
        Ok(99_999u32.into())
    );
    for bits in [30, 53, 64, 65, 128, 129].repeat(20) {
        let low = rng.u64(1..u64::MAX) >> rng.u8(..64) | 1;
        let range = heap::Rules::subtraction_of_ranges([
            low..=low.saturating_add(rng.u64(..) >> rng.u8(..64))
        ])
        .unwrap();
        let single = heap::Position::new(&range, [random(rng, bits)]).unwrap();
        for convention in CONVENTIONS {
            let solution = single.solve_in(convention, budget);
            let after = solution
                .best_move()
                .filter(|next| single.is_move(next))
                .map(|next| next.solve_in(convention, budget));
            assert_eq!(
                solution.remoteness().exact(),
                Some(
                    &after.map_or(BigUint::ZERO, |after| after.remoteness().exact().unwrap() + 1u8)
                )
            );
        }
        for rules in [&range, &lasker] {
            let position = heap::Position::new(rules, [(); 3].map(|()| random(rng, bits))).unwrap();
            let grundy = position.grundy(budget).unwrap();
            for lower in [BigUint::ZERO, &grundy >> 1u8, &grundy ^ BigUint::ONE]
                .into_iter()
                .filter(|lower| *lower < grundy)
            {
                let option = position.move_to_grundy(&lower, budget).unwrap().unwrap();
                assert!(position.is_move(&option) && option.grundy(budget) == Ok(lower));
            }
        }
    }
    let forced =
        heap::Position::new(&heap::Rules::subtraction([1]).unwrap(), [1000, 1000, 1001]).unwrap();
    assert_eq!(forced.remoteness(budget), Ok(3001u32.into()));
}

#[test]
fn a_misere_period_is_that_of_the_definition() {
    let budget = &Budget::default();
    let codes = ["0.1", "0.2", "0.12", "0.213", "0.302", "0.0321", "0.1032"]
        .map(|code| heap::Rules::octal(code).unwrap());
    let sets = [&[2, 5, 7][..], &[2, 4, 7], &[3, 9, 11]]
        .map(|set| heap::Rules::subtraction(set.iter().copied()).unwrap());
    for rules in codes.into_iter().chain(sets).chain(heap::Rules::subtraction_of_ranges([3..=8])) {
        let mut solver = remoteness::Solver::new();
        let of_heap =
            |heap| solver.values(&heap::Position::new(&rules, [heap]).unwrap(), budget).unwrap();
        let values = (0..600u32).map(of_heap).map(|values| values.misere_grundy()).collect_vec();
        let repeats =
            |length: usize, start: usize| values[start + length..] == values[start..600 - length];
        let length = (1..200).find(|&length| repeats(length, 200)).unwrap();
        let start = (0..200).find(|&start| repeats(length, start)).unwrap();
        let found = rules.period_in(Convention::Misere, budget);
        assert_eq!(
            (found.preperiod(), found.period()),
            (Some(start as u64), Some(length as u64)),
            "{rules:?}"
        );
    }
    assert_eq!(
        heap::Rules::octal("0.77").unwrap().period_in(Convention::Misere, budget).period(),
        None
    );
}

/// Whether each heap up to `last` is lost, by trying every amount.
fn lost_heaps(amounts: &[usize], last: usize, convention: Convention) -> Vec<bool> {
    let mut lost: Vec<bool> = Vec::new();
    for heap in 0..=last {
        let mut options =
            amounts.iter().take_while(|&&amount| amount <= heap).map(|amount| heap - amount);
        let has_ended = heap < amounts[0];
        lost.push(if has_ended {
            convention == Convention::Normal
        } else {
            !options.any(|option| lost[option])
        });
    }
    lost
}

#[test]
fn the_sieve_gives_the_outcomes_of_the_definition_also_after_a_limit() {
    const LAST: usize = 450_000;
    let rng = &mut Rng::with_seed(5);
    let named = [Set::Squares, Set::Triangular, Set::Fibonacci, Set::Factorials]
        .map(heap::Rules::subtraction_of);
    let listed = [3, 40, 2000].map(|count| (0..count).map(|_| rng.u64(1..300_000)).collect_vec());
    let listed = listed.into_iter().chain([vec![5000, 140_000, 280_000], vec![1, 2, 1 << 40]]);
    for rules in
        named.into_iter().chain(listed.map(|amounts| heap::Rules::subtraction(amounts).unwrap()))
    {
        let at = |heap: usize| heap::Position::new(&rules, [0, heap]).unwrap();
        let amounts =
            at(LAST).moves().map(|option| LAST - small(option.piles())[1] as usize).collect_vec();
        for convention in CONVENTIONS {
            // What a stopped question leaves behind must serve the next.
            for steps in [100, 1000, 3000] {
                drop(at(LAST).solve_outcome(convention, &Budget::default().with_step_limit(steps)));
            }
            let lost = lost_heaps(&amounts, LAST, convention);
            let some_lost = lost.iter().positions(|&is_lost| is_lost).step_by(101);
            for heap in (4090..=LAST).step_by(397).chain(some_lost).chain([LAST]) {
                let solution = at(heap).solve_outcome(convention, &Budget::default());
                assert_eq!(solution.outcome() == Some(Outcome::P), lost[heap], "{rules:?} {heap}");
                let wins = amounts
                    .iter()
                    .filter_map(|&amount| heap.checked_sub(amount))
                    .filter(|&left| lost[left]);
                assert_eq!(
                    solution.best_move().cloned(),
                    wins.clone().next().map(at),
                    "{rules:?} {heap}"
                );
                if heap == LAST {
                    let found =
                        at(heap).all_winning_moves(convention, &Budget::default()).try_collect();
                    assert_eq!(found, Ok(wins.map(at).collect_vec()));
                }
            }
        }
    }
}

#[test]
fn the_outcome_needs_far_fewer_steps_than_the_grundy_value() {
    let position =
        heap::Position::new(&heap::Rules::subtraction_of(Set::Squares), [1 << 22]).unwrap();
    let budget = Budget::default().with_step_limit(1_000_000).with_memory_limit(2 << 20);
    assert!(position.grundy(&budget).is_err() && position.outcome(&budget).is_ok());
}
