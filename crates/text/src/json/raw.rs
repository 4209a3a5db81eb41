//! Asking an unknown deserializer for JSON text, and still getting the data if it has none.
//!
//! Only as text does a bare number of 100 digits stay whole. [`RawValue`] gets that text from serde_json, but it
//! fails on other formats, and uses up the deserializer. So we put its request ourselves, and show it the
//! reply. Both go through serde's public traits. Should `RawValue` ever ask in another way, such a number
//! arrives as a float, which is refused.

use serde::de::value::{Error, MapDeserializer};
use serde::de::{Deserialize, Deserializer, Error as _, Visitor};
use serde_json::value::RawValue;

/// The name of the newtype that a `RawValue` asks a deserializer for.
pub(super) fn request() -> Option<&'static str> {
    let mut name = None;
    drop(Box::<RawValue>::deserialize(Recorder(&mut name)));
    name
}

/// The JSON text, if a `RawValue` takes an object with this one field for such.
pub(super) fn json(field: &str, value: &str) -> Option<String> {
    let reply = MapDeserializer::<_, Error>::new([(field, value)].into_iter());
    Box::<RawValue>::deserialize(reply).ok().map(|raw| raw.get().into())
}

/// A deserializer that has no data, and notes which newtype it is asked for.
struct Recorder<'a>(&'a mut Option<&'static str>);

impl<'de> Deserializer<'de> for Recorder<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        Err(Error::custom("no data"))
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        *self.0 = Some(name);
        self.deserialize_any(visitor)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct seq
        tuple tuple_struct map struct enum identifier ignored_any
    }
}
