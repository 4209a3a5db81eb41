//! Tables as CSV: one line to a cell, so that any number of piles fits and pieces concatenate.

use std::io::Write;

use remoteness_core::{BigUint, Budget, Convention, Value};
use remoteness_position::Error;

use crate::cells::{Cells, Content};
use crate::shape::Run;
use crate::value::{write_digits, write_value};

pub(crate) fn write(content: Content, out: &mut dyn Write, budget: &Budget) -> Result<(), Error> {
    let spec = content.spec;
    let columns: String = (0..spec.ranges().len()).map(|pile| format!("x{pile},")).collect();
    let play = if spec.convention() == Convention::Normal { "" } else { "misere_" };
    let mut head = format!("{columns}{play}{}\n", spec.function().name()).into_bytes();
    let fastest = spec.shape.fastest();
    let fields = |piles: &[BigUint]| {
        piles.iter().fold(Vec::new(), |mut text, pile| {
            write_digits(&mut text, pile);
            text.push(b',');
            text
        })
    };
    let render = |text: &mut Vec<u8>, run: &Run, values: &[Value]| {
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
    };
    Cells::in_stages(content, budget, |cells| cells.write(&mut head, out, &render))
}
