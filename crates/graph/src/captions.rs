//! What a drawing shows on a vertex, where that is not its name.

use remoteness_core::InvalidInput;
use remoteness_text::quoted;

use crate::graph::Graph;

/// Before a word, this says that it is a vertex's name and no caption.
const ID: &str = "id:";

impl Graph {
    /// The graph with these captions, unless it has some. Not a public API.
    #[doc(hidden)]
    #[must_use]
    pub fn with_captions(self, captions: Vec<(u32, String)>) -> Self {
        self.0.captions.get_or_init(|| captions);
        self
    }

    /// The name of the vertex that a user means by a word: its name, its label in the graph's file, or
    /// `id:` and its name.
    ///
    /// # Errors
    ///
    /// If the word fits no vertex, or several.
    pub fn vertex_called(&self, word: &str) -> Result<&str, InvalidInput> {
        let names = &self.0.names;
        let labelled =
            self.0.captions.get().into_iter().flatten().filter(|(_, caption)| caption == word);
        let mut fitting = names.find(word).into_iter().chain(labelled.map(|&(vertex, _)| vertex));
        let first = fitting.next().or_else(|| names.find(word.strip_prefix(ID)?));
        let first = first.ok_or_else(|| {
            InvalidInput::new(format!("the graph has no vertex {}", quoted(word)))
        })?;
        let Some(second) = fitting.find(|&other| other != first) else {
            return Ok(names.name(first));
        };
        let [first, second] =
            [first, second].map(|vertex| quoted(&format!("{ID}{}", names.name(vertex))));
        Err(InvalidInput::new(format!(
            "{} is the label of one vertex, and the id or the label of another; write {first} or {second}",
            quoted(word)
        )))
    }
}
