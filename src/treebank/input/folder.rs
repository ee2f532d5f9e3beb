//! Walks folders in natural order: `morph_2` before `morph_10`.

use std::{collections::HashSet, fs, path::Path};

use walkdir::{DirEntry, Error, WalkDir};

use super::Source;

/// Everything under `folder` but the folders themselves. Links are followed, each folder once.
pub(super) fn entries(folder: &Path) -> impl Iterator<Item = Result<DirEntry, Error>> + use<> {
    let mut seen = HashSet::new();
    WalkDir::new(folder)
        .follow_links(true)
        .sort_by(|a, b| alphanumeric_sort::compare_os_str(a.file_name(), b.file_name()))
        .into_iter()
        .filter_entry(move |entry| {
            !entry.file_type().is_dir()
                || fs::canonicalize(entry.path()).map_or(true, |real| seen.insert(real))
        })
        .filter(|entry| match entry {
            Ok(entry) => !entry.file_type().is_dir(),
            Err(error) => error.loop_ancestor().is_none(),
        })
}

/// The size of the sources on disk, as far as it can be known before reading them.
pub(in crate::treebank) fn total_bytes(sources: &[Source]) -> u64 {
    let files = sources.iter().flat_map(Source::files).filter_map(|file| file.metadata().ok());
    files.map(|metadata| metadata.len()).sum()
}
