//! A move as a player types it.

use remoteness_core::{BigUint, InvalidInput};

use crate::text::{parse_number, parse_piles, parse_word};
use crate::{Position, Rules};

impl Rules {
    /// The position that a move from `piles` names: the piles that it leaves, or `take 3 from 1`,
    /// with several joined by `and`. The move may be illegal. Not a public API.
    #[doc(hidden)]
    pub fn read_move(&self, piles: &[BigUint], text: &str) -> Result<Position, InvalidInput> {
        let Some(takings) = text.strip_prefix("take ") else {
            return self.position(parse_piles(text)?);
        };
        let mut piles = piles.to_vec();
        for taking in takings.split(" and ").flat_map(|part| part.split(", ")) {
            take(&mut piles, taking)?;
        }
        self.position(piles)
    }
}

/// Carries out `3 from 1`.
fn take(piles: &mut [BigUint], taking: &str) -> Result<(), InvalidInput> {
    let Some((amount, pile)) = taking.split_once(" from ") else {
        return Err(InvalidInput::new("write it as `take 3 from 1`"));
    };
    let (amount, count) = (parse_number(amount)?, piles.len());
    let number: usize = parse_word(pile.trim().trim_start_matches("pile"))?;
    let Some(pile) = number.checked_sub(1).and_then(|index| piles.get_mut(index)) else {
        let message = format!("there is no pile {number}; they count from 1 to {count}");
        return Err(InvalidInput::new(message));
    };
    if amount > *pile {
        return Err(InvalidInput::new(format!("pile {number} has only {pile}")));
    }
    *pile -= amount;
    Ok(())
}
