//! `remoteness table`.

use std::io::{self, IsTerminal, Write};

use remoteness::Function;
use remoteness::input::parse_ranges;
use remoteness::table::{Format, Spec};

use crate::files::Output;
use crate::game::Game;
use crate::interrupt::catch_interrupt;
use crate::names::one_of;
use crate::options::CommonOptions;
use crate::progress;
use crate::status::{Failure, Status};

#[derive(clap::Args)]
#[command(arg_required_else_help = true)]
#[command(mut_arg("game", |game| game.required(true)))]
#[command(mut_arg("piles", |piles| piles.help("A range or a value for each pile, as 0-500, 10^100..10^100+50 or 7")))]
pub(crate) struct Arguments {
    /// What the cells show
    #[arg(long, default_value = "remoteness", ignore_case = true, value_parser = one_of::<Function>())]
    function: Function,

    /// How the table is written [default: as the output file's name ends, or text]
    #[arg(long, ignore_case = true, value_parser = one_of::<Format>())]
    format: Option<Format>,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// The same as --format csv
    #[arg(long, conflicts_with_all = ["format", "json"])]
    csv: bool,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    game: Game,

    #[command(flatten)]
    options: CommonOptions,
}

/// Standard output on a terminal, where the table itself takes over from the progress bar.
struct Screen(progress::Display);

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.finish();
        io::stdout().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let ranges = parse_ranges(&arguments.game.piles()?)?;
    let spec = Spec::new(arguments.game.named.family()?.rules(ranges.len())?, ranges)?;
    let spec =
        spec.with_convention(arguments.options.convention()).with_function(arguments.function);
    let by_flag = arguments.json.then_some(Format::Json).or(arguments.csv.then_some(Format::Csv));
    let format =
        arguments.format.or(by_flag).or_else(|| arguments.output.format()).unwrap_or_default();
    let on_screen = arguments.output.path().is_none() && io::stdout().is_terminal();
    if on_screen && format == Format::Png {
        return Err(Failure::usage("a picture cannot be shown here; add -o FILE"));
    }

    arguments.options.start_threads()?;
    catch_interrupt();
    let (display, budget) = progress::Display::of(arguments.options.budget());
    let write = |out: &mut dyn Write| spec.write(format, out, &budget);
    if on_screen {
        arguments.output.write(Screen(display), write)
    } else {
        arguments.output.write(io::stdout().lock(), write)
    }
}
