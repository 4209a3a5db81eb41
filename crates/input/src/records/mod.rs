//! Files of positions.

mod record;
mod split;

use std::io::{self, Read};

use remoteness_text::Decoder;

use self::split::Splitter;

pub use self::record::Record;

/// The records of a file: JSON Lines, pretty-printed objects, or an array of objects.
///
/// The file may be in UTF-8 or UTF-16, with any line endings. It is read a piece at a time, in
/// memory that does not grow with it, and a record is ready as soon as its last line is. A bad
/// record does not affect the others. An I/O error is the last item.
///
/// ```
/// use remoteness_input::Records;
///
/// let file = "{\"game\":\"euclid\",\"piles\":[17,12]}\r\n\r\n{\"game\":\"euclid\"}";
/// let records = Records::new(file.as_bytes()).collect::<Result<Vec<_>, _>>()?;
/// assert!(records[0].position().is_ok());
/// assert_eq!(records[1].line(), 3);
/// assert_eq!(records[1].position().unwrap_err().to_string(), "the field \"piles\" is missing");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Records<R> {
    decoder: Option<Decoder<R>>,
    splitter: Splitter,
}

impl<R: Read> Records<R> {
    /// The records of a reader, which need not be buffered.
    pub fn new(reader: R) -> Self {
        Self { decoder: Some(Decoder::new(reader)), splitter: Splitter::default() }
    }

    /// How many records can be taken without reading, and so without waiting.
    pub fn ready(&self) -> usize {
        self.splitter.records.len()
    }
}

impl<R: Read> Iterator for Records<R> {
    type Item = io::Result<Record>;

    fn next(&mut self) -> Option<io::Result<Record>> {
        while self.ready() == 0 {
            match self.decoder.as_mut()?.next_piece() {
                Ok(Some(piece)) => self.splitter.feed(piece),
                Ok(None) => {
                    self.splitter.finish();
                    self.decoder = None;
                }
                Err(error) => {
                    self.decoder = None;
                    return Some(Err(error));
                }
            }
        }
        self.splitter.records.pop_front().map(Ok)
    }
}
