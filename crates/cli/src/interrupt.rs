//! Ctrl-C.

use std::sync::LazyLock;

use remoteness::Cancel;

/// The exit status that shells give to a program that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

pub(crate) static INTERRUPT: LazyLock<Cancel> = LazyLock::new(Cancel::new);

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
