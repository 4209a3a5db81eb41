//! Objects, lists, text and numbers, with errors that name the place.

use std::borrow::Cow;
use std::fmt;

use itertools::Itertools;
use num_bigint::BigUint;

use super::tree::Tree;
use super::{quick, text};
use crate::wording::brief;
use crate::{InvalidInput, Numbers, abridged, quoted, suggestion, word};

/// A value that is not yet read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Node<'a> {
    /// JSON text.
    Json(&'a str),
    /// Data from another source.
    Tree(&'a Tree),
}

impl<'a> From<&'a Tree> for Node<'a> {
    fn from(tree: &'a Tree) -> Self {
        if let Tree::Json(json) = tree { Self::Json(json) } else { Self::Tree(tree) }
    }
}

impl<'a> Node<'a> {
    /// The error for a value that is not what is `wanted`.
    pub fn is_not(self, wanted: &str) -> InvalidInput {
        let found = match self {
            Self::Json(json) => abridged(json.trim()),
            Self::Tree(Tree::Number(number)) => brief(number),
            Self::Tree(Tree::Text(text)) => quoted(text),
            Self::Tree(Tree::List(_)) => "a list".into(),
            Self::Tree(_) => "an object".into(),
        };
        InvalidInput::new(format!("expected {wanted}, but found {found}"))
    }

    fn begins(self, opener: char) -> Option<&'a str> {
        let Self::Json(json) = self else { return None };
        json.trim_start().starts_with(opener).then_some(json)
    }

    /// Whether it is a list.
    pub fn is_list(self) -> bool {
        matches!(self, Self::Tree(Tree::List(_))) || self.begins('[').is_some()
    }

    /// The items of a list.
    pub fn list(self) -> Result<Vec<Self>, InvalidInput> {
        match (self, self.begins('[')) {
            (_, Some(json)) => match quick::list(json, |item| Some(Self::Json(item))) {
                Some(items) => Ok(items),
                None => Ok(text::list(json)?.into_iter().map(Self::Json).collect()),
            },
            (Self::Tree(Tree::List(items)), _) => Ok(items.iter().map(Self::from).collect()),
            _ => Err(self.is_not("a list in [ ]")),
        }
    }

    /// The fields of an object.
    pub fn object(self) -> Result<Object<'a>, InvalidInput> {
        Ok(Object(match (self, self.begins('{')) {
            (_, Some(json)) => match quick::object(json, Self::Json) {
                Some(fields) => fields,
                None => Vec::from_iter(
                    text::object(json)?.into_iter().map(|(name, value)| (name, Self::Json(value))),
                ),
            },
            (Self::Tree(Tree::Object(fields)), _) => {
                fields.iter().map(|(name, value)| (name.into(), value.into())).collect()
            }
            _ => return Err(self.is_not("a JSON object in { }")),
        }))
    }

    /// The text of a string.
    pub fn text(self) -> Result<Cow<'a, str>, InvalidInput> {
        match (self, self.begins('"')) {
            (_, Some(json)) => text::text(json),
            (Self::Tree(Tree::Text(text)), _) => Ok(text.into()),
            _ => Err(self.is_not("text in quotes")),
        }
    }

    /// Text, or the text of a bare number that has only digits and these symbols.
    fn text_or_bare(self, symbols: &[u8]) -> Result<Cow<'a, str>, InvalidInput> {
        match self {
            Self::Json(bare)
                if bare.bytes().all(|byte| byte.is_ascii_digit() || symbols.contains(&byte)) =>
            {
                Ok(bare.into())
            }
            Self::Tree(Tree::Number(number)) => Ok(arith::to_decimal(number).into()),
            _ => self.text(),
        }
    }

    /// A vertex's name. JSON keys are always text, so a whole number names the key with its digits.
    pub fn name(self) -> Result<Cow<'a, str>, InvalidInput> {
        self.text_or_bare(b"-")
    }

    /// Text that may look like a number with a point.
    pub fn code(self) -> Result<Cow<'a, str>, InvalidInput> {
        self.text_or_bare(b".")
    }

    /// `true` or `false`.
    pub fn flag(self) -> Result<bool, InvalidInput> {
        match self {
            Self::Json(flag @ ("true" | "false")) => Ok(flag == "true"),
            _ => Err(self.is_not("true or false")),
        }
    }

    /// A whole number, bare or in quotes.
    pub fn integer(self, numbers: &mut Numbers) -> Result<BigUint, InvalidInput> {
        match self {
            Self::Json(json) if json.starts_with('"') => numbers.typed(&text::text(json)?),
            Self::Json(json)
                if json.starts_with(|first: char| first.is_ascii_digit() || first == '-') =>
            {
                numbers.bare(json)
            }
            Self::Tree(Tree::Text(text)) => numbers.typed(text),
            Self::Tree(Tree::Number(number)) => numbers.given(number),
            _ => Err(self.is_not("a whole number")),
        }
    }

    /// A whole number below 2^64.
    pub fn word(self, numbers: &mut Numbers) -> Result<u64, InvalidInput> {
        word(&self.integer(numbers)?)
    }
}

/// The fields of an object, in order, repeats included.
#[derive(Debug)]
pub struct Object<'a>(pub Vec<(Cow<'a, str>, Node<'a>)>);

impl<'a> Object<'a> {
    /// Refuses a repeated field, and one that is not `known`. `owner` says what the object is.
    pub fn allow(
        &self,
        known: impl Iterator<Item = &'static str> + Clone,
        owner: impl fmt::Display,
    ) -> Result<(), InvalidInput> {
        for (index, (name, _)) in self.0.iter().enumerate() {
            if !known.clone().any(|field| field == name) {
                let known = known.unique().collect_vec();
                let fields = || {
                    format!("the fields are {}", known.iter().map(|name| quoted(name)).format(", "))
                };
                let mend = suggestion(name, &known).unwrap_or_else(fields);
                let name = quoted(name);
                return Err(InvalidInput::new(format!("{owner} has no field {name}; {mend}")));
            }
            if self.0[..index].iter().any(|(earlier, _)| earlier == name) {
                return Err(InvalidInput::new(format!(
                    "the field {} is repeated; keep only one",
                    quoted(name)
                )));
            }
        }
        Ok(())
    }

    /// The first field with this name.
    pub fn raw(&self, name: &str) -> Option<Node<'a>> {
        self.0.iter().find(|(field, _)| field == name).map(|&(_, value)| value)
    }

    /// The same, or an error that says which field is missing.
    pub fn required(&self, name: &str) -> Result<Node<'a>, InvalidInput> {
        self.raw(name).ok_or_else(|| InvalidInput::new(format!("the field \"{name}\" is missing")))
    }

    /// Reads a required field, and names it in any error.
    pub fn get<T>(
        &self,
        name: &str,
        read: impl FnOnce(Node<'a>) -> Result<T, InvalidInput>,
    ) -> Result<T, InvalidInput> {
        read(self.required(name)?).map_err(|error| error.at(name))
    }

    /// Likewise a field that may be absent.
    pub fn optional<T>(
        &self,
        name: &str,
        read: impl FnOnce(Node<'a>) -> Result<T, InvalidInput>,
    ) -> Result<Option<T>, InvalidInput> {
        self.raw(name).map(|value| read(value).map_err(|error| error.at(name))).transpose()
    }

    /// Reads each item of a required list, and names it in any error.
    pub fn items<T>(
        &self,
        name: &str,
        mut read: impl FnMut(Node<'a>) -> Result<T, InvalidInput>,
    ) -> Result<Vec<T>, InvalidInput> {
        let nodes = self.get(name, Node::list)?;
        let mut items = Vec::with_capacity(nodes.len());
        for (index, node) in nodes.into_iter().enumerate() {
            items.push(read(node).map_err(|error| error.at(format_args!("{name}[{index}]")))?);
        }
        Ok(items)
    }
}
