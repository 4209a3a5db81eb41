//! Answers in the style that the options choose.

use remoteness_position::Answer;

use crate::options::{Options, Style};
use crate::sheet::Sheet;

/// Writes answers as sentences, as JSON Lines or as CSV.
#[derive(Debug)]
pub struct AnswerWriter {
    style: Style,
    sheet: Sheet,
}

impl AnswerWriter {
    /// The writer of the answers to these options' query.
    pub fn new(options: &Options) -> Self {
        Self { style: options.style, sheet: Sheet::new(options) }
    }

    /// What stands in front of the answers.
    pub fn header(&self) -> String {
        if self.style == Style::Csv { self.sheet.header() } else { String::new() }
    }

    /// Appends an answer with its newline.
    pub fn write(&self, out: &mut Vec<u8>, answer: &Answer) {
        match self.style {
            Style::Sentences => out.extend_from_slice(answer.to_string().as_bytes()),
            Style::Json => answer.write_json(out),
            Style::Csv => return self.sheet.write(out, Ok(answer)),
        }
        out.push(b'\n');
    }

    /// Appends what stands in the place of a bad line's answer.
    pub fn write_refusal(&self, out: &mut Vec<u8>, line: u64, message: &str) {
        match self.style {
            Style::Sentences => {}
            Style::Json => {
                let message = serde_json::Value::from(message);
                out.extend(format!("{{\"line\":{line},\"error\":{message}}}\n").bytes());
            }
            Style::Csv => self.sheet.write(out, Err(&format!("line {line}: {message}"))),
        }
    }
}
