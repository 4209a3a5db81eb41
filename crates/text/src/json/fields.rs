//! Objects that are described once, and written in two ways: to any of serde's formats, or straight
//! to bytes, which is faster. The bytes are the same as serde_json's.

use std::convert::Infallible;

use serde::ser::{Serialize, SerializeMap, Serializer};

/// A value that can append its own JSON.
pub trait Json: Serialize {
    /// Appends it.
    fn append(&self, out: &mut Vec<u8>) {
        serde_json::to_writer(out, self).expect("a vector takes any bytes");
    }
}

/// An object that is being written.
pub trait Fields {
    /// Why writing can fail.
    type Error;

    /// Adds a field, whose name is a [`Name`].
    fn put(&mut self, name: &'static str, value: &impl Json) -> Result<(), Self::Error>;
}

impl<M: SerializeMap> Fields for M {
    type Error = M::Error;

    fn put(&mut self, name: &'static str, value: &impl Json) -> Result<(), M::Error> {
        self.serialize_entry(name, value)
    }
}

/// An object as bytes, with a comma after each field.
#[derive(Debug)]
pub struct Bytes<'a>(&'a mut Vec<u8>);

impl<'a> Bytes<'a> {
    /// Appends the object whose fields `write` adds.
    #[inline]
    pub fn object(out: &'a mut Vec<u8>, write: impl FnOnce(&mut Self) -> Result<(), Infallible>) {
        out.push(b'{');
        let mut object = Self(out);
        let Ok(()) = write(&mut object);
        close(object.0, b'}');
    }
}

impl Fields for Bytes<'_> {
    type Error = Infallible;

    #[inline(always)]
    fn put(&mut self, name: &'static str, value: &impl Json) -> Result<(), Infallible> {
        append_quoted(self.0, name);
        self.0.push(b':');
        value.append(self.0);
        self.0.push(b',');
        Ok(())
    }
}

#[inline]
fn close(out: &mut Vec<u8>, bracket: u8) {
    out.pop_if(|last| *last == b',');
    out.push(bracket);
}

/// Appends text that needs no escape.
#[inline(always)]
pub(super) fn append_quoted(out: &mut Vec<u8>, text: &str) {
    debug_assert!(!text.contains(|character| matches!(character, ..' ' | '"' | '\\')));
    out.push(b'"');
    out.extend_from_slice(text.as_bytes());
    out.push(b'"');
}

/// A name from our own source, such as that of a field or a game. None needs an escape in
/// JSON.
#[derive(Debug, serde::Serialize)]
#[serde(transparent)]
pub struct Name(pub &'static str);

impl Json for Name {
    #[inline]
    fn append(&self, out: &mut Vec<u8>) {
        append_quoted(out, self.0);
    }
}

/// A value that is left to serde.
#[derive(Debug, serde::Serialize)]
#[serde(transparent)]
pub struct BySerde<T>(pub T);

impl<T: Serialize> Json for BySerde<T> {}

/// The items of an iterator, as a list.
#[derive(Debug)]
pub struct List<I>(pub I);

impl<I: Iterator<Item: Json> + Clone> Serialize for List<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

impl<I: Iterator<Item: Json> + Clone> Json for List<I> {
    #[inline]
    fn append(&self, out: &mut Vec<u8>) {
        out.push(b'[');
        for item in self.0.clone() {
            item.append(out);
            out.push(b',');
        }
        close(out, b']');
    }
}

impl<T: Json> Json for Option<T> {
    #[inline]
    fn append(&self, out: &mut Vec<u8>) {
        match self {
            Some(value) => value.append(out),
            None => out.extend_from_slice(b"null"),
        }
    }
}

impl<T: Json> Json for &T {
    #[inline]
    fn append(&self, out: &mut Vec<u8>) {
        T::append(self, out);
    }
}

impl Json for bool {}
