//! Lists and checks: which positions of a box meet a condition.
//!
//! | module | job |
//! | --- | --- |
//! | [`bounds`], [`walk`] | the positions, in the order of a table |
//! | [`formulas`] | let the walk skip from one P-position to the next |
//! | [`stages`] | the values, from boxes that grow as the walk goes on |
//! | [`piece`], [`column`](mod@column) | evaluate the condition on some thousands of positions |
//! | [`scan`] | joins all those |
//! | [`list`], [`write`](mod@write), [`check`], [`verdict`] | the two questions, and their output |

mod bounds;
mod check;
mod column;
mod formulas;
mod list;
mod piece;
mod scan;
mod stages;
mod verdict;
mod walk;
mod write;

use std::ops::RangeInclusive;

use remoteness_core::{BigUint, Convention, InvalidInput, Natural};
use remoteness_position::Rules;
use remoteness_position::rule::Condition;

pub use self::list::List;
pub use self::verdict::{Verdict, value_in_words};
pub use self::write::ListFormat;
use crate::ranges::checked_ranges;

/// The positions of a game whose piles lie in some ranges. It may have any size.
///
/// [`list`](Self::list) gives those at which a condition holds, and [`check`](Self::check) looks for one at which it does
/// not. Both compute only the values that the condition names.
///
/// ```
/// use remoteness_core::Budget;
/// use remoteness_position::Rules;
/// use remoteness_table::Region;
///
/// let (region, budget) = (Region::new(Rules::Moore(1), [0..=7, 0..=7, 0..=7])?, &Budget::default());
/// assert_eq!(region.list("P")?.count(budget)?, 64);
/// assert_eq!(region.check("grundy == xor(x,y,z)", budget)?.holds(), Some(true));
///
/// let verdict = region.with_sorted().check("not P or x + y == z", budget)?;
/// assert_eq!(verdict.first(), Some(&[3u8, 5, 6].map(Into::into)[..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    rules: Rules,
    ranges: Vec<RangeInclusive<BigUint>>,
    convention: Convention,
    is_sorted: bool,
    limit: u64,
}

impl Region {
    /// The positions with a range for each pile, in normal play.
    ///
    /// # Errors
    ///
    /// If a range runs backwards, the game does not allow its piles, or they are past the [limit](crate::limits).
    pub fn new(
        rules: Rules,
        ranges: impl IntoIterator<Item = RangeInclusive<impl Natural>>,
    ) -> Result<Self, InvalidInput> {
        let region = Self::of_any_game(rules, checked_ranges(ranges)?);
        region.rules.position(region.ranges.iter().map(RangeInclusive::start))?;
        Ok(region)
    }

    /// The same for a game of your own, with this name. The methods that end in `_with` take its solver.
    ///
    /// # Errors
    ///
    /// If a range runs backwards, or the piles are past the [limit](crate::limits).
    pub fn named(
        name: impl Into<String>,
        ranges: impl IntoIterator<Item = RangeInclusive<impl Natural>>,
    ) -> Result<Self, InvalidInput> {
        Ok(Self::of_any_game(Rules::Own(name.into()), checked_ranges(ranges)?))
    }

    fn of_any_game(rules: Rules, ranges: Vec<RangeInclusive<BigUint>>) -> Self {
        Self { rules, ranges, convention: Convention::Normal, is_sorted: false, limit: u64::MAX }
    }

    /// Chooses normal or misère play.
    #[must_use]
    pub fn with_convention(self, convention: Convention) -> Self {
        Self { convention, ..self }
    }

    /// Keeps only the positions in which no pile is less than the one before.
    #[must_use]
    pub fn with_sorted(self) -> Self {
        Self { is_sorted: true, ..self }
    }

    /// Ends a list after `count` positions, and a check after that many counter-examples, but at least one.
    #[must_use]
    pub fn with_limit(self, count: u64) -> Self {
        Self { limit: count, ..self }
    }

    /// The rules.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The range of each pile.
    pub fn ranges(&self) -> &[RangeInclusive<BigUint>] {
        &self.ranges
    }

    fn condition(&self, text: &str) -> Result<Condition, InvalidInput> {
        let names = if let Rules::Rule(rule) = &self.rules { rule.piles() } else { &[] };
        Condition::new(text, self.ranges.len(), names)
    }
}
