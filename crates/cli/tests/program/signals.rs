//! Signals end every command in good order. The tests watch the program through Linux's `/proc`.
#![cfg(target_os = "linux")]

use std::fs;
use std::io::{Read, Write};
use std::path::Path;
use std::process::Child;

use crate::run::{hard_position, run_in, signal, start};

/// Waits until the handler is installed, and the program has worked for some ticks of the processor's clock.
fn working(script: &str, folder: &Path, ticks: u64) -> Child {
    let mut child = start(&format!("exec {script}"), folder);
    let read = |name| fs::read_to_string(format!("/proc/{}/{name}", child.id())).unwrap();
    let has_handler = || fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count() > 1;
    while !has_handler() || read("stat").split(' ').nth(13).unwrap().parse::<u64>().unwrap() < ticks
    {
        assert_ne!(read("stat").split(' ').nth(2), Some("Z"), "{script} has ended");
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    assert!(child.try_wait().unwrap().is_none());
    child
}

/// Whether the tests run under `nohup`. The program then inherits the order to ignore a hang-up, and obeys it.
fn under_nohup() -> bool {
    run_in("kill -HUP $$", Path::new(".")).status == Some(0)
}

#[test]
fn what_is_known_is_printed_and_no_temporary_file_stays() {
    let folder = tempfile::tempdir().unwrap();
    // `timeout` sends its signal twice.
    for names in [&["INT"][..], &["TERM"], &["HUP"], &["TERM", "TERM"]] {
        if names == ["HUP"] && under_nohup() {
            continue;
        }
        let ran = signal(working("remoteness solve kayles 76", folder.path(), 10), names);
        assert!(
            ran.status == Some(3) && ran.out.contains("wins") && ran.out.contains("A winning move"),
            "{}",
            ran.out
        );
        let ran = signal(
            working(
                &format!("remoteness solve '{}' --method scan", hard_position()),
                folder.path(),
                10,
            ),
            names,
        );
        assert!(ran.status == Some(3) && ran.out.contains("and at most"), "{}", ran.out);
        let ran = signal(
            working("remoteness table euclid 1-1e5 1-1e5 -o t.csv", folder.path(), 5),
            names,
        );
        assert_eq!((ran.status, fs::read_dir(&folder).unwrap().count()), (Some(3), 0));
    }
}

#[test]
fn a_command_that_waits_for_input_ends_cleanly() {
    let folder = tempfile::tempdir().unwrap();
    for command in
        ["label - -o labels.csv", "reduce --cover 1 -", "play nim 3 4", "solve graph - a"]
    {
        let ran = signal(working(&format!("remoteness {command}"), folder.path(), 0), &["INT"]);
        assert_eq!(
            (ran.status, &*ran.err),
            (Some(3), "remoteness: the work was interrupted\n"),
            "{command}"
        );
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    }
    let ran = signal(
        working("remoteness play kayles 76 --second --time-limit 600", folder.path(), 10),
        &["INT"],
    );
    assert_eq!((ran.status, &*ran.err), (Some(3), "remoteness: the work was interrupted\n"));
}

#[test]
fn a_hang_up_does_nothing_under_nohup() {
    let folder = tempfile::tempdir().unwrap();
    let mut child = working("nohup remoteness solve nim --file -", folder.path(), 0);
    assert_eq!(run_in(&format!("kill -HUP {}", child.id()), folder.path()).status, Some(0));
    child.stdin.take().unwrap().write_all(b"1 2\n").unwrap();
    let mut out = String::new();
    child.stdout.take().unwrap().read_to_string(&mut out).unwrap();
    assert!(child.wait().unwrap().success() && out.contains("wins"), "{out}");
}

#[test]
fn label_checks_its_file_before_it_reads() {
    for path in ["missing/labels.csv", "."] {
        let ran = run_in(
            &format!("echo '{{' | remoteness label - -o {path}"),
            tempfile::tempdir().unwrap().path(),
        );
        assert!(
            ran.status == Some(1) && ran.err.starts_with(&format!("remoteness: {path}: ")),
            "{}",
            ran.err
        );
    }
}

#[test]
fn a_quotient_is_printed_up_to_the_last_verified_heap() {
    let ran =
        signal(working("remoteness quotient octal --code 0.31011", Path::new("."), 20), &["INT"]);
    assert_eq!((ran.status, &*ran.err), (Some(3), "remoteness: the work was interrupted\n"));
    assert!(ran.out.contains("up to heap 4 has the order 14"), "{}", ran.out);
}
