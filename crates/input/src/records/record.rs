//! One position of a file, cut out but not yet parsed.

use std::ops::Range;
use std::sync::{Arc, Mutex};

use remoteness_core::InvalidInput;
use remoteness_position::{Parser, Position};
use remoteness_text::json::Node;

/// The text of one position in a file, not yet parsed.
#[derive(Clone, Debug)]
pub struct Record {
    pub(super) line: u64,
    pub(super) text: Result<(Arc<[u8]>, Range<usize>), InvalidInput>,
    /// That of its file.
    pub(super) parser: Arc<Mutex<Parser>>,
}

impl Record {
    /// The line on which it begins, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// The position, or what is wrong with it. A record may also be an answer, which holds one.
    ///
    /// # Errors
    ///
    /// If the text is not UTF-8, is past a limit, or is not a position in JSON.
    pub fn position(&self) -> Result<Position, InvalidInput> {
        match self.parser.try_lock() {
            Ok(mut parser) => self.position_with(&mut parser),
            Err(_) => self.position_with(&mut Parser::new()),
        }
    }

    /// The same by a parser of your own, and not by the one that the records of a file share. Threads that
    /// parse side by side are faster with one each.
    ///
    /// # Errors
    ///
    /// As [`position`](Self::position).
    pub fn position_with(&self, parser: &mut Parser) -> Result<Position, InvalidInput> {
        let not_text = |error: std::str::Utf8Error| {
            let byte = error.valid_up_to() + 1;
            InvalidInput::new(format!("byte {byte} is not valid text; save the file as UTF-8"))
        };
        let (bytes, range) = self.text.as_ref().map_err(Clone::clone)?;
        let bytes = &bytes[range.clone()];
        let text = simdutf8::basic::from_utf8(bytes)
            .or_else(|_| str::from_utf8(bytes))
            .map_err(not_text)?;
        parser
            .position(text)
            .or_else(|error| parser.position(position_of_answer(text).ok_or(error)?))
    }
}

/// The text of the position in an answer, so that answers can be asked about again.
fn position_of_answer(text: &str) -> Option<&str> {
    let answer = Node::Json(text).object().ok()?;
    match (answer.raw("position")?, answer.raw("outcome"), answer.raw("game")) {
        (Node::Json(position), Some(_), None) => Some(position),
        _ => None,
    }
}
