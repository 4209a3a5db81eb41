//! The six kinds, and a public type for each.

use remoteness_core::methods::fallback;
use remoteness_core::{
    BigUint, Budget, Convention, Function, Game, IllegalMove, InvalidInput, Size, Solution, Solve,
    Stop, Value,
};
use remoteness_text::{Choice, Named};

use super::Compound;
use crate::Position;
use crate::list::Downcast;

/// In which of the unfinished parts a move is made.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mover {
    One,
    All,
    Some,
}

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident: $name:literal, $mover:ident, short: $short:literal;)*) => {
        /// How the parts of a compound are played together.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum CompoundKind {
            $(#[doc = concat!("As in a [`", stringify!($kind), "`] compound.")] $kind),*
        }

        impl CompoundKind {
            /// Its name in JSON and after `--compound`.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$kind => $name),*
                }
            }

            pub(crate) fn mover(self) -> Mover {
                match self {
                    $(Self::$kind => Mover::$mover),*
                }
            }

            /// Whether play ends with the first part that ends, and not with the last.
            pub fn is_short(self) -> bool {
                match self {
                    $(Self::$kind => $short),*
                }
            }
        }

        impl Named for CompoundKind {
            const NOUN: &'static str = "compound";

            fn choices() -> Vec<Choice<Self>> {
                vec![$(Choice::new(Self::$kind, $name)),*]
            }
        }

        $($(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub struct $kind(pub(crate) Compound);

        impl $kind {
            /// The compound of one or more parts.
            ///
            /// # Errors
            ///
            /// If there is no part, or the parts or their nesting are past the limits.
            pub fn new(parts: impl IntoIterator<Item = impl Into<Position>>) -> Result<Self, InvalidInput> {
                Compound::new(CompoundKind::$kind, parts).map(Self)
            }

            /// The parts, in the order given.
            pub fn parts(&self) -> &[Position] {
                &self.0.parts
            }

            fn whole(&self) -> Position {
                self.0.clone().into()
            }

            fn of(whole: Position) -> Self {
                Self(Compound::downcast(&whole).expect("play stays within one game").clone())
            }
        }

        impl From<$kind> for Position {
            fn from(compound: $kind) -> Self {
                Self::$kind(compound)
            }
        }

        impl Game for $kind {
            fn moves(&self) -> impl Iterator<Item = Self> {
                self.0.moves().map(Self)
            }

            fn is_terminal(&self) -> bool {
                self.0.is_terminal()
            }

            fn size(&self) -> Size {
                self.0.size()
            }

            fn size_within(&self, budget: &Budget) -> Result<Size, Stop> {
                self.0.size_within(budget)
            }

            fn heap_bytes(&self) -> usize {
                self.0.heap_bytes()
            }
        }

        impl Solve for $kind {
            fn solve(&self, budget: &Budget) -> Solution<Self> {
                self.whole().solve(budget).map(Self::of)
            }

            fn solve_misere(&self, budget: &Budget) -> Solution<Self> {
                self.whole().solve_misere(budget).map(Self::of)
            }

            fn check_move(&self, to: &Self) -> Result<(), IllegalMove> {
                self.0.check_parts(&to.0)
            }

            fn solve_outcome(&self, convention: Convention, budget: &Budget) -> Solution<Self> {
                self.whole().solve_outcome(convention, budget).map(Self::of)
            }

            fn value(&self, function: Function, convention: Convention, budget: &Budget) -> Result<Value, Stop> {
                self.whole().value(function, convention, budget)
            }

            fn at_most(&self, bound: &BigUint, budget: &Budget) -> Result<bool, Stop> {
                self.whole().at_most(bound, budget)
            }

            fn optimal_play_in<'a>(&'a self, convention: Convention, budget: &'a Budget) -> impl Iterator<Item = Result<Self, Stop>> {
                fallback::play(self.whole(), convention.into(), budget).map(|next| next.map(Self::of))
            }

            fn all_winning_moves<'a>(&'a self, convention: Convention, budget: &'a Budget) -> impl Iterator<Item = Result<Self, Stop>> {
                fallback::into_winning_moves(self.whole(), convention, budget).map(|next| next.map(Self::of))
            }

            fn move_to_grundy(&self, value: &BigUint, budget: &Budget) -> Result<Option<Self>, Stop> {
                Ok(self.whole().move_to_grundy(value, budget)?.map(Self::of))
            }
        })*
    };
}

impl CompoundKind {
    /// Whether a move is made in exactly one part.
    pub fn moves_in_one_part(self) -> bool {
        self.mover() == Mover::One
    }

    /// Whether a move is made in every unfinished part.
    pub fn moves_in_all_parts(self) -> bool {
        self.mover() == Mover::All
    }

    /// The compound of one or more parts.
    ///
    /// # Errors
    ///
    /// If there is no part, or the parts or their nesting are past the limits.
    pub fn compound(self, parts: Vec<Position>) -> Result<Position, InvalidInput> {
        Compound::new(self, parts).map(Position::from)
    }
}

kinds! {
    /// Games in which a move is a move in every part. Play ends as soon as one part ends.
    ///
    /// The remoteness is the least of the parts' (Smith 1966), in misère play too, with a draw as
    /// infinity. So it costs what the parts cost, and an optimal move is one in every part.
    ///
    /// ```
    /// use remoteness_position::{Budget, Conjunctive, Solve, euclid};
    ///
    /// let both = Conjunctive::new([euclid::Position::new(17, 12)?, euclid::Position::new(17, 11)?])?;
    /// assert_eq!(both.remoteness(&Budget::default())?, 4u8.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    Conjunctive: "conjunctive", All, short: true;

    /// Games in which a move is a move in one part. Play ends when all parts have ended.
    ///
    /// In normal play the Sprague-Grundy value is the nim-sum of the parts' values, which gives the
    /// outcome and a winning move. The remoteness has no formula: it comes from the product game if
    /// that fits in the budget, and is otherwise unknown.
    ///
    /// ```
    /// use remoteness_position::{Budget, Disjunctive, Outcome, Remoteness, Solve, euclid};
    ///
    /// let huge = euclid::Position::new(1u128 << 100, 3)?;
    /// let solution = Disjunctive::new([huge.clone(), huge])?.solve(&Budget::default());
    /// assert_eq!(solution.outcome(), Some(Outcome::P));
    /// assert_eq!(solution.remoteness(), &Remoteness::Unknown);
    /// # Ok::<(), remoteness_position::InvalidInput>(())
    /// ```
    Disjunctive: "disjunctive", One, short: false;

    /// Games in which a move is a move in one part. Play ends as soon as one part ends.
    ///
    /// The nim-sum of the parts' [foreclosed values](Solve::foreclosed) gives the outcome.
    Diminished: "diminished", One, short: true;

    /// Games in which a move is a move in every unfinished part. Play ends when all have ended.
    ///
    /// The greatest of the parts' [suspenses](Solve::suspense) gives the outcome.
    Continued: "continued", All, short: false;

    /// Games in which a move is a move in any of the parts. Play ends when all have ended.
    ///
    /// The mover loses if every part is lost in normal play. That holds in misère play too, until
    /// only one part is unfinished.
    Selective: "selective", Some, short: false;

    /// Games in which a move is a move in any of the parts. Play ends as soon as one part ends.
    ///
    /// Until then, the mover loses if every part is lost.
    Shortened: "shortened", Some, short: true;
}
