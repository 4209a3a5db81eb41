//! Files with the piles of one position on each line.

mod cells;
mod columns;
mod framer;
mod layout;
mod table;

use std::io::Read;

use remoteness_position::Error;
use remoteness_text::Decoder;

use self::framer::Framer;
use self::table::Table;
use crate::Note;

pub use self::table::Row;

/// The rows of a file of piles.
///
/// Piles are separated by spaces, tabs, commas, semicolons or bars, and may be quoted or in
/// brackets. The header or the first row decides the separator for the whole file. Comments and empty
/// rows are skipped, and so are a title and a header, each with a [`Note`]. Another says which of the
/// header's columns are the piles.
///
/// The file is read as [`Records`](super::Records) are, and may be in a Windows code page too. An
/// error is the last item: one of I/O, or a column that may not be a pile.
///
/// ```
/// let mut rows = remoteness_input::Rows::new("first;second\n41;9\n".as_bytes());
/// assert_eq!(rows.next().unwrap()?.piles()?, [41u8, 9].map(Into::into));
/// assert_eq!(rows.take_notes()[0].to_string(), "skipped the header \"first;second\"");
/// # Ok::<(), remoteness_position::Error>(())
/// ```
#[derive(Debug)]
pub struct Rows<R> {
    decoder: Option<Decoder<R>>,
    framer: Framer,
    table: Table,
}

impl<R: Read> Rows<R> {
    /// The rows of a reader, which need not be buffered.
    pub fn new(reader: R) -> Self {
        let decoder = Some(Decoder::new(reader));
        Self { decoder, framer: Framer::default(), table: Table::default() }
    }

    /// Takes the piles from these columns: names in the header, or numbers counted from 1.
    #[must_use]
    pub fn with_columns(mut self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.table.wanted = columns.into_iter().map(Into::into).collect();
        self
    }

    /// Says what the game calls its piles. If no columns are chosen and the header has all these names, those are
    /// the piles' columns.
    #[must_use]
    pub fn with_pile_names(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.table.pile_names = names.into_iter().map(Into::into).collect();
        self
    }

    /// Says that the game has a fixed number of piles. A first column that counts up then gets no warning,
    /// since an index would be a pile too many, and so an error anyway.
    #[must_use]
    pub fn with_fixed_piles(mut self, is_fixed: bool) -> Self {
        self.table.has_fixed_piles = is_fixed;
        self
    }

    /// How many rows can be taken without reading, and so without waiting.
    pub fn ready(&self) -> usize {
        self.table.rows.len()
    }

    /// The notes since the last call.
    pub fn take_notes(&mut self) -> Vec<Note> {
        std::mem::take(&mut self.table.notes)
    }

    /// Reads one piece of the file, and takes in the records that it completes. After the last
    /// piece, or an error, the decoder is gone.
    fn read_piece(&mut self, mut decoder: Decoder<R>) -> Result<(), Error> {
        match decoder.next_piece()? {
            Some(piece) => self.framer.feed(piece),
            None => self.framer.finish(),
        }
        while let Some((line, text)) = self.framer.next_record(self.table.separator()) {
            self.table.add(line, text)?;
        }
        if self.framer.is_finished {
            return self.table.finish();
        }
        self.decoder = Some(decoder);
        Ok(())
    }
}

impl<R: Read> Iterator for Rows<R> {
    type Item = Result<Row, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready() == 0 {
            let decoder = self.decoder.take()?;
            if let Err(error) = self.read_piece(decoder) {
                return Some(Err(error));
            }
        }
        self.table.rows.pop_front().map(Ok)
    }
}
