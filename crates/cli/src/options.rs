//! The options of the games' rules, which follow from the library's list of games.

use clap::{Arg, ArgAction, ArgMatches, Command};
use itertools::Itertools;
use remoteness::internal::{Arguments, Entry, Kind, Parameter};

use crate::status::Failure;

/// The games that can be named with their piles.
pub(crate) fn games() -> impl Iterator<Item = &'static Entry> + Clone {
    Entry::all().filter(|entry| entry.has_piles())
}

/// The parameters, each name once.
fn parameters() -> impl Iterator<Item = &'static Parameter> {
    games().flat_map(|entry| entry.parameters).unique_by(|parameter| parameter.name)
}

/// An option's name without its dashes.
fn bare(parameter: &Parameter) -> String {
    let name = parameter.name;
    name.strip_suffix('s')
        .filter(|_| parameter.kind == Kind::Lists)
        .unwrap_or(name)
        .replace('_', "-")
}

fn flag(parameter: &Parameter) -> String {
    format!("{}{}", if parameter.name.len() == 1 { "-" } else { "--" }, bare(parameter))
}

fn argument(parameter: &'static Parameter) -> Arg {
    let meaning = |entry: &Entry| {
        let candidate =
            entry.parameters.iter().find(|candidate| candidate.name == parameter.name)?;
        Some(format!("{}: {}", entry.name, candidate.help))
    };
    let argument =
        Arg::new(parameter.name).help(games().filter_map(meaning).join(". ")).help_heading("Rules");
    let argument = match parameter.name.chars().exactly_one() {
        Ok(letter) => argument.short(letter),
        Err(_) => argument.long(bare(parameter)),
    };
    match parameter.kind {
        Kind::Flag => argument
            .action(ArgAction::Set)
            .num_args(0)
            .value_parser(clap::value_parser!(String))
            .default_missing_value(""),
        Kind::Lists => argument.action(ArgAction::Append).value_name("I,J,..."),
        Kind::List | Kind::ListOrName => {
            argument.allow_negative_numbers(true).value_name("S,T,...")
        }
        Kind::Number | Kind::Text => {
            argument.allow_negative_numbers(true).value_name(parameter.name.to_uppercase())
        }
    }
}

/// The options that were given, as typed.
pub(crate) struct RuleOptions(Vec<(&'static Parameter, Vec<String>)>);

impl clap::Args for RuleOptions {
    fn augment_args(command: Command) -> Command {
        command.args(parameters().map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for RuleOptions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let typed = |candidate: &'static Parameter| {
            Some((candidate, matches.get_many(candidate.name)?.cloned().collect()))
        };
        Ok(Self(parameters().filter_map(typed).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|options| *self = options)
    }
}

impl RuleOptions {
    /// Refuses an option that is not `allowed` for `what`.
    pub(crate) fn allow(&self, allowed: &[Parameter], what: &str) -> Result<(), Failure> {
        match self
            .0
            .iter()
            .find(|(given, _)| allowed.iter().all(|parameter| parameter.name != given.name))
        {
            Some((given, _)) => {
                Err(Failure::usage(format!("{} does not apply to {what}", flag(given))))
            }
            None => Ok(()),
        }
    }

    /// The arguments for a game.
    pub(crate) fn arguments(&self, entry: &Entry) -> Result<Arguments, Failure> {
        self.allow(entry.parameters, entry.name)?;
        let mut arguments = Arguments::default();
        for (slot, parameter) in arguments.0.iter_mut().zip(entry.parameters) {
            if let Some((_, typed)) = self.0.iter().find(|(given, _)| given.name == parameter.name)
            {
                let parsed = parameter.parse(&typed.iter().map(String::as_str).collect_vec());
                *slot = Some(parsed.map_err(|error| error.at(flag(parameter)))?);
            }
        }
        let Some(unmet) = entry.unmet(&arguments) else { return Ok(arguments) };
        let (name, needed) =
            (entry.name, unmet.iter().map(|parameter| flag(parameter)).join(" or "));
        let only = if unmet.len() > 1 { " and not both" } else { "" };
        Err(Failure::usage(format!(
            "{name} needs {needed}{only}, as in `{name} {}`",
            entry.example
        )))
    }
}
