//! The nearest P-position that one move reaches.
//!
//! The paper lists six candidates. For piles x ≤ y, three suffice to find the least index:
//! the last (x_m, y_m) with x_m ≤ x, the last (y_m, x_m) with y_m ≤ x, and the diagonal's index
//! ℓ = ⌊(y − x)/a⌋. Index ℓ + 1 is in reach only if ℓ is. A move that nearly keeps y, to an index
//! not above ℓ, nearly keeps x too; and if it goes to a higher index, then ℓ is in reach.
//!
//! Misère play has the same three, with the diagonals of its own P-positions.

use arith::threads::both;
use num_integer::Integer;
use remoteness_core::{BigUint, Budget, Convention, Stop};

use crate::Rules;
use crate::p_position::{Coordinate, Point, Start};

/// The two P-positions that decide a position with the smaller pile x. `straight` is the last with
/// x_m ≤ x, and `mirrored` the last with y_m ≤ x. If that y_m is b or more below x, no move reaches
/// it, and any earlier P-position may stand in its place.
#[derive(Clone, Debug)]
pub(crate) struct Anchors<N> {
    pub straight: Point<N>,
    pub mirrored: Point<N>,
}

/// Where an optimal move leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    /// Nowhere: this is the straight anchor itself.
    Reached,
    /// Nowhere: misère play has ended.
    Ended,
    Straight,
    Mirrored,
    Diagonal,
}

/// From this many bits on, P-positions are found side by side.
pub(crate) const PARALLEL_BITS: u64 = 1 << 13;

/// The leading bits from which to guess whether the diagonal's P-position is within reach.
const GUESS_BITS: u64 = 1 << 9;

impl Anchors<BigUint> {
    pub(crate) fn new(
        rules: &Rules,
        convention: Convention,
        smaller: &BigUint,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        if let Some([straight, mirrored]) = rules.last_by_halving(convention, smaller, budget)? {
            return Ok(Self { straight, mirrored });
        }
        let last = |coordinate| rules.last(convention, coordinate, smaller, budget);
        let (straight, mirrored) =
            both(smaller.bits() >= PARALLEL_BITS, || last(Coordinate::X), || last(Coordinate::Y));
        Ok(Self { straight: straight?, mirrored: mirrored? })
    }

    fn in_words(rules: &Rules, x: &BigUint, y: &BigUint) -> Option<Self> {
        let (x, y, a) = (u64::try_from(x).ok()?, u64::try_from(y).ok()?, rules.a());
        // No gap is below b, so a higher index is out of reach.
        let index =
            Some(diagonal(Convention::Normal, &a, y - x)).filter(|&index| index <= x / rules.b());
        let [on_diagonal, straight, mirrored] =
            rules.word_table()?.last_of_all([index.unwrap_or(0), x, x])?;
        let straight = if index.is_some() && on_diagonal.1 < x { on_diagonal } else { straight };
        let point = |(m, x): (u64, u64)| Point::new((m.into(), x.into()), a, Start::Plain);
        Some(Self { straight: point(straight), mirrored: point(mirrored) })
    }

    /// Points that give piles x ≤ y the same target as their anchors do, often for less work.
    ///
    /// The diagonal's P-position can stand in for the straight anchor if its x_ℓ is below x, and for
    /// the mirrored one if its y_ℓ is too. A guess only chooses what is looked up first.
    pub(crate) fn for_piles(
        rules: &Rules,
        convention: Convention,
        (x, y): (&BigUint, &BigUint),
        budget: &Budget,
    ) -> Result<Self, Stop> {
        if convention == Convention::Normal
            && let Some(anchors) = Self::in_words(rules, x, y)
        {
            return Ok(anchors);
        }
        let index =
            (x.bits() >= PARALLEL_BITS).then(|| diagonal(convention, &rules.a().into(), y - x));
        let Some(index) = index.filter(|index| index < x) else {
            return Self::new(rules, convention, x, budget);
        };
        let last = |coordinate, bound: &BigUint| rules.last(convention, coordinate, bound, budget);
        let shift = x.bits() - GUESS_BITS;
        let (guess, top) = (last(Coordinate::Index, &(&index >> shift))?, x >> shift);
        if guess.x >= top {
            return Self::new(rules, convention, x, budget);
        }
        let early = || (guess.y >= top).then(|| last(Coordinate::Y, x));
        let (on_diagonal, early) = both(true, || last(Coordinate::Index, &index), early);
        let on_diagonal = on_diagonal?;
        let mirrored = match early {
            Some(mirrored) => mirrored?,
            None if on_diagonal.y < *x => on_diagonal.clone(),
            None => last(Coordinate::Y, x)?,
        };
        let straight = if on_diagonal.x < *x { on_diagonal } else { last(Coordinate::X, x)? };
        Ok(Self { straight, mirrored })
    }
}

/// The least index whose diagonal is within reach of piles x ≤ y that differ by `gap`.
#[inline]
pub(crate) fn diagonal<N: Integer>(convention: Convention, a: &N, gap: N) -> N {
    match convention {
        Convention::Normal => gap.div_floor(a),
        // The first two P-positions differ by 1 and by 0.
        _ if a.is_one() && gap <= N::one() => N::one() - gap,
        _ if a.is_one() || gap.is_zero() => gap,
        _ => (gap - N::one()).div_floor(a),
    }
}

impl<N: Integer + Clone> Anchors<N> {
    /// The target from piles x ≤ y, and its index.
    #[inline]
    pub(crate) fn target(&self, convention: Convention, a: &N, b: &N, x: &N, y: &N) -> (Target, N) {
        let Self { straight, mirrored } = self;
        if straight.x == *x && straight.y == *y {
            return (Target::Reached, straight.m.clone());
        }
        if y.is_zero() {
            return (Target::Ended, N::zero());
        }
        let diagonal = diagonal(convention, a, y.clone() - x.clone());
        if mirrored.m < diagonal && mirrored.y <= *x && x.clone() - mirrored.y.clone() < *b {
            (Target::Mirrored, mirrored.m.clone())
        } else if diagonal < straight.m {
            (Target::Diagonal, diagonal)
        } else {
            // Some move wins, so the last candidate needs no test.
            (Target::Straight, straight.m.clone())
        }
    }
}

impl Target {
    /// The remoteness of a position with this target at index m.
    #[inline]
    pub(crate) fn remoteness<N: Integer + Clone>(self, convention: Convention, m: N) -> N {
        let one_if = |condition: bool| if condition { N::one() } else { N::zero() };
        match self {
            Self::Ended => m,
            _ => {
                m.clone()
                    + m
                    + one_if(self != Self::Reached)
                    + one_if(convention != Convention::Normal)
            }
        }
    }
}
