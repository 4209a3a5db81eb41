//! Every winning move, each once, with no dead end on the way.
//!
//! The new piles' bits are chosen from the top column down. A pile that was lowered in a higher column
//! is *free*: its lower bits may be anything. In each column, clear t of the r ones that the other piles
//! have, which frees those too, and set u ones among the piles that were free before, so that
//! r − t + u ≡ 0 mod k + 1 and at most k piles are free. Moore's strategy shows that every column has
//! such a choice, whatever was chosen above it.
//!
//! So the moves can be counted off as on an odometer: the lowest column that has a next choice takes
//! it, and those below go back to their first. The last move is all the state that this needs.

use remoteness_core::methods::Meter;
use remoteness_core::order::descending;
use remoteness_core::{BigUint, Budget, Convention, Stop};

use crate::Position;

/// The moves from an N-position to a P-position. An error is the last item.
pub(crate) struct WinningMoves<'a> {
    start: &'a Position,
    meter: Meter<'a>,
    /// k, or the number of piles if that is less.
    k: usize,
    /// The columns that have a choice, and what their sums must leave mod k + 1.
    columns: u64,
    residue: usize,
    longest_first: Vec<usize>,
    /// The piles after the move in hand, and for each the columns in which it is free.
    piles: Vec<BigUint>,
    free_below: Vec<u64>,
    state: State,
}

#[derive(PartialEq)]
enum State {
    Fresh,
    Running,
    Ended,
}

/// One column's choice, as piles with a flag each.
#[derive(Default)]
struct Choice {
    /// The piles that have a one and are not free, and whether it is cleared.
    others: Vec<(usize, bool)>,
    /// The free piles, and whether they get a one.
    free: Vec<(usize, bool)>,
}

impl<'a> WinningMoves<'a> {
    pub(crate) fn new(start: &'a Position, convention: Convention, budget: &'a Budget) -> Self {
        let old = start.piles();
        let mut moves = Self {
            start,
            meter: Meter::new(budget),
            k: start.k().min(old.len()),
            columns: old.iter().map(BigUint::bits).max().unwrap_or(0),
            residue: 0,
            longest_first: descending(old.iter().map(BigUint::bits)),
            piles: old.to_vec(),
            free_below: vec![0; old.len()],
            state: State::Fresh,
        };
        // Near the end of misère play, a winning move leaves only single stones, 1 mod k + 1 of them.
        if convention != Convention::Normal && start.tall_piles() <= start.k() {
            (moves.columns, moves.residue) = (1, 1);
            for pile in (0..old.len()).filter(|&pile| old[pile].bits() > 1) {
                (moves.piles[pile], moves.free_below[pile]) = (BigUint::ZERO, 1);
            }
        }
        moves
    }

    /// Goes on to the next move, and says whether there is one.
    fn advance(&mut self) -> Result<bool, Stop> {
        let (mut choice, mut column) = (Choice::default(), self.columns);
        if self.state == State::Running {
            let Some(turned) = self.turn_lowest_column(&mut choice)? else { return Ok(false) };
            column = turned;
        }
        for below in (0..column).rev() {
            self.read(below, &mut choice)?;
            // Only a misère game that is over has no first choice.
            if !self.choose_first(&mut choice, 0) {
                return Ok(false);
            }
            self.write(below, &choice);
        }
        Ok(true)
    }

    /// Gives the next choice to the lowest column that has one, and returns that column.
    fn turn_lowest_column(&mut self, choice: &mut Choice) -> Result<Option<u64>, Stop> {
        for column in 0..self.columns {
            self.read(column, choice)?;
            let cleared = choice.others.iter().filter(|&&(_, is_cleared)| is_cleared).count();
            if next_subset(&mut choice.free)
                || next_subset(&mut choice.others)
                || self.choose_first(choice, cleared + 1)
            {
                self.write(column, choice);
                return Ok(Some(column));
            }
        }
        Ok(None)
    }

    /// Makes the first choice that clears at least `least` ones, and says whether there is one.
    fn choose_first(&self, choice: &mut Choice, least: usize) -> bool {
        let (ones, free, modulus) = (choice.others.len(), choice.free.len(), self.k + 1);
        let to_set =
            |cleared: usize| (self.residue + modulus - (ones - cleared) % modulus) % modulus;
        let Some(cleared) =
            (least..=ones.min(self.k - free)).find(|&cleared| to_set(cleared) <= free)
        else {
            return false;
        };
        first_subset(&mut choice.others, cleared);
        first_subset(&mut choice.free, to_set(cleared));
        true
    }

    /// Reads a column's choice off the move in hand.
    fn read(&mut self, column: u64, choice: &mut Choice) -> Result<(), Stop> {
        let old = self.start.piles();
        choice.others.clear();
        choice.free.clear();
        for &pile in self.longest_first.iter().take_while(|&&pile| old[pile].bits() > column) {
            self.meter.tick(32)?;
            let has_one = self.piles[pile].bit(column);
            if column < self.free_below[pile] {
                choice.free.push((pile, has_one));
            } else if old[pile].bit(column) {
                choice.others.push((pile, !has_one));
            }
        }
        Ok(())
    }

    fn write(&mut self, column: u64, choice: &Choice) {
        for &(pile, has_one) in &choice.free {
            self.piles[pile].set_bit(column, has_one);
        }
        for &(pile, is_cleared) in &choice.others {
            if !is_cleared && !self.piles[pile].bit(column) {
                // It is no longer lowered, so it gets back all its bits.
                self.piles[pile].clone_from(&self.start.piles()[pile]);
            }
            self.piles[pile].set_bit(column, !is_cleared);
            self.free_below[pile] = if is_cleared { column } else { 0 };
        }
    }
}

impl Iterator for WinningMoves<'_> {
    type Item = Result<Position, Stop>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.state == State::Ended {
            return None;
        }
        let found = self.advance();
        self.state = if found == Ok(true) { State::Running } else { State::Ended };
        found.map(|found| found.then(|| self.start.with_piles(self.piles.clone()))).transpose()
    }
}

/// Flags the first `size` piles, and no others.
fn first_subset(piles: &mut [(usize, bool)], size: usize) {
    piles.iter_mut().enumerate().for_each(|(place, (_, flag))| *flag = place < size);
}

/// Goes on to the next subset of the same size. After the last it starts again, and returns false.
fn next_subset(piles: &mut [(usize, bool)]) -> bool {
    // The first flag that can move up does, and those before it go back to the start.
    let mover = piles.windows(2).position(|pair| pair[0].1 && !pair[1].1);
    let end = mover.map_or(piles.len(), |mover| mover + 1);
    let flagged = piles[..end].iter().filter(|&&(_, flag)| flag).count();
    first_subset(&mut piles[..end], flagged - usize::from(mover.is_some()));
    if mover.is_some() {
        piles[end].1 = true;
    }
    mover.is_some()
}
