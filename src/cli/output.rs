//! Where results go: standard output, or a file that is replaced whole or not at all.

use std::{
    io,
    io::{BufWriter, IsTerminal, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, bail};
use itertools::Itertools;

use super::{progress::Progress, say};
use crate::{
    export::json,
    files::Destination,
    text::{for_a_terminal, thousands},
    treebank::Tally,
};

pub(super) struct Output {
    destination: BufWriter<Destination>,
    pub is_terminal: bool,
    path: Option<PathBuf>,
}

impl Output {
    pub fn open(path: Option<&Path>) -> anyhow::Result<Self> {
        let destination = path.map_or(Ok(Destination::StandardOutput), Destination::open);
        let destination = destination.with_context(|| cannot_write(path))?;
        Ok(Self {
            is_terminal: destination.is_terminal(),
            destination: BufWriter::with_capacity(64 << 10, destination),
            path: path.map(Path::to_owned),
        })
    }

    /// A file or a pipe gets every byte. A terminal gets none that would steer it.
    pub fn write(&mut self, text: impl AsRef<[u8]>, progress: &Progress) -> io::Result<()> {
        if self.is_terminal {
            let text = for_a_terminal(&String::from_utf8_lossy(text.as_ref()));
            progress.aside(|| self.destination.get_mut().write_all(text.as_bytes()))
        } else {
            self.destination.write_all(text.as_ref())
        }
    }

    /// For a result that is not text.
    pub fn bytes(&mut self) -> impl Write {
        &mut self.destination
    }

    /// Puts a file in place, unless an older one would give way to a part of the result.
    pub fn finish(self, tally: &Tally) -> anyhow::Result<()> {
        self.finish_unless(None, tally)
    }

    /// With an `objection`, an older file stays as well, and the run fails.
    pub fn finish_unless(self, objection: Option<&str>, tally: &Tally) -> anyhow::Result<()> {
        let path = self.path.as_deref();
        let context = || cannot_write(path);
        let destination =
            self.destination.into_inner().map_err(io::Error::from).with_context(context)?;
        let (file, path) = match (destination, path) {
            (Destination::File(file), Some(path))
                if path.metadata().is_ok_and(|old| old.len() > 0) =>
            {
                (file, path)
            }
            (destination, _) => return destination.finish().with_context(context),
        };
        let is_partial = tally.was_cut_off || (tally.broken > 0 && tally.sentences == 0);
        let objection = if is_partial { None } else { objection };
        if !is_partial && objection.is_none() {
            return file.commit().with_context(context);
        }

        let mut message = format!("{} is left as it was", path.display());
        message.extend(objection.map(|objection| format!(", since {objection}")));
        if tally.sentences > 0 {
            let partial = path.with_added_extension("partial");
            file.commit_as(&partial).with_context(|| cannot_write(Some(&partial)))?;
            message = format!("{message}; what could be read is in {}", partial.display());
        }
        // After an objection the input may have had no fault that makes the run fail.
        if objection.is_some() {
            bail!(message);
        }
        say(&message);
        Ok(())
    }
}

pub(super) fn cannot_write(path: Option<&Path>) -> String {
    format!("cannot write {}", path.map_or("the output".into(), Path::to_string_lossy))
}

/// Writes a whole result to standard output.
pub(super) fn print(text: &str) -> anyhow::Result<()> {
    let mut stdout = io::stdout().lock();
    let text = if stdout.is_terminal() { &for_a_terminal(text) } else { text };
    stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()).context(cannot_write(None))
}

/// Writes a long result to standard output a piece at a time, so that it is never held whole.
pub(super) fn print_each(pieces: impl IntoIterator<Item = String>) -> anyhow::Result<()> {
    let (mut output, progress) = (Output::open(None)?, Progress::new());
    for piece in pieces {
        output.write(piece, &progress).with_context(|| cannot_write(None))?;
    }
    output.finish(&Tally::default())
}

/// The formats of a command that reports figures.
#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Report {
    /// For a reader
    Text,
    /// One object
    Json,
}

impl Report {
    pub fn of<T: serde::Serialize>(self, figures: &T, text: impl FnOnce(&T) -> String) -> String {
        match self {
            Self::Text => text(figures),
            Self::Json => json::line(figures),
        }
    }
}

/// A line for each count, with the numbers aligned.
pub(super) fn counts(rows: &[(usize, &str)]) -> String {
    rows.iter().map(|&(count, what)| format!("{:>9}  {what}\n", thousands(count))).join("")
}

/// The formats of a command that lists things.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum ListFormat {
    /// For a reader
    Text,
    /// For a spreadsheet
    Tsv,
    /// One object a line
    Json,
}
