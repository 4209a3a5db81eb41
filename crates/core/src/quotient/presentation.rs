//! A monoid as a paper prints it: by generators and relations.

use std::fmt;

use itertools::Itertools;

use super::ascending::{Ascending, Verdict};
use super::monoid::Monoid;
use crate::Budget;
use crate::budget::Meter;

impl Monoid {
    /// Elements that generate it. Each is the value of the first part that is no product of earlier ones. Their names are
    /// `a` to `z`, then `A` to `Z`, and then their numbers in brackets.
    pub fn generators(&self) -> impl Iterator<Item = usize> {
        self.generators.iter().map(|&(_, element)| element as usize)
    }

    /// An element as the least product of generators, such as `ab^2`, or `None` if it is not below the order. The
    /// identity is `1`.
    pub fn name(&self, element: usize) -> Option<String> {
        (element < self.order()).then(|| self.word(&self.least_position(element)))
    }

    fn word(&self, parts: &[u32]) -> String {
        let power = |(copies, part): (usize, &u32)| {
            let index = self.generators.partition_point(|(earlier, _)| earlier < part);
            let letter = ('a'..='z').chain('A'..='Z').nth(index);
            let letter = letter.map_or_else(|| format!("[{}]", index + 1), String::from);
            if copies == 1 { letter } else { format!("{letter}^{copies}") }
        };
        if parts.is_empty() {
            "1".into()
        } else {
            parts.iter().rev().dedup_with_count().map(power).collect()
        }
    }

    /// Equations between products of generators, from which all others follow. Putting the right side of one for its left
    /// side, as long as that is possible, turns any product into the [name](Self::name) of its element.
    pub fn relations(&self) -> Vec<[String; 2]> {
        let (mut least, mut relations, budget) =
            (Ascending::new(), Vec::new(), Budget::unlimited());
        for &(part, generator) in &self.generators {
            // What is offered and is not the least of its value has only factors that are.
            let walk = least.extend(part, &mut Meter::new(&budget), |least, removals, _| {
                let element = self.times(generator, removals[removals.len() - 1].rest);
                if element as usize == least.len() {
                    return Ok(Verdict::Keep(element));
                }
                relations.push(
                    [least.parts(removals), self.least_position(element as usize)]
                        .map(|parts| self.word(&parts)),
                );
                Ok(Verdict::Drop)
            });
            debug_assert_eq!(walk, Ok(None), "nothing limits or halts it");
        }
        relations
    }
}

/// Two lines: the presentation, and the P-portion.
impl fmt::Display for Monoid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |element| self.name(element).unwrap_or_default();
        let relations = self.relations().into_iter().map(|sides| sides.join(" = ")).join(", ");
        match self.order() {
            1 => writeln!(f, "Q = {{1}}")?,
            _ => writeln!(f, "Q = <{} | {relations}>", self.generators().map(name).format(", "))?,
        }
        write!(f, "P = {{{}}}", self.p_portion().map(name).format(", "))
    }
}
