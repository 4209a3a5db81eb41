//! The names by which users ask for a game.

use remoteness_core::InvalidInput;

use super::parameter::{Arguments, MAX_PARAMETERS, Need, Parameter};
use super::rules::Rules;

/// Checks the arguments, and makes the rules for a number of piles.
type MakeRules = fn(&Arguments, usize) -> Result<Rules, InvalidInput>;

/// How a game's position is made.
#[derive(Debug)]
pub(crate) enum Form {
    /// From its rules and its piles.
    Piles(MakeRules),
    /// From these fields of its JSON, as a graph or a compound is.
    Fields(&'static [&'static str]),
}

/// One name of a game, such as `moore` or `nim`, with the parameters that go with it.
#[derive(Debug)]
pub struct GameEntry {
    /// The name.
    pub name: &'static str,
    /// What may follow it on the command line.
    pub example: &'static str,
    /// The parameters of a game with piles.
    pub parameters: &'static [Parameter],
    pub(crate) form: Form,
}

impl GameEntry {
    pub(crate) const fn of_piles(
        name: &'static str,
        example: &'static str,
        parameters: &'static [Parameter],
        rules: MakeRules,
    ) -> Self {
        assert!(parameters.len() <= MAX_PARAMETERS);
        Self { name, example, parameters, form: Form::Piles(rules) }
    }

    pub(crate) const fn of_fields(name: &'static str, fields: &'static [&'static str]) -> Self {
        Self { name, example: "", parameters: &[], form: Form::Fields(fields) }
    }

    /// Whether the game has piles.
    pub fn has_piles(&self) -> bool {
        matches!(self.form, Form::Piles(_))
    }

    /// The fields of its positions. Those of a game with piles end with the piles.
    pub fn fields(&self) -> impl Iterator<Item = &'static str> + Clone {
        let leading: &[_] = if let Form::Fields(fields) = self.form { fields } else { &["game"] };
        let parameters = self.parameters.iter().map(|parameter| parameter.name);
        leading.iter().copied().chain(parameters).chain(self.has_piles().then_some("piles"))
    }

    /// The parameters of which exactly one must be given, if these arguments do not do that.
    pub(crate) fn unmet(&self, arguments: &Arguments) -> Option<Vec<&'static Parameter>> {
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
