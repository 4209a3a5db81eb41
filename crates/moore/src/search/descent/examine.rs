//! The work of one node: rounds of steps, each with its certificate.

use arith::vector::shorts::Simd;

use super::certificate;
use super::kernel::Kernel;
use super::point::Point;
use super::round::{Sums, round};
use super::units::slack_of;
use crate::search::cover::Picks;
use crate::search::tuning::{MAX_RISE, WORTH_A_ROUND};

/// What the steps of a node end in.
pub(super) enum Outcome {
    Infeasible,
    /// This many piles are open, and more than one set of them may be picked.
    Open(usize),
    /// Only these picks are left, which may yet miss a demand.
    Whole(Picks),
    /// The steps diverged.
    Aborted,
}

/// Makes rounds of steps for as long as the point may well turn out to be infeasible, and narrows it.
#[inline(always)]
pub(super) fn examine(
    simd: impl Simd,
    point: &mut Point,
    kernel: &Kernel,
    sums: &mut Sums,
) -> Outcome {
    let most = point.totals.slack.saturating_add(slack_of(MAX_RISE));
    for (index, worth_a_round) in WORTH_A_ROUND.into_iter().enumerate() {
        round(simd, point, kernel, &kernel.steps.round(index), sums);
        match certificate::slack(simd, point, kernel, sums) {
            Some(..0) => return Outcome::Infeasible,
            Some(slack) if slack <= most => point.totals.slack = slack,
            _ => return Outcome::Aborted,
        }
        if point.totals.slack > slack_of(worth_a_round) {
            break;
        }
    }
    match certificate::narrow(simd, point, sums) {
        [fewest, most] if !(fewest..=most).contains(&kernel.left) => Outcome::Infeasible,
        [fewest, _] if fewest == kernel.left => {
            Outcome::Whole(point.picks_at(simd, kernel, |piles| piles.low))
        }
        [_, most] if most == kernel.left => {
            Outcome::Whole(point.picks_at(simd, kernel, |piles| piles.high))
        }
        [fewest, most] => Outcome::Open((most - fewest) as usize),
    }
}
