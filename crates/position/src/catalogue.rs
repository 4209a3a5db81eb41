//! What a game's file says of its names, its parameters and its rules.
//!
//! The JSON reader, the program's options and the Python package all follow from this.

use heap::Periodicity;
use remoteness_core::internal::methods::Measure;
use remoteness_core::internal::wording::counted;
use remoteness_core::{BigUint, Budget, InvalidInput, Stop, Value};

use crate::games::ENTRIES;
use crate::json::{Object, Reader};
use crate::text::{parse_word, parse_words};
use crate::{Position, Rules};

/// What a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Nothing: it is there or not.
    Flag,
    /// A number that fits in a word.
    Number,
    /// A list of those.
    List,
    /// A list of lists. Its name is a plural, and its option the singular, which is repeated.
    Lists,
    /// A list, or else text.
    ListOrName,
    /// Text. A bare number in JSON is read as its text.
    Text,
}

/// Whether a parameter must be given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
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
    pub kind: Kind,
    /// Whether it must be given.
    pub need: Need,
    /// What it means.
    pub help: &'static str,
}

impl Parameter {
    pub(crate) const fn new(name: &'static str, kind: Kind, help: &'static str) -> Self {
        Self { name, kind, need: Need::Optional, help }
    }

    pub(crate) const fn required(self) -> Self {
        Self { need: Need::Required, ..self }
    }

    pub(crate) const fn alternative(self) -> Self {
        Self { need: Need::Alternative, ..self }
    }

    /// The argument that was typed, once or for each of the lists.
    pub fn parse(&self, typed: &[&str]) -> Result<Argument, InvalidInput> {
        let text = typed.last().copied().unwrap_or_default();
        Ok(match self.kind {
            Kind::Flag => Argument::Flag(true),
            Kind::Number => Argument::Number(parse_word(text)?),
            Kind::Lists => Argument::Lists(
                typed.iter().map(|list| parse_words(list)).collect::<Result<_, _>>()?,
            ),
            Kind::ListOrName if text.trim_start().starts_with(char::is_alphabetic) => {
                Argument::Text(text.into())
            }
            Kind::List | Kind::ListOrName => Argument::List(parse_words(text)?),
            Kind::Text => Argument::Text(text.into()),
        })
    }
}

/// The value of a parameter.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    /// Of a [`Kind::Flag`].
    Flag(bool),
    /// Of a [`Kind::Number`].
    Number(u64),
    /// Of a [`Kind::List`] or a [`Kind::ListOrName`].
    List(Vec<u64>),
    /// Of a [`Kind::Lists`].
    Lists(Vec<Vec<u64>>),
    /// Of a [`Kind::Text`] or a [`Kind::ListOrName`].
    Text(String),
}

/// The most parameters of one game.
const MAX_PARAMETERS: usize = 2;

/// The arguments that are given, in the order of a game's parameters.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Arguments(pub [Option<Argument>; MAX_PARAMETERS]);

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
            .map(|index| lists(index) + 8 * self.list(index).map_or(0, <[u64]>::len))
            .sum()
    }
}

type MakeRules = fn(&Arguments, usize) -> Result<Rules, InvalidInput>;
type ReadFields = for<'a> fn(&Object<'a>, &mut Reader<'a>) -> Result<Position, InvalidInput>;

/// How a game's position is made.
#[derive(Debug)]
pub(crate) enum Form {
    /// From rules for so many piles, and the piles.
    Piles(MakeRules),
    /// From these fields of its JSON.
    Fields(&'static [&'static str], ReadFields),
}

/// A name of a game.
#[derive(Debug)]
pub struct Entry {
    /// The name.
    pub name: &'static str,
    /// What may follow it on the command line.
    pub example: &'static str,
    /// The parameters of a game with piles.
    pub parameters: &'static [Parameter],
    pub(crate) form: Form,
}

impl Entry {
    pub(crate) const fn of_piles(
        name: &'static str,
        example: &'static str,
        parameters: &'static [Parameter],
        rules: MakeRules,
    ) -> Self {
        assert!(parameters.len() <= MAX_PARAMETERS);
        Self { name, example, parameters, form: Form::Piles(rules) }
    }

    pub(crate) const fn of_fields(
        name: &'static str,
        fields: &'static [&'static str],
        read: ReadFields,
    ) -> Self {
        Self { name, example: "", parameters: &[], form: Form::Fields(fields, read) }
    }

    /// Every entry.
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        ENTRIES.iter().copied().flatten()
    }

    /// The entry with this name, in any letter case.
    pub fn find(name: &str) -> Option<&'static Self> {
        let name = name.trim();
        Self::all().find(|entry| entry.name.eq_ignore_ascii_case(name))
    }

    /// Whether the game has piles.
    pub fn has_piles(&self) -> bool {
        matches!(self.form, Form::Piles(_))
    }

    /// The fields of its positions. Those of a game with piles end with the piles.
    pub fn fields(&self) -> impl Iterator<Item = &'static str> + Clone {
        let leading: &[_] =
            if let Form::Fields(fields, _) = self.form { fields } else { &["game"] };
        let parameters = self.parameters.iter().map(|parameter| parameter.name);
        leading.iter().copied().chain(parameters).chain(self.has_piles().then_some("piles"))
    }

    /// The parameters of which exactly one must be given, if these arguments do not do that.
    pub fn unmet(&self, arguments: &Arguments) -> Option<Vec<&'static Parameter>> {
        let given = || self.parameters.iter().zip(arguments.0.iter().map(Option::is_some));
        if let Some((missing, _)) =
            given().find(|&(parameter, is_given)| parameter.need == Need::Required && !is_given)
        {
            return Some(vec![missing]);
        }
        let alternatives = || given().filter(|(parameter, _)| parameter.need == Need::Alternative);
        let is_met = alternatives().next().is_none()
            || alternatives().filter(|&(_, is_given)| is_given).count() == 1;
        (!is_met).then(|| alternatives().map(|(parameter, _)| parameter).collect())
    }
}

/// The name of some rules' game, and their arguments.
pub(crate) type Written = (&'static str, [Option<(&'static str, Argument)>; MAX_PARAMETERS]);

/// What a game's file says of its rules.
pub(crate) trait Book {
    fn written(&self) -> Written;

    /// Such as "Moore's NIM [k = 2]". Long lists are abridged unless it is `in_full`.
    fn title(&self, in_full: bool) -> String;

    /// What follows "A move".
    fn rule(&self) -> String;

    fn position(&self, piles: Vec<BigUint>) -> Result<Position, InvalidInput>;

    /// The fastest source for a table.
    fn cells(&self, _measure: Measure) -> Cells {
        Cells::Usual
    }

    fn period(&self, _budget: &Budget) -> Option<Periodicity> {
        None
    }
}

/// Where a table's cells come from.
#[derive(Debug)]
pub enum Cells {
    /// From the methods of the game's positions.
    Usual,
    /// From a short search each, which may leave one unknown.
    Searched,
    /// From something faster for many cells in a row.
    Runs(Box<dyn Runs>),
}

/// A source that computes a run of neighbouring cells faster than each on its own.
pub trait Runs: Sync + std::fmt::Debug {
    /// Appends the values of `count` cells, from these piles on, as the pile `along` grows.
    fn fill(
        &self,
        piles: &[BigUint],
        along: usize,
        count: u64,
        values: &mut Vec<Value>,
        budget: &Budget,
    ) -> Result<(), Stop>;
}

/// The piles of a game that has a fixed number of them.
pub(crate) fn exactly<const N: usize>(
    piles: Vec<BigUint>,
    game: &str,
) -> Result<[BigUint; N], InvalidInput> {
    let wrong = |piles: Vec<_>| format!("{game} has {}, not {}", counted(N, "pile"), piles.len());
    piles.try_into().map_err(|piles| InvalidInput::new(wrong(piles)))
}
