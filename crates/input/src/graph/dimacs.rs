//! Graphs in the formats of the DIMACS and PACE challenges.

use itertools::Itertools;
use remoteness_core::InvalidInput;
use remoteness_position::Error;
use remoteness_text::quoted;

use super::Draft;
use crate::note::bad_line;
use crate::{Note, lines};

/// The lines that are not comments.
fn rows(text: &str) -> impl Iterator<Item = (u64, &str)> {
    let lines = lines::numbered(text).map(|(number, line)| (number, lines::trimmed(line)));
    lines.filter(|(_, line)| !line.is_empty() && !line.starts_with(['c', 'C', '%', '#']))
}

/// Whether the text begins with the header, or with an edge in front of it.
pub(super) fn is_dimacs(text: &str) -> bool {
    rows(text).next().is_some_and(|(_, line)| {
        match line.split_whitespace().take(5).collect_vec()[..] {
            ["p" | "P", kind, _, _, ..] => kind.starts_with(char::is_alphabetic),
            ["e", u, v] => [u, v].iter().all(|word| word.parse::<u64>().is_ok()),
            _ => false,
        }
    })
}

struct Header {
    line: u64,
    vertices: u64,
    edges: u64,
    /// Whether its edges are two bare numbers, as in PACE.
    is_bare: bool,
}

pub(super) fn read(text: &str, draft: &mut Draft) -> Result<(), Error> {
    let mut header: Option<Header> = None;
    for (line, text) in rows(text) {
        let number = |word: &str| {
            word.parse::<u64>()
                .map_err(|_| bad_line(line, format!("{} is not a count or a vertex", quoted(word))))
        };
        let lower = text.to_ascii_lowercase();
        let (ends, vertices) = match (&lower.split_whitespace().take(5).collect_vec()[..], &header)
        {
            (["p", ..], Some(_)) => {
                return Err(bad_line(line, "a second header; a file holds one graph"));
            }
            (
                [
                    "p",
                    kind @ ("edge" | "edges" | "col" | "clq" | "td" | "tw" | "ds" | "sp"),
                    vertices,
                    edges,
                ],
                None,
            ) => {
                let is_bare = matches!(*kind, "td" | "tw" | "ds");
                let (vertices, edges) = (number(vertices)?, number(edges)?);
                let header = header.insert(Header { line, vertices, edges, is_bare });
                draft.is_undirected = *kind != "sp";
                draft.numbered(1, header.vertices)?;
                continue;
            }
            (["e" | "n", ..], None) => {
                return Err(bad_line(line, "the header `p edge VERTICES EDGES` must come first"));
            }
            (&["e", u, v] | &["a", u, v, _], Some(header)) => ([u, v], header.vertices),
            (&[u, v], Some(header)) if header.is_bare => ([u, v], header.vertices),
            // Weights, coordinates and a generator's parameters bear neither on a game nor on the size of a cover.
            (["n", _, _] | ["d" | "v" | "x", _, ..], Some(_)) => continue,
            _ => {
                let edge =
                    if header.is_some_and(|header| header.is_bare) { "U V" } else { "e U V" };
                let expected = format!("`p edge VERTICES EDGES`, `{edge}` or a `c` comment");
                return Err(bad_line(
                    line,
                    format!("expected {expected}, but found {}", quoted(text)),
                ));
            }
        };
        let vertex = |word| match number(word)? {
            given if (1..=vertices).contains(&given) => Ok(given as u32 - 1),
            given => {
                let cause = format!("the vertices are numbered 1 to {vertices}");
                Err(bad_line(line, format!("the edge names vertex {given}, but {cause}")))
            }
        };
        draft.admit(1)?;
        draft.pairs.push([vertex(ends[0])?, vertex(ends[1])?]);
    }
    let header = header.ok_or_else(|| {
        InvalidInput::new("there is no header; add a line `p edge VERTICES EDGES`")
    })?;
    check_count(&header, draft)
}

/// Published headers count the lines, or the edges, or both directions of each.
fn check_count(header: &Header, draft: &mut Draft) -> Result<(), Error> {
    let (promised, listed) = (header.edges, draft.pairs.len() as u64);
    if promised == listed {
        return Ok(());
    }
    let distinct =
        draft.pairs.iter().map(|&[u, v]| (u.min(v), u.max(v))).sorted_unstable().dedup().count()
            as u64;
    let fault = format!("the header promises {promised} edges, but the file lists {listed}");
    if promised == 2 * distinct {
        let message =
            format!("warning: {fault}; either it counts each edge twice, or the file is cut short");
        draft.notes.push(Note::new(header.line, message));
    } else if promised != distinct {
        return Err(
            InvalidInput::new(format!("{fault}; if it is whole, correct the header")).into()
        );
    }
    Ok(())
}
