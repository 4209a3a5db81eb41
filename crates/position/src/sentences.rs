//! Positions, moves and answers in plain English.

use std::fmt::{self, Display, Formatter};

use arith::to_decimal;
use itertools::Itertools;
use remoteness_core::internal::wording::{brief, counted, ordinal};
use remoteness_core::{BigUint, Convention, Function, Outcome, Remoteness, Stop, Value};

use crate::games::each_game;
use crate::member::Member;
use crate::{Answer, Position, Rules};

/// A heading lists so many piles, and a move repeats the piles only if there are no more.
pub(crate) const SHOWN_PILES: usize = 24;

pub(crate) fn show_piles(f: &mut Formatter<'_>, rules: &Rules, piles: &[BigUint]) -> fmt::Result {
    let shown = piles.iter().take(SHOWN_PILES).map(brief).format(", ");
    match piles.len() {
        _ if f.alternate() => write!(f, "{rules:#} {}", state(piles)),
        ..=SHOWN_PILES => write!(f, "{rules} ({shown})"),
        count => write!(f, "{rules} ({shown}, ...: {count} piles)"),
    }
}

pub(crate) fn state(piles: &[BigUint]) -> String {
    format!("({})", piles.iter().map(to_decimal).format(", "))
}

/// "a", "a and b", or "a, b and c".
pub(crate) fn listed(mut items: Vec<String>) -> String {
    let last = items.pop().unwrap_or_else(|| "nothing".into());
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

/// The end of a move's description.
pub(crate) fn leaving(piles: &[BigUint]) -> String {
    if piles.len() > SHOWN_PILES { String::new() } else { format!(", leaving {}", state(piles)) }
}

/// A move that lowers piles.
pub(crate) fn describe_taking(before: &[BigUint], after: &[BigUint]) -> String {
    let lowered = before.iter().zip(after).enumerate().filter(|(_, (old, new))| new < old);
    let taking = |(index, (old, new)): (usize, (&BigUint, &BigUint))| {
        format!("{} from the {}", to_decimal(&(old - new)), ordinal(index))
    };
    let mut takings = lowered.map(taking).collect_vec();
    takings.iter_mut().take(1).for_each(|first| first.push_str(" pile"));
    format!("take {}{}", listed(takings), leaving(after))
}

/// The game and its piles. Long numbers and long lists are abridged, but not with `{:#}`.
impl Display for Position {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        each_game!(self, game => game.show(f))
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
            (_, Some(_)) if self.outcome_only => who.into(),
            (Remoteness::Between(low, high), _) => {
                format!(
                    "{who}; the remoteness is at least {} and at most {}",
                    to_decimal(low),
                    to_decimal(high)
                )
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
            let name = match function {
                Function::Grundy if self.convention == Convention::Normal => "Sprague-Grundy value",
                Function::Grundy => "Misère Grundy value",
                Function::Height => "Height",
                Function::Suspense => "Suspense",
                _ => "Foreclosed value",
            };
            match value {
                Ok(Value::Number(value)) => write!(f, "\n{name}: {}.", to_decimal(value)),
                Ok(_) => write!(f, "\n{name}: none, as the game has ended or one move can end it."),
                Err(Stop::Cycle) => write!(f, "\n{name}: none, as play can go on for ever."),
                Err(_) => write!(f, "\n{name}: unknown."),
            }?;
        }
        self.class.iter().try_for_each(|class| write!(f, "\nClass: {class}."))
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
            write!(f, "\nOptimal play: {}", states.format(" -> "))?;
            if !line.complete {
                write!(f, " -> ... (cut after {})", counted(line.positions.len(), "move"))?;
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
        let remark =
            |outcome| each_game!(&self.position, game => game.remark(self.convention, outcome));
        self.solution.outcome().and_then(remark).map_or(Ok(()), |remark| write!(f, "\n{remark}"))
    }
}
