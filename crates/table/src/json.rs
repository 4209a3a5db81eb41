//! Writing the JSON table format.

use std::io::Write;
use std::iter::repeat_n;

use remoteness_core::{Budget, Convention};
use remoteness_position::Error;
use remoteness_text::json::write_integer;

use crate::Value;
use crate::cells::{Cells, Content};

/// The version of the format.
pub(crate) const FORMAT: u64 = 1;

pub(crate) fn write(content: Content, out: &mut dyn Write, budget: &Budget) -> Result<(), Error> {
    let spec = content.spec;
    let rules = serde_json::to_string(spec.rules()).map_err(std::io::Error::from)?;
    let play = if spec.convention() == Convention::Normal { "" } else { r#","misere":true"# };
    let function = spec.function().name();
    let mut head = Vec::new();
    write!(head, r#"{{"format":{FORMAT},"rules":{rules},"function":"{function}"{play},"ranges":"#)?;
    for (pile, range) in spec.ranges().iter().enumerate() {
        head.extend(if pile == 0 { b"[[" } else { b",[" });
        write_integer(&mut head, range.start());
        head.push(b',');
        write_integer(&mut head, range.end());
        head.push(b']');
    }
    head.extend(br#"],"values":"#);

    let (piles, fastest) = (spec.ranges().len(), spec.shape.fastest());
    // The piles after the fastest have one value each, so every cell is wrapped that many times.
    let wraps = piles - 1 - fastest;
    Cells::new(content, budget)?.write(&head, out, &|text, run, values| {
        let mut begun = spec.shape.lists_begun(run.start);
        for (index, value) in (run.start..).zip(values) {
            if begun == 0 {
                text.push(b',');
            } else {
                text.extend(repeat_n(b']', begun).chain([b',']).filter(|_| index > 0));
                text.extend(
                    (begun > wraps).then_some(b'\n').into_iter().chain(repeat_n(b'[', begun)),
                );
            }
            match value {
                Value::Number(number) => write_integer(text, number),
                Value::Outcome(outcome) => {
                    text.extend([b'"', outcome.letter().as_bytes()[0], b'"'])
                }
                Value::Absent => text.extend(b"null"),
                _ => text.extend(b"\"?\""),
            }
            begun = wraps;
        }
    })?;
    Ok(writeln!(out, "{}}}", "]".repeat(piles))?)
}
