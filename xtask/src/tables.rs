//! `cargo xtask tables`.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use remoteness::hypergraph::Hypergraph;
use remoteness::table::{Format, Function, Spec, Table};
use remoteness::{Budget, Convention, Rules, heap, wythoff};

use crate::shell::{root, target};

/// The folder of the committed tables.
pub fn committed() -> PathBuf {
    root().join("tests/tables")
}

/// Where the tables go by default.
pub fn default_folder() -> PathBuf {
    target().join("tables")
}

/// Each table with its file name.
///
/// # Errors
///
/// If the library refuses the rules or the ranges of a table.
pub fn catalogue() -> Result<Vec<(String, Spec)>> {
    let mut tables = Vec::new();
    let mut add = |name: &str, spec: Spec| tables.push((format!("{name}.json"), spec));
    let cube = |rules: Rules, piles: usize, top: u32| Spec::new(rules, vec![0..=top; piles]);

    let euclid = Spec::new(Rules::Euclid, [1..=48, 1..=48])?;
    add("euclid", euclid.clone());
    add("euclid-grundy", euclid.clone().with_function(Function::Grundy));
    add("euclid-misere", euclid.with_convention(Convention::Misere));
    for (a, b) in [(1, 1), (2, 1), (1, 2), (2, 3), (4, 2), (3, 5)] {
        add(
            &format!("wythoff-a{a}-b{b}"),
            cube(Rules::Wythoff(wythoff::Rules::new(a, b)?), 2, 40)?,
        );
    }
    for (piles, k, top) in [(3, 1, 11), (3, 2, 11), (4, 2, 7), (5, 3, 3)] {
        add(&format!("moore-n{piles}-k{k}"), cube(Rules::Moore(k), piles, top)?);
    }
    add("moore-n4-k2-outcome", cube(Rules::Moore(2), 4, 5)?.with_function(Function::Outcome));
    for (name, hypergraph, top) in [
        ("cycle4", Hypergraph::with_edges(4, [[0, 1], [1, 2], [2, 3], [0, 3]])?, 5),
        ("path5", Hypergraph::with_edges(5, [[0, 1], [1, 2], [2, 3], [3, 4]])?, 4),
        ("n4-sizes2", Hypergraph::with_sizes(4, [2])?, 5),
        ("n5-sizes2", Hypergraph::with_sizes(5, [2])?, 3),
    ] {
        let piles = hypergraph.pile_count();
        add(&format!("hypergraph-{name}"), cube(Rules::Hypergraph(hypergraph), piles, top)?);
    }
    add("euclid-to-zero", cube(Rules::EuclidToZero, 2, 40)?);
    add("subtraction-3-9-11", cube(Rules::Heap(heap::Rules::subtraction([3, 9, 11])?), 2, 30)?);
    add("slow-n3-k2", cube(Rules::Slow(2), 3, 11)?);
    add("slow-n4-k2", cube(Rules::Slow(2), 4, 5)?);
    Ok(tables)
}

/// Writes the catalogue into a folder.
///
/// # Errors
///
/// If a table cannot be computed or written.
pub fn write(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
    let catalogue = catalogue()?;
    for (name, spec) in &catalogue {
        let (path, mut json) = (folder.join(name), Vec::new());
        spec.write(Format::Json, &mut json, &Budget::default())?;
        fs::write(&path, json).with_context(|| format!("cannot write {}", path.display()))?;
    }
    eprintln!("wrote {} tables to {}", catalogue.len(), folder.display());
    Ok(())
}

/// Fails unless a folder holds the catalogue's tables, with the values that are computed now.
///
/// # Errors
///
/// If a table cannot be computed or read, or differs from its file.
pub fn check(folder: &Path) -> Result<()> {
    let catalogue = catalogue()?;
    let mut faults = Vec::new();
    for (name, spec) in &catalogue {
        let fresh = spec.compute(&Budget::default())?;
        match File::open(folder.join(name)).map_err(Into::into).and_then(Table::read) {
            Ok(saved) if saved == fresh => {}
            Ok(saved) => {
                match saved.values().iter().zip(fresh.values()).position(|(old, new)| old != new) {
                    Some(cell) if saved.spec() == spec => {
                        faults.push(format!("{name}: cell {cell} differs"))
                    }
                    _ => {
                        faults.push(format!("{name}: the rules, the ranges or the function differ"))
                    }
                }
            }
            Err(error) => faults.push(format!("{name}: {error}")),
        }
    }
    let mend = "if the new values are right, run `cargo xtask tables --bless`";
    ensure!(faults.is_empty(), "in {}:\n{}\n{mend}", folder.display(), faults.join("\n"));
    eprintln!("all {} tables match", catalogue.len());
    Ok(())
}
