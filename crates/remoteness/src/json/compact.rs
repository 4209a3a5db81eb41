//! A short cut for writing JSON: objects, lists, whole numbers and text that needs no escape.
//!
//! Everything else goes to serde_json, and the bytes are the same as its own.

use serde::ser::{Error as _, Impossible, Serialize, SerializeMap, SerializeSeq, Serializer};
use serde_json::Error;

use crate::Answer;

/// Appends an answer as JSON.
pub fn write_answer(out: &mut Vec<u8>, answer: &Answer) {
    let start = out.len();
    if answer.serialize(Compact(out)).is_err() {
        out.truncate(start);
        serde_json::to_writer(out, answer).expect("a vector takes any bytes");
    }
}

/// The bytes that JSON text cannot hold as they are.
const ESCAPED: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < 128 {
        table[byte as usize] = matches!(byte, ..b' ' | b'"' | b'\\');
        byte += 1;
    }
    table
};

#[cold]
fn escaped(out: &mut Vec<u8>, text: &str) -> Result<(), Error> {
    serde_json::to_writer(out, text)
}

struct Compact<'a>(&'a mut Vec<u8>);

impl Compact<'_> {
    #[inline(always)]
    fn put(&mut self, text: &str) -> Result<(), Error> {
        self.0.extend_from_slice(text.as_bytes());
        Ok(())
    }

    /// Writes an item and the symbol that follows it.
    #[inline(always)]
    fn item(&mut self, item: &(impl Serialize + ?Sized), symbol: &str) -> Result<(), Error> {
        item.serialize(Compact(self.0))?;
        self.put(symbol)
    }

    #[inline(always)]
    fn close(mut self, bracket: &str) -> Result<(), Error> {
        self.0.pop_if(|last| *last == b',');
        self.put(bracket)
    }
}

/// Methods for what answers seldom hold. They fail, so that serde_json writes the whole answer.
macro_rules! declined {
    ($($name:ident $(<$item:ident>)? ($($argument:ty),*) -> $result:ty;)*) => {$(
        fn $name $(<$item: Serialize + ?Sized>)? (self, $(_: $argument),*) -> Result<$result, Error> {
            Err(Error::custom("not plain"))
        }
    )*};
}

type Never = Impossible<(), Error>;
type Name = &'static str;

impl Serializer for Compact<'_> {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Self;
    type SerializeMap = Self;
    type SerializeTuple = Never;
    type SerializeTupleStruct = Never;
    type SerializeTupleVariant = Never;
    type SerializeStruct = Never;
    type SerializeStructVariant = Never;

    #[inline(always)]
    fn serialize_str(mut self, text: &str) -> Result<(), Error> {
        if text.bytes().any(|byte| ESCAPED[usize::from(byte)]) {
            return escaped(self.0, text);
        }
        self.put("\"").and(self.put(text)).and(self.put("\""))
    }

    #[inline]
    fn serialize_u64(mut self, number: u64) -> Result<(), Error> {
        self.put(itoa::Buffer::new().format(number))
    }

    #[inline]
    fn serialize_char(self, letter: char) -> Result<(), Error> {
        self.serialize_str(letter.encode_utf8(&mut [0; 4]))
    }

    fn serialize_bool(mut self, flag: bool) -> Result<(), Error> {
        self.put(if flag { "true" } else { "false" })
    }

    fn serialize_none(mut self) -> Result<(), Error> {
        self.put("null")
    }

    #[inline]
    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<(), Error> {
        value.serialize(self)
    }

    #[inline]
    fn serialize_seq(mut self, _: Option<usize>) -> Result<Self, Error> {
        self.put("[").map(|()| self)
    }

    #[inline]
    fn serialize_map(mut self, _: Option<usize>) -> Result<Self, Error> {
        self.put("{").map(|()| self)
    }

    declined! {
        serialize_i8(i8) -> (); serialize_i16(i16) -> (); serialize_i32(i32) -> ();
        serialize_i64(i64) -> (); serialize_u8(u8) -> (); serialize_u16(u16) -> ();
        serialize_u32(u32) -> (); serialize_f32(f32) -> (); serialize_f64(f64) -> ();
        serialize_bytes(&[u8]) -> (); serialize_unit() -> (); serialize_unit_struct(Name) -> ();
        serialize_unit_variant(Name, u32, Name) -> ();
        serialize_newtype_struct<T>(Name, &T) -> ();
        serialize_newtype_variant<T>(Name, u32, Name, &T) -> ();
        serialize_tuple(usize) -> Never; serialize_tuple_struct(Name, usize) -> Never;
        serialize_tuple_variant(Name, u32, Name, usize) -> Never;
        serialize_struct(Name, usize) -> Never;
        serialize_struct_variant(Name, u32, Name, usize) -> Never;
    }
}

impl SerializeSeq for Compact<'_> {
    type Ok = ();
    type Error = Error;

    #[inline(always)]
    fn serialize_element<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<(), Error> {
        self.item(item, ",")
    }

    #[inline]
    fn end(self) -> Result<(), Error> {
        self.close("]")
    }
}

/// The keys must be text.
impl SerializeMap for Compact<'_> {
    type Ok = ();
    type Error = Error;

    #[inline(always)]
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Error> {
        self.item(key, ":")
    }

    #[inline(always)]
    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        self.item(value, ",")
    }

    #[inline(always)]
    fn serialize_entry<K: Serialize + ?Sized, V: Serialize + ?Sized>(
        &mut self,
        key: &K,
        value: &V,
    ) -> Result<(), Error> {
        self.item(key, ":")?;
        self.item(value, ",")
    }

    #[inline]
    fn end(self) -> Result<(), Error> {
        self.close("}")
    }
}
