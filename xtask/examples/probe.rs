//! Times a task for the benchmark, which builds this against the release too. It prints the
//! seconds and the value.

use std::time::Instant;

use remoteness::{Budget, Game, Position, Solver};

/// Chomp, as the lengths of its rows.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Bar([u8; 16]);

impl Game for Bar {
    fn moves(&self) -> impl Iterator<Item = Self> {
        (0..16).flat_map(move |row| {
            (u8::from(row == 0)..self.0[row]).map(move |column| {
                let kept = |other: usize| {
                    if other < row { self.0[other] } else { self.0[other].min(column) }
                };
                Self(std::array::from_fn(kept))
            })
        })
    }
}

fn best_of(runs: usize, work: impl Fn() -> String) {
    let once = |_| {
        let (start, value) = (Instant::now(), work());
        (start.elapsed(), value)
    };
    (0..runs)
        .map(once)
        .min()
        .into_iter()
        .for_each(|(time, value)| println!("{} {value}", time.as_secs_f64()));
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let budget = &Budget::unlimited();
    if std::env::args().any(|task| task == "chomp") {
        let bar = Bar(std::array::from_fn(|row| if row < 10 { 12 } else { 0 }));
        best_of(2, || {
            format!("{:?}", Solver::new().values(&bar, budget).map(|values| values.grundy()))
        });
    } else if let Position::Moore(position) = std::io::read_to_string(std::io::stdin())?.parse()? {
        best_of(9, || format!("{:?}", position.scan_every_subset(budget).remoteness()));
    }
    Ok(())
}
