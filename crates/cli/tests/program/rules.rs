//! A rule in the place of a game's name.

use crate::run::run;

#[test]
fn a_rule_serves_every_command_with_piles() {
    let same = |ours: &str, theirs: &str, input: &str| {
        let [ours, theirs] = [ours, theirs].map(|arguments| run(arguments, input));
        assert_eq!((ours.status, ours.out), (Some(0), theirs.out), "{}", ours.err);
    };
    same(
        "table 'x,y -> x-k,y | x,y-k | x-k,y-k' 0-9 3-7 --csv --misere",
        "table wythoff 0-9 3-7 --csv --misere",
        "",
    );
    let sum = "solve nim 3 + 'a,b -> a-1,b+1 | a,b-k' 4 5 --json";
    same(sum, &format!("solve \"{}\" --json", &sum[6..sum.len() - 7]), "");
    let file = "solve 'n,q -> n-k,2k for k in 1..q' --json --file -";
    same(&format!("{file} <<END\n20 3\n13 12\nEND"), file, "\u{feff}q;n\r\n3;20\r\n12;13\r\n");

    let game = run("play 'x,y -> x-1,y+1 | x,y-2' 1 1", "go to (0, 2)\n");
    assert!(
        game.out.contains("You go to (0, 2).\nI take 2 from the second pile")
            && game.out.ends_with("I win.\n"),
        "{}",
        game.out
    );
}

#[test]
fn an_error_in_a_rule_is_bad_input_and_a_limit_is_not() {
    for (arguments, status, message) in [
        ("solve 'n -> n-m' 3", 1, "unknown name"),
        ("solve 'n -> n-1' 3 4", 1, "the rule has 1 pile"),
        ("solve 'n -> n-1'", 2, "the piles are missing"),
        ("solve 'n -> n-1 | 1/n' 3 --json", 1, "divides by zero at the position (0)"),
        ("table 'n -> n-1 | 1/n' 0-3", 1, "divides by zero at the position (0)"),
        ("play 'n -> 1/n' 0", 1, "divides by zero at the position (0)"),
        ("solve 'n -> n-k^2' 10^100", 3, "too large"),
        ("table 'n -> n-k^2' 10^100..10^100+1", 3, "too large"),
        ("solve 'n -> n-1 for k in 1..10^18 if k*k%4 == 2' 5 --step-limit 1e6", 3, "too large"),
    ] {
        let ran = run(arguments, "");
        assert!(
            ran.status == Some(status) && ran.err.contains(message),
            "{arguments}: {}",
            ran.err
        );
    }
}
