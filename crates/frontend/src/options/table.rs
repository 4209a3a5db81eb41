//! The one table of options.

use remoteness_position::{InvalidInput, Method, Position, Query};
use remoteness_text::{Named, parse_word};

use super::chosen::{Options, Style};
use super::spec::{Checked, OptionSpec, Section, Spellings, Takes};
use super::values::{Extra, checked_threads, extra, names, parse_size};

/// A limit on a list. One past the 32 bits of WebAssembly is no limit.
fn set_length(length: &mut usize, count: u64) -> Checked {
    *length = count.try_into().unwrap_or(usize::MAX);
    Ok(())
}

/// Every option, in the order of the help.
pub const OPTIONS: &[OptionSpec] = &[
    output("json", "Print one JSON answer to a line, and not sentences", |all| {
        all.style = Style::Json
    }),
    output("csv", "Print one row of CSV for each answer", |all| all.style = Style::Csv)
        .excluding(&["json"]),
    question(
        ["outcome-only", "outcome_only", ""],
        "Find only the winner and a winning move, which is often much faster",
        Takes::Nothing(|all| all.outcome_only = true),
    )
    .excluding(&["line", "at-most", "maximal"]),
    question(
        ["with", "extras", "LIST"],
        "Add further values, every winning move, or a hypergraph's class. grundy is the Sprague-Grundy value, \
         and height the length of the longest play",
        Takes::Names(names::<Extra>, |all, name| extra(name).map(|extra| all.extras.push(extra))),
    ),
    question(
        ["moves-limit", "moves_limit", "MOVES"],
        "Cut the list of winning moves after this many [default: 1000]",
        Takes::Count(parse_word, |all, count| set_length(&mut all.moves_limit, count)),
    )
    .needing("with"),
    question(["line", "line", ""], "Add the optimal play", Takes::Nothing(|all| all.line = true)),
    question(
        ["line-limit", "line_limit", "MOVES"],
        "Cut the optimal play after this many moves [default: 1000]",
        Takes::Count(parse_word, |all, count| set_length(&mut all.line_limit, count)),
    )
    .needing("line"),
    question(
        ["method", "method", "METHOD"],
        "Scan and search are the two engines for Moore's NIM. Automaton proves the game for all piles. Definition uses no formula [default: auto]",
        Takes::Name(names::<Method>, |all, name| {
            Method::named(name).map(|method| all.method = method)
        }),
    ),
    question(
        ["at-most", "at_most", "B"],
        "Decide whether the remoteness is at most B, and stop as soon as that is known",
        Takes::Number(|all, bound| all.at_most = Some(bound)),
    ),
    question(
        ["maximal", "maximal", ""],
        "Decide whether Moore's NIM has a maximal move: a win that raises no column's sum of bits",
        Takes::Nothing(|all| all.maximal = true),
    )
    .excluding(&["misere"]),
    OptionSpec::new(
        Section::Rules,
        ["misere", "misere", ""],
        "Misère play: the player who cannot move wins",
        Takes::Nothing(|all| all.misere = true),
    ),
    limit(
        ["time-limit", "time_limit", "SECONDS"],
        "Stop after this long on a position, a table or a graph, and say what is known",
        Takes::Seconds(|all, time| all.time_limit = Some(time)),
    ),
    limit(
        ["memory-limit", "memory_limit", "SIZE"],
        "The memory that a method may use, such as 512M or 8G [default: 1G]",
        Takes::Count(parse_size, |all, bytes| {
            all.limits = all.limits.clone().with_memory_limit(bytes);
            Ok(())
        }),
    ),
    limit(
        ["step-limit", "step_limit", "N"],
        "The steps that a method may take, each about one move listed [default: 5e8]",
        Takes::Count(parse_word, |all, steps| {
            all.limits = all.limits.clone().with_step_limit(steps);
            Ok(())
        }),
    ),
    limit(
        ["threads", "threads", "N"],
        "The number of threads; by default, all cores",
        Takes::Count(parse_word, |all, count| {
            checked_threads(count).map(|count| all.threads = Some(count))
        }),
    ),
];

const fn output(name: &'static str, help: &'static str, set: fn(&mut Options)) -> OptionSpec {
    OptionSpec::new(Section::Output, [name, name, ""], help, Takes::Nothing(set))
}

const fn question(spellings: Spellings, help: &'static str, takes: Takes) -> OptionSpec {
    OptionSpec::new(Section::Question, spellings, help, takes)
}

const fn limit(spellings: Spellings, help: &'static str, takes: Takes) -> OptionSpec {
    OptionSpec::new(Section::Limits, spellings, help, takes)
}

impl OptionSpec {
    /// The option with this name, which has no dashes in front.
    pub fn named(name: &str) -> Option<&'static Self> {
        OPTIONS.iter().find(|option| option.name == name)
    }
}

impl Options {
    /// [`Query::check`], with the option at fault named as `spelling` writes it.
    pub fn check(
        &self,
        position: &Position,
        spelling: fn(&OptionSpec) -> String,
    ) -> Result<(), InvalidInput> {
        self.query().check(position).map_err(|error| {
            let is_method = Query::new().with_method(self.method).check(position).is_err();
            let option = OptionSpec::named(if is_method { "method" } else { "maximal" });
            error.at(option.map(spelling).unwrap_or_default())
        })
    }
}
