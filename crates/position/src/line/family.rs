//! A game as it is typed without its piles.

use remoteness_core::{BigUint, InvalidInput};

use super::error::LineError;
use super::rules::TypedRules;
use super::words::Word;
use crate::games::GameEntry;
use crate::games::parameter::Arguments;
use crate::{Parser, Position, Rules};

/// A game and its options, for any number of piles, as the rows of a file may have.
#[derive(Clone, Debug)]
pub struct RuleFamily {
    entry: &'static GameEntry,
    arguments: Arguments,
}

impl RuleFamily {
    /// The game with the options among these words. It reports once the errors that do not depend on the
    /// number of piles.
    pub fn new(entry: &'static GameEntry, words: &[Word]) -> Result<Self, LineError> {
        let options = words.iter().filter_map(|word| match word {
            Word::Rule(parameter, text) => Some((*parameter, text.clone())),
            _ => None,
        });
        let name = words
            .iter()
            .find_map(|word| if let Word::Plain(name) = word { Some(name.as_str()) } else { None });
        let family = Self {
            entry,
            arguments: TypedRules(options.collect()).with_name(name).arguments(entry)?,
        };
        match family.rules(2) {
            Err(few) if family.rules(1000).is_err_and(|many| many == few) => Err(few.into()),
            _ => Ok(family),
        }
    }

    /// The rules for a number of piles.
    pub fn rules(&self, piles: usize) -> Result<Rules, InvalidInput> {
        self.entry.rules(&self.arguments, piles)
    }

    /// The position with these piles. It shares its rules with others from the same parser.
    pub fn position(
        &self,
        piles: Vec<BigUint>,
        parser: &mut Parser,
    ) -> Result<Position, InvalidInput> {
        parser.rules.get(self.entry, self.arguments.clone(), piles.len())?.position(piles)
    }

    /// The names of the piles, in a game that gives them names.
    pub fn pile_names(&self) -> Vec<String> {
        if let Ok(Rules::Rule(rule)) = self.rules(1) { rule.piles().to_vec() } else { Vec::new() }
    }

    /// Whether the game limits its number of piles, so that a column too many is an error.
    pub fn has_fixed_piles(&self) -> bool {
        self.rules(64).and_then(|rules| rules.position(vec![BigUint::ONE; 64])).is_err()
    }
}
