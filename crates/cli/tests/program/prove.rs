//! `remoteness prove`, and the other commands with a proof.

use serde_json::json;

use crate::run::{run, run_in};

const WYTHOFF: &str = "'x,y -> x-k,y | x,y-k | x-k,y-k'";

#[test]
fn json_says_what_was_proved() {
    for (arguments, status, expected) in [
        (WYTHOFF, 0, json!([true, "outcome", "fibonacci", 7])),
        ("nim --piles 3 --function remoteness", 0, json!([true, "remoteness", "base-2", 10])),
        ("hypergraph --edge 0,1 --edge 1,2 --misere", 0, json!([true, "outcome", "base-2", 4])),
        ("slow -k 3 --piles 2", 0, json!([true, "outcome", "base-2", 1])),
        ("wythoff -b 2 --step-limit 10^6", 3, json!([false, "outcome", null, null])),
    ] {
        let ran = run(&format!("prove {arguments} --json"), "");
        let answer = &ran.json()[0];
        let found =
            ["proved", "function", "numeration", "states"].map(|field| answer[field].clone());
        assert_eq!((ran.status, json!(found)), (Some(status), expected), "{arguments}");
        assert_eq!(answer["tried"].is_array() && ran.err.contains("--step-limit"), status == 3);
    }
}

#[test]
fn no_limit_is_advised_for_a_table_that_no_machine_holds() {
    let ran = run("prove nim --piles 30", "");
    assert!(ran.status == Some(3) && !ran.err.contains("raises it"), "{}", ran.err);
}

#[test]
fn what_cannot_be_proved_is_refused_with_the_cause() {
    for (arguments, status, cause) in [
        ("prove 'n -> n-1 | n-k^2'", 1, "the second move has a variable in a power"),
        ("prove slow -k 2", 2, "--piles 4"),
        ("prove kayles", 2, "no proof by an automaton"),
        ("prove wythoff --piles 3", 1, "2 piles"),
        ("prove nim --piles 1000", 1, "from 1 to 48 piles"),
        ("prove moore -k 20 --piles 40", 1, "which is the limit"),
        ("prove wythoff -o proof.png", 2, ".dot for Graphviz"),
        ("check wythoff --that 'grundy > 0'", 1, "give a range"),
        ("check wythoff --that 'P == (x*y == 0)'", 1, "multiplies two variables"),
        ("check euclid --that P", 2, "give a range"),
        ("solve euclid 3 4 --method automaton", 2, "no proof by an automaton"),
    ] {
        let ran = run(arguments, "");
        assert!(ran.status == Some(status) && ran.err.contains(cause), "{arguments}: {}", ran.err);
        assert_eq!(ran.out, "");
    }
}

#[test]
fn the_saved_automaton_accepts_the_listed_positions() {
    let folder = tempfile::tempdir().unwrap();
    let script = "remoteness prove wythoff -a 2 -o p.txt >/dev/null && remoteness list wythoff -a 2 0-168 0-168";
    let listed = run_in(script, folder.path()).out;
    let text = std::fs::read_to_string(folder.path().join("p.txt")).unwrap();
    let mut states = text.split("\n\n");
    assert_eq!(states.next(), Some("msd_pell msd_pell"));
    let states = Vec::from_iter(states);
    let accepts = |mut piles: [u32; 2]| {
        let mut state = states[0];
        for place in [70, 29, 12, 5, 2, 1] {
            let letter = format!("{} {} -> ", piles[0] / place, piles[1] / place);
            piles = piles.map(|pile| pile % place);
            let Some(next) = state.lines().find_map(|line| line.strip_prefix(&letter)) else {
                return false;
            };
            state = states[next.parse::<usize>().unwrap()];
        }
        state.lines().next().unwrap().ends_with(" 1")
    };
    let all = (0..169).flat_map(|x| (0..169).map(move |y| [x, y]));
    let accepted = all.filter(|&piles| accepts(piles)).map(|[x, y]| format!("{x} {y}\n"));
    assert_eq!(String::from_iter(accepted), listed);

    // A search that fails leaves the file as it was.
    let failed = run_in("remoteness prove wythoff -b 2 --step-limit 1000 -o p.txt", folder.path());
    assert_eq!(failed.status, Some(3));
    assert_eq!(std::fs::read_to_string(folder.path().join("p.txt")).unwrap(), text);
}

#[test]
fn a_check_with_no_ranges_is_for_all_piles() {
    let ran = run("check 'n -> n-1 | n-2 | n-3 if n > 10^12' --that 'P == (n%3 == 0)' --json", "");
    let answer = &ran.json()[0];
    assert_eq!((ran.status, &answer["holds"]), (Some(4), &json!(false)));
    assert_eq!(answer["first"]["piles"], json!([1_000_000_000_002u64]));
    let ran = run("check nim --piles 3 --that 'P == (xor(x,y,z) == 0)' --json", "");
    assert_eq!((ran.status, &ran.json()[0]["holds"]), (Some(0), &json!(true)));
    let ran = run("check wythoff -b 2 --that 'N or x+y != 10^9' --step-limit 10^6 --json", "");
    assert_eq!((ran.status, &ran.json()[0]["holds"]), (Some(3), &json!(null)));
}

#[test]
fn built_in_games_are_solved_by_automata_on_request() {
    let rows = "3 4 5 6 7\n10^30 10^30+1 7^30 5 10^29\n";
    let ran = run("solve circular -k 2 --method automaton --outcome-only --json --file -", rows);
    assert_eq!(ran.status, Some(0), "{}", ran.err);
    let plain = run("solve circular -k 2 3 4 5 6 7 --json", "");
    assert_eq!(ran.json()[0]["outcome"], plain.json()[0]["outcome"]);
    for answer in ran.json() {
        assert_eq!(
            (&answer["method"], &answer["position"]["game"]),
            (&json!("automaton"), &json!("hypergraph"))
        );
    }
}

#[test]
fn the_computer_plays_a_rule_at_any_size() {
    let ran = run(&format!("play {WYTHOFF} 10^50 10^50+1"), "take 1 from 2\n");
    assert!(ran.status == Some(0) && ran.out.contains("(0, 0)"), "{}{}", ran.out, ran.err);
}
