//! Runs each `console` block of the manual, and compares what it prints.

use std::fs;
use std::path::Path;

use crate::run::run_in;

/// How the README runs the program before it is installed.
const FROM_CHECKOUT: &str = "cargo run --release --bin remoteness --";

/// The commands of a page, each with the output shown. A line that ends in `\` or opens a
/// here-document goes on.
fn commands(page: &str) -> Vec<(String, String)> {
    let mut commands: Vec<(String, String)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.split("```").next().unwrap().split_inclusive('\n') {
            let is_open = |text: &str| {
                text.ends_with("\\\n") || (text.contains("<<'END'") && !text.ends_with("\nEND\n"))
            };
            match (commands.last_mut(), line.strip_prefix("$ ")) {
                (Some((command, _)), _) if is_open(command) => *command += line,
                (_, Some(command)) => {
                    commands.push((command.replace(FROM_CHECKOUT, "remoteness"), String::new()))
                }
                (last, None) => last.unwrap().1 += line,
            }
        }
    }
    commands
}

#[test]
fn the_commands_in_the_manual_print_what_it_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.chain([root.join("README.md"), root.join("crates/cli/README.md")]);
    let mut count = 0;
    for page in pages.filter(|path| path.extension().is_some_and(|extension| extension == "md")) {
        let folder = tempfile::tempdir().unwrap();
        for (command, shown) in commands(&fs::read_to_string(&page).unwrap()) {
            assert_eq!(
                run_in(&format!("exec 2>&1\n{command}"), folder.path()).out,
                shown,
                "{}: {command}",
                page.display()
            );
            count += 1;
        }
    }
    assert!(count >= 20, "only {count} commands were found");
}

#[test]
fn the_table_of_names_has_only_commands_and_options_that_exist() {
    let cells =
        include_str!("../../../../docs/names.md").lines().filter_map(|row| row.split('|').nth(3));
    let usages: Vec<&str> = cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect();
    for usage in &usages {
        let (command, options) = usage.split_once(' ').unwrap_or((usage, ""));
        let help = run_in(&format!("remoteness {command} --help"), Path::new("."));
        let words: Vec<&str> = help.out.split([' ', '\n', ',', ']']).collect();
        assert!(
            help.status == Some(0) && options.split_whitespace().all(|word| words.contains(&word)),
            "{usage}"
        );
    }
    assert!(usages.len() > 20);
}
