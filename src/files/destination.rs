//! What the path of an output stands for.

use std::{
    fs::File,
    io,
    io::{IsTerminal, Write},
    path::Path,
};

use super::{links::names_a_descriptor, replacement::Replacement};

pub(crate) enum Destination {
    StandardOutput,
    /// A FIFO, a device or an open descriptor, which takes the bytes as they come.
    Stream(File),
    File(Replacement),
}

impl Destination {
    /// `-` is standard output.
    pub fn open(path: &Path) -> io::Result<Self> {
        if path.as_os_str() == "-" || is_open_as(path, io::stdout()) {
            return Ok(Self::StandardOutput);
        }
        #[cfg(unix)]
        if is_open_as(path, io::stderr()) {
            return duplicate(io::stderr()).map(Self::Stream);
        }
        if path.exists() && !path.is_file() {
            File::options().write(true).open(path).map(Self::Stream)
        } else if names_a_descriptor(path) {
            // The shell has emptied the file already, unless it was asked to append.
            File::options().append(true).open(path).map(Self::Stream)
        } else {
            Replacement::of(path).map(Self::File)
        }
    }

    pub fn is_terminal(&self) -> bool {
        match self {
            Self::StandardOutput => io::stdout().is_terminal(),
            Self::Stream(stream) => stream.is_terminal(),
            Self::File(_) => false,
        }
    }

    /// Ends the writing. Without this a regular file stays as it was.
    pub fn finish(mut self) -> io::Result<()> {
        match self {
            Self::File(replacement) => replacement.commit(),
            Self::StandardOutput | Self::Stream(_) => self.flush(),
        }
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::StandardOutput => io::stdout().write(bytes),
            Self::Stream(stream) => stream.write(bytes),
            Self::File(replacement) => replacement.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::StandardOutput => io::stdout().flush(),
            Self::Stream(stream) => stream.flush(),
            Self::File(replacement) => replacement.flush(),
        }
    }
}

/// Replacing such a file would lose all else that is written to the stream, before us or after.
#[cfg(unix)]
fn is_open_as(path: &Path, stream: impl std::os::fd::AsFd) -> bool {
    use std::os::unix::fs::MetadataExt;

    match (path.metadata(), duplicate(stream).and_then(|file| file.metadata())) {
        (Ok(named), Ok(open)) => (named.dev(), named.ino()) == (open.dev(), open.ino()),
        _ => false,
    }
}

/// Windows' shells let nobody else write a file that they redirect into.
#[cfg(not(unix))]
fn is_open_as(_: &Path, _: impl Write) -> bool {
    false
}

#[cfg(unix)]
fn duplicate(stream: impl std::os::fd::AsFd) -> io::Result<File> {
    stream.as_fd().try_clone_to_owned().map(File::from)
}
