//! Wythoff's Sprague-Grundy values beside a small pile.

use std::collections::BTreeSet;

use remoteness::table::Spec;
use remoteness::wythoff::{Position, Rules};
use remoteness::{BigUint, Budget, Convention, Function, Solve, Value};

/// The definition for b = 1: `values[x][y]`. Each column keeps the values that it lacks.
fn by_definition(a: usize, width: usize, length: usize, at_the_end: usize) -> Vec<Vec<usize>> {
    let mut values: Vec<Vec<usize>> = Vec::new();
    for x in 0..=width {
        let (mut column, mut lacking) = (Vec::new(), BTreeSet::from_iter(0..=width + length + 1));
        for y in 0..=length {
            let mut others = Vec::new();
            for taken in 1..=x {
                let also =
                    (taken.saturating_sub(a - 1)..taken + a).chain([0]).filter(|&also| also <= y);
                others.extend(also.map(|also| values[x - taken][y - also]));
            }
            let mex = *lacking.iter().find(|value| !others.contains(value)).unwrap();
            column.push(if x + y == 0 { at_the_end } else { mex });
            lacking.remove(&column[y]);
        }
        values.push(column);
    }
    values
}

#[test]
fn periods_give_the_values_of_the_definition_far_past_their_proofs() {
    let budget = &Budget::default();
    for (a, width) in [(1, 12), (2, 5), (3, 3)] {
        let rules = Rules::new(a as u64, 1).unwrap();
        // This makes the rules keep the strip, which then answers for all the positions below.
        Position::new(&rules, width, BigUint::ONE << 99).unwrap().grundy(budget).unwrap();
        for (convention, at_the_end) in [(Convention::Normal, 0), (Convention::Misere, 1)] {
            let truth = by_definition(a, width, 40_000, at_the_end);
            for (x, y) in itertools::iproduct!(0..=width, (0..99).chain((99..=40_000).step_by(37)))
            {
                let value = Position::new(&rules, y, x).unwrap().value(
                    Function::Grundy,
                    convention,
                    budget,
                );
                assert_eq!(value, Ok(Value::Number(truth[x][y].into())), "{a}: {x}, {y}");
            }
        }
    }
}

#[test]
fn any_pile_beside_one_of_up_to_twenty_has_its_value_and_its_moves() {
    let (budget, rules) = (&Budget::default(), Rules::new(1, 1).unwrap());
    assert_eq!(
        Position::new(&rules, 2, 1_000_000_000).unwrap().grundy(budget),
        Ok(999_999_999u32.into())
    );
    for (x, bits) in itertools::iproduct!(0..=20u8, [30, 53, 64, 128]) {
        let position = Position::new(&rules, x, (BigUint::ONE << bits) - 1u8).unwrap();
        let grundy = position.grundy(budget).unwrap();
        for lower in (1..50u8).map(|less| &grundy - less).chain([&grundy / 3u8, BigUint::ONE]) {
            let option = position.move_to_grundy(&lower, budget).unwrap().unwrap();
            assert!(position.is_move(&option) && option.grundy(budget) == Ok(lower));
        }
    }
    let far = BigUint::from(10u8).pow(30);
    let ranges = [BigUint::ZERO..=20u8.into(), far.clone()..=&far + 5u8];
    let spec = Spec::new(remoteness::Rules::Wythoff(Rules::new(1, 1).unwrap()), ranges).unwrap();
    let table = spec.with_function(Function::Grundy).compute(budget).unwrap();
    assert_eq!(table.values()[0], Value::Number(far));
}
