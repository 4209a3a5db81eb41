//! Graphs as networkx, igraph and Gephi save them, and notations that must not be misread.

use remoteness::graph::{Direction, Reader};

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
