//! Graphs as people have them, and their labels.

use std::collections::BTreeMap;

use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;
use remoteness::graph::{Comments, Direction, FirstLine, Format, Graph, NameRule, Reader, Syntax};
use remoteness::{Budget, Function, Outcome, Query};
use serde_json::{Value, json};

use crate::graphs::{graph_of, labels, random_moves};
use crate::input::{config, damaged, saved};
use crate::oracle::{CONVENTIONS, small};
use crate::questions::{everything, outcome_of, truths};

pub(crate) fn read(reader: &Reader, bytes: &[u8]) -> Result<(Graph, String), String> {
    let (graph, notes) =
        reader.read(bytes, &Budget::default()).map_err(|error| error.to_string())?;
    Ok((graph, notes.iter().map(|note| format!("{}: {note}", note.line())).join("\n")))
}

/// As in "a:b b:".
pub(crate) fn summary(graph: &Graph) -> String {
    graph.vertices().map(|(name, mut to)| format!("{name}:{}", to.join(","))).sorted().join(" ")
}

fn written(graph: &Graph, query: &Query, format: Format) -> String {
    let (mut text, budget) = (Vec::new(), &Budget::default());
    graph.label(query, budget).unwrap().write(format, &mut text, budget).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn every_format_gives_the_same_graph() {
    for (text, note) in [
        ("a b\nb c\nc a\nc d\n", ""),
        ("# moves\n\n a\tb \nb  c # last but two\nc a\n\"c\" d\nd", ""),
        ("a -> b\nb -> c\nc->a\nc -> d", ""),
        ("a b {}\nb c {'weight': 1, 'x': 2}\nc a {}\nc d {}", ""),
        ("a b 1\nb c 2.5\nc a 1\nc d 1", "1: the third column"),
        ("a: b\nb: c\nc: a, d\nd:", ""),
        ("a,b\nb, c\nc,\"a\"\nc,d,\n,\n", ""),
        (
            "My game;\nFrom;To\na;b\nb;c\nc;a\nc;d",
            "1: skipped the title \"My game;\"\n2: skipped the header",
        ),
        ("sep=,\nid,target,source\n1,b,a\n2,c,b\n3,a,c\n4,d,c", "2: skipped the header"),
        ("digraph { a -> b -> c; c -> a; c -> d [label=\"last\"]; }", ""),
        (
            "/* x */ strict DiGraph \"G\" {\n rankdir=LR node [shape=box, label=<<b>x</b>>]\n \"a\":n -> b // y\n subgraph s { b -> c }\n c -> {a; d}\n}",
            "",
        ),
        ("digraph {\n{a} -> b; b -> \"\" + \"c\"\nc -> a, d\n}", ""),
        (r#"{"a":["b"],"b":["c"],"c":["a","d"]}"#, ""),
        (r#"{"a":{"b":{}},"b":{"c":{}},"c":{"a":{},"d":{}},"d":{}}"#, ""),
        ("```json\n// saved\n{\"a\":[\"b\"],\"b\":[\"c\"],\"c\":[\"a\",\"d\"]}\n```\n", ""),
        (r#"[["a","b"],["b","c"],["c","a"],["c","d"]]"#, ""),
        (r#"{"game":"graph","moves":{"a":["b"],"b":["c"],"c":["a","d"],"d":[]},"at":"a"}"#, ""),
        (r#"{"moves":{"a":["b"],"b":["c"],"c":["a","d"]},"game":"graph"}"#, ""),
        (
            r#"{"directed":true,"graph":{},"nodes":[{"id":"d"},{"id":"a"}],"links":[{"source":"a","target":"b"},
            {"source":"b","target":"c","weight":0.5},{"source":"c","target":"a"},{"target":"d","source":"c"}]}"#,
            "",
        ),
    ] {
        for bytes in saved(text).into_iter().chain([text.replace("links", "edges").into()]) {
            let (graph, notes) =
                read(&Reader::new(), &bytes).unwrap_or_else(|error| panic!("{text}: {error}"));
            assert_eq!(summary(&graph), "a:b b:c c:a,d d:", "{text}");
            assert!(
                notes.starts_with(note) && notes.is_empty() == note.is_empty(),
                "{text}: {notes}"
            );
        }
    }
    assert_eq!(
        summary(&read(&Reader::new(), b"[[1],[2],[0,3],[]]").unwrap().0),
        "0:1 1:2 2:0,3 3:"
    );
    assert_eq!(summary(&read(&Reader::new(), b"caf\xe9 b").unwrap().0), "b: café:b");
}

#[test]
fn a_doubtful_file_names_the_setting_that_decides() {
    let (first, syntax) = (
        |setting| Reader::new().with_first_line(setting),
        |setting| Reader::new().with_syntax(setting),
    );
    let columns = |source, target| Reader::new().with_columns(source, target);
    let names = |rule| Reader::new().with_names(rule);
    let comments = |way| Reader::new().with_comments(way);
    let direction = |setting| Reader::new().with_direction(setting);
    for (text, option, reader, graph) in [
        ("4 2\n1 2\n2 3", "--first-line counts", first(FirstLine::Counts), "1:2 2:3 3: 4:"),
        ("4 2\n1 2\n2 3", "--first-line edge", first(FirstLine::Edge), "1:2 2:3 3: 4:2"),
        ("1 2 3\n2 3 1", "--input edges", syntax(Syntax::Edges), "1:2 2:3 3:"),
        ("1 2 3\n2 3", "--input adjacency", syntax(Syntax::Adjacency), "1:2,3 2:3 3:"),
        ("[[0,1],[1,2]]", "--input edges", syntax(Syntax::Edges), "0:1 1:2 2:"),
        ("a go b\nb run c", "--columns 1,3", columns("1", "3"), "a:b b:c c:"),
        ("move a b\nmove b c", "--columns 2,3", columns("2", "3"), "a:b b:c c:"),
        ("a -- b\nb -- c", "--columns 1,3", columns("1", "3"), "a:b b:c c:"),
        ("  source target\n0 a b\n1 b c", "--columns 2,3", columns("2", "3"), "a:b b:c c:"),
        ("how,now,then\ngo,a,b\nrun,b,c", "--columns", columns("Now", "3"), "a:b b:c c:"),
        ("from,to\n2,1.0\n1,0.0\n0,", "--names merge", names(NameRule::Merge), "0: 1:0 2:1"),
        (
            "1e+05 0.50\n100000 +.5\n-0 00",
            "--names merge",
            names(NameRule::Merge),
            "0.5: 0:0 100000:0.5,0.5",
        ),
        (r#"{"2":[1.0],"1":[0]}"#, "--names merge", names(NameRule::Merge), "0: 1:0 2:1"),
        ("01, 1\n1, 2", "--names exact", names(NameRule::Exact), "01:1 1:2 2:"),
        ("from,to\na,\"bb \"\nbb,c", "--names merge", names(NameRule::Merge), "a:bb bb:c c:"),
        (
            "from,to\n  O, O \n O ,O  ",
            "--names exact",
            names(NameRule::Exact),
            "  O: O   O :O   O  :",
        ),
        ("from,to\n2,\"1, 0\"\n1,0", "--names split", names(NameRule::Split), "0: 1:0 2:1,0"),
        (
            "from,to\na,\"['b', 'c']\"\nb,['c']\nc,[]",
            "--names split",
            names(NameRule::Split),
            "a:b,c b:c c:",
        ),
        ("a\tb c\nb\tc", "--names split", names(NameRule::Split), "a:b,c b:c c:"),
        ("a\tb c\nb\tc", "--names exact", names(NameRule::Exact), "a:b c b c: b:c c:"),
        ("#a,b\nb,c", "--comments skip", comments(Comments::Skip), "b:c c:"),
        ("#a,b\nb,c", "--comments read", comments(Comments::Read), "#a:b b:c c:"),
        ("##. .#.\n.#. ...", "--comments read", comments(Comments::Read), "##.:.#. .#.:... ...:"),
        (
            "### .##\n.## #..\n#.. ...",
            "--comments read",
            comments(Comments::Read),
            "###:.## #..:... .##:#.. ...:",
        ),
        ("source,target\nsource,a", "--first-line header", first(FirstLine::Header), "a: source:a"),
        ("from to\nto a", "--first-line edge", first(FirstLine::Edge), "a: from:to to:a"),
        ("start a b\na b\nb", "--input adjacency", syntax(Syntax::Adjacency), "a:b b: start:a,b"),
        (
            "Take 1 stone\n2 1\n1 0\n3 2",
            "--first-line header",
            first(FirstLine::Header),
            "0: 1:0 2:1 3:2",
        ),
        ("3 2 9\n1 2\n2 3", "--first-line counts", first(FirstLine::Counts), "1:2 2:3 3:"),
        (
            "\"\",\"V1\",\"V2\"\n\"1\",0,1\n\"2\",0,0",
            "--input matrix",
            syntax(Syntax::Matrix),
            "1:2 2:",
        ),
        ("graph { a -- b }", "--direction both", direction(Direction::Both), "a:b b:a"),
        ("p edge 2 1\ne 1 2", "--direction forward", direction(Direction::Forward), "1:2 2:"),
        (
            r#"{"directed":false,"nodes":[],"edges":[{"source":1,"target":[0, 1]}]}"#,
            "undirected",
            direction(Direction::Forward),
            "1:[0,1] [0,1]:",
        ),
    ] {
        let error = read(&Reader::new(), text.as_bytes()).unwrap_err();
        assert!(error.contains(option), "{text}: {error}");
        assert_eq!(summary(&read(&reader, text.as_bytes()).unwrap().0), graph);
    }
}

#[test]
fn the_format_is_that_of_the_option_or_else_of_the_extension() {
    let found = |reader: Reader, name, text: &str| {
        read(&reader.with_file_name(name), text.as_bytes()).map(|(graph, _)| summary(&graph))
    };
    for (name, text) in [
        ("g.SIF", "a\tgo\tb\tc\nb\trun\tc\nc"),
        ("g.sif", "a pp b c\nb pp c"),
        ("g.adjlist", "a b c\nb c"),
        ("g.txt", "digraph { a -> {b c} b -> c }"),
    ] {
        assert_eq!(found(Reader::new(), name, text).unwrap(), "a:b,c b:c c:", "{text}");
    }
    assert!(found(Reader::new(), "g.dot", "a b").unwrap_err().contains("--input edges"));
    assert_eq!(found(Reader::new().with_syntax(Syntax::Edges), "g.dot", "a b").unwrap(), "a:b b:");
    for ([source, target], text) in [
        (["1", "3"], "a b"),
        (["1", "1"], "a b"),
        (["0", "1"], "a b"),
        (["x", "y"], "a b"),
        (["1", "2"], "[[0,1]]"),
    ] {
        assert!(
            found(Reader::new().with_columns(source, target), "g", text)
                .unwrap_err()
                .contains("columns")
        );
    }
}

#[test]
fn rows_of_names_say_how_they_were_read() {
    for (text, said) in [
        ("a b\nb c", "1: read as an edge list: 3 vertices, 2 moves, 1 end"),
        (
            "# mine\nto,from\nb,a\nc,a",
            "1: read as moves from column 2 to column 1: 3 vertices, 2 moves, 2 ends; skipped the header \"to,from\"; skipped 1 comment in all",
        ),
        ("a: a", "1: read as vertices with their options: 1 vertex, 1 move, 0 ends"),
        (",a,b\na,0,1\nb,0,0", "1: read as an adjacency matrix: 2 vertices, 1 move, 1 end"),
        ("digraph { a -> b }", ""),
    ] {
        assert_eq!(read(&Reader::new().with_summary(), text.as_bytes()).unwrap().1, said);
    }
}

#[test]
fn bad_files_and_those_past_a_limit_are_refused() {
    let wide = (0..20_000).join(" ");
    for (text, message) in [
        ("a,b\nb,c\n,c".into(), "line 3: a vertex's name is missing"),
        ("a,b\nb,c\nc d\nd,e".into(), "line 3: \"c d\" does not have the separator"),
        ("4 3 1\n1 2\n2 3\n3 4\n1 4".into(), "as counts they do not fit the rest"),
        ("a b\nb \"c".into(), "line 2: a quote is not closed"),
        ("digraph {\na -> b\nb -> ;\n}".into(), "line 3: this is not a statement"),
        ("digraph {\na -> b\n".into(), "line 1: a { is not closed"),
        ("digraph { a -- b }".into(), "a digraph has"),
        ("digraph { a-b }".into(), "needs quotes"),
        (r#"{"a":[],"a":["b"]}"#.into(), "listed twice"),
        (r#"{"game":"euclid","piles":[1,2]}"#.into(), "not a graph"),
        (format!("digraph {}", "{".repeat(100_000)), "which is the limit"),
        (format!("digraph {{ {{{wide}}} -> {{{wide}}} }}"), "which is the limit"),
        (format!("digraph {{ {} }}", (0..150_000).join("->")), "which is the limit"),
    ] {
        let error = read(&Reader::new(), String::as_bytes(&text)).unwrap_err();
        assert!(error.contains(message), "{text:.40}: {error}");
    }
    let nested = format!("digraph {}a{}", "{ x -> ".repeat(90), "}".repeat(90));
    assert!(read(&Reader::new(), nested.as_bytes()).is_ok());
    assert!(
        Reader::new()
            .read(
                wide.replace(' ', " x\n").as_bytes(),
                &Budget::default().with_memory_limit(1 << 20)
            )
            .is_err()
    );
}

#[test]
fn reduce_reads_them_too_and_warns_of_a_cut_graph() {
    let reduce = |text: &str| Reader::new().reduce(text.as_bytes(), 1, &Budget::default()).unwrap();
    for text in [
        "c a path\np td 3 2\n1 2\n2 3\n",
        "p clq 3 2\ne 1 2\ne 2 3",
        "2 1\n3 2\n",
        "a,b\nb,c",
        "graph { a -- b -- c }",
    ] {
        let (reduction, notes) = reduce(text);
        assert_eq!(
            (small(reduction.position().piles()), notes),
            (vec![1, 3, 2, 1, 2], vec![]),
            "{text}"
        );
    }
    assert!(reduce("p edge 4 4\ne 1 2\ne 2 3\n").1[0].to_string().contains("cut short"));
}

#[test]
fn labels_match_the_definition() {
    let (rng, budget) = (&mut Rng::with_seed(1), &Budget::default());
    for (round, convention) in (0..400).cartesian_product(CONVENTIONS) {
        let moves = random_moves(rng, 1 + round % 14);
        let (graph, labels, truths) =
            (graph_of(&moves), labels(&moves, convention), truths(&moves));
        let labelling = graph.label(&everything().with_convention(convention), budget).unwrap();
        for (vertex, label) in labelling.vertices().enumerate() {
            let number = |name: &str| name.parse::<usize>().unwrap();
            assert_eq!(
                (label.outcome(), label.remoteness()),
                (outcome_of(labels[vertex], convention), labels[vertex].map(Into::into))
            );
            let best = moves[vertex]
                .iter()
                .find(|&&to| labels[to] == labels[vertex].map(|length| length - 1));
            assert_eq!(label.best_move().map(number), best.copied());
            let wins = moves[vertex]
                .iter()
                .filter(|&&to| outcome_of(labels[to], convention) == Outcome::P);
            assert!(label.winning_moves().map(number).eq(wins.copied().unique()));
            for function in
                [Function::Grundy, Function::Height, Function::Suspense, Function::Foreclosed]
            {
                assert_eq!(
                    label.value(function),
                    Some(truths[vertex].map_or(remoteness::Value::Absent, |truth| {
                        truth.value(function, convention)
                    }))
                );
            }
        }
    }
}

#[test]
fn a_name_stays_text_in_every_format() {
    let names = ["=1+1", "a\"b\\", "\u{1b}[2J\u{9b}", "node", "x, y", ""];
    let graph =
        Graph::new(names.iter().enumerate().map(|(index, name)| (name, &names[index + 1..])))
            .unwrap();
    let texts = [Format::Text, Format::Json, Format::Csv, Format::Dot]
        .map(|format| written(&graph, &everything(), format));
    assert!(
        texts
            .iter()
            .all(|text| !text
                .contains(|character: char| character.is_control() && character != '\n'))
    );
    let lines =
        texts[1].lines().map(|line| serde_json::from_str::<Value>(line).unwrap()).collect_vec();
    assert!(lines.iter().map(|line| &line["vertex"]).eq(&names.map(|name| json!(name))));
    assert_eq!(texts[2].lines().nth(1), Some("'=1+1,N,1,,5,5,1,,\"\"\"\"\"\""));
}

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn any_graph_survives_each_format(moves in prop::collection::vec(("[a-c ,;\"é#\\\\]{0,2}x", "[a-c ,;\"é#\\\\]{0,2}x"), 1..9)) {
        let mut lists: BTreeMap<&str, Vec<&str>> = moves.iter().map(|(_, to)| (&**to, Vec::new())).collect();
        moves.iter().for_each(|(from, to)| lists.entry(from).or_default().push(to));
        let graph = Graph::new(&lists).unwrap();
        let cell = |name: &str| format!("\"{}\"", name.replace('"', "\"\""));
        let rows = |separator| moves.iter().map(|(from, to)| format!("{}{separator}{}", cell(from), cell(to))).join("\n");
        for text in [rows(" "), rows(","), rows("\t"), rows(";"), json!(lists).to_string(), written(&graph, &Query::new(), Format::Dot)] {
            prop_assert_eq!(read(&Reader::new().with_names(NameRule::Exact), text.as_bytes()).map(|(found, _)| found), Ok(graph.clone()), "{}", text);
        }
    }

    #[test]
    fn a_damaged_file_is_refused_or_labelled(bytes in prop_oneof![
        damaged("title\nfrom,to\na,b\n\"b\",c\n"),
        damaged("3 2\n1 2 {}\n2: 3\n"),
        damaged("digraph g { a:n -> {b \"c\"} [x=<y>]; /* z */ }"),
        damaged(r#"{"nodes":[{"id":1}],"links":[{"source":1,"target":[2]}]}"#),
        damaged("[[1],[2],[0,3],[]]"),
    ]) {
        if let Ok((graph, _)) = read(&Reader::new(), &bytes) {
            prop_assert_eq!(written(&graph, &Query::new(), Format::Json).lines().count(), graph.vertices().count());
        }
    }
}
