//! The manual's links lead somewhere, and the tests that it names exist.

use std::fs;
use std::path::{Path, PathBuf};

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir("../docs").unwrap().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().unwrap() == "md").chain(["../README.md".into()]).collect()
}

/// The anchors of a page's headings, as code hosts make them.
fn anchors(page: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let kept = |letter: &char| letter.is_alphanumeric() || " -".contains(*letter);
        heading.trim().to_lowercase().chars().filter(kept).collect::<String>().replace(' ', "-")
    };
    let text = fs::read_to_string(page).unwrap();
    text.lines()
        .filter(|line| line.starts_with('#'))
        .map(|line| anchor(line.trim_start_matches('#')))
        .collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut count = 0;
    for page in pages() {
        for link in fs::read_to_string(&page).unwrap().split("](").skip(1) {
            let link = link.split(')').next().unwrap();
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let is_found = target.exists()
                && (anchor.is_empty() || anchors(&target).iter().any(|found| found == anchor));
            assert!(is_found, "{}: {link}", page.display());
            count += 1;
        }
    }
    assert!(count > 100, "{count}");
}

#[test]
fn the_tests_of_the_paper_s_theorems_exist() {
    let page = include_str!("../../docs/games.md");
    let rows = page.lines().skip_while(|line| !line.starts_with("| the paper proves")).skip(2);
    let tests = Vec::from_iter(rows.map_while(|row| row.rsplit('`').nth(1)?.split_once("::")));
    for (file, test) in &tests {
        let source = fs::read_to_string(format!("suites/{file}.rs")).unwrap();
        assert!(source.contains(&format!("fn {test}()")), "{file}::{test}");
    }
    assert_eq!(tests.len(), 8);
}
