//! `remoteness prove`.

use std::io::{self, Write};

use remoteness::Function;
use remoteness::rule::Proof;
use remoteness_frontend::{Options, Stated, implied_piles};
use remoteness_text::{Named, parse_word};

use crate::files::Output;
use crate::game::NamedGame;
use crate::interrupt::catch_interrupt;
use crate::options::CommonOptions;
use crate::progress;
use crate::status::{Failure, Status, tell};

#[derive(clap::Args)]
#[command(arg_required_else_help = true)]
#[command(mut_arg("output", |output| output.help("Save the automaton: as FILE.dot for Graphviz, or as FILE.txt for Walnut")))]
pub(crate) struct Arguments {
    /// What to prove
    #[arg(long, default_value = "outcome", ignore_case = true, value_parser = ["outcome", "remoteness"])]
    function: String,

    /// The number of piles, for a game that may have any
    #[arg(long = "piles", value_name = "N", value_parser = parse_word::<usize>)]
    pile_count: Option<usize>,

    /// Print JSON, and not sentences
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    game: NamedGame,

    #[command(flatten)]
    options: CommonOptions,
}

/// A game as a rule. `otherwise` ends the message for a game that has none.
pub(crate) fn stated(
    game: &NamedGame,
    piles: Option<usize>,
    options: &Options,
    otherwise: &str,
) -> Result<Stated, Failure> {
    let family = game.family()?;
    let implied = implied_piles(|piles| family.rules(piles).ok());
    let implied = implied.map_err(|error| Failure::usage(format!("{error}{otherwise}")))?;
    let missing =
        || Failure::usage(format!("give the number of piles, as in --piles 4{otherwise}"));
    let piles = piles.or(implied).ok_or_else(missing)?;
    Ok(Stated::new(family.rules(piles)?, piles, options.convention())?)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Dot,
    Walnut,
}

fn format(output: &Output) -> Result<Option<Format>, Failure> {
    let extension =
        output.path().and_then(|path| path.extension()?.to_str()).map(str::to_lowercase);
    match extension.as_deref() {
        _ if !output.is_given() => Ok(None),
        Some("dot" | "gv") => Ok(Some(Format::Dot)),
        Some("txt") => Ok(Some(Format::Walnut)),
        _ => Err(Failure::usage(
            "the file's name must end in .dot for Graphviz, or in .txt for Walnut",
        )),
    }
}

fn save(proof: &Proof, format: Format, output: &Output) -> Result<Status, Failure> {
    if format == Format::Walnut && !proof.has_walnut_numeration() {
        tell(
            "remoteness: Walnut has no such numeration built in, so the file's first line has only the digits",
        );
    }
    let text = if format == Format::Dot { proof.to_dot() } else { proof.to_walnut() };
    output.write(io::stdout(), |file| Ok(file.write_all(text.as_bytes())?))
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let Arguments { function, pile_count, json, output, game, options } = arguments;
    let (game, format) = (stated(game, *pile_count, options, "")?, format(output)?);
    output.check()?;
    options.start_threads()?;
    catch_interrupt();
    let (display, budget) = progress::Display::of(options.budget());
    let answer = game.prove(Function::named(&function.to_lowercase())?, &budget);
    drop(display);
    let answer = answer?;
    let saved = answer.proof().ok().zip(format).map(|(proof, format)| save(proof, format, output));
    let text = if *json {
        serde_json::to_string(&answer).map_err(io::Error::from)?
    } else {
        answer.to_string()
    };
    let written = writeln!(io::stdout(), "{text}").err().map(Failure::from);
    let failures =
        [saved.and_then(Result::err), written, answer.proof().err().cloned().map(Failure::from)];
    Ok(failures.into_iter().flatten().map(Failure::report).fold(Status::Answered, Status::max))
}
