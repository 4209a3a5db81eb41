//! The options of the games' rules, which follow from the library's list of games.

use clap::{Arg, ArgAction, ArgMatches, Command};
use itertools::Itertools;
use remoteness_frontend::{GameEntry, Parameter, ParameterKind, Word};

fn argument(parameter: &'static Parameter) -> Arg {
    let meaning = |entry: &GameEntry| {
        let candidate =
            entry.parameters.iter().find(|candidate| candidate.name == parameter.name)?;
        Some(format!("{}: {}", entry.name, candidate.help))
    };
    // Each part of a sum may have the same option.
    let help = GameEntry::with_piles().filter_map(meaning).join(". ");
    let argument =
        Arg::new(parameter.name).action(ArgAction::Append).help(help).help_heading("Rules");
    let argument = match parameter.name.chars().exactly_one() {
        Ok(letter) => argument.short(letter),
        Err(_) => argument.long(parameter.option().split_off("--".len())),
    };
    match parameter.kind {
        ParameterKind::Flag => {
            argument.num_args(0).value_parser(clap::value_parser!(String)).default_missing_value("")
        }
        ParameterKind::Lists => argument.value_name("I,J,..."),
        ParameterKind::List | ParameterKind::ListOrName => {
            argument.allow_negative_numbers(true).value_name("S,T,...")
        }
        _ => argument.allow_negative_numbers(true).value_name(parameter.name.to_uppercase()),
    }
}

/// The options that were given, and their places among the other words that name a position.
pub(crate) struct RuleOptions {
    /// The game, its piles and these options, in the order of the command line.
    words: Vec<Word>,
}

impl RuleOptions {
    pub(crate) fn words(&self) -> &[Word] {
        &self.words
    }
}

/// The values of an argument, each with its place on the command line. None if the command lacks it.
fn placed<'a>(
    matches: &'a ArgMatches,
    id: &str,
) -> impl Iterator<Item = (usize, String)> + use<'a> {
    let values = matches.try_get_many::<String>(id).ok().flatten();
    let places = values.as_ref().and_then(|_| matches.indices_of(id));
    places.into_iter().flatten().zip(values.into_iter().flatten().cloned())
}

impl clap::Args for RuleOptions {
    fn augment_args(command: Command) -> Command {
        command.args(Parameter::all().map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for RuleOptions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let plain = placed(matches, "game").chain(placed(matches, "piles"));
        let mut words = plain.map(|(place, text)| (place, Word::Plain(text))).collect_vec();

        for parameter in Parameter::all() {
            for (place, text) in placed(matches, parameter.name) {
                words.push((place, Word::Rule(parameter, text)));
            }
        }
        words.sort_by_key(|&(place, _)| place);
        Ok(Self { words: words.into_iter().map(|(_, word)| word).collect() })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|options| *self = options)
    }
}
