//! A short cut for the lines of a file, most of which differ from an earlier one only in their piles.
//!
//! The *head* of a position is its text up to the list of piles, where that list ends it. Each head
//! is read once. Whatever is unusual or wrong gets `None`, and is left to the [`Reader`].

use arith::parse_short;
use foldhash::HashMap;
use memchr::memrchr;
use remoteness_core::{BigUint, InvalidInput};
use remoteness_text::json::{Node, plain_list};

use super::read::{Reader, checked_entry};
use crate::Position;
use crate::games::entry::GameEntry;
use crate::games::parameter::Arguments;
use crate::rules_cache::RulesCache;

/// Longer heads are not kept, and the cache starts afresh when it has `MAX_HEADS`.
const MAX_HEAD_BYTES: usize = 256;
const MAX_HEADS: usize = 256;

type Head = Option<(&'static GameEntry, Arguments)>;

/// The heads that have been read.
#[derive(Debug, Default)]
pub(super) struct Heads(HashMap<Box<str>, Head>);

impl Heads {
    pub(super) fn position(
        &mut self,
        json: &str,
        rules: &mut RulesCache,
    ) -> Option<Result<Position, InvalidInput>> {
        let start = memrchr(b'[', &json.as_bytes()[..json.len().min(MAX_HEAD_BYTES)])?;
        let (head, list) = json.strip_suffix('}')?.split_at_checked(start)?;
        let piles = plain_list(list, word)?;
        let (entry, arguments) = match self.0.get(head) {
            Some(known) => known.clone(),
            None => {
                if self.0.len() == MAX_HEADS {
                    self.0.clear();
                }
                self.0.entry(head.into()).or_insert(read(head)).clone()
            }
        }?;
        Some(rules.get(entry, arguments, piles.len()).and_then(|rules| rules.with_piles(piles)))
    }
}

/// A pile of plain digits that fits in a word, bare or in quotes.
#[inline]
fn word(json: &str) -> Option<BigUint> {
    let digits = json.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(json);
    parse_short(digits.as_bytes()).map(BigUint::from)
}

fn read(head: &str) -> Head {
    let json = format!("{head}[]}}");
    let object = Node::Json(&json).object().ok()?;
    object.0.last().filter(|(name, _)| name == "piles")?;
    let entry = checked_entry(&object).ok().filter(|entry| entry.has_piles())?;
    Some((entry, Reader::new(&mut RulesCache::default()).arguments(entry, &object).ok()?))
}
