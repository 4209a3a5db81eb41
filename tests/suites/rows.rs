//! Files of piles.

use itertools::Itertools;
use proptest::prelude::*;
use remoteness::input::Rows;

use crate::input::{Trickle, config, damaged, saved};

/// Each row as "line: piles" or its error, then a last error, and apart from them the notes.
fn read(bytes: &[u8], columns: &[&str]) -> (String, String) {
    let all = |size| {
        let mut rows = Rows::new(Trickle(bytes, size)).with_columns(columns.iter().copied());
        let shown = rows.by_ref().map(|row| match row.map(|row| (row.line(), row.piles())) {
            Ok((line, Ok(piles))) => {
                format!("{line}: {}", piles.iter().map(|pile| pile % 1_000_000u32).join(" "))
            }
            Ok((line, Err(error))) => format!("{line}: {error}"),
            Err(error) => error.to_string(),
        });
        (shown.collect_vec().join(" | "), rows.take_notes().iter().join(" | "))
    };
    assert_eq!(all(4096).1, all(3).1);
    all(4096)
}

#[test]
fn piles_are_read_as_people_write_them() {
    for row in [
        "41 9",
        " 41\t9 ",
        "41,9",
        "41, 9,",
        "41;9;;",
        "\"41\",\"9\"",
        "(41, 9)",
        "[41,9],",
        "\"(41, 9)\"",
        "41 9 # hard",
        "'41' '9'",
        "41.0,9.0",
    ] {
        for bytes in saved(&format!("# a comment\n\n{row}\n;\n{row}")) {
            assert_eq!(read(&bytes, &[]), ("3: 41 9 | 5: 41 9".into(), String::new()), "{row}");
        }
    }
    let (rows, notes) =
        read(b"\xdcbung 3;\r\nfirst;second\r\n41;9\r\n;\r\nfirst;second\r\n14;22\r\n", &[]);
    assert_eq!(rows, "3: 41 9 | 6: 14 22");
    assert_eq!(
        notes,
        "skipped the title \"Übung 3;\" | skipped the header \"first;second\" | the piles are in \"first\", \"second\""
    );
}

#[test]
fn a_bad_row_is_an_error_in_its_place() {
    for (row, cause) in [
        ("41 x", "the second pile"),
        ("-3 5", "negative"),
        ("#N/A;5;6", "not a number"),
        ("5 #REF!", "not a number"),
        ("41,,9", "empty"),
        ("1.000;5", "ambiguous"),
        ("1 000;5", "ambiguous"),
        ("1\u{a0}000 5", "ambiguous"),
        ("\"1,234\",5", "ambiguous"),
        ("3 1,000", "ambiguous"),
        ("1,5;2", "ambiguous"),
        ("1 000 5", "ambiguous"),
        ("2023-12-25,1", "like a date"),
        ("25-12-23;1", "like a date"),
        ("1 2023-12", "like a date"),
        ("\"41,9", "not closed"),
    ] {
        let (rows, _) = read(format!("{row}\n7 8").as_bytes(), &[]);
        assert!(
            rows.starts_with("1: ") && rows.contains(cause) && rows.ends_with("| 2: 7 8"),
            "{row}: {rows}"
        );
    }
}

#[test]
fn a_column_that_may_not_be_a_pile_gets_a_message() {
    for text in [
        "id,a,b\n7,41,9",
        ",a,b\n0,41,9",
        ",0,1\n0,41,9",
        "#,a,b\n1,41,9",
        "year,pile 1,pile 2\n2020,41,9",
        "Name a b\nAda 41 9",
    ] {
        let (rows, _) = read(text.as_bytes(), &[]);
        assert!(
            rows.starts_with("line 1: the first column") && rows.ends_with("--columns 2,3"),
            "{text}: {rows}"
        );
        assert_eq!(read(text.as_bytes(), &["2", "3"]).0, "2: 41 9");
    }
    assert_eq!(read(b"id,a,B\n7,41,9", &["b", "a"]).0, "2: 9 41");
    assert!(read(b"id,a,b\n7,41,9", &["c"]).0.contains("no column \"c\""));
    assert!(read(b"1 5 7\n2 9 9\n3 1 4\n", &[]).1.contains("counts up"));
}

#[test]
fn the_separator_is_decided_once() {
    for (text, columns, rows) in [
        ("a,b,note\n3,4,won; easy\n5,6,x|y", &["a", "b"][..], "2: 3 4 | 3: 5 6"),
        ("3,4,won; easy", &["1", "2"], "1: 3 4"),
        ("a,b,note\n3,4,\"one\n5,6\n\"\"two\"\"\"\n7,8,", &["a", "b"], "2: 3 4 | 5: 7 8"),
        ("id,a,b\n#1,3,4\n# remark\n#2,5,6", &["a", "b"], "2: 3 4 | 4: 5 6"),
        ("| a | b |\n|---|---|\n| 3 | 4 |", &["a", "b"], "3: 3 4"),
        ("(3, 5, 7)\n12\n1 2\n10^9-1 2023 - 12", &[], "1: 3 5 7 | 2: 12 | 3: 1 2 | 4: 999999 2011"),
    ] {
        for bytes in saved(text) {
            assert_eq!(read(&bytes, columns).0, rows, "{text}");
        }
    }
    for (text, cause) in [
        ("3;4\n1,5", "2: 1,5 is ambiguous"),
        ("3 4\n1,234", "2: 1,234 is ambiguous"),
        ("7\n1,234", "2: the first pile: 1,234 is ambiguous"),
        ("a,b\n3,4\n5 6", "3: 5 6 is ambiguous"),
        ("a,b\n3,4\n1,234,5", "3: the row has 3 columns, but the header has 2"),
        ("a b\n1 41 9", "2: the row has 3 columns"),
    ] {
        let (rows, _) = read(text.as_bytes(), &[]);
        assert!(rows.contains(cause), "{text}: {rows}");
    }
}

#[test]
fn a_column_of_another_kind_than_the_others_is_refused() {
    for (header, mend) in [
        ("Problem,A,B,C", "2,3,4"),
        ("a,b,c,xor", "1,2,3"),
        ("x1,x2,x3,value", "1,2,3"),
        ("x,y,z,G", "1,2,3"),
    ] {
        let (rows, _) = read(format!("{header}\n1,3,5,7").as_bytes(), &[]);
        assert!(rows.ends_with(&format!("--columns {mend}")), "{header}: {rows}");
    }
    for header in ["a,b,c,d", "w,x,y,z", "row 1,row 2,row 3,row 4", "red,green,blue,white"] {
        let (rows, notes) = read(format!("{header}\n1,3,5,7").as_bytes(), &[]);
        assert!(rows == "2: 1 3 5 7" && notes.contains("the piles are in"), "{header}: {rows}");
    }
}

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn any_piles_survive_any_separator(piles in prop::collection::vec(0..1_000_000u32, 1..6), separator in "[ \t,;]|, | ; |  ") {
        prop_assert_eq!(read(piles.iter().join(&separator).as_bytes(), &[]).0, format!("1: {}", piles.iter().join(" ")));
    }

    #[test]
    fn a_damaged_file_keeps_its_last_row(bytes in damaged("Title\na;b\n\"41\";9\n(14, 22)\n")) {
        let (rows, _) = read(&[&bytes[..], b"\n(5, 6)"].concat(), &[]);
        prop_assert!(rows.ends_with(": 5 6") || rows.contains("--columns"), "{}", rows);
    }
}
