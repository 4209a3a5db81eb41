//! Lower bounds on the size of a compound, from a bounded amount of work on its games.

use std::hash::BuildHasher;

use foldhash::HashSet;
use foldhash::fast::FixedState;
use remoteness_core::methods::{Meter, MoveMeter};
use remoteness_core::{Budget, Game, Size, Stop};

use super::Compound;
use super::kinds::{CompoundKind, Mover};
use super::parts::PART_WORK;
use crate::list::{Downcast, Position};

/// The options that are listed for one bound take about this many bytes, over all the games.
const LISTED_BYTES: usize = 1 << 23;

/// What listing one option counts for on a meter. Some take a test for a prime.
const OPTION_WORK: usize = 512;

/// The work that one bound may do.
pub(super) struct Allowance<'a> {
    /// The options that are listed of each game, and the moves from those.
    options: usize,
    meter: Meter<'a>,
}

impl<'a> Allowance<'a> {
    pub(super) fn new(compound: &Compound, budget: &'a Budget) -> Self {
        Self { options: LISTED_BYTES / compound.heap_bytes() + 2, meter: Meter::new(budget) }
    }
}

/// Lower bounds on the different options of a position, and on all the moves from them.
#[derive(Clone, Copy, Default)]
struct TwoMoves {
    options: u128,
    replies: u128,
}

fn two_moves(position: &Position, allowance: &mut Allowance) -> Result<TwoMoves, Stop> {
    if let Some(compound) = Compound::downcast(position) {
        return compound.two_moves(allowance);
    }
    // Options with the same hash count as one, which can only lower the bounds.
    let (mut hashes, mut replies) = (HashSet::default(), 0);
    let work = OPTION_WORK + position.heap_bytes();
    let moves_meter = MoveMeter::new(allowance.meter.budget());
    for option in position.moves_within(&moves_meter).take(allowance.options).map(Game::canonical) {
        allowance.meter.tick(work)?;
        if hashes.insert(FixedState::default().hash_one(&option)) {
            for _ in option.moves_within(&moves_meter).take(allowance.options - replies) {
                allowance.meter.tick(work)?;
                replies += 1;
            }
        }
    }
    moves_meter.check(&mut allowance.meter)?;
    Ok(TwoMoves { options: hashes.len() as u128, replies: replies as u128 })
}

fn size(position: &Position, allowance: &mut Allowance) -> Result<Size, Stop> {
    match Compound::downcast(position) {
        Some(compound) => compound.least_size(allowance),
        None => allowance.meter.tick(PART_WORK).map(|_| position.size()),
    }
}

impl Compound {
    pub(super) fn least_size(&self, allowance: &mut Allowance) -> Result<Size, Stop> {
        let mut all = Size::at_least(1, 0);
        match self.kind {
            _ if self.is_terminal() => {}
            // Only the first two moves count, since one part may end the game at once.
            CompoundKind::Conjunctive | CompoundKind::Continued => {
                let TwoMoves { options, replies } = self.two_moves(allowance)?;
                all = Size::at_least(options.max(1), options.max(replies));
            }
            // Every position of each part goes with every position of the others.
            CompoundKind::Disjunctive | CompoundKind::Selective => {
                for part in &self.parts {
                    all = product(all, size(part, allowance)?, has_two_positions(part));
                    if all.positions() == u128::MAX {
                        break;
                    }
                }
            }
            // One part can be played through while the others wait.
            CompoundKind::Diminished | CompoundKind::Shortened => {
                for part in self.parts.iter().take(64) {
                    all =
                        std::cmp::max_by_key(all, size(part, allowance)?, |size| size.positions());
                }
            }
        }
        Ok(all)
    }

    /// The bounds follow from the parts' own, so no move of a compound is ever listed.
    fn two_moves(&self, allowance: &mut Allowance) -> Result<TwoMoves, Stop> {
        if self.is_terminal() {
            return Ok(TwoMoves::default());
        }
        let (mover, mut all) = (self.kind.mover(), TwoMoves { options: 1, replies: 0 });
        all.replies = u128::from(mover == Mover::All);
        for part in &self.parts {
            let TwoMoves { options, replies } = two_moves(part, allowance)?;
            all.options = match mover {
                Mover::One => all.options.max(options),
                Mover::All | Mover::Some => all.options.saturating_mul(options.max(1)),
            };
            all.replies = if mover == Mover::All {
                all.replies.saturating_mul(replies)
            } else {
                all.replies.max(replies)
            };
            if all.options == u128::MAX {
                return Ok(TwoMoves { replies: 0, ..all });
            }
        }
        Ok(all)
    }
}

/// Whether the first move is known to lead elsewhere. For a compound, it is enough that this holds in a game in it.
fn has_two_positions(position: &Position) -> bool {
    match position.parts() {
        [] if position.has_costly_moves() => false,
        [] => position.moves().next().is_some_and(|option| option != *position),
        parts => !position.is_terminal() && parts.iter().any(has_two_positions),
    }
}

fn product(all: Size, part: Size, has_two: bool) -> Size {
    let positions = part.positions().max(1 + u128::from(has_two));
    let in_part = part.moves().saturating_mul(all.positions());
    let moves = all.moves().saturating_mul(positions).saturating_add(in_part);
    Size::at_least(all.positions().saturating_mul(positions), moves)
}
