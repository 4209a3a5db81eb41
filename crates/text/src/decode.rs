//! Files in UTF-8 or UTF-16, read as UTF-8.

use std::io::{self, Read};

/// The bytes that one read asks for.
const READ_BYTES: usize = 1 << 17;

#[derive(Clone, Copy, Debug)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

/// Hands on each piece of input as soon as it arrives. A byte-order mark stays in the text.
#[derive(Debug)]
pub struct Decoder<R> {
    reader: R,
    encoding: Option<Encoding>,
    buffer: Vec<u8>,
    /// The bytes at the start of the buffer that wait for the rest of their character.
    held: usize,
    text: Vec<u8>,
}

impl<R: Read> Decoder<R> {
    /// A decoder that has read nothing yet.
    pub fn new(reader: R) -> Self {
        Self { reader, encoding: None, buffer: vec![0; READ_BYTES], held: 0, text: Vec::new() }
    }

    /// The next piece, which may be empty, or `None` at the end. Broken UTF-16 becomes a byte that
    /// is not valid UTF-8.
    pub fn next_piece(&mut self) -> io::Result<Option<&[u8]>> {
        let count = match self.reader.read(&mut self.buffer[self.held..]) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(Some(&[])),
            result => result?,
        };
        let end = std::mem::take(&mut self.held) + count;
        if count == 0 {
            let rest = if self.encoding.is_some() { &[0xff] } else { &self.buffer[..end] };
            return Ok((end > 0).then_some(rest));
        }
        // Every format begins with ASCII, so a zero byte marks UTF-16 where no mark does.
        let encoding = match (self.encoding, &self.buffer[..end]) {
            (Some(known), _) => known,
            (None, [_]) => {
                self.held = 1;
                return Ok(Some(&[]));
            }
            (None, [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..]) => {
                let message = "the file is in UTF-32; save it as UTF-8";
                return Err(io::Error::new(io::ErrorKind::InvalidData, message));
            }
            (None, [0xff, 0xfe, ..] | [_, 0, ..]) => Encoding::Utf16(u16::from_le_bytes),
            (None, [0xfe, 0xff, ..] | [0, ..]) => Encoding::Utf16(u16::from_be_bytes),
            (None, _) => Encoding::Utf8,
        };
        self.encoding = Some(encoding);
        let Encoding::Utf16(unit) = encoding else { return Ok(Some(&self.buffer[..end])) };
        let mut pairs = self.buffer[..end].as_chunks::<2>().0;
        if let [whole @ .., last] = pairs
            && (0xd800..0xdc00).contains(&unit(*last))
        {
            pairs = whole;
        }
        self.text.clear();
        for character in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
            match character {
                Ok(character) => self.text.extend(character.encode_utf8(&mut [0; 4]).bytes()),
                Err(_) => self.text.push(0xff),
            }
        }
        let used = 2 * pairs.len();
        self.buffer.copy_within(used..end, 0);
        self.held = end - used;
        Ok(Some(&self.text))
    }
}

/// A whole file without its byte-order mark. `admit` judges each length that it grows to.
pub fn read_bytes<E: From<io::Error>>(
    reader: impl Read,
    admit: impl Fn(usize) -> Result<(), E>,
) -> Result<Vec<u8>, E> {
    let (mut decoder, mut bytes) = (Decoder::new(reader), Vec::new());
    while let Some(piece) = decoder.next_piece()? {
        admit(bytes.len() + piece.len())?;
        bytes.extend_from_slice(piece);
    }
    if bytes.starts_with("\u{feff}".as_bytes()) {
        bytes.drain(..3);
    }
    Ok(bytes)
}

/// The same as text. Other bytes become U+FFFD.
pub fn read_text<E: From<io::Error>>(
    reader: impl Read,
    admit: impl Fn(usize) -> Result<(), E>,
) -> Result<String, E> {
    let text = String::from_utf8(read_bytes(reader, admit)?);
    Ok(text.unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into()))
}
