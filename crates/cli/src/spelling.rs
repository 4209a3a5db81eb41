//! The arguments as they were meant, where a phone or a word processor has respelled them.

use std::ffi::OsString;

use clap::{ArgMatches, Command, CommandFactory, FromArgMatches, Parser};
use itertools::Itertools;
use remoteness_frontend::Line;
use remoteness_text::plain_option;

use crate::args::Arguments;
use crate::rule_options::RuleOptions;

/// Reads the arguments, or ends the program as clap does.
pub(crate) fn parse(arguments: Vec<OsString>) -> Arguments {
    let mut program = Arguments::command();
    let mut arguments = plain_arguments(arguments, &program);
    let matches = program.try_get_matches_from_mut(&arguments).unwrap_or_else(|error| error.exit());
    if matches
        .subcommand()
        .is_some_and(|(_, matches)| says_misere(matches) && !matches.contains_id("misere"))
    {
        arguments.insert(2, "--misere".into());
        return Arguments::parse_from(arguments);
    }
    Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.format(&mut program).exit())
}

/// Whether the position asks for misère play in words. One that cannot be read is reported later.
fn says_misere(matches: &ArgMatches) -> bool {
    let line =
        RuleOptions::from_arg_matches(matches).map(|typed| Line::new(typed.words().to_vec()));
    matches!(line, Ok(Ok(line)) if line.is_misere())
}

/// Gives options their plain spelling, and does for curly quotes what the shell does for straight ones.
fn plain_arguments(mut arguments: Vec<OsString>, program: &Command) -> Vec<OsString> {
    let Some(command) = arguments.get(1).and_then(|name| program.find_subcommand(name)) else {
        return arguments;
    };
    let spellings = command.get_arguments().flat_map(|argument| {
        let short = argument.get_short().map(|letter| format!("-{letter}"));
        short.into_iter().chain(argument.get_long().map(|name| format!("--{name}")))
    });
    let known = spellings.chain(["--help".into()]).collect_vec();
    let (mut index, mut has_graph) = (2, false);
    while let Some(word) = arguments.get(index).map(|word| word.to_str().unwrap_or_default()) {
        if word == "--" {
            break;
        }
        // The name of a vertex may have curly quotes of its own.
        has_graph |= word.eq_ignore_ascii_case("graph");
        if let Some(option) = plain_option(word, |option| known.iter().any(|it| it == option)) {
            arguments[index] = option.into();
        } else if let Some((count, text)) = quotation(&arguments[index..]).filter(|_| !has_graph) {
            arguments.splice(index..index + count, [text.into()]);
        }
        index += 1;
    }
    arguments
}

/// If the first argument opens curly quotes: how many arguments they hold, and the text between them.
fn quotation(arguments: &[OsString]) -> Option<(usize, String)> {
    let mut words = arguments.iter().map_while(|word| word.to_str());
    let first = words.clone().next()?;
    let (open, close) =
        [('‘', '’'), ('“', '”')].into_iter().find(|(open, _)| first.starts_with(*open))?;
    let count = 1 + words.clone().position(|word| word.ends_with(close))?;
    let text = words.by_ref().take(count).join(" ");
    Some((count, text.strip_prefix(open)?.strip_suffix(close)?.into()))
}
