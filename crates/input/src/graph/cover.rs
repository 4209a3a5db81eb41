//! Vertex cover questions on graphs from files.

use std::io::Read;

use itertools::Itertools;
use moore::Reduction;
use remoteness_core::Budget;
use remoteness_position::Error;

use super::{Reader, Syntax};
use crate::Note;

impl Reader {
    /// Reads a graph, and reduces the question of a vertex cover of size `cover` to Moore's NIM.
    ///
    /// Directions do not matter. The vertices become the first piles: in the order of their numbers
    /// if all are numbers, and otherwise in the order in which they appear.
    ///
    /// # Errors
    ///
    /// As [`read`](Self::read), but the graph may be undirected. Also if `cover` is 0, or the
    /// position would be past the limits.
    pub fn reduce(
        &self,
        reader: impl Read,
        cover: usize,
        budget: &Budget,
    ) -> Result<(Reduction, Vec<Note>), Error> {
        let draft = self.draft(reader, budget)?;
        let numbers =
            (0..draft.names.len() as u32).map(|vertex| draft.names.name(vertex).parse::<i128>());
        let mut piles = (0..draft.names.len()).collect_vec();
        if let Ok(numbers) = numbers.collect::<Result<Vec<_>, _>>() {
            let order = (0..numbers.len()).sorted_by_key(|&vertex| numbers[vertex]);
            order.enumerate().for_each(|(pile, vertex)| piles[vertex] = pile);
        }
        let edges = draft.pairs.iter().map(|pair| pair.map(|vertex| piles[vertex as usize]).into());
        Ok((Reduction::new(piles.len(), edges, cover)?, draft.notes))
    }
}

/// Reads a DIMACS graph, and reduces the question of a vertex cover of size `cover` to Moore's NIM.
///
/// Vertex v of the file, counted from 1, becomes pile v − 1. [`Reader::reduce`] reads other formats
/// too, and warns of a file that may have been cut short.
///
/// ```
/// let triangle = "c a triangle\np edge 3 3\ne 1 2\ne 2 3\ne 3 1\n";
/// let reduction = remoteness_input::graph::read_dimacs(triangle.as_bytes(), 2)?;
/// assert_eq!(reduction.position().piles().len(), 9);
/// # Ok::<(), remoteness_position::Error>(())
/// ```
///
/// # Errors
///
/// If reading fails, the file is not DIMACS, `cover` is 0, or the position would be past the
/// limits.
pub fn read_dimacs(reader: impl Read, cover: usize) -> Result<Reduction, Error> {
    Ok(Reader::new().with_syntax(Syntax::Dimacs).reduce(reader, cover, &Budget::unlimited())?.0)
}
