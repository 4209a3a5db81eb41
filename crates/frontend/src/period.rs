//! The answer to the question for a heap game's period.

use std::fmt;

use remoteness_position::heap::Periodicity;
use remoteness_position::{Budget, Convention, Function, InvalidInput, Rules};
use serde::ser::{Serialize, SerializeMap, Serializer};

/// What was proved of a period. Serde writes it as JSON, and `Display` as a sentence.
#[derive(Clone, Debug)]
pub struct PeriodAnswer {
    rules: Rules,
    convention: Convention,
    /// The period, or how far the values were computed.
    pub found: Periodicity,
}

impl PeriodAnswer {
    /// Why there is no period, if no limit is the reason.
    pub fn no_test(&self) -> String {
        let why = match self.convention {
            Convention::Normal => {
                "no finite test proves a period of an infinite set, a repeating code, or three unequal heaps"
            }
            _ => {
                "in misère play no finite test proves a period of an infinite set, or of a game that breaks heaps"
            }
        };
        let breaks = matches!(&self.rules, Rules::Heap(rules) if rules.breaks());
        let quotient = if breaks && self.convention == Convention::Misere {
            ", and `quotient` finds the values that do add up"
        } else {
            ""
        };
        format!("{why}; with a range of heaps, a period is observed instead{quotient}")
    }

    /// Looks for the period, unless the rules are not those of a heap game.
    pub fn new(
        rules: &Rules,
        convention: Convention,
        budget: &Budget,
    ) -> Result<Self, InvalidInput> {
        let found = rules.period_in(convention, budget).ok_or_else(|| {
            InvalidInput::new(
                "only subtraction games and take-and-break games have a period to prove; with a range \
                 for one pile, any game has its period observed",
            )
        })?;
        Ok(Self { rules: rules.clone(), convention, found })
    }
}

impl Serialize for PeriodAnswer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("preperiod", &self.found.preperiod())?;
        map.serialize_entry("period", &self.found.period())?;
        map.serialize_entry("proved", &self.found.period().is_some())?;
        map.serialize_entry("heaps", &self.found.heaps())?;
        map.serialize_entry("rules", &self.rules)?;
        if self.convention == Convention::Misere {
            map.serialize_entry("misere", &true)?;
        }
        if let Some(stop) = self.found.stop() {
            map.serialize_entry("stopped", &stop.to_string())?;
        }
        map.end()
    }
}

impl fmt::Display for PeriodAnswer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { rules, convention, found } = self;
        let value = Function::Grundy.title(*convention);
        match found.period().zip(found.preperiod()) {
            Some((period, start)) => {
                write!(f, "{rules}: the {value}s have the period {period} from heap {start} on.")
            }
            None if found.heaps() == 0 => write!(f, "{rules}: no period is proved."),
            None => {
                write!(f, "{rules}: no period is proved by the first {} values.", found.heaps())
            }
        }
    }
}
