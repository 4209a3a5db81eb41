//! Misère quotients, held to published values and to the definition.

use fastrand::Rng;
use itertools::Itertools;
use remoteness::heap::{self, Monoid, Rules};
use remoteness::quotient::Quotient;
use remoteness::table::Spec;
use remoteness::{
    BigUint, Budget, Convention, Function, Game, GameSolver, Outcome, Position, Query, Solve,
    Solver, Stop, Value,
};

fn sizes(monoid: &Monoid) -> (usize, usize) {
    (monoid.order(), monoid.p_portion().count())
}

fn by_quotient<N: Into<BigUint> + Clone>(quotient: &heap::Quotient, heaps: &[N]) -> Outcome {
    let monoid = quotient.monoid();
    let times =
        |all, heap: &N| monoid.product(all, quotient.value(heap.clone().into()).unwrap()).unwrap();
    if monoid.is_p(heaps.iter().fold(0, times)) { Outcome::P } else { Outcome::N }
}

/// From Plambeck and Siegel, *Misère quotients for impartial games: supplementary material* (arXiv:0705.2404).
#[test]
fn published_quotients_and_periods_are_found() {
    for (code, order, p_portion, period, preperiod) in [
        ("0.75", 8, 2, 2, 8),
        ("0.123", 20, 5, 5, 5),
        ("0.77", 40, 9, 12, 71),
        ("0.15", 42, 12, 10, 66),
        ("0.644", 172, 7, 442, 3256),
        ("0.34", 12, 3, 8, 7),
        ("0.512", 8, 2, 6, 16),
        ("0.712", 14, 4, 6, 3),
        ("4.56", 8, 2, 4, 11),
        ("4.74", 8, 2, 2, 8),
        ("0.3101", 14, 4, 2, 5),
        ("0.3131", 12, 3, 2, 7),
        ("0.1023", 20, 5, 7, 6),
        ("0.3103", 20, 5, 5, 3),
        ("0.1323", 46, 12, 6, 7),
        ("0.71", 36, 9, 6, 3),
        ("0.144", 30, 5, 10, 12),
    ] {
        let found = Rules::octal(code).unwrap().quotient(&Budget::default());
        assert_eq!(sizes(found.monoid()), (order, p_portion), "{code}");
        assert_eq!(
            (found.period(), found.preperiod(), found.stop()),
            (Some(period), Some(preperiod), None),
            "{code}"
        );
    }
    for (code, last, expected) in [
        ("0.07", 24, (24, 5)),
        ("0.07", 25, (144, 23)),
        ("0.07", 33, (638, 109)),
        ("0.26", 29, (98, 22)),
        ("4.7", 21, (138, 31)),
        ("0.36", 21, (304, 38)),
        ("0.45", 26, (550, 57)),
        ("0.64", 13, (346, 37)),
        ("0.77", 0, (1, 0)),
    ] {
        let found = Rules::octal(code).unwrap().quotient_to(last, &Budget::default());
        assert_eq!((sizes(found.monoid()), found.last_heap()), (expected, last), "{code}");
        assert_eq!(
            (found.period(), found.value(last + 1), found.stop()),
            (None, None, None),
            "{code}"
        );
    }
}

#[test]
fn a_limit_leaves_the_last_verified_quotient() {
    let budget = Budget::default();
    for budget in [budget.clone().with_step_limit(1_000_000), budget.with_memory_limit(1 << 20)] {
        for (code, last, expected) in [("0.3122", 6, (52, 10)), ("0.31011", 4, (14, 4))] {
            let found = Rules::octal(code).unwrap().quotient(&budget);
            assert_eq!(
                (sizes(found.monoid()), found.last_heap(), found.period()),
                (expected, last, None)
            );
            assert!(found.stop().is_some_and(Stop::is_refusal));
        }
    }
}

fn seeded_code(rng: &mut Rng) -> String {
    let digits = (0..rng.usize(1..5)).map(|_| rng.digit(8)).collect::<String>();
    let end = ["", "", "", "", "", "", "[1]", "[03]", "C", "4!", "F!"][rng.usize(..11)];
    format!("{}.{digits}{end}", ["0", "0", "0", "4"][rng.usize(..4)])
}

/// The multisets of heaps from 1 to `largest` with at most this many stones.
fn multisets(largest: u64, stones: u64) -> Vec<Vec<u64>> {
    let with = |heap| {
        multisets(heap, stones - heap).into_iter().map(move |rest| [vec![heap], rest].concat())
    };
    (1..=largest.min(stones)).flat_map(with).chain([Vec::new()]).collect()
}

/// The definition on the sum, which knows nothing of the parts.
fn by_definition(solver: &mut Solver<heap::Position>, rules: &Rules, heaps: &[u64]) -> Outcome {
    let position = heap::Position::new(rules, heaps.iter().copied().chain([0])).unwrap();
    solver.outcome(&position, Convention::Misere, &Budget::default()).unwrap()
}

#[test]
fn seeded_codes_have_the_outcomes_of_the_definition() {
    let (rng, budget) = (&mut Rng::with_seed(40), Budget::default().with_step_limit(50_000));
    let (mut periodic, mut wild) = (0, 0);
    for code in (0..200).map(|_| seeded_code(rng)) {
        let (rules, solver) = (Rules::octal(&code).unwrap(), &mut Solver::new());
        let found = rules.quotient_to(200, &budget);
        let largest = if found.period().is_some() { u64::MAX } else { found.last_heap() };
        for heaps in multisets(largest, 20) {
            assert_eq!(
                by_quotient(&found, &heaps),
                by_definition(solver, &rules, &heaps),
                "{code} {heaps:?}"
            );
        }
        let monoid = found.monoid();
        let behaviour = |x| {
            (0..monoid.order()).map(|z| monoid.is_p(monoid.product(x, z).unwrap())).collect_vec()
        };
        assert!((0..monoid.order()).map(behaviour).all_unique(), "{code} is not reduced");
        assert!(found.period().is_none() || !code.contains(['[', 'C', '!']), "{code} has no test");
        periodic += usize::from(found.period().is_some());
        wild += usize::from(monoid.p_portion().count() > 2);
    }
    assert!(periodic > 30 && wild > 30, "{periodic} {wild}");
}

#[test]
fn the_relations_hold_and_name_every_element() {
    let found = Rules::octal("0.123").unwrap().quotient(&Budget::default());
    let (monoid, generators) = (found.monoid(), found.monoid().generators().collect_vec());
    let powers = |word: &str| {
        let mut powers = vec![0; generators.len()];
        for (at, letter) in word.match_indices(char::is_alphabetic) {
            let exponent = word[at + 1..]
                .strip_prefix('^')
                .map_or(1, |rest| usize::from(rest.as_bytes()[0] - b'0'));
            powers[usize::from(letter.as_bytes()[0] - b'a')] = exponent;
        }
        powers
    };
    let value = |powers: &[usize]| {
        let factors =
            generators.iter().zip(powers).flat_map(|(&generator, &power)| vec![generator; power]);
        factors.fold(0, |all, factor| monoid.product(all, factor).unwrap())
    };
    let relations =
        monoid.relations().into_iter().map(|sides| sides.map(|side| powers(&side))).collect_vec();
    assert!(relations.iter().all(|[left, right]| value(left) == value(right)));
    for word in generators.iter().map(|_| 0..7).multi_cartesian_product() {
        let is_reducible =
            relations.iter().any(|[left, _]| left.iter().zip(&word).all(|(need, has)| need <= has));
        assert_eq!(is_reducible, powers(&monoid.name(value(&word)).unwrap()) != word, "{word:?}");
    }
}

/// The position must be lost after its winning move, and have none if it is lost.
#[test]
fn huge_heaps_get_their_winner_and_a_winning_move() {
    let (rng, budget) = (&mut Rng::with_seed(4), &Budget::default());
    let query = Query::new().with_convention(Convention::Misere).with_outcome_only();
    for code in ["0.77", "0.123", "0.15", "0.71", "4.56"] {
        let rules = Rules::octal(code).unwrap();
        let (quotient, mut lost) = (rules.quotient(budget), 0);
        for bits in [7, 53, 64, 128, 400].repeat(20) {
            let huge = |rng: &mut Rng| (BigUint::from(1u8) << bits) + rng.u8(..40) - 20u8;
            let heaps = [huge(rng), rng.u8(..30).into(), huge(rng)];
            let mut position = Position::from(heap::Position::new(&rules, &heaps).unwrap());
            for _ in 0..2 {
                let answer = query.answer(&position, budget);
                let outcome = by_quotient(&quotient, position.piles().unwrap());
                assert_eq!(answer.solution().outcome(), Some(outcome), "{position}");
                let Some(option) = answer.solution().best_move() else {
                    assert_eq!(outcome, Outcome::P, "{position}");
                    lost += 1;
                    break;
                };
                assert!(position.is_move(option), "{position}");
                assert_eq!(
                    by_quotient(&quotient, option.piles().unwrap()),
                    Outcome::P,
                    "{position}"
                );
                position = option.clone();
            }
        }
        assert_eq!(lost, 100);
    }
}

#[test]
fn heaps_use_the_quotient_however_they_are_written() {
    let (budget, kayles) = (&Budget::default(), Rules::octal("0.77").unwrap());
    let quotient = kayles.quotient(budget);
    let query = Query::new()
        .with_convention(Convention::Misere)
        .with_outcome_only()
        .with_winning_moves(10_000);
    let heaps = |position: &Position| match position.parts() {
        [] => position.piles().unwrap().to_vec(),
        parts => parts.iter().flat_map(|part| part.piles().unwrap().to_vec()).collect(),
    };
    for line in [
        "kayles 300 0 41 5",
        "kayles 300 + octal --code .770 41 5",
        "kayles 41 5 + nim 0 + kayles 300",
    ] {
        let position = Position::from_line(line).unwrap();
        let answer = query.answer(&position, budget);
        let wins =
            position.moves().filter(|option| by_quotient(&quotient, &heaps(option)) == Outcome::P);
        let (wins, (listed, is_complete)) = (wins.collect_vec(), answer.winning_moves().unwrap());
        assert_eq!(
            (answer.solution().method(), listed, is_complete),
            ("quotient", &wins[..], true),
            "{line}"
        );
        assert_eq!(answer.solution().best_move(), wins.first());
    }
    // Without a period it serves up to the last verified heap, and small positions do without it.
    for (line, method) in
        [("dawsons-kayles 30 29 28 27 26", "quotient"), ("kayles 5 6", "definition")]
    {
        assert_eq!(
            query.answer(&Position::from_line(line).unwrap(), budget).solution().method(),
            method
        );
    }
    let open = Position::from_line("octal --code 0.3122 10^9 10^9 7").unwrap();
    assert_eq!(
        query.answer(&open, &budget.clone().with_step_limit(10_000_000)).solution().outcome(),
        None
    );

    let spec = Spec::new(remoteness::Rules::Heap(kayles), [0..=200, 0..=200]).unwrap();
    let table = spec
        .with_function(Function::Outcome)
        .with_convention(Convention::Misere)
        .compute(budget)
        .unwrap();
    for (x, y) in itertools::iproduct!(0..=200u8, 0..=200u8) {
        assert_eq!(table.get([x, y]), Some(&Value::Outcome(by_quotient(&quotient, &[x, y]))));
    }
}

#[test]
fn a_game_that_splits_gets_the_quotient_of_its_positions() {
    let (budget, rules) = (&Budget::default(), Rules::octal("0.07").unwrap());
    let position = |heaps: &[u64]| heap::Position::new(&rules, heaps.iter().copied()).unwrap();
    let (own, solver) =
        (Quotient::new([position(&[16, 3]), position(&[15])], budget), &mut Solver::new());
    assert_eq!((sizes(own.monoid()), own.parts().len(), own.stop()), ((24, 5), 16, None));
    for heaps in multisets(16, 22).iter().filter(|heaps| !heaps.is_empty()) {
        assert_eq!(
            own.outcome(&position(heaps)),
            Some(by_definition(solver, &rules, heaps)),
            "{heaps:?}"
        );
    }
    assert_eq!(own.value(&position(&[17])), None);

    let cut = Quotient::new([position(&[60])], &budget.clone().with_step_limit(100_000));
    assert!(cut.stop().is_some_and(Stop::is_refusal) && cut.value(&position(&[60])).is_none());
    assert_eq!(cut.outcome(&position(&[10, 10])), Some(by_definition(solver, &rules, &[10, 10])));

    let cyclic = Position::from_line("epstein 2").unwrap();
    assert_eq!(Quotient::new([cyclic], budget).stop(), Some(&Stop::Cycle));
}
