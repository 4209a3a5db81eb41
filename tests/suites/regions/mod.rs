//! Lists and checks.

mod conditions;
mod formulas;
mod limits;
mod lists;

use remoteness::table::Region;
use remoteness::{BigUint, Budget, Position, Rules, input};

/// The region of a game as it is typed, such as `moore -k 2`, with ranges as they are typed.
fn region(game: &str, ranges: &str) -> Region {
    let ranges = input::parse_ranges(ranges).unwrap();
    Region::new(rules(game, ranges.len()), ranges).unwrap()
}

fn rules(game: &str, piles: usize) -> Rules {
    Position::from_line(&format!("{game}{}", " 1".repeat(piles))).unwrap().rules().unwrap()
}

fn listed(region: &Region, condition: &str) -> Vec<Vec<BigUint>> {
    region.list(condition).unwrap().iter(&Budget::default()).map(Result::unwrap).collect()
}

fn counted(region: &Region, condition: &str) -> u64 {
    region.list(condition).unwrap().count(&Budget::default()).unwrap()
}
