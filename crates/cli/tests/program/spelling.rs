//! Lines as people type them.

use crate::run::run;

#[test]
fn a_line_is_read_as_it_was_meant() {
    for (typed, plain) in [
        ("solve subtraction --take 1, 2, 3 21", "solve subtraction --take 1,2,3 21"),
        ("solve subtraction --take 1 , 2 ,3 21 4", "solve subtraction --take 1,2,3 21 4"),
        ("solve --take 2, 3 subtraction 21", "solve subtraction --take 2,3 21"),
        ("solve 'subtraction --take {1, 2} 8 + nim 2'", "solve subtraction --take 1,2 8 + nim 2"),
        ("solve hypergraph --sizes 1, 2 3 4 5", "solve hypergraph --sizes 1,2 3 4 5"),
        (
            "solve hypergraph --edge 0, 1 --edge 1, 2 3 4 5",
            "solve hypergraph --edge 0,1 --edge 1,2 3 4 5",
        ),
        ("table subtraction --take 1, 4 0-9", "table subtraction --take 1,4 0-9"),
        ("period subtraction --take 2, 5, 7", "period subtraction --take 2,5,7"),
        ("solve \"Moore's NIM [k = 2] (3, 5, 7, 9)\"", "solve moore -k 2 3 5 7 9"),
        ("solve Moore’s NIM [k = 2] 3 5 7 9", "solve moore -k 2 3 5 7 9"),
        ("solve 'WYT(2, 3) 5 8'", "solve wythoff -a 2 -b 3 5 8"),
        ("list 'WYT(2,3)' 0-20 0-20", "list wythoff -a 2 -b 3 0-20 0-20"),
        ("period 'Kayles [0.77]'", "period kayles"),
        ("solve misère nim 3 5 7", "solve nim 3 5 7 --misere"),
        ("solve 'NIM (1, 1) in misère play'", "solve nim 1 1 --misere"),
        ("table 'Misere nim' 0-3 0-3", "table nim 0-3 0-3 --misere"),
        ("play misère nim 1 2 --second", "play nim 1 2 --second --misere"),
        ("solve nim '1;3;5;7'", "solve nim 1 3 5 7"),
        (
            "solve MOORE -K 2 3 5 7 --MISERE --With=Grundy",
            "solve moore -k 2 3 5 7 --misere --with grundy",
        ),
        ("solve moore –k 2 3 5 7 —misère", "solve moore -k 2 3 5 7 --misere"),
        ("solve 'euclid —to–zero 5 8'", "solve euclid --to-zero 5 8"),
        ("table nim 0–3 0–3 –json", "table nim 0-3 0-3 --json"),
        ("solve “nim 3 4”", "solve nim 3 4"),
        ("check nim 0-3 0-3 —that ‘P == x*y % 2’", "check nim 0-3 0-3 --that 'P == x*y % 2'"),
        ("solve '{“game”:“nim”,“piles”:[3,4]}'", "solve nim 3 4"),
    ] {
        let (found, expected) = (run(typed, ""), run(plain, ""));
        assert!(expected.status == Some(0) || plain.starts_with("check"), "{plain}");
        assert_eq!(
            (found.status, found.out, found.err),
            (expected.status, expected.out, expected.err),
            "{typed}"
        );
    }
}

#[test]
fn what_may_mean_two_things_is_refused() {
    for (typed, said) in [
        ("solve subtraction --take 1, 2, 3, 21", "the piles are missing"),
        ("solve nim '1,5;2,5'", "the first pile"),
        ("solve nim '1 000;2 000'", "the first pile"),
        ("solve 'Kayles [0.07] (5)'", "does not give the rules of kayles"),
        ("solve 'WYT(2) 5 8'", "a and b"),
        ("solve 'Wythoff [a = 2] (5, 8)' -a 3", "given twice"),
        ("solve 'nim 3 4' --file -", "the file gives the piles"),
        ("table nim 0-3 + kayles 0-3", "one game"),
    ] {
        let ran = run(typed, "");
        assert!(ran.out.is_empty() && ran.err.contains(said), "{typed}: {}", ran.err);
    }
}
