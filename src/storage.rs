//! The files that a host lends: a disk, or whatever a browser has in its place.

use std::{
    io,
    io::{Read, Seek},
    path::{Path, PathBuf},
};

pub(crate) trait Storage: Sync {
    /// What a path leads to, if anything.
    fn kind(&self, path: &Path) -> Option<PathKind>;

    fn open(&self, path: &Path) -> io::Result<OpenFile>;

    fn standard_input(&self) -> Box<dyn Read>;

    /// All that lies under a folder but the folders themselves, in natural order. A file has only itself.
    fn entries(&self, path: &Path) -> Box<dyn Iterator<Item = (PathBuf, FolderEntry)>>;

    /// Writes a new file, and never one that is there.
    fn create_new(&self, path: &Path, content: &[u8]) -> io::Result<()>;

    /// Fails if the file is there and cannot take a change.
    fn check_writable(&self, path: &Path) -> io::Result<()>;

    /// Replaces a file whole with what `content` gives, if it gives anything. From that call until the end no other
    /// writer can change the file.
    fn replace(&self, path: &Path, content: &mut dyn FnMut() -> Option<String>) -> io::Result<()>;

    /// Whether [`Self::replace`] has left its lock beside the file.
    fn has_lock(&self, path: &Path) -> bool;

    /// Calls `read` between two replacements of a file, unless there is no way to wait for that.
    fn between_writes(&self, path: &Path, read: &mut dyn FnMut());

    fn is_file(&self, path: &Path) -> bool {
        self.kind(path) == Some(PathKind::File)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum PathKind {
    File,
    Folder,
    /// A pipe or a device, which can be read only once, and could block for ever.
    Stream,
}

pub(crate) enum FolderEntry {
    File,
    Stream,
    /// A link that leads nowhere.
    BrokenLink(io::Error),
    Unreadable(io::Error),
}

pub(crate) struct OpenFile {
    pub content: Box<dyn ReadAndSeek>,
    /// None for a stream, which cannot seek.
    pub size: Option<u64>,
}

pub(crate) trait ReadAndSeek: Read + Seek {}

impl<T: Read + Seek> ReadAndSeek for T {}
