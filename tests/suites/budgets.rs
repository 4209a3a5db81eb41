//! Every long method obeys its budget, and hopeless work is refused.

use std::time::Duration;

use fastrand::Rng;
use itertools::Itertools;
use remoteness::hypergraph::Hypergraph;
use remoteness::table::{Format, Spec};
use remoteness::{
    BigUint, Budget, Cancel, Error, Function, Method, Position, Query, Rules, Solve, Stop, Value,
    wythoff,
};

use crate::large::random;

fn long_work() -> Vec<(Position, Method)> {
    let rng = &mut Rng::with_seed(1);
    let mut at = |rules: Rules, count: usize, bits: u64| {
        rules.position((0..count).map(|_| random(rng, bits) + 40u8).collect_vec()).unwrap()
    };
    let wythoff = |a, b| Rules::Wythoff(wythoff::Rules::new(a, b).unwrap());
    let path = Hypergraph::with_edges(5, (1..5).map(|i| [i - 1, i])).unwrap();
    vec![
        (at(Rules::Euclid, 2, 100_000), Method::Auto),
        (at(wythoff(1, 1), 2, 100_000), Method::Auto),
        (at(wythoff(3, 5), 2, 30_000), Method::Auto),
        (at(wythoff(99, 100), 2, 30_000), Method::Auto),
        (at(Rules::Moore(30), 3000, 64), Method::Search),
        (at(Rules::Moore(30), 3000, 64), Method::Scan),
        (at(Rules::Hypergraph(path), 5, 1), Method::Auto),
        (at(Rules::Slow(2), 4, 1), Method::Auto),
        (at(wythoff(1, 1), 2, 8), Method::Definition),
    ]
}

#[test]
fn time_limits_and_cancellation_stop_every_method() {
    let cancel = Cancel::new();
    cancel.cancel();
    for (position, method) in long_work() {
        for (budget, stop) in [
            (Budget::default().with_time_limit(Duration::ZERO), Stop::TimeLimit),
            (Budget::default().with_cancel(&cancel), Stop::Cancelled),
        ] {
            let answer = Query::new().with_method(method).answer(&position, &budget);
            assert_eq!(
                (answer.stop(), answer.solution().remoteness().exact()),
                (Some(&stop), None),
                "{position}"
            );
        }
    }
    let table = Spec::new(Rules::Euclid, [1..=1000, 1..=1000]).unwrap();
    let written = table.write(Format::Csv, Vec::new(), &Budget::default().with_cancel(&cancel));
    assert!(matches!(written, Err(Error::Stopped(Stop::Cancelled))));
}

/// With no time at all, only a refusal that comes before the work can say "too large".
#[test]
fn hopeless_work_is_refused_before_it_starts() {
    let budget = Budget::default().with_time_limit(Duration::ZERO);
    for json in [
        r#"{"game":"euclid","piles":["1e30",1]}"#,
        r#"{"game":"euclid","piles":[2000001,2000000]}"#,
        r#"{"game":"wythoff","piles":[4000,4000]}"#,
        r#"{"game":"wythoff","piles":[0,"1e6"]}"#,
        r#"{"game":"moore","k":2,"piles":["1e9","1e9","1e9"]}"#,
        r#"{"game":"hypergraph","sizes":[2],"piles":[99,99,99,99,99,99,99]}"#,
        r#"{"game":"slow","k":2,"piles":[100,100,100,100,100]}"#,
        r#"{"game":"slow","k":2,"piles":["1e20","1e20"]}"#,
        r#"{"game":"disjunctive","parts":[{"game":"wythoff","piles":[99,99]},{"game":"wythoff","piles":[99,99]}]}"#,
    ] {
        let position: Position = json.parse().unwrap();
        let answer = Query::new().with_method(Method::Definition).answer(&position, &budget);
        assert!(
            matches!(answer.stop(), Some(Stop::TooLarge(_))),
            "{position}: {:?}",
            answer.stop()
        );
    }
}

#[test]
fn work_that_fits_is_not_refused() {
    let budget = &Budget::default();
    for json in [
        r#"{"game":"slow","k":3,"piles":[4,8,16,32,64,128]}"#,
        r#"{"game":"slow","k":3,"piles":[38,39,40,40,41,42]}"#,
    ] {
        assert_eq!(json.parse::<Position>().unwrap().solve(budget).stop(), None, "{json}");
    }
    let far = BigUint::from(10u8).pow(20);
    let ranges = [far.clone()..=far + 2u8, 0u8.into()..=2u8.into()];
    let table = Spec::new(Rules::Slow(1), ranges)
        .unwrap()
        .with_function(Function::Grundy)
        .compute(budget)
        .unwrap();
    assert_eq!(
        table.values(),
        [0u8, 1, 0, 1, 0, 1, 0, 1, 0].map(|number| Value::Number(number.into()))
    );
    let rng = &mut Rng::with_seed(2);
    let position =
        Rules::Moore(30).position((0..3000).map(|_| random(rng, 64)).collect_vec()).unwrap();
    let many = rayon::ThreadPoolBuilder::new().num_threads(64).build().unwrap();
    assert_eq!(
        many.install(|| position.solve(&Budget::default().with_memory_limit(16 << 20))).stop(),
        None
    );
}
