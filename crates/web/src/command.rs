//! A line as it is typed after `remoteness solve`: the options of the question, and the position.

use remoteness::input::parse_number;
use remoteness::limits::MAX_TEXT_BYTES;
use remoteness::{Budget, InvalidInput, Method, Position, Progress};
use remoteness_frontend::{
    LimitOptions, Line, QueryOptions, checked_seconds, checked_threads, parse_size,
};
use remoteness_text::{Named, as_option, parse_word, split_words};
use wasm_bindgen::prelude::wasm_bindgen;

/// The program's default for the moves of a list.
const LISTED_MOVES: usize = 1000;

#[wasm_bindgen]
extern "C" {
    /// The worker's function that passes proved bounds on to the page.
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(text: &str);
}

#[derive(Clone, Copy, Default)]
pub(crate) enum Style {
    #[default]
    Sentences,
    Json,
    Csv,
}

#[derive(Default)]
pub(crate) struct Options {
    pub query: QueryOptions,
    pub style: Style,
    limits: LimitOptions,
    line_limit: Option<usize>,
}

pub(crate) struct Command {
    pub position: Position,
    pub options: Options,
}

impl Command {
    pub(crate) fn read(line: &str) -> Result<Self, InvalidInput> {
        if line.len() > MAX_TEXT_BYTES {
            return Err(remoteness_text::limits::too_long());
        }
        let is_pasted = |word: &String| ["$", "remoteness", "solve"].contains(&word.as_str());
        let mut words = split_words(line)?.into_iter().skip_while(is_pasted);
        let (mut options, mut others) = (Options::default(), Vec::new());
        options.query.moves_limit = Some(LISTED_MOVES);
        while let Some(word) = words.next() {
            let Some((option, attached)) = as_option(&word) else {
                others.push(word);
                continue;
            };
            let mut value = || {
                attached
                    .map(String::from)
                    .or_else(|| words.next())
                    .ok_or_else(|| InvalidInput::new("give a value"))
            };
            let is_known = (attached.is_none() && options.set_flag(option))
                || options.set_value(option, &mut value).map_err(|error| error.at(option))?;
            others.extend((!is_known).then(|| word.clone()));
        }
        options.query.line = options.query.line.map(|most| options.line_limit.unwrap_or(most));
        let position = Line::from_words(others)?.position_without_files()?;
        options.query.check_game(&position)?;
        Ok(Self { position, options })
    }
}

impl Options {
    /// Says whether there is such a flag.
    fn set_flag(&mut self, option: &str) -> bool {
        match option {
            "--misere" => self.query.misere = true,
            "--outcome-only" => self.query.outcome_only = true,
            "--maximal" => self.query.maximal = true,
            "--line" => self.query.line = Some(LISTED_MOVES),
            "--json" => self.style = Style::Json,
            "--csv" => self.style = Style::Csv,
            _ => return false,
        }
        true
    }

    /// Says whether there is such an option. Only then does it take the `value`.
    fn set_value(
        &mut self,
        option: &str,
        value: &mut dyn FnMut() -> Result<String, InvalidInput>,
    ) -> Result<bool, InvalidInput> {
        match option {
            "--with" => self.query.extras.extend(value()?.split(',').map(String::from)),
            "--method" => self.query.method = Method::named(&value()?.to_lowercase())?,
            "--at-most" => self.query.at_most = Some(parse_number(&value()?)?),
            "--moves-limit" => self.query.moves_limit = Some(count(&value()?)?),
            "--line-limit" => self.line_limit = Some(count(&value()?)?),
            "--time-limit" => {
                self.limits.time = Some(checked_seconds(value()?.parse().unwrap_or(f64::NAN))?)
            }
            "--memory-limit" => self.limits.memory = Some(parse_size(&value()?)?),
            "--step-limit" => self.limits.steps = Some(parse_word(&value()?)?),
            // A worker has one thread, and the answer does not depend on their number.
            "--threads" => drop(checked_threads(parse_word(&value()?)?)?),
            "--file" | "-f" => return Err(InvalidInput::new("only the program reads files")),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// A budget whose time begins now.
    pub(crate) fn budget(&self) -> Budget {
        self.limits.budget().with_progress(|progress| {
            if let Progress::Bounds(low, high) = progress {
                report_progress(&format!("The remoteness is at least {low} and at most {high}."));
            }
        })
    }
}

/// A limit on a list. One past the 32 bits of WebAssembly is no limit.
fn count(text: &str) -> Result<usize, InvalidInput> {
    Ok(parse_word::<u64>(text)?.try_into().unwrap_or(usize::MAX))
}
