//! DOT, held to Graphviz's own reading of it.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;
use itertools::Itertools;
use remoteness::graph::{Direction, Reader};

use crate::graph_files::{read, summary};

#[test]
fn names_and_subgraphs_mean_what_they_mean_to_graphviz() {
    for (text, graph) in [
        ("subgraph s{a} {x->subgraph s{b}} b->c", "a: b:c c: x:b"),
        ("subgraph s{a} x->subgraph s{b}", "a: b: x:a,b"),
        ("subgraph s{a} -> subgraph s{b}", "a:a,b b:a,b"),
        (r#""a\\b" -> "a\b""#, r"a\\b:a\b a\b:"),
        ("a\u{a0}b -> c\u{3000}d", "a\u{a0}b:c\u{3000}d c\u{3000}d:"),
        ("x->a:p,b", "a: b: x:a,b"),
        (r#""a"+/*c*/"b" -> c [width=2in]"#, "ab:c c:"),
    ] {
        let (found, _) = read(&Reader::new(), format!("digraph{{{text}}}").as_bytes()).unwrap();
        assert_eq!(summary(&found), graph, "{text}");
    }
    for text in ["1a -> b", "a.b -> c", "node -> b", "a -> edge"] {
        let error = read(&Reader::new(), format!("digraph{{{text}}}").as_bytes()).unwrap_err();
        assert!(error.contains("needs quotes"), "{text}: {error}");
    }
}

/// Each opening would cost 20,000 steps and their memory, if it copied the subgraph.
#[test]
fn opening_a_subgraph_again_costs_nothing() {
    let (members, again) = ((0..20_000).join(" "), "subgraph s{0} -> {} ".repeat(20_000));
    let text = format!("digraph {{ subgraph s {{{members}}} {again} x -> subgraph s {{}} }}");
    let (graph, _) = read(&Reader::new(), text.as_bytes()).unwrap();
    assert_eq!(graph.vertices().map(|(_, to)| to.count()).sum::<usize>(), 20_000);
}

fn pick<'a>(rng: &mut Rng, items: &[&'a str]) -> &'a str {
    items[rng.usize(..items.len())]
}

fn gap(rng: &mut Rng) -> &'static str {
    pick(rng, &[" ", " ", " ", "\n", "\t", " /* { */ ", " // -> \"\n", "\n# x\n"])
}

fn name(rng: &mut Rng) -> String {
    const NAMES: &[&str] = &[
        "a",
        "b",
        "c",
        "d",
        "A",
        "_1",
        "é",
        "a\u{a0}b",
        "\u{3000}",
        "1",
        "-1",
        "1.0",
        ".5",
        "\"a\"",
        "\"\"",
        "\"a b\"",
        "\"node\"",
        r#""a\b""#,
        r#""a\\b""#,
        r#""a\"b""#,
        r#""a\\""#,
        "\"a\\\nb\"",
        "\"//\"",
        "\"->\"",
        "<b>",
        "<<i>x</i>>",
        r#""a" + <\>"#,
        "ab",
    ];
    match rng.u8(..12) {
        0 => format!("\"a\"{}+{}\"b\"", gap(rng), gap(rng)),
        1..6 => pick(rng, &NAMES[..4]).into(),
        _ => pick(rng, NAMES).into(),
    }
}

fn end(rng: &mut Rng, arrow: &str, depth: usize) -> String {
    if depth < 3 && rng.u8(..3) == 0 {
        let head = pick(
            rng,
            &["", "subgraph", "subgraph s", "subgraph s", "SubGraph \"s\"", "subgraph t"],
        );
        return format!("{head}{}{}", gap(rng), body(rng, arrow, depth + 1));
    }
    let count = if rng.u8(..4) == 0 { 3 } else { 1 };
    (0..count).map(|_| name(rng) + pick(rng, &["", "", "", ":p", " : \"p\" : n"])).join(", ")
}

fn body(rng: &mut Rng, arrow: &str, depth: usize) -> String {
    let mut text = String::from("{");
    for _ in 0..rng.usize(..5) {
        text += &match rng.u8(..10) {
            0 => pick(rng, &["rankdir = LR", "NODE [shape=box]", "edge []", "graph [a=b][c=d;]"])
                .into(),
            _ => {
                let ends = (0..rng.usize(1..4)).map(|_| end(rng, arrow, depth)).collect_vec();
                ends.join(&format!("{}{arrow}{}", gap(rng), gap(rng)))
                    + pick(rng, &["", "", " [label=\"a -> ]\", x=1]"])
            }
        };
        text += pick(rng, &[";", " ", "\n"]);
        text += gap(rng);
    }
    text + "}"
}

/// Needs `gvpr`, from Graphviz. CI installs it, and sets `REMOTENESS_GRAPHVIZ` so that it must be there.
#[test]
fn seeded_files_give_the_graph_that_graphviz_gives() {
    const PRINT: &str = r#"N{print("v|", $.name)} E{print("e|", $.tail.name, "|", $.head.name)} END_G{print("end")}"#;
    let rng = &mut Rng::with_seed(1);
    let kinds = [("digraph", "->"), ("graph G", "--")];
    let files = (0..1500).map(|round| {
        let (head, arrow) = kinds[usize::from(round % 5 == 0)];
        format!("{head} {}\n", body(rng, arrow, 0))
    });
    let files = files.collect_vec();
    let mut input = tempfile::NamedTempFile::new().unwrap();
    input.write_all(files.concat().as_bytes()).unwrap();
    let Ok(output) =
        Command::new("gvpr").arg(PRINT).arg(input.path()).stdin(Stdio::null()).output()
    else {
        assert!(std::env::var_os("REMOTENESS_GRAPHVIZ").is_none(), "gvpr is not installed");
        return eprintln!("skipped: gvpr is not installed");
    };
    let theirs = String::from_utf8(output.stdout).unwrap();
    let theirs = theirs.split_terminator("end\n").collect_vec();
    assert_eq!(theirs.len(), files.len(), "{}", String::from_utf8_lossy(&output.stderr));

    let reader = Reader::new().with_direction(Direction::Forward);
    for (text, theirs) in files.iter().zip(theirs) {
        let (graph, _) =
            read(&reader, text.as_bytes()).unwrap_or_else(|error| panic!("{text}: {error}"));
        let lines = graph.vertices().flat_map(|(name, to)| {
            to.map(move |to| format!("e|{name}|{to}")).chain([format!("v|{name}")])
        });
        assert_eq!(lines.sorted().collect_vec(), theirs.lines().sorted().collect_vec(), "{text}");
    }
}
