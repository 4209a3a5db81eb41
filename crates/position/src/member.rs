//! What a game's file says of its positions.

use std::fmt;

use remoteness_core::internal::methods::Methods;
use remoteness_core::{BigUint, Budget, Convention, Outcome};

use crate::games::Classified;
use crate::json::{self, Fields};
use crate::{Position, Rules, sentences};

/// A game's own type of position. For a game with piles, only the first two methods are needed.
pub(crate) trait Member: Methods + Into<Position> + Send + Sync + 'static {
    /// Whether its methods use one thread, and little memory unless they take long.
    const IS_SERIAL: bool = false;

    /// Whether the choice of scan or search, and the question for a maximal move, can bear on it.
    const HAS_ENGINES: bool = false;

    fn own_piles(&self) -> Option<&[BigUint]> {
        None
    }

    fn own_rules(&self) -> Option<Rules> {
        None
    }

    fn own_parts(&self) -> &[Position] {
        &[]
    }

    /// The name of its game in JSON.
    fn game_name(&self) -> &'static str {
        self.own_rules().map_or("", |rules| rules.book(|book| book.written().0))
    }

    /// Writes its fields in JSON.
    fn write<M: Fields>(&self, map: &mut M) -> Result<(), M::Error> {
        self.own_rules().iter().try_for_each(|rules| json::write_rules(map, rules))?;
        json::write_piles(map, self.own_piles().unwrap_or_default())
    }

    /// The game and where it stands, for people.
    fn show(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let piles = self.own_piles().unwrap_or_default();
        self.own_rules().iter().try_for_each(|rules| sentences::show_piles(f, rules, piles))
    }

    /// What changes in play, in full.
    fn state(&self) -> String {
        sentences::state(self.own_piles().unwrap_or_default())
    }

    /// A move in words.
    fn describe(&self, to: &Self) -> String {
        sentences::describe_taking(
            self.own_piles().unwrap_or_default(),
            to.own_piles().unwrap_or_default(),
        )
    }

    /// A sentence to add to an answer with this outcome.
    fn remark(&self, _convention: Convention, _outcome: Outcome) -> Option<String> {
        None
    }

    /// The same game as a position of another, whose methods then answer.
    fn view(&self) -> Option<View<'_>> {
        None
    }

    /// Rules under which a disjunctive compound of such positions is one position of all their piles.
    fn summand_rules(&self) -> Option<Rules> {
        None
    }

    /// Whether play may come back to a position, or never end. If in doubt, it may.
    fn may_go_on_for_ever(&self, _budget: &Budget) -> bool {
        false
    }

    /// Takes over what an earlier part of a compound has too. Says whether there was any.
    fn share_with(&mut self, _earlier: &Self) -> bool {
        false
    }

    /// About the length of what its JSON repeats and its clones share.
    fn shared_text_bytes(&self) -> usize {
        0
    }

    /// The remoteness that only a maximal move attains.
    fn maximal_bound(&self) -> Option<BigUint> {
        None
    }

    fn classified(&self, _budget: &Budget) -> Option<Classified> {
        None
    }
}

/// A position of one game that is the same as one of another.
pub(crate) struct View<'a> {
    pub inner: Position,
    /// From an option of `inner` to that of the position.
    pub back: Box<dyn Fn(Position) -> Position + 'a>,
}

impl<'a> View<'a> {
    pub(crate) fn new(inner: Position, back: impl Fn(Position) -> Position + 'a) -> Self {
        Self { inner, back: Box::new(back) }
    }
}
