//! Lazy walks over the options of a position, and along a play, that answer to a budget.

use super::labelled::Labelled;
use super::numbering::Numbering;
use crate::budget::{Meter, MoveMeter};
use crate::{Budget, Convention, Game, Stop};

/// Options, lazily. An error is the last item.
pub type Options<'a, G> = Box<dyn Iterator<Item = Result<G, Stop>> + 'a>;

/// The result of a method that may decline: `Ok(None)` if it does not apply to the position.
pub type Attempt<T> = Result<Option<T>, Stop>;

/// The first option that is as `wanted`.
pub fn first_option<G: Game>(
    position: &G,
    budget: &Budget,
    mut wanted: impl FnMut(&G) -> Result<bool, Stop>,
) -> Attempt<G> {
    let (mut meter, work) = (Meter::new(budget), 128 + position.heap_bytes());
    let moves_meter = MoveMeter::new(budget);
    for option in position.moves_within(&moves_meter) {
        if wanted(&option)? {
            return Ok(Some(option));
        }
        meter.tick(work)?;
        meter.spend(work / 128, 0, || "looking through the moves".into())?;
    }
    moves_meter.check(&mut meter).map(|()| None)
}

/// The option at an index among the moves.
pub fn nth_option<G: Game>(position: &G, index: usize, budget: &Budget) -> Attempt<G> {
    let moves_meter = MoveMeter::new(budget);
    let option = position.moves_within(&moves_meter).nth(index);
    moves_meter.check(&mut Meter::new(budget)).map(|()| option)
}

/// The options that are as `wanted`, lazily.
pub fn options_where<'a, G: Game>(
    position: &'a G,
    budget: &'a Budget,
    mut wanted: impl FnMut(&G) -> Result<bool, Stop> + 'a,
) -> Options<'a, G> {
    let (mut meter, work) = (Meter::new(budget), 1024 + position.heap_bytes());
    let moves_meter = MoveMeter::new(budget);
    let options = position.moves_within(&moves_meter).filter_map(move |option| {
        let spent = meter.spend(work / 128, 0, || "looking through the moves".into());
        let verdict = spent.and_then(|()| meter.tick(work)).and_then(|_| wanted(&option));
        verdict.map(|is_wanted| is_wanted.then_some(option)).transpose()
    });
    let failure = std::iter::once_with(move || moves_meter.check(&mut Meter::new(budget)).err());
    Box::new(options.chain(failure.flatten().map(Err)))
}

/// The positions that `next` leads to, until it gives none or an error.
pub(crate) fn follow<G: Clone>(
    start: G,
    mut next: impl FnMut(&G) -> Attempt<G>,
) -> impl Iterator<Item = Result<G, Stop>> {
    let mut current = Some(start);
    std::iter::from_fn(move || {
        let item = next(&current.take()?).transpose()?;
        current = item.as_ref().ok().cloned();
        Some(item)
    })
}

/// The winning moves, by labelling all that play reaches.
pub(crate) fn listed_wins<'a, G: Game>(
    position: &'a G,
    convention: Convention,
    budget: &'a Budget,
) -> Result<Options<'a, G>, Stop> {
    let labelled = Labelled::new(position, convention, budget)?;
    Ok(options_where(position, budget, move |option| Ok(labelled.is_lost(option))))
}

/// The options without repeats, up to the first error.
pub(crate) fn distinct<'a, G: Game + 'a>(
    options: Result<Options<'a, G>, Stop>,
    budget: &'a Budget,
) -> impl Iterator<Item = Result<G, Stop>> {
    let mut options = Some(options.unwrap_or_else(|stop| Box::new([Err(stop)].into_iter())));
    let (mut seen, mut meter) = (Numbering::<G>::new(false), Meter::new(budget));
    std::iter::from_fn(move || {
        let is_new =
            |item: &Result<G, Stop>| !matches!(item, Ok(option) if seen.find(option).is_some());
        let item = options.as_mut()?.find(is_new)?.and_then(|option| {
            meter.spend(0, seen.bytes(), || "listing the winning moves".into())?;
            meter.tick(256 + option.heap_bytes())?;
            seen.number(option.clone());
            Ok(option)
        });
        options.take_if(|_| item.is_err());
        Some(item)
    })
}
