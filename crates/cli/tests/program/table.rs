//! `table`, and the safety of its output.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use crate::run::{interrupt, run, run_in, start};

fn folder_with_old_file() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("t.csv"), "old").unwrap();
    folder
}

fn assert_untouched(folder: &tempfile::TempDir) {
    assert_eq!(fs::read_to_string(folder.path().join("t.csv")).unwrap(), "old");
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
}

#[test]
fn a_whole_table_replaces_the_file_through_a_link_and_keeps_its_mode() {
    let folder = folder_with_old_file();
    let ran = run_in(
        "chmod 640 t.csv; ln -s t.csv link.csv; remoteness table euclid 1-2 3 -o link.csv; cat t.csv",
        folder.path(),
    );
    assert_eq!(ran.out, "x0,x1,remoteness\n1,3,1\n2,3,2\n");
    assert_eq!(
        fs::metadata(folder.path().join("t.csv")).unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[test]
fn a_full_disk_or_a_time_limit_leaves_the_old_file() {
    let folder = folder_with_old_file();
    let table = "remoteness table euclid 1-1e5 1-1e5 -o t.csv";
    for (script, status) in [
        (format!("trap '' XFSZ; ulimit -f 8; {table}"), 1),
        (format!("{table} --time-limit 0.05"), 3),
    ] {
        assert_eq!(run_in(&script, folder.path()).status, Some(status), "{script}");
        assert_untouched(&folder);
    }
}

#[test]
fn an_interrupt_leaves_the_old_file() {
    let folder = folder_with_old_file();
    let mut child = start("exec remoteness table euclid 1-1e5 1-1e5 -o t.csv", folder.path());
    while fs::read_dir(&folder).unwrap().count() == 1 && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    assert_eq!(interrupt(child).status, Some(3));
    assert_untouched(&folder);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = tempfile::tempdir().unwrap();
    let endless =
        r#"yes '{"game":"euclid","piles":[3,2]}' 2>/dev/null | remoteness solve --file -"#;
    for command in ["remoteness table euclid 1-1e5 1-1e5 --format csv", endless] {
        let ran = run_in(&format!("({command}; echo status $? >&2) | head -n 1"), folder.path());
        assert_eq!((ran.out.lines().count(), &*ran.err), (1, "status 0\n"));
    }
}

#[test]
fn a_dangling_link_gets_its_target_and_our_own_stream_is_not_renamed_over() {
    let (folder, table) =
        (tempfile::tempdir().unwrap(), "remoteness table euclid 1 3 --format csv -o");
    let cells = "x0,x1,remoteness\n1,3,1\n";
    assert_eq!(
        run_in(&format!("ln -s made link; {table} link; test -L link && cat made"), folder.path())
            .out,
        cells
    );
    let ran = run_in(
        &format!("{{ echo before; {table} log; echo after; }} > log; cat log"),
        folder.path(),
    );
    assert_eq!(ran.out, format!("before\n{cells}after\n"));
}

#[test]
fn json_and_csv_are_flags_as_in_the_other_commands() {
    for format in ["json", "csv"] {
        let (short, long) = (
            run(&format!("table nim 0-2 0-2 --{format}"), ""),
            run(&format!("table nim 0-2 0-2 --format {format}"), ""),
        );
        assert_eq!((short.status, short.out), (Some(0), long.out));
    }
    assert_eq!(run("table nim 0-2 --json --csv", "").status, Some(2));
}

#[test]
fn a_table_that_is_stopped_gives_its_finished_cells() {
    for (game, far, near, limit) in [
        ("dawsons-kayles --misere", "0-120", "0-40", "--time-limit 2"),
        ("officers", "0-10^6", "0-1000", "--time-limit 0.3 --step-limit 1e12"),
        ("'n -> n-k^2'", "0-1999999", "0-200", "--time-limit 0.3"),
        ("'x,y -> x-k,y if (x+y)%k < 2 | x,y-1'", "0-9999 0-99", "0-30 0-99", "--time-limit 0.5"),
    ] {
        // With two piles, a b-file needs only a corner of the table.
        for format in &["csv", "text", "bfile"][..if far.contains(' ') { 2 } else { 3 }] {
            let table = |ranges, limit| {
                run(
                    &format!("table {game} {ranges} --function grundy --format {format} {limit}"),
                    "",
                )
            };
            let (part, whole) = (table(far, limit), table(near, ""));
            // The widths of text may differ, and so its rule.
            let lines = |text: &str| {
                Vec::from_iter(
                    text.lines()
                        .filter(|line| !line.contains("-+-"))
                        .map(|line| line.replace(' ', "")),
                )
            };
            let (found, expected) = (lines(&part.out), lines(&whole.out));
            assert!(
                part.status == Some(3) && part.out.ends_with('\n') && found.len() > 5,
                "{game} {format}: {}",
                part.err
            );
            assert!(
                found.iter().zip(&expected).all(|(one, other)| one == other),
                "{game} {format}"
            );
        }
    }
    assert_eq!(
        run("table kayles 0-2000 --misere --csv", "").out,
        "",
        "what is hopeless is refused at once"
    );
}
