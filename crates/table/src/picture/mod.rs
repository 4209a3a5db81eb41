//! Tables as heat maps. The first ranging pile runs to the right, and the second upward.

mod canvas;
mod extent;
mod frame;
pub(crate) mod heat_map;
mod palette;
mod plot;

use std::io::Write;

use itertools::Itertools;
use remoteness_core::{Budget, InvalidInput, Stop};
use remoteness_position::Error;
use remoteness_text::wording::ordinal;

use self::extent::Extent;
use self::frame::{Axis, frame, short};
use crate::cells::{Cells, Content};
use crate::limits::MAX_PICTURE_SIDE;
use crate::shape::Run;
use crate::{Function, Value};

/// Cells grow until the longer side of the map has about this many pixels.
const MAP_PIXELS: usize = 720;

pub(super) fn write(content: Content, out: &mut dyn Write, budget: &Budget) -> Result<(), Error> {
    let spec = content.spec;
    let ranging = spec.ranging(1..=2, "a picture")?;
    let fixed = (0..spec.ranges().len()).filter(|pile| !ranging.contains(pile));
    let mut fixed = fixed
        .map(|pile| format!("; {} pile {}", ordinal(pile), short(spec.ranges()[pile].start())));
    let title =
        spec.title() + &fixed.by_ref().take(4).join("") + fixed.next().map_or("", |_| "; ...");
    let [across, up] = ranging[..] else {
        return plot::write(content, ranging[0], &title, out, budget);
    };
    let longest = spec.shape.0[across].max(spec.shape.0[up]);
    if longest > MAX_PICTURE_SIDE {
        let message = format!(
            "a side of the picture has {longest} cells, but the limit is {MAX_PICTURE_SIDE}; narrow the range"
        );
        return Err(InvalidInput::new(message).into());
    }
    let scale = ((MAP_PIXELS + longest as usize / 2) / longest as usize).max(1);
    let (x, y) = (Axis::new(spec, across, scale), Axis::new(spec, up, scale));
    budget.admit(2 * (x.pixels() * y.pixels()) as u128, 0, || "drawing the picture".into())?;
    let cells = Cells::new(content, budget)?;
    let extent =
        if spec.function() == Function::Outcome { Extent::default() } else { Extent::of(&cells)? };
    let (mut canvas, (left, bottom)) = frame(&title, &x, &y, spec.function(), &extent.labels());
    let mut index = 0;
    let paint = |colours: &mut Vec<u8>, _: &Run, values: &[Value]| {
        colours.extend(values.iter().map(|value| extent.colour(spec, value)))
    };
    cells.stream(paint, |colours| {
        for colour in colours {
            let corner =
                (left + index / y.cells * x.scale, bottom - (index % y.cells + 1) * y.scale);
            canvas.fill(corner, (x.scale, y.scale), colour);
            index += 1;
        }
        Ok::<(), Stop>(())
    })?;
    Ok(canvas.write_png(out)?)
}
