//! The rules of the games with piles.

use hypergraph::Hypergraph;
use remoteness_core::internal::piles::checked_piles;
use remoteness_core::{BigUint, InvalidInput, Natural};

use crate::Position;

/// A game with piles, without its piles.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rules {
    /// Euclid.
    Euclid,
    /// WYT(a, b).
    Wythoff(wythoff::Rules),
    /// Moore's NIM with this k.
    Moore(usize),
    /// NIM on this hypergraph.
    Hypergraph(Hypergraph),
    /// Exact slow NIM with this k.
    Slow(usize),
}

impl Rules {
    /// The position with these piles.
    pub fn position(
        &self,
        piles: impl IntoIterator<Item = impl Natural>,
    ) -> Result<Position, InvalidInput> {
        let pair = |piles, game: &str| {
            <[BigUint; 2]>::try_from(checked_piles(piles)?).map_err(|piles| {
                InvalidInput::new(format!("{game} has 2 piles, not {}", piles.len()))
            })
        };
        Ok(match self {
            Self::Euclid => {
                let [x, y] = pair(piles, "Euclid")?;
                euclid::Position::new(x, y)?.into()
            }
            Self::Wythoff(rules) => {
                let [x, y] = pair(piles, "Wythoff's game")?;
                wythoff::Position::new(rules, x, y)?.into()
            }
            Self::Moore(k) => moore::Position::new(*k, piles)?.into(),
            Self::Hypergraph(hypergraph) => hypergraph::Position::new(hypergraph, piles)?.into(),
            Self::Slow(k) => slow::Position::new(*k, piles)?.into(),
        })
    }
}
