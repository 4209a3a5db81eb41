//! The options that bound the work, and Ctrl-C.

use std::sync::LazyLock;
use std::time::Duration;

use remoteness::{Budget, Cancel, InvalidInput};
use remoteness_frontend::{LimitOptions, checked_seconds, checked_threads, parse_size};
use remoteness_text::parse_word;

use crate::status::Failure;

/// The exit status that shells give to a program that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

static INTERRUPT: LazyLock<Cancel> = LazyLock::new(Cancel::new);

/// From now on, Ctrl-C ends the work in good order, and a second one ends the program.
pub(crate) fn catch_interrupt() {
    // Without the handler, Ctrl-C still stops the program, so a failure here is no reason to.
    let _ = ctrlc::set_handler(|| {
        if interrupted() {
            std::process::exit(INTERRUPTED);
        }
        INTERRUPT.cancel();
    });
}

pub(crate) fn interrupted() -> bool {
    INTERRUPT.is_cancelled()
}

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub(crate) struct Limits {
    /// Stop after this long on a position, a table or a graph, and say what is known
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,

    /// The memory that a method may use, such as 512M or 8G [default: 1G]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    memory_limit: Option<u64>,

    /// The steps that a method may take, each about one move listed [default: 5e8]
    #[arg(long, value_name = "N", value_parser = parse_word::<u64>)]
    step_limit: Option<u64>,

    /// The number of threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = threads)]
    threads: Option<usize>,
}

fn seconds(text: &str) -> Result<Duration, InvalidInput> {
    checked_seconds(text.parse().unwrap_or(f64::NAN))
}

fn threads(text: &str) -> Result<usize, InvalidInput> {
    checked_threads(text.parse().unwrap_or(0))
}

impl Limits {
    pub(crate) fn start_threads(&self) -> Result<(), Failure> {
        let Some(count) = self.threads else { return Ok(()) };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build_global();
        pool.map_err(|error| Failure::usage(format!("cannot start {count} threads: {error}")))
    }

    /// A budget whose time begins now.
    pub(crate) fn budget(&self) -> Budget {
        let (time, memory, steps) = (self.time_limit, self.memory_limit, self.step_limit);
        LimitOptions { time, memory, steps }.budget().with_cancel(&INTERRUPT)
    }
}
