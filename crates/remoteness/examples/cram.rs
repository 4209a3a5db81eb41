//! The Sprague-Grundy value of Cram: `cargo run --release --example cram -- ROWS COLUMNS`.
//!
//! A move lays a domino on two free cells. The board soon falls into parts, and many of those are
//! mirror images of each other. A game that says so is searched far faster.

use std::error::Error;

use remoteness::{Budget, Game, Search, Stop};

/// The free cells, in rows of `W`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Board<const W: u32>(u64);

/// Each one of a word, alone.
fn ones(mut word: u64) -> impl Iterator<Item = u64> {
    (0..word.count_ones()).map(move |_| {
        let lowest = word & word.wrapping_neg();
        word ^= lowest;
        lowest
    })
}

impl<const W: u32> Board<W> {
    const CELLS: u32 = 64 / W * W;
    const FIRST_COLUMN: u64 = (u64::MAX >> (64 - Self::CELLS)) / ((1 << W) - 1);

    /// The cells where a domino can begin: across, and down.
    fn starts(self) -> (u64, u64) {
        (self.0 & (self.0 & !Self::FIRST_COLUMN) >> 1, self.0 & self.0 >> W)
    }

    /// Whether every move can be answered by its image under a half turn. Then the value is 0.
    #[inline(always)]
    fn can_be_copied(self) -> bool {
        let (across, down) = self.starts();
        let turned = |cells: u64| {
            cells
                .reverse_bits()
                .unbounded_shr(self.0.leading_zeros())
                .unbounded_shl(self.0.trailing_zeros())
        };
        turned(across) == across << 1
            && turned(down) == down << W
            && turned(self.0) == self.0
            && [self.0, across, down].iter().all(|board| board.count_ones() % 2 == 0)
    }

    /// The cells with one free neighbour.
    fn dead_ends(self) -> u64 {
        let (right, down) = self.starts();
        let (left, up) = (right << 1, down << W);
        (right ^ left ^ down ^ up) & !(right & left | down & up)
    }

    /// Of several dead ends at one cell, only one can ever be covered. The others are left out.
    #[inline(always)]
    fn trimmed(self) -> Self {
        let (right, down) = self.starts();
        let (left, up, ends) = (right << 1, down << W, self.dead_ends());
        let (west, east, north, south) =
            ((ends & right) << 1, (ends & left) >> 1, (ends & down) << W, (ends & up) >> W);
        Self(
            self.0
                & !((east & west) << 1
                    | (north & (east | west)) >> W
                    | (south & (east | west | north)) << W),
        )
    }
}

impl<const W: u32> Game for Board<W> {
    fn moves(&self) -> impl Iterator<Item = Self> {
        let (cells, (across, down)) = (self.0, self.starts());
        let dominoes =
            ones(across).map(|cell| cell * 3).chain(ones(down).map(|cell| cell | cell << W));
        dominoes.map(move |domino| Self(cells ^ domino))
    }

    #[inline(always)]
    fn split(self, parts: &mut Vec<Self>) {
        let (across, down) = self.trimmed().starts();
        let grow = |part: u64| {
            part | (part & across) << 1 | part >> 1 & across | (part & down) << W | part >> W & down
        };
        let mut rest = if self.can_be_copied() { 0 } else { across | down };
        while rest > 0 {
            let (mut part, mut grown) = (0, rest & rest.wrapping_neg());
            while part != grown {
                part = grow(grow(grow(grown)));
                grown = grow(part);
            }
            parts.push(Self(part));
            rest &= !part;
        }
    }

    /// The least of the four mirror images, pushed into the first row and the first column.
    #[inline(always)]
    fn canonical(self) -> Self {
        let mirrored =
            (0..W).map(|column| (self.0 >> column & Self::FIRST_COLUMN) << (W - 1 - column)).sum();
        let turned = |cells: u64| cells.reverse_bits() >> (64 - Self::CELLS);
        let images = [self.0, mirrored, turned(self.0), turned(mirrored)];
        let least = images
            .into_iter()
            .min_by_key(|cells| cells.unbounded_shr(cells.trailing_zeros()))
            .unwrap_or(0);
        let columns: u32 = (0..W)
            .map(|column| u32::from(least & Self::FIRST_COLUMN << column > 0) << column)
            .sum();
        Self(least.unbounded_shr(least.trailing_zeros() / W * W + columns.trailing_zeros()))
    }

    /// The moves, of which those in a solid block count for less, and the dead ends.
    #[inline(always)]
    fn weight(&self) -> u64 {
        let (across, down) = self.starts();
        let blocks = (across & across >> W).count_ones();
        (2 * (across.count_ones() + down.count_ones()) - blocks + self.dead_ends().count_ones())
            .into()
    }
}

fn solve<const W: u32>(cells: u32, threads: usize) -> Result<u64, Stop> {
    Search::on_threads(threads)
        .grundy(&Board::<W>(u64::MAX >> (64 - cells)), &Budget::default().with_step_limit(u64::MAX))
}

/// The Sprague-Grundy value of a board with 1 to 64 cells. Its shorter side runs across.
pub(crate) fn grundy(rows: u32, columns: u32, threads: usize) -> Result<u64, Stop> {
    let by_width = [
        solve::<1>, solve::<2>, solve::<3>, solve::<4>, solve::<5>, solve::<6>, solve::<7>,
        solve::<8>,
    ];
    by_width[rows.min(columns) as usize - 1](rows * columns, threads)
}

fn main() -> Result<(), Box<dyn Error>> {
    let numbers: Result<Vec<u32>, _> = std::env::args().skip(1).map(|word| word.parse()).collect();
    let (rows, columns, threads) = match numbers.as_deref() {
        Ok([]) => (4, 5, 1),
        Ok(&[rows, columns]) => (rows, columns, std::thread::available_parallelism()?.get()),
        Ok(&[rows, columns, threads]) => (rows, columns, threads as usize),
        _ => (0, 0, 0),
    };
    if !(1..=64).contains(&rows.saturating_mul(columns)) {
        return Err("give ROWS and COLUMNS with 1 to 64 cells, and perhaps THREADS".into());
    }
    let value = grundy(rows, columns, threads)?;
    println!("Cram on {rows} x {columns} has the Sprague-Grundy value {value}");
    Ok(())
}
