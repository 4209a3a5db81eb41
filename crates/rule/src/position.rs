//! Positions and moves.

use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use remoteness_core::methods::{Meter, MoveMeter, Share};
use remoteness_core::piles::{checked_piles, piles_bytes};
use remoteness_core::{BigUint, Budget, Game, IllegalMove, InvalidInput, Natural, Stop};
use remoteness_text::abridged;
use remoteness_text::wording::counted;

use crate::Rule;
use crate::options::Options;

/// The piles of a game that a [`Rule`] defines.
///
/// Finding a move may take long, or divide by zero. The solvers say so with a [`Stop`], as they list moves by
/// [`Game::moves_within`]. [`Game::moves`] cannot: it gives each move the default budget, and ends where that fails.
/// [`Game::is_terminal`] then says false. An option comes as often as the rule makes it.
#[derive(Clone, Debug)]
pub struct Position {
    rule: Rule,
    piles: Box<[BigUint]>,
    is_terminal: OnceLock<bool>,
}

impl Position {
    /// The position with these piles.
    ///
    /// # Errors
    ///
    /// If their number is not that of the rule, or one is negative or past the limit on digits.
    pub fn new(
        rule: &Rule,
        piles: impl IntoIterator<Item = impl Natural>,
    ) -> Result<Self, InvalidInput> {
        let piles = checked_piles(piles)?;
        if piles.len() != rule.piles().len() {
            let (has, names) =
                (counted(rule.piles().len(), "pile"), abridged(&rule.piles().join(", ")));
            return Err(InvalidInput::new(format!(
                "the rule has {has} ({names}), not {}",
                piles.len()
            )));
        }
        Ok(Self::unchecked(rule, piles))
    }

    #[inline]
    pub(crate) fn unchecked(rule: &Rule, piles: Vec<BigUint>) -> Self {
        Self { rule: rule.clone(), piles: piles.into(), is_terminal: OnceLock::new() }
    }

    /// The rule.
    pub fn rule(&self) -> &Rule {
        &self.rule
    }

    /// The piles, in the order of the rule.
    #[inline]
    pub fn piles(&self) -> &[BigUint] {
        &self.piles
    }

    fn options(&self, target: Option<&[BigUint]>) -> Options<'_> {
        Options::new(&self.rule.0.definition, &self.piles, target)
    }

    pub(crate) fn check_option(&self, to: &Self) -> Result<(), IllegalMove> {
        if self.rule != to.rule {
            return Err(IllegalMove::other_rules());
        }
        let budget = Budget::default().with_share(Share::Likely);
        Err(IllegalMove::new(match self.options(Some(&to.piles)).next(&mut Meter::new(&budget)) {
            Ok(Some(_)) => return Ok(()),
            Ok(None) if self == to => "a move must change the position".into(),
            Ok(None) => "no move of the rule leaves those piles".into(),
            Err(Stop::Undefined(error)) => error.to_string(),
            Err(_) => {
                "the rule has too many amounts to try, so it is not known to allow that".into()
            }
        }))
    }
}

impl Game for Position {
    fn moves(&self) -> impl Iterator<Item = Self> {
        let (mut options, budget) = (self.options(None), Budget::default());
        std::iter::from_fn(move || {
            Some(Self::unchecked(&self.rule, options.next(&mut Meter::new(&budget)).ok()??))
        })
        .fuse()
    }

    fn moves_within<'a>(&'a self, meter: &MoveMeter<'a>) -> impl Iterator<Item = Self> + use<'a> {
        let (mut options, meter) = (self.options(None), meter.clone());
        std::iter::from_fn(move || {
            Some(Self::unchecked(&self.rule, meter.run(|meter| options.next(meter))??))
        })
    }

    fn is_terminal(&self) -> bool {
        let find = || self.is_terminal_within(&mut Meter::new(&Budget::default())) == Ok(true);
        self.is_terminal.get().copied().unwrap_or_else(find)
    }

    fn is_terminal_within(&self, meter: &mut Meter) -> Result<bool, Stop> {
        if let Some(&known) = self.is_terminal.get() {
            return Ok(known);
        }
        let first = self.options(None).next(meter)?;
        Ok(*self.is_terminal.get_or_init(|| first.is_none()))
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        piles_bytes(&self.piles)
    }
}

impl PartialEq for Position {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.piles == other.piles && self.rule == other.rule
    }
}

impl Eq for Position {}

impl Hash for Position {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.rule, &self.piles).hash(state);
    }
}
