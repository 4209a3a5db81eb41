//! The colours of a heat map.
//!
//! N-positions are blue and P-positions orange, a pair that every common kind of colour blindness
//! tells apart. Each scale also gets lighter as the value grows, so it reads in grey.

use remoteness_core::Outcome;

pub(super) const PAPER: u8 = 0;
pub(super) const INK: u8 = 1;

/// The shades in each of the two scales.
pub(super) const SHADES: u8 = 127;

const BLUES: [[u8; 3]; 4] = [[10, 18, 56], [28, 68, 144], [66, 138, 200], [172, 214, 242]];
const ORANGES: [[u8; 3]; 4] = [[176, 56, 0], [220, 96, 0], [244, 140, 10], [255, 190, 40]];

/// The index in the palette of a shade.
pub(super) fn colour(outcome: Outcome, shade: u8) -> u8 {
    2 + shade + if outcome == Outcome::P { SHADES } else { 0 }
}

/// Red, green and blue for each index.
pub(super) fn palette() -> Vec<u8> {
    let scale = |stops: [[u8; 3]; 4]| {
        (0..u32::from(SHADES)).flat_map(move |shade| {
            let span = u32::from(SHADES) - 1;
            let stop = (3 * shade / span).min(2);
            let (from, to, along) =
                (stops[stop as usize], stops[stop as usize + 1], 3 * shade - stop * span);
            [0, 1, 2].map(|i| {
                ((u32::from(from[i]) * (span - along) + u32::from(to[i]) * along) / span) as u8
            })
        })
    };
    [255, 255, 255, 30, 30, 30].into_iter().chain(scale(BLUES)).chain(scale(ORANGES)).collect()
}

/// The colour of a position that is shown without a value.
pub(super) fn flat_colour(outcome: Outcome) -> u8 {
    colour(outcome, SHADES / 3)
}
