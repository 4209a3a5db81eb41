//! A query with its limits, and the form of its answers.

use remoteness::{Answer, Position, Query};
use remoteness_frontend::{AnswerWriter, left_open};

use crate::options::CommonOptions;
use crate::progress;
use crate::status::Failure;

pub(crate) struct Answering<'a> {
    pub options: &'a CommonOptions,
    pub query: Query,
    pub writer: AnswerWriter,
}

impl<'a> Answering<'a> {
    pub(crate) fn new(options: &'a CommonOptions) -> Self {
        Self { options, query: options.query(), writer: AnswerWriter::new(options) }
    }

    /// Answers with the whole budget and all the threads, and shows progress and what is known.
    pub(crate) fn answer(&self, position: &Position) -> Answer {
        let (display, budget) = progress::Display::of(self.options.budget());
        display.answer(&self.query, position, &budget)
    }

    /// Appends an answer with its newline, and says what it has left open.
    pub(crate) fn write(&self, text: &mut Vec<u8>, answer: &Answer) -> Option<Failure> {
        self.writer.write(text, answer);
        Some(Failure::stopped(answer.stop()?, left_open(self.options, answer)?))
    }
}
