//! Rules from a name and arguments, and what any rules can do.

use std::fmt;

use heap::Periodicity;
use remoteness_core::methods::Measure;
use remoteness_core::piles::checked_piles;
use remoteness_core::{BigUint, Budget, Convention, InvalidInput, Natural};
use rule::Rule;

use crate::cells::Cells;
use crate::games::entry::{Form, GameEntry};
use crate::games::parameter::Arguments;
use crate::games::traits::{GameRules, NamedArguments};
use crate::list::each_rules;
use crate::{Position, Rules, games};

impl GameEntry {
    /// The rules for a number of piles, unless an argument is missing or out of range.
    pub(crate) fn rules(&self, arguments: &Arguments, piles: usize) -> Result<Rules, InvalidInput> {
        let Form::Piles(make) = self.form else {
            return Err(InvalidInput::new(format!("the game \"{}\" has no piles", self.name)));
        };
        let Some(unmet) = self.unmet(arguments) else { return make(arguments, piles) };
        Err(InvalidInput::new(match unmet[..] {
            [one, other] => {
                let (game, one, other) = (self.name, one.name, other.name);
                format!("a {game} needs either {one:?} or {other:?}, and not both")
            }
            _ => format!("the field {:?} is missing", unmet[0].name),
        }))
    }
}

impl Rules {
    /// The position with these piles.
    ///
    /// # Errors
    ///
    /// If the game does not allow these piles or their number, or they are negative or past the limits.
    pub fn position(
        &self,
        piles: impl IntoIterator<Item = impl Natural>,
    ) -> Result<Position, InvalidInput> {
        self.with_piles(checked_piles(piles)?)
    }

    /// The same for piles that are known to be within the limits.
    #[doc(hidden)]
    #[inline]
    pub fn with_piles(&self, piles: Vec<BigUint>) -> Result<Position, InvalidInput> {
        each_rules!(self, rules => rules.position(piles).map(Position::from))
    }

    /// The same game on a number of piles as a [`Rule`], which can be [proved](Rule::prove).
    ///
    /// # Errors
    ///
    /// If the game is no rule, slow NIM, hypergraph NIM, Moore's NIM or Wythoff's game, or does not allow that number of
    /// piles, or if its rule would be past the limits.
    pub fn to_rule(&self, piles: usize) -> Result<Rule, InvalidInput> {
        let rule = self.as_rule(piles).unwrap_or_else(|| {
            Err(InvalidInput::new(format!(
                "{self} has no proof by an automaton; that is for a rule in quotes, slow NIM, hypergraph NIM, \
                 Moore's NIM and Wythoff's game"
            )))
        })?;
        self.position(std::iter::repeat_n(0u8, piles)).map(|_| rule)
    }

    pub(crate) fn as_rule(&self, piles: usize) -> Option<Result<Rule, InvalidInput>> {
        each_rules!(self, rules => rules.as_rule(piles))
    }

    pub(crate) fn cached_bytes(&self) -> usize {
        each_rules!(self, rules => GameRules::cached_bytes(rules))
    }

    /// The name and the arguments that make these rules again.
    pub(crate) fn arguments(&self) -> NamedArguments {
        each_rules!(self, rules => rules.arguments())
    }

    /// The fastest source for the cells of a table.
    #[doc(hidden)]
    pub fn cells(&self, measure: Measure) -> Cells {
        each_rules!(self, rules => rules.cells(measure))
    }

    /// The name and the parameters as a table's heading and the column `game` of CSV have them. Programs read those,
    /// so unlike `Display` it is never reworded. Long lists are abridged unless it is `in_full`.
    pub fn title(&self, in_full: bool) -> String {
        each_rules!(self, rules => GameRules::title(rules, in_full))
    }

    /// What a move does, in words that follow "A move".
    pub fn describe(&self) -> String {
        each_rules!(self, rules => rules.rule())
    }

    /// For a heap game: proves the period of its Sprague-Grundy values, or looks as far as the
    /// budget allows.
    pub fn period(&self, budget: &Budget) -> Option<Periodicity> {
        self.period_in(Convention::Normal, budget)
    }

    /// The same in either convention.
    pub fn period_in(&self, convention: Convention, budget: &Budget) -> Option<Periodicity> {
        each_rules!(self, rules => GameRules::period(rules, convention, budget))
    }
}

/// The game's name and its parameters. Long lists are abridged, but not with `{:#}`.
impl fmt::Display for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match each_rules!(self, rules => rules.plain_name()) {
            Some(name) => f.write_str(name),
            None => f.write_str(&self.title(f.alternate())),
        }
    }
}
