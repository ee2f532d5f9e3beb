//! Where results go: standard output, or a file that is replaced whole or not at all.

use std::{
    fs::File,
    io,
    io::{BufWriter, IsTerminal, Write},
    path::{Path, PathBuf},
};

use anyhow::Context;
use itertools::Itertools;

use super::{progress::Progress, say};
use crate::{export::json, files::Replacement, text::thousands, treebank::Tally};

pub(super) enum Output {
    Terminal,
    /// A pipe or a device.
    Stream(BufWriter<Box<dyn Write>>),
    File(BufWriter<Replacement>, PathBuf),
}

impl Output {
    pub fn open(path: Option<&Path>) -> anyhow::Result<Self> {
        let stream =
            |stream: Box<dyn Write>| Self::Stream(BufWriter::with_capacity(64 << 10, stream));
        let opened = match path.filter(|path| path.as_os_str() != "-") {
            None if io::stdout().is_terminal() => Ok(Self::Terminal),
            None => Ok(stream(Box::new(io::stdout().lock()))),
            Some(path) if path.exists() && !path.is_file() => {
                File::create(path).map(|device| stream(Box::new(device)))
            }
            Some(path) => Replacement::of(path)
                .map(|replacement| Self::File(BufWriter::new(replacement), path.into())),
        };
        opened.with_context(|| cannot_write(path))
    }

    pub fn write(&mut self, text: &str, progress: &Progress) -> io::Result<()> {
        match self {
            Self::Terminal => progress.aside(|| io::stdout().write_all(text.as_bytes())),
            Self::Stream(stream) => stream.write_all(text.as_bytes()),
            Self::File(file, _) => file.write_all(text.as_bytes()),
        }
    }

    /// Puts a file in place, unless an older one would give way to a part of the result.
    pub fn finish(self, tally: &Tally) -> anyhow::Result<()> {
        match self {
            Self::Terminal => Ok(()),
            Self::Stream(mut stream) => Ok(stream.flush()?),
            Self::File(file, path) => {
                let context = || cannot_write(Some(&path));
                let file = file.into_inner().map_err(io::Error::from).with_context(context)?;
                let is_partial = tally.was_cut_off || (tally.broken > 0 && tally.sentences == 0);
                if !is_partial || !path.metadata().is_ok_and(|old| old.len() > 0) {
                    return file.commit().with_context(context);
                }
                let mut message = format!("{} is left as it was", path.display());
                if tally.sentences > 0 {
                    let partial = path.with_added_extension("partial");
                    file.commit_as(&partial).with_context(context)?;
                    message = format!("{message}; what could be read is in {}", partial.display());
                }
                say(&message);
                Ok(())
            }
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
