//! Input as people type and save it.

use std::io::Read;

use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use remoteness::input::{Records, parse_number, parse_piles, parse_ranges, read_dimacs};
use remoteness::table::Table;
use remoteness::{BigUint, Budget, Position, Query, Solve};

use crate::compounds::any_position;
use crate::oracle::{big, small};

#[test]
fn numbers_are_exact() {
    let ten = |power: u32| big(10).pow(power);
    for (text, number) in [
        ("1_000_000", ten(6)),
        (" 007 ", big(7)),
        ("+5", big(5)),
        ("0xFF", big(255)),
        ("0xe+1", big(15)),
        ("0b101", big(5)),
        ("0o17", big(15)),
        ("1e30", ten(30)),
        ("1E+30", ten(30)),
        ("2.5e3", big(2500)),
        ("3.0", big(3)),
        ("1.5e+3", big(1500)),
        ("1.0e+06", ten(6)),
        ("100e-2", big(1)),
        ("10^100+7", ten(100) + 7u8),
        ("2**64 - 1", u64::MAX.into()),
        ("2^3^2", big(512)),
        ("3 * (1+2)^2 - 30 + 4", big(1)),
        ("1^10^100", big(1)),
        ("0*5", big(0)),
    ] {
        assert_eq!(parse_number(text), Ok(number), "{text}");
    }
}

#[test]
fn piles_and_ranges_are_read_as_typed() {
    for text in [
        "3 5 700",
        "3,5,700",
        "(3, 5, 700)",
        " [3 , 5 ,700,] ",
        "3,\t5,\n700",
        "(1+2) 2^2 + 1 (7)*1e2",
        "{3 5\u{a0}700}",
    ] {
        assert_eq!(parse_piles(text).map(|piles| small(&piles)), Ok(vec![3, 5, 700]), "{text}");
    }
    let ranges = parse_ranges("0-500 7 2^3..2^4-1 (9-1)-9 1 - 2 1..=2").unwrap();
    assert_eq!(
        ranges,
        [(0, 500), (7, 7), (8, 15), (8, 9), (1, 2), (1, 2)].map(|(low, high)| big(low)..=big(high))
    );
}

#[test]
fn what_is_ambiguous_or_wrong_is_refused() {
    let deep = "(".repeat(100_000) + "1" + &")".repeat(100_000);
    for (text, message) in [
        ("3 1,000 5", "the comma in 1,000 is ambiguous"),
        ("1,500 2,500", "the comma in 1,500 is ambiguous"),
        ("1,000", "ambiguous"),
        ("(1,200, 3)", "ambiguous"),
        ("1.000 2", "1.000 is ambiguous"),
        ("3,,4", "the second pile is missing"),
        ("3 1/2", "the second pile: 1/2 is a fraction"),
        ("2.5", "is a fraction"),
        ("1e-3", "is a fraction"),
        ("2^-1", "is a fraction"),
        ("5 -3", "the second pile: -3 is negative"),
        ("1.2345678901234568e+29", "may have lost digits"),
        ("1.23457E+11", "may have lost digits"),
        ("n/a", "n/a is not a number"),
        ("0x", "is not a number"),
        ("10^10^10", "more than 20000000 digits"),
        ("1e99999999999999999999", "more than 20000000 digits"),
        ("10^20000000", "more than 20000000 digits"),
        (&deep, "nested more than 100 deep"),
        (&"2^".repeat(100_000), "nested more than 100 deep"),
    ] {
        let error = parse_piles(text).unwrap_err().to_string();
        assert!(error.contains(message), "{text:.50}: {error}");
    }
    assert!(parse_ranges("9-1").unwrap_err().to_string().contains("runs backwards"));
    assert!(parse_ranges("9-1-20").unwrap_err().to_string().contains("LOW..HIGH"));
}

/// Hands over a few bytes at a time.
pub(crate) struct Trickle<'a>(pub &'a [u8], pub usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..self.1])
    }
}

fn records(bytes: &[u8]) -> Vec<(u64, Option<Position>)> {
    let read = |size| {
        Records::new(Trickle(bytes, size))
            .map_while(Result::ok)
            .map(|record| (record.line(), record.position().ok()))
            .collect_vec()
    };
    let all = read(4096);
    assert!(
        bytes.starts_with(&[0xff, 0xfe, 0, 0])
            || bytes.starts_with(&[0, 0])
            || (read(1) == all && read(3) == all)
    );
    all
}

/// The text as several systems save it.
pub(crate) fn saved(text: &str) -> Vec<Vec<u8>> {
    let endings = ["\n", "\r\n", "\r"].map(|ending| text.replace('\n', ending));
    let marked = endings.iter().flat_map(|text| [text.clone(), format!("\u{feff}{text}")]);
    let encoded = |text: String| {
        let units = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect_vec();
        [units(u16::to_le_bytes), units(u16::to_be_bytes), text.into_bytes()]
    };
    marked.flat_map(encoded).collect()
}

#[test]
fn every_layout_and_encoding_gives_the_same_positions() {
    let rng = &mut Rng::with_seed(1);
    let mut positions = (0..12).map(|round| any_position(rng, round % 4)).collect_vec();
    positions
        .push(r#"{"game":"graph","moves":{"é 🎲 \\\"}{":[]},"at":"é 🎲 \\\"}{"}"#.parse().unwrap());
    let each = |write: fn(&Position) -> serde_json::Result<String>| {
        positions.iter().map(|item| write(item).unwrap()).collect_vec()
    };
    let (lines, pretty) = (each(serde_json::to_string), each(serde_json::to_string_pretty));
    for text in [
        lines.join("\n"),
        format!("\n \n{}\n\n", lines.join("  \n\t\n")),
        pretty.join("\n"),
        pretty.join("\n").lines().map(str::trim_start).join("\n"),
        lines.join("\n").replace(",\"piles", ",\n \"piles"),
        lines
            .join("\n")
            .replace(",\"", "\n,\"")
            .replace("]}\n{", "]\n}\n{")
            .replace("\":[", "\"\n:\n["),
        format!("[ {}\n]", lines.join("\n, ").replace("},{", "}\n,{")),
        format!("[{}]", lines.join(",")),
        format!("[\n{}\n]\n[]\n", lines.join(",\n")),
        serde_json::to_string_pretty(&positions).unwrap(),
    ] {
        for bytes in saved(&text) {
            assert_eq!(
                records(&bytes).into_iter().map(|(_, item)| item.unwrap()).collect_vec(),
                positions,
                "{text}"
            );
        }
    }
}

#[test]
fn a_bad_line_costs_no_other_its_answer() {
    let good = r#"{"game":"conjunctive","parts":[{"game":"euclid","piles":[17,"12"]}]}"#;
    let cut = (1..good.len()).map(|end| good.as_bytes()[..end].to_vec());
    let junk = ["nonsense", "[1,2]", "42", "}", "]", "{\"a\":1} x", "\"", "{\"game\":\"\\"]
        .map(|line| line.as_bytes().to_vec());
    for bad in cut.chain(junk).chain([b"{\"game\":\"\xe9\"}".to_vec()]) {
        for after in 1..=3 {
            let file = [good.as_bytes(), b"\n", &bad, format!("\n{good}").repeat(after).as_bytes()]
                .concat();
            let found = records(&file)
                .into_iter()
                .map(|(line, position)| (line, position.is_some()))
                .collect_vec();
            let expected = (1..=2 + after as u64).map(|line| (line, line != 2)).collect_vec();
            assert_eq!(found, expected, "{}", String::from_utf8_lossy(&bad));
        }
    }
    for (end, indent) in (1..good.len()).cartesian_product(["", " ", "\t  "]) {
        let lines =
            [good, &good[..end], &good[..end], good, good].map(|line| format!("{indent}{line}"));
        for (file, first) in [(lines.join("\n"), 1), (format!("[\n{}\n]", lines.join(",\r\n")), 2)]
        {
            let found = records(file.as_bytes())
                .into_iter()
                .map(|(line, position)| (line - first, position.is_some()));
            assert_eq!(
                found.collect_vec(),
                [(0, true), (1, false), (2, false), (3, true), (4, true)],
                "{file}"
            );
        }
    }
    let array = records(format!("[{good},\n7,\n{{\"game\":\"euclid\",\n{good}").as_bytes());
    assert_eq!(
        array.iter().map(|(line, item)| (*line, item.is_some())).collect_vec(),
        [(1, true), (2, false), (3, false), (4, true), (4, false)]
    );
}

#[test]
fn dimacs_graphs_are_read_as_published() {
    let plain = read_dimacs(&b"p edge 3 2\ne 1 2\ne 2 3\n"[..], 1).unwrap();
    assert_eq!((small(plain.position().piles()), plain.bound()), (vec![1, 3, 2, 1, 2], big(7)));
    for text in [
        "c hello\n\np col 3 4\ne 1 2\nc again\ne 2 1\n\n  e\t2 3 \ne 3 2",
        "p edge 3 2\ne 1 2\ne 2 1\ne 3 2\ne 2 3\nc\n",
    ] {
        for bytes in saved(text) {
            assert_eq!(read_dimacs(&bytes[..], 1).unwrap().position(), plain.position());
        }
    }
    for (text, message) in [
        ("", "there is no header"),
        ("e 1 2", "line 1: the header"),
        (
            "p edge 2 1\r\ne 0 1",
            "line 2: the edge names vertex 0, but the vertices are numbered 1 to 2",
        ),
        ("p edge 2 1\ne 1 x", "line 2: \"x\" is not"),
        ("p edge 9 3\ne 1 2", "promises 3 edges, but the file lists 1"),
        ("p edge 99999999999 0", "the limits are"),
    ] {
        let error = read_dimacs(text.as_bytes(), 1).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

/// A valid text with a few pieces of it replaced.
pub(crate) fn damaged(text: &'static str) -> impl Strategy<Value = Vec<u8>> {
    let patch = (0..text.len(), 0..4usize, "[-0-9eEx.,:\\[\\]{}\"\\\\ \n\r\té]{0,3}");
    prop::collection::vec(patch, 1..4).prop_map(move |patches| {
        patches.into_iter().fold(text.as_bytes().to_vec(), |mut bytes, (at, length, new)| {
            bytes.splice(at.min(bytes.len())..(at + length).min(bytes.len()), new.bytes());
            bytes
        })
    })
}

pub(crate) fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config(4000))]

    #[test]
    fn what_is_typed_is_refused_or_survives(text in "([0-9]{1,2}|[-+*^().,_ exb\\[\\]é−\u{a0}]){0,7}") {
        if let Ok(piles) = parse_piles(&text) && piles.iter().all(|pile| pile.bits() < 9999) {
            prop_assert_eq!(parse_piles(&piles.iter().join(" ")), Ok(piles));
        }
        prop_assert!(parse_ranges(&text).iter().flatten().all(|range| !range.is_empty()));
    }

    #[test]
    fn a_number_reads_alike_in_every_base(words in prop::collection::vec(any::<u32>(), 0..9)) {
        let number = BigUint::new(words);
        let piles = parse_piles(&format!("{number} {number:#x} {number:#o} {number:#b} {number}0e-1")).unwrap();
        prop_assert_eq!(piles, vec![number; 5]);
    }

    #[test]
    fn any_bytes_give_records_in_order(bytes in prop::collection::vec(any::<u8>(), 0..60)) {
        prop_assert!(records(&bytes).is_sorted_by_key(|(line, _)| *line));
        prop_assert!(Table::read(&bytes[..]).is_err() && read_dimacs(&bytes[..], 1).is_err());
    }

    #[test]
    fn a_damaged_position_is_refused_or_answered(bytes in damaged(include_str!("../formats/positions-1.jsonl"))) {
        let budget = Budget::default().with_step_limit(300);
        for position in records(&bytes).into_iter().filter_map(|(_, position)| position) {
            let answer = Query::new().with_grundy().with_line(2).answer(&position, &budget);
            prop_assert!(answer.solution().best_move().is_none_or(|next| position.is_move(next)));
            prop_assert_eq!(serde_json::to_string(&position).unwrap().parse(), Ok(position));
        }
    }

    #[test]
    fn a_damaged_table_is_refused_or_whole(bytes in damaged(include_str!("../formats/table-1.json"))) {
        if let Ok(table) = Table::read(&bytes[..]) {
            prop_assert_eq!(table.get(table.spec().ranges().iter().map(|range| range.end())), table.values().last());
        }
    }

    #[test]
    fn a_damaged_graph_is_refused_or_reduced(bytes in damaged("c x\np edge 4 3\ne 1 2\ne 2 3\ne 3 4\n")) {
        if let Ok(reduction) = read_dimacs(&bytes[..], 2) {
            prop_assert!(reduction.bound().bit(0));
        }
    }
}

#[test]
fn exact_floats_and_the_largest_number_are_taken() {
    let position: Position = r#"{"game":"nim","piles":[1.5e+3,1.0e+06]}"#.parse().unwrap();
    assert_eq!(small(position.piles().unwrap()), [1500, 1_000_000]);
    assert_eq!(parse_number("10^20000000-1").unwrap() % 1000u32, big(999));
    assert!(parse_number("10^20000000").is_err());
}
