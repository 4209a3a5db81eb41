//! The one list of the games. It makes [`Position`], and the macros that look inside that.
//!
//! This is the only circle among the modules: a position may be a compound, which holds positions.

use std::convert::Infallible;

use crate::compound::Compound;
use crate::compound::kinds::{
    CompoundKind, Conjunctive, Continued, Diminished, Disjunctive, Selective, Shortened,
};
use crate::games::entry::GameEntry;
use crate::games::traits::GamePosition;
use crate::{games, graph};

/// A position by what it is made of, which is all that readers and writers need to know.
pub(crate) enum Shape<'a> {
    Piles(&'a dyn GamePosition),
    Graph(&'a graph::Position),
    Compound(&'a Compound),
}

/// Options, lazily.
pub(crate) type Moves<'a> = Box<dyn Iterator<Item = Position> + Send + 'a>;

/// From a [`Position`] back to the type that one of its variants holds.
pub(crate) trait Downcast {
    fn downcast(position: &Position) -> Option<&Self>;

    /// `other` as the same type as this, if it is of the same game.
    fn same_game<'a>(&self, other: &'a Position) -> Option<&'a Self> {
        Self::downcast(other)
    }
}

macro_rules! conversions {
    ($variant:ident($type:ty)) => {
        impl From<$type> for Position {
            fn from(position: $type) -> Self {
                Self::$variant(position)
            }
        }

        impl Downcast for $type {
            fn downcast(position: &Position) -> Option<&Self> {
                if let Position::$variant(inner) = position { Some(inner) } else { None }
            }
        }
    };
}

macro_rules! list_of_games {
    (
        with_piles { $($(#[$doc:meta])* $game:ident($type:ty),)* }
        rules { $($rules:pat => $behind:expr,)* }
        entries { $($file:ident),* }
        compounds { $($kind:ident),* }
    ) => {
        /// A position of any of the games.
        ///
        /// It converts from each game's own type. It is read from the position format by
        /// [`str::parse`] or by serde, written by serde, and shown to people by `Display`.
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Position {
            $($(#[$doc])* $game($type),)*
            /// A vertex of an explicit graph.
            Graph(graph::Position),
            $(#[doc = concat!("A [`", stringify!($kind), "`] compound.")] $kind($kind),)*
        }

        $(conversions!($game($type));)*
        conversions!(Graph(graph::Position));

        impl From<Compound> for Position {
            fn from(compound: Compound) -> Self {
                match compound.kind {
                    $(CompoundKind::$kind => Self::$kind($kind(compound)),)*
                }
            }
        }

        impl Downcast for Compound {
            fn downcast(position: &Position) -> Option<&Self> {
                if let Shape::Compound(compound) = position.shape() { Some(compound) } else { None }
            }
        }

        impl Position {
            #[inline]
            pub(crate) fn shape(&self) -> Shape<'_> {
                match self {
                    $(Self::$game(game) => Shape::Piles(game),)*
                    Self::Graph(vertex) => Shape::Graph(vertex),
                    $(Self::$kind($kind(compound)))|* => Shape::Compound(compound),
                }
            }
        }

        /// Every name that a position may have.
        static ENTRIES: &[&[GameEntry]] = &[
            $(games::$file::ENTRIES,)*
            &[GameEntry::of_fields("graph", &["game", "moves", "at"])],
            &[$(GameEntry::of_fields(CompoundKind::$kind.name(), &["game", "parts"])),*],
        ];

        /// Evaluates `$body` with `$it` bound to what the position's variant holds.
        macro_rules! each_game {
            ($position:expr, $it:ident => $body:expr) => {
                match $position {
                    $(Position::$game($it) => $body,)*
                    Position::Graph($it) => $body,
                    $(Position::$kind($crate::$kind($it)))|* => $body,
                }
            };
        }

        /// Evaluates `$body` with `$it` bound to the `GameRules` behind some `Rules`.
        macro_rules! each_rules {
            ($given:expr, $it:ident => $body:expr) => {
                match $given {
                    $($rules => {
                        let $it = $behind;
                        $body
                    })*
                }
            };
        }

        pub(crate) use {each_game, each_rules};
    };
}

list_of_games! {
    with_piles {
        /// Euclid.
        Euclid(euclid::Position),
        /// WYT(a, b).
        Wythoff(wythoff::Position),
        /// Moore's NIM, and with k = 1 NIM.
        Moore(moore::Position),
        /// Hypergraph NIM.
        Hypergraph(hypergraph::Position),
        /// Exact slow NIM.
        Slow(slow::Position),
        /// A subtraction game or a take-and-break game.
        Heap(heap::Position),
        /// Tribulations or Epstein's game.
        PutOrTake(heap::PutOrTake),
        /// A game that is written as one line.
        Rule(rule::Position),
    }
    rules {
        Rules::Euclid => &games::euclid::Euclid { to_zero: false },
        Rules::EuclidToZero => &games::euclid::Euclid { to_zero: true },
        Rules::Wythoff(rules) => rules,
        Rules::Moore(k) => &games::moore::Moore(*k),
        Rules::Hypergraph(hypergraph) => hypergraph,
        Rules::Slow(k) => &games::slow::Slow(*k),
        Rules::Heap(rules) => rules,
        Rules::Tribulations => &games::put_or_take::TRIBULATIONS,
        Rules::Epstein => &games::put_or_take::EPSTEIN,
        Rules::Rule(rule) => rule,
        Rules::Own(name) => &games::own::Own(name),
    }
    entries { euclid, wythoff, moore, hypergraph, slow, heap, put_or_take, rule }
    compounds { Conjunctive, Disjunctive, Diminished, Continued, Selective, Shortened }
}

/// For rules that make no position.
impl From<Infallible> for Position {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

impl GameEntry {
    /// Every entry.
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        ENTRIES.iter().copied().flatten()
    }

    /// The entry with this name, in any letter case.
    pub fn find(name: &str) -> Option<&'static Self> {
        let name = name.trim();
        Self::all().find(|entry| entry.name.eq_ignore_ascii_case(name))
    }
}
