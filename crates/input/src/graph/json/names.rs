//! The names of vertices in JSON, and moves between them.

use std::borrow::Cow;

use remoteness_core::InvalidInput;
use remoteness_graph::names::BATCH;
use remoteness_position::Error;
use remoteness_position::limits::MAX_NESTING;
use remoteness_text::json::Node;

use crate::graph::draft::Draft;

/// A vertex's name where a list would be doubtful, since it may be a name and a weight: text or a number.
pub(super) fn plain_name(node: Node<'_>) -> Result<Cow<'_, str>, InvalidInput> {
    node.code().or_else(|_| node.name())
}

/// A vertex's name: text, a number, or a list, which is how networkx writes a tuple.
pub(super) fn name(node: Node<'_>) -> Result<Cow<'_, str>, InvalidInput> {
    if !node.is_list() {
        return plain_name(node);
    }
    let mut text = String::new();
    write_plainly(node, 0, &mut text).map(|()| text.into())
}

/// Appends JSON without its spaces and needless escapes. Numbers keep their digits.
fn write_plainly(node: Node, depth: usize, text: &mut String) -> Result<(), InvalidInput> {
    match node {
        _ if depth > MAX_NESTING => {
            return Err(InvalidInput::new(format!(
                "a name nests more than {MAX_NESTING} deep, which is the limit"
            )));
        }
        _ if node.is_list() => {
            text.push('[');
            for (index, item) in node.list()?.into_iter().enumerate() {
                text.extend((index > 0).then_some(','));
                write_plainly(item, depth + 1, text)?;
            }
            text.push(']');
        }
        Node::Json(bare) if !bare.starts_with(['"', '{']) => text.push_str(bare),
        _ => text.push_str(&serde_json::Value::from(node.text()?).to_string()),
    }
    Ok(())
}

/// Sources and targets in turn, which are looked up a batch at a time.
#[derive(Default)]
pub(super) struct Moves<'a>(Vec<Cow<'a, str>>);

impl<'a> Moves<'a> {
    pub(super) fn add(&mut self, ends: [Cow<'a, str>; 2], draft: &mut Draft) -> Result<(), Error> {
        self.0.extend(ends);
        if self.0.len() >= BATCH { draft.add_moves(&mut self.0) } else { Ok(()) }
    }

    pub(super) fn finish(mut self, draft: &mut Draft) -> Result<(), Error> {
        draft.add_moves(&mut self.0)
    }
}
