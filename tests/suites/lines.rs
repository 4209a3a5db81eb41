//! Positions as typed lines.

use remoteness::Position;

fn json(text: &str) -> Position {
    text.parse().unwrap()
}

#[test]
fn every_way_to_write_a_sum_gives_the_same_position() {
    let nim = r#"{"game":"nim","piles":[3,4]}"#;
    let sum = json(&format!(
        r#"{{"game":"disjunctive","parts":[{nim},{{"game":"moore","k":2,"piles":[5,8]}},{{"game":"kayles","piles":[7]}}]}}"#
    ));
    for line in [
        "nim 3 4 + moore -k 2 5 8 + kayles 7",
        "nim 3 4+moore -k2 5 8+ kayles 7",
        "NIM 3,4 +moore 5 8 -k=2 +Kayles 3 + 4",
        "  nim (3, 4)\t+ -k 2 moore 2^2+1 8 + kayles 0.7e+1\n",
        "'nim 3 4' + \"moore -k 2 5 8 + kayles 7\"",
        "nim 3 4 + moore -k '1 + 1' 5 8 + kayles 7 --compound Disjunctive",
        &format!("{nim} + moore -k 2 5 8 + kayles 7"),
        &format!("{nim}+moore -k 2 5 8 +{{\"game\": \"kayles\", \"piles\": [7]}}"),
    ] {
        assert_eq!(Position::from_line(line).as_ref(), Ok(&sum), "{line}");
    }
}

#[test]
fn one_part_is_a_compound_only_if_the_line_says_so() {
    let euclid = r#"{"game":"euclid","to_zero":true,"piles":[5,5]}"#;
    assert_eq!(Position::from_line("euclid --to-zero 5 5"), Ok(json(euclid)));
    assert_eq!(Position::from_line(euclid), Ok(json(euclid)));
    let compound = json(&format!(r#"{{"game":"selective","parts":[{euclid}]}}"#));
    assert_eq!(Position::from_line("--compound=selective euclid 5 5 --to-zero"), Ok(compound));
}

#[test]
fn a_brace_or_a_plus_in_a_name_is_part_of_the_name() {
    let graph = r#"{"game":"graph","moves":{"} + nim \" 3":[]},"at":"} + nim \" 3"}"#;
    let sum = Position::from_line(&format!("{graph} + {graph}")).unwrap();
    assert_eq!(sum.parts(), [json(graph), json(graph)]);
}

#[test]
fn a_bad_line_names_the_part_and_the_cause() {
    for (line, cause) in [
        ("", "name a game"),
        ("nim 3 + kales 7", "the second part: unknown game \"kales\"; did you mean \"kayles\"?"),
        ("nim 3 kayles 7", "put + before kayles"),
        ("conjunctive nim 3 + nim 4", "--compound conjunctive"),
        ("moore 3 4 + nim 5 -k 2", "the first part: moore needs -k"),
        ("moore -k 1 -k 2 3 4", "-k is given twice"),
        ("moore 3 4 -k", "-k needs a value"),
        ("euclid --to-zero=no 3 4", "takes no value"),
        ("nim 3 + kayles", "the second part: the piles are missing"),
        ("nim 3 +", "not a number"),
        ("nim 3 + nim -4", "the second part: the first pile: -4 is negative"),
        ("nim 3 --misere", "\"--misere\" is no option"),
        ("nim 3 --compound both", "there is no compound \"both\""),
        ("nim '3", "is not closed"),
        ("graph moves.txt a", "only the program reads"),
    ] {
        let error = Position::from_line(line).unwrap_err().to_string();
        assert!(error.contains(cause), "{line}: {error}");
    }
}

#[test]
fn any_string_of_a_line_s_tokens_is_read_or_refused() {
    let tokens = [
        "nim", "moore", "graph", "+", " ", " ", "3", "-k", "{", "}", "'", "\"", "é", "-", "=", "\\",
    ];
    let (mut rng, mut read) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..100_000 {
        let tail: String = (0..rng.usize(..8)).map(|_| tokens[rng.usize(..tokens.len())]).collect();
        let Ok(position) = Position::from_line(&format!("nim 3{tail}")) else { continue };
        assert_eq!(json(&serde_json::to_string(&position).unwrap()), position);
        read += 1;
    }
    assert!(read > 10_000, "{read}");
}

#[test]
fn rules_are_read_back_as_they_are_typed() {
    let examples = remoteness_frontend::GameEntry::with_piles().map(|game| game.example_line());
    let others = [
        "euclid --to-zero 3 4",
        "subtraction --take '1 100 5..9000' 4",
        "subtraction --take '2 300' 4",
        "hypergraph --sizes 1,2 3 4 5",
    ];
    for position in
        examples.chain(others.map(String::from)).map(|line| Position::from_line(&line).unwrap())
    {
        let line = format!(
            "{} {}",
            position.rules().unwrap().typed(),
            itertools::join(position.piles().unwrap(), " ")
        );
        assert_eq!(Position::from_line(&line), Ok(position), "{line}");
    }
}
