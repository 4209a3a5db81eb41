//! What a message advises must work.

use remoteness_frontend::GameEntry;

use crate::run::run;

#[test]
fn a_refusal_names_the_limit_that_stands_in_the_way() {
    for (command, said, unsaid) in [
        (
            "table subtraction --take squares 0..2^24-1 --function grundy --step-limit 1e6",
            "--step-limit",
            "memory",
        ),
        (
            "table officers 0-10^5 --function grundy --json --step-limit 1000",
            "--step-limit",
            "definition",
        ),
        ("solve epstein 1 + nim 2", "countless positions", "e38"),
        ("solve slow -k 2 10^99 10^99 10^99 10^99+1", "countless positions", "raises"),
        ("period octal --code 0.07 --misere", "no period is proved.", "0 values"),
    ] {
        let ran = run(command, "");
        let text = ran.out + &ran.err;
        assert!(
            ran.status == Some(3) && text.contains(said) && !text.contains(unsaid),
            "{command}: {text}"
        );
    }
}

/// Raises whichever limit a refusal names, until the question is answered.
#[test]
fn raising_the_named_limit_leads_to_an_answer() {
    for command in [
        "table subtraction --take squares 0-30000 --function grundy --json",
        "table officers 0-3000 --function grundy --json",
        "table kayles 0-25 --misere --json",
        "table 'x,y -> x-k,y | x-1,y-k^2' 0-300 0-300 --json",
        "solve subtraction --take squares 2^20 --outcome-only",
        "solve kayles 30",
        "solve wythoff 300 400 --with grundy",
        "solve wythoff 9 11 + euclid 40 7",
        "list circular -k 2 0-9 --piles 5 --count",
        "check slow -k 2 0-9 --piles 5 --that 'grundy < 9'",
        "period octal --code 0.127",
    ] {
        let (mut steps, mut memory) = (1u64, 1u64);
        loop {
            let ran = run(&format!("{command} --step-limit {steps} --memory-limit {memory}"), "");
            match (
                ran.err.contains("--step-limit raises it"),
                ran.err.contains("--memory-limit raises it"),
            ) {
                (true, _) => steps *= 16,
                (_, true) => memory *= 16,
                _ => break assert_eq!(ran.status, Some(0), "{command}: {}", ran.err),
            }
            assert!(steps < 1 << 32 && memory < 1 << 32, "{command}: {}", ran.err);
        }
    }
}

/// A faulty line, the advice that it gets, and the line of one who follows that.
const MENDED: &[(&str, &str, &str)] = &[
    ("solve nim 3 kayles 4", "put + before kayles", "solve nim 3 + kayles 4"),
    (
        "solve conjunctive nim 3",
        "write `--compound conjunctive`",
        "solve --compound conjunctive nim 3",
    ),
    ("solve fibonacci nim 3 4", "a rule such as 'n -> n-k^2'", "solve 'n -> n-k^2' 3"),
    ("solve wytoff 3 4", "did you mean \"wythoff\"", "solve wythoff 3 4"),
    (
        "solve subtraction --take square 9",
        "did you mean \"squares\"",
        "solve subtraction --take squares 9",
    ),
    (
        "solve '{\"game\":\"nim\",\"piles\":[3]}' 4",
        "one argument",
        "solve '{\"game\":\"nim\",\"piles\":[3,4]}'",
    ),
    ("solve 'Sum {nim 1; misère nim 2}'", "put it first", "solve 'misère Sum {nim 1; nim 2}'"),
    ("solve nim 3 1,000", "as in 1_000", "solve nim 3 1_000"),
    ("solve nim 1.000", "as in 1_000", "solve nim 1_000"),
    ("solve nim 2.5e30", "25e29", "solve nim 25e29"),
    ("solve nim 3x", "10^100+7", "solve nim 12 1_000 0xff 1e30 10^100+7"),
    ("solve euclid 3 4 --maximal", "leave it out", "solve euclid 3 4"),
    ("solve octal --code 77 5", "as in 0.77", "solve octal --code 0.77 5"),
    ("solve hypergraph --edge 0,0 3", "name it once", "solve hypergraph --edge 0 3"),
    (
        "solve nim 3 + tribulations 9",
        "--outcome-only",
        "solve nim 3 + tribulations 9 --outcome-only",
    ),
    ("solve kayles 10^9", "--outcome-only", "solve kayles 10^9 --outcome-only"),
    ("solve 'x,y -> x-1/2k,y' 4 4", "add brackets", "solve 'x,y -> x-(3/2)*k,y' 4 4"),
    ("table nim 0-2 0-2 --piles 2", "leave it out", "table nim 0-2 0-2"),
    ("table nim 0-2-3", "LOW..HIGH", "table nim 0..3"),
    ("table nim 9-2", "in brackets", "table nim '(9-2)'"),
    ("table nim 9-2", "low end first", "table nim 2-9"),
    (
        "period kayles --function outcome",
        "add a range such as 0-1000",
        "period kayles 0-1000 --function outcome",
    ),
    (
        "check nim 0-3 0-3 --that 'P == x == y'",
        "brackets",
        "check nim 0-3 0-3 --that 'P == (x == y)'",
    ),
];

#[test]
fn a_line_that_is_mended_as_advised_is_answered() {
    for (faulty, advice, mended) in MENDED {
        let (refused, answered) = (run(faulty, ""), run(mended, ""));
        assert!(
            refused.status != Some(0) && refused.err.contains(advice),
            "{faulty}: {}",
            refused.err
        );
        assert_eq!(answered.status, Some(0), "{mended}: {}", answered.err);
    }
}

#[test]
fn the_example_in_a_message_is_answered() {
    let bare = GameEntry::with_piles().map(|entry| entry.name);
    let others = [
        "hypergraph nim 3 4",
        "kayles euclid 3 4",
        "moore 3 4",
        "nim 'n -> n-1' 4",
        "'WYT(1) 2 3'",
        "'Slow NIM [n = 1] (3)'",
    ];
    for faulty in bare.chain(others) {
        let said = run(&format!("solve {faulty}"), "").err;
        let example = said.split('`').nth(1).unwrap_or_else(|| panic!("{faulty}: {said}"));
        let ran = run(&format!("solve \"{example}\""), "");
        assert_eq!(ran.status, Some(0), "{example}: {}", ran.err);
    }
}
