//! Sprague-Grundy values over boxes, and the product game of a sum.

use anyhow::Result;

use super::baseline::{program_of, race};
use super::program::Program;
use super::report::Amount::{Bytes, Seconds};
use super::report::{Target, alone, compare, footprint};

const SUM: &str = concat!(
    r#"{"game":"disjunctive","parts":[{"game":"wythoff","piles":[14,19]},"#,
    r#"{"game":"wythoff","piles":[15,17]},{"game":"euclid","piles":[40,7]}]}"#
);

pub(super) fn run(commit: &str) -> Result<()> {
    let programs = [Program::build()?, program_of(commit)?];
    let (grundy, both) = (&["--with", "grundy"][..], &["--with", "grundy,height"][..]);
    for (name, position, options, field) in [
        (
            "G of Wythoff at (1000, 1000)",
            r#"{"game":"wythoff","piles":[1000,1000]}"#,
            grundy,
            "grundy",
        ),
        (
            "misère G of WYT(2, 3) there",
            r#"{"game":"wythoff","a":2,"b":3,"piles":[1000,1000]}"#,
            &["--with", "grundy", "--misere"],
            "grundy",
        ),
        (
            "G and height of Moore's NIM, five piles of 10 to 14",
            r#"{"game":"moore","k":2,"piles":[10,11,12,13,14]}"#,
            both,
            "grundy",
        ),
        (
            "the same on a path",
            r#"{"game":"hypergraph","edges":[[0,1],[1,2],[2,3],[3,4]],"piles":[10,11,12,13,14]}"#,
            both,
            "grundy",
        ),
        ("Wythoff + Wythoff + Euclid", SUM, &[], "remoteness"),
    ] {
        let (ours, theirs) = race(&programs, position, options, field)?;
        compare(
            format!("{name}; against {commit}"),
            Seconds(ours),
            Seconds(theirs),
            Target::Within(1.1),
        );
    }

    let program = &programs[0];
    let idle = program.solve(r#"{"game":"nim","piles":[1]}"#, &[])?.bytes;
    let positions = f64::from(15 * 20 * 16 * 18 * 10);
    compare(
        "its memory above idle; against a byte a position",
        Bytes(program.solve(SUM, &[])?.bytes - idle),
        Bytes(positions),
        Target::Within(8.0),
    );
    let table =
        ["table", "wythoff", "0-4999", "0-4999", "--function", "grundy", "--format", "json"];
    let usage = program.stream(&table)?;
    footprint("G of Wythoff on 5,000 × 5,000, into a pipe", usage.seconds, usage.bytes, 64.0);
    let narrow = program.solve(r#"{"game":"wythoff","piles":[1,1000000]}"#, grundy)?;
    alone("G of Wythoff at (1, 10^6)", Seconds(narrow.seconds));
    Ok(())
}
