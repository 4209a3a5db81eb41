//! Answers as CSV, for a spreadsheet.

use arith::to_decimal;
use itertools::Itertools;
use remoteness_position::{Answer, BigUint, Convention, Position, Query, Remoteness, Value};
use remoteness_text::write_cell;

use crate::options::{Extra, Options};

/// A position as the text of a cell. Piles go without brackets, since a spreadsheet reads (4) as
/// −4.
fn state(position: &Position) -> String {
    position
        .piles()
        .map_or_else(|| position.state(), |piles| piles.iter().map(to_decimal).join(" "))
}

type Cell = Box<dyn Fn(&Answer) -> Option<String> + Send + Sync>;

/// The columns of the answers to one query.
pub(crate) struct Sheet(Vec<(&'static str, Cell)>);

impl Sheet {
    /// The columns that the options fill. A last one says what went wrong.
    pub(crate) fn new(options: &Options) -> Self {
        let query = &options.query();
        let mut sheet = Self(Vec::new());
        let game = |position: &Position| {
            position.rules().map_or_else(|| position.game_name().into(), |rules| rules.title(true))
        };
        sheet.add("game", move |answer| Some(game(answer.position())));
        sheet.add("position", |answer| Some(state(answer.position())));
        sheet.add("outcome", |answer| Some(answer.solution().outcome()?.letter().into()));
        let name = if query.convention() == Convention::Normal {
            "remoteness"
        } else {
            "misere_remoteness"
        };
        sheet.add(name, |answer| answer.solution().remoteness().exact().map(to_decimal));
        sheet.add("best_move", |answer| answer.solution().best_move().map(state));
        sheet.add_extras(options, query);
        sheet.add("method", |answer| Some(answer.solution().method().into()));
        sheet
    }

    fn add(
        &mut self,
        name: &'static str,
        cell: impl Fn(&Answer) -> Option<String> + Send + Sync + 'static,
    ) {
        self.0.push((name, Box::new(cell)));
    }

    fn add_extras(&mut self, options: &Options, query: &Query) {
        if options.at_most.is_some() {
            self.add("at_most", |answer| Some(answer.at_most()?.to_string()));
        }
        if options.maximal {
            self.add("maximal", |answer| Some(answer.maximal()?.to_string()));
        }
        for &function in query.functions() {
            let number = |value: &Value| {
                if let Value::Number(number) = value { Some(to_decimal(number)) } else { None }
            };
            self.add(function.name(), move |answer| number(answer.value(function)?.ok()?));
        }
        if options.extras.contains(&Extra::Class) {
            self.add("class", |answer| Some(answer.class()?.ok()?.name().into()));
        }
        let list = |(positions, is_complete): (&[Position], bool)| {
            positions.iter().map(state).chain((!is_complete).then(|| "...".into())).join(" | ")
        };
        if query.lists_winning_moves() {
            self.add("winning_moves", move |answer| answer.winning_moves().map(list));
        }
        if options.line {
            self.add("line", move |answer| answer.line().zip(answer.is_line_complete()).map(list));
        }
    }

    /// The header, with its newline.
    pub(crate) fn header(&self) -> String {
        format!("{},error\n", self.0.iter().map(|(name, _)| name).format(","))
    }

    /// Appends the row of an answer, or of bad input.
    pub(crate) fn write(&self, out: &mut Vec<u8>, answer: Result<&Answer, &str>) {
        for (_, cell) in &self.0 {
            write_cell(out, &answer.ok().and_then(cell).unwrap_or_default());
            out.push(b',');
        }
        let at_least = |low: &BigUint| format!("; the remoteness is at least {}", to_decimal(low));
        let open = |answer: &Answer| {
            let known = match answer.solution().remoteness() {
                Remoteness::Between(low, high) => {
                    format!("{} and at most {}", at_least(low), to_decimal(high))
                }
                Remoteness::AtLeast(low) => at_least(low),
                _ => String::new(),
            };
            answer.stop().map(|stop| format!("{stop}{known}")).unwrap_or_default()
        };
        write_cell(out, &answer.map_or_else(Into::into, open));
        out.push(b'\n');
    }
}

impl std::fmt::Debug for Sheet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries(self.0.iter().map(|(name, _)| name)).finish()
    }
}
