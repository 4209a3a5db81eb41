//! The games, from the library's list.

use itertools::Itertools;
use remoteness::{Error, Position};
use remoteness_frontend::GameEntry;
use serde_json::{Value, json};

/// Each game with an example, the rule of that example, and the game's options.
pub(crate) fn list() -> Result<Value, Error> {
    let describe = |entry: &GameEntry| {
        let example = entry.example_line();
        let rule = Position::from_line(&example)?
            .rules()
            .map(|rules| format!("A move {}.", rules.describe()));
        let options =
            entry.parameters.iter().map(|parameter| [parameter.option(), parameter.help.into()]);
        Ok::<_, Error>(
            json!({ "example": example, "rule": rule, "options": options.collect_vec() }),
        )
    };
    Ok(json!({ "games": GameEntry::with_piles().map(describe).collect::<Result<Vec<_>, _>>()? }))
}
