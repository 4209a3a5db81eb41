//! Observed periods.

use fastrand::Rng;
use itertools::Itertools;
use remoteness::table::{Spec, Table};
use remoteness::{BigUint, Budget, Function, Position, Value};

type Seen = Option<(u64, u64, i64, u64)>;

fn observed(table: &Table) -> Seen {
    let seen = table.observed_period(&Budget::default()).unwrap()?;
    Some((
        seen.preperiod().try_into().unwrap(),
        seen.period(),
        seen.saltus().try_into().unwrap(),
        seen.repeats(),
    ))
}

fn of_game(line: &str, ranges: &[(u64, u64)], function: Function) -> Seen {
    let rules = Position::from_line(line).unwrap().rules().unwrap();
    let spec = Spec::new(rules, ranges.iter().map(|&(low, high)| low..=high)).unwrap();
    observed(&spec.with_function(function).compute(&Budget::default()).unwrap())
}

#[test]
fn known_periods_are_seen_and_none_is_made_up() {
    assert_eq!(of_game("kayles 1", &[(0, 200)], Function::Grundy), Some((71, 12, 0, 10)));
    assert_eq!(of_game("kayles 1", &[(1000, 1100)], Function::Grundy), Some((1000, 12, 0, 8)));
    assert_eq!(of_game("lasker 1", &[(0, 100)], Function::Grundy), Some((1, 4, 4, 25)));
    assert_eq!(
        of_game("subtraction --take 1,3,4 1", &[(0, 69)], Function::Outcome),
        Some((0, 7, 0, 10))
    );
    assert_eq!(of_game("wythoff 1 1", &[(1, 1), (0, 99)], Function::Grundy), Some((0, 3, 3, 33)));
    for n in [3, 4, 5, 10] {
        let (four, more) = (4 * n, 4 * n + 2);
        let line = format!("'n,p -> n-2,p | n-{four},p | n-{more},p | n,p-1 if n >= 2' 1 1");
        let seen = of_game(&line, &[(0, 999), (1, 1)], Function::Grundy).unwrap();
        assert_eq!((seen.0, seen.1, seen.2), (12 * n + 10, 8 * n, 0));
    }
    for function in [Function::Grundy, Function::Outcome, Function::Remoteness] {
        assert_eq!(of_game("subtraction --take squares 1", &[(0, 5000)], function), None);
    }
}

#[test]
fn a_planted_period_is_found_with_its_least_preperiod() {
    let rng = &mut Rng::with_seed(3);
    for round in 0..3000 {
        let (start, period, saltus) =
            (rng.usize(..20), rng.usize(1..12), rng.i64(-3..=3) * (round % 2));
        let mut values = (0..start + period)
            .map(|_| (rng.u8(..8) > 0).then(|| rng.i64(1000..1003)))
            .collect_vec();
        // Three periods or more leave no room for a rival.
        for index in start..start + 40 + rng.usize(..30) {
            values.push(values[index].map(|value| value + saltus));
        }
        let holds_from = |start: usize, period: usize| {
            let pairs = || values[start..].iter().zip(&values[start + period..]);
            let rises = pairs()
                .filter_map(|(earlier, later)| Some((*later)? - (*earlier)?))
                .dedup()
                .collect_vec();
            let is_alike = pairs().all(|(earlier, later)| earlier.is_some() == later.is_some());
            (is_alike && rises.len() <= 1).then(|| rises.first().copied().unwrap_or(0))
        };
        let least = (1..=period).find(|&period| holds_from(start, period).is_some()).unwrap();
        let first = (0..=start).find(|&start| holds_from(start, least).is_some()).unwrap();
        let repeats = ((values.len() - first) / least) as u64;
        let expected = (first as u64 + 5, least as u64, holds_from(first, least).unwrap(), repeats);

        let far = BigUint::ONE << [0, 64, 200][round as usize % 3];
        let cell = |value: &Option<i64>| {
            value.map_or(Value::Absent, |value| Value::Number(&far + value as u64))
        };
        let spec = Spec::named("planted", [5..=values.len() + 4]).unwrap();
        assert_eq!(
            observed(&Table::new(spec, values.iter().map(cell).collect()).unwrap()),
            Some(expected),
            "{values:?}"
        );
    }
}

#[test]
fn an_unknown_value_or_a_second_range_is_refused() {
    let message = |ranges: &[_], values| {
        let table = Table::new(Spec::named("own", ranges.to_vec()).unwrap(), values)
            .map_err(|error| error.to_string())?;
        table.observed_period(&Budget::default()).map_err(|error| error.to_string())
    };
    assert!(
        message(&[3..=4], vec![Value::Absent, Value::Unknown])
            .unwrap_err()
            .contains("value at 4 is unknown")
    );
    assert!(
        message(&[0..=1, 0..=1], vec![Value::Absent; 4])
            .unwrap_err()
            .contains("needs 1 pile with a range")
    );
    assert!(message(&[0..=1], vec![]).unwrap_err().contains("has 2 cells"));
}
