//! What surrounds a heat map: the title, the axes and the legend.

use arith::to_decimal;
use remoteness_core::piles::saturate;
use remoteness_core::{BigUint, Outcome};
use remoteness_text::wording::ordinal;

use super::canvas::{Canvas, LETTER, text_width};
use super::palette::{INK, SHADES, colour, flat_colour};
use crate::{Function, Spec};

/// Neither side of the map is shorter.
const LEAST_PIXELS: usize = 260;

/// No dot of a plot is wider, or taller.
pub(super) const MAX_DOT: usize = 7;

const MARGIN: usize = 16;
const TICK: usize = 5;
const BAR_WIDTH: usize = 22;
pub(super) const BAR_HEIGHT: usize = 2 * SHADES as usize - 32;

/// Numbers with more digits are labelled by their distance from the first.
const LABEL_DIGITS: usize = 7;

/// A number in a few letters: in full, as a power of ten plus a little, or by its two ends.
pub(super) fn short(number: &BigUint) -> String {
    let digits = to_decimal(number);
    if digits.len() <= 15 {
        return digits;
    }
    match digits.strip_prefix('1').map(|rest| rest.trim_start_matches('0')) {
        Some("") => format!("10^{}", digits.len() - 1),
        Some(rest) if rest.len() <= 9 => format!("10^{} + {rest}", digits.len() - 1),
        _ => format!("{}..{} ({} digits)", &digits[..4], &digits[digits.len() - 4..], digits.len()),
    }
}

pub(super) struct Axis {
    title: String,
    pub cells: usize,
    /// The pixels in a cell.
    pub scale: usize,
    /// The labelled cells.
    ticks: Vec<(usize, String)>,
}

impl Axis {
    pub(super) fn new(spec: &Spec, pile: usize, scale: usize) -> Self {
        let (range, cells) = (&spec.ranges()[pile], spec.shape.0[pile] as usize);
        let scale = scale.max(LEAST_PIXELS.div_ceil(cells));
        let relative = to_decimal(range.end()).len() > LABEL_DIGITS;
        let first = if relative { 0 } else { saturate(range.start()) as usize };
        let label = |value: usize| format!("{}{value}", if relative { "+" } else { "" });
        let room = text_width(&label(first + cells)) + 4 * LETTER.0;
        let steps = (0..).flat_map(|power| [1, 2, 5].map(|lead| lead * 10usize.pow(power)));
        let step = steps.into_iter().find(|step| step * scale >= room).unwrap_or(cells);
        let ticks = (0..cells)
            .filter(|cell| (first + cell).is_multiple_of(step))
            .map(|cell| (cell, label(first + cell)));
        let from =
            if relative { format!(", from {}", short(range.start())) } else { String::new() };
        Self { title: Self::pile_title(pile) + &from, cells, scale, ticks: ticks.collect() }
    }

    pub(super) fn pile_title(pile: usize) -> String {
        format!("{} pile", ordinal(pile))
    }

    /// An axis of `pixels` pixels for the numbers from `low` to `high`.
    pub(super) fn scaled(title: String, low: &BigUint, high: &BigUint, pixels: usize) -> Self {
        let (span, relative) = (high - low, to_decimal(high).len() > 2 * LABEL_DIGITS);
        let first = if relative { BigUint::ZERO } else { low.clone() };
        let unit = arith::pow(&10u8.into(), to_decimal(&span).len().saturating_sub(2) as u64);
        let steps = [1u8, 2, 5, 10].map(|lead| &unit * lead);
        let step = steps.into_iter().find(|step| step * 6u8 >= span).unwrap_or(unit * 20u8);
        let offsets = std::iter::successors(Some((&step - &first % &step) % &step), |offset| {
            Some(offset + &step)
        });
        let tick = |offset: BigUint| {
            let label =
                format!("{}{}", if relative { "+" } else { "" }, short(&(&first + &offset)));
            (Self::pixel(&offset, &span, pixels), label)
        };
        let ticks = offsets.take_while(|offset| *offset <= span).map(tick).collect();
        let title = if relative { format!("{title}, from {}", short(low)) } else { title };
        Self { title, cells: pixels, scale: 1, ticks }
    }

    /// The pixel of a number from 0 to `span`. There is room for a dot at both ends.
    pub(super) fn pixel(offset: &BigUint, span: &BigUint, pixels: usize) -> usize {
        MAX_DOT
            + saturate(&(offset * (pixels - 1 - 2 * MAX_DOT) / span.max(&BigUint::ONE))) as usize
    }

    pub(super) fn pixels(&self) -> usize {
        self.cells * self.scale
    }
}

/// A canvas with the title, the axes and the legend, and the bottom left corner of its map.
pub(super) fn frame(
    title: &str,
    x: &Axis,
    y: &Axis,
    function: Function,
    labels: &[(usize, String)],
) -> (Canvas, (usize, usize)) {
    let widest = |labels: &[(usize, String)]| {
        labels.iter().map(|(_, label)| text_width(label)).max().unwrap_or(0)
    };
    let (left, top) = (MARGIN + widest(&y.ticks) + 2 * TICK, MARGIN + 3 * LETTER.1);
    let (right, bottom) = (left + x.pixels(), top + y.pixels());
    let legend = right + 2 * MARGIN;
    let key = ["N: the mover wins", "P: the mover loses"];
    let width = (legend + text_width(key[1]).max(2 * BAR_WIDTH + 2 * TICK + widest(labels)))
        .max(MARGIN + text_width(title).max(text_width(&y.title)))
        .max(left + text_width(&x.title));
    let height = bottom.max(top + BAR_HEIGHT + 5 * LETTER.1) + 3 * LETTER.1 + MARGIN / 2;
    let mut canvas = Canvas::new(width + MARGIN, height);

    canvas.text((MARGIN, MARGIN / 2), title);
    canvas.text((MARGIN, top - LETTER.1 * 3 / 2), &y.title);
    let indent = x.pixels().saturating_sub(text_width(&x.title)) / 2;
    canvas.text((left + indent, bottom + 2 * LETTER.1), &x.title);
    canvas.fill((left - 1, top - 1), (x.pixels() + 2, y.pixels() + 2), INK);
    for (cell, label) in &x.ticks {
        let at = left + cell * x.scale + x.scale / 2;
        canvas.fill((at, bottom), (1, TICK), INK);
        canvas.text((at.saturating_sub(text_width(label) / 2), bottom + TICK + 2), label);
    }
    for (cell, label) in &y.ticks {
        let at = bottom - 1 - cell * y.scale - y.scale / 2;
        canvas.fill((left - TICK, at), (TICK, 1), INK);
        canvas.text((left - 2 * TICK - text_width(label), at - LETTER.1 / 2), label);
    }

    let bar_top = top + LETTER.1;
    let bar_height = if labels.is_empty() { BAR_WIDTH } else { BAR_HEIGHT };
    // A height or a foreclosed value does not say who wins.
    let tells = matches!(
        function,
        Function::Remoteness | Function::Outcome | Function::Grundy | Function::Suspense
    );
    let bars = if tells { 2 } else { usize::from(!labels.is_empty()) };
    for (column, outcome) in [Outcome::N, Outcome::P].into_iter().enumerate().take(bars) {
        let bar_left = legend + column * BAR_WIDTH;
        if tells {
            canvas.text((bar_left + (BAR_WIDTH - LETTER.0) / 2, top - 2), outcome.letter());
            canvas.text((legend, bar_top + bar_height + (column + 1) * LETTER.1), key[column]);
        }
        // Only the value 0 is a P-position among Grundy values, and outcomes have no scale.
        let flat = labels.is_empty() || (function == Function::Grundy && outcome == Outcome::P);
        for height in 0..=if flat { BAR_WIDTH } else { BAR_HEIGHT } {
            let shade = (height * usize::from(SHADES - 1) / BAR_HEIGHT) as u8;
            let colour = if flat { flat_colour(outcome) } else { colour(outcome, shade) };
            canvas.fill((bar_left, bar_top + bar_height - height), (BAR_WIDTH - 2, 1), colour);
        }
    }
    for (height, label) in labels {
        let at = bar_top + BAR_HEIGHT - height;
        canvas.fill((legend + 2 * BAR_WIDTH - 2, at), (TICK, 1), INK);
        canvas.text((legend + 2 * BAR_WIDTH + 2 * TICK, at - LETTER.1 / 2), label);
    }
    (canvas, (left, bottom))
}
