//! A game and its piles, from the command line.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use itertools::Itertools;
use remoteness::input::parse_piles;
use remoteness::internal::{Entry, convention};
use remoteness::{Convention, Position, Rules};

use crate::options::{RuleOptions, games};
use crate::status::Failure;

/// Offers the games to help and completions, and lets any text through to be judged later.
#[derive(Clone)]
struct GameName;

impl TypedValueParser for GameName {
    type Value = String;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(games().map(|entry| PossibleValue::new(entry.name))))
    }
}

/// A game by its name and its options.
#[derive(clap::Args)]
pub(crate) struct NamedGame {
    /// The game, or a whole position in JSON
    #[arg(index = 1, value_parser = GameName)]
    pub game: Option<String>,

    #[command(flatten)]
    pub options: RuleOptions,
}

impl NamedGame {
    pub(crate) fn entry(&self) -> Result<&'static Entry, Failure> {
        let names = || games().map(|entry| entry.name).join(", ");
        let given = self
            .game
            .as_deref()
            .ok_or_else(|| Failure::usage(format!("name a game: {}", names())))?;
        Entry::find(given).filter(|entry| entry.has_piles()).ok_or_else(|| {
            let others = "a graph or a compound is given in JSON";
            Failure::usage(format!(
                "unknown game {given:?}; the games with piles are {}, and {others}",
                names()
            ))
        })
    }

    /// The rules for so many piles.
    pub(crate) fn rules(&self, piles: usize) -> Result<Rules, Failure> {
        let entry = self.entry()?;
        Ok(entry.rules(self.options.arguments(entry)?, piles)?)
    }
}

/// Normal or misère play.
#[derive(clap::Args)]
pub(crate) struct Play {
    /// The player who cannot move wins
    #[arg(long, help_heading = "Rules")]
    pub misere: bool,
}

#[derive(clap::Args)]
pub(crate) struct Game {
    #[command(flatten)]
    pub named: NamedGame,

    /// The piles, as 3 5 7 or 3,5,7. Numbers may be written as 1_000, 0xff, 1e30 or 10^100+7
    #[arg(index = 2, allow_negative_numbers = true)]
    piles: Vec<String>,

    #[command(flatten)]
    pub play: Play,
}

impl Game {
    pub(crate) fn convention(&self) -> Convention {
        convention(self.play.misere)
    }

    /// The piles as one text.
    pub(crate) fn piles(&self) -> Result<String, Failure> {
        let Entry { name, example, .. } = self.named.entry()?;
        if self.piles.is_empty() {
            return Err(Failure::usage(format!(
                "the piles are missing; give them after the game, as in `{name} {example}`"
            )));
        }
        Ok(self.piles.join(" "))
    }

    pub(crate) fn position(&self) -> Result<Position, Failure> {
        if let Some(json) =
            self.named.game.as_ref().filter(|game| game.trim_start().starts_with('{'))
        {
            self.named.options.allow(&[], "a position in JSON")?;
            if !self.piles.is_empty() {
                return Err(Failure::usage(
                    "a position in JSON must be one argument; put it in single quotes",
                ));
            }
            return Ok(json.parse()?);
        }
        let piles = parse_piles(&self.piles()?)?;
        Ok(self.named.rules(piles.len())?.position(piles)?)
    }
}
