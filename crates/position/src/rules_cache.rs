//! Rules that were made before. Positions that share their rules share what those have found.

use foldhash::HashMap;
use remoteness_core::InvalidInput;

use crate::Rules;
use crate::games::GameEntry;
use crate::games::parameter::Arguments;

/// The cache starts afresh when it reaches one of these: its rules, their arguments, and their tables.
const MAX_RULES: usize = 256;
const MAX_ARGUMENT_BYTES: usize = 4 << 20;
const MAX_TABLE_BYTES: usize = 32 << 20;

/// Rules by their game, their number of piles and their arguments.
#[derive(Debug, Default)]
pub(crate) struct RulesCache(HashMap<(&'static str, usize, Arguments), Rules>);

impl RulesCache {
    pub(crate) fn get(
        &mut self,
        entry: &GameEntry,
        arguments: Arguments,
        piles: usize,
    ) -> Result<Rules, InvalidInput> {
        let key = (entry.name, piles, arguments);
        if let Some(known) = self.0.get(&key) {
            return Ok(known.clone());
        }
        if self.0.len() == MAX_RULES
            || self.0.keys().map(|(.., arguments)| arguments.bytes()).sum::<usize>()
                > MAX_ARGUMENT_BYTES
            || self.0.values().map(Rules::cached_bytes).sum::<usize>() > MAX_TABLE_BYTES
        {
            self.0.clear();
        }
        let rules = entry.rules(&key.2, piles)?;
        Ok(self.0.entry(key).or_insert(rules).clone())
    }
}
