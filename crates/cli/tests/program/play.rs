//! `play`, from a pipe.

use crate::run::run;

#[test]
fn moves_are_checked_hinted_and_undone() {
    let ran = run(
        "play euclid 17 12",
        "undo\n16 12\n17 5\nwhat\n0 12\nHINT\ntake 12 from 1\nundo\n5,12\nquit\n5 2\n",
    );
    let mut rest = &*ran.out;
    for part in [
        "no move to undo",
        "illegal: that takes 1, not a multiple of the smaller pile, 12",
        "illegal: a move takes from the larger pile only",
        "what is not a number",
        "must be at least 1",
        "Best move: take 12 from the first pile",
        "I take 5 from the second pile, leaving (5, 7).",
        "> undo\n\nEuclid (17, 12)",
        "Euclid (5, 7)\n> quit",
    ] {
        rest = rest.split_once(part).unwrap_or_else(|| panic!("no {part:?} in {}", ran.out)).1;
    }
    assert_eq!((ran.status, rest), (Some(0), "\n"));
}

#[test]
fn a_large_position_is_shown_in_full() {
    assert!(
        run("play euclid 10^80 3", "").out.contains(&format!("Euclid (1{}, 3)", "0".repeat(80)))
    );
}

#[test]
fn every_game_with_piles_is_played_to_its_end() {
    for (game, moves, end) in [
        ("wythoff 2 3", "0 3\n", "You have no move: I win."),
        ("wythoff 2 3", "2 1\n0 0\n", "I have no move: you win."),
        ("moore -k 2 1 1 1 --second", "0 0 0\n", "I have no move: you win."),
        ("moore -k 1 2 --misere", "1\n", "You have no move: you win."),
        ("slow -k 2 1 1 1", "take 1 from 1 and 1 from 3\n", "I have no move: you win."),
        ("hypergraph --edge 0 --edge 1,2 1 1 1", "1 0 1\n0 1 1\n", "You have no move: I win."),
    ] {
        let ran = run(&format!("play {game}"), moves);
        assert_eq!(
            (ran.status, ran.out.lines().last()),
            (Some(0), Some(end)),
            "{game}: {}",
            ran.out
        );
    }
}

#[test]
fn sums_and_graphs_are_played_to_their_end() {
    let graph = r#"'{"game":"graph","moves":{"S":["u","T"],"T":["u"],"u":[]},"at":"S"}'"#;
    for (game, moves, end) in [
        ("nim 1 + kayles 2", "take 1\nin 2, take 2\n", "You have no move: I win."),
        ("nim 1 + kayles 2", "in the second part, take 1\ntake 1\n", "I have no move: you win."),
        ("nim 2 + nim 1 --misere", "in 1: 0\n", "You have no move: you win."),
        ("--compound conjunctive nim 2 + nim 5", "in 1, 0; in 2, 4\n", "I have no move: you win."),
        (graph, "u\n", "I have no move: you win."),
        (graph, "t\ngo to T\n", "You have no move: I win."),
    ] {
        let ran = run(&format!("play {game}"), moves);
        assert!(ran.status == Some(0) && ran.out.trim_end().ends_with(end), "{game}: {}", ran.out);
    }
}

#[test]
fn a_lost_sum_is_played_on_though_its_remoteness_is_unknown() {
    let ran = run("play euclid 10^30 3 + euclid 10^30 3 --second", "");
    assert!(ran.status == Some(0) && ran.out.contains("may not hold out longest"), "{}", ran.out);
}

#[test]
fn a_winning_move_is_played_without_the_remoteness_and_that_is_said_once() {
    let ran = run("play kayles 76 2 --second", "take 1 from 1\nhint\n");
    assert_eq!((ran.status, ran.out.matches("\nI take").count()), (Some(0), 2), "{}", ran.out);
    assert_eq!(ran.out.matches("may not be the fastest way").count(), 1, "{}", ran.out);
    assert!(ran.out.contains("the player to move loses"), "{}", ran.out);
}

#[test]
fn a_game_that_cannot_be_played_says_so_before_it_starts() {
    let ran = run("play nim 3 + tribulations 9", "in 1, take 1\n");
    assert!(
        ran.status == Some(3) && ran.out.is_empty() && ran.err.contains("cannot be played"),
        "{}",
        ran.err
    );
}
