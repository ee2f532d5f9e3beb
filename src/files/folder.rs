//! Walks folders in natural order: `morph_2` before `morph_10`.

use std::{
    collections::HashSet,
    fs,
    io::ErrorKind,
    path::{Path, PathBuf},
};

use walkdir::WalkDir;

use crate::storage::FolderEntry;

/// Everything under `folder` but the folders themselves. Links are followed, each folder once.
pub(super) fn entries(folder: &Path) -> impl Iterator<Item = (PathBuf, FolderEntry)> + use<> {
    let (mut seen, folder) = (HashSet::new(), folder.to_owned());
    WalkDir::new(&folder)
        .follow_links(true)
        .sort_by(|a, b| alphanumeric_sort::compare_os_str(a.file_name(), b.file_name()))
        .into_iter()
        .filter_entry(move |entry| {
            !entry.file_type().is_dir()
                || fs::canonicalize(entry.path()).map_or(true, |real| seen.insert(real))
        })
        .filter_map(move |entry| match entry {
            Ok(entry) if entry.file_type().is_dir() => None,
            Ok(entry) if entry.file_type().is_file() => {
                Some((entry.into_path(), FolderEntry::File))
            }
            Ok(entry) => Some((entry.into_path(), FolderEntry::Stream)),
            Err(error) if error.loop_ancestor().is_some() => None,
            Err(error) => {
                let path = error.path().unwrap_or(&folder).to_owned();
                let cause = error.into_io_error().unwrap_or_else(|| ErrorKind::Other.into());
                let entry = if path.is_symlink() {
                    FolderEntry::BrokenLink(cause)
                } else {
                    FolderEntry::Unreadable(cause)
                };
                Some((path, entry))
            }
        })
}
