//! A position of any game.

use remoteness_core::{BigUint, Budget, Game, Size};

use crate::games::{each_game, each_pair};
use crate::member::{Member, View};
use crate::{Position, Rules};

/// Makes [`Position`] from the list of the games, with the macros that look inside it.
macro_rules! positions {
    (games { $($(#[$doc:meta])* $game:ident($inner:ty),)* } compounds { $($kind:ident),* }) => {
        /// A position of any of the games.
        ///
        /// It converts from each game's own type. It is read from the position format by
        /// [`str::parse`] or by serde, written by serde, and shown to people by `Display`.
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Position {
            $($(#[$doc])* $game($inner),)*
            $(#[doc = concat!("A [`", stringify!($kind), "`] compound.")] $kind($kind),)*
        }

        $(impl From<$inner> for Position {
            fn from(inner: $inner) -> Self {
                Self::$game(inner)
            }
        }

        impl $crate::position::Within for $inner {
            fn within(position: &Position) -> Option<&Self> {
                if let Position::$game(inner) = position { Some(inner) } else { None }
            }
        })*

        impl From<$crate::compound::Compound> for Position {
            fn from(inner: $crate::compound::Compound) -> Self {
                match inner.kind {
                    $($crate::compound::Kind::$kind => Self::$kind($kind(inner)),)*
                }
            }
        }

        impl $crate::position::Within for $crate::compound::Compound {
            fn within(position: &Position) -> Option<&Self> {
                match position {
                    $(Position::$kind($kind(inner)) => Some(inner),)*
                    _ => None,
                }
            }
        }

        /// Evaluates `$body` with `$it` bound to the game's own position.
        macro_rules! each_game {
            ($position:expr, $it:ident => $body:expr) => {
                match $position {
                    $(Position::$game($it) => $body,)*
                    $(Position::$kind($crate::compound::$kind($it)))|* => $body,
                }
            };
        }

        /// Likewise for two positions of one game. For two of different games it is `None`.
        macro_rules! each_pair {
            ($one:expr, $other:expr, $it:ident, $that:ident => $body:expr) => {
                $crate::games::each_game!($one, $it => {
                    $crate::position::same_game(&*$it, $other).map(|$that| $body)
                })
            };
        }

        pub(crate) use {each_game, each_pair};
    };
}
pub(crate) use positions;

/// A game's own type, as it stands in a [`Position`].
pub(crate) trait Within {
    fn within(position: &Position) -> Option<&Self>;
}

pub(crate) fn same_game<'a, G: Within>(_: &G, other: &'a Position) -> Option<&'a G> {
    G::within(other)
}

pub(crate) type Moves<'a> = Box<dyn Iterator<Item = Position> + 'a>;

impl Position {
    /// The piles, in a game that has them.
    pub fn piles(&self) -> Option<&[BigUint]> {
        each_game!(self, game => game.own_piles())
    }

    /// The rules, in a game with piles.
    pub fn rules(&self) -> Option<Rules> {
        each_game!(self, game => game.own_rules())
    }

    /// The parts of a compound. Other games have none.
    pub fn parts(&self) -> &[Self] {
        each_game!(self, game => game.own_parts())
    }

    /// A move in words, such as "take 12 from the first pile, leaving (5, 12)".
    ///
    /// `to` should be an option of this position.
    pub fn describe_move(&self, to: &Self) -> String {
        each_pair!(self, to, game, to => game.describe(to))
            .unwrap_or_else(|| format!("go to {}", to.state()))
    }

    /// Whether it uses one thread, and little memory unless it takes long. Not a public API.
    #[doc(hidden)]
    pub fn is_serial(&self) -> bool {
        fn of<G: Member>(_: &G) -> bool {
            G::IS_SERIAL
        }
        each_game!(self, game => of(game))
    }

    /// Whether the scan, the search and a maximal move can bear on it. Not a public API.
    #[doc(hidden)]
    pub fn has_engines(&self) -> bool {
        fn of<G: Member>(_: &G) -> bool {
            G::HAS_ENGINES
        }
        each_game!(self, game => of(game))
    }

    /// The name of its game in the position format. Not a public API.
    #[doc(hidden)]
    pub fn game_name(&self) -> &'static str {
        each_game!(self, game => game.game_name())
    }

    pub(crate) fn state(&self) -> String {
        each_game!(self, game => game.state())
    }

    pub(crate) fn view(&self) -> Option<View<'_>> {
        each_game!(self, game => game.view())
    }

    pub(crate) fn summand_rules(&self) -> Option<Rules> {
        each_game!(self, game => game.summand_rules())
    }

    pub(crate) fn may_go_on_for_ever(&self, budget: &Budget) -> bool {
        each_game!(self, game => game.may_go_on_for_ever(budget))
    }

    pub(crate) fn share_with(&mut self, earlier: &Self) -> bool {
        each_pair!(self, earlier, game, earlier => game.share_with(earlier)).unwrap_or(false)
    }

    pub(crate) fn boxed_moves(&self) -> Moves<'_> {
        each_game!(self, game => Box::new(game.moves().map(Self::from)))
    }

    /// About the memory that it takes with its JSON, which repeats its graph or its edges.
    pub(crate) fn text_bytes(&self) -> usize {
        128 + each_game!(self, game => game.shared_text_bytes())
            + self.piles().map_or(0, |_| 3 * self.heap_bytes())
            + self.parts().iter().map(Self::text_bytes).sum::<usize>()
    }
}

impl Game for Position {
    fn moves(&self) -> impl Iterator<Item = Self> {
        self.boxed_moves()
    }

    fn is_terminal(&self) -> bool {
        each_game!(self, game => game.is_terminal())
    }

    fn size(&self) -> Size {
        each_game!(self, game => game.size())
    }

    fn heap_bytes(&self) -> usize {
        each_game!(self, game => game.heap_bytes())
    }

    fn canonical(self) -> Self {
        each_game!(self, game => game.canonical().into())
    }
}
