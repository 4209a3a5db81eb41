//! A position's data from anywhere but JSON text: any serde format, or Python.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;
use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::raw;
use crate::limits::{MAX_ITEMS, MAX_NESTING};

/// Data in the shape of JSON.
#[derive(Clone, Debug, PartialEq)]
pub enum Tree {
    /// A whole number that is not negative.
    Number(BigUint),
    /// Text.
    Text(String),
    /// A list.
    List(Vec<Tree>),
    /// Fields, in order.
    Object(Vec<(String, Tree)>),
    /// A value that was read earlier, such as a position.
    Made(Made),
    /// Any value, as JSON text.
    Json(String),
}

/// A value of a type that only its reader knows. It equals only its own clones.
#[derive(Clone, Debug)]
pub struct Made(pub Arc<dyn Any + Send + Sync>);

impl PartialEq for Made {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Tree {
    /// No position nests deeper: each compound is an object and a list.
    pub const MAX_DEPTH: usize = 2 * MAX_NESTING + 8;
}

/// From serde_json it keeps the text, and from any other format the data.
impl<'de> Deserialize<'de> for Tree {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let seed = Seed { depth: 0 };
        let tree = match raw::request() {
            Some(name) => deserializer.deserialize_newtype_struct(name, seed),
            None => deserializer.deserialize_any(seed),
        }?;
        Ok(match &tree {
            Self::Object(fields) if let [(name, Self::Text(text))] = &fields[..] => {
                raw::json(name, text).map_or(tree, Self::Json)
            }
            _ => tree,
        })
    }
}

#[derive(Clone, Copy)]
struct Seed {
    depth: usize,
}

impl Seed {
    fn inner<E: Error>(self, items: usize) -> Result<Self, E> {
        if self.depth == Tree::MAX_DEPTH {
            return Err(E::custom(crate::limits::too_deep()));
        }
        if items > MAX_ITEMS {
            return Err(E::custom(format_args!("more than {MAX_ITEMS} items, which is the limit")));
        }
        Ok(Self { depth: self.depth + 1 })
    }
}

impl<'de> DeserializeSeed<'de> for Seed {
    type Value = Tree;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Tree, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Seed {
    type Value = Tree;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a position")
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, deserializer: D) -> Result<Tree, D::Error> {
        deserializer.deserialize_any(self.inner(0)?)
    }

    fn visit_unit<E>(self) -> Result<Tree, E> {
        Ok(Tree::Json("null".into()))
    }

    fn visit_none<E: Error>(self) -> Result<Tree, E> {
        self.visit_unit()
    }

    fn visit_bool<E>(self, value: bool) -> Result<Tree, E> {
        Ok(Tree::Json(value.to_string()))
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<Tree, E> {
        self.visit_u128(value.into())
    }

    fn visit_u128<E>(self, value: u128) -> Result<Tree, E> {
        Ok(Tree::Number(value.into()))
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Tree, E> {
        self.visit_i128(value.into())
    }

    fn visit_i128<E: Error>(self, value: i128) -> Result<Tree, E> {
        u128::try_from(value)
            .map_or_else(|_| Ok(Tree::Json(value.to_string())), |natural| self.visit_u128(natural))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Tree, E> {
        Ok(Tree::Json(format!("{value:?}")))
    }

    fn visit_str<E>(self, value: &str) -> Result<Tree, E> {
        Ok(Tree::Text(value.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Tree, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(self.inner(items.len())?)? {
            items.push(item);
        }
        Ok(Tree::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Tree, A::Error> {
        let mut fields = Vec::new();
        while let Some(key) = map.next_key_seed(self.inner(fields.len())?)? {
            let name = match key {
                Tree::Text(name) => name,
                Tree::Number(number) => number.to_string(),
                _ => return Err(Error::custom("the name of a field must be text")),
            };
            fields.push((name, map.next_value_seed(self.inner(0)?)?));
        }
        Ok(Tree::Object(fields))
    }
}
