//! One position, and the command line itself.

use crate::run::{hard_position, run};

#[test]
fn piles_may_be_typed_in_many_ways() {
    let plain = run("solve moore -k 2 3 5 255 --json", "").out;
    for typed in [
        "Moore -k2 3,5,255 --json",
        "--json MOORE '(3, 5, 0xff)' -k 2",
        "moore 0b11, 5, 2^8-1 -k 1+1 --json",
    ] {
        assert_eq!(run(&format!("solve {typed}"), "").out, plain, "{typed}");
    }
    assert!(
        plain.starts_with(r#"{"position":{"game":"moore","k":2,"piles":[3,5,255]},"outcome":"N""#)
    );
}

#[test]
fn each_failure_has_its_status_and_its_cause() {
    for (arguments, status, cause) in [
        ("solve euclid 0 5", 1, "the first pile is 0"),
        ("solve euclid 5 -3", 1, "the second pile: -3 is negative"),
        ("solve moore -k 0 1 2", 1, "k is 0"),
        ("solve moore -k 2 3 1,000", 1, "ambiguous"),
        ("solve euclid 10^10^10 1", 1, "the limit"),
        ("solve hypergraph --edge 1,2 --edge 2,3 4 5 6", 1, "subtract 1"),
        ("solve hypergraph --edge '' 4", 1, "edge 0 is empty"),
        ("solve --file no-such-file", 1, "no-such-file: "),
        ("table euclid 5-1 3", 1, "runs backwards"),
        ("reduce --cover 2 -", 1, "<stdin>: there is no header"),
        ("solve chess 1 2", 2, "unknown game"),
        ("solve moore 1 2", 2, "needs -k"),
        ("solve euclid", 2, "the piles are missing"),
        ("solve euclid -a 2 1 2", 2, "-a does not apply"),
        ("solve euclid 1 2 --method scan", 2, "for Moore's NIM"),
        ("solve euclid 1 2 --threads 0", 2, "from 1 to"),
        ("solve euclid 1 2 --time-limit -1", 2, "seconds"),
        ("solve wythoff 1e5 1e5 --with grundy", 3, "the limit is 1 GiB; --memory-limit raises it"),
        ("solve wythoff 1e9 1e9 --with grundy", 3, "the limit is 1 GiB\n"),
        ("solve wythoff 500 500 --with grundy --step-limit 1000", 3, "--step-limit raises it"),
        ("table wythoff 0-1e5 0-1e5 --function grundy", 3, "too large"),
    ] {
        let ran = run(arguments, "");
        assert!(
            ran.status == Some(status) && ran.err.contains(cause),
            "{arguments}: {:?} {}",
            ran.status,
            ran.err
        );
        assert!(status == 3 || ran.out.is_empty());
    }
}

#[test]
fn a_time_limit_leaves_bounds_and_a_move() {
    let ran =
        run(&format!("solve '{}' --json --method scan --time-limit 0.05", hard_position()), "");
    let answer = &ran.json()[0];
    assert_eq!((ran.status, &answer["outcome"]), (Some(3), &"N".into()));
    assert!(answer["remoteness"].is_null() && answer["bounds"].is_array());
    let after = run(&format!("solve '{}' --json", answer["best_move"]), "").json().remove(0);
    let number = |value: &serde_json::Value| value.as_str().unwrap().parse::<u128>().unwrap();
    assert_eq!(number(&after["remoteness"]) + 1, number(&answer["bounds"][1]));
}

#[test]
fn a_reduction_is_decided_at_its_bound() {
    let pentagon = "p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n";
    for (cover, verdict) in [(2, false), (3, true)] {
        let reduced = run(&format!("reduce --cover {cover} -"), pentagon);
        let bound = reduced.err.trim().strip_prefix("B = ").unwrap();
        let ran = run(&format!("solve --json --file - --at-most {bound}"), &reduced.out);
        assert_eq!((ran.status, &ran.json()[0]["at_most"]), (Some(0), &verdict.into()));
        assert_eq!(
            run("solve --json --file - --maximal", &reduced.out).json()[0]["maximal"],
            verdict
        );
    }
}

#[test]
fn every_help_has_examples_and_completions_know_the_games() {
    for command in ["", "solve", "table", "label", "period", "reduce", "play", "completions"] {
        let ran = run(&format!("{command} --help"), "");
        assert!(
            ran.status == Some(0) && ran.out.contains(&format!("\n  remoteness {command}")),
            "{command}"
        );
    }
    assert!(run("completions bash", "").out.contains("wythoff"));
}

#[test]
fn amounts_may_be_ranges() {
    for (typed, written) in [
        ("1-3", "[[1,3]]"),
        ("2,10..10^9", "[2,[10,1000000000]]"),
        ("'5 - 7, 6..9, 1'", "[1,[5,9]]"),
        ("10^3-1", "[999]"),
        ("1,2,3", "[1,2,3]"),
    ] {
        let out = run(&format!("solve subtraction --take {typed} 50 --json"), "").out;
        let position = format!(r#"{{"game":"subtraction","take":{written},"piles":[50]}}"#);
        assert!(out.contains(&position), "{out}");
        assert_eq!(run("solve --json --file -", &position).out, out);
    }
    for (typed, cause) in
        [("5..3", "the first amount: the range"), ("0-3", "is 0"), ("1..2^64", "--take")]
    {
        let ran = run(&format!("solve subtraction --take {typed} 50"), "");
        assert!(ran.status == Some(1) && ran.err.contains(cause), "{}", ran.err);
    }
    let heaps =
        (0..200_000).map(|heap| format!("{} ", 1_000_000_000 + 7 * heap)).collect::<String>();
    let many =
        run("solve subtraction --take 10^6-10^8 --outcome-only --step-limit 0 --file -", &heaps);
    assert!(many.status == Some(0) && many.out.contains("the player to move"), "{}", many.err);
}

#[test]
fn each_part_of_a_sum_has_its_own_rules() {
    let line = "euclid --to-zero 3 5 + euclid 3 5 + moore -k 2 1 2 3 + -k 1 moore 4 + euclid 2 2 --to-zero";
    let parts = serde_json::json!([
        {"game": "euclid", "to_zero": true, "piles": [3, 5]},
        {"game": "euclid", "piles": [3, 5]},
        {"game": "moore", "k": 2, "piles": [1, 2, 3]},
        {"game": "moore", "k": 1, "piles": [4]},
        {"game": "euclid", "to_zero": true, "piles": [2, 2]},
    ]);
    for (arguments, kind) in [
        (line.to_string(), "disjunctive"),
        (format!("'{line}'"), "disjunctive"),
        (format!("--compound selective {line}"), "selective"),
    ] {
        let ran = run(&format!("solve --json {arguments}"), "");
        assert_eq!(ran.json()[0]["position"], serde_json::json!({"game": kind, "parts": parts}));
    }
    assert_eq!(run("solve moore -k 1 -k 2 3", "").status, Some(2));
    assert_eq!(run("solve nim 3 --direction both", "").status, Some(2));
}

#[test]
fn tokens_on_a_file_s_graph_are_one_position_or_their_sum() {
    let solve = |tokens: &str| {
        run(&format!("solve graph - {tokens} --json --with grundy"), "a b\na c+d\nb c+d\n")
    };
    let answer = |tokens| solve(tokens).json().remove(0);
    assert_eq!(answer("a")["position"]["at"], "a");
    assert_eq!(answer("a b c+d")["grundy"], 3);
    assert_eq!(answer("a b + nim 3")["outcome"], "P");
    assert_eq!(answer("a b --compound conjunctive")["remoteness"], 1);
    assert!(solve("a z").err.contains("no vertex \"z\""));
    assert_eq!((solve("a z").status, solve("").status), (Some(1), Some(2)));
}

#[test]
fn an_optimal_play_ends_with_its_winner() {
    for (position, ending) in [
        ("nim 1", "the first player wins."),
        ("nim 1 1", "the second player wins."),
        ("nim 1 --misere", "The second player has no move, and so wins."),
        ("nim 0 --misere", "The first player has no move, and so wins."),
        ("nim 5 5 --line-limit 3", "(cut after 3 moves)"),
    ] {
        let ran = run(&format!("solve {position} --line"), "");
        assert!(
            ran.out.starts_with("NIM (") && ran.out.trim_end().ends_with(ending),
            "{}",
            ran.out
        );
    }
}
