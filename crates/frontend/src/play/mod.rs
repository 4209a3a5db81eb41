//! Playing against the computer. The program and the page show what a [`Match`] says.

mod instructions;
mod pile_move;
mod place;
mod typed_move;

use std::fmt;
use std::time::Duration;

use remoteness_core::methods::{Meter, PRUNING, nth_option};
use remoteness_position::{
    Answer, Budget, Convention, Game, IllegalMove, InvalidInput, Outcome, Position, Query, Solve,
    Stop,
};

use self::instructions::{how_to_move, remark_on_edges, rules_in_words, tokens_options};

use crate::advice::explained;
use crate::options::Options;

pub use self::typed_move::read_move;

/// How long the computer looks for the best move once it has a good one, unless the user has given a time limit.
const PATIENCE: Duration = Duration::from_millis(700);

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
    patience: Duration,
    /// Whether the user was told that the computer's moves may not be the best.
    has_warned: bool,
}

impl Match {
    /// A game that has not begun.
    pub fn new(position: Position, options: &Options, is_users_turn: bool) -> Self {
        let (convention, patience) = (options.convention(), options.time_limit.unwrap_or(PATIENCE));
        Self {
            position,
            convention,
            is_users_turn,
            earlier: Vec::new(),
            patience,
            has_warned: false,
        }
    }

    /// Why the computer cannot play this game, with the reason in words: it does not know who wins, or will
    /// not later.
    pub fn obstacle(&self, budget: &Budget) -> Option<(Stop, String)> {
        let decision = self.query().with_outcome_only().answer(&self.position, budget);
        let (stop, why) = match decision.stop() {
            Some(stop) => (stop.clone(), "its winner is unknown"),
            None => (self.unbounded_search(&decision, budget)?, "later positions are out of reach"),
        };
        let words = format!("this game cannot be played, since {why}: {}", explained(&stop));
        Some((stop, words))
    }

    /// The refusal to solve a compound whole, if no limit would allow that and only a search has found its winner. Such a
    /// search looks at few of the moves, and the user may choose any.
    fn unbounded_search(&self, decision: &Answer, budget: &Budget) -> Option<Stop> {
        if self.position.parts().is_empty() || decision.solution().method() != PRUNING {
            return None;
        }
        let whole = self.query().answer(&self.position, &budget.with_time_up_to(self.patience));
        whole
            .stop()
            .filter(|stop| matches!(stop, Stop::TooLarge(refusal) if !refusal.can_be_raised()))
            .cloned()
    }

    fn query(&self) -> Query {
        Query::new().with_convention(self.convention)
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
        let position = &self.position;
        format!("{position:#}{}{}", remark_on_edges(position), tokens_options(position))
    }

    /// The answer for the player to move, and why it lacks the remoteness, if it does. The winner gets all the time that
    /// it needs, and the remoteness only a little more.
    pub fn hint(&self, budget: &Budget) -> (Answer, Option<Stop>) {
        let decision = self.query().with_outcome_only().answer(&self.position, budget);
        let (outcome, remoteness) =
            (decision.solution().outcome(), decision.solution().remoteness());
        if let Some(stop) = decision.stop().cloned() {
            return (decision, Some(stop));
        }
        if outcome == Some(Outcome::N) && remoteness.exact().is_some() {
            return (decision, None);
        }
        // A draw needs a move that keeps it, however long that takes.
        let patience = if outcome == Some(Outcome::D) { Duration::MAX } else { self.patience };
        let answer = self.query().answer(&self.position, &budget.with_time_up_to(patience));
        let stop = answer.stop().cloned();
        (
            if stop.is_none() || answer.solution().best_move().is_some() {
                answer
            } else {
                decision
            },
            stop,
        )
    }

    /// Why the remoteness is not known, for the user.
    pub fn excuse(&self, stop: &Stop) -> String {
        match stop {
            Stop::TimeLimit if self.patience == PATIENCE => {
                "I look for the best move for about a second; --time-limit gives me longer".into()
            }
            _ => explained(stop),
        }
    }

    /// The position after a typed move, if that is legal.
    pub fn option(&self, text: &str) -> Result<Position, Rejection> {
        let next = read_move(&self.position, text).map_err(Rejection::Unreadable)?;
        self.position.check_move(&next).map_err(Rejection::Illegal)?;
        Ok(next)
    }

    /// Makes a typed move for the player whose turn it is, and says what it was.
    pub fn play(&mut self, text: &str) -> Result<String, Rejection> {
        Ok(self.advance(self.option(text)?))
    }

    /// Makes the computer's move, unless a limit leaves the winner open. Says what it was, and the first time that it
    /// may not be the best, also that.
    pub fn reply(&mut self, budget: &Budget) -> Result<(String, Option<String>), Stop> {
        let (answer, stop) = self.hint(budget);
        let solution = answer.solution();
        let next = match solution.best_move() {
            // Every move loses, and which of them loses most slowly is not known.
            None if solution.outcome() == Some(Outcome::P) => {
                nth_option(&self.position, 0, budget)?
            }
            best => best.cloned(),
        };
        let Some(next) = next else {
            return stop.map_or(Ok(Default::default()), Err);
        };
        let aim = if solution.outcome() == Some(Outcome::P) {
            "hold out longest"
        } else {
            "be the fastest way"
        };
        let stop = stop.filter(|_| !std::mem::replace(&mut self.has_warned, true));
        let caveat = |stop| {
            format!("That may not {aim}, and nor may my later moves: {}.", self.excuse(&stop))
        };
        let caveat = stop.map(caveat);
        Ok((self.advance(next), caveat))
    }

    /// Passes the turn, and gives the move in a sentence.
    fn advance(&mut self, next: Position) -> String {
        let words = self.position.describe_move(&next);
        let player = if self.is_users_turn { "You" } else { "I" };
        let said =
            format!("{player} {}{words}.", if words.starts_with("in ") { "move: " } else { "" });
        let before = std::mem::replace(&mut self.position, next);
        self.earlier.extend(self.is_users_turn.then_some(before));
        self.is_users_turn = !self.is_users_turn;
        said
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
