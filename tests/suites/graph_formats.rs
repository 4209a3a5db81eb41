//! Graphs as networkx, igraph and Gephi save them, and notations that must not be misread.

use remoteness::graph::{Direction, Reader, Syntax};

use crate::graph_files::{read, summary};
use crate::input::saved;

const PATH: &str = "a:b b:c c:";

/// Checks that a file gives a graph, however it is saved.
fn assert_reads(text: &str, graph: &str) {
    for bytes in saved(text) {
        let (found, _) =
            read(&Reader::new(), &bytes).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(summary(&found), graph, "{text}");
    }
}

fn assert_refused(text: &str, cause: &str) {
    match read(&Reader::new(), text.as_bytes()) {
        Ok((graph, _)) => panic!("{text:.200} was read as {}", summary(&graph)),
        Err(error) => assert!(error.contains(cause), "{text:.200}: {error}"),
    }
}

fn graphml(inside: &str) -> String {
    format!(
        "<?xml version='1.0'?>\n<graphml>\n<graph edgedefault='directed'>\n{inside}</graph></graphml>"
    )
}

#[test]
fn graphml_and_gexf_are_read() {
    let edges = "<edge source='a' target='b'><data key='w'>NaN</data></edge>\n<edge target='&#99;' source='b'/>";
    assert_reads(&graphml(edges), PATH);
    assert_reads(&graphml("<node id='a&amp;b'><data><y:node id='x'/></data></node>"), "a&b:");
    assert_reads(
        "<graphml><key id='v_name' for='node' attr.name='name'/><graph edgedefault='directed'>
         <node id='n0'><data key='v_name'>a&lt;1</data></node>
         <node id='n1'><data key='v_name'><![CDATA[b]]></data></node>
         <edge source='n0' target='n1'/></graph></graphml>",
        "a<1:b b:",
    );
    assert_reads(
        &format!("<gexf><graph defaultedgetype='directed'><edges>{edges}</edges></graph></gexf>"),
        PATH,
    );

    let undirected = graphml(edges).replace("'directed", "'undirected");
    assert_refused(&undirected, "--direction both");
    let both = Reader::new().with_direction(Direction::Both);
    assert_eq!(summary(&read(&both, undirected.as_bytes()).unwrap().0), "a:b b:c,a c:b");
    for (text, cause) in [
        (graphml("<edge source='a'/>"), "line 4: an edge needs"),
        (
            graphml(&format!("{edges}<edge source='a' target='c' directed='false'/>")),
            "both directed and",
        ),
        (graphml("<hyperedge/>"), "hyperedge"),
        (graphml("</graph><graph>"), "a second graph"),
        (graphml("<node id='&x;'/>"), "entity"),
        (graphml(edges).replace("</graph></graphml>", ""), "cut short"),
        (graphml(&"<data>".repeat(100_000)), "which is the limit"),
        ("<!DOCTYPE graphml [<!ENTITY a 'b'>]><graphml/>".into(), "entities"),
        ("<?xml version='1.0'?><svg/>".into(), "neither GraphML nor GEXF"),
    ] {
        assert_refused(&text, cause);
    }
}

#[test]
fn xml_is_read_as_xml() {
    let edge = "<edge source='a' target='b'/>";
    assert_reads(
        &graphml(&format!("{edge}<z:edge xmlns:z='urn:z' source='b' target='a'/>")),
        "a:b b:",
    );
    assert_reads(&graphml(&format!("{edge}<edge xmlns='urn:z' source='b' target='a'/>")), "a:b b:");
    assert_reads(&graphml("<edge source='a' target='b' type='move'/>"), "a:b b:");
    assert_reads(
        "<g:graphml xmlns:g='urn:g'><g:graph edgedefault='directed'><g:edge source='a' target='b'/></g:graph></g:graphml>",
        "a:b b:",
    );
    assert_reads(
        &format!(
            "<gexf><graph defaultedgetype='directed'><edges>{edge}<edge source='b' target='c' type='mutual'/></edges></graph></gexf>"
        ),
        "a:b b:c c:b",
    );
    let cyrillic = b"<?xml version='1.0' encoding='windows-1251'?><graphml><graph><node id='\xe4\xe0'/></graph></graphml>";
    assert_eq!(summary(&read(&Reader::new(), cyrillic).unwrap().0), "да:");
    let notes = |inside: &str| read(&Reader::new(), graphml(inside).as_bytes()).unwrap().1;
    assert!(
        notes(&format!("<node id='a'/>\n{edge}")).starts_with("5: warning: an edge names \"b\"")
    );
    assert_eq!(notes(&format!("{edge}<node id='a'/><node id='b'/>")), "");
}

#[test]
fn entities_of_gml_and_descriptors_of_dimacs_are_read() {
    assert_reads(
        "graph [ node [ id 1 label \"R&D &eacute;&#233;&amp;lt;&yuml;&Agrave;&x;\" ] ]",
        "R&D éé&lt;ÿÀ&x;:",
    );
    assert_reads("p sp 2 1\nd 2 L2\nv 1 0 0\nx SEED 3\na 1 2 7", "1:2 2:");
}

#[test]
fn dot_that_begins_with_attributes_is_not_gml() {
    assert_reads("digraph {\n graph [label=\"Take one\"]\n a->b\n b->c\n}", PATH);
    assert_reads("digraph {\n\tgraph [bb=\"0,0,54,180\"];\n\ta -> b -> c;\n}", PATH);
}

#[test]
fn a_vertex_is_found_by_the_label_that_its_author_sees() {
    let labels = [("0", "start"), ("1", "0"), ("2", "end"), ("3", "end")];
    let nodes = |node: fn(&str, &str) -> String| {
        String::from_iter(labels.map(|(id, label)| node(id, label)))
    };
    for text in [
        format!(
            "<gexf><graph><nodes>{}</nodes></graph></gexf>",
            nodes(|id, label| format!("<node id='{id}' label='{label}'/>"))
        ),
        graphml(&nodes(|id, label| {
            format!(
                "<node id='{id}'><data key='d'><y:ShapeNode><y:NodeLabel>{label}<y:Model/>\n</y:NodeLabel></y:ShapeNode></data></node>"
            )
        })),
        graphml(&nodes(|id, label| format!("<node id='{id}'><data key='d'>{label}</data></node>")))
            .replace("<graphml>", "<graphml><key id='d' for='node' attr.name='label'/>"),
        format!("digraph {{ {} }}", nodes(|id, label| format!("{id} [name={label}] "))),
        format!(
            "digraph {{ 2 -> 3 [label=start] {} }}",
            nodes(|id, label| format!("{id} [label=\"{label}\"] "))
        ),
    ] {
        let (graph, _) = read(&Reader::new(), text.as_bytes()).unwrap();
        let called = |word| graph.vertex_called(word).map_err(|error| error.to_string());
        assert_eq!(
            ["start", "1", "id:0", "id:3"].map(called),
            ["0", "1", "0", "3"].map(Ok),
            "{text}"
        );
        assert!(called("0").unwrap_err().contains(r#"write "id:0" or "id:1""#), "{text}");
        assert!(called("end").is_err() && called("other").is_err(), "{text}");
    }
}

#[test]
fn an_arrow_against_its_edge_gets_a_warning() {
    let yed = |head| {
        graphml(&format!(
            "<edge source='a' target='b'><data><y:Line><y:Arrows source='{head}'/></y:Line></data></edge>"
        ))
    };
    for (text, is_reversed) in [
        (yed("standard"), true),
        (yed("none"), false),
        ("digraph { a -> b [dir=back] }".into(), true),
        ("digraph { edge [dir=both] a -> b }".into(), true),
        ("digraph { a -> b [dir=forward] }".into(), false),
    ] {
        let (graph, notes) = read(&Reader::new(), text.as_bytes()).unwrap();
        assert_eq!(
            (&*summary(&graph), notes.contains("against its edge")),
            ("a:b b:", is_reversed),
            "{text}"
        );
    }
}

#[test]
fn gml_is_read() {
    let gml = |key: &str| {
        let node = |id, name| {
            format!("node\n[ id {id} {key} \"{name}\" graphics [ x -INF label \"z\" ] ]\n")
        };
        let nodes = [node(0, "a"), node(1, "&#98;"), node(2, "c")].concat();
        format!(
            "Creator \"x [\"\n# y\ngraph\n[\nedge [ source 0 target 1 w NAN ]\n{nodes}edge [ source 01 target 2 ] directed 1 ]"
        )
    };
    assert_reads(&gml("label"), PATH);
    assert_reads(&gml("name"), PATH);
    assert_reads(&gml("colour"), "0:1 1:2 2:");
    assert_reads(&gml("label").replace("\"c\"", "\"a\""), "0:1 1:2 2:");
    for (text, cause) in [
        (gml("label").replace("directed 1", ""), "--direction"),
        (gml("label").replace("target 2", "target 3"), "line 12: an edge names the id \"3\""),
        (gml("label").replace("id 2", "id 1"), "two nodes"),
        (gml("label").replace("1 ]", "1"), "cut short"),
        (format!("graph [ {}", "x [ ".repeat(100_000)), "which is the limit"),
    ] {
        assert_refused(&text, cause);
    }
}

#[test]
fn what_networkx_and_spreadsheets_save_is_read() {
    for text in [
        "a -> b;\nb -> c;\n",
        "a->b->c\n",
        "graph TD\n  a --> b\n  b --> c",
        "from to\na --> b # first\nb → c",
        "a,b,{'weight': 1, 'x': \"y\"}\nb,c,{}\n",
        "a b {'weight': nan}\nb c {'weight': inf}\n",
        "a b NaN\nb c -Infinity\n",
        "source,target,note\na,b,won; easy\nb,c,\"two\nlines\"\n",
        "Report, 2024\nSource,Target,Type\na,b,Directed\n# remark\nb,c,Directed\n",
        ",a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0\n",
        "My moves\nfrom/to;c;b;a\na;;2,5;\nb;1e-400;;\nc;;;\n",
        "\"a\" \"b\" \"c\"\n\"a\" 0 1 0\n\"b\" 0 0 1\n\"c\" 0 0 0\n",
        r#"{"directed":true,"nodes":[{"id":"a"},{"id":"b"},{"id":"c"}],"adjacency":[[{"id":"b","w":NaN}],[{"id":"c"}],[]]}"#,
        r#"{"nodes":[{"id":"a"},{"name":"b"},{"id":"c"}],"links":[{"source":0,"target":1,"w":-Infinity},{"source":1,"target":2}]}"#,
        r#"{"nodes":["a","b","c"],"edges":[["a","b"],["b","c"]]}"#,
        r#"[["a","b",{"weight":1}],["b","c",{}]]"#,
    ] {
        assert_reads(text, PATH);
    }
    for (text, graph) in [
        ("source,target\na,#b\n#b,c\n", "#b:c a:#b c:"),
        ("\",\" \";\"\n", ",:; ;:"),
        ("(2, 1) (1, 1)\n(1, 1) (0, 1)\n(0, 1)\n", "(0, 1): (1, 1):(0, 1) (2, 1):(1, 1)"),
        ("2,1 1,1\n1,1 0\n", "0: 1,1:0 2,1:1,1"),
        ("2,1: 1,1, 0\n1,1: 0\n", "0: 1,1:0 2,1:1,1,0"),
        ("from,to\n\"X  \",\" X \"", " X : X  : X "),
        ("from,to\na  ,  b\nb  ,ccc\nccc,  d", "a:b b:ccc ccc:d d:"),
        (",#.,.#\n#.,0,1\n.#,0,0", "#.:.# .#:"),
        (",from,to\n0,5,6\n1,6,7", "5:6 6:7 7:"),
        ("a: b,c\n", "a:b,c b: c:"),
        ("<b>x</b> y", "<b>x</b>:y y:"),
        ("New York,Los Angeles\nLos Angeles,Rome\n", "Los Angeles:Rome New York:Los Angeles Rome:"),
        ("X.O ..O\n..O ...\n", "...: ..O:... X.O:..O"),
        ("0 1 0 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n", "0:1 1:2 2:3 3:"),
        (r#"{"NaN":["\"Infinity"]}"#, "\"Infinity: NaN:\"Infinity"),
        (r#"{"nodes":[{"id":1},{"id":0}],"links":[{"source":0,"target":1}]}"#, "0:1 1:"),
        (
            "[[[100000000000000000001, 0], [100000000000000000000, 0]]]",
            "[100000000000000000000,0]: [100000000000000000001,0]:[100000000000000000000,0]",
        ),
    ] {
        assert_reads(text, graph);
    }
}

#[test]
fn a_square_that_may_be_a_matrix_names_the_setting() {
    let matrix = Reader::new().with_syntax(Syntax::Matrix);
    for (text, graph) in [
        ("[[0,1,0],[0,0,1],[0,0,0]]", "0:1 1:2 2:"),
        ("[[0,0.5],[0,0]]", "0:1 1:"),
        ("0 1\n0 0", "0:1 1:"),
        ("0.0e+00,1.0e+00,0\n0,0,1\n0,0,0", "0:1 1:2 2:"),
        ("0 7 0\n0 0 3\n0 0 0", "0:1 1:2 2:"),
        ("a,b,c\n0,1,0\n0,0,1\n0,0,0", PATH),
        ("a 0 1 0\nb 0 0 1\nc 0 0 0", PATH),
    ] {
        assert_refused(text, "--input matrix");
        assert_eq!(summary(&read(&matrix, text.as_bytes()).unwrap().0), graph, "{text}");
    }
    for (text, cause) in [
        ("0 1 0\n0 0 1", "square"),
        ("0 1\n0", "line 2: this row has 1"),
        ("0 inf\n0 0", "no entry"),
    ] {
        assert!(read(&matrix, text.as_bytes()).unwrap_err().contains(cause), "{text}");
    }
}

/// Each of these holds the path from a by b to c. None advises an option, since none would help.
#[test]
fn other_notations_are_refused() {
    for (text, cause) in [
        ("move(a,b).\nmove(b,c).", "in no move"),
        ("@startuml\na -> b\nb -> c\n@enduml", "in no move"),
        ("---\na: b\nb: c", "in no move"),
        ("vertex  outcome  remoteness\na  P  2", "output of `label`"),
        ("a[Start] --> b\nb --> c\na --> c", "caption"),
        ("a:\n  - b\nb:\n  - c", "YAML"),
        ("a: [b]\nb: [c]", "YAML"),
        ("a: b\nb: c\nc: null", "no move"),
        ("source: a\ntarget: b\nsource: b\ntarget: c", "YAML"),
        ("- [a, b]\n- [b, c]", "one column has a sign"),
        ("*Vertices 3\n1 a\n2 b\n3 c\n*Arcs\n1 2\n2 3", "Pajek"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n2 3", "Matrix Market"),
        ("{1: [2], 2: [3]}", "bracket"),
        ("{'a': ['b'],\n 'b': ['c']}", "the form"),
        ("| from | to |\n|---|---|\n| a | b |\n| b | c |", "Markdown"),
        ("a 1\nb {}\nb 1\nc {}\nc 0", "multiline"),
        ("1 a\n2 b\n3 c\n#\n1 2\n2 3", "Trivial Graph"),
        ("# a\nb 1.5\n# b\nc 2", "LGL"),
        ("(1, 2)\n(2, 3)", "in no move"),
        ("[(1, 2), (2, 3)]", "in no move"),
        ("a-b\nb-c", "in no move"),
        ("(a b)\n(b c)", "bracket"),
        ("{a -> b, b -> c}", "the form"),
        ("edge(a, b)\nedge(b, c)", "in no move"),
        ("a b;\nb c;", "punctuation"),
        ("╙── a\n    └─╼ b\n        └─╼ c", "one column has a sign"),
        ("a\n* b\nb\n* c", "one column has a sign"),
        ("(2, 1) 1\n(1, 1) {}\n(1, 1) 0", "multiline"),
        (",a,b,c\na,0,,0\nb,0,0,\nc,0,0,0", "both zeros and empty"),
        ("a b.\nb c.", "one column has a sign"),
        ("source=a target=b\nsource=b target=c", "one column has a sign"),
        ("a <- b\nb <- c", "punctuation"),
        ("a -- b\nb -- c", "no vertex"),
        ("a to b\nb to c", "no vertex"),
        ("move a b\nmove b c", "no vertex"),
        ("a = [\"b\"]\nb = [\"c\"]", "no vertex"),
        ("a -> b; b -> c", "the form"),
        ("a -> b\nb c", "line 2"),
        ("a\tb c\nb\tc", "several names"),
        ("a,#b\n#b,c", "may begin a comment"),
        ("a #b\n#b c", "may begin a comment"),
        ("a,b\nb,c\nc,NaN", "no move"),
        ("  source target\n0 a b\n1 b c", "row numbers"),
        ("<edges>\n<edge from=\"a\" to=\"b\"/>\n</edges>", "XML"),
        ("vertex,outcome,remoteness,best_move\na,P,2,b", "output of `label`"),
        (r#"{"source":["a","b"],"target":["b","c"]}"#, "columns of a table"),
        (r#"{"graph":{"a":["b"],"b":["c"]}}"#, "may be a field"),
        (r#"{"a":{"a":0,"b":1},"b":{"c":1}}"#, "a move or none"),
    ] {
        assert_refused(text, cause);
        let error = read(&Reader::new(), text.as_bytes()).unwrap_err();
        assert!(!error.contains("--input") && !error.contains("--first"), "{text}: {error}");
    }
    assert_refused("start left end\nleft end", "--input adjacency");
    assert_refused("Source,Target,Type\na,b,Undirected", "--direction");
    assert_refused("source target\nNew York Rome", "but the header has 2");
    assert_refused("a b 1\n1 c", "is a vertex too");
}

#[test]
fn what_may_be_amiss_gets_a_note() {
    for (text, note) in [
        ("a\nb\n", "1: warning: the file has no move"),
        ("digraph { a; b }", "no move"),
        ("x caf\u{e9}\ncafe\u{301} x", "2: warning: \"café\" is two vertices"),
        ("digraph { 1 -> 2.0; 2 -> 3 }", "\"2\" is two vertices"),
        ("#from,to\nb,c\nc,d", "1: skipped the comment \"#from,to\""),
        ("0,1\na,b\nb,c", "if it is a header"),
        ("source,target\na,b\n# b,c", "3: skipped the comment"),
    ] {
        let (_, notes) = read(&Reader::new(), text.as_bytes()).unwrap();
        assert!(notes.contains(note), "{text}: {notes}");
    }
}
