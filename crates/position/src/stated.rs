//! Positions stated in a rule, for the method of automata.

use std::sync::{Arc, Mutex, PoisonError};

use rule::Rule;

use crate::{Position, Rules};

/// The most games whose proofs are kept.
const KEPT: usize = 16;

/// The rules of the latest games, so that each is proved once. Clones share them.
#[derive(Clone, Debug, Default)]
pub(crate) struct StatedRules(Arc<Mutex<Vec<(Rules, Rule)>>>);

impl StatedRules {
    /// The same piles under a rule that is solved by proofs alone, if the game can be stated so.
    pub(crate) fn position(&self, position: &Position) -> Option<Position> {
        let (rules, piles) = (position.rules()?, position.piles()?);
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let is_same =
            |(known, rule): &(Rules, Rule)| *known == rules && rule.piles().len() == piles.len();
        let rule = match kept.iter().position(is_same) {
            Some(index) => kept.remove(index).1,
            None => rules.as_rule(piles.len())?.ok()?.by_proof(),
        };
        kept.truncate(KEPT - 1);
        kept.insert(0, (rules, rule.clone()));
        rule::Position::new(&rule, piles).ok().map(Position::Rule)
    }
}
