//! The Sprague-Grundy value of Cram: `cargo run --release --example cram -- ROWS COLUMNS`.
//!
//! A move lays a domino on two free cells. The board soon falls into parts, and many of those are
//! mirror images of each other. A game that says so is searched far faster.

use std::error::Error;

use remoteness::{Budget, Game, Search};

/// The free cells, row after row.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Board {
    cells: u64,
    width: u8,
}

/// For each width, the cells of the first column.
const FIRST_COLUMN: [u64; 9] = {
    let (mut columns, mut width) = ([0; 9], 1);
    while width < 9 {
        columns[width] =
            ((1 << ((63 / width + 1) * width)) - 1u128).div_euclid((1 << width) - 1) as u64;
        width += 1;
    }
    columns
};

/// Each one of a word, alone.
fn ones(word: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)))
        .take_while(|&rest| rest > 0)
        .map(|rest| rest & rest.wrapping_neg())
}

impl Board {
    fn with(self, cells: u64) -> Self {
        Self { cells, ..self }
    }

    fn first_column(self) -> u64 {
        FIRST_COLUMN[usize::from(self.width)]
    }

    /// The cells where a domino can begin: across, and down.
    fn starts(self) -> (u64, u64) {
        (
            self.cells & (self.cells & !self.first_column()) >> 1,
            self.cells & self.cells >> self.width,
        )
    }

    /// Pushed into the first row and the first column.
    fn cornered(self) -> Self {
        let column = (0..self.width)
            .find(|column| self.cells & self.first_column() << column > 0)
            .unwrap_or(0);
        let row = self.cells.trailing_zeros() as u8 % 64 / self.width;
        self.with(self.cells >> (row * self.width + column))
    }

    /// Turned by half a circle.
    fn turned(self) -> Self {
        let (reversed, spare) =
            (u128::from(self.cells.reverse_bits()), (self.width - 64 % self.width) % self.width);
        let rows = self.cells.leading_zeros() as u8 % 64 + spare;
        self.with((reversed << spare >> (rows - rows % self.width)) as u64).cornered()
    }

    /// With its columns in reverse.
    fn mirrored(self) -> Self {
        let last = (0..self.width)
            .rfind(|column| self.cells & self.first_column() << column > 0)
            .unwrap_or(0);
        self.with(
            (0..=last)
                .map(|column| (self.cells >> column & self.first_column()) << (last - column))
                .sum(),
        )
    }
}

impl Game for Board {
    fn moves(&self) -> impl Iterator<Item = Self> {
        let (board, (across, down)) = (*self, self.starts());
        let dominoes = ones(across)
            .map(|cell| cell * 3)
            .chain(ones(down).map(move |cell| cell | cell << board.width));
        dominoes.map(move |domino| board.with(board.cells ^ domino))
    }

    fn split(self, parts: &mut Vec<Self>) {
        let (across, down) = self.starts();
        let mut rest = across | down;
        while let Some(mut part) = ones(rest).next() {
            loop {
                let grown = part
                    | (part & across) << 1
                    | part >> 1 & across
                    | (part & down) << self.width
                    | part >> self.width & down;
                if std::mem::replace(&mut part, grown) == grown {
                    break;
                }
            }
            parts.push(self.with(part));
            rest &= !part;
        }
    }

    fn canonical(self) -> Self {
        let board = self.cornered();
        let images =
            [board, board.mirrored()].into_iter().flat_map(|image| [image, image.turned()]);
        images.min_by_key(|image| image.cells).unwrap_or(board)
    }

    fn weight(&self) -> u64 {
        let (across, down) = self.starts();
        (across.count_ones() + down.count_ones()).into()
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let numbers: Result<Vec<u8>, _> = std::env::args().skip(1).map(|word| word.parse()).collect();
    let fits = |rows: u8, columns| (1..=64).contains(&rows.saturating_mul(columns));
    let (rows, columns, mut search) = match numbers.as_deref() {
        Ok([]) => (4, 5, Search::new()),
        Ok(&[rows, columns]) if fits(rows, columns) => (rows, columns, Search::new()),
        Ok(&[rows, columns, threads]) if fits(rows, columns) => {
            (rows, columns, Search::on_threads(threads.into()))
        }
        _ => return Err("give ROWS and COLUMNS with 1 to 64 cells, and perhaps THREADS".into()),
    };
    let board = Board { cells: u64::MAX >> (64 - rows * columns), width: rows.min(columns) };
    let value = search.grundy(&board, &Budget::default().with_step_limit(u64::MAX))?;
    println!("Cram on {rows} x {columns} has the Sprague-Grundy value {value}");
    Ok(())
}
