//! Misère sums of tame games (Conway, *On Numbers and Games*, chapter 12).
//!
//! A position is *swapped* if its Sprague-Grundy values (G, G⁻) in normal and in misère play are (0, 1) or
//! (1, 0), and *firm* if they are equal. It is *tame* if it and all that play reaches from it are one or
//! the other. A sum of tame positions is tame, and is swapped exactly when all its parts are.

use num_bigint::BigUint;

use crate::listing::memo::{Definition, Memo};
use crate::listing::options::Attempt;
use crate::methods::{Methods, fallback};
use crate::{Budget, Convention, Function};

/// All that a sum needs to know of a tame position.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tame {
    /// G.
    pub grundy: BigUint,
    /// Whether G⁻ differs from it.
    pub is_swapped: bool,
}

impl Tame {
    /// That of a position with this G.
    pub fn new(grundy: BigUint, is_swapped: bool) -> Self {
        Self { grundy, is_swapped }
    }

    /// That of the sum of some parts.
    pub fn sum<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let ended = Self { grundy: BigUint::ZERO, is_swapped: true };
        parts.into_iter().fold(ended, |sum, part| Self {
            grundy: sum.grundy ^ &part.grundy,
            is_swapped: sum.is_swapped && part.is_swapped,
        })
    }

    /// G⁻.
    pub fn misere_grundy(&self) -> BigUint {
        &self.grundy ^ BigUint::from(self.is_swapped)
    }
}

/// G and G⁻ of a tame position, and `None` for a wild one.
struct BothValues;

impl Definition for BothValues {
    type Value = Option<[u32; 2]>;

    fn of(
        &mut self,
        options: impl ExactSizeIterator<Item = Self::Value>,
        seen: &mut Vec<u8>,
    ) -> Self::Value {
        let options: Vec<[u32; 2]> = options.collect::<Option<_>>()?;
        let mut value = |convention, side: usize| {
            Function::Grundy.under(convention).of(options.iter().map(|values| values[side]), seen)
        };
        let (normal, misere) = (value(Convention::Normal, 0), value(Convention::Misere, 1));
        (normal == misere || normal + misere == 1).then_some([normal, misere])
    }
}

/// Tests parts by listing each alone, unless its game is proved tame. Parts of one game share the listing.
#[expect(missing_debug_implementations, reason = "a game need not be `Debug`")]
pub struct Tester<G>(Memo<G, BothValues>);

impl<G: Methods> Default for Tester<G> {
    fn default() -> Self {
        Self(Memo::new(BothValues))
    }
}

impl<G: Methods> Tester<G> {
    /// The values of a part, or `None` if it is wild.
    pub fn test(&mut self, part: &G, budget: &Budget) -> Attempt<Tame> {
        if let Some(is_swapped) = part.is_swapped(budget)? {
            let grundy = fallback::value(part, Function::Grundy.under(Convention::Normal), budget)?;
            return Ok(grundy.into_number().map(|grundy| Tame { grundy, is_swapped }));
        }
        let values = self.0.value(part, budget)?;
        Ok(values
            .map(|[normal, misere]| Tame { grundy: normal.into(), is_swapped: normal != misere }))
    }
}

/// A winning move in the misère sum of tame parts with these values, with the index of its part. `None` if
/// the sum is lost or has ended.
pub fn winning_move<G: Methods>(
    parts: &[&G],
    values: &[Tame],
    budget: &Budget,
) -> Attempt<(usize, G)> {
    let sum = Tame::sum(values);
    if sum.misere_grundy().bits() == 0 {
        return Ok(None);
    }
    let mut firm = (0..parts.len()).filter(|&index| !values[index].is_swapped);
    let to_misere =
        |index: usize, wanted: bool| move_to_misere(parts[index], &values[index], wanted, budget);
    let (index, option) = match (firm.next(), firm.next()) {
        // Any move to a part's other swapped value turns the sum.
        (None, _) => {
            let Some(index) = parts.iter().position(|part| !part.is_terminal()) else {
                return Ok(None);
            };
            (index, to_misere(index, values[index].grundy.bit(0))?)
        }
        // Whether the one firm part stays firm or not, its G⁻ must match the nim-sum of the others.
        (Some(index), None) if values[index].grundy.bits() > 0 => {
            (index, to_misere(index, (&sum.grundy ^ &values[index].grundy).bit(0))?)
        }
        // A firm part stays, so the move is that of normal play.
        _ => {
            let top = sum.grundy.bits() - 1;
            let Some(index) = values.iter().position(|value| value.grundy.bit(top)) else {
                return Ok(None);
            };
            let grundy = Function::Grundy.under(Convention::Normal);
            let wanted = sum.grundy ^ &values[index].grundy;
            (index, fallback::move_to(parts[index], grundy, &wanted, budget)?)
        }
    };
    Ok(option.map(|option| (index, option)))
}

/// An option with G⁻ = 0 or 1, from a tame part that has one.
fn move_to_misere<G: Methods>(
    part: &G,
    values: &Tame,
    wanted: bool,
    budget: &Budget,
) -> Attempt<G> {
    // The moves of normal play are known at more sizes, and one of them mostly does.
    for normal in [!wanted, wanted].into_iter().filter(|&normal| values.grundy > normal.into()) {
        let grundy = Function::Grundy.under(Convention::Normal);
        let option = fallback::move_to(part, grundy, &normal.into(), budget)?;
        if let Some(option) = option
            && option.is_swapped(budget)? == Some(normal != wanted)
        {
            return Ok(Some(option));
        }
    }
    if !wanted && let Some(decision) = part.fast_decision(Convention::Misere, budget)? {
        return decision.into_decision().into_best_move();
    }
    fallback::move_to(part, Function::Grundy.under(Convention::Misere), &wanted.into(), budget)
}
