//! Subtraction games with a named set, against the plain double loop.

use anyhow::{Result, ensure};
use remoteness::Budget;
use remoteness::heap::{Rules, Set};

use super::measure::best_of;
use super::report::Amount::Seconds;
use super::report::{Target, compare};

/// For each heap and each amount, marks the option's value with the heap, so that nothing is cleared.
fn plain_loop(amounts: &[usize], count: usize) -> Vec<u8> {
    let (mut values, mut seen_at) = (vec![0u8; count], [u32::MAX; 256]);
    for heap in 0..count {
        for amount in &amounts[..amounts.partition_point(|&amount| amount <= heap)] {
            seen_at[usize::from(values[heap - amount])] = heap as u32;
        }
        values[heap] = seen_at.iter().take_while(|&&at| at == heap as u32).count() as u8;
    }
    values
}

pub(super) fn run() -> Result<()> {
    let is_prime = |&number: &usize| (2..=number.isqrt()).all(|factor| number % factor != 0);
    let squares = Vec::from_iter((1..=1000).map(|root| root * root));
    let primes = Vec::from_iter((2..=300_000).filter(is_prime));
    for (set, amounts, last, least) in
        [(Set::Squares, squares, 1_000_000, 2.0), (Set::Primes, primes, 300_000, 5.0)]
    {
        let (ours, values) =
            best_of(3, || Rules::subtraction_of(set).grundy_values(last + 1, &Budget::default()));
        let (theirs, plain) = best_of(2, || plain_loop(&amounts, last + 1));
        ensure!(
            values?.into_iter().eq(plain.into_iter().map(u32::from)),
            "the loop disagrees on {set:?}"
        );
        let figure = format!("G of {} up to {last}; against the plain loop", set.name());
        compare(figure, Seconds(ours), Seconds(theirs), Target::Faster(least));
    }
    Ok(())
}
