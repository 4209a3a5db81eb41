//! Exit statuses, and the messages that go with them.

use std::fmt::Display;
use std::io::{self, Write};

use remoteness::input::Note;
use remoteness::{Error, InvalidInput, Stop};
use remoteness_frontend::{LineError, explained};

/// In order of precedence: of several, the last is the program's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Answered,
    LeftOpen,
    /// A claim has a counter-example.
    Refuted,
    BadInput,
    WrongUsage,
}

impl Status {
    pub(crate) fn code(self) -> u8 {
        match self {
            Self::Answered => 0,
            Self::BadInput => 1,
            Self::WrongUsage => 2,
            Self::LeftOpen => 3,
            Self::Refuted => 4,
        }
    }
}

/// Writes a line to standard error. If even that fails, there is nobody left to tell.
pub(crate) fn tell(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

pub(crate) fn tell_notes(file: &str, notes: &[Note]) {
    notes.iter().for_each(|note| tell(format_args!("{file}:{}: {note}", note.line())));
}

/// A status, with what to tell the user.
#[derive(Debug)]
pub(crate) struct Failure {
    pub status: Status,
    pub message: String,
    /// Whether the message begins with a file and a line, and not with the program's name.
    placed: bool,
}

impl Failure {
    fn new(status: Status, message: impl Display) -> Self {
        Self { status, message: message.to_string(), placed: false }
    }

    pub(crate) fn usage(message: impl Display) -> Self {
        Self::new(Status::WrongUsage, message)
    }

    pub(crate) fn left_open(message: impl Display) -> Self {
        Self::new(Status::LeftOpen, message)
    }

    /// Work that has stopped. Rules that are undefined somewhere are bad input, and no limit.
    pub(crate) fn stopped(stop: &Stop, message: impl Display) -> Self {
        let is_bad = matches!(stop, Stop::Undefined(_));
        Self::new(if is_bad { Status::BadInput } else { Status::LeftOpen }, message)
    }

    /// A failure of the file with this name.
    pub(crate) fn of_file(name: impl Display, error: impl Into<Error>) -> Self {
        match error.into() {
            Error::InvalidLine(line, error) => Self::from(error).at(name, line),
            Error::Io(error) if error.kind() == io::ErrorKind::BrokenPipe => error.into(),
            Error::Stopped(stop) => stop.into(),
            other => Self::new(Status::BadInput, format_args!("{name}: {other}")),
        }
    }

    /// A failure of work that makes the output with this name. That is not to blame for bad input.
    pub(crate) fn of_work(name: impl Display, error: Error) -> Self {
        if let Error::Invalid(error) = error { error.into() } else { Self::of_file(name, error) }
    }

    pub(crate) fn at(self, file: impl Display, line: u64) -> Self {
        Self { message: format!("{file}:{line}: {}", self.message), placed: true, ..self }
    }

    pub(crate) fn report(self) -> Status {
        match (self.status, self.placed) {
            (Status::Answered, _) => {}
            (_, true) => tell(&self.message),
            (_, false) => tell(format_args!("remoteness: {}", self.message)),
        }
        self.status
    }
}

impl From<InvalidInput> for Failure {
    fn from(error: InvalidInput) -> Self {
        Self::new(Status::BadInput, error)
    }
}

impl From<LineError> for Failure {
    fn from(error: LineError) -> Self {
        match error {
            LineError::Usage(error) => Self::usage(error),
            other => InvalidInput::from(other).into(),
        }
    }
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::stopped(&stop, explained(&stop))
    }
}

/// A failure of standard output. A reader that has closed the pipe has all that it wants.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        let closed = error.kind() == io::ErrorKind::BrokenPipe;
        let status = if closed { Status::Answered } else { Status::BadInput };
        Self::new(status, format_args!("standard output: {error}"))
    }
}
