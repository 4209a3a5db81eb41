//! The notations whose lines all pass for rows of names, and which no general rule gives away. Each is refused by its
//! name, since an edge list made of its keywords would be a wrong answer.

use itertools::Itertools;
use remoteness_position::Error;

use crate::lines::{self, trimmed};
use crate::note::bad_line;

/// How the first line of a notation begins, in lower case.
const SIGNATURES: &[(&str, &str)] = &[
    ("Matrix Market", "%%matrixmarket"),
    ("Pajek's format", "*vertices"),
    ("Pajek's format", "*network"),
    ("GDF", "nodedef>"),
    ("the output of `label`, without the moves", "vertex,outcome,"),
    ("the output of `label`, without the moves", "vertex outcome "),
];

/// The first lines that are looked at.
const SAMPLE: usize = 40;

/// Refuses text in one of those notations.
pub(super) fn refuse(text: &str) -> Result<(), Error> {
    let all = lines::numbered(text)
        .map(|(number, line)| (number, trimmed(line)))
        .filter(|(_, line)| !line.is_empty());
    let sample = all.clone().take(SAMPLE).collect_vec();
    let by_signature = || {
        // A signature may be a comment itself, or follow some.
        let comments = sample.iter().take_while(|(_, line)| lines::is_void(line)).count();
        sample.iter().take(comments + 1).find_map(|&(number, line)| Some((number, signed(line)?)))
    };
    let by_line = || {
        let mut filled = sample.iter().filter(|(_, line)| !lines::is_void(line));
        filled.find_map(|&(number, line)| Some((number, shaped(line)?)))
    };
    let found = by_signature()
        .or_else(by_line)
        .or_else(|| {
            multiline_list(&sample).map(|line| (line, "networkx's multiline adjacency list"))
        })
        .or_else(|| lgl(&sample).map(|line| (line, "LGL")))
        .or_else(|| {
            let line = text.contains('#').then(|| tgf(all)).flatten()?;
            Some((line, "the Trivial Graph Format"))
        });
    let Some((line, name)) = found else { return Ok(()) };
    let remedy = "save the graph as an edge list, CSV, GraphML, GML, DOT or JSON";
    Err(bad_line(line, format!("this looks like {name}, which is not read; {remedy}")))
}

fn signed(line: &str) -> Option<&'static str> {
    let start = line.split_whitespace().take(3).join(" ").to_lowercase();
    SIGNATURES.iter().find(|(_, known)| start.starts_with(known)).map(|(name, _)| *name)
}

/// The notation that any one line gives away.
fn shaped(line: &str) -> Option<&'static str> {
    let is_rule = line.contains('|')
        && line.chars().all(|sign| "|-: ".contains(sign))
        && line.contains("---")
        && line.matches('-').count() > 5;
    let is_tag = line.starts_with('<') && (line.contains("/>") || line.contains("=\""));
    is_rule.then_some("a Markdown table").or(is_tag.then_some("XML other than GraphML and GEXF"))
}

/// A vertex and its number of options, and then each option with a dict on a line of its own.
fn multiline_list(sample: &[(u64, &str)]) -> Option<u64> {
    let rows = sample.iter().filter(|(_, line)| !lines::is_void(line));
    let is_count =
        |line: &str| line.rsplit_once(' ').is_some_and(|(_, count)| count.parse::<u64>().is_ok());
    let is_option = |line: &str| {
        let is_one_name =
            |name: &str| !name.starts_with('{') && !name.replace(", ", ",").contains(' ');
        line.split_once(" {")
            .is_some_and(|(name, dict)| is_one_name(name) && dict.starts_with(['}', '\'']))
    };
    rows.tuple_windows()
        .find(|((_, count), (_, option))| is_count(count) && is_option(option))
        .map(|((line, _), _)| *line)
}

/// `# a` names a vertex, and each line below it has an option, perhaps with a weight.
fn lgl(sample: &[(u64, &str)]) -> Option<u64> {
    let (mut source, mut sources, mut options) = (None, Vec::new(), Vec::new());
    for (_, line) in sample {
        match line.split(' ').take(3).collect_vec()[..] {
            ["#", name] => sources.push(*source.insert(name)),
            [option] if source? != option => options.push(option),
            [option, weight] if source? != option && weight.parse::<f64>().is_ok() => {
                options.push(option)
            }
            _ => return None,
        }
    }
    sources.iter().any(|source| options.contains(source)).then(|| sample[0].0)
}

/// Vertices with captions, a lone `#`, and then edges between those vertices.
fn tgf<'a>(all: impl Iterator<Item = (u64, &'a str)> + Clone) -> Option<u64> {
    let (mark, text) = all.clone().find(|(_, line)| line.starts_with('#'))?;
    let declared =
        all.clone().take_while(|&(number, _)| number < mark && text == "#").map(|(_, line)| line);
    let has_captions = declared.clone().any(|line| line.contains(' '));
    let mut vertices = foldhash::HashSet::default();
    let are_distinct =
        declared.filter_map(|line| line.split(' ').next()).all(|name| vertices.insert(name));
    let mut edges = all.skip_while(|&(number, _)| number <= mark).peekable();
    let is_edge = |(_, line): (u64, &str)| {
        line.split(' ').take(2).filter(|end| vertices.contains(end)).count() == 2
    };
    (has_captions && are_distinct && edges.peek().is_some() && edges.all(is_edge)).then_some(mark)
}
