//! `remoteness play`.

use std::io::{self, BufRead, IsTerminal, Read, Write};

use remoteness::limits::MAX_TEXT_BYTES;
use remoteness::{Answer, Convention, Game as _, InvalidInput, Position, Query, Rules, Solve};

use crate::game::AnyPosition;
use crate::limits::Limits;
use crate::progress;
use crate::status::{Failure, Status};

const HELP: &str = "\
Type the piles that your move leaves, or `take AMOUNT from PILE`, counting piles from 1 and joining
several with `and`. You can also type hint, undo, help or quit.";

#[derive(clap::Args)]
#[command(arg_required_else_help = true, mut_arg("game", |game| game.required(true)))]
pub(crate) struct Arguments {
    /// Let the computer move first
    #[arg(long)]
    second: bool,

    #[command(flatten)]
    start: AnyPosition,

    #[command(flatten)]
    limits: Limits,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    arguments.limits.start_threads()?;
    let position = arguments.start.position(&arguments.limits.budget())?;
    let rules = position
        .rules()
        .ok_or_else(|| Failure::usage("only the games with piles can be played"))?;
    let mut game = Match { arguments, rules, position, earlier: Vec::new(), out: io::stdout() };
    game.introduce()?;
    let mut users_turn = !arguments.second;
    while !game.position.is_terminal() {
        if !users_turn {
            game.reply()?;
        } else if !game.ask()? {
            return Ok(Status::Answered);
        }
        users_turn = !users_turn;
    }
    let stuck = if users_turn { "You have no move" } else { "I have no move" };
    let user_wins = users_turn == (arguments.start.game.convention() == Convention::Misere);
    writeln!(game.out, "{stuck}: {}.", if user_wins { "you win" } else { "I win" })?;
    Ok(Status::Answered)
}

struct Match<'a> {
    arguments: &'a Arguments,
    rules: Rules,
    position: Position,
    /// The positions from which the user has moved.
    earlier: Vec<Position>,
    out: io::Stdout,
}

impl Match<'_> {
    fn introduce(&mut self) -> io::Result<()> {
        let rule = self.rules.describe();
        let end = if self.arguments.start.game.convention() == Convention::Misere {
            "wins"
        } else {
            "loses"
        };
        writeln!(self.out, "A move {rule}.\nThe player who cannot move {end}.\n{HELP}")
    }

    fn answer(&self) -> Answer {
        let (_display, budget) = progress::Display::of(self.arguments.limits.budget());
        Query::new()
            .with_convention(self.arguments.start.game.convention())
            .answer(&self.position, &budget)
    }

    /// Makes the computer's move.
    fn reply(&mut self) -> Result<(), Failure> {
        let answer = self.answer();
        match (answer.solution().best_move(), answer.stop()) {
            (Some(next), stop) => {
                let caveat = stop.map_or(String::new(), |stop| {
                    format!(" That may not be the fastest way: {stop}.")
                });
                writeln!(self.out, "I {}.{caveat}", self.position.describe_move(next))?;
                self.position = next.clone();
                Ok(())
            }
            (None, stop) => stop.map_or(Ok(()), |stop| Err(stop.clone().into())),
        }
    }

    /// Takes commands until the user moves. Says whether the game goes on.
    fn ask(&mut self) -> Result<bool, Failure> {
        loop {
            write!(self.out, "\n{:#}\n> ", self.position)?;
            self.out.flush()?;
            let Some(line) = self.read_line()? else { return Ok(false) };
            match line.as_str() {
                "" => {}
                "quit" | "q" | "exit" => return Ok(false),
                "help" | "?" => self.introduce()?,
                "hint" | "h" => {
                    let answer = self.answer();
                    writeln!(self.out, "{answer}")?;
                    answer.stop().map(|stop| Failure::from(stop.clone()).report());
                }
                "undo" | "u" => match self.earlier.pop() {
                    Some(earlier) => self.position = earlier,
                    None => writeln!(self.out, "There is no move to undo.")?,
                },
                text => match self
                    .rules
                    .read_move(self.position.piles().unwrap_or_default(), text)
                    .map(|next| self.position.check_move(&next).map(|()| next))
                {
                    Ok(Ok(next)) => {
                        writeln!(self.out, "You {}.", self.position.describe_move(&next))?;
                        self.earlier.push(std::mem::replace(&mut self.position, next));
                        return Ok(true);
                    }
                    Ok(Err(why)) => writeln!(self.out, "That move is illegal: {why}.")?,
                    Err(why) => writeln!(
                        self.out,
                        "That is not a move: {why}. Type help for the commands."
                    )?,
                },
            }
        }
    }

    /// The next command in lower case, or `None` at the end of the input.
    fn read_line(&mut self) -> Result<Option<String>, Failure> {
        let mut bytes = Vec::new();
        let read = io::stdin().lock().take(MAX_TEXT_BYTES as u64).read_until(b'\n', &mut bytes);
        if read.map_err(|error| Failure::of_file("<stdin>", error))? == MAX_TEXT_BYTES {
            return Err(InvalidInput::new(format!(
                "a line has {MAX_TEXT_BYTES} bytes or more, which is the limit"
            ))
            .into());
        }
        let line =
            String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').trim().to_lowercase();
        // A terminal has shown the line already. From a pipe, it completes the transcript.
        if bytes.is_empty() || !io::stdin().is_terminal() {
            writeln!(self.out, "{}", line.escape_debug())?;
        }
        Ok((!bytes.is_empty()).then_some(line))
    }
}
