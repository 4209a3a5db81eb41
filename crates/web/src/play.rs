//! One turn of a game against the computer, and what the page needs to draw the position.

use itertools::Itertools;
use remoteness::methods::{Share, options_where};
use remoteness::{BigUint, Budget, Error, Position};
use remoteness_frontend::{Command, Match};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::progress::Reporter;

/// Larger piles are typed, and so are the piles of a game with more.
const MAX_STONES: u8 = 40;
const MAX_PILES: usize = 24;
/// The largest pile of a game that gets a board.
const MAX_BOARD: u8 = 20;
/// The most moves on a board. Several may lead to one cell.
const MAX_BOARD_MOVES: usize = 10_000;
/// The most moves that are offered as buttons.
const MAX_CHOICES: usize = 48;

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Action {
    Show,
    Move(String),
    Reply,
    Hint,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Request {
    line: String,
    misere: Option<bool>,
    /// Where the game stands, in JSON. Without it, the line's position.
    position: Option<String>,
    users_turn: bool,
    #[serde(default)]
    has_warned: bool,
    action: Action,
}

pub(crate) fn turn(request: Request) -> Result<Value, Error> {
    let Command { position, mut options, .. } = Command::read(&request.line)?;
    let is_start = request.position.is_none();
    let position = request.position.map_or(Ok(position), |json| json.parse())?;
    options.misere = request.misere.unwrap_or(options.misere);
    let (mut game, budget) = (
        Match::new(position, &options, request.users_turn),
        Reporter::default().watching(options.budget()),
    );
    game.has_warned = request.has_warned;
    let said = match request.action {
        Action::Show if is_start && let Some((_, words)) = game.obstacle(&budget) => {
            return Ok(json!({ "error": words }));
        }
        Action::Show => String::new(),
        Action::Move(text) => match game.play(&text) {
            Ok(played) => played,
            Err(rejection) => return Ok(json!({ "error": rejection.to_string() })),
        },
        Action::Reply => game.reply(&budget)?,
        Action::Hint => {
            let (hint, stop) = game.hint(&budget);
            stop.map_or(hint.to_string(), |stop| format!("{hint}\n{}", game.excuse(&stop)))
        }
    };
    let (mut parts, ending) = (Vec::new(), game.ending(&budget)?);
    draw(game.position(), "", &mut parts);
    Ok(json!({
        "position": serde_json::to_string(game.position()).map_err(std::io::Error::from)?,
        "misere": options.misere,
        "hasWarned": game.has_warned,
        "usersTurn": game.is_users_turn(),
        "said": said,
        "ending": ending,
        "rules": game.rules(),
        "how": game.how_to_move().replace('\n', " "),
        "movesInSeveralParts": game.moves_in_several_parts(),
        "parts": parts,
    }))
}

/// Appends each game in a position. `prefix` is what a move in it begins with.
fn draw(position: &Position, prefix: &str, parts: &mut Vec<Value>) {
    for (index, part) in position.parts().iter().enumerate() {
        draw(part, &format!("{prefix}in {}, ", index + 1), parts);
    }
    if position.parts().is_empty() {
        let stones = position.piles().filter(|piles| piles.len() <= MAX_PILES).unwrap_or_default();
        parts.push(json!({
            "prefix": prefix,
            "title": format!("{position:#}"),
            "stones": stones.iter().map(|pile| small(pile, MAX_STONES)).collect_vec(),
            "board": board(position),
            "choices": choices(position),
        }));
    }
}

fn small(pile: &BigUint, most: u8) -> Option<u8> {
    u8::try_from(pile).ok().filter(|&pile| pile <= most)
}

/// The cell of a position with two small piles.
fn cell(position: &Position) -> Option<[u8; 2]> {
    let [x, y] = position.piles()? else { return None };
    Some([small(x, MAX_BOARD)?, small(y, MAX_BOARD)?])
}

/// All the options, if there are at most `most` and they are quickly found.
fn options(position: &Position, most: usize) -> Option<Vec<Position>> {
    let budget = Budget::default().with_share(Share::Cell);
    let options = options_where(position, &budget, |_| Ok(true)).take(most + 1);
    options.collect::<Result<Vec<_>, _>>().ok().filter(|options| options.len() <= most)
}

/// That cell and those of all the options, unless an option has none.
fn board(position: &Position) -> Option<Value> {
    let at = cell(position)?;
    let legal: Vec<_> =
        options(position, MAX_BOARD_MOVES)?.iter().map(cell).collect::<Option<_>>()?;
    Some(json!({ "at": at, "legal": legal }))
}

/// The moves in words, if they are few and some do more than take stones.
fn choices(position: &Position) -> Vec<String> {
    let options = options(position, MAX_CHOICES).unwrap_or_default();
    let only_takes = |option: &Position| {
        let piles = position.piles().zip(option.piles());
        piles.is_some_and(|(before, after)| {
            before.len() == after.len()
                && std::iter::zip(before, after).all(|(old, new)| new <= old)
        })
    };
    if options.iter().all(only_takes) {
        return Vec::new();
    }
    let action = |option| {
        let words = position.describe_move(option);
        let leaving = words.rfind(", leaving (").filter(|_| position.piles().is_some());
        words[..leaving.unwrap_or(words.len())].to_string()
    };
    options.iter().map(action).unique().collect()
}
