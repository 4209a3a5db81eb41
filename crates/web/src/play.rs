//! A game against the computer. Each request has all the moves so far, and plays them again.

use remoteness::{Budget, Error, InvalidInput};
use remoteness_frontend::{Command, Match};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::picture::{self, games};
use crate::progress::Reporter;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Request {
    line: String,
    computer_begins: bool,
    /// Each move as it could be typed. They come from the address, so they are checked.
    moves: Vec<String>,
}

impl Request {
    /// The game after its moves, those moves in words, and the budget of the line.
    fn replay(&self) -> Result<(Match, Vec<String>, Budget), Error> {
        let Command { position, options, .. } = Command::read(&self.line)?;
        let mut game = Match::new(position, &options, !self.computer_begins);
        let play = |(index, text): (usize, &String)| {
            game.play(text).map_err(|rejection| {
                let number = index + 1;
                InvalidInput::new(format!("Move {number} of the link cannot be played. {rejection} Undo it, or begin a new game."))
            })
        };
        let log = self.moves.iter().enumerate().map(play).collect::<Result<_, _>>()?;
        Ok((game, log, Reporter::default().watching(options.budget())))
    }
}

/// Where the game stands, and what the page needs to draw that.
pub(crate) fn turn(request: &Request) -> Result<Value, Error> {
    let (game, log, budget) = request.replay()?;
    if log.is_empty()
        && let Some((_, words)) = game.obstacle(&budget)
    {
        return Err(InvalidInput::new(words).into());
    }
    Ok(json!({
        "log": log,
        "usersTurn": game.is_users_turn(),
        "ending": game.ending(&budget)?,
        "rules": game.rules(),
        "how": game.how_to_move().replace('\n', " "),
        "movesInSeveralParts": game.moves_in_several_parts(),
        "parts": picture::parts(game.position()),
    }))
}

/// What a typed move would do, if it is legal.
pub(crate) fn preview(request: &Request, text: &str) -> Result<Value, Error> {
    let (game, ..) = request.replay()?;
    let next = game.option(text).map_err(|rejection| InvalidInput::new(rejection.to_string()))?;
    let marks = std::iter::zip(games(game.position()), games(&next))
        .map(|((_, before), (_, after))| picture::marks(before, after));
    Ok(
        json!({ "move": next.state(), "words": game.position().describe_move(&next), "marks": Vec::from_iter(marks) }),
    )
}

/// The computer's move.
pub(crate) fn reply(request: &Request) -> Result<Value, Error> {
    let (mut game, _, budget) = request.replay()?;
    let (_, caveat) = game.reply(&budget)?;
    Ok(json!({ "move": game.position().state(), "caveat": caveat }))
}

/// The answer for the player to move.
pub(crate) fn hint(request: &Request) -> Result<Value, Error> {
    let (game, _, budget) = request.replay()?;
    let (hint, stop) = game.hint(&budget);
    let excuse = stop.map(|stop| format!("\n{}", game.excuse(&stop))).unwrap_or_default();
    Ok(json!({ "text": format!("{hint}{excuse}") }))
}
