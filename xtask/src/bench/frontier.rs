//! The program on the quicker positions of Moore's NIM, which must not get slower than at another commit.

use anyhow::Result;
use fastrand::Rng;
use itertools::Itertools;

use super::baseline::{program_of, race};
use super::moore::{HARD_SHAPES, Shape, cover_questions, json_of, position};
use super::program::Program;
use super::report::Amount::Seconds;
use super::report::{Target, compare, summarise};

pub(super) const LARGE_SHAPES: [Shape; 6] = [
    (5000, 50, 64),
    (10_000, 20, 64),
    (10_000, 100, 64),
    (30_000, 300, 64),
    (2000, 200, 128),
    (300, 150, 512),
];

const NO_SLOWER: Target = Target::Within(1.2);

pub(super) fn run(commit: &str) -> Result<()> {
    let programs = [Program::build()?, program_of(commit)?];
    for (name, shapes) in [("twelve shapes", &HARD_SHAPES[..]), ("six large shapes", &LARGE_SHAPES)]
    {
        let mut times = Vec::new();
        for (&shape, seed) in shapes.iter().cartesian_product(0..3) {
            let json = json_of(position(&mut Rng::with_seed(seed), shape)?)?;
            times.push(race(&programs, &json, &["--time-limit", "10"], "remoteness")?);
        }
        summarise(
            &format!("{name}, three seeds; against {commit}, cut at 10 s"),
            &times,
            NO_SLOWER,
        );
    }
    let mut times = Vec::new();
    for (_, reduction) in cover_questions()? {
        let json = json_of(reduction.position().clone())?;
        times.push(race(&programs, &json, &["--maximal"], "maximal")?);
    }
    summarise(&format!("{} vertex covers; against {commit}", times.len()), &times, NO_SLOWER);

    let json = json_of(position(&mut Rng::with_seed(0), (100_000, 1000, 64))?)?;
    let (ours, theirs) = race(&programs, &json, &["--time-limit", "10"], "remoteness")?;
    compare("n = 100,000, k = 1,000, 64 bits", Seconds(ours), Seconds(theirs), Target::None);
    Ok(())
}
