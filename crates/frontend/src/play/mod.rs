//! Playing against the computer. The program and the page show what a [`Match`] says.

mod instructions;
mod pile_move;
mod place;
mod typed_move;

use std::fmt;

use remoteness_core::methods::{Meter, nth_option};
use remoteness_position::{
    Answer, Budget, Convention, Game, IllegalMove, InvalidInput, Outcome, Position, Query, Solve,
    Stop,
};

use self::instructions::{how_to_move, rules_in_words, tokens_options};

pub use self::typed_move::read_move;

/// Why the user's text was not played.
#[derive(Debug)]
pub enum Rejection {
    /// It names no position.
    Unreadable(InvalidInput),
    /// It names one that is no option.
    Illegal(IllegalMove),
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable(why) => write!(f, "That is not a move: {why}."),
            Self::Illegal(why) => write!(f, "That move is illegal: {why}."),
        }
    }
}

/// One game between the user and the computer.
#[derive(Debug)]
pub struct Match {
    position: Position,
    convention: Convention,
    is_users_turn: bool,
    /// The positions from which the user has moved.
    earlier: Vec<Position>,
}

impl Match {
    /// A game that has not begun.
    pub fn new(position: Position, convention: Convention, is_users_turn: bool) -> Self {
        Self { position, convention, is_users_turn, earlier: Vec::new() }
    }

    /// Where the game stands.
    pub fn position(&self) -> &Position {
        &self.position
    }

    /// Whether the user is to move.
    pub fn is_users_turn(&self) -> bool {
        self.is_users_turn
    }

    /// Whether a move may be made in several parts at once.
    pub fn moves_in_several_parts(&self) -> bool {
        fn test(position: &Position) -> bool {
            position.compound_kind().is_some_and(|kind| !kind.moves_in_one_part())
                || position.parts().iter().any(test)
        }
        test(&self.position)
    }

    /// What a move is, and who wins.
    pub fn rules(&self) -> String {
        let end = if self.convention == Convention::Misere { "wins" } else { "loses" };
        format!("{}\nThe player who cannot move {end}.", rules_in_words(&self.position))
    }

    /// How to type a move.
    pub fn how_to_move(&self) -> &'static str {
        how_to_move(&self.position)
    }

    /// The position in full, and where its tokens can go.
    pub fn board(&self) -> String {
        format!("{:#}{}", self.position, tokens_options(&self.position))
    }

    /// The answer for the player to move.
    pub fn hint(&self, budget: &Budget) -> Answer {
        Query::new().with_convention(self.convention).answer(&self.position, budget)
    }

    /// Makes the move that the user has typed, and says what it was.
    pub fn play(&mut self, text: &str) -> Result<String, Rejection> {
        let next = read_move(&self.position, text).map_err(Rejection::Unreadable)?;
        self.position.check_move(&next).map_err(Rejection::Illegal)?;
        self.earlier.push(self.position.clone());
        Ok(format!("You {}.", self.advance(next)))
    }

    /// Makes the computer's move and says what it was, unless a limit leaves the winner open.
    pub fn reply(&mut self, budget: &Budget) -> Result<String, Stop> {
        let answer = self.hint(budget);
        let (solution, stop) = (answer.solution(), answer.stop());
        let next = match solution.best_move() {
            // Every move loses, and which of them loses most slowly is not known.
            None if solution.outcome() == Some(Outcome::P) => {
                nth_option(&self.position, 0, budget)?
            }
            best => best.cloned(),
        };
        let Some(next) = next else {
            return stop.map_or(Ok(String::new()), |stop| Err(stop.clone()));
        };
        let aim = if solution.outcome() == Some(Outcome::P) {
            "hold out longest"
        } else {
            "be the fastest way"
        };
        let caveat = stop.map_or(String::new(), |stop| format!(" That may not {aim}: {stop}."));
        Ok(format!("I {}.{caveat}", self.advance(next)))
    }

    /// Passes the turn, and gives the move in words that follow "I" or "You".
    fn advance(&mut self, next: Position) -> String {
        let words = self.position.describe_move(&next);
        (self.position, self.is_users_turn) = (next, !self.is_users_turn);
        if words.starts_with("in ") { format!("move: {words}") } else { words }
    }

    /// Takes back the user's last move and the reply to it, and says whether there was one.
    pub fn undo(&mut self) -> bool {
        let Some(earlier) = self.earlier.pop() else { return false };
        (self.position, self.is_users_turn) = (earlier, true);
        true
    }

    /// Who has won, once the game has ended.
    pub fn ending(&self, budget: &Budget) -> Result<Option<String>, Stop> {
        let stuck = if self.is_users_turn { "You have no move" } else { "I have no move" };
        let user_wins = self.is_users_turn == (self.convention == Convention::Misere);
        let winner = if user_wins { "you win" } else { "I win" };
        let has_ended = self.position.is_terminal_within(&mut Meter::new(budget))?;
        Ok(has_ended.then(|| format!("{stuck}: {winner}.")))
    }
}
