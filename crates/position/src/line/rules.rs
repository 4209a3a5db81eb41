//! A game's name and the options of its rules, as they are typed.

use itertools::Itertools;
use remoteness_text::{quoted, suggestion};

use super::error::LineError;
use super::words::is_rule;
use crate::Rules;
use crate::games::entry::GameEntry;
use crate::games::parameter::{Argument, Arguments, Parameter, ParameterKind};
use crate::games::rule::RULE;

impl Parameter {
    /// The parameters of all the games, each name once.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        GameEntry::all().flat_map(|entry| entry.parameters).unique_by(|parameter| parameter.name)
    }

    /// Its option, such as `-k`, `--to-zero`, or `--edge` for one of the edges.
    pub fn option(&self) -> String {
        let singular = self.name.strip_suffix('s').filter(|_| self.kind == ParameterKind::Lists);
        let dashes = if self.name.len() == 1 { "-" } else { "--" };
        format!("{dashes}{}", singular.unwrap_or(self.name).replace('_', "-"))
    }
}

impl GameEntry {
    /// The games that have piles.
    pub fn with_piles() -> impl Iterator<Item = &'static Self> + Clone {
        Self::all().filter(|entry| entry.has_piles())
    }

    /// The game with piles that the user has named.
    pub fn typed(name: Option<&str>) -> Result<&'static Self, LineError> {
        let names = Self::with_piles().map(|entry| entry.name).collect_vec();
        let Some(name) = name else {
            return Err(LineError::usage(format!("name a game: {}", names.join(", "))));
        };
        match Self::find(if is_rule(name) { RULE } else { name }) {
            Some(entry) if entry.has_piles() => Ok(entry),
            Some(entry) => Err(LineError::usage(format!(
                "{} is no game with piles; those are {}",
                entry.name,
                names.join(", ")
            ))),
            None => {
                let mend = suggestion(name, &names).map_or(String::new(), |mend| mend + " ");
                let (name, names) = (quoted(name), names.join(", "));
                Err(LineError::usage(format!(
                    "unknown game {name}; {mend}the games with piles are {names}; a rule such as 'n -> n-k^2' can stand for one"
                )))
            }
        }
    }

    /// The error of a line that ends after the game's rules.
    pub fn missing_piles(&self) -> LineError {
        LineError::usage(format!(
            "the piles are missing; give them after the game, as in `{}`",
            self.example_line()
        ))
    }

    /// A position of this game, as it is typed.
    pub fn example_line(&self) -> String {
        let Self { name, example, .. } = self;
        example.strip_prefix("--rule ").map_or_else(|| format!("{name} {example}"), String::from)
    }
}

/// The options that were given for one game's rules, each with its text.
#[derive(Clone, Debug, Default)]
pub(super) struct TypedRules(pub Vec<(&'static Parameter, String)>);

impl TypedRules {
    /// The same with the rule that the game's `name` may be.
    pub(super) fn with_name(mut self, name: Option<&str>) -> Self {
        let parameter = Parameter::all().find(|parameter| parameter.name == RULE);
        self.0.extend(parameter.zip(name.filter(|name| is_rule(name)).map(String::from)));
        self
    }

    /// Refuses an option that is not `allowed` for `what`.
    pub(super) fn allow(&self, allowed: &[Parameter], what: &str) -> Result<(), LineError> {
        let is_allowed = |given: &Parameter| allowed.iter().any(|known| known.name == given.name);
        match self.0.iter().find(|(given, _)| !is_allowed(given)) {
            Some((given, _)) => {
                Err(LineError::usage(format!("{} does not apply to {what}", given.option())))
            }
            None => Ok(()),
        }
    }

    /// The arguments for a game.
    pub(super) fn arguments(&self, entry: &GameEntry) -> Result<Arguments, LineError> {
        self.allow(entry.parameters, entry.name)?;
        let mut arguments = Arguments::default();
        for (slot, parameter) in arguments.0.iter_mut().zip(entry.parameters) {
            let given = self.0.iter().filter(|(given, _)| given.name == parameter.name);
            let typed = given.map(|(_, text)| text.as_str()).collect_vec();
            if typed.len() > 1 && parameter.kind != ParameterKind::Lists {
                return Err(LineError::usage(format!("{} is given twice", parameter.option())));
            }
            if !typed.is_empty() {
                *slot =
                    Some(parameter.parse(&typed).map_err(|error| error.at(parameter.option()))?);
            }
        }
        let Some(unmet) = entry.unmet(&arguments) else { return Ok(arguments) };
        let needed = unmet.iter().map(|parameter| parameter.option()).join(" or ");
        let only = if unmet.len() > 1 { " and not both" } else { "" };
        let GameEntry { name, example, .. } = entry;
        Err(LineError::usage(format!("{name} needs {needed}{only}, as in `{name} {example}`")))
    }
}

impl Rules {
    /// The game's name and its options, as they are typed before the piles.
    pub fn typed(&self) -> String {
        if let Self::Rule(rule) = self {
            return format!("'{rule}'");
        }
        let (game, arguments) = self.arguments();
        let mut words = vec![game.to_string()];
        for (name, argument) in arguments.into_iter().flatten() {
            let Some(parameter) = Parameter::all().find(|parameter| parameter.name == name) else {
                continue;
            };
            let texts = match argument {
                Argument::Flag(_) => vec![String::new()],
                Argument::Number(number) => vec![format!(" {number}")],
                Argument::List(list) => vec![format!(" {}", spaced(&list))],
                Argument::Lists(lists) => {
                    lists.iter().map(|list| format!(" {}", spaced(list))).collect()
                }
                Argument::Ranges(ranges) => {
                    let ranges = ranges.iter().map(|[low, high]| format!("{low}..{high}"));
                    vec![format!(" '{}'", ranges.format(" "))]
                }
                Argument::Text(text) => vec![format!(" {text}")],
            };
            words.extend(texts.iter().map(|text| parameter.option() + text));
        }
        words.join(" ")
    }
}

/// A list as one word. Commas do where they cannot be taken to group digits.
fn spaced(list: &[u64]) -> String {
    if !list.is_empty() && list.iter().all(|&number| number < 100) {
        list.iter().join(",")
    } else {
        format!("'{}'", list.iter().format(" "))
    }
}
