//! Opening input, and replacing output safely.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use remoteness::Error;
use remoteness_text::Named;
use same_file::Handle;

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
    /// The file, unless it is standard output.
    pub(crate) fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| path.as_os_str() != "-")
    }

    /// The format that the file's name ends with.
    pub(crate) fn format<T: Named>(&self) -> Option<T> {
        T::named(&self.path()?.extension()?.to_str()?.to_lowercase()).ok()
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

/// Has `write` fill a new file, which takes the place of `path` only once it is whole.
fn replace(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
) -> Result<(), Error> {
    let old = fs::metadata(path).ok();
    // A device or a pipe has no old content to keep, and must not be renamed over.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return write(&mut File::create(path)?);
    }
    // Nor must the file behind one of our own streams, to which others may be writing.
    let is = |stream: io::Result<Handle>| {
        Handle::from_path(path).is_ok_and(|file| stream.is_ok_and(|stream| file == stream))
    };
    if is(Handle::stdout()) {
        return write(&mut io::stdout().lock());
    } else if is(Handle::stderr()) {
        return write(&mut io::stderr().lock());
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only").into());
    }
    let path = target(path)?;
    let create = |name: &Path| File::options().write(true).create_new(true).open(name);
    let new = tempfile::Builder::new()
        .prefix(".remoteness-")
        .make_in(path.parent().unwrap_or(&path), create)?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    write(&mut new.as_file())?;
    new.as_file().sync_all()?;
    new.persist(path).map_err(|failure| failure.error)?;
    Ok(())
}
