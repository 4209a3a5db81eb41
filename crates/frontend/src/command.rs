//! A line as it is typed after `remoteness solve`, where there is no shell and no file.

use remoteness_position::line::Line;
use remoteness_position::{InvalidInput, Position};
use remoteness_text::limits::{MAX_TEXT_BYTES, too_long};
use remoteness_text::{as_option, plain_option, split_words};

use crate::options::{OptionSpec, Options, Takes};

/// A position, and what is asked of it.
#[derive(Debug)]
pub struct Command {
    /// The position.
    pub position: Position,
    /// The options, which apply to it.
    pub options: Options,
}

impl Command {
    /// Reads a line. It may be pasted with the prompt and the program's name in front.
    pub fn read(line: &str) -> Result<Self, InvalidInput> {
        if line.len() > MAX_TEXT_BYTES {
            return Err(too_long());
        }
        let is_pasted = |word: &String| ["$", "remoteness", "solve"].contains(&word.as_str());
        let mut words = split_words(line)?.into_iter().skip_while(is_pasted);
        let (mut options, mut others) = (Options::default(), Vec::new());
        let is_known =
            |option: &str| option.strip_prefix("--").and_then(OptionSpec::named).is_some();
        while let Some(word) = words.next() {
            let word = plain_option(&word, is_known).unwrap_or(word);
            let (typed, attached) = as_option(&word).unwrap_or_default();
            if let "--file" | "-f" = typed {
                return Err(InvalidInput::new("only the program reads files").at(typed));
            }
            let Some(option) = typed.strip_prefix("--").and_then(OptionSpec::named) else {
                others.push(word);
                continue;
            };
            let text = match (option.takes, attached) {
                (Takes::Nothing(_), Some(_)) => Err("give no value"),
                (Takes::Nothing(_), None) => Ok(String::new()),
                _ => attached.map(String::from).or_else(|| words.next()).ok_or("give a value"),
            };
            let set =
                text.map_err(InvalidInput::new).and_then(|text| option.set(&mut options, &text));
            set.map_err(|error| error.at(typed))?;
        }
        let line = Line::from_words(others)?;
        options.misere |= line.is_misere();
        let position = line.position_without_files()?;
        options.check(&position, OptionSpec::typed)?;
        Ok(Self { position, options })
    }
}
