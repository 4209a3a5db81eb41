//! Ctrl-C, and the signals SIGTERM and SIGHUP, which act alike.

use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use remoteness::{Cancel, Stop};

use crate::status::Failure;

/// The exit status that shells give to a program that Ctrl-C ended.
const INTERRUPTED: u8 = 130;

/// Signals that come within this time count as one. `timeout` sends its own twice: to the program, and to its group.
const ECHO: Duration = Duration::from_millis(500);

pub(crate) static INTERRUPT: LazyLock<Cancel> = LazyLock::new(Cancel::new);

/// Whether the work in hand looks at [`INTERRUPT`]. Waiting for input does not.
static IS_WATCHED: AtomicBool = AtomicBool::new(false);

/// A temporary file, which must go if the program ends at once. That cannot happen while this is locked.
pub(crate) fn temporary_file() -> MutexGuard<'static, Option<PathBuf>> {
    static PATH: Mutex<Option<PathBuf>> = Mutex::new(None);
    PATH.lock().unwrap_or_else(PoisonError::into_inner)
}

fn exit(status: u8) -> ! {
    let temporary = temporary_file();
    temporary.iter().for_each(|path| drop(std::fs::remove_file(path)));
    std::process::exit(status.into())
}

/// Under `nohup` a hang-up must stay without effect, though the handler replaces the order to ignore it. So it is blocked,
/// also in the threads that are started later.
#[cfg(unix)]
fn respect_nohup() {
    use std::io::IsTerminal;

    use nix::sys::signal::{SigSet, Signal};

    let by_linux = std::fs::read_to_string("/proc/self/status").ok().and_then(|status| {
        let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
        Some(u64::from_str_radix(ignored.trim(), 16).ok()? >> (Signal::SIGHUP as u8 - 1) & 1 == 1)
    });
    // Elsewhere, the sign of `nohup` is that messages go to no terminal.
    if by_linux.unwrap_or_else(|| !std::io::stderr().is_terminal()) {
        let _ = SigSet::from(Signal::SIGHUP).thread_block();
    }
}

/// Installs the handler, before any thread is started. Until [`catch_interrupt`], a signal ends the program at once.
pub(crate) fn handle_signals() {
    #[cfg(unix)]
    respect_nohup();
    let mut first: Option<Instant> = None;
    // Without the handler a signal still stops the program, so a failure here is no reason to.
    let _ = ctrlc::set_handler(move || {
        INTERRUPT.cancel();
        if !IS_WATCHED.load(SeqCst) {
            exit(Failure::from(Stop::Cancelled).report().code());
        } else if first.get_or_insert_with(Instant::now).elapsed() > ECHO {
            exit(INTERRUPTED);
        }
    });
}

/// From now on, a signal ends the work in good order, and only a second one ends the program at once.
pub(crate) fn catch_interrupt() {
    IS_WATCHED.store(true, SeqCst);
}

/// The same for one piece of work, after which the program may wait for input. It fails if a signal has come.
pub(crate) fn catching_interrupt<T>(
    work: impl FnOnce() -> Result<T, Failure>,
) -> Result<T, Failure> {
    catch_interrupt();
    let done = work();
    IS_WATCHED.store(interrupted(), SeqCst);
    if interrupted() { Err(Stop::Cancelled.into()) } else { done }
}

pub(crate) fn interrupted() -> bool {
    INTERRUPT.is_cancelled()
}
