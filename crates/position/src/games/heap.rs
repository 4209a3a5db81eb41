//! Subtraction games, and take-and-break games.

use std::ops::RangeInclusive;

use heap::{Periodicity, Set};
use itertools::Itertools;
use remoteness_core::{BigUint, Budget, Convention, InvalidInput};
use remoteness_text::wording::{counted, ordinal};
use remoteness_text::{quoted, suggestion};

use super::entry::GameEntry;
use super::parameter::{Argument, Arguments, Parameter, ParameterKind};
use super::phrases::{SHOWN_PILES, describe_taking, leaving, listed};
use super::rules::Rules;
use super::traits::{GamePosition, GameRules, NamedArguments};

/// Makes the entries, and the titles and the rules of the codes that have a name.
macro_rules! entries {
    ($($name:literal, $title:literal, $code:literal, $rule:literal;)*) => {
        const NAMED: &[(&str, &str, &str)] = &[$(($code, $title, $rule)),*];

        pub(crate) const ENTRIES: &[GameEntry] = &[
            GameEntry::of_piles("subtraction", "--take 2,3 4", &[TAKE], |arguments, _| {
                subtraction(arguments).map(Rules::Heap)
            }),
            GameEntry::of_piles("octal", "--code 0.77 20", &[CODE], |arguments, _| {
                heap::Rules::octal(arguments.text(0)).map(Rules::Heap)
            }),
            $(GameEntry::of_piles($name, "20", &[], |_, _| heap::Rules::octal($code).map(Rules::Heap))),*
        ];
    };
}

entries! {
    "kayles", "Kayles", "0.77", "knocks down one pin, or two neighbours, anywhere in a row";
    "dawsons-chess", "Dawson's Chess", "0.137", "takes one square of a row, and each neighbour that it has";
    "dawsons-kayles", "Dawson's Kayles", "0.07", "knocks down two neighbouring pins anywhere in a row";
    "officers", "Officers", "0.6", "takes one stone, and leaves the rest of its pile as one or two piles";
    "grundy", "Grundy's game", "4!.0", "splits a pile into two unequal piles";
    "lasker", "Lasker's NIM", "4.[3]", "takes any stones from one pile, or splits one in two";
}

const TAKE: Parameter = Parameter::new(
    "take",
    ParameterKind::ListOrName,
    "the amounts that a move may take, such as 1,3 or 1-3, or squares, primes, triangular, fibonacci or factorials",
)
.required();

const CODE: Parameter =
    Parameter::new("code", ParameterKind::Text, "the code, such as 0.77, 0.3[07] or 4!.0")
        .required();

fn subtraction(arguments: &Arguments) -> Result<heap::Rules, InvalidInput> {
    let (ranges, name) = (arguments.ranges(0), arguments.text(0));
    if !ranges.is_empty() {
        return heap::Rules::subtraction_of_ranges(ranges.iter().map(|&[low, high]| low..=high));
    }
    if let Some(amounts) = arguments.list(0) {
        return heap::Rules::subtraction(amounts.iter().copied());
    }
    let set = Set::ALL.iter().find(|set| set.name().eq_ignore_ascii_case(name.trim()));
    set.map(|&set| heap::Rules::subtraction_of(set)).ok_or_else(|| {
        let names = Set::ALL.iter().map(|set| set.name()).collect_vec();
        let mend = suggestion(name, &names)
            .unwrap_or_else(|| format!("give numbers, or one of {}", names.join(", ")));
        InvalidInput::new(format!("there is no set {} to take; {mend}", quoted(name)))
    })
}

fn amounts(rules: &heap::Rules, in_full: bool) -> String {
    if let Some(ranges) = rules.ranges() {
        let shown = |range: &RangeInclusive<u64>| {
            [range.start(), range.end()].into_iter().dedup().join(" to ")
        };
        return if in_full || ranges.len() <= SHOWN_PILES {
            ranges.iter().map(shown).join(", ")
        } else {
            counted(ranges.len(), "range")
        };
    }
    match (rules.set(), rules.amounts().unwrap_or_default()) {
        (Some(set), _) => set.name().into(),
        (None, amounts) if in_full || amounts.len() <= SHOWN_PILES => amounts.iter().join(", "),
        (None, amounts) => counted(amounts.len(), "amount"),
    }
}

impl GameRules for heap::Rules {
    type Position = heap::Position;

    fn arguments(&self) -> NamedArguments {
        let take = |argument| ("subtraction", [Some(("take", argument)), None]);
        let ends = |range: &RangeInclusive<u64>| [*range.start(), *range.end()];
        match (self.code(), self.set(), self.ranges()) {
            (Some(code), ..) => ("octal", [Some(("code", Argument::Text(code))), None]),
            (_, Some(set), _) => take(Argument::Text(set.name().into())),
            (.., Some(ranges)) => take(Argument::Ranges(ranges.iter().map(ends).collect())),
            _ => take(Argument::List(self.amounts().unwrap_or_default().to_vec())),
        }
    }

    fn title(&self, in_full: bool) -> String {
        let Some(code) = self.code() else {
            return format!("Subtraction [take {}]", amounts(self, in_full));
        };
        let named = NAMED.iter().find(|(known, ..)| *known == code);
        let title = named.map_or("Octal game", |(_, title, _)| title);
        format!("{title} [{code}]")
    }

    fn rule(&self) -> String {
        let Some(code) = self.code() else {
            return format!("takes one of these from one pile: {}", amounts(self, true));
        };
        let by_digits = format!("leaves i piles of it, if digit j of {code} has bit i");
        match NAMED.iter().find(|(known, ..)| *known == code) {
            Some(&(.., rule)) => rule.into(),
            None => format!("takes j stones from one pile and {by_digits}"),
        }
    }

    fn position(&self, piles: Vec<BigUint>) -> Result<Self::Position, InvalidInput> {
        heap::Position::new(self, piles)
    }

    fn cached_bytes(&self) -> usize {
        self.cached_bytes()
    }

    fn period(&self, convention: Convention, budget: &Budget) -> Option<Periodicity> {
        Some(self.period_in(convention, budget))
    }
}

impl GamePosition for heap::Position {
    fn piles(&self) -> &[BigUint] {
        self.piles()
    }

    fn rules(&self) -> Rules {
        Rules::Heap(self.rules().clone())
    }

    /// The piles after the move may be more, and in any order.
    fn describe_move(&self, after: &[BigUint]) -> String {
        // Each old pile cancels a new one of its size. The old pile that finds none was moved in,
        // and the new ones that are left over are its pieces.
        let mut left = after.iter().filter(|pile| pile.bits() > 0).counts();
        let mut cancels = |pile: &BigUint| match left.get_mut(pile) {
            Some(count @ 1..) => {
                *count -= 1;
                true
            }
            _ => pile.bits() == 0,
        };
        // Of equal piles, the one that has changed in its place is meant. So it goes last.
        let changed = self.piles().iter().zip(after).take_while(|(old, new)| old == new).count();
        let piles = || self.piles().iter().enumerate();
        let order = piles().filter(|&(index, _)| index != changed).chain(piles().nth(changed));
        let gone = order.filter(|(_, pile)| !cancels(pile)).collect_vec();
        let Some(&(index, heap)) = gone.first() else {
            return describe_taking(self.piles(), after);
        };
        let pieces = left.into_iter().flat_map(|(pile, count)| std::iter::repeat_n(pile, count));
        let heaps = pieces.sorted_unstable().collect_vec();
        let (place, taken) = (ordinal(index), heap - heap.min(&heaps.iter().copied().sum()));
        let amount = arith::to_decimal(&taken);
        let pieces = listed(heaps.iter().map(|pile| arith::to_decimal(pile)).collect());
        let action = match heaps.len() {
            ..=1 => format!("take {amount} from the {place} pile"),
            _ if taken.bits() == 0 => format!("break the {place} pile into {pieces}"),
            _ => format!("take {amount} from the {place} pile and break the rest into {pieces}"),
        };
        action + &leaving(after)
    }
}
