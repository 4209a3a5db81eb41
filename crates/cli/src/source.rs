//! The positions of a file, read on a thread of their own.

use std::io::Read;
use std::sync::mpsc::{Receiver, sync_channel};

use remoteness::input::{Note, Parser, Record, Records, Row, Rows};
use remoteness::{Error, InvalidInput, Position};
use remoteness_frontend::RuleFamily;

use crate::game::NamedGame;
use crate::status::Failure;

type Input = Box<dyn Read + Send>;

/// Whatever has arrived, and the notes on it.
pub(crate) type Arrival<T> = (Result<Vec<T>, Error>, Vec<Note>);

/// How the items of a file become positions.
pub(crate) trait Source: Sync {
    type Item: Send + Sync + 'static;

    fn start(&self, input: Input) -> Receiver<Arrival<Self::Item>>;

    fn line(item: &Self::Item) -> u64;

    fn position(&self, item: &Self::Item, parser: &mut Parser) -> Result<Position, InvalidInput>;
}

/// Stays a batch or two ahead.
fn read_ahead<T: Send + 'static>(
    mut next: impl FnMut() -> Option<Arrival<T>> + Send + 'static,
) -> Receiver<Arrival<T>> {
    let (sender, receiver) = sync_channel(1);
    std::thread::spawn(move || while next().is_some_and(|arrival| sender.send(arrival).is_ok()) {});
    receiver
}

/// Whole positions in JSON.
pub(crate) struct Positions;

impl Source for Positions {
    type Item = Record;

    fn start(&self, input: Input) -> Receiver<Arrival<Record>> {
        let mut records = Records::new(input);
        read_ahead(move || {
            let (first, ready) = (records.next()?, records.ready());
            let batch: Result<_, _> =
                [first].into_iter().chain(records.by_ref().take(ready)).collect();
            Some((batch.map_err(Error::from), Vec::new()))
        })
    }

    fn line(record: &Record) -> u64 {
        record.line()
    }

    fn position(&self, record: &Record, parser: &mut Parser) -> Result<Position, InvalidInput> {
        record.position_with(parser)
    }
}

/// The piles of one game.
pub(crate) struct Piles<'a> {
    rules: RuleFamily,
    columns: &'a [String],
}

impl<'a> Piles<'a> {
    pub(crate) fn new(named: &NamedGame, columns: &'a [String]) -> Result<Self, Failure> {
        if named.has_piles() {
            return Err(Failure::usage(
                "the file gives the piles; leave out either it or those after the game",
            ));
        }
        Ok(Self { rules: named.family()?, columns })
    }
}

impl Source for Piles<'_> {
    type Item = Row;

    fn start(&self, input: Input) -> Receiver<Arrival<Row>> {
        let is_fixed = self.rules.has_fixed_piles();
        let mut rows = Rows::new(input)
            .with_columns(self.columns)
            .with_fixed_piles(is_fixed)
            .with_pile_names(self.rules.pile_names());
        read_ahead(move || {
            let (first, ready) = (rows.next(), rows.ready());
            let batch: Result<Vec<_>, _> =
                first.into_iter().chain(rows.by_ref().take(ready)).collect();
            let notes = rows.take_notes();
            (!batch.as_ref().is_ok_and(Vec::is_empty) || !notes.is_empty())
                .then_some((batch, notes))
        })
    }

    fn line(row: &Row) -> u64 {
        row.line()
    }

    fn position(&self, row: &Row, parser: &mut Parser) -> Result<Position, InvalidInput> {
        self.rules.position(row.piles()?, parser)
    }
}
