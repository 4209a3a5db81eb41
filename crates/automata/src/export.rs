//! Automata as text, for other programs. The dead state is left out, and the start is state 0.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::automaton::DEAD;
use crate::{Automaton, Numeration};

impl Automaton {
    /// The letters that lead from a state to one that is not dead, each with that state, in the order of their digits.
    fn transitions(&self, state: u32) -> Vec<(Vec<u8>, u32)> {
        let mut partial = vec![(Vec::new(), state)];
        for level in 0..self.tracks.len() {
            let longer = partial.iter().cartesian_product(0..self.numeration.radix());
            let longer = longer.map(|((digits, state), digit)| {
                ([digits, &[digit][..]].concat(), self.next(level, *state, digit))
            });
            partial = longer.filter(|&(_, state)| state != DEAD).collect();
        }
        partial
    }

    /// It for Graphviz, under a caption.
    pub fn to_dot(&self, caption: &str) -> String {
        let caption = caption.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n");
        let mut text = format!("digraph {{\n  rankdir=LR\n  label=\"{caption}\"\n");
        if !self.is_empty() {
            text += "  start [shape=point]\n  start -> 0\n";
        }
        for state in 1..=self.states() as u32 {
            let shape = if self.accepts(state) { "doublecircle" } else { "circle" };
            text += &format!("  {} [shape={shape}]\n", state - 1);
            let mut labels = BTreeMap::<_, Vec<_>>::new();
            for (letter, next) in self.transitions(state) {
                labels.entry(next).or_default().push(format!("[{}]", letter.iter().format(",")));
            }
            for (next, letters) in labels {
                text +=
                    &format!("  {} -> {} [label=\"{}\"]\n", state - 1, next - 1, letters.join(" "));
            }
        }
        text + "}\n"
    }

    /// It for the theorem prover Walnut. For a numeration that Walnut lacks, the first line has only the digits.
    pub fn to_walnut(&self) -> String {
        let alphabet = match self.numeration.walnut_name() {
            Some(name) => name.into(),
            None => format!("{{{}}}", (0..self.numeration.radix()).format(",")),
        };
        let mut text = vec![alphabet; self.tracks.len()].join(" ") + "\n";
        if self.is_empty() {
            text += "\n0 0\n";
        }
        for state in 1..=self.states() as u32 {
            text += &format!("\n{} {}\n", state - 1, u8::from(self.accepts(state)));
            for (letter, next) in self.transitions(state) {
                text += &format!("{} -> {}\n", letter.iter().format(" "), next - 1);
            }
        }
        text
    }
}

impl Numeration {
    /// Walnut's name for it, if it has one.
    pub fn walnut_name(self) -> Option<&'static str> {
        match self {
            Self::BINARY => Some("msd_2"),
            Self::TERNARY => Some("msd_3"),
            Self::FIBONACCI => Some("msd_fib"),
            Self::PELL => Some("msd_pell"),
            _ => None,
        }
    }
}
