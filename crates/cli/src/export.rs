//! How and where a table or a list is written.

use std::io::{self, IsTerminal, Write};
use std::num::NonZeroU64;

use remoteness::table::Format;
use remoteness::{Budget, Error};

use crate::files::Output;
use crate::interrupt::catch_interrupt;
use crate::names::one_of;
use crate::options::CommonOptions;
use crate::progress;
use crate::status::{Failure, Status};

#[derive(clap::Args)]
pub(crate) struct Export {
    /// How it is written [default: as the output file's name ends, or text. A name like b002186.txt means bfile]
    #[arg(long, ignore_case = true, value_parser = one_of::<Format>())]
    format: Option<Format>,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// The same as --format csv
    #[arg(long, conflicts_with_all = ["format", "json"])]
    csv: bool,

    /// Fold a sequence into rows of N, in text or LaTeX
    #[arg(long, value_name = "N")]
    pub wrap: Option<NonZeroU64>,

    #[command(flatten)]
    output: Output,
}

/// Standard output on a terminal, where the output itself takes over from the progress bar.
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

impl Export {
    pub(crate) fn format(&self) -> Format {
        let by_flag = self.json.then_some(Format::Json).or(self.csv.then_some(Format::Csv));
        self.format.or(by_flag).or_else(|| Format::of_file(self.output.path()?)).unwrap_or_default()
    }

    pub(crate) fn is_on_screen(&self) -> bool {
        self.output.path().is_none() && io::stdout().is_terminal()
    }

    /// Has `write` do the work within the limits, and shows its progress.
    pub(crate) fn write(
        &self,
        options: &CommonOptions,
        write: impl FnOnce(&mut dyn Write, &Budget) -> Result<(), Error>,
    ) -> Result<Status, Failure> {
        options.start_threads()?;
        catch_interrupt();
        let (display, budget) = progress::Display::of(options.budget());
        let write = |out: &mut dyn Write| write(out, &budget);
        if self.is_on_screen() {
            self.output.write(Screen(display), write)
        } else {
            self.output.write(io::stdout().lock(), write)
        }
    }
}
