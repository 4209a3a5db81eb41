//! A query with its limits, and the form of its answers.

use std::io::Write;

use remoteness::{Answer, Position, Query};
use remoteness_frontend::{QueryOptions, Sheet, left_open};

use crate::limits::Limits;
use crate::progress;
use crate::status::Failure;

pub(crate) enum Style {
    Sentences,
    Json,
    Csv(Sheet),
}

pub(crate) struct Answering<'a> {
    pub query: Query,
    pub options: &'a QueryOptions,
    pub limits: &'a Limits,
    pub style: Style,
}

impl Answering<'_> {
    /// Answers with the whole budget and all the threads, and shows progress.
    pub(crate) fn answer(&self, position: &Position) -> Answer {
        let (_display, budget) = progress::Display::of(self.limits.budget());
        self.query.answer(position, &budget)
    }

    /// What stands in front of the answers.
    pub(crate) fn header(&self) -> String {
        if let Style::Csv(sheet) = &self.style { sheet.header() } else { String::new() }
    }

    /// Appends an answer with its newline, and says what it has left open.
    pub(crate) fn write(&self, text: &mut Vec<u8>, answer: &Answer) -> Option<Failure> {
        match &self.style {
            Style::Sentences => writeln!(text, "{answer}").expect("a vector takes any bytes"),
            Style::Json => {
                answer.write_json(text);
                text.push(b'\n');
            }
            Style::Csv(sheet) => sheet.write(text, Ok(answer)),
        }
        left_open(self.options, answer).map(Failure::left_open)
    }

    /// Appends what stands in the place of a bad line's answer.
    pub(crate) fn write_refusal(&self, text: &mut Vec<u8>, line: u64, message: &str) {
        match &self.style {
            Style::Sentences => {}
            Style::Json => text.extend(
                format!("{{\"line\":{line},\"error\":{}}}\n", serde_json::Value::from(message))
                    .bytes(),
            ),
            Style::Csv(sheet) => sheet.write(text, Err(&format!("line {line}: {message}"))),
        }
    }
}
