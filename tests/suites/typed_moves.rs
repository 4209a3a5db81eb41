//! Moves as a player types them.

use remoteness::{Game, Position, Solve};
use remoteness_frontend::read_move;

fn position(line: &str) -> Position {
    Position::from_line(line).unwrap()
}

#[test]
fn every_move_is_read_back_from_its_own_words() {
    let graph = r#"{"game":"graph","moves":{"a; in 1, {":["a; in 1, {","\"B\n."],"\"B\n.":[]},"at":"a; in 1, {"}"#;
    let nested = |kind: &str| {
        format!(r#"{{"game":"{kind}","parts":[{{"game":"nim","piles":[2]}},{graph}]}}"#)
    };
    let many = "1 ".repeat(22);
    let games = [
        "euclid 17 5",
        "wythoff -a 2 -b 2 4 5",
        "moore -k 3 2 1 0 2 2",
        "slow -k 2 1 2 3",
        "kayles 6 6 3",
        "grundy 9 4",
        "octal --code 0.7F 9",
        "lasker 5",
        "tribulations 52",
        graph,
    ];
    let mut lines = Vec::from(games.map(String::from));
    lines.extend([
        format!("nim {many} 2"),
        format!("kayles {many} 5 5 1 6"),
        format!("{graph} + {graph}"),
    ]);
    let kinds = ["disjunctive", "conjunctive", "selective", "continued", "diminished", "shortened"];
    for (outer, inner) in itertools::iproduct!(kinds, kinds) {
        lines.push(format!("--compound {outer} {} + kayles 4 + {}", nested(inner), nested(inner)));
    }
    for start in lines.iter().map(|line| position(line)) {
        assert!(!start.is_terminal());
        for option in start.moves() {
            let words = start.describe_move(&option);
            assert_eq!(read_move(&start, &words).as_ref(), Ok(&option), "{start}: {words}");
            // The page's links hold each move as what it leaves.
            assert_eq!(read_move(&start, &option.state()).as_ref(), Ok(&option), "{start}");
        }
    }
}

#[test]
fn short_forms_are_understood() {
    for (start, typed, after) in [
        ("nim 5", "take 1", "nim 4"),
        ("nim 0 5", "Take 1.", "nim 0 4"),
        ("euclid 17 12", "take 12", "euclid 5 12"),
        ("nim 3 4", "take 2 from the first pile", "nim 1 4"),
        ("nim 3 4", "take 2 from 2nd", "nim 3 2"),
        ("nim 3 4", "take 2 from pile 2", "nim 3 2"),
        ("wythoff 5 8", "take 2 from both", "wythoff 3 6"),
        ("wythoff 5 8", "take 2 from both piles", "wythoff 3 6"),
        ("tribulations 52", "add 45", "tribulations 97"),
        ("grundy 5", "break into 2 and 3", "grundy 2 3"),
        ("kayles 6", "take 1 and break the rest into 2 and 3", "kayles 2 3"),
        ("nim 3 + nim 4", "in part 2, 1", "nim 3 + nim 1"),
        ("nim 0 + nim 4", "take 3", "nim 0 + nim 1"),
        ("nim 3 + nim 4", "{(3); (1)}", "nim 3 + nim 1"),
    ] {
        let (start, after) = (position(start), position(after));
        assert_eq!(read_move(&start, typed).as_ref(), Ok(&after), "{typed}");
        assert!(start.is_move(&after));
    }
}

#[test]
fn what_may_mean_two_moves_is_refused() {
    for (start, typed, cause) in [
        ("nim 3 4", "take 1", "say which pile"),
        ("nim 3 + nim 4", "take 1", "say in which part"),
        ("nim 3 4 5", "take 1 from both", "there is no pile both"),
        ("nim 3 4", "take 1 from 0", "they count from 1 to 2"),
        ("nim 3 4", "take 4 from 1", "pile 1 has only 3"),
        ("nim 3 4", "take 1 from 1, leaving (1, 4)", "does not leave"),
        ("grundy 5", "break into 1 and 3", "add up to 5"),
        ("nim 3 + nim 4", "in 3, 0", "there is no part 3"),
        ("nim 3 + nim 4", "in 1, 0; in 1, 1", "one move in each game"),
    ] {
        let error = read_move(&position(start), typed).unwrap_err().to_string();
        assert!(error.contains(cause), "{typed}: {error}");
    }
}
