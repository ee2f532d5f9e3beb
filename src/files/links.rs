//! Where symbolic links lead.

use std::{
    fs, io, iter,
    path::{self, Path, PathBuf},
};

/// As many links in a row as Linux follows.
const LONGEST_CHAIN: usize = 40;

/// The absolute path at the end of any links. There need not be a file there yet.
pub(crate) fn follow_links(path: &Path) -> io::Result<PathBuf> {
    path::absolute(chain(path).last().as_deref().unwrap_or(path))
}

/// Whether the path stands for an open descriptor, as `/dev/fd/3` does.
pub(super) fn names_a_descriptor(path: &Path) -> bool {
    let Ok(descriptors) = fs::canonicalize("/dev/fd") else { return false };
    chain(path)
        .filter_map(|step| fs::canonicalize(step.parent()?).ok())
        .any(|folder| folder == descriptors)
}

/// The path, and then what each link points to.
fn chain(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    iter::successors(Some(path.to_owned()), next).take(LONGEST_CHAIN + 1)
}
