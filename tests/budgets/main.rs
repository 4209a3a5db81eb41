//! Budgets hold while the work runs. An allocator counts the memory, so this is one test alone.

use std::time::{Duration, Instant};

use itertools::Itertools;
use peak_alloc::PeakAlloc;
use remoteness::input::parse_ranges;
use remoteness::table::{Format, Spec};
use remoteness::{Budget, Cancel, Convention, Function, Position, Query, Rules, wythoff};

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

const LIMIT: usize = 10 << 20;

fn compound(kind: &str, parts: impl IntoIterator<Item = String>) -> String {
    format!(r#"{{"game":"{kind}","parts":[{}]}}"#, parts.into_iter().join(","))
}

fn positions() -> Vec<Position> {
    let mut games = [
        r#""euclid","piles":["3^300000","7^170000"]"#,
        r#""wythoff","a":3,"b":5,"piles":["3^90000","7^50000"]"#,
        r#""wythoff","piles":[90000,70000]"#,
        r#""moore","k":2,"piles":["2^6600000","2^6600000-1",5,3]"#,
        r#""moore","k":2,"piles":[90,80,70,60,50]"#,
        r#""hypergraph","edges":[[0,1],[1,2],[2,3],[3,4]],"piles":[40,41,42,43,44]"#,
        r#""slow","k":3,"piles":[90,80,70,60,50,40,30]"#,
        r#""subtraction","take":"squares","piles":[90000000]"#,
        r#""subtraction","take":[5,999999,1000003],"piles":["1e30",7]"#,
        r#""officers","piles":[9000000,60]"#,
        r#""kayles","piles":[90,80]"#,
        r#""epstein","piles":[6]"#,
    ]
    .map(|part| format!(r#"{{"game":{part}}}"#))
    .to_vec();
    let wythoff =
        |b: u32, x: u32| format!(r#"{{"game":"wythoff","b":{b},"piles":[{x},{}]}}"#, 2 * x);
    games.push(compound("conjunctive", (0..250).map(|part| wythoff(5000 + part, 1_000_000))));
    games.push(compound(
        "conjunctive",
        (0..5000)
            .map(|part| format!(r#"{{"game":"slow","k":2,"piles":[9,8,7,{}]}}"#, 5 + part % 9)),
    ));
    for kind in ["conjunctive", "disjunctive", "diminished", "continued", "selective", "shortened"]
    {
        games.push(compound(kind, [wythoff(1, 30), wythoff(2, 20), wythoff(3, 25)]));
    }
    games.iter().map(|json| json.parse().unwrap()).collect()
}

/// Runs `work` with a cancellation that fires on its way. It must end soon after, within the memory.
fn hold(what: &str, input: usize, work: impl FnOnce(&Budget)) {
    let cancel = Cancel::new();
    let budget = Budget::default()
        .with_step_limit(u64::MAX)
        .with_memory_limit(LIMIT as u64)
        .with_cancel(&cancel);
    let (before, start) = (MEMORY.current_usage(), Instant::now());
    MEMORY.reset_peak_usage();
    std::thread::spawn(move || {
        std::thread::sleep(Duration::from_millis(150));
        cancel.cancel();
    });
    work(&budget);
    // Answers repeat their position, and numbers need room to be multiplied.
    let (used, allowed) = (MEMORY.peak_usage() - before, 2 * LIMIT + 24 * input);
    assert!(used <= allowed, "{what} took {used} bytes");
    assert!(start.elapsed() < Duration::from_secs(10), "{what} went on for {:?}", start.elapsed());
}

#[test]
fn memory_limits_and_cancellation_hold_for_every_game() {
    let extras =
        Function::ALL.iter().fold(Query::new().with_winning_moves(1000), |query, &function| {
            query.with_function(function)
        });
    for position in positions() {
        let input = remoteness::Game::heap_bytes(&position);
        for query in
            [Query::new().with_line(1000), Query::new().with_outcome_only(), extras.clone()]
        {
            for convention in [Convention::Normal, Convention::Misere] {
                let query = query.clone().with_convention(convention);
                hold(&format!("{:.90} {query:?}", position.to_string()), input, |budget| {
                    drop(query.answer(&position, budget))
                });
            }
        }
    }
    let ranges = parse_ranges("0-1 10^100000..10^100000+200000").unwrap();
    let spec = Spec::new(Rules::Wythoff(wythoff::Rules::new(1, 1).unwrap()), ranges).unwrap();
    for format in [Format::Text, Format::Json, Format::Csv] {
        hold(&format!("a table as {format:?}"), 0, |budget| {
            assert!(spec.write(format, std::io::sink(), budget).is_err())
        });
    }
}
