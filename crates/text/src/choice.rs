//! Values that a user picks by name, such as a method or a format.

use itertools::Itertools;

use crate::{InvalidInput, quoted};

/// One value, with its names and its help.
#[derive(Clone, Copy, Debug)]
pub struct Choice<T> {
    /// The value.
    pub value: T,
    /// Its name.
    pub name: &'static str,
    /// Another name, such as the ending of a file.
    pub alias: Option<&'static str>,
    /// What it means, where the name does not say.
    pub help: Option<&'static str>,
}

impl<T> Choice<T> {
    /// A value with one name.
    pub fn new(value: T, name: &'static str) -> Self {
        Self { value, name, alias: None, help: None }
    }

    /// Adds another name.
    #[must_use]
    pub fn or(self, alias: &'static str) -> Self {
        Self { alias: Some(alias), ..self }
    }

    /// Adds what it means.
    #[must_use]
    pub fn meaning(self, help: &'static str) -> Self {
        Self { help: Some(help), ..self }
    }
}

/// A type whose values have names. Every front end offers these, and refuses others alike.
pub trait Named: Copy + Send + Sync + 'static {
    /// What one value is called, such as "format".
    const NOUN: &'static str;

    /// All the values.
    fn choices() -> Vec<Choice<Self>>;

    /// The value with this name or alias. The error lists the names.
    fn named(given: &str) -> Result<Self, InvalidInput> {
        let choices = Self::choices();
        let found =
            choices.iter().find(|choice| choice.name == given || choice.alias == Some(given));
        found.map(|choice| choice.value).ok_or_else(|| {
            let (noun, names) = (Self::NOUN, choices.iter().map(|choice| choice.name).format(", "));
            let given = quoted(given);
            InvalidInput::new(format!("there is no {noun} {given}; the {noun}s are {names}"))
        })
    }
}
