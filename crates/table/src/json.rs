//! Writing the JSON table format, and the parts of it that lists and checks use too.

use std::io::Write;
use std::iter::repeat_n;
use std::ops::RangeInclusive;

use remoteness_core::{BigUint, Budget, Convention};
use remoteness_position::{Error, Rules};
use remoteness_text::json::write_integer;

use crate::Value;
use crate::cells::{Cells, Content};

/// The version of the format.
pub(crate) const FORMAT: u64 = 1;

pub(crate) fn write(content: Content, out: &mut dyn Write, budget: &Budget) -> Result<(), Error> {
    let spec = content.spec;
    let rules = rules_json(spec.rules());
    let play = if spec.convention() == Convention::Normal { "" } else { r#","misere":true"# };
    let function = spec.function().name();
    let mut head = Vec::new();
    write!(head, r#"{{"format":{FORMAT},"rules":{rules},"function":"{function}"{play},"ranges":"#)?;
    write_ranges(&mut head, spec.ranges());
    head.extend(br#","values":"#);

    let (piles, fastest) = (spec.ranges().len(), spec.shape.fastest());
    // The piles after the fastest have one value each, so every cell is wrapped that many times.
    let wraps = piles - 1 - fastest;
    Cells::new(content, budget)?.write(&mut head, out, &|text, run, values| {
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
            write_json_value(text, value);
            begun = wraps;
        }
    })?;
    Ok(writeln!(out, "{}}}", "]".repeat(piles))?)
}

pub(crate) fn rules_json(rules: &Rules) -> String {
    serde_json::to_string(rules).expect("rules have only names as keys")
}

pub(crate) fn write_ranges(text: &mut Vec<u8>, ranges: &[RangeInclusive<BigUint>]) {
    for (pile, range) in ranges.iter().enumerate() {
        text.extend(if pile == 0 { b"[[" } else { b",[" });
        write_integer(text, range.start());
        text.push(b',');
        write_integer(text, range.end());
        text.push(b']');
    }
    text.push(b']');
}

#[inline]
pub(crate) fn write_json_value(text: &mut Vec<u8>, value: &Value) {
    match value {
        Value::Number(number) => write_integer(text, number),
        Value::Outcome(outcome) => text.extend([b'"', outcome.letter().as_bytes()[0], b'"']),
        Value::Absent => text.extend(b"null"),
        _ => text.extend(b"\"?\""),
    }
}

/// Writes positions of the same rules, whose text is made only once.
pub(crate) struct PositionWriter(String);

impl PositionWriter {
    pub(crate) fn new(rules: &Rules) -> Self {
        let mut front = rules_json(rules);
        front.pop();
        Self(front + r#","piles":["#)
    }

    pub(crate) fn write(&self, text: &mut Vec<u8>, piles: &[BigUint]) {
        text.extend_from_slice(self.0.as_bytes());
        for (index, pile) in piles.iter().enumerate() {
            text.extend((index > 0).then_some(b','));
            write_integer(text, pile);
        }
        text.extend(b"]}");
    }
}
