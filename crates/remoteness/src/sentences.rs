//! Positions, moves and answers in plain English.

use std::fmt::{self, Display, Formatter};

use arith::to_decimal;
use hypergraph::Class;
use itertools::Itertools;
use remoteness_core::internal::wording::{brief, counted, ordinal};
use remoteness_core::{BigUint, Convention, Outcome, Remoteness, Stop};

use crate::input::escaped;
use crate::{Answer, Position, Rules};

/// A heading lists so many piles, and a move repeats the piles only if there are no more.
const SHOWN_PILES: usize = 24;

impl Display for Rules {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Euclid => f.write_str("Euclid"),
            Self::Wythoff(rules) if (rules.a(), rules.b()) == (1, 1) => f.write_str("Wythoff"),
            Self::Wythoff(rules) => write!(f, "Wythoff [a = {}, b = {}]", rules.a(), rules.b()),
            Self::Moore(k) => write!(f, "Moore's NIM [k = {k}]"),
            Self::Slow(k) => write!(f, "Slow NIM [k = {k}]"),
            Self::Hypergraph(hypergraph) => {
                match (hypergraph.sizes(), hypergraph.listed_edges().unwrap_or_default()) {
                    (Some(sizes), _) => {
                        write!(f, "Hypergraph NIM [sizes {}]", sizes.iter().format(", "))
                    }
                    (None, edges @ [_, ..])
                        if f.alternate() || edges.iter().flatten().count() <= SHOWN_PILES =>
                    {
                        let edges = edges.iter().map(|edge| edge.iter().join(","));
                        write!(f, "Hypergraph NIM [edges {}]", edges.format(" "))
                    }
                    (None, edges) => write!(f, "Hypergraph NIM [{}]", counted(edges.len(), "edge")),
                }
            }
        }
    }
}

/// The game and its piles. Long numbers and long lists are abridged, but not with `{:#}`.
impl Display for Position {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let (Some(rules), Some(piles)) = (self.rules(), self.piles()) {
            if f.alternate() {
                return write!(f, "{rules:#} {}", self.state());
            }
            let shown = piles.iter().take(SHOWN_PILES).map(brief).format(", ");
            return match piles.len() {
                ..=SHOWN_PILES => write!(f, "{rules} ({shown})"),
                count => write!(f, "{rules} ({shown}, ...: {count} piles)"),
            };
        }
        let parts = self.parts().iter().format("; ");
        match self {
            Self::Graph(own) => write!(f, "Graph at {}", escaped(own.at())),
            Self::Conjunctive(_) => write!(f, "Conjunctive compound {{{parts}}}"),
            _ => write!(f, "Disjunctive compound {{{parts}}}"),
        }
    }
}

impl Position {
    /// A move in words, such as "take 12 from the first pile, leaving (5, 12)".
    ///
    /// `to` should be an option of this position.
    pub fn describe_move(&self, to: &Self) -> String {
        if let (Some(before), Some(after)) = (self.piles(), to.piles()) {
            let lowered = before.iter().zip(after).enumerate().filter(|(_, (old, new))| new < old);
            let mut takings: Vec<String> = lowered
                .map(|(index, (old, new))| {
                    format!("{} from the {}", to_decimal(&(old - new)), ordinal(index))
                })
                .collect();
            takings.iter_mut().take(1).for_each(|first| first.push_str(" pile"));
            let last = takings.pop().unwrap_or_else(|| "nothing".into());
            let others =
                if takings.is_empty() { String::new() } else { takings.join(", ") + " and " };
            let left = if after.len() > SHOWN_PILES {
                String::new()
            } else {
                format!(", leaving {}", to.state())
            };
            return format!("take {others}{last}{left}");
        }
        let all = matches!(self, Self::Conjunctive(_));
        let pairs = self.parts().iter().zip(to.parts()).enumerate();
        let moves = pairs.filter(|(_, (from, to))| all || from != to).map(|(index, (from, to))| {
            format!("in the {} part, {}", ordinal(index), from.describe_move(to))
        });
        match moves.collect_vec() {
            moves if moves.is_empty() => format!("go to {}", to.state()),
            moves => moves.join("; "),
        }
    }

    /// What changes in play, in full: the piles, the vertex, or those of the parts.
    fn state(&self) -> String {
        match (self, self.piles()) {
            (_, Some(piles)) => format!("({})", piles.iter().map(to_decimal).format(", ")),
            (Self::Graph(own), _) => escaped(own.at()),
            _ => format!("{{{}}}", self.parts().iter().map(Self::state).format("; ")),
        }
    }
}

fn moves(count: &BigUint) -> String {
    counted(to_decimal(count), "move")
}

impl Answer {
    fn verdict(&self) -> String {
        let who = match self.solution.outcome() {
            Some(Outcome::N) => "the player to move wins",
            Some(Outcome::P) => "the player to move loses",
            Some(_) => return "a draw: each player can keep the game going for ever".into(),
            None => "the winner is unknown",
        };
        match (self.solution.remoteness(), self.solution.outcome()) {
            (Remoteness::Exact(length), _) if *length == BigUint::ZERO => {
                format!("the game is over, and {who}")
            }
            (Remoteness::Exact(length), Some(Outcome::N)) => format!("{who} in {}", moves(length)),
            (Remoteness::Exact(length), _) => {
                format!("{who}, and can hold out for {}", moves(length))
            }
            (Remoteness::Between(low, high), _) => {
                format!(
                    "{who}; the remoteness is at least {} and at most {}",
                    to_decimal(low),
                    to_decimal(high)
                )
            }
            (_, Some(_)) => format!("{who}; the remoteness is unknown"),
            (_, None) => who.into(),
        }
    }

    fn write_extras(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let yes_or_no =
            |verdict: Option<bool>| verdict.map_or("unknown", |yes| if yes { "yes" } else { "no" });
        if let Some((bound, verdict)) = &self.at_most {
            write!(f, "\nRemoteness at most {}: {}.", to_decimal(bound), yes_or_no(*verdict))?;
        }
        if let Some(verdict) = self.maximal {
            write!(f, "\nMaximal move: {}.", yes_or_no(verdict))?;
        }
        let grundy = if self.convention == Convention::Normal {
            "Sprague-Grundy value"
        } else {
            "Misère Grundy value"
        };
        for (name, value) in [(grundy, self.grundy()), ("Height", self.height())] {
            match value {
                Some(Ok(value)) => write!(f, "\n{name}: {}.", to_decimal(value))?,
                Some(Err(Stop::Cycle)) => write!(f, "\n{name}: none, as play can go on for ever.")?,
                Some(Err(_)) => write!(f, "\n{name}: unknown.")?,
                None => {}
            }
        }
        match self.class() {
            Some(Ok(Class::Mtf)) => f.write_str("\nClass: minimally transversal-free."),
            Some(Ok(Class::OneMove(witness))) => {
                write!(f, "\nClass: always won in one move; {witness}.")
            }
            Some(Ok(Class::Neither(witness))) => {
                write!(
                    f,
                    "\nClass: neither minimally transversal-free nor always won in one move; {witness}."
                )
            }
            Some(_) => f.write_str("\nClass: unknown."),
            None => Ok(()),
        }
    }
}

/// A sentence to a line, with no final newline.
impl Display for Answer {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let play = if self.convention == Convention::Normal { "" } else { " in misère play" };
        write!(f, "{}{play}: {}.", self.position, self.verdict())?;
        if let Some(to) = self.solution.best_move() {
            let kind = match (self.solution.remoteness(), self.solution.outcome()) {
                (Remoteness::Between(..) | Remoteness::Unknown, Some(Outcome::N)) => {
                    "A winning move"
                }
                _ => "Best move",
            };
            write!(f, "\n{kind}: {}.", self.position.describe_move(to))?;
        }
        self.write_extras(f)?;
        if let Some(line) = &self.line {
            let states = [&self.position].into_iter().chain(&line.positions).map(Position::state);
            write!(f, "\nOptimal play: {}", states.format(" -> "))?;
            if !line.complete {
                write!(f, " -> ... (cut after {})", counted(line.positions.len(), "move"))?;
            }
        }
        Ok(())
    }
}
