//! Every limit holds for every game, compound and question, also when it fires half-way.

mod cases;
mod counting;
mod stack;

use itertools::Itertools;
use remoteness::input::parse_ranges;
use remoteness::table::{Format, Region, Spec};
use remoteness::{
    Answer, Budget, Function, Game, Position, Query, Resource, Rules, Solve, Stop, wythoff,
};

use crate::cases::{compound, large, nim, queries, small};
use crate::counting::{alone, count, spin};

const MEMORY: usize = 10 << 20;

/// The bytes that may be allocated without a look at the limits: some milliseconds of work.
const STRETCH: usize = 24 << 20;

/// The same in steps of a plain loop: about half a second. It is generous, since times vary.
const STRETCH_STEPS: usize = 1 << 29;

/// What is wrong with work on an input of so many bytes that is cancelled on its way, if anything.
fn overrun(input: usize, looks: usize, work: impl FnOnce(&Budget)) -> Option<String> {
    let budget = Budget::default().with_step_limit(u64::MAX).with_memory_limit(MEMORY as u64);
    let counts = count(budget, looks, work);
    // Answers repeat their position, and a product or a pass over the input cannot be cut short.
    let worst = counts.longest_stretch.max(counts.after_cancel);
    let holds = counts.peak <= 2 * MEMORY + 24 * input
        && worst.bytes <= STRETCH + 500 * input
        && worst.steps <= STRETCH_STEPS + 4000 * input;
    (!holds).then(|| format!("{counts:?}"))
}

#[test]
fn a_loop_that_allocates_nothing_must_look_at_the_limits() {
    let _turn = alone();
    let pieces = || std::iter::repeat_n(STRETCH_STEPS / 64, 200);
    assert!(overrun(0, 40, |_| pieces().for_each(spin)).is_some(), "it never looks");
    let deaf =
        |budget: &Budget| pieces().for_each(|steps| spin(budget.check().map_or(steps, |()| 0)));
    assert!(overrun(0, 40, deaf).is_some(), "it looks, and does not stop");
    let good = |budget: &Budget| pieces().take_while(|_| budget.check().is_ok()).for_each(spin);
    assert_eq!(overrun(0, 40, good), None);
}

#[test]
fn memory_limits_and_cancellation_hold() {
    let (_turn, mut faults) = (alone(), Vec::new());
    for (position, query) in large().iter().cartesian_product(&queries()) {
        let fault =
            overrun(position.heap_bytes(), 40, |budget| drop(query.answer(position, budget)));
        faults.extend(
            fault.map(|fault| format!("{:.150}: {fault} for {query:?}", position.to_string())),
        );
    }
    let ranges = parse_ranges("0-1 10^100000..10^100000+200000").unwrap();
    let spec = Spec::new(Rules::Wythoff(wythoff::Rules::new(1, 1).unwrap()), ranges).unwrap();
    for format in [Format::Text, Format::Json, Format::Csv] {
        let fault = overrun(2 * spec.ranges()[1].end().bits() as usize / 8, 100, |budget| {
            assert!(spec.write(format, std::io::sink(), budget).is_err())
        });
        faults.extend(fault.map(|fault| format!("a table as {format:?}: {fault}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn they_hold_for_lists_and_checks() {
    let _turn = alone();
    for (game, ranges, condition) in [
        ("nim 1 1 1", "0-10^9 0-10^9 0-10^9", "P"),
        ("nim 1 1", "0-1 10^10000..10^10001", "grundy < x"),
        ("wythoff 1 1", "10^10000..10^10001 0-10^10001", "P"),
        ("subtraction --take squares 1", "0-10^9", "P"),
        ("subtraction --take fibonacci 1", "10^9", "P"),
        ("'x,y -> x-k,y | x,y-k' 1 1", "0-10^9 0-999", "remoteness + grundy < x"),
        ("slow -k 2 1 1 1 1", "0-999 0-999 0-999 0-999", "P"),
    ] {
        let rules = Position::from_line(game).unwrap().rules().unwrap();
        let region = Region::new(rules, parse_ranges(ranges).unwrap()).unwrap();
        let input = 2 * region.ranges()[region.ranges().len() - 1].end().bits() as usize / 8;
        let list = |budget: &Budget| {
            assert!(
                region
                    .list(condition)
                    .unwrap()
                    .write(Format::Text, std::io::sink(), budget)
                    .is_err()
            )
        };
        assert_eq!(overrun(input, 300, list), None, "{game}");
        let check =
            |budget: &Budget| assert!(!region.check(condition, budget).unwrap().is_complete());
        assert_eq!(overrun(input, 300, check), None, "{game}");
    }
}

/// Checks that all that a partial answer says is in the whole one.
fn assert_agrees(part: &Answer, whole: &Answer) {
    let (known, truth) = (part.solution(), whole.solution());
    assert!(known.outcome().is_none() || known.outcome() == truth.outcome(), "{part}");
    if let Some((low, exact)) = known.remoteness().at_least().zip(truth.remoteness().exact()) {
        assert!(
            low <= exact && known.remoteness().bounds().is_none_or(|(_, high)| exact <= high),
            "{part}"
        );
    }
    assert!(known.best_move().is_none_or(|option| part.position().is_move(option)), "{part}");
    assert!(part.at_most().is_none() || part.at_most() == whole.at_most(), "{part}");
    for &function in Function::ALL {
        assert!(
            !matches!(part.value(function), Some(Ok(_)))
                || part.value(function) == whole.value(function),
            "{part}"
        );
    }
    if let Some(((some, is_complete), (all, _))) = part.winning_moves().zip(whole.winning_moves()) {
        assert!(
            some.iter().all(|option| all.contains(option))
                && (!is_complete || some.len() == all.len()),
            "{part}"
        );
    }
}

/// The position with rules that have computed nothing yet.
fn afresh(position: &Position) -> Position {
    serde_json::to_string(position).unwrap().parse().unwrap()
}

/// Each limit is raised until the question is answered. No refusal on the way may have claimed more.
#[test]
fn refusals_are_true_and_partial_answers_are_right() {
    let (_turn, mut refusals) = (alone(), 0);
    let limits = [
        (Resource::Steps, Budget::with_step_limit as fn(_, _) -> _),
        (Resource::Memory, Budget::with_memory_limit),
    ];
    for (position, query) in small().iter().cartesian_product(&queries()) {
        // A search that is short of memory forgets, and goes on until its steps are used up.
        let ample = Budget::default().with_step_limit(1 << 22);
        let whole = query.answer(position, &ample);
        for (resource, with_limit) in limits.into_iter().filter(|_| whole.stop().is_none()) {
            let mut claimed = 0;
            for limit in (0..14).map(|power| 4u64.pow(power)) {
                let part = query.answer(&afresh(position), &with_limit(ample.clone(), limit));
                assert_agrees(&part, &whole);
                let Some(Stop::TooLarge(refusal)) = part.stop() else {
                    // A refusal speaks of a table of all the positions, which a pruned search does without.
                    assert!(
                        claimed <= limit.into() || part.solution().method() == "pruning",
                        "{position} does not need {claimed} of {resource:?} for {query:?}"
                    );
                    break;
                };
                assert!(
                    refusal.resource() == resource && refusal.can_be_raised(),
                    "{position}: {refusal}"
                );
                (claimed, refusals) = (claimed.max(refusal.needed()), refusals + 1);
            }
        }
    }
    assert!(refusals > 2000, "{refusals}");
}

#[test]
#[expect(clippy::mutable_key_type, reason = "caches are no part of the hash")]
fn no_size_is_claimed_that_play_does_not_reach() {
    let _turn = alone();
    let heaps = ["0.77", "0.137", "0.07", "4!.0", "4.[3]", "0.08!", "0.0G", "0.03"]
        .into_iter()
        .cartesian_product(["30", "20, 17", "12, 9, 14"]);
    let heaps = heaps
        .map(|(code, piles)| format!(r#"{{"game":"octal","code":"{code}","piles":[{piles}]}}"#));
    for position in small().into_iter().chain(heaps.map(|json| json.parse().unwrap())) {
        if position.rules() == Some(Rules::Tribulations) {
            continue;
        }
        let mut reached = std::collections::HashSet::from([position.clone().canonical()]);
        let (mut waiting, mut moves) = (Vec::from_iter(reached.clone()), 0);
        while let Some(next) = waiting.pop() {
            let options = next.moves().map(Game::canonical).inspect(|_| moves += 1);
            waiting.extend(options.filter(|option| reached.insert(option.clone())));
        }
        let size = position.size();
        assert!(
            size.positions() <= reached.len() as u128 && size.moves() <= moves,
            "{position}: {size:?}"
        );
    }
}

#[test]
fn a_refusal_says_what_is_so() {
    let _turn = alone();
    let refusal = |json: &str, budget: Budget| {
        let answer = Query::new().with_grundy().answer(&json.parse().unwrap(), &budget);
        match answer.stop() {
            Some(Stop::TooLarge(refusal)) => (refusal.to_string(), refusal.can_be_raised()),
            other => panic!("{json}: {other:?}"),
        }
    };
    let kayles = r#"{"game":"kayles","piles":[48]}"#;
    assert_eq!(kayles.parse::<Position>().unwrap().solve(&Budget::default()).stop(), None);
    let (message, can_be_raised) = refusal(kayles, Budget::default().with_step_limit(1_000_000));
    assert!(
        message.ends_with("needs more than the limit of 1000000 steps") && can_be_raised,
        "{message}"
    );
    for (json, cause) in [
        (r#"{"game":"wythoff","b":2,"piles":[2,"1e12"]}"#, "at least 1.0e12 positions"),
        (r#"{"game":"subtraction","take":"squares","piles":["1e30"]}"#, "of 1.0e30 or more heaps"),
        (r#"{"game":"kayles","piles":[2000]}"#, "positions"),
    ] {
        let (message, can_be_raised) = refusal(json, Budget::default());
        assert!(message.contains(cause) && !can_be_raised, "{message}");
    }
}

#[test]
fn a_play_costs_little_more_than_its_first_move() {
    let _turn = alone();
    let graph = r#"{"game":"graph","moves":{"a":["b"],"b":["c"],"c":["b"]},"at":"a"}"#;
    let position: Position =
        compound("disjunctive", [graph.into(), nim("9, 9, 9")]).parse().unwrap();
    let work = |query: Query| {
        count(Budget::default(), 0, |_| drop(query.answer(&position, &Budget::default())))
            .longest_stretch
            .bytes
    };
    assert!(work(Query::new().with_line(1000)) < 2 * work(Query::new()));

    let answer = Query::new().with_line(1000).answer(&graph.parse().unwrap(), &Budget::default());
    assert!(
        answer.to_string().ends_with(
            r#""a" -> "b" -> "c" -> "b" -> ... (it repeats from the position after move 1)"#
        ),
        "{answer}"
    );
    let line = answer.line().unwrap();
    assert!(line.len() == 1000 && line.iter().tuple_windows().all(|(from, to)| from.is_move(to)));
}
