//! The answer to a line, and its optimal play.

use itertools::Itertools;
use remoteness::{Error, Outcome, Query};
use remoteness_frontend::{AnswerWriter, Command, explained, left_open};
use serde_json::{Value, json};

use crate::progress::Reporter;

/// The optimal play is cut after this many moves.
const SHOWN_MOVES: usize = 100;

/// Whether a line asks for misère play, and the line in each convention.
pub(crate) fn conventions(line: &str) -> Result<Value, Error> {
    let command = Command::read(line)?;
    let [normal, misere] = [false, true].map(|misere| command.typed(misere));
    Ok(json!({ "isMisere": command.options.misere, "normal": normal, "misere": misere }))
}

/// What the program prints, and what it says of a question that is left open.
pub(crate) fn answer(line: &str) -> Result<Value, Error> {
    let Command { position, options, .. } = Command::read(line)?;
    let reporter = Reporter::default();
    let answer = options.query().answer_reporting(
        &position,
        &reporter.watching(options.budget()),
        |known| reporter.report(known),
    );
    let writer = AnswerWriter::new(&options);
    let mut text = writer.header().into_bytes();
    writer.write(&mut text, &answer);
    let solution = answer.solution();
    Ok(json!({
        "text": String::from_utf8_lossy(&text).trim_end(),
        "open": left_open(&options, &answer),
        "hasPlay": solution.remoteness().exact().is_some() || solution.outcome() == Some(Outcome::D),
    }))
}

/// The moves in words, and how the list ends.
pub(crate) fn optimal_play(line: &str) -> Result<Value, Error> {
    let Command { position, options, .. } = Command::read(line)?;
    let query = Query::new().with_convention(options.convention()).with_line(SHOWN_MOVES);
    let answer = query.answer(&position, &options.budget());
    let play = std::iter::once(&position).chain(answer.line().unwrap_or_default());
    let moves = play.tuple_windows().map(|(from, to)| from.describe_move(to)).collect_vec();
    let end = match answer.stop() {
        Some(stop) => explained(stop),
        None if let Some(ending) = answer.who_has_won() => ending.into(),
        None if answer.solution().outcome() == Some(Outcome::D) => {
            "The game goes on for ever.".into()
        }
        None => format!("Only the first {} moves are shown.", moves.len()),
    };
    Ok(json!({ "moves": moves, "end": end }))
}
