//! Proofs for all piles, as whole processes with the default limits.

use std::process::Stdio;
use std::time::Instant;

use anyhow::{Result, ensure};
use fastrand::Rng;
use itertools::Itertools;
use serde_json::Value;

use super::program::Program;
use super::report::Amount::Seconds;
use super::report::{alone, count};

const WYTHOFF: &str = "x,y->x-k,y|x,y-k|x-k,y-k";

/// Games that are known to have an automaton, each with whether its remoteness is too. Arguments are parted by `&`.
fn known_games() -> Vec<(String, bool)> {
    let fraenkel = "x,y->x-k,y|x,y-k|x-i,y-j if i<=j<2i+2 or j<=i<2j+2";
    let games = [
        ("nim&--piles=3", true),
        ("moore&-k2&--piles=4", true),
        (WYTHOFF, true),
        (&format!("{WYTHOFF}&--misere"), true),
        (&format!("{WYTHOFF};ends if x+y<=2"), true),
        (&format!("{WYTHOFF};ends if x+y<=5"), false),
        ("wythoff&-a2", true),
        ("wythoff&-a3", false),
        (fraenkel, false),
        ("x,y->k-1,x-k|k-1,y-k", false),
        ("n->n-k for k in 1..n/2", false),
        ("x,y->x-1,y-2|x-5,y-2", true),
        ("x,y->x,y-1|x-4,y|x-5,y-4|x-6,y-3", true),
        ("slow&-k2&--piles=3", true),
        ("slow&-k2&--piles=3&--misere", true),
        ("slow&-k2&--piles=4", false),
        ("circular&-k2&--piles=4", true),
        ("circular&-k2&--piles=5", false),
        ("circular&-k3&--piles=5", false),
        ("hypergraph&--sizes=2&--piles=4", true),
    ];
    games.map(|(game, has_remoteness)| (game.into(), has_remoteness)).into()
}

/// Two to four different vectors with entries up to 6.
fn seeded_game(rng: &mut Rng) -> String {
    let count = rng.usize(2..=4);
    let vectors = std::iter::repeat_with(|| (rng.u8(..=6), rng.u8(..=6)));
    let vectors = vectors.filter(|&vector| vector != (0, 0)).unique().take(count);
    format!("x,y->{}", vectors.map(|(x, y)| format!("x-{x},y-{y}")).join("|"))
}

/// The seconds of a command, and its JSON.
fn timed(program: &Program, command: &str) -> Result<(f64, Value)> {
    let start = Instant::now();
    let mut command = program.command(&command.split('&').collect_vec());
    let json = command.arg("--json").stderr(Stdio::null()).output()?.stdout;
    Ok((start.elapsed().as_secs_f64(), serde_json::from_slice(&json)?))
}

fn report(program: &Program, name: &str, games: &[String], function: &str) -> Result<()> {
    let (mut proved, mut failed) = (Vec::new(), Vec::new());
    for game in games {
        let (seconds, answer) = timed(program, &format!("prove&{game}&--function={function}"))?;
        if answer["proved"] == true { &mut proved } else { &mut failed }.push(seconds);
    }
    proved.sort_by(f64::total_cmp);
    count(format!("{name}: proved"), proved.len(), games.len());
    let times = [
        ("the median", proved.get(proved.len() / 2).copied()),
        ("the slowest", proved.last().copied()),
        ("the longest search in vain", failed.into_iter().reduce(f64::max)),
    ];
    times
        .into_iter()
        .for_each(|(name, time)| time.into_iter().for_each(|time| alone(name, Seconds(time))));
    Ok(())
}

pub(super) fn run() -> Result<()> {
    let (program, known, mut rng) = (Program::build()?, known_games(), Rng::with_seed(1));
    let games = |needs_remoteness: bool| {
        known
            .iter()
            .filter(|game| game.1 || !needs_remoteness)
            .map(|game| game.0.clone())
            .collect_vec()
    };
    report(&program, "known games, the outcome", &games(false), "outcome")?;
    report(&program, "known games, the remoteness", &games(true), "remoteness")?;
    let seeded = std::iter::repeat_with(|| seeded_game(&mut rng)).take(45).collect_vec();
    report(&program, "seeded games of vectors", &seeded, "outcome")?;
    let (seconds, answer) = timed(&program, &format!("solve&{WYTHOFF}&10^1000&7^1000"))?;
    ensure!(answer["method"] == "automaton" && !answer["remoteness"].is_null(), "{answer}");
    alone("Wythoff's rule at 1,000 digits, with its proofs", Seconds(seconds));
    Ok(())
}
