//! The options that all front ends share, as clap's arguments.

use std::ops::Deref;

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgAction, ArgMatches, Command};
use remoteness::Budget;
use remoteness_frontend::{OPTIONS, OptionSpec, Options, Section, Takes};

use crate::interrupt::INTERRUPT;
use crate::status::Failure;

/// The options of the table that a command takes. The others keep their defaults.
pub(crate) struct CommonOptions(Options);

impl Deref for CommonOptions {
    type Target = Options;

    fn deref(&self) -> &Options {
        &self.0
    }
}

impl CommonOptions {
    pub(crate) fn start_threads(&self) -> Result<(), Failure> {
        let Some(count) = self.threads else { return Ok(()) };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build_global();
        pool.map_err(|error| Failure::usage(format!("cannot start {count} threads: {error}")))
    }

    /// A budget whose time begins now, and which Ctrl-C cancels.
    pub(crate) fn budget(&self) -> Budget {
        self.0.budget().with_cancel(&INTERRUPT)
    }
}

fn argument(option: &'static OptionSpec) -> Arg {
    let heading = match option.section {
        Section::Output | Section::Question => None,
        Section::Rules => Some("Rules"),
        Section::Limits => Some("Limits"),
    };
    let argument = Arg::new(option.name).long(option.name).help(option.help).help_heading(heading);
    let argument = argument.conflicts_with_all(option.excludes);
    let argument = option.needs.into_iter().fold(argument, Arg::requires);
    let one_of = |argument: Arg, names| {
        argument.ignore_case(true).value_parser(PossibleValuesParser::new(names))
    };
    // A bad value is found while clap parses, so that its error has clap's form.
    let checked = |text: &str| option.set(&mut Options::default(), text).map(|()| text.to_string());
    match option.takes {
        Takes::Nothing(_) => {
            let flag = argument.action(ArgAction::Set).num_args(0);
            return flag.value_parser(checked).default_missing_value("");
        }
        Takes::Name(names, _) => one_of(argument, names()),
        Takes::Names(names, _) => {
            one_of(argument, names()).action(ArgAction::Append).value_delimiter(',')
        }
        _ => argument.allow_negative_numbers(true).value_parser(checked),
    }
    .value_name(option.value_name)
}

impl clap::Args for CommonOptions {
    fn augment_args(command: Command) -> Command {
        let offered = OPTIONS.iter().filter(|option| match command.get_name() {
            "solve" => true,
            "label" if option.name == "with" => true,
            _ => matches!(option.section, Section::Rules | Section::Limits),
        });
        let arguments = Vec::from_iter(offered.map(argument));
        command.args(arguments)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for CommonOptions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut options = Self(Options::default());
        options.update_from_arg_matches(matches).map(|()| options)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        for option in OPTIONS {
            for text in matches.try_get_many::<String>(option.name).into_iter().flatten().flatten()
            {
                let refuse = |error| clap::Error::raw(clap::error::ErrorKind::InvalidValue, error);
                option.set(&mut self.0, text).map_err(refuse)?;
            }
        }
        Ok(())
    }
}
