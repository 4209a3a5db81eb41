//! Formulas for the P-positions, as a [walk](super::walk) uses them: given the first piles, which sizes may the next have?

mod euclid;
mod formula;
mod heap;
mod hypergraph;
mod moore;
mod wythoff;

use remoteness_core::methods::Attempt;
use remoteness_core::{Budget, Convention};
use remoteness_position::Rules;
use remoteness_position::heap::PPositions;
use remoteness_position::hypergraph::Class;

pub(super) use self::formula::Formula;
use super::Region;
use super::bounds::Bounds;

fn boxed(formula: impl Formula + 'static) -> Box<dyn Formula> {
    Box::new(formula)
}

/// That of a region which is not empty, if its game has one.
pub(super) fn of(region: &Region, bounds: &Bounds, budget: &Budget) -> Attempt<Box<dyn Formula>> {
    let (convention, Bounds { lows, highs }) = (region.convention, bounds);
    let moore = |k| Ok(moore::Moore::new(k, convention, bounds, budget)?.map(boxed));
    match &region.rules {
        Rules::Moore(k) => moore(*k),
        Rules::Hypergraph(hypergraph) if let Some(k) = hypergraph.moore_k() => moore(k),
        Rules::Hypergraph(hypergraph) if convention == Convention::Normal => {
            match hypergraph.class(budget) {
                Ok(Class::Mtf) => Ok(Some(boxed(hypergraph::Mtf::new(hypergraph)))),
                Err(stop) if !stop.is_refusal() => Err(stop),
                _ => Ok(None),
            }
        }
        Rules::Wythoff(rules) => {
            Ok(Some(boxed(wythoff::Wythoff::new(rules, convention, bounds, budget)?)))
        }
        Rules::Euclid | Rules::EuclidToZero => Ok(Some(boxed(euclid::Euclid {
            others: [1, 0].map(|pile| [lows[pile].clone(), highs[pile].clone()]),
        }))),
        Rules::Heap(rules) if let [last] = &highs[..] => {
            Ok(PPositions::new(rules, convention, last.clone()).map(boxed))
        }
        _ => Ok(None),
    }
}
