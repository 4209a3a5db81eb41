//! What is amiss in a graph that could be read.

use foldhash::HashMap;
use remoteness_position::Error;
use remoteness_text::quoted;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::draft::Draft;
use crate::Note;
use crate::lines::line_at;

/// Adds the warnings on a graph that was read from `text`.
pub(super) fn add(text: &str, draft: &mut Draft) -> Result<(), Error> {
    if draft.pairs.is_empty() {
        draft.notes.push(Note::new(1, "warning: the file has no move, so every vertex is an end"));
    }
    // The normal forms of the names that are not in it, each with the first such vertex.
    let mut composed = HashMap::default();
    for vertex in 0..draft.names.len() as u32 {
        draft.tick()?;
        let name = draft.names.name(vertex);
        if name.is_ascii() || is_nfc(name) {
            continue;
        }
        let normal = String::from_iter(name.nfc());
        if let Some(twin) = draft.names.find(&normal).or_else(|| composed.insert(normal, vertex)) {
            let (line, twin) =
                (line_at(text, text.find(name).unwrap_or(0)), draft.names.name(twin));
            let spelled = |name: &str| {
                String::from_iter(name.chars().take(40).flat_map(char::escape_default))
            };
            let message = format!(
                "warning: {} is two vertices, {} and {}, which differ only in Unicode normalisation",
                quoted(twin),
                spelled(twin),
                spelled(name)
            );
            draft.notes.push(Note::new(line, message));
            break;
        }
        draft.hold(64 + 3 * name.len())?;
    }
    Ok(())
}
