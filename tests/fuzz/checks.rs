//! What must hold of each parser on any bytes. The fuzzer looks for bytes on which it does not, and
//! the suites run the same checks on the files in `seeds`.

use std::io::Read;

use remoteness::graph::{Direction, FirstLine, Format, Graph, Reader, Syntax};
use remoteness::input::{Records, Rows, parse_piles, parse_ranges};
use remoteness::methods::Meter;
use remoteness::rule::{Condition, Rule};
use remoteness::table::Region;
use remoteness::{Budget, Method, Position, Query, Rules, Solve};

/// Hands on a few bytes at a time, as a slow pipe does.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let most = buffer.len().min(5);
        self.0.read(&mut buffer[..most])
    }
}

/// Whether the text may spell a number with millions of digits. That is allowed, but slow.
fn may_be_huge(bytes: &[u8]) -> bool {
    let text =
        String::from_utf8_lossy(bytes).replace(['\0', '_'], "").replace("**", "^").to_lowercase();
    let is_long = |exponent: &str| {
        let mut signs =
            exponent.trim_start_matches(|sign: char| sign == '+' || sign.is_whitespace()).chars();
        signs.clone().next() == Some('(')
            || (0..3).all(|_| {
                signs.next().is_some_and(|sign| sign.is_ascii_hexdigit() || ".xo".contains(sign))
            })
    };
    text.matches('^').count() > 1
        || text
            .split(['^', 'e'])
            .skip(1)
            .any(|exponent| is_long(exponent) && !exponent.starts_with(char::is_alphabetic))
}

/// Piles that are read give the same piles when they are written plainly.
pub fn numbers(bytes: &[u8]) {
    let Some(text) = str::from_utf8(bytes).ok().filter(|_| !may_be_huge(bytes)) else { return };
    if let Ok(piles) = parse_piles(text) {
        let plain = Vec::from_iter(piles.iter().map(ToString::to_string)).join(" ");
        assert_eq!(parse_piles(&plain), Ok(piles));
    }
    assert!(
        parse_ranges(text).unwrap_or_default().iter().all(|range| range.start() <= range.end())
    );
}

/// The rows do not depend on how the file arrives.
pub fn rows(bytes: &[u8]) {
    let Some((choice, bytes)) = bytes.split_first().filter(|_| !may_be_huge(bytes)) else { return };
    let columns: &[&str] = [&[][..], &["2"], &["a", "b"]][usize::from(choice % 3)];
    let all = |reader: &mut dyn Read| {
        let rows = Rows::new(reader).with_columns(columns.iter().copied());
        Vec::from_iter(rows.map(|row| row.ok().map(|row| (row.line(), row.piles()))))
    };
    assert_eq!(all(&mut &*bytes), all(&mut Trickle(bytes)));
}

/// The positions do not depend on how the file arrives, and each survives being written.
pub fn records(bytes: &[u8]) {
    if may_be_huge(bytes) {
        return;
    }
    let all = |reader: &mut dyn Read| {
        Vec::from_iter(Records::new(reader).flatten().flat_map(|record| record.position()))
    };
    let positions = all(&mut &*bytes);
    assert_eq!(positions, all(&mut Trickle(bytes)));
    for position in positions {
        let json = serde_json::to_string(&position).expect("a position can be written");
        assert_eq!(json.parse::<Position>(), Ok(position));
    }
}

/// A rule that is read is read again from its plain text. Whatever a sweep says of it, the definition says too.
pub fn rules(bytes: &[u8]) {
    str::from_utf8(bytes).into_iter().for_each(condition);
    let Ok(Ok(rule)) = str::from_utf8(bytes).map(Rule::new) else { return };
    assert_eq!(Rule::new(rule.text()).as_ref(), Ok(&rule));
    let piles = [9, 5, 2].into_iter().chain(std::iter::repeat(0)).take(rule.piles().len());
    let position = Rules::Rule(rule).position(piles).expect("each pile has a value");
    let budget = &Budget::default().with_step_limit(4000).with_memory_limit(1 << 20);
    let [fast, defined] = [Method::Auto, Method::Definition].map(|method| {
        let answer = Query::new().with_method(method).with_grundy().answer(&position, budget);
        answer.stop().is_none().then(|| {
            (
                answer.solution().remoteness().clone(),
                answer.grundy().map(|grundy| grundy.ok().cloned()),
            )
        })
    });
    assert!(
        fast.is_none() || defined.is_none() || fast == defined,
        "{position:#}: {fast:?} against {defined:?}"
    );
}

/// If a text is a condition, a list of many positions agrees with the exact evaluation at each.
fn condition(text: &str) {
    let region = Region::new(Rules::Moore(1), [0..=4, 0..=6]).expect("NIM allows any piles");
    let (Ok(mut list), Ok(condition)) = (region.list(text), Condition::new(text, 2, &[])) else {
        return;
    };
    let budget = &Budget::default().with_step_limit(4000).with_memory_limit(1 << 20);
    let Ok(listed) = list.iter(budget).collect::<Result<Vec<_>, _>>() else { return };
    for piles in (0..=4u8).flat_map(|x| (0..=6u8).map(move |y| vec![x.into(), y.into()])) {
        let position = Rules::Moore(1).position(&piles).expect("NIM allows any piles");
        let value = |function| position.value(function, Default::default(), budget);
        match condition.holds(&piles, value, &mut Meter::new(budget)) {
            Ok(truth) => assert_eq!(truth, listed.contains(&piles), "{text} at {piles:?}"),
            Err(stop) => assert!(stop.is_refusal(), "{text} at {piles:?}: {stop}"),
        }
    }
}

/// Reads a graph. If there is one, it survives being written as DOT.
fn graph(reader: Reader, bytes: &[u8]) -> Option<Graph> {
    let budget = &Budget::default().with_memory_limit(4 << 20);
    let (graph, _) = reader.with_direction(Direction::Forward).read(bytes, budget).ok()?;
    let (mut dot, unlimited) = (Vec::new(), &Budget::unlimited());
    let labelling = graph.label(&Query::new(), unlimited).expect("there is no limit");
    labelling.write(Format::Dot, &mut dot, unlimited).expect("a vector takes any bytes");
    let (again, _) = Reader::new().read(&dot[..], unlimited).expect("our own DOT is read");
    let has_controls = graph.vertices().any(|(name, _)| name.contains(char::is_control));
    assert!(has_controls || again == graph, "{graph:?} became {again:?}");
    Some(graph)
}

/// A graph in DOT.
pub fn dot(bytes: &[u8]) {
    graph(Reader::new().with_syntax(Syntax::Dot), bytes);
}

/// A graph in GML.
pub fn gml(bytes: &[u8]) {
    graph(Reader::new().with_syntax(Syntax::Gml), bytes);
}

/// The choice of format and every reader behind it. Windows's line endings change no graph.
pub fn formats(bytes: &[u8]) {
    let Some((choice, bytes)) = bytes.split_first() else { return };
    let reader = match choice % 16 {
        1 => Reader::new().with_syntax(Syntax::Edges),
        2 => Reader::new().with_syntax(Syntax::Adjacency),
        3 => Reader::new().with_syntax(Syntax::Matrix),
        4 => Reader::new().with_first_line(FirstLine::Counts),
        5 => Reader::new().with_first_line(FirstLine::Header),
        _ => Reader::new(),
    };
    let found = graph(reader.clone(), bytes);
    if let Some(text) = str::from_utf8(bytes).ok().filter(|text| !text.contains(['\r', '\0'])) {
        assert_eq!(found, graph(reader, text.replace('\n', "\r\n").as_bytes()));
    }
}
