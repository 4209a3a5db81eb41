//! A game and a range for each pile, from the command line.

use std::ops::RangeInclusive;

use remoteness::input::parse_ranges;
use remoteness::limits::{MAX_TABLE_PILES, MAX_TOTAL_DIGITS};
use remoteness::table::{Region, Spec};
use remoteness::{BigUint, Function, Rules};
use remoteness_frontend::{Options, Stated};
use remoteness_text::parse_word;

use crate::game::Game;
use crate::prove::stated;
use crate::status::Failure;

#[derive(clap::Args)]
#[command(mut_arg("game", |game| game.required(true)))]
#[command(mut_arg("piles", |piles| piles.value_name("RANGES").help(RANGES_HELP)))]
pub(crate) struct Ranges {
    #[command(flatten)]
    pub game: Game,

    /// Repeat the one range for N piles
    #[arg(long = "piles", value_name = "N", value_parser = clap::value_parser!(u64).range(1..=MAX_TABLE_PILES as u64))]
    repeat: Option<u64>,
}

const RANGES_HELP: &str = "A range or a value for each pile, as 0-500, 10^100..10^100+50 or 7";

impl Ranges {
    pub(crate) fn are_given(&self) -> bool {
        self.game.named.has_piles() || self.repeat.is_some()
    }

    fn read(&self) -> Result<(Rules, Vec<RangeInclusive<BigUint>>), Failure> {
        let ranges = parse_ranges(&self.game.named.piles()?)?;
        let ranges = match (self.repeat, &ranges[..]) {
            (None, _) => ranges,
            (Some(count), [only]) if count * only.end().bits() * 3 / 10 > MAX_TOTAL_DIGITS => {
                let message = format!(
                    "these piles have more than {MAX_TOTAL_DIGITS} digits in all, which is the limit"
                );
                return Err(remoteness::InvalidInput::new(message).into());
            }
            (Some(count), [only]) => vec![only.clone(); count as usize],
            (Some(_), _) => {
                let message = format!(
                    "--piles repeats one range, but there are {}; leave it out",
                    ranges.len()
                );
                return Err(Failure::usage(message));
            }
        };
        Ok((self.game.named.family()?.rules(ranges.len())?, ranges))
    }

    pub(crate) fn spec(&self, function: Function, options: &Options) -> Result<Spec, Failure> {
        let (rules, ranges) = self.read()?;
        Ok(Spec::new(rules, ranges)?.with_convention(options.convention()).with_function(function))
    }
}

/// What `list` and `check` go through.
#[derive(clap::Args)]
pub(crate) struct RegionOptions {
    #[command(flatten)]
    ranges: Ranges,

    /// Keep only the positions whose piles ascend
    #[arg(long)]
    sorted: bool,

    /// Stop after N positions
    #[arg(long, value_name = "N", value_parser = parse_word::<u64>, allow_negative_numbers = true)]
    limit: Option<u64>,
}

impl RegionOptions {
    /// The game as a rule, if there is no range.
    pub(crate) fn all_piles(&self, options: &Options) -> Result<Option<Stated>, Failure> {
        let Ranges { game: Game { named, .. }, repeat } = &self.ranges;
        if !named.lacks_piles() {
            return Ok(None);
        } else if self.sorted || self.limit.is_some() {
            return Err(Failure::usage("--sorted and --limit need a range for each pile"));
        }
        let piles = repeat.map(|count| count as usize);
        stated(named, piles, options, "; or give a range for each pile").map(Some)
    }

    pub(crate) fn region(&self, options: &Options) -> Result<Region, Failure> {
        let (rules, ranges) = self.ranges.read()?;
        let region = Region::new(rules, ranges)?.with_convention(options.convention());
        let region = self.limit.into_iter().fold(region, Region::with_limit);
        Ok(if self.sorted { region.with_sorted() } else { region })
    }
}
