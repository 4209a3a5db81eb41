//! Replays commands whose output and exit status each release saved. The files are never refreshed.

use std::path::Path;

use remoteness::{Budget, Convention, Position, Query, Solve};
use serde_json::Value;

use crate::run::run_in;

/// The status of a question that a limit left open. Such a refusal may become an answer.
const LEFT_OPEN: i32 = 3;

/// A move may change to an equally good one. Where the remoteness is not asked for, any win is as good.
fn assert_as_good(answer: &Value, old: &Value, new: &Value) {
    let read = |value: &Value| value.to_string().parse::<Position>().unwrap();
    let convention = if answer["misere"] == true { Convention::Misere } else { Convention::Normal };
    let remoteness = |value: &Value| {
        let query = Query::new().with_convention(convention);
        let solution = query.answer(&read(value), &Budget::default()).solution().clone();
        (
            solution.outcome(),
            (!answer["remoteness"].is_null()).then(|| solution.remoteness().clone()),
        )
    };
    assert!(read(&answer["position"]).is_move(&read(new)), "{answer}");
    assert_eq!(remoteness(old), remoteness(new), "{answer}");
}

fn assert_fields_kept(old: &Value, new: &Value, is_outcome_only: bool) {
    for (field, value) in old.as_object().unwrap() {
        match field.as_str() {
            _ if new.get(field) == Some(value) => {}
            "stopped" | "bounds" => {}
            // Each release has said that this option may leave the remoteness out.
            "remoteness" if is_outcome_only && new[field].is_null() => {}
            "method" | "error" => assert!(new[field].is_string(), "{field} in {new}"),
            _ if value.is_null() => assert!(new.get(field).is_some(), "{field} in {new}"),
            "best_move" => assert_as_good(new, value, &new[field]),
            "line" if old.get("stopped").is_some() => {}
            "line" => assert_eq!(
                value.as_array().unwrap().len(),
                new[field].as_array().unwrap().len(),
                "{new}"
            ),
            _ => panic!("{field} was {value} in {new}"),
        }
    }
}

/// Sentences for people may be reworded. Tables and labels in text are data, and may not.
fn prints_sentences(command: &str) -> bool {
    let is_run = |name: &&str| command.contains(&format!("remoteness {name}"));
    ["solve", "period", "play"].iter().any(is_run) && !command.contains("--csv")
}

/// The lines of an output. Where it is CSV with a last column `error`, a sentence there becomes "!".
fn without_errors(out: &str) -> Vec<String> {
    let header = out.lines().next().unwrap_or_default();
    let columns = if header.ends_with(",error") { header.matches(',').count() } else { usize::MAX };
    let row = |line: &str| {
        let mut is_quoted = false;
        let mut commas = line.char_indices().filter(|&(_, character)| {
            is_quoted ^= character == '"';
            character == ',' && !is_quoted
        });
        match commas.nth(columns - 1).map(|(at, _)| line.split_at(at + 1)) {
            Some((cells, error)) if !error.trim().is_empty() => format!("{cells}!"),
            _ => line.into(),
        }
    };
    out.split_inclusive('\n').map(row).collect()
}

fn replay(commands: &str) {
    for line in commands.lines() {
        let saved: Value = serde_json::from_str(line).unwrap();
        let (command, out) = (saved["command"].as_str().unwrap(), saved["out"].as_str().unwrap());
        let (ran, status) = (run_in(command, Path::new(".")), saved["status"].as_i64().unwrap());
        let answered = status == i64::from(LEFT_OPEN) && ran.status == Some(0);
        assert!(answered || ran.status == Some(status as i32), "{command}: {}", ran.err);
        if command.contains("--json") && !command.contains("remoteness table") {
            assert_eq!(ran.out.lines().count(), out.lines().count(), "{command}");
            for (old, new) in out.lines().zip(ran.json()) {
                assert_fields_kept(
                    &serde_json::from_str(old).unwrap(),
                    &new,
                    command.contains("--outcome-only"),
                );
            }
        } else if prints_sentences(command) {
            assert_eq!(ran.out.is_empty(), out.is_empty(), "{command}");
        } else {
            assert_eq!(without_errors(&ran.out), without_errors(out), "{command}");
        }
    }
}

#[test]
fn the_commands_of_438ec84_give_their_answers_and_statuses() {
    replay(include_str!("../release/438ec84.jsonl"));
}

#[test]
fn the_commands_of_b6eaefe_give_their_answers_and_statuses() {
    replay(include_str!("../release/b6eaefe.jsonl"));
}

#[test]
fn the_commands_of_0d9527e_give_their_answers_and_statuses() {
    replay(include_str!("../release/0d9527e.jsonl"));
}
