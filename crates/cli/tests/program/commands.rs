//! Files of piles, graphs, periods, and the questions beyond the remoteness.

use serde_json::json;

use crate::run::run;

#[test]
fn a_file_of_piles_is_answered_line_by_line() {
    let ran = run(
        "solve euclid --csv --with grundy --file -",
        "Homework 3;\nfirst;second\n41;9\n41;x\n14;22\n",
    );
    let rows: Vec<&str> = ran.out.lines().collect();
    assert_eq!(rows[0], "game,position,outcome,remoteness,best_move,grundy,method,error");
    assert!(
        rows[1].starts_with("Euclid,41 9,N,5,")
            && rows[2].starts_with(",,,,,,,")
            && rows[3].starts_with("Euclid,14 22,P,4,"),
        "{rows:?}"
    );
    assert!(
        ran.err.contains("<stdin>:1: skipped the title")
            && ran.err.contains("<stdin>:4: the second pile"),
        "{}",
        ran.err
    );
    assert_eq!(ran.status, Some(1));
    let ran = run("solve moore -k 2 --json --columns 2,3,4 --file -", "id a b c\n7 1 2 3\n");
    assert_eq!(
        (ran.status, &ran.json()[0]["position"]),
        (Some(0), &json!({"game": "moore", "k": 2, "piles": [1, 2, 3]}))
    );
    let ran = run("solve nim --file -", "id,a,b\n7,1,2\n");
    assert!(
        ran.status == Some(1) && ran.out.is_empty() && ran.err.contains("--columns 2,3"),
        "{}",
        ran.err
    );
}

#[test]
fn a_graph_is_labelled() {
    let ran = run("label - --json --misere --with winning-moves", "a b\nb c\nc a\nc d\n");
    assert_eq!(
        ran.json()[3],
        json!({"vertex": "d", "outcome": "N", "remoteness": 0, "best_move": null, "winning_moves": [], "misere": true})
    );
    let counted = "4 4\n1 2\n2 3\n3 1\n3 4\n";
    assert!(run("label -", counted).err.contains("--first-line counts"));
    assert_eq!(
        run("label - --csv --first-line counts", counted).out,
        "vertex,outcome,remoteness,best_move\n1,N,3,2\n2,P,2,3\n3,N,1,4\n4,P,0,\n"
    );
    let ran = run("reduce --cover 1 -", "p edge 4 4\ne 1 2\ne 2 3\n");
    assert!(ran.status == Some(0) && ran.err.starts_with("<stdin>:1: warning"), "{}", ran.err);
}

#[test]
fn a_period_is_proved_or_left_open() {
    let ran = run("period kayles --json", "");
    assert_eq!(
        (ran.status, &ran.json()[0]["preperiod"], &ran.json()[0]["period"]),
        (Some(0), &json!(71), &json!(12))
    );
    let ran = run("period officers --json --time-limit 0.05", "");
    assert_eq!((ran.status, &ran.json()[0]["period"]), (Some(3), &json!(null)));
    assert_eq!(run("period subtraction --take factorials", "").status, Some(3));
    assert_eq!(run("period euclid", "").status, Some(2));
}

#[test]
fn winning_moves_are_listed_and_cut() {
    let piles = |arguments: &str| {
        let answer =
            run(&format!("solve {arguments} --json --with winning-moves"), "").json().remove(0);
        let mut piles: Vec<String> = answer["winning_moves"]
            .as_array()
            .unwrap()
            .iter()
            .map(|position| position["piles"].to_string())
            .collect();
        piles.sort();
        (piles.join(" "), answer["winning_moves_complete"] == true)
    };
    assert_eq!(piles("nim 7 11 13"), ("[6,11,13] [7,10,13] [7,11,12]".into(), true));
    assert_eq!(piles("wythoff 5 8"), ("[4,7] [5,3]".into(), true));
    assert!(!piles("nim 7 11 13 --moves-limit 2").1);
}

#[test]
fn a_product_that_is_too_large_names_the_option_that_answers() {
    let moves: serde_json::Map<_, _> = (0..1000u32)
        .map(|position| {
            (
                position.to_string(),
                json!(
                    [position / 2, position * 2 / 3, position.max(1) - 1]
                        [..3.min(position as usize)]
                ),
            )
        })
        .collect();
    let parts: Vec<_> =
        (990..1000).map(|at| json!({"game": "graph", "moves": moves, "at": at})).collect();
    let sum = json!({"game": "disjunctive", "parts": parts}).to_string();
    let ran = run("solve --time-limit 60 --file -", &sum);
    assert!(
        ran.status == Some(3)
            && ran.err.contains("--outcome-only")
            && !ran.err.contains("--time-limit"),
        "{}",
        ran.err
    );
    let ran = run("solve --outcome-only --json --file -", &sum);
    assert!(
        ran.status == Some(0)
            && ran.json()[0]["outcome"].is_string()
            && ran.json()[0]["remoteness"].is_null()
    );
}

#[test]
fn euclid_says_where_the_other_rule_has_the_other_winner() {
    assert!(
        run("solve euclid 5 5", "").out.contains("--to-zero")
            && !run("solve euclid 17 12", "").out.contains("--to-zero")
    );
    assert_eq!(run("solve euclid --to-zero 5 5 --json", "").json()[0]["outcome"], "N");
}
