//! Opening input, and replacing output safely.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use remoteness::Error;
use remoteness_text::Named;
use same_file::Handle;
use tempfile::NamedTempFile;

use crate::interrupt::temporary_file;
use crate::status::{Failure, Status};

/// The longest chain of symbolic links, as in Linux.
const MAX_LINKS: usize = 40;

/// A file's name for messages, and its content. `-` is standard input.
pub(crate) fn open(path: &Path) -> Result<(String, Box<dyn Read + Send>), Failure> {
    if path == Path::new("-") {
        return Ok(("<stdin>".into(), Box::new(io::stdin())));
    }
    let file = File::open(path).map_err(|error| Failure::of_file(path.display(), error))?;
    Ok((path.display().to_string(), Box::new(file)))
}

#[derive(clap::Args)]
pub(crate) struct Output {
    /// Write to this file. It is replaced only when the new one is whole
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    pub(crate) fn is_given(&self) -> bool {
        self.output.is_some()
    }

    /// The file, unless it is standard output.
    pub(crate) fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| path.as_os_str() != "-")
    }

    /// The format that the file's name ends with.
    pub(crate) fn format<T: Named>(&self) -> Option<T> {
        T::named(&self.path()?.extension()?.to_str()?.to_lowercase()).ok()
    }

    /// Fails now if the file cannot be written, so that no work is done in vain.
    pub(crate) fn check(&self) -> Result<(), Failure> {
        let Some(path) = self.path() else { return Ok(()) };
        Destination::of(path).map(drop).map_err(|error| Failure::of_file(path.display(), error))
    }

    /// Has `write` fill the file, or else `standard`.
    pub(crate) fn write(
        &self,
        mut standard: impl Write,
        write: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
    ) -> Result<Status, Failure> {
        let (written, name) = match self.path() {
            Some(path) => (replace(path, write), path.display().to_string()),
            None => (write(&mut standard), "standard output".into()),
        };
        written.map(|()| Status::Answered).map_err(|error| Failure::of_work(name, error))
    }
}

/// Where a chain of symbolic links ends, whether or not a file is there.
fn target(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let Ok(next) = fs::read_link(&path) else { return Ok(path) };
        path = path.parent().unwrap_or(&path).join(next);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// Where the output for a path goes.
enum Destination {
    /// A device or a pipe has no old content to keep, and must not be renamed over.
    Device,
    /// Nor must the file behind one of our own streams, to which others may be writing.
    Stdout,
    Stderr,
    /// A new file, and the path whose place it is to take.
    New(NamedTempFile, PathBuf),
}

impl Destination {
    fn of(path: &Path) -> io::Result<Self> {
        let old = fs::metadata(path).ok();
        let is = |stream: io::Result<Handle>| {
            Handle::from_path(path).is_ok_and(|file| stream.is_ok_and(|stream| file == stream))
        };
        match &old {
            Some(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Some(old) if !old.is_file() => return Ok(Self::Device),
            _ if is(Handle::stdout()) => return Ok(Self::Stdout),
            _ if is(Handle::stderr()) => return Ok(Self::Stderr),
            Some(old) if old.permissions().readonly() => {
                return Err(io::Error::new(
                    io::ErrorKind::PermissionDenied,
                    "the file is read-only",
                ));
            }
            _ => {}
        }
        let (path, mut temporary) = (target(path)?, temporary_file());
        let create = |name: &Path| File::options().write(true).create_new(true).open(name);
        let new = tempfile::Builder::new()
            .prefix(".remoteness-")
            .make_in(path.parent().unwrap_or(&path), create)?;
        *temporary = Some(new.path().into());
        old.map_or(Ok(()), |old| new.as_file().set_permissions(old.permissions()))?;
        Ok(Self::New(new, path))
    }
}

/// Has `write` fill a new file, which takes the place of `path` only once it is whole.
fn replace(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
) -> Result<(), Error> {
    match Destination::of(path)? {
        Destination::Device => write(&mut File::create(path)?),
        Destination::Stdout => write(&mut io::stdout().lock()),
        Destination::Stderr => write(&mut io::stderr().lock()),
        Destination::New(new, path) => {
            write(&mut new.as_file())?;
            new.as_file().sync_all()?;
            Ok(new.persist(path).map(drop).map_err(|failure| failure.error)?)
        }
    }
}
