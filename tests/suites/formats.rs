//! The position and answer formats.

use fastrand::Rng;
use itertools::Itertools;
use remoteness::table::{Table, Value};
use remoteness::{Budget, Convention, Position, Query, Rules};
use serde_json::json;

use crate::compounds::any_position;
use crate::oracle::big;

fn read(json: &str) -> Position {
    json.parse().unwrap_or_else(|error| panic!("{json}: {error}"))
}

fn answer(query: Query, json: &str) -> serde_json::Value {
    serde_json::to_value(query.answer(&read(json), &Budget::default())).unwrap()
}

/// These files were saved in format 1. They are never refreshed.
#[test]
fn saved_files_still_open() {
    for line in include_str!("../formats/positions-1.jsonl").lines() {
        assert_eq!(serde_json::to_string(&read(line)).unwrap(), line);
    }
    let table = Table::read(&include_bytes!("../formats/table-1.json")[..]).unwrap();
    assert_eq!((table.values().len(), table.get([1, 2])), (9, Some(&Value::Number(big(2)))));
}

#[test]
fn every_position_survives_a_round_trip() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..2000 {
        let position = any_position(rng, round % 5);
        assert_eq!(read(&serde_json::to_string_pretty(&position).unwrap()), position);
        assert_eq!(
            serde_json::from_value::<Position>(serde_json::to_value(&position).unwrap()).unwrap(),
            position
        );
    }
}

/// A byte-order mark changes nothing, but that the text is read in full.
#[test]
fn a_line_is_read_alike_whether_or_not_its_head_is_known() {
    let rng = &mut Rng::with_seed(3);
    let tricky = [
        r#"{"game":"moore","piles":[1,2,3],"k":[2]}"#,
        r#"{"game":"subtraction","piles":[9],"set":[1,2]}"#,
        r#"{"game":"nim","piles":[1],"piles":[2]}"#,
        r#"{"game":"wythoff","a":0,"piles":[1,2]}"#,
        r#"{"game":"moore","piles":[1,2]}"#,
        r#"{"game":"euclid","piles":[1,2,3]}"#,
        r#"{"game":"disjunctive","piles":[1]}"#,
        r#"{"game":"nim","a[":1,"piles":["007","18446744073709551616",9999999999999999999]}"#,
        r#"{"game":"nim","piles":[18446744073709551615,"10000000000000000000"]}"#,
        r#"{ "game" : "NIM" , "piles" : [ 1 , "2" ]}"#,
    ];
    let made = (0..600).map(|round| serde_json::to_string(&any_position(rng, round % 2)).unwrap());
    let lines = made.chain(tricky.map(String::from)).collect_vec();
    for line in lines.iter().filter(|line| line.is_ascii()) {
        let changed = |_| {
            let (mut text, at) = (line.clone(), rng.usize(..line.len()));
            let symbol = ["", "0", "7", "\"", ",", "[", "]", "}", " ", "-"][rng.usize(..10)];
            text.replace_range(at..at + rng.usize(..2), symbol);
            text
        };
        for text in (0..20).map(changed).chain([line.clone(), line.clone()]) {
            assert_eq!(text.parse::<Position>(), format!("\u{feff}{text}").parse(), "{text}");
        }
    }
}

#[test]
fn the_program_writes_answers_as_serde_json_does() {
    let rng = &mut Rng::with_seed(2);
    // Every ASCII character and some others, at each place in a word.
    let names = (0..160u8).cartesian_product(0..18).map(|(code, place)| {
        let name =
            format!("{}{}z", "é12345678901234567".chars().take(place).join(""), char::from(code));
        read(
            &json!({"game": "graph", "moves": {&name: ["end"], "end": []}, "at": name}).to_string(),
        )
    });
    let positions = (0..300).map(|round| any_position(rng, round % 4)).chain(names);
    let queries = [Query::new(), Query::new().with_grundy().with_class().with_winning_moves(3)];
    for (position, query) in positions.zip(queries.iter().cycle()) {
        let answer = query.answer(&position, &Budget::default().with_step_limit(10_000));
        let mut written = b"before,".to_vec();
        answer.write_json(&mut written);
        let expected = format!("before,{}", serde_json::to_string(&answer).unwrap());
        assert_eq!(String::from_utf8(written).unwrap(), expected);
    }
}

#[test]
fn integers_are_quoted_from_2_to_the_53_and_read_in_both_forms() {
    let position = Rules::Euclid.position([(1u64 << 53) - 1, 1 << 53]).unwrap();
    assert_eq!(json!(position)["piles"], json!([9007199254740991u64, "9007199254740992"]));
    let digits = "1234567890".repeat(10);
    let (bare, quoted) = (format!("[{digits},3.0]"), format!("[\" {digits} \",\"3\"]"));
    let [bare, quoted] =
        [bare, quoted].map(|piles| read(&format!(r#"{{"piles":{piles},"game":"EUCLID"}}"#)));
    assert_eq!((&bare, &json!(bare)["piles"]), (&quoted, &json!([digits, 3])));
    assert_eq!(
        read(r#"{"game":"wythoff","piles":[1,2]}"#),
        read(r#"{"game":"wythoff","a":1,"b":"1","piles":[1,2]}"#)
    );
}

#[test]
fn names_in_a_graph_stay_text() {
    let json = r#"{"game":"graph","moves":{"1":[2,"007","1e3"],"2":[1],"007":["null"],"1e3":["2"],"null":["a\"\u001b"],"a\"\u001b":[]},"at":1}"#;
    let answered = answer(Query::new().with_line(9), json);
    assert_eq!(
        (&answered["position"]["at"], &answered["best_move"]["at"]),
        (&json!("1"), &json!("007"))
    );
    let sentences = Query::new().with_line(9).answer(&read(json), &Budget::default()).to_string();
    assert!(sentences.contains(r#""1" -> "007" -> "null" -> "a\"\u{1b}""#), "{sentences}");
}

#[test]
fn answers_have_their_documented_fields() {
    let euclid = |x: u32, y: u32| json!({"game": "euclid", "piles": [x, y]});
    let query = Query::new().with_grundy().with_height().with_at_most(big(1)).with_line(1);
    let expected = json!({
        "position": euclid(3, 2), "outcome": "P", "remoteness": 2, "best_move": euclid(1, 2), "method": "formula",
        "at_most": false, "grundy": 0, "height": 2, "line": [euclid(1, 2)], "line_complete": false,
    });
    assert_eq!(answer(query, &euclid(3, 2).to_string()), expected);
    let expected = json!({
        "position": euclid(2, 2), "misere": true, "outcome": "N", "remoteness": 0, "best_move": null,
        "method": "formula", "grundy": 1,
    });
    assert_eq!(
        answer(
            Query::new().with_convention(Convention::Misere).with_grundy(),
            &euclid(2, 2).to_string()
        ),
        expected
    );

    let ring = json!({"game": "graph", "moves": {"u": ["u"]}, "at": "u"});
    let expected = json!({"position": ring, "outcome": "D", "remoteness": null, "best_move": ring, "method": "labelling", "grundy": null});
    assert_eq!(answer(Query::new().with_grundy(), &ring.to_string()), expected);

    let classified = answer(
        Query::new().with_class(),
        r#"{"game":"hypergraph","sizes":[2],"piles":[1,1,1,1,1]}"#,
    );
    assert_eq!(
        (&classified["class"], &classified["witness"]),
        (&json!("neither"), &json!({"free_subset": [0, 1, 2, 3]}))
    );
    let decided =
        answer(Query::new().with_at_most(big(1)), r#"{"game":"moore","k":2,"piles":[3,5,7,9]}"#);
    assert_eq!(
        ["remoteness", "bounds", "at_most", "stopped"].map(|field| &decided[field]),
        [&json!(null), &json!([3, 15]), &json!(false), &json!(null)]
    );
}

#[test]
fn a_bad_position_names_the_place_and_the_cause() {
    let nested = |depth: usize| {
        r#"{"game":"conjunctive","parts":["#.repeat(depth)
            + r#"{"game":"euclid","piles":[1,2]}"#
            + &"]}".repeat(depth)
    };
    assert_eq!(answer(Query::new(), &nested(60))["remoteness"], 1);
    for (json, message) in [
        (r#"{"game":"euclid","piles":[3,0]}"#, "the second pile is 0"),
        (r#"{"game":"euclid","piles":[3,-2]}"#, "piles[1]: -2 is negative"),
        (r#"{"game":"euclid","piles":[3,2.5]}"#, "piles[1]: 2.5 is a fraction"),
        (
            r#"{"game":"euclid","piles":[1e30,2]}"#,
            "piles[0]: 1e30 is a float, which may have lost digits",
        ),
        (r#"{"game":"euclid","piles":[9007199254740993.0,2]}"#, "may have lost digits"),
        (r#"{"game":"euclid","piles":["1,000",2]}"#, "the comma in 1,000 is ambiguous"),
        (
            r#"{"game":"euclid","piles":[null,2]}"#,
            "piles[0]: expected a whole number, but found null",
        ),
        (r#"{"game":"euclid","piles":"3 2"}"#, "piles: expected a list"),
        (r#"{"game":"euclid","piles":[1,2,3]}"#, "Euclid has 2 piles, not 3"),
        (r#"{"game":"euclid","piles":[1,2],"k":2}"#, "the game \"euclid\" has no field \"k\""),
        (r#"{"game":"euclid","piles":[1,2],"piles":[1,2]}"#, "the field \"piles\" is repeated"),
        (r#"{"game":"euclid","piles":[1 2]}"#, "not valid JSON at column 29"),
        (r#"{"game":"euclid","piles":[1,"#, "ends too early"),
        (r#"{"gmae":"euclid","piles":[1,2]}"#, "did you mean \"game\"?"),
        (
            r#"{"game":"wythof","piles":[1,2]}"#,
            "unknown game \"wythof\"; did you mean \"wythoff\"?",
        ),
        (r#"{"game":"chess"}"#, "the games are euclid, wythoff"),
        (r#"{"game":"wythoff","A":2,"piles":[1,2]}"#, "did you mean \"a\"?"),
        (r#"{"game":"wythoff","b":0,"piles":[1,2]}"#, "b is 0"),
        (r#"{"game":"moore","k":0,"piles":[1]}"#, "k is 0"),
        (r#"{"game":"moore","k":"1e30","piles":[1]}"#, "is too large"),
        (r#"{"game":"slow","piles":[1]}"#, "the field \"k\" is missing"),
        (r#"{"game":"hypergraph","edges":[[0],[]],"piles":[1]}"#, "edge 1 is empty"),
        (r#"{"game":"hypergraph","edges":[[0,0]],"piles":[1]}"#, "names pile 0 twice"),
        (
            r#"{"game":"hypergraph","edges":[[1,4]],"piles":[1,1,1,1]}"#,
            "edge [1, 4] names pile 4, but the 4 piles are numbered 0 to 3; if the edges count from 1",
        ),
        (r#"{"game":"hypergraph","sizes":[0],"piles":[1]}"#, "cannot have size 0"),
        (r#"{"game":"hypergraph","sizes":[1],"edges":[],"piles":[1]}"#, "and not both"),
        (
            r#"{"game":"graph","moves":{"u":["v"]},"at":"u"}"#,
            "vertex \"u\" moves to \"v\", which is not listed",
        ),
        (r#"{"game":"graph","moves":{"u":[],"u":[]},"at":"u"}"#, "listed twice"),
        (r#"{"game":"graph","moves":{"u":[]},"at":"w"}"#, "at: the graph has no vertex \"w\""),
        (r#"{"game":"disjunctive","parts":[]}"#, "from 1 to"),
        (
            r#"{"game":"disjunctive","parts":[{"game":"euclid","piles":["x",1]}]}"#,
            "parts[0]: piles[0]: x is not a number",
        ),
        (&nested(101), "nested more than 100 deep"),
        (&nested(20_000), "nested more than 100 deep"),
        (
            &format!(r#"{{"game":"euclid","piles":[{},1]}}"#, "7".repeat(20_000_001)),
            "more than 20000000 digits",
        ),
    ] {
        let error = json.parse::<Position>().unwrap_err().to_string();
        assert!(error.contains(message) && error.len() < 320, "{json:.200}: {error}");
    }
}
