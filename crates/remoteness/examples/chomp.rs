//! The Sprague-Grundy value of Chomp: `cargo run --release --example chomp -- ROWS COLUMNS`.
//!
//! A move eats one square of a chocolate bar, with all the squares above it and to its right. The
//! bottom left square is poisoned, so the game ends when only that is left.

use std::error::Error;

use remoteness::{Budget, Game, Search};

/// The outline of the bar, from the lowest bit up: 0 for a step right, and 1 for a step down. It
/// begins with a 0, and its highest 1 is the bottom row.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Bar(u64);

/// The indices of the ones in a word.
fn ones(word: u64) -> impl Iterator<Item = u32> {
    std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest > 0)
        .map(u64::trailing_zeros)
}

/// The bits from `low` to `high`.
fn span(low: u32, high: u32) -> u64 {
    u64::MAX >> (63 - high) & u64::MAX << low
}

impl Bar {
    pub(crate) fn new(rows: u32, columns: u32) -> Self {
        Self(span(columns, columns + rows - 1))
    }
}

impl Game for Bar {
    /// A square is a step right and a later step down. Eating it puts the steps down between them first.
    fn moves(&self) -> impl Iterator<Item = Self> {
        let (outline, top) = (self.0, self.0.ilog2());
        ones(outline).flat_map(move |row| {
            ones(!outline & span(u32::from(row == top), row)).map(move |column| {
                let between = span(column, row);
                let eaten =
                    outline & !between | ((1 << (outline & between).count_ones()) - 1) << column;
                Bar(eaten >> eaten.trailing_ones())
            })
        })
    }

    /// A bar is the same game with its rows and columns exchanged.
    #[inline(always)]
    fn canonical(self) -> Self {
        Bar(self.0.min((!self.0).reverse_bits() >> self.0.leading_zeros()))
    }

    /// The outline as a number is lower after every move.
    fn weight(&self) -> u64 {
        self.0
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let numbers: Result<Vec<u32>, _> = std::env::args().skip(1).map(|word| word.parse()).collect();
    let (rows, columns, mut search) = match numbers.as_deref() {
        Ok([]) => (4, 7, Search::new()),
        Ok(&[rows @ 1..=32, columns @ 1..=32]) => (rows, columns, Search::new()),
        Ok(&[rows @ 1..=32, columns @ 1..=32, threads]) => {
            (rows, columns, Search::on_threads(threads as usize))
        }
        _ => return Err("give ROWS and COLUMNS from 1 to 32, and perhaps THREADS".into()),
    };
    let budget = Budget::default().with_step_limit(u64::MAX);
    let value = search.grundy(&Bar::new(rows, columns), &budget)?;
    println!("Chomp on {rows} x {columns} has the Sprague-Grundy value {value}");
    Ok(())
}
