//! Answers in plain English.

use std::fmt::{self, Display, Formatter};

use arith::to_decimal;
use hypergraph::Class;
use itertools::Itertools;
use remoteness_core::{BigUint, Convention, Function, Outcome, Remoteness, Stop, Value};
use remoteness_text::wording::counted;

use crate::list::Shape;
use crate::{Answer, Position};

fn describe_class(class: Result<&Class, &Stop>) -> String {
    match class {
        Ok(Class::Mtf) => "minimally transversal-free".into(),
        Ok(Class::OneMove(witness)) => format!("always won in one move; {witness}"),
        Ok(Class::Neither(witness)) => {
            format!("neither minimally transversal-free nor always won in one move; {witness}")
        }
        _ => "unknown".into(),
    }
}

fn moves(count: &BigUint) -> String {
    counted(to_decimal(count), "move")
}

impl Answer {
    /// If the optimal play has come to its end: a sentence that says who has won it.
    pub fn who_has_won(&self) -> Option<&'static str> {
        let moves = self.line.as_ref().filter(|line| line.complete)?.positions.len();
        Some(match (moves % 2 == 0, self.convention == Convention::Normal) {
            (true, true) => "The first player has no move, and the second player wins.",
            (false, true) => "The second player has no move, and the first player wins.",
            (true, false) => "The first player has no move, and so wins.",
            (false, false) => "The second player has no move, and so wins.",
        })
    }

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
            (_, Some(_)) if self.outcome_only => who.into(),
            (Remoteness::Between(low, high), _) => {
                let (low, high) = (to_decimal(low), to_decimal(high));
                format!("{who}; the remoteness is at least {low} and at most {high}")
            }
            (Remoteness::AtLeast(low), _) => {
                format!("{who}; the remoteness is at least {}", to_decimal(low))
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
        for (function, value) in &self.values {
            let (first, rest) = function.title(self.convention).split_at(1);
            let name = first.to_uppercase() + rest;
            match value {
                Ok(Value::Number(value)) => write!(f, "\n{name}: {}.", to_decimal(value)),
                Ok(_) if *function == Function::Foreclosed => {
                    write!(f, "\n{name}: none, as the game has ended or one move can end it.")
                }
                Ok(_) => write!(f, "\n{name}: none."),
                Err(Stop::Cycle) => write!(f, "\n{name}: none, as play can go on for ever."),
                Err(_) => write!(f, "\n{name}: unknown."),
            }?;
        }
        self.class().map_or(Ok(()), |class| write!(f, "\nClass: {}.", describe_class(class)))
    }

    fn write_lists(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Some(wins) = &self.wins {
            let states = wins.positions.iter().map(Position::state).format(", ");
            match (wins.positions.len(), wins.complete) {
                (0, true) => f.write_str("\nWinning moves: none."),
                (0, false) => f.write_str("\nWinning moves: unknown."),
                (_, true) => write!(f, "\nWinning moves: to {states}."),
                (count, false) => {
                    write!(f, "\nWinning moves: to {states}, ... (cut after {count})")
                }
            }?;
        }
        if let Some(line) = &self.line {
            let states = [&self.position].into_iter().chain(&line.positions).map(Position::state);
            let shown = line.cycle.map_or(usize::MAX, |(_, again)| again + 1);
            write!(f, "\nOptimal play: {}", states.take(shown).format(" -> "))?;
            match line.cycle {
                Some((0, _)) => f.write_str(" -> ... (it repeats from the start)")?,
                Some((first, _)) => {
                    write!(f, " -> ... (it repeats from the position after move {first})")?
                }
                None if line.complete => write!(f, "\n{}", self.who_has_won().unwrap_or_default())?,
                None => write!(f, " -> ... (cut after {})", counted(line.positions.len(), "move"))?,
            }
        }
        Ok(())
    }
}

/// A sentence to a line, with no final newline.
impl Display for Answer {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let play = if self.convention == Convention::Normal { "" } else { " in misère play" };
        write!(f, "{}{play}: {}.", self.position, self.verdict())?;
        if let Some(to) = self.solution.best_move() {
            let is_open = self.solution.remoteness().exact().is_none();
            let kind = if is_open && self.solution.outcome() == Some(Outcome::N) {
                "A winning move"
            } else {
                "Best move"
            };
            write!(f, "\n{kind}: {}.", self.position.describe_move(to))?;
        }
        self.write_extras(f)?;
        self.write_lists(f)?;
        if let (Shape::Piles(game), Some(outcome)) =
            (self.position.shape(), self.solution.outcome())
            && let Some(remark) = game.remark(self.convention, outcome)
        {
            write!(f, "\n{remark}")?;
        }
        Ok(())
    }
}
