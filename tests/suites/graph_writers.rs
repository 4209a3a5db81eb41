//! One small game, as other programs save it. `xtask/peers/graph_writers.py` has made the files.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::Command;

use remoteness::graph::Reader;

use crate::graph_files::{read, summary};

const GAME: &str = "10:4 1:2 2:3,10 3:1,4 4:";
/// The same with the vertices numbered from 0, in the order of their first mention.
const NUMBERED: &str = "0:1 1:2,4 2:0,3 3: 4:3";

#[test]
fn the_files_of_networkx_igraph_and_pandas_give_the_game_or_are_refused() {
    let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("formats/graphs")).unwrap();
    let mut count = 0;
    for path in files.map(|file| file.unwrap().path()) {
        let (name, bytes) = (path.file_name().unwrap().to_string_lossy(), fs::read(&path).unwrap());
        let found = |reader| read(&reader, &bytes).map(|(graph, _)| summary(&graph)).ok();
        let expected = match name.split('-').next() {
            Some("refused") => None,
            Some("numbered") => Some(NUMBERED),
            _ => Some(GAME),
        };
        assert_eq!(found(Reader::new().with_file_name(&path)).as_deref(), expected, "{name}");
        // Through a pipe it has no name. That may leave a doubt, but gives no other graph.
        let piped = found(Reader::new());
        assert!(piped.is_none() || piped.as_deref() == expected, "{name}: {piped:?}");
        count += 1;
    }
    assert!(count > 20);
}

/// Needs `dot`, from Graphviz. CI installs it, and sets `REMOTENESS_GRAPHVIZ` so that it must be there.
#[test]
fn every_form_of_dot_that_graphviz_writes_gives_the_game() {
    let mut input = tempfile::NamedTempFile::new().unwrap();
    write!(input, "digraph {{ rankdir=LR; 1 -> 2 -> 3 -> 1; 3 -> 4; 2 -> 10 -> 4 }}").unwrap();
    for form in ["dot", "gv", "canon", "xdot", "xdot1.2", "xdot1.4"] {
        let Ok(output) = Command::new("dot").args(["-T", form]).arg(input.path()).output() else {
            assert!(std::env::var_os("REMOTENESS_GRAPHVIZ").is_none(), "dot is not installed");
            return eprintln!("skipped: dot is not installed");
        };
        let (graph, _) = read(&Reader::new(), &output.stdout).unwrap();
        assert_eq!(summary(&graph), GAME, "{form}");
    }
}
