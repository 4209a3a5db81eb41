//! The work of one node: rounds of steps, each with its proof.

use arith::vector::shorts::Simd;

use super::certificate;
use super::kernel::Kernel;
use super::point::Point;
use super::round::{Sums, round};
use super::units::slack_of;
use crate::search::cover::Picks;

/// After each round, the slack up to which one more is made, since it may well show the point to be empty.
const WORTH_A_ROUND: [i32; 6] =
    [i32::MAX, slack_of(0.58), slack_of(0.24), slack_of(0.15), slack_of(0.15), -1];

/// If the slack rises more than this above its parent's, the steps are out of hand.
const MAX_RISE: i32 = slack_of(4.0);

/// What the steps of a node end in.
pub(super) enum Outcome {
    Empty,
    /// So many piles are open, and more than one set of them may be picked.
    Open(usize),
    /// Only these picks are left, which may yet miss a demand.
    Whole(Picks),
    /// The steps got out of hand.
    Lost,
}

/// Makes rounds of steps for as long as the point may well turn out to be empty, and narrows it.
#[inline(always)]
pub(super) fn examine(
    simd: impl Simd,
    point: &mut Point,
    kernel: &Kernel,
    sums: &mut Sums,
) -> Outcome {
    let most = point.totals.slack.saturating_add(MAX_RISE);
    for (index, worth_a_round) in WORTH_A_ROUND.into_iter().enumerate() {
        round(simd, point, kernel, &kernel.steps.round(index), sums);
        match certificate::slack(simd, point, kernel, sums) {
            Some(..0) => return Outcome::Empty,
            Some(slack) if slack <= most => point.totals.slack = slack,
            _ => return Outcome::Lost,
        }
        if point.totals.slack > worth_a_round {
            break;
        }
    }
    match certificate::narrow(simd, point, sums) {
        [fewest, most] if !(fewest..=most).contains(&kernel.left) => Outcome::Empty,
        [fewest, _] if fewest == kernel.left => {
            Outcome::Whole(point.picks_at(simd, kernel, |piles| piles.low))
        }
        [_, most] if most == kernel.left => {
            Outcome::Whole(point.picks_at(simd, kernel, |piles| piles.high))
        }
        [fewest, most] => Outcome::Open((most - fewest) as usize),
    }
}
