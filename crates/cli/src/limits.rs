//! The options that bound the work, and Ctrl-C.

use std::sync::LazyLock;
use std::time::Duration;

use remoteness::input::parse_word;
use remoteness::{Budget, Cancel};

use crate::status::Failure;

const MAX_THREADS: usize = 1024;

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
    #[arg(long, value_name = "SIZE", value_parser = size)]
    memory_limit: Option<u64>,

    /// The steps that a method may take, each about one move listed [default: 5e8]
    #[arg(long, value_name = "N", value_parser = parse_word::<u64>)]
    step_limit: Option<u64>,

    /// The number of threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = threads)]
    threads: Option<usize>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("give a number of seconds, such as 0.5 or 60")
}

fn size(text: &str) -> Result<u64, &'static str> {
    let upper = text.trim().to_ascii_uppercase();
    let bare = upper.strip_suffix("IB").or(upper.strip_suffix('B')).unwrap_or(&upper);
    let with_unit = ['K', 'M', 'G', 'T']
        .into_iter()
        .zip(1..)
        .find_map(|(unit, power)| Some((bare.strip_suffix(unit)?, power)));
    let (number, power) = with_unit.unwrap_or((bare, 0));
    let bytes = number.trim().parse::<f64>().map(|number| number * 1024f64.powi(power));
    bytes
        .ok()
        .filter(|&bytes| bytes >= 1.0)
        .map(|bytes| bytes as u64)
        .ok_or("give a size such as 512M or 8G")
}

fn threads(text: &str) -> Result<usize, String> {
    let count = text.parse().ok().filter(|count| (1..=MAX_THREADS).contains(count));
    count.ok_or_else(|| format!("give a number from 1 to {MAX_THREADS}"))
}

impl Limits {
    pub(crate) fn start_threads(&self) -> Result<(), Failure> {
        let Some(count) = self.threads else { return Ok(()) };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build_global();
        pool.map_err(|error| Failure::usage(format!("cannot start {count} threads: {error}")))
    }

    /// A budget whose time begins now.
    pub(crate) fn budget(&self) -> Budget {
        let mut budget = Budget::default().with_cancel(&INTERRUPT);
        if let Some(bytes) = self.memory_limit {
            budget = budget.with_memory_limit(bytes);
        }
        if let Some(steps) = self.step_limit {
            budget = budget.with_step_limit(steps);
        }
        match self.time_limit {
            Some(limit) => budget.with_time_limit(limit),
            None => budget,
        }
    }
}
