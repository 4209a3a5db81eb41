//! Positions as typed lines.

use remoteness::Position;
use remoteness_frontend::{Command, GameEntry};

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

#[test]
fn what_is_printed_can_be_typed_back() {
    let examples = GameEntry::with_piles().map(GameEntry::example_line);
    let others = [
        "euclid --to-zero 3 5",
        "wythoff 3 5",
        "wythoff -a 2 -b 3 10^40 8",
        "moore -k 1 3 4",
        "octal --code 0.3[07] 9",
        "octal --code 4.0 9",
        "subtraction --take 1-3,5,200 9",
        "subtraction --take primes 9",
        "hypergraph --sizes 1,2 1 2 3",
        "hypergraph --edge '0 1' --edge 2 1 2 3",
        "'x,y -> x-k,y+k if x + y > 3 | x-1,y; ends if x+y == 2' 3 4",
        "'nim -> nim-1' 3",
    ];
    let singles =
        examples.chain(others.map(String::from)).map(|line| Position::from_line(&line).unwrap());
    let mut all = Vec::from_iter(singles);
    let pairs = all.windows(2).zip(
        ["disjunctive", "conjunctive", "continued", "selective", "shortened", "diminished"]
            .into_iter()
            .cycle(),
    );
    let mut compounds = Vec::from_iter(pairs.map(|(pair, kind)| compound(kind, pair)));
    compounds.push(compound("disjunctive", &compounds[..5]));
    all.extend(compounds);
    for position in all {
        let printed = format!("{position:#}");
        for line in [printed.clone(), printed.replace('\'', "’"), format!("{printed} + nim 3")] {
            let found =
                Position::from_line(&line).unwrap_or_else(|error| panic!("{line}: {error}"));
            let first = if line.ends_with("+ nim 3") { &found.parts()[0] } else { &found };
            assert_eq!(first, &position, "{line}");
        }
        let command = Command::read(&format!("{printed} in misère play —OUTCOME–ONLY")).unwrap();
        assert!(
            command.position == position && command.options.misere && command.options.outcome_only
        );
    }
}

fn compound(kind: &str, parts: &[Position]) -> Position {
    json(&serde_json::json!({ "game": kind, "parts": parts }).to_string())
}

#[test]
fn what_was_abridged_or_is_no_position_is_refused() {
    let long =
        |count| Vec::from_iter((1..count).map(|number: u32| (2 * number).to_string())).join(" ");
    let abridged = [
        "nim 10^200".into(),
        format!("nim {}", long(200)),
        format!("subtraction --take '{}' 9", long(200)),
        format!("circular -k 5 {}", long(13)),
        format!(
            "'n -> {}' 9",
            long(200)
                .split(' ')
                .map(|amount| format!("n-{amount}"))
                .collect::<Vec<_>>()
                .join(" | ")
        ),
    ];
    let abridged = abridged.map(|line| Position::from_line(&line).unwrap().to_string());
    let deep = |depth| format!("{}nim 1{}", "Sum {".repeat(depth), "}".repeat(depth));
    assert!(Position::from_line(&deep(100)).is_ok());
    for line in abridged.into_iter().chain([deep(101), deep(20_000), "misère nim 3".into()]) {
        assert!(Position::from_line(&line).is_err(), "{line}");
    }
}
