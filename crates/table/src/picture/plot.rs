//! A table with one ranging pile, as a plot of its values.

use std::io::Write;

use remoteness_core::{BigUint, Budget, Outcome, Stop, Value};
use remoteness_position::Error;

use super::extent::Extent;
use super::frame::{Axis, MAX_DOT, frame};
use super::palette::flat_colour;
use crate::cells::{Cells, Content};
use crate::shape::Run;

/// The pixels of the plot.
const WIDTH: usize = 960;
const HEIGHT: usize = 480;

pub(super) fn write(
    content: Content,
    pile: usize,
    title: &str,
    out: &mut dyn Write,
    budget: &Budget,
) -> Result<(), Error> {
    let spec = content.spec;
    budget.admit(4 * (WIDTH * HEIGHT) as u128, 0, || "drawing the picture".into())?;
    let cells = Cells::new(content, budget)?;
    let (low, high) = Extent::of(&cells)?.ends().unwrap_or((BigUint::ZERO, BigUint::ONE));
    let range = &spec.ranges()[pile];
    let x = Axis::scaled(Axis::pile_title(pile), range.start(), range.end(), WIDTH);
    let y = Axis::scaled(spec.function_title().into(), &low, &high, HEIGHT);
    let (mut canvas, (left, bottom)) = frame(title, &x, &y, spec.function(), &[]);
    canvas.fill((left, bottom - HEIGHT), (WIDTH, HEIGHT), super::palette::PAPER);
    let (count, span) = (spec.shape.cells(), &high - &low);
    let dot = ((4 * WIDTH as u64 / count).isqrt() as usize + 1).min(MAX_DOT) | 1;
    let place = |dots: &mut Vec<(usize, usize, Outcome)>, run: &Run, values: &[Value]| {
        for (index, value) in (run.start..).zip(values) {
            let Some(outcome) = spec.outcome_of(value).filter(|&outcome| outcome != Outcome::D)
            else {
                continue;
            };
            let height = match value {
                Value::Number(number) => number - &low,
                _ => (outcome == Outcome::N).into(),
            };
            let across = Axis::pixel(&index.into(), &(count - 1).into(), WIDTH);
            dots.push((across, Axis::pixel(&height, &span, HEIGHT), outcome));
        }
    };
    cells.stream(place, |dots| {
        for (across, up, outcome) in dots {
            let corner = (left + across - dot / 2, bottom - 1 - up - dot / 2);
            canvas.fill(corner, (dot, dot), flat_colour(outcome));
        }
        Ok::<(), Stop>(())
    })?;
    Ok(canvas.write_png(out)?)
}
