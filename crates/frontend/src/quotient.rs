//! The answer to the question for a heap game's misère quotient.

use std::fmt;

use itertools::Itertools;
use remoteness_position::heap::{Monoid, Quotient};
use remoteness_position::{Budget, InvalidInput, Rules};
use remoteness_text::wording::counted;
use serde::ser::{Serialize, SerializeMap, Serializer};

/// The text shows the values of this many heaps at most.
const SHOWN_HEAPS: u64 = 10_000;
/// The values in a row of the text, unless a period of a similar length gives that.
const COLUMNS: u64 = 10;

/// A verified quotient. Serde writes it as JSON, and `Display` as a paper does.
#[derive(Clone, Debug)]
pub struct QuotientAnswer {
    rules: Rules,
    /// The quotient, as far as it was verified.
    pub found: Quotient,
}

impl QuotientAnswer {
    /// Looks for the quotient up to a heap or a period, unless the rules are not those of a heap game.
    pub fn new(rules: &Rules, last: Option<u64>, budget: &Budget) -> Result<Self, InvalidInput> {
        let Rules::Heap(heaps) = rules else {
            return Err(InvalidInput::new(
                "only subtraction games and take-and-break games have a quotient here, such as kayles or octal with a code",
            ));
        };
        Ok(Self {
            rules: rules.clone(),
            found: heaps.quotient_to(last.unwrap_or(u64::MAX), budget),
        })
    }
}

/// The fields of a monoid in JSON. An element is its index in `elements`.
#[derive(Debug)]
pub struct MonoidFields<'a>(pub &'a Monoid);

impl MonoidFields<'_> {
    fn write<M: SerializeMap>(&self, map: &mut M) -> Result<(), M::Error> {
        let (monoid, elements) = (self.0, 0..self.0.order());
        map.serialize_entry(
            "elements",
            &Listed(|| elements.clone().map(|element| monoid.name(element))),
        )?;
        map.serialize_entry("generators", &Listed(|| monoid.generators()))?;
        map.serialize_entry("relations", &monoid.relations())?;
        map.serialize_entry("p_elements", &Listed(|| monoid.p_portion()))?;
        let row = |x| Listed(move || (0..monoid.order()).map(move |y| monoid.product(x, y)));
        map.serialize_entry("table", &Listed(|| elements.clone().map(row)))
    }
}

impl Serialize for MonoidFields<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        self.write(&mut map)?;
        map.end()
    }
}

/// An array that is written as it is made.
struct Listed<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Listed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

impl Serialize for QuotientAnswer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (found, mut map) = (&self.found, serializer.serialize_map(None)?);
        map.serialize_entry("order", &found.monoid().order())?;
        map.serialize_entry("p_portion", &found.monoid().p_portion().count())?;
        map.serialize_entry("preperiod", &found.preperiod())?;
        map.serialize_entry("period", &found.period())?;
        map.serialize_entry("heaps", &found.last_heap())?;
        map.serialize_entry("rules", &self.rules)?;
        if let Some(stop) = found.stop() {
            map.serialize_entry("stopped", &stop.to_string())?;
        }
        map.serialize_entry(
            "pretending",
            &Listed(|| (0..=found.last_heap()).map(|heap| found.value(heap))),
        )?;
        MonoidFields(found.monoid()).write(&mut map)?;
        map.end()
    }
}

impl fmt::Display for QuotientAnswer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self { rules, found }, monoid) = (self, self.found.monoid());
        let (order, lost) = (monoid.order(), counted(monoid.p_portion().count(), "element"));
        let (scope, function, last) = match found.period().zip(found.preperiod()) {
            Some((period, start)) => (
                String::new(),
                format!("has the period {period} from heap {start} on"),
                start + period - 1,
            ),
            None => (
                format!(" up to heap {}", found.last_heap()),
                "has no proved period".into(),
                found.last_heap(),
            ),
        };
        writeln!(
            f,
            "{rules}: the misère quotient{scope} has the order {order}, and its P-portion has {lost}."
        )?;
        write!(f, "{monoid}\nThe pretending function {function}:")?;

        let columns = found
            .period()
            .filter(|period| (COLUMNS / 2..=2 * COLUMNS).contains(period))
            .unwrap_or(COLUMNS);
        let name =
            |heap| found.value(heap).and_then(|element| monoid.name(element)).unwrap_or_default();
        let names = (0..=last.min(SHOWN_HEAPS - 1)).map(name).collect_vec();
        let width = names.iter().map(String::len).max().unwrap_or_default();
        let label_width = (names.len() as u64 - 1).to_string().len();
        for (row, names) in (0..).zip(names.chunks(columns as usize)) {
            let cells = names.iter().map(|name| format!("{name:width$}")).join(" ");
            write!(f, "\n{:label_width$}+ | {}", row * columns, cells.trim_end())?;
        }
        if last >= SHOWN_HEAPS { write!(f, "\nJSON has the later heaps too.") } else { Ok(()) }
    }
}
