//! Evaluates a condition whose variables are given as columns, and are not the coordinates of a box.

use remoteness_core::boxes::flat::Grid;
use remoteness_core::methods::{Attempt, Meter};

use super::compiler::Compiler;
use super::machine::{machine, unless_unfit};
use super::program::LANES;
use crate::expression::Expression;
use crate::interval::{Estimator, Interval};

/// The truth of a condition in each of `count` rows, with a column for each variable. `None` if the condition is
/// undefined in some row, or its values may not fit in a word.
pub(crate) fn truths_of_columns(
    condition: &Expression,
    columns: &[&[i64]],
    count: usize,
    meter: &mut Meter,
) -> Attempt<Vec<bool>> {
    let range = |column: &&[i64]| {
        let ends = column
            .iter()
            .fold((i64::MAX, i64::MIN), |(low, high), &word| (low.min(word), high.max(word)));
        Interval::new(ends.0, ends.1)
    };
    let Some(last) = count.checked_sub(1) else { return Ok(Some(Vec::new())) };
    let (grid, estimator) =
        (Grid::new(&[last as u128], meter.budget())?, &mut Estimator::new(0, meter));
    let compiler = Compiler::with_inputs(&grid, columns.iter().map(range), estimator);
    let Some(program) = compiler.function(std::slice::from_ref(condition))? else {
        return Ok(None);
    };
    if meter.budget().admit(program.bytes() as u128, 0, String::new).is_err() {
        return Ok(None);
    }
    let (mut running, mut truths) = (machine(&program), vec![false; count]);
    let evaluated =
        truths.chunks_mut(LANES).zip((0..).step_by(LANES)).try_for_each(|(truths, first)| {
            running.load(columns, first..first + truths.len());
            running.truths(truths, meter)
        });
    Ok(unless_unfit(evaluated)?.map(|()| truths))
}
