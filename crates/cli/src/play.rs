//! `remoteness play`.

use std::io::{self, BufRead, IsTerminal, Read, Write};

use remoteness::limits::MAX_TEXT_BYTES;
use remoteness::{Budget, InvalidInput, Stop};
use remoteness_frontend::{Match, Rejection};
use remoteness_text::visible;

use crate::game::AnyPosition;
use crate::interrupt::catching_interrupt;
use crate::options::CommonOptions;
use crate::progress;
use crate::status::{Failure, Status, tell};

#[derive(clap::Args)]
#[command(arg_required_else_help = true, mut_arg("game", |game| game.required(true)))]
pub(crate) struct Arguments {
    /// Let the computer move first
    #[arg(long)]
    second: bool,

    #[command(flatten)]
    start: AnyPosition,

    #[command(flatten)]
    options: CommonOptions,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let Arguments { second, start, options } = arguments;
    options.start_threads()?;
    let game = Match::new(start.position(&options.budget())?, options, !second);
    if let Some((stop, words)) = with_progress(options, |budget| Ok(game.obstacle(budget)))? {
        return Err(Failure::stopped(&stop, words));
    }
    let mut console = Console { game, options, out: io::stdout() };
    console.introduce()?;
    loop {
        if let Some(ending) = console.game.ending(&options.budget())? {
            writeln!(console.out, "{ending}")?;
            return Ok(Status::Answered);
        } else if !console.game.is_users_turn() {
            let (reply, caveat) = with_progress(options, |budget| console.game.reply(budget))?;
            writeln!(
                console.out,
                "{reply}{}",
                caveat.map(|text| format!(" {text}")).unwrap_or_default()
            )?;
        } else if !console.obey()? {
            return Ok(Status::Answered);
        }
    }
}

fn with_progress<T>(
    options: &CommonOptions,
    work: impl FnOnce(&Budget) -> Result<T, Stop>,
) -> Result<T, Failure> {
    catching_interrupt(|| {
        let (_display, budget) = progress::Display::of(options.budget());
        Ok(work(&budget)?)
    })
}

struct Console<'a> {
    game: Match,
    options: &'a CommonOptions,
    out: io::Stdout,
}

impl Console<'_> {
    fn introduce(&mut self) -> io::Result<()> {
        let (rules, how) = (self.game.rules(), self.game.how_to_move());
        writeln!(self.out, "{rules}\n{how} You can also type hint, undo, help or quit.")
    }

    /// Carries out one line. Says whether the user goes on.
    fn obey(&mut self) -> Result<bool, Failure> {
        write!(self.out, "\n{}\n> ", self.game.board())?;
        self.out.flush()?;
        let Some(line) = self.read_line()? else { return Ok(false) };
        // A vertex may have the name of a command, such as `u`. If it can be moved to, that is meant.
        let rejection = match self.game.play(&line) {
            Ok(played) => return Ok(writeln!(self.out, "{played}").map(|()| true)?),
            Err(rejection) => rejection,
        };
        match (line.to_lowercase().as_str(), &rejection) {
            ("", _) => {}
            ("quit" | "q" | "exit", _) => return Ok(false),
            ("help" | "?", _) => self.introduce()?,
            ("hint" | "h", _) => {
                let (answer, stop) =
                    with_progress(self.options, |budget| Ok(self.game.hint(budget)))?;
                writeln!(self.out, "{answer}")?;
                stop.inspect(|stop| tell(format_args!("remoteness: {}", self.game.excuse(stop))));
            }
            ("undo" | "u", _) if self.game.undo() => {}
            ("undo" | "u", _) => writeln!(self.out, "There is no move to undo.")?,
            (_, Rejection::Illegal(_)) => writeln!(self.out, "{rejection}")?,
            _ => writeln!(self.out, "{rejection} Type help for the commands.")?,
        }
        Ok(true)
    }

    /// The next line, or `None` at the end of the input.
    fn read_line(&mut self) -> Result<Option<String>, Failure> {
        let mut bytes = Vec::new();
        let read = io::stdin().lock().take(MAX_TEXT_BYTES as u64).read_until(b'\n', &mut bytes);
        if read.map_err(|error| Failure::of_file("<stdin>", error))? == MAX_TEXT_BYTES {
            let message = format!("a line has {MAX_TEXT_BYTES} bytes or more, which is the limit");
            return Err(InvalidInput::new(message).into());
        }
        let line =
            String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').trim().to_string();
        // A terminal has shown the line already. From a pipe, it completes the transcript.
        if bytes.is_empty() || !io::stdin().is_terminal() {
            writeln!(self.out, "{}", visible(&line))?;
        }
        Ok((!bytes.is_empty()).then_some(line))
    }
}
