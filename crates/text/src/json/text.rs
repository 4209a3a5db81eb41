//! One level of JSON text at a time, by serde_json.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::{DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::InvalidInput;
use crate::limits::MAX_ITEMS;

#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

type Field<'a> = (Cow<'a, str>, &'a str);

/// Collects the items of a list or an object, up to the limit.
struct Items<T>(PhantomData<T>);

fn collect<T, E: Error>(mut next: impl FnMut() -> Result<Option<T>, E>) -> Result<Vec<T>, E> {
    let mut items = Vec::new();
    while let Some(item) = next()? {
        if items.len() == MAX_ITEMS {
            return Err(E::custom(format_args!("more than {MAX_ITEMS} items, which is the limit")));
        }
        items.push(item);
    }
    Ok(items)
}

impl<'a> Visitor<'a> for Items<&'a str> {
    type Value = Vec<&'a str>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        collect(|| Ok(list.next_element()?.map(RawValue::get)))
    }
}

impl<'a> Visitor<'a> for Items<Field<'a>> {
    type Value = Vec<Field<'a>>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        collect(|| Ok(map.next_entry()?.map(|(Text(name), value)| (name, RawValue::get(value)))))
    }
}

impl<'a, T> DeserializeSeed<'a> for Items<T>
where
    Self: Visitor<'a>,
{
    type Value = <Self as Visitor<'a>>::Value;

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

fn parse<'a, S: DeserializeSeed<'a>>(json: &'a str, seed: S) -> Result<S::Value, InvalidInput> {
    let mut deserializer = serde_json::Deserializer::from_str(json);
    let value =
        seed.deserialize(&mut deserializer).and_then(|value| deserializer.end().map(|()| value));
    value.map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        InvalidInput::new(match (error.line(), error.column()) {
            _ if error.is_data() => cause.into(),
            _ if error.is_eof() => {
                "the JSON ends too early; is a closing quote or bracket missing?".into()
            }
            (1, column) => format!("not valid JSON at column {column}: {cause}"),
            (line, column) => {
                format!("not valid JSON at its line {line}, column {column}: {cause}")
            }
        })
    })
}

pub(super) fn list(json: &str) -> Result<Vec<&str>, InvalidInput> {
    parse(json, Items::<&str>(PhantomData))
}

pub(super) fn object(json: &str) -> Result<Vec<Field<'_>>, InvalidInput> {
    parse(json, Items::<Field>(PhantomData))
}

pub(super) fn text(json: &str) -> Result<Cow<'_, str>, InvalidInput> {
    match json.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(plain) if !plain.contains('\\') => Ok(plain.into()),
        _ => parse(json, PhantomData).map(|Text(text)| text),
    }
}
