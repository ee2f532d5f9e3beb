//! Where sentences come from.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::unpack::{ENGLISH, ENGLISH_SAMPLE};
use crate::{
    storage::{FolderEntry, Storage},
    treebank::conllu::Relations,
};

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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Brackets {
    Penn,
    /// Our own, as in a .tree file
    Plccg,
}

/// What the user has said of how to read their files. The rest is told by content.
#[derive(Clone, Default)]
pub(crate) struct Notations {
    pub brackets: Option<Brackets>,
    /// The table for CoNLL-U.
    pub relations: Option<Arc<Relations>>,
}

impl Source {
    /// The built-in Penn trees.
    pub(crate) fn english() -> Self {
        Self::Bytes { name: ENGLISH_SAMPLE.to_owned(), bytes: ENGLISH.into() }
    }

    /// The files that it stands for.
    pub(crate) fn files(&self, storage: &dyn Storage) -> Vec<PathBuf> {
        let Self::Path(path) = self else { return Vec::new() };
        let found = storage
            .entries(path)
            .filter(|(_, entry)| matches!(entry, FolderEntry::File | FolderEntry::Stream));
        found.map(|(file, _)| file).collect()
    }

    /// What command-line paths stand for: `-` is standard input, and none at all is the sample.
    pub fn from_paths(paths: &[PathBuf]) -> Vec<Self> {
        let source = |path: &PathBuf| {
            if path.as_os_str() == "-" { Self::Stdin } else { Self::Path(path.clone()) }
        };
        if paths.is_empty() { vec![Self::Sample] } else { paths.iter().map(source).collect() }
    }
}

/// `my_trees` of `all.zip:folder/my trees.mrg`. CoNLL-U allows no white space in an id.
pub(crate) fn name_in_ids(file: &str) -> String {
    let stem = Path::new(file.rsplit(':').next().unwrap_or(file)).file_stem().unwrap_or_default();
    stem.to_string_lossy().replace(char::is_whitespace, "_")
}
