//! `cargo xtask notices`: the licence texts of the crates that are compiled into the Python package.
//! The page gets its own when it is built.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use serde_json::Value;

use crate::python::package;
use crate::shell::{cargo, output, root};

const HEADING: &str = "the compiled code of the Rust crates below, under these licences.\n\
    Where a crate offers a choice, only the licence that we take is shown.\n";

/// How the names of licence files begin.
const LICENCE_FILES: [&str; 5] = ["LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE"];

fn path() -> PathBuf {
    package().join("NOTICES")
}

/// Writes the file.
///
/// # Errors
///
/// If cargo fails, a crate has no licence file, or the file cannot be written.
pub fn write() -> Result<()> {
    Ok(fs::write(path(), of_package()?)?)
}

/// Compares the committed file with today's dependencies.
///
/// # Errors
///
/// As [`write()`], and if they differ.
pub fn check() -> Result<()> {
    let is_current = fs::read_to_string(path())?.lines().eq(of_package()?.lines());
    ensure!(is_current, "{} is out of date: run `cargo xtask notices`", path().display());
    Ok(())
}

fn of_package() -> Result<String> {
    let targets = ["x86_64-unknown-linux-gnu", "aarch64-apple-darwin", "x86_64-pc-windows-msvc"];
    let texts = texts(&format!(
        "--package remoteness-python --all-features --target {}",
        targets.join(" --target ")
    ))?;
    Ok(format!("This package holds {HEADING}`cargo xtask notices` writes this file.\n{texts}"))
}

/// The same for the page, after our own licence.
pub(crate) fn of_page(target: &str) -> Result<String> {
    let texts = texts(&format!("--package remoteness-web --features page --target {target}"))?;
    let ours = fs::read_to_string(root().join("LICENSE-MIT"))?;
    Ok(format!("{ours}\nThis page also holds {HEADING}{texts}"))
}

/// Each text once, under the names of the crates that have it. `built` is cargo's options for what is built.
fn texts(built: &str) -> Result<String> {
    let mut crates_by_text = BTreeMap::<String, BTreeSet<String>>::new();
    let crates = compiled_crates(built)?;
    for Crate { name, folder, repository } in &crates {
        let mut files = licence_files(folder)?;
        // A crate that was published without its licence file shares that of its repository.
        for sibling in
            crates.iter().filter(|other| repository.is_some() && other.repository == *repository)
        {
            if files.is_empty() {
                files = licence_files(&sibling.folder)?;
            }
        }
        ensure!(!files.is_empty(), "{name} has no licence file");
        for file in files {
            let text = fs::read_to_string(file)?.trim().lines().map(str::trim_end).join("\n");
            crates_by_text.entry(text).or_default().insert(name.clone());
        }
    }
    let rule = "=".repeat(80);
    let sections = crates_by_text
        .iter()
        .map(|(text, names)| format!("\n{rule}\n{}\n{rule}\n\n{text}\n", names.iter().join(", ")));
    Ok(sections.sorted().join(""))
}

struct Crate {
    name: String,
    folder: PathBuf,
    repository: Option<String>,
}

/// Those from outside the workspace.
fn compiled_crates(built: &str) -> Result<Vec<Crate>> {
    let ask =
        |arguments: &str| output(cargo(root()).args(arguments.split(' ')).arg("--locked"), "");
    let tree = ask(&format!("tree {built} --edges normal,no-proc-macro --prefix none"))?;
    let compiled: BTreeSet<&str> = tree.lines().collect();
    let metadata: Value =
        serde_json::from_str(&ask("metadata --all-features --format-version 1")?)?;
    let mut crates = Vec::new();
    for package in metadata["packages"].as_array().context("cargo lists no packages")? {
        let field = |name: &str| package[name].as_str().context("cargo's metadata is incomplete");
        // The lines of our own crates go on with a path.
        if compiled.contains(&*format!("{} v{}", field("name")?, field("version")?)) {
            crates.push(Crate {
                name: field("name")?.into(),
                folder: Path::new(field("manifest_path")?).with_file_name(""),
                repository: field("repository").ok().map(String::from),
            });
        }
    }
    Ok(crates)
}

/// A crate's licence files, less those of the alternatives that we do not take. We take MIT where it is
/// offered, and otherwise Apache.
fn licence_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let name =
        |file: &PathBuf| file.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
    let mut files: Vec<PathBuf> = folder.read_dir()?.map_ok(|entry| entry.path()).try_collect()?;
    files.retain(|file| {
        file.is_file() && LICENCE_FILES.iter().any(|start| name(file).starts_with(start))
    });
    for (taken, alternatives) in [("MIT", &["APACHE", "ZLIB", "0BSD"][..]), ("APACHE", &["GPL"])] {
        if files.iter().any(|file| name(file).contains(taken)) {
            files.retain(|file| !alternatives.iter().any(|other| name(file).contains(other)));
        }
    }
    Ok(files)
}
