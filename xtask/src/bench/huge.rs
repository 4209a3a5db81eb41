//! Huge positions.

use anyhow::Result;
use fastrand::Rng;
use remoteness::{BigUint, Budget, Position, Rules, Solve, euclid, wythoff};
use serde_json::json;

use super::measure::{best_of, on_one_thread, random, random_digits};
use super::peer::{Peer, hexadecimal};
use super::program::Program;
use super::report::Amount::Seconds;
use super::report::{Target, alone, compare, footprint};

const MILLION: u64 = 1_000_000;

/// The time of the remoteness with its optimal move.
fn solve_time(position: &impl Solve) -> Result<f64> {
    let (seconds, solution) = best_of(3, || position.solve(&Budget::default()));
    solution.stop().map_or(Ok(seconds), |stop| Err(stop.clone().into()))
}

/// Neighbouring Fibonacci numbers of about `digits` digits, by doubling.
fn fibonacci(digits: u64) -> [BigUint; 2] {
    let index = digits * 4785 / 1000;
    (0..=index.ilog2()).rev().fold([BigUint::ZERO, BigUint::ONE], |[low, high], bit| {
        let (even, odd) = (&low * (&high * 2u8 - &low), &low * &low + &high * &high);
        if index >> bit & 1 == 1 { [odd.clone(), even + odd] } else { [even, odd] }
    })
}

fn euclid_pairs(digits: u64) -> [(&'static str, [BigUint; 2]); 6] {
    let rng = &mut Rng::with_seed(digits);
    let mut number = |digits: u64| random_digits(rng, digits);
    let half = number(digits / 2);
    [
        ("random", [number(digits), number(digits)]),
        ("Fibonacci", fibonacci(digits)),
        ("a giant quotient, then a random pair", [number(digits), half.clone()]),
        ("a giant quotient, remainder 1", [number(digits / 2) * &half + 1u8, half]),
        ("a giant quotient, divisor of 1,000 digits", [number(digits), number(1000)]),
        ("a giant quotient, divisor of 18 digits", [number(digits), number(18)]),
    ]
}

fn gmp(peer: &Peer, work: &str, pair: &[BigUint; 2], runs: usize) -> Result<f64> {
    Ok(peer.ask("gmp", &json!({"work": work, "piles": hexadecimal(pair), "runs": runs}))?.0)
}

pub(super) fn euclid() -> Result<()> {
    let peer = Peer::install()?;
    for ((name, pair), (_, [x, y])) in
        euclid_pairs(MILLION).into_iter().zip(euclid_pairs(MILLION / 10))
    {
        let ours = Seconds(solve_time(&euclid::Position::new(&pair[0], &pair[1])?)?);
        let gmp = gmp(&peer, "gcd", &pair, 3)?;
        let target = if name == "random" {
            Target::Within(0.6)
        } else if gmp > 0.1 {
            Target::Within(1.5)
        } else {
            Target::None
        };
        compare(format!("a million digits, {name}; against GMP's gcd"), ours, Seconds(gmp), target);
        if name == "random" {
            let one = on_one_thread(|| solve_time(&euclid::Position::new(&pair[0], &pair[1])?))??;
            compare("the same on one thread", Seconds(one), Seconds(gmp), Target::None);
        }
        let tenth = Seconds(solve_time(&euclid::Position::new(x, y)?)?);
        compare("on two threads; against 100,000 digits", ours, tenth, Target::Within(50.0));
    }
    let rng = &mut Rng::with_seed(1);
    let pair = [(); 2].map(|()| random_digits(rng, 10 * MILLION));
    let position = euclid::Position::new(&pair[0], &pair[1])?;
    let solve = || best_of(1, || position.remoteness(&Budget::default()));
    let ((two, value), (one, again)) = (solve(), on_one_thread(solve)?);
    anyhow::ensure!(value? == again?, "the value depends on the threads");
    let gmp = Seconds(gmp(&peer, "gcd", &pair, 1)?);
    compare(
        "ten million digits, random; against GMP's gcd",
        Seconds(two),
        gmp,
        Target::Within(0.5),
    );
    compare("the same on one thread", Seconds(one), gmp, Target::None);
    Ok(())
}

pub(super) fn wythoff() -> Result<()> {
    let rng = &mut Rng::with_seed(1);
    // With y a little above x, the best move is diagonal.
    let mut diagonal = |a: u64, b: u64, digits: u64| -> Result<_> {
        let x = random_digits(rng, digits);
        Ok(wythoff::Position::new(&wythoff::Rules::new(a, b)?, &x, (&x >> 10u8) + &x)?)
    };
    for a in [1, 7] {
        let position = diagonal(a, 1, MILLION)?;
        let (product, _) = best_of(3, || &position.piles()[0] * &position.piles()[1]);
        let figure = format!("WYT({a}, 1), a million digits; against one num-bigint product");
        compare(figure, Seconds(solve_time(&position)?), Seconds(product), Target::Within(40.0));
    }
    let (short, long) = (diagonal(3, 5, 10_000)?, diagonal(3, 5, 20_000)?);
    let times = (Seconds(solve_time(&long)?), Seconds(solve_time(&short)?));
    compare("WYT(3, 5), 20,000 digits; against 10,000", times.0, times.1, Target::Within(4.0));
    let longer = Seconds(solve_time(&diagonal(3, 5, 100_000)?)?);
    compare("WYT(3, 5), 100,000 digits; against 10,000", longer, times.1, Target::Within(100.0));
    let (seconds, value) =
        best_of(1, || anyhow::Ok(diagonal(3, 5, MILLION)?.remoteness(&Budget::default())?));
    value?;
    alone("WYT(3, 5), a million digits", Seconds(seconds));
    let usage = Program::build()?.solve(&serde_json::to_string(&Position::from(short))?, &[])?;
    footprint("the program on WYT(3, 5), 10,000 digits", usage.seconds, usage.bytes, 64.0);
    for (a, b) in [(1, 1000), (1_000_000_000, 7)] {
        let (x, y) = (random(rng, 64), random(rng, 64));
        let afresh = || Rules::Wythoff(wythoff::Rules::new(a, b)?).position([&x, &y]);
        let (first, _) = best_of(3, || afresh().map(|position| position.solve(&Budget::default())));
        alone(format!("WYT({a}, {b}), 64 bits, with its set-up"), Seconds(first));
        alone("the same, once set up", Seconds(solve_time(&afresh()?)?));
    }
    Ok(())
}

/// The times to multiply two numbers, and to read and to write the first as a position's JSON.
fn decimal_times(pair: &[BigUint; 2], runs: usize) -> Result<[f64; 3]> {
    let position = Position::from(euclid::Position::new(&pair[0], 1)?);
    let (write, json) = best_of(runs, || serde_json::to_string(&position));
    let json = json?;
    let (read, back) = best_of(runs, || json.parse::<Position>());
    anyhow::ensure!(back? == position, "the number did not survive");
    Ok([best_of(runs, || arith::mul(&pair[0], &pair[1])).0, read, write])
}

pub(super) fn decimal() -> Result<()> {
    let (rng, peer) = (&mut Rng::with_seed(1), Peer::install()?);
    let [pair, long_pair] =
        [MILLION, 10 * MILLION].map(|digits| [(); 2].map(|()| random_digits(rng, digits)));
    let (two, one) = (decimal_times(&pair, 9)?, on_one_thread(|| decimal_times(&pair, 9))??);
    let long = decimal_times(&long_pair, 3)?;
    for (index, (work, most)) in
        [("multiply", 0.4), ("read", 0.7), ("write", 0.7)].into_iter().enumerate()
    {
        let [two, one, long] = [two, one, long].map(|times| Seconds(times[index]));
        let gmp = Seconds(gmp(&peer, work, &pair, 9)?);
        compare(format!("{work} a million digits; against GMP"), two, gmp, Target::Within(most));
        compare("the same on one thread", one, gmp, Target::None);
        compare("ten million digits; against one million", long, two, Target::Within(50.0));
    }
    Ok(())
}
