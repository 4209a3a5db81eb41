//! Each operation on automata, against plain sets of numbers.

use std::collections::BTreeSet;

use automata::{Automaton, Comparison, Numeration, Paths, Product, Sample, Track};
use fastrand::Rng;
use itertools::Itertools;
use num_bigint::BigInt;
use remoteness_core::methods::Meter;
use remoteness_core::{BigUint, Budget};

const SIDE: i64 = 13;

fn meter() -> Meter<'static> {
    static BUDGET: std::sync::LazyLock<Budget> = std::sync::LazyLock::new(Budget::default);
    Meter::new(&BUDGET)
}

/// A linear condition on some of the tracks 0, 1 and 2.
#[derive(Debug)]
struct Condition(Vec<(Track, i64)>, i64, Comparison);

impl Condition {
    fn seeded(rng: &mut Rng) -> Self {
        let skipped = rng.usize(..5);
        let terms = (0..3).filter(|&track| track != skipped).map(|track| (track, rng.i64(-2..=2)));
        let terms = terms.collect();
        let constant = if rng.u8(..4) == 0 { rng.i64(-45..45) } else { rng.i64(-6..6) };
        Self(terms, constant, if rng.bool() { Comparison::Zero } else { Comparison::NotNegative })
    }

    fn holds(&self, tuple: &[i64]) -> bool {
        let sum = self.0.iter().map(|&(track, factor)| factor * tuple[track]).sum::<i64>() + self.1;
        sum == 0 || (sum > 0 && self.2 == Comparison::NotNegative)
    }

    fn automaton(&self, numeration: Numeration) -> Automaton {
        Automaton::linear(numeration, &self.0, &self.1.into(), self.2, &mut meter()).unwrap()
    }
}

fn cube(side: i64) -> impl Iterator<Item = Vec<i64>> {
    (0..3).map(|_| 0..side).multi_cartesian_product()
}

fn contains(automaton: &Automaton, tuple: &[i64]) -> bool {
    let numbers = automaton.tracks().iter().map(|&track| BigUint::from(tuple[track] as u64));
    automaton.contains(&numbers.collect_vec(), &mut meter()).unwrap()
}

#[test]
fn each_number_has_one_well_formed_word() {
    for numeration in Numeration::ALL {
        let any = Product::new(&[&Automaton::any_number(numeration, 0)], &[]);
        for (length, count) in numeration.place_values().take(6).enumerate() {
            let mut words = Paths::new(&any, &[], length, &mut meter()).unwrap();
            let values = std::iter::from_fn(|| words.next_tuple(&mut meter()).unwrap()).flatten();
            assert!(values.eq((0..count as u64).map(BigUint::from)), "{numeration:?}");
        }
        let huge = [53, 64, 128, 999].map(|power| BigUint::from(1u8) << power);
        for number in (0..300u32).map(BigUint::from).chain(huge) {
            let digits = numeration.digits(&number, &mut meter()).unwrap();
            assert_ne!(digits.first(), Some(&0));
            assert_eq!(numeration.value(&digits, &mut meter()), Ok(number.clone()));
            assert!(!Paths::new(&any, &[(0, digits)], 1500, &mut meter()).unwrap().is_empty());
        }
    }
    assert_eq!(Numeration::PELL.place_values().take(5).collect_vec(), [1, 2, 5, 12, 29]);
}

#[test]
fn boolean_operations_agree_with_sets() {
    let (mut rng, meter) = (Rng::with_seed(1), &mut meter());
    for numeration in Numeration::ALL.into_iter().cycle().take(32) {
        let [one, other] = [(); 2].map(|()| Condition::seeded(&mut rng));
        let (a, b) = (one.automaton(numeration), other.automaton(numeration));
        let (and, or) = (a.and(&b, meter).unwrap(), a.or(&b, meter).unwrap());
        let (without, not) = (a.without(&b, meter).unwrap(), a.not(meter).unwrap());
        let differ = a.symmetric_difference(&b, meter).unwrap();
        for tuple in cube(SIDE) {
            let (x, y) = (one.holds(&tuple), other.holds(&tuple));
            let found = [&a, &and, &or, &without, &not, &differ].map(|set| contains(set, &tuple));
            let expected = [x, x && y, x || y, x && !y, !x, x != y];
            assert_eq!(found, expected, "{numeration:?} {one:?} {other:?} {tuple:?}");
        }
        // Equal sets have equal automata, however they were made.
        assert_eq!(not.not(meter).unwrap(), a);
        assert_eq!(or.without(&and, meter).unwrap(), differ);
        assert_eq!(Product::new(&[&a], &[&b]).is_empty(meter), Ok(without.is_empty()));
        assert_eq!(Product::new(&[&a, &not], &[]).is_empty(meter), Ok(true));
    }
}

#[test]
fn a_projection_finds_hidden_numbers_of_any_length() {
    let (mut rng, meter) = (Rng::with_seed(2), &mut meter());
    for (round, numeration) in Numeration::ALL.into_iter().cycle().take(32).enumerate() {
        let [one, other] = [(); 2].map(|()| Condition::seeded(&mut rng));
        let both = one.automaton(numeration).and(&other.automaton(numeration), meter).unwrap();
        let hidden = round % 3;
        let projected = both.project(|track| track != hidden, meter).unwrap();
        for mut tuple in cube(SIDE).filter(|tuple| tuple[hidden] == 0) {
            let found = contains(&projected, &tuple);
            // With these coefficients, the least witness is below 100.
            let expected = (0..200).any(|witness| {
                tuple[hidden] = witness;
                one.holds(&tuple) && other.holds(&tuple)
            });
            assert_eq!(found, expected, "{numeration:?} {one:?} {other:?} {tuple:?}");
        }
    }
}

#[test]
fn linear_conditions_hold_at_huge_numbers() {
    let meter = &mut meter();
    for (numeration, power) in Numeration::ALL.into_iter().cartesian_product([53, 64, 128]) {
        let (constant, y) = (BigInt::from(1) << power, BigUint::from(7u8).pow(power));
        let x = &y * 3u8 + constant.magnitude();
        for comparison in [Comparison::Zero, Comparison::NotNegative] {
            let terms = [(0, 1), (1, -3)];
            let set =
                Automaton::linear(numeration, &terms, &-&constant, comparison, meter).unwrap();
            let found = [&x - 1u8, x.clone(), &x + 1u8]
                .map(|x| set.contains(&[x, y.clone()], meter).unwrap());
            assert_eq!(found, [false, true, comparison == Comparison::NotNegative]);
        }
    }
}

#[test]
fn addition_and_xor_have_their_known_automata() {
    let sum = Condition(vec![(0, 1), (1, 1), (2, -1)], 0, Comparison::Zero);
    let states = [Numeration::BINARY, Numeration::TERNARY, Numeration::FIBONACCI]
        .map(|numeration| sum.automaton(numeration).states());
    assert_eq!(states, [2, 2, 16]);
    let xor = Automaton::xor([0, 1, 2], &mut meter()).unwrap();
    assert!(cube(SIDE).all(|t| contains(&xor, &t) == (t[0] ^ t[1] == t[2])));
}

#[test]
fn paths_list_mark_and_order_the_tuples() {
    let (mut rng, meter) = (Rng::with_seed(3), &mut meter());
    for numeration in Numeration::ALL.into_iter().chain([Numeration::BINARY; 8]) {
        let condition = Condition::seeded(&mut rng);
        let all = Automaton::any_tuple(numeration, &[0, 1, 2], meter).unwrap();
        let product = Product::new(&[&all, &condition.automaton(numeration)], &[]);
        let length = if numeration == Numeration::BINARY { 5 } else { 2 };
        let side = numeration.place_values().nth(length).unwrap() as i64;
        let middle = rng.i64(0..side);
        let given = [(1, numeration.digits(&(middle as u64).into(), meter).unwrap())];
        let mut paths = Paths::new(&product, &given, length, meter).unwrap();
        let tuples = cube(side).filter(|tuple| tuple[1] == middle && condition.holds(tuple));
        let expected = tuples.map(|tuple| [tuple[0] as u64, tuple[2] as u64]).collect_vec();
        if numeration == Numeration::BINARY {
            let mut bits = [0; 16];
            paths.mark(&mut bits, meter).unwrap();
            let spread =
                |number: u64| (0..5).map(|bit| (number >> bit & 1) << (2 * bit)).sum::<u64>();
            let marked =
                (0..1024).filter(|&index| bits[index as usize / 64] >> (index % 64) & 1 == 1);
            let indices = expected.iter().map(|&[x, z]| 2 * spread(x) + spread(z));
            assert_eq!(BTreeSet::from_iter(marked), indices.collect());
        }
        let found = std::iter::from_fn(|| paths.next_tuple(meter).unwrap()).sorted().collect_vec();
        assert_eq!(found, expected.iter().map(|tuple| tuple.map(BigUint::from)).collect_vec());

        let sum = Condition(vec![(0, 1), (1, 1), (2, -1)], 0, Comparison::Zero);
        let both =
            Product::new(&[&sum.automaton(numeration), &condition.automaton(numeration)], &[]);
        let by_sum = (0..200).flat_map(|z| (0..=z).map(move |x| [x, z - x, z]));
        let least = by_sum.into_iter().find(|tuple| condition.holds(tuple));
        let expected = least.map(|[x, y, z]| [z, x, y].map(|n| BigUint::from(n as u64)).to_vec());
        assert_eq!(both.least(&[2, 0, 1], meter), Ok(expected), "{condition:?}");
    }
}

#[test]
fn a_large_sample_gives_the_automaton_back() {
    let (meter, side) = (&mut meter(), 4096);
    let half = Condition(vec![(0, 1), (1, -1)], 1, Comparison::NotNegative);
    let mut sample = Sample::new(side, 2, false);
    for x in 0..side {
        let row = (0..side).map(|y| half.holds(&[x as i64, y as i64]).into()).collect_vec();
        sample.insert_with_parity(x * side, &row, 1);
    }
    for numeration in Numeration::ALL {
        let guess = Automaton::guess(&sample, numeration, &[0, 1], meter).unwrap();
        assert_eq!(guess, Some(half.automaton(numeration)), "{numeration:?}");
    }
}

#[test]
fn tables_that_heed_leading_zeros_are_refused() {
    let from = |transitions: &[u32]| {
        let accepting = [false, true, false];
        Automaton::from_transitions(Numeration::BINARY, &[0], transitions, &accepting, &mut meter())
    };
    assert_eq!(from(&[0, 0, 2, 2, 1, 1]), Ok(None));
    let even = from(&[0, 0, 1, 2, 1, 2]).unwrap().unwrap();
    assert_eq!(even.to_walnut(), "msd_2\n\n0 1\n0 -> 0\n1 -> 1\n\n1 0\n0 -> 0\n1 -> 1\n");
    assert!(even.to_dot("a \"b\" \\").contains(r#"label="a \"b\" \\""#));
}
