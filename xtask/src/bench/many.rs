//! Many positions.

use std::io::{self, BufWriter, Write};
use std::process::Stdio;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use remoteness::table::{Format, Spec, Value};
use remoteness::{Budget, Rules, wythoff};
use serde_json::json;
use tempfile::NamedTempFile;

use super::measure::{best_of, on_one_thread};
use super::peer::Peer;
use super::program::Program;
use super::report::Amount::Seconds;
use super::report::{Target, compare, footprint};

/// Euclid and Wythoff in turn, with random 60-bit piles and a and b from 1 to 5.
fn positions(count: usize) -> Result<NamedTempFile> {
    let (mut rng, mut out) = (Rng::with_seed(1), BufWriter::new(NamedTempFile::new()?));
    for index in 0..count {
        let rules = match index % 2 {
            0 => r#""euclid""#.into(),
            _ => format!(r#""wythoff","a":{},"b":{}"#, rng.u8(1..=5), rng.u8(1..=5)),
        };
        writeln!(
            out,
            r#"{{"game":{rules},"piles":["{}","{}"]}}"#,
            rng.u64(1..1 << 60),
            rng.u64(1..1 << 60)
        )?;
    }
    Ok(out.into_inner()?)
}

pub(super) fn lines() -> Result<()> {
    let (peer, program) = (Peer::install()?, Program::build()?);
    for count in [1_000_000, 4_000_000] {
        let file = positions(count)?;
        let arguments = ["solve", "--json", "--file", file.path().to_str().context("an odd path")?];
        if count == 1_000_000 {
            // They take turns, so that both meet the machine's fast and slow spells.
            let (mut ours, mut python) = (f64::INFINITY, f64::INFINITY);
            for _ in 0..7 {
                let (seconds, status) =
                    best_of(1, || program.command(&arguments).stdout(Stdio::null()).status());
                ensure!(status?.success(), "the program failed");
                let theirs = peer.ask("load_and_dump", &json!({"file": file.path()}))?.0;
                (ours, python) = (ours.min(seconds), python.min(theirs));
            }
            compare(
                "a million lines; against Python's load and dump",
                Seconds(ours),
                Seconds(python),
                Target::Within(0.2),
            );
        }
        let usage = program.stream(&arguments)?;
        footprint(
            format!("{} million lines, into a pipe", count / 1_000_000),
            usage.seconds,
            usage.bytes,
            64.0,
        );
    }
    Ok(())
}

/// Formats integers with commas between them, through a reused buffer.
fn format_all(values: &[u64]) -> usize {
    let mut text = Vec::new();
    let lengths = values.chunks(1 << 14).map(|chunk| {
        text.clear();
        for &value in chunk {
            text.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
            text.push(b',');
        }
        std::hint::black_box(&text).len()
    });
    lengths.sum()
}

pub(super) fn table() -> Result<()> {
    let budget = Budget::default().with_memory_limit(2 << 30);
    let spec = Spec::new(Rules::Wythoff(wythoff::Rules::new(2, 3)?), [0..=4999, 0..=4999])?;
    let word = |value: &Value| {
        if let Value::Number(number) = value { u64::try_from(number).ok() } else { None }
    };
    let ready: Vec<u64> = spec.compute(&budget)?.values().iter().filter_map(word).collect();
    let baseline = Seconds(best_of(5, || format_all(&ready)).0);
    let write = || best_of(3, || spec.write(Format::Json, io::sink(), &budget));
    for (threads, (seconds, written)) in
        [("two threads", write()), ("one thread", on_one_thread(write)?)]
    {
        written?;
        let figure =
            format!("WYT(2, 3), 5,000 × 5,000 as JSON, {threads}; against formatting its integers");
        compare(figure, Seconds(seconds), baseline, Target::Within(10.0));
    }
    let usage = Program::build()?
        .stream(&["table", "wythoff", "-a2", "-b3", "0-4999", "0-4999", "--format", "json"])?;
    footprint("the program on that table, into a pipe", usage.seconds, usage.bytes, 64.0);
    Ok(())
}
