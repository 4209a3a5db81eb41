//! The parameters of a game's rules, such as Moore's k, and the arguments that are given for them.

use remoteness_core::InvalidInput;
use remoteness_text::{parse_word, parse_word_ranges, parse_words};

/// What a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParameterKind {
    /// Nothing: it is there or not.
    Flag,
    /// A number that fits in a word.
    Number,
    /// A list of those.
    List,
    /// A list of lists. Its name is a plural, and its option the singular, which is repeated.
    Lists,
    /// A list of numbers and ranges, or else text.
    ListOrName,
    /// Text. A bare number in JSON is read as its text.
    Text,
}

/// Whether a parameter must be given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    /// No.
    Optional,
    /// Yes.
    Required,
    /// Exactly one of the game's alternatives must.
    Alternative,
}

/// A parameter of a game's rules.
#[derive(Debug)]
pub struct Parameter {
    /// Its name in JSON and in Python.
    pub name: &'static str,
    /// What it takes.
    pub kind: ParameterKind,
    /// Whether it must be given.
    pub(crate) need: Need,
    /// What it means.
    pub help: &'static str,
}

impl Parameter {
    pub(crate) const fn new(name: &'static str, kind: ParameterKind, help: &'static str) -> Self {
        Self { name, kind, need: Need::Optional, help }
    }

    pub(crate) const fn required(self) -> Self {
        Self { need: Need::Required, ..self }
    }

    pub(crate) const fn alternative(self) -> Self {
        Self { need: Need::Alternative, ..self }
    }

    /// The argument that was typed, once or for each of the lists.
    pub(crate) fn parse(&self, typed: &[&str]) -> Result<Argument, InvalidInput> {
        let text = typed.last().copied().unwrap_or_default();
        Ok(match self.kind {
            ParameterKind::Flag => Argument::Flag(true),
            ParameterKind::Number => Argument::Number(parse_word(text)?),
            ParameterKind::Lists => Argument::Lists(
                typed.iter().map(|list| parse_words(list)).collect::<Result<_, _>>()?,
            ),
            ParameterKind::ListOrName if text.trim_start().starts_with(char::is_alphabetic) => {
                Argument::Text(text.into())
            }
            ParameterKind::List => Argument::List(parse_words(text)?),
            ParameterKind::ListOrName => Argument::of_ranges(parse_word_ranges(text)?),
            ParameterKind::Text => Argument::Text(text.into()),
        })
    }
}

/// The value of a parameter.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Argument {
    /// Of a [`ParameterKind::Flag`].
    Flag(bool),
    /// Of a [`ParameterKind::Number`].
    Number(u64),
    /// Of a [`ParameterKind::List`] or a [`ParameterKind::ListOrName`].
    List(Vec<u64>),
    /// Of a [`ParameterKind::ListOrName`] that has a range: the ends of each item.
    Ranges(Vec<[u64; 2]>),
    /// Of a [`ParameterKind::Lists`].
    Lists(Vec<Vec<u64>>),
    /// Of a [`ParameterKind::Text`] or a [`ParameterKind::ListOrName`].
    Text(String),
}

impl Argument {
    /// A plain list, if no range has two different ends.
    pub(crate) fn of_ranges(ranges: Vec<[u64; 2]>) -> Self {
        if ranges.iter().all(|[low, high]| low == high) {
            Self::List(ranges.into_iter().map(|[only, _]| only).collect())
        } else {
            Self::Ranges(ranges)
        }
    }
}

/// The most parameters of one game.
pub(super) const MAX_PARAMETERS: usize = 2;

/// The arguments that are given, in the order of a game's parameters.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Arguments(pub [Option<Argument>; MAX_PARAMETERS]);

/// Each line of a file clones its arguments, and an array's own `clone` takes several times as long.
impl Clone for Arguments {
    #[inline]
    fn clone(&self) -> Self {
        let [first, second] = &self.0;
        Self([first.clone(), second.clone()])
    }
}

impl Arguments {
    pub(crate) fn flag(&self, index: usize) -> bool {
        self.0[index] == Some(Argument::Flag(true))
    }

    pub(crate) fn number(&self, index: usize) -> Option<u64> {
        if let Some(Argument::Number(number)) = self.0[index] { Some(number) } else { None }
    }

    pub(crate) fn count(&self, index: usize) -> usize {
        self.number(index).map_or(0, |number| number.try_into().unwrap_or(usize::MAX))
    }

    pub(crate) fn list(&self, index: usize) -> Option<&[u64]> {
        if let Some(Argument::List(list)) = &self.0[index] { Some(list) } else { None }
    }

    pub(crate) fn ranges(&self, index: usize) -> &[[u64; 2]] {
        if let Some(Argument::Ranges(ranges)) = &self.0[index] { ranges } else { &[] }
    }

    pub(crate) fn lists(&self, index: usize) -> &[Vec<u64>] {
        if let Some(Argument::Lists(lists)) = &self.0[index] { lists } else { &[] }
    }

    pub(crate) fn text(&self, index: usize) -> &str {
        if let Some(Argument::Text(text)) = &self.0[index] { text } else { "" }
    }

    /// About the memory that they take.
    pub(crate) fn bytes(&self) -> usize {
        let lists = |index| self.lists(index).iter().map(|list| 24 + 8 * list.len()).sum::<usize>();
        (0..MAX_PARAMETERS)
            .map(|index| {
                lists(index)
                    + size_of_val(self.ranges(index))
                    + self.text(index).len()
                    + 8 * self.list(index).map_or(0, <[u64]>::len)
            })
            .sum()
    }
}
