//! `list`, `check` and the observed `period`.

use serde_json::json;

use crate::run::{run, run_in};

#[test]
fn the_status_of_a_check_is_its_answer() {
    let check = |claim: &str, more: &str| {
        run(&format!("check nim 0-50 --piles 3 --that '{claim}' --json {more}"), "")
    };
    let ran = check("grundy == xor(x,y,z)", "");
    let verdict = &ran.json()[0];
    assert_eq!(
        (ran.status, &verdict["holds"], &verdict["positions"]),
        (Some(0), &json!(true), &json!(132_651))
    );
    assert_eq!((&verdict["failures"], &verdict["first"]), (&json!(0), &json!(null)));

    let ran = check("N or grundy + z < 50", "--sorted");
    let verdict = &ran.json()[0];
    assert_eq!(
        (ran.status, &verdict["holds"], &verdict["positions"]),
        (Some(4), &json!(false), &json!(23_426))
    );
    assert_eq!(verdict["first"], json!({"game": "moore", "k": 1, "piles": [0, 50, 50]}));
    assert_eq!(verdict["values"], json!({"outcome": "P", "grundy": 0}));

    let ran = check("grundy == xor(x,y,z)", "--step-limit 1000");
    let verdict = &ran.json()[0];
    assert_eq!(
        (ran.status, &verdict["holds"], &verdict["complete"]),
        (Some(3), &json!(null), &json!(false))
    );
    assert!(
        verdict["last"]["piles"].is_array() && ran.err.contains("--step-limit raises it"),
        "{}",
        ran.err
    );
    // A counter-example settles the claim, though the limit leaves their number open.
    assert_eq!(check("grundy == 0", "--step-limit 1000").status, Some(4));
    assert_eq!(check("1 / x > 0", "").status, Some(1));
    assert_eq!(check("grandy == 0", "").status, Some(1));
    assert_eq!(run("check nim 0-5 0-5 --piles 2 --that P", "").status, Some(2));
}

#[test]
fn a_closed_pipe_ends_a_list_but_does_not_hide_a_false_claim() {
    let folder = tempfile::tempdir().unwrap();
    let ran = run_in(
        "(remoteness list nim 0-10^30 0-10^30; echo status $? >&2) | head -n 2",
        folder.path(),
    );
    assert_eq!((&*ran.out, &*ran.err), ("0 0\n1 1\n", "status 0\n"));
    let closed =
        "mkfifo pipe; (exec 3<pipe) & exec 4>pipe; wait; remoteness check nim 0-5 --that P >&4";
    assert_eq!(run_in(closed, folder.path()).status, Some(4));
}

#[test]
fn a_stopped_list_keeps_its_lines_but_replaces_no_file() {
    let (folder, list) =
        (tempfile::tempdir().unwrap(), "list 'n -> n-k^2' 0-10^9 --step-limit 10000");
    let ran = run(list, "");
    let lines = ran.out.lines().count();
    assert!(ran.status == Some(3) && ran.out.starts_with("0\n2\n5\n7\n"), "{}", ran.out);
    assert!(ran.err.contains(&format!("it has {lines} positions up to")), "{}", ran.err);
    let ran = run_in(
        &format!("echo old > kept; remoteness {list} -o kept; ls -A; cat kept"),
        folder.path(),
    );
    assert_eq!(ran.out, "kept\nold\n");
    let ran = run(&format!("{list} --count"), "");
    assert_eq!((ran.status, &*ran.out), (Some(3), ""));
}

#[test]
fn what_a_list_writes_can_be_solved() {
    for (format, reader) in [("json", ""), ("csv", "wythoff -a 2"), ("text", "wythoff -a 2")] {
        let list = run(&format!("list wythoff -a 2 0-40 0-40 --misere --format {format}"), "");
        let answers = run(&format!("solve {reader} --misere --json --file -"), &list.out).json();
        assert!(
            answers.len() > 20 && answers.iter().all(|answer| answer["outcome"] == "P"),
            "{format}"
        );
    }
}

#[test]
fn an_observed_period_is_not_proved() {
    let ran = run("period lasker 0-100 --json", "");
    let fields = ["preperiod", "period", "saltus", "proved", "repeats"]
        .map(|field| ran.json()[0][field].clone());
    assert_eq!((ran.status, json!(fields)), (Some(0), json!([1, 4, 4, false, 25])));
    assert_eq!(run("period kayles --json", "").json()[0]["proved"], true);
    let ran = run("period subtraction --take squares 0-1000 --json", "");
    assert_eq!((ran.status, &ran.json()[0]["period"]), (Some(3), &json!(null)));
    assert_eq!(run("period wythoff 0-9 0-9", "").status, Some(1));
    assert_eq!(run("period kayles --function remoteness", "").status, Some(2));
}
