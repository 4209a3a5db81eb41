//! What the table says of one option, and how that is set from text.

use std::time::Duration;

use remoteness_position::{BigUint, InvalidInput, parse_number};

use super::chosen::Options;
use super::values::checked_seconds;

pub(super) type Checked = Result<(), InvalidInput>;

/// What an option takes, and how that changes the options.
#[derive(Clone, Copy, Debug)]
pub enum Takes {
    /// Nothing: it is a flag.
    Nothing(fn(&mut Options)),
    /// A time.
    Seconds(fn(&mut Options, Duration)),
    /// A number of 64 bits, which the first function reads from text.
    Count(fn(&str) -> Result<u64, InvalidInput>, fn(&mut Options, u64) -> Checked),
    /// A number of any size.
    Number(fn(&mut Options, BigUint)),
    /// One of the names that the first function lists.
    Name(fn() -> Vec<&'static str>, fn(&mut Options, &str) -> Checked),
    /// Any of those names, with commas between them. The option may be repeated.
    Names(fn() -> Vec<&'static str>, fn(&mut Options, &str) -> Checked),
}

/// What an option is about, which decides where it is offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    /// How `solve` writes its answer. Python has objects, and so none of these.
    Output,
    /// What `solve` asks.
    Question,
    /// The rules of play, for every command.
    Rules,
    /// The limits, for every command.
    Limits,
}

/// One option.
#[derive(Debug)]
pub struct OptionSpec {
    /// Its name after `--`.
    pub name: &'static str,
    /// Its keyword in Python.
    pub keyword: &'static str,
    /// What it is about.
    pub section: Section,
    /// What the help calls its value.
    pub value_name: &'static str,
    /// What it means.
    pub help: &'static str,
    /// What it takes.
    pub takes: Takes,
    /// An option that it needs, and those that it excludes. The program takes a breach for a slip. The page
    /// and Python have a meaning for each, on which released links and programs rely.
    pub needs: Option<&'static str>,
    /// See [`needs`](Self::needs).
    pub excludes: &'static [&'static str],
}

/// An option's name, its keyword, and the name of its value.
pub(super) type Spellings = [&'static str; 3];

impl OptionSpec {
    pub(super) const fn new(
        section: Section,
        spellings: Spellings,
        help: &'static str,
        takes: Takes,
    ) -> Self {
        let [name, keyword, value_name] = spellings;
        Self { name, keyword, section, value_name, help, takes, needs: None, excludes: &[] }
    }

    pub(super) const fn needing(self, other: &'static str) -> Self {
        Self { needs: Some(other), ..self }
    }

    pub(super) const fn excluding(self, excludes: &'static [&'static str]) -> Self {
        Self { excludes, ..self }
    }

    /// As it is typed in a line.
    pub fn typed(&self) -> String {
        format!("--{}", self.name)
    }

    /// Sets it from its text, which a flag ignores. Names may be in any letter case.
    pub fn set(&self, options: &mut Options, text: &str) -> Checked {
        match self.takes {
            Takes::Nothing(set) => set(options),
            Takes::Seconds(set) => set(options, checked_seconds(text.parse().unwrap_or(f64::NAN))?),
            Takes::Count(parse, set) => set(options, parse(text)?)?,
            Takes::Number(set) => set(options, parse_number(text)?),
            Takes::Name(_, set) => set(options, &text.to_lowercase())?,
            Takes::Names(_, add) => {
                text.to_lowercase().split(',').try_for_each(|name| add(options, name))?
            }
        }
        Ok(())
    }
}
