//! Lists and checks, and the outcome of one heap against a plain sieve.

use std::io::Read;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use remoteness::heap::{self, Set};
use remoteness::table::Region;
use remoteness::{Budget, Rules};

use super::measure::{best_of, on_one_thread};
use super::program::Program;
use super::report::Amount::Seconds;
use super::report::{Target, alone, compare};

/// The sides of a comparison take this many turns.
const TURNS: usize = 5;

/// Counts the P-positions below `end`. Each marks the heaps that can move to it.
fn plain_sieve(amounts: &[usize], end: usize) -> u64 {
    let (mut is_won, mut count) = (vec![false; end], 0);
    for heap in 0..end {
        if !is_won[heap] {
            count += 1;
            amounts
                .iter()
                .take_while(|&amount| heap + amount < end)
                .for_each(|amount| is_won[heap + amount] = true);
        }
    }
    count
}

fn against_the_sieve(set: Set, amount: fn(usize) -> usize, bits: u32) -> Result<()> {
    let end = 1 << bits;
    let amounts = Vec::from_iter((1..).map(amount).take_while(|&amount| amount < end));
    let count = || -> Result<u64> {
        let region = Region::new(Rules::Heap(heap::Rules::subtraction_of(set)), [0..=end - 1])?;
        Ok(region.list("P")?.count(&Budget::default())?)
    };
    let mut best = [f64::INFINITY; 3];
    for _ in 0..TURNS {
        let (both, ours) = best_of(1, count);
        let (one, alone) = on_one_thread(|| best_of(1, count))?;
        let (plain, theirs) = best_of(1, || plain_sieve(&amounts, end));
        ensure!([ours?, alone?] == [theirs; 2], "the sieve disagrees on {set:?}");
        best = [best[0].min(both), best[1].min(one), best[2].min(plain)];
    }
    let figure = format!("the P-positions of {} below 2^{bits}; against a plain sieve", set.name());
    compare(figure, Seconds(best[0]), Seconds(best[2]), Target::Faster(1.0));
    compare("the same on one thread", Seconds(best[1]), Seconds(best[2]), Target::Faster(1.0));
    Ok(())
}

/// The least time of a command that succeeds, and its last line.
pub(super) fn timed(program: &Program, command: &str, runs: usize) -> Result<(f64, String)> {
    let (mut best, mut output) = (f64::INFINITY, String::new());
    for _ in 0..runs {
        let start = Instant::now();
        let mut child = program.command(&Vec::from_iter(command.split(' '))).spawn()?;
        child.stdout.take().context("no pipe")?.read_to_string(&mut output)?;
        ensure!(child.wait()?.success(), "{command} failed");
        best = best.min(start.elapsed().as_secs_f64());
    }
    Ok((best, output.lines().last().unwrap_or_default().into()))
}

pub(super) fn run() -> Result<()> {
    for bits in [20, 22, 25] {
        against_the_sieve(Set::Squares, |root| root * root, bits)?;
        against_the_sieve(Set::Triangular, |side| side * (side + 1) / 2, bits)?;
    }
    let program = Program::build()?;
    for (command, runs) in [
        ("list subtraction --take squares 0..2^30-1 --count", 1),
        ("list wythoff 0-10^6 0-10^6", 3),
        ("list nim 0-4095 --piles 3 --count", 3),
        ("list slow -k 6 0-20 --piles 7 --sorted --misere", 3),
        ("list circular -k 4 0-10 --piles 7 --count", 3),
        (
            "check x,y->x-k,y|x,y-k|x-k,y-k 0-4999 0-4999 --that P==(min(x,y)==(abs(x-y)+sqrt(5*(x-y)^2))/2)",
            3,
        ),
    ] {
        let (seconds, last) = timed(&program, command, runs)?;
        let count = if command.ends_with("--count") { format!(": {last}") } else { String::new() };
        alone(format!("`{}`{count}", command.replace('|', "\\|")), Seconds(seconds));
    }
    Ok(())
}
