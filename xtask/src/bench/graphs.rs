//! Graphs for vertex cover: three families, made here, and any DIMACS files.

use std::fmt::Write;
use std::fs;

use anyhow::Result;
use itertools::Itertools;

fn dimacs(vertices: usize, edges: &[(usize, usize)]) -> String {
    edges.iter().fold(format!("p edge {vertices} {}\n", edges.len()), |mut text, (u, v)| {
        let _ = writeln!(text, "e {} {}", u + 1, v + 1);
        text
    })
}

/// Mycielski's construction, applied to an edge `order` − 1 times.
fn mycielski(order: usize) -> String {
    let (mut count, mut edges) = (2, vec![(0, 1)]);
    for _ in 1..order {
        let shadows =
            edges.iter().flat_map(|&(u, v)| [(u, count + v), (v, count + u)]).collect_vec();
        edges.extend(
            shadows.into_iter().chain((count..2 * count).map(|shadow| (shadow, 2 * count))),
        );
        count = 2 * count + 1;
    }
    dimacs(count, &edges)
}

/// The squares of a board, joined where a queen moves.
fn queens(side: usize) -> String {
    let attacks = |&(u, v): &(usize, usize)| {
        let (rows, columns) = ((u / side).abs_diff(v / side), (u % side).abs_diff(v % side));
        rows == 0 || columns == 0 || rows == columns
    };
    let pairs = (0..side * side).flat_map(|v| (0..v).map(move |u| (u, v)));
    dimacs(side * side, &pairs.filter(attacks).collect_vec())
}

/// Separate cycles of five vertices, for which the linear relaxation is weak.
fn pentagons(count: usize) -> String {
    let edges = (0..5 * count).map(|u| (u, u / 5 * 5 + (u + 1) % 5));
    dimacs(5 * count, &edges.collect_vec())
}

/// Each graph's name and its DIMACS text. A file takes the place of a made graph of its name.
pub(super) fn all() -> Result<Vec<(String, String)>> {
    let mut graphs = Vec::new();
    if let Some(folder) = std::env::var_os("GRAPHS") {
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            if let Some(name) =
                path.file_name().and_then(|name| name.to_str()?.strip_suffix(".col"))
            {
                graphs.push((name.to_owned(), fs::read_to_string(&path)?));
            }
        }
    }
    let made = [
        ("myciel4", mycielski(4)),
        ("myciel5", mycielski(5)),
        ("pentagons24", pentagons(24)),
        ("queen5_5", queens(5)),
        ("queen6_6", queens(6)),
    ];
    graphs.extend(made.map(|(name, text)| (name.to_owned(), text)));
    Ok(graphs.into_iter().unique_by(|(name, _)| name.clone()).sorted().collect())
}
