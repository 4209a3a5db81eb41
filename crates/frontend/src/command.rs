//! A line as it is typed after `remoteness solve`, where there is no shell and no file.

use remoteness_position::line::Line;
use remoteness_position::{InvalidInput, Position};
use remoteness_text::limits::{MAX_TEXT_BYTES, too_long};
use remoteness_text::{as_option, join_words, plain_option, split_words};

use crate::options::{OptionSpec, Options, Takes};

/// A position, and what is asked of it.
#[derive(Debug)]
pub struct Command {
    /// The position.
    pub position: Position,
    /// The options, which apply to it.
    pub options: Options,
    /// The words of the position.
    position_words: Vec<String>,
    /// The words of the options, but for `--misere`.
    option_words: Vec<String>,
}

impl Command {
    /// Reads a line. It may be pasted with the prompt and the program's name in front.
    pub fn read(line: &str) -> Result<Self, InvalidInput> {
        if line.len() > MAX_TEXT_BYTES {
            return Err(too_long());
        }
        let is_pasted = |word: &String| ["$", "remoteness", "solve"].contains(&word.as_str());
        let mut words = split_words(line)?.into_iter().skip_while(is_pasted);
        let (mut options, mut others, mut option_words) =
            (Options::default(), Vec::new(), Vec::new());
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
            let text = text.map_err(|why| InvalidInput::new(why).at(typed))?;
            option.set(&mut options, &text).map_err(|error| error.at(typed))?;
            match option.takes {
                _ if option.name == "misere" => {}
                Takes::Nothing(_) => option_words.push(option.typed()),
                _ => option_words.extend([option.typed(), text]),
            }
        }
        let line = Line::from_words(others.clone())?;
        options.misere |= line.is_misere();
        let position = line.position_without_files()?;
        options.check(&position, OptionSpec::typed)?;
        Ok(Self { position, options, position_words: others, option_words })
    }

    /// The same line in normal or in misère play.
    pub fn typed(&self, misere: bool) -> String {
        // The words may begin with "misère", or end with "in misère play".
        let all = &self.position_words[..];
        let is_position = |words: &&[String]| {
            let line = Line::from_words(words.to_vec()).ok().filter(|line| !line.is_misere());
            line.is_some_and(|line| {
                line.position_without_files().is_ok_and(|read| read == self.position)
            })
        };
        let position = match [all, &all[1..], &all[..all.len().saturating_sub(3)]]
            .into_iter()
            .find(is_position)
        {
            Some(words) => join_words(words),
            None => serde_json::to_string(&self.position).expect("a position has JSON"),
        };
        format!("{position} {}", self.typed_options(misere)).trim_end().into()
    }

    /// Its options alone, in normal or in misère play.
    pub fn typed_options(&self, misere: bool) -> String {
        let convention = Vec::from_iter(misere.then(|| "--misere".into()));
        join_words(&[self.option_words.clone(), convention].concat())
    }
}
