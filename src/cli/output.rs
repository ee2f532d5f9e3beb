//! Where results go: standard output, or a file that is replaced whole or not at all.

use std::{
    io,
    io::{BufWriter, Write},
    path::{Path, PathBuf},
};

use anyhow::Context;
use itertools::Itertools;

use super::{progress::Progress, say};
use crate::{export::json, files::Destination, text::thousands, treebank::Tally};

pub(super) struct Output {
    destination: BufWriter<Destination>,
    is_terminal: bool,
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

    pub fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    pub fn write(&mut self, text: &str, progress: &Progress) -> io::Result<()> {
        if self.is_terminal {
            progress.aside(|| self.destination.get_mut().write_all(text.as_bytes()))
        } else {
            self.destination.write_all(text.as_bytes())
        }
    }

    /// For a result that is not text.
    pub fn bytes(&mut self) -> impl Write {
        &mut self.destination
    }

    /// Puts a file in place, unless an older one would give way to a part of the result.
    pub fn finish(self, tally: &Tally) -> anyhow::Result<()> {
        let path = self.path.as_deref();
        let context = || cannot_write(path);
        let destination =
            self.destination.into_inner().map_err(io::Error::from).with_context(context)?;
        let is_partial = tally.was_cut_off || (tally.broken > 0 && tally.sentences == 0);
        match (destination, path) {
            (Destination::File(file), Some(path))
                if is_partial && path.metadata().is_ok_and(|old| old.len() > 0) =>
            {
                let mut message = format!("{} is left as it was", path.display());
                if tally.sentences > 0 {
                    let partial = path.with_added_extension("partial");
                    file.commit_as(&partial).with_context(|| cannot_write(Some(&partial)))?;
                    message = format!("{message}; what could be read is in {}", partial.display());
                }
                say(&message);
                Ok(())
            }
            (destination, _) => destination.finish().with_context(context),
        }
    }
}

pub(super) fn cannot_write(path: Option<&Path>) -> String {
    format!("cannot write {}", path.map_or("the output".into(), Path::to_string_lossy))
}

/// Writes a whole result to standard output.
pub(super) fn print(text: &str) -> anyhow::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()).context(cannot_write(None))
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
pub(super) enum Table {
    /// For a reader
    Text,
    /// For a spreadsheet
    Tsv,
    /// One object a line
    Json,
}
