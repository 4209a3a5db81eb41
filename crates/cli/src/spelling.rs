//! The arguments as they were meant, where a phone or a word processor has respelled them.

use std::ffi::OsString;

use clap::Command;
use itertools::Itertools;
use remoteness_text::plain_option;

/// Gives options their plain spelling, and does for curly quotes what the shell does for straight ones.
pub(crate) fn plain_arguments(mut arguments: Vec<OsString>, program: &Command) -> Vec<OsString> {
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
