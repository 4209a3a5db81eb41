//! What a message advises must work.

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
