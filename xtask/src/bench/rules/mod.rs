//! Rules against loops that are written for each game.

mod loops;

use anyhow::{Result, ensure};
use itertools::Itertools;
use remoteness::rule::Rule;
use remoteness::table::Spec;
use remoteness::{Budget, Convention, Function, Outcome, Rules, Solve, Value};

use super::measure::best_of;
use super::program::Program;
use super::report::Amount::Seconds;
use super::report::{Target, compare, footprint, summarise};

const MAHARAJA: &str = "x,y -> x-k,y | x,y-k | x-k,y-k | x-1,y-2 | x-2,y-1";
const VECTORS: &str = "x,y -> x-2,y-6 | x-3,y-3 | x-6,y-1 | x-19,y-6";
const EUCLID: &str = "x,y -> x-k*y,y if x > k*y | x,y-k*x if y > k*x";

/// The machine's speed drifts, so the two sides take turns, and each keeps its best time.
const TURNS: usize = 5;

/// A name, a rule, a function, the values of each pile, and the loop. A pile that is named `p` is a pass.
type Job = (&'static str, &'static str, Function, usize, fn(usize) -> usize);

#[rustfmt::skip]
const SHAPED: [Job; 8] = [
    ("Maharaja Nim", MAHARAJA, Function::Grundy, 2000, loops::maharaja_grundy),
    ("Maharaja Nim", MAHARAJA, Function::Remoteness, 4000, loops::maharaja_remoteness),
    ("four vectors", VECTORS, Function::Outcome, 5000, loops::vectors_outcome),
    ("four vectors", VECTORS, Function::Grundy, 4000, loops::vectors_grundy),
    ("a cone", "x,y -> x-2i-j,y-j | x-k,y | x,y-k", Function::Remoteness, 4000, loops::cone_remoteness),
    ("NIM with a step in all piles", "x,y,z -> x-k,y,z | x,y-k,z | x,y,z-k | x-1,y-1,z-1", Function::Grundy, 200, loops::three_piles_grundy),
    ("NIM with a pass", "x,y,z,p -> x-k,y,z,p | x,y-k,z,p | x,y,z-k,p | x,y,z,p-1 if x+y+z > 0", Function::Outcome, 300, loops::nim_with_pass_outcome),
    ("cones on a path", "a,b,c,d -> a-i,b-j,c,d | a,b-i,c-j,d | a,b,c-i,d-j", Function::Remoteness, 60, loops::path_remoteness),
];

#[rustfmt::skip]
const LISTED: [Job; 7] = [
    ("coprime amounts", "n -> n-k if gcd(n,k) == 1", Function::Grundy, 3000, loops::coprime_grundy),
    ("proper divisors", "n -> n-k if k < n and n%k == 0", Function::Grundy, 10_000, loops::divisors_grundy),
    ("squares", "n -> n-k^2", Function::Grundy, 200_000, loops::squares_grundy),
    ("three-row Chomp", "a,b,c -> a,b,c-k | a,b-k,min(c,b-k) | a-k,min(b,a-k),min(c,a-k) if k < a", Function::Grundy, 80, loops::chomp_grundy),
    ("Euclid", EUCLID, Function::Remoteness, 1500, loops::euclid_remoteness),
    ("a chocolate bar", "y,z -> y-k,z | min(y,(z-k)/2),z-k", Function::Remoteness, 500, loops::chocolate_remoteness),
    ("a half or a third", "n -> n-1 | n/2 | n/3", Function::Grundy, 5_000_000, loops::halving_grundy),
];

/// The value at the corner, from the rule's text on. It is asked as `solve` asks it, with a best move. From Euclid's
/// corner play reaches little of the box, so there the last row is asked as `table` asks it.
fn corner_value(text: &str, function: Function, side: usize) -> Result<usize> {
    let (rule, budget) = (Rule::new(text)?, &Budget::default());
    let corner =
        rule.piles().iter().map(|name| if name == "p" { 1 } else { side - 1 }).collect_vec();
    let rules = Rules::Rule(rule);
    let value = match text == EUCLID {
        true => Spec::new(rules, [side - 1..=side - 1, 0..=side - 1])?
            .with_function(function)
            .compute(budget)?
            .values()[side - 1]
            .clone(),
        false => rules.position(corner)?.value(function, Convention::Normal, budget)?,
    };
    Ok(match value {
        Value::Number(number) => number.try_into()?,
        outcome => (outcome == Value::Outcome(Outcome::N)).into(),
    })
}

/// Our time and the loop's.
fn race(&(name, text, function, side, by_loop): &Job, target: Target) -> Result<(f64, f64)> {
    let mut best = (f64::MAX, f64::MAX);
    for _ in 0..TURNS {
        let (ours, value) = best_of(1, || corner_value(text, function, side));
        let (theirs, expected) = best_of(1, || by_loop(std::hint::black_box(side)));
        ensure!(value? == expected, "the loop disagrees on {name}");
        best = (best.0.min(ours), best.1.min(theirs));
    }
    compare(
        format!("{name}: {} below {side}; against its loop", function.name()),
        Seconds(best.0),
        Seconds(best.1),
        target,
    );
    Ok(best)
}

/// The smaller boxes outgrow the caches too, where time allows.
fn growth() -> Result<()> {
    for (name, text, function, side) in [
        ("Maharaja Nim", MAHARAJA, Function::Remoteness, 5000usize),
        ("four vectors", VECTORS, Function::Grundy, 6000),
        ("Maharaja Nim", MAHARAJA, Function::Grundy, 1600),
    ] {
        let [(small, first), (large, second)] = [side, (10 * side * side).isqrt()]
            .map(|side| best_of(3, || corner_value(text, function, side)));
        first.and(second)?;
        let figure = format!(
            "{name}: {} of ten times the box below {side}; against that box",
            function.name()
        );
        compare(figure, Seconds(large), Seconds(small), Target::Within(13.0));
    }
    Ok(())
}

pub(super) fn memory() -> Result<()> {
    let program = Program::build()?;
    let position = |text: &str, pile: u32| {
        format!(r#"{{"game":"rule","rule":"{text}","piles":[{pile},{pile}]}}"#)
    };
    let usage = program.solve(&position(MAHARAJA, 9999), &[])?;
    footprint(
        "the program: remoteness of Maharaja Nim, 10^8 positions",
        usage.seconds,
        usage.bytes,
        400.0,
    );
    let usage = program.solve(&position(MAHARAJA, 29_999), &["--outcome-only"])?;
    footprint("its outcome, 9·10^8 positions", usage.seconds, usage.bytes, 125.0);
    let usage = program.stream(&[
        "table",
        VECTORS,
        "0-29999",
        "0-29999",
        "--function",
        "outcome",
        "--json",
    ])?;
    footprint(
        "a table of 30,000 × 30,000 outcomes of four vectors, as JSON",
        usage.seconds,
        usage.bytes,
        64.0,
    );
    Ok(())
}

pub(super) fn run() -> Result<()> {
    let shaped: Vec<_> = SHAPED.iter().map(|job| race(job, Target::Within(3.0))).try_collect()?;
    summarise("vectors, rays and cones", &shaped, Target::Within(1.0));
    LISTED.iter().try_for_each(|job| race(job, Target::Within(5.0)).map(drop))?;
    growth()
}
