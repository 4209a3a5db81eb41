//! A game and its piles, from the command line.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use remoteness::{Budget, CompoundKind, Position};
use remoteness_frontend::{GameEntry, Line, RuleFamily, Word};

use crate::graph_file::MoveSettings;
use crate::names::one_of;
use crate::rule_options::RuleOptions;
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
        Some(Box::new(GameEntry::with_piles().map(|entry| PossibleValue::new(entry.name))))
    }
}

/// A game by its name and its options.
#[derive(clap::Args)]
pub(crate) struct NamedGame {
    // This comes first, since it copies the game and the piles before their own fields take them.
    #[command(flatten)]
    pub options: RuleOptions,
    /// The game, or its rule in quotes, as 'n -> n-k^2'
    #[arg(index = 1, value_parser = GameName)]
    pub game: Option<String>,
}

impl NamedGame {
    fn line(&self) -> Result<Line, Failure> {
        Ok(Line::new(self.options.words().to_vec())?)
    }

    /// Whether anything follows the game and its options.
    pub(crate) fn has_piles(&self) -> bool {
        self.line().is_ok_and(|line| line.one_game().is_ok_and(|(_, piles)| !piles.is_empty()))
    }

    /// Whether it is one valid game with nothing after it.
    pub(crate) fn lacks_piles(&self) -> bool {
        self.line().is_ok_and(|line| line.one_game().is_ok_and(|(_, piles)| piles.is_empty()))
    }

    /// The piles as one text.
    pub(crate) fn piles(&self) -> Result<String, Failure> {
        let (entry, piles) = self.line()?.one_game()?;
        if piles.is_empty() { Err(entry.missing_piles().into()) } else { Ok(piles) }
    }

    pub(crate) fn family(&self) -> Result<RuleFamily, Failure> {
        Ok(self.line()?.family()?)
    }
}

#[derive(clap::Args)]
pub(crate) struct Game {
    #[command(flatten)]
    pub named: NamedGame,

    /// The piles, as 3 5 7 or 3,5,7. Numbers may be written as 1_000, 0xff, 1e30 or 10^100+7
    #[arg(index = 2, allow_negative_numbers = true)]
    piles: Vec<String>,
}

/// Any position: a game, tokens on a file's graph, or a compound of those.
#[derive(clap::Args)]
#[command(mut_arg("game", |game| game.help("The game, or its rule in quotes, or `graph`, or a whole position in JSON")))]
#[command(mut_arg("piles", |piles| piles.help(PILES_HELP)))]
pub(crate) struct AnyPosition {
    #[command(flatten)]
    pub game: Game,
    /// How the parts are played together [default: disjunctive, their sum]
    #[arg(long, value_name = "KIND", ignore_case = true, value_parser = one_of::<CompoundKind>(), help_heading = "Rules")]
    compound: Option<CompoundKind>,
    #[command(flatten)]
    pub settings: MoveSettings,
}

const PILES_HELP: &str = "The piles, as 3 5 7 or 3,5,7. Numbers may be written as 1_000, 0xff, 1e30 or \
10^100+7. After `graph`, a file and the vertices that hold a token. A + before a game begins another part";

impl AnyPosition {
    pub(crate) fn position(&self, budget: &Budget) -> Result<Position, Failure> {
        let mut words = self.game.named.options.words().to_vec();
        words.extend(self.compound.map(|kind| Word::Compound(kind.name().into())));
        let line = Line::new(words)?;
        if !line.has_file() && self.settings.is_given() {
            return Err(Failure::usage(
                "no file is read here, so leave out the options on how to read one",
            ));
        }
        line.position(|file| self.settings.read(file.as_ref(), budget))
    }
}
