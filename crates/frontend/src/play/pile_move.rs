//! A move in a game with piles, as a player types it.

use arith::to_decimal;
use itertools::Itertools;
use remoteness_position::{BigUint, InvalidInput, Position, Rules, Solve};
use remoteness_text::{parse_number, parse_piles};

use super::place::read_place;

/// With more piles, a move must name its pile.
const MAX_TRIED_PILES: usize = 24;

/// A position with piles, from which a move is typed.
pub(super) struct Piles<'a> {
    pub position: &'a Position,
    pub rules: Rules,
    pub piles: &'a [BigUint],
}

impl Piles<'_> {
    /// The position that the text names: by the piles that are left, by what is done, or by both.
    pub(super) fn read_move(&self, text: &str) -> Result<Position, InvalidInput> {
        let text = text.to_lowercase();
        let Some((action, left)) = text.split_once(", leaving ") else {
            return self.rules.position(self.after(&text)?);
        };
        let (done, left) = (self.after(action)?, parse_piles(left)?);
        // The pieces of a broken pile may be listed in any place.
        let heaps = |piles: &[BigUint]| {
            piles.iter().filter(|pile| pile.bits() > 0).cloned().sorted().collect_vec()
        };
        if heaps(&done) != heaps(&left) {
            return Err(InvalidInput::new("that does not leave those piles"));
        }
        self.rules.position(left)
    }

    fn after(&self, action: &str) -> Result<Vec<BigUint>, InvalidInput> {
        match action.split_once(' ') {
            Some(("take", rest)) => match rest.split_once(" and break the rest into ") {
                Some((taking, pieces)) => {
                    let (amount, place) = taking.split_once(" from ").unzip();
                    self.broken(place, parse_number(amount.unwrap_or(taking))?, pieces)
                }
                None if rest.contains(" from ") => self.taken(rest),
                None => self.taken_from_only_pile(&parse_number(rest)?),
            },
            Some(("break", rest)) => match rest.split_once("into ") {
                Some((place, pieces)) => self.broken(
                    Some(place).filter(|place| !place.is_empty()),
                    BigUint::ZERO,
                    pieces,
                ),
                None => Err(InvalidInput::new("write it as `break 1 into 2 and 3`")),
            },
            Some(("add", amount)) => match self.piles {
                [pile] => Ok(vec![pile + parse_number(amount)?]),
                _ => Err(InvalidInput::new("nothing is added in this game")),
            },
            _ => parse_piles(action),
        }
    }

    /// After `3 from 1, 2 from the second and 1 from 3`, or `2 from both`.
    fn taken(&self, takings: &str) -> Result<Vec<BigUint>, InvalidInput> {
        let mut piles = self.piles.to_vec();
        for taking in listed_items(takings) {
            let Some((amount, place)) = taking.split_once(" from ") else {
                return Err(InvalidInput::new("write it as `take 3 from 1`"));
            };
            let amount = parse_number(amount)?;
            let indices = match place.trim().trim_end_matches(" piles") {
                "both" if piles.len() == 2 => 0..2,
                "all" | "each" | "each pile" => 0..piles.len(),
                _ => read_place(place, "pile", piles.len()).map(|index| index..index + 1)?,
            };
            for index in indices {
                piles[index] = lowered(&piles[index], &amount, index)?;
            }
        }
        Ok(piles)
    }

    /// After `take 3`, if there is just one pile from which that can be taken.
    fn taken_from_only_pile(&self, amount: &BigUint) -> Result<Vec<BigUint>, InvalidInput> {
        let from = |index: usize| {
            let mut piles = self.piles.to_vec();
            piles[index] = lowered(&piles[index], amount, index)?;
            Ok(piles)
        };
        let is_legal = |&index: &usize| {
            let option = from(index).and_then(|piles| self.rules.position(piles));
            option.is_ok_and(|option| self.position.is_move(&option))
        };
        let only_legal = || {
            let indices = (self.piles.len() <= MAX_TRIED_PILES).then_some(0..self.piles.len())?;
            indices.filter(is_legal).exactly_one().ok()
        };
        from(self.only_pile().or_else(only_legal).ok_or_else(which_pile)?)
    }

    /// After an amount is taken from a pile, and the rest is broken into these pieces.
    fn broken(
        &self,
        place: Option<&str>,
        amount: BigUint,
        pieces: &str,
    ) -> Result<Vec<BigUint>, InvalidInput> {
        let index = match place {
            Some(place) => read_place(place, "pile", self.piles.len())?,
            None => self.only_pile().ok_or_else(which_pile)?,
        };
        let rest = lowered(&self.piles[index], &amount, index)?;
        let pieces = parse_piles(&listed_items(pieces).join(" "))?;
        if pieces.iter().sum::<BigUint>() != rest {
            let rest = to_decimal(&rest);
            return Err(InvalidInput::new(format!("the pieces must add up to {rest}")));
        }
        Ok([&self.piles[..index], &pieces, &self.piles[index + 1..]].concat())
    }

    /// The index of the only pile that is not empty.
    fn only_pile(&self) -> Option<usize> {
        self.piles.iter().positions(|pile| pile.bits() > 0).exactly_one().ok()
    }
}

/// The items of "a, b and c".
fn listed_items(text: &str) -> impl Iterator<Item = &str> {
    text.split(" and ").flat_map(|items| items.split(", "))
}

fn lowered(pile: &BigUint, amount: &BigUint, index: usize) -> Result<BigUint, InvalidInput> {
    if amount > pile {
        return Err(InvalidInput::new(format!("pile {} has only {}", index + 1, to_decimal(pile))));
    }
    Ok(pile - amount)
}

fn which_pile() -> InvalidInput {
    InvalidInput::new("say which pile, as in `take 3 from 1`")
}
