//! `remoteness solve`.

use std::io::Write;
use std::path::PathBuf;

use remoteness_frontend::{OptionSpec, Word};

use crate::answering::Answering;
use crate::batch;
use crate::game::AnyPosition;
use crate::interrupt::catch_interrupt;
use crate::options::CommonOptions;
use crate::source::{Piles, Positions};
use crate::status::{Failure, Status};

#[derive(clap::Args)]
#[command(arg_required_else_help = true)]
pub(crate) struct Arguments {
    /// Solve the positions in a file: in JSON or, after a game, as piles. - is standard input
    #[arg(long, short, conflicts_with_all = ["piles", "compound", "input", "first_line", "names", "comments", "direction"], required_unless_present = "game")]
    file: Option<PathBuf>,

    #[command(flatten)]
    start: AnyPosition,

    #[command(flatten)]
    options: CommonOptions,
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    arguments.options.start_threads()?;
    let (options, named) = (&arguments.options, &arguments.start.game.named);
    let columns = arguments.start.settings.columns();
    let answering = Answering::new(options);
    match &arguments.file {
        Some(path) if named.game.is_some() => {
            return batch::run(&answering, &Piles::new(named, columns)?, path);
        }
        Some(_) if !columns.is_empty() => {
            return Err(Failure::usage(
                "--columns chooses the piles of a game; name one, as in `solve nim --file FILE`",
            ));
        }
        Some(path) => {
            if let [Word::Rule(parameter, _), ..] = named.options.words() {
                let option = parameter.option();
                return Err(Failure::usage(format!(
                    "{option} does not apply to a file, whose positions have their own rules"
                )));
            }
            return batch::run(&answering, &Positions, path);
        }
        None => {}
    }
    let position = arguments.start.position(&options.budget())?;
    options.check(&position, OptionSpec::typed).map_err(Failure::usage)?;
    catch_interrupt();
    let mut text = answering.writer.header().into_bytes();
    let failure = answering.write(&mut text, &answering.answer(&position));
    std::io::stdout().write_all(&text)?;
    failure.map_or(Ok(Status::Answered), Err)
}
