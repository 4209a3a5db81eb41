//! Tables as CSV: one line to a cell, so that any number of piles fits and pieces concatenate.

use std::io::Write;

use remoteness_core::{BigUint, Budget, Convention};
use remoteness_position::Error;

use crate::cells::{Cells, Content};
use crate::value::{write_digits, write_value};

pub(crate) fn write(content: Content, out: &mut dyn Write, budget: &Budget) -> Result<(), Error> {
    let spec = content.spec;
    let columns: String = (0..spec.ranges().len()).map(|pile| format!("x{pile},")).collect();
    let play = if spec.convention() == Convention::Normal { "" } else { "misere_" };
    let head = format!("{columns}{play}{}\n", spec.function().name());
    let fastest = spec.shape.fastest();
    let fields = |piles: &[BigUint]| {
        piles.iter().fold(Vec::new(), |mut text, pile| {
            write_digits(&mut text, pile);
            text.push(b',');
            text
        })
    };
    Cells::new(content, budget)?.write(head.as_bytes(), out, &|text, run, values| {
        let mut piles = spec.piles(&run.offsets);
        let (before, after) = (fields(&piles[..fastest]), fields(&piles[fastest + 1..]));
        for value in values {
            text.extend_from_slice(&before);
            write_digits(text, &piles[fastest]);
            text.push(b',');
            text.extend_from_slice(&after);
            write_value(text, value, "");
            text.push(b'\n');
            piles[fastest] += 1u8;
        }
    })
}
