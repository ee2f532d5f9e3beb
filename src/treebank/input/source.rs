//! Where sentences come from.

use std::path::PathBuf;

use super::unpack::{ENGLISH, ENGLISH_SAMPLE};

/// Where sentences come from. Formats are told by content, never by name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// A file, a folder or an archive.
    Path(PathBuf),
    /// A file or an archive on standard input.
    Stdin,
    /// A file or an archive in memory.
    Bytes {
        /// What errors call it.
        name: String,
        /// Its content.
        bytes: Vec<u8>,
    },
    /// The sentences that are built into the program.
    Sample,
}

/// The two notations of labelled brackets. A file's content tells which it has, unless the user does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Brackets {
    /// The Penn Treebank's
    Penn,
    /// Our own, as in a .tree file
    Plccg,
}

impl Source {
    /// The built-in Penn trees.
    pub(crate) fn english() -> Self {
        Self::Bytes { name: ENGLISH_SAMPLE.to_owned(), bytes: ENGLISH.into() }
    }

    /// What command-line paths stand for: `-` is standard input, and none at all is the sample.
    pub fn from_paths(paths: &[PathBuf]) -> Vec<Self> {
        let source = |path: &PathBuf| {
            if path.as_os_str() == "-" { Self::Stdin } else { Self::Path(path.clone()) }
        };
        if paths.is_empty() { vec![Self::Sample] } else { paths.iter().map(source).collect() }
    }
}
