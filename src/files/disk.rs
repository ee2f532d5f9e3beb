//! The machine's own files, as the rest of the program is lent them.

use std::{
    fs::File,
    io,
    io::{Read, Write},
    path::{Path, PathBuf},
};

use super::{
    access, folder,
    links::follow_links,
    locks::{lock_path, open_lock, wait_for},
    replacement::{self, Replacement},
    stdin::Stdin,
};
use crate::{
    storage::{FolderEntry, OpenFile, PathKind, Storage},
    store::{Store, Stored},
};

pub(crate) struct Disk;

impl Disk {
    /// The store at `path`, or else the one in the user's data folder.
    pub fn store<T: Stored>(path: Option<&Path>) -> Store<T> {
        let default = || match directories::ProjectDirs::from("", "", "plccg") {
            Some(folders) => folders.data_dir().join(format!("{}s.json", T::ITEM)),
            None => format!("{}.json", Store::<T>::format()).into(),
        };
        Store::new(&Self, path.map_or_else(default, Path::to_owned))
    }
}

impl Storage for Disk {
    fn kind(&self, path: &Path) -> Option<PathKind> {
        Some(match path.metadata().ok()? {
            file if file.is_file() => PathKind::File,
            folder if folder.is_dir() => PathKind::Folder,
            _ => PathKind::Stream,
        })
    }

    fn open(&self, path: &Path) -> io::Result<OpenFile> {
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        Ok(OpenFile { content: Box::new(file), size: metadata.is_file().then_some(metadata.len()) })
    }

    fn standard_input(&self) -> Box<dyn Read> {
        Box::new(Stdin)
    }

    fn entries(&self, path: &Path) -> Box<dyn Iterator<Item = (PathBuf, FolderEntry)>> {
        Box::new(folder::entries(path))
    }

    fn create_new(&self, path: &Path, content: &[u8]) -> io::Result<()> {
        replacement::create_new(path, content)
    }

    fn check_writable(&self, path: &Path) -> io::Result<()> {
        replacement::open_existing(path).map(drop)
    }

    fn replace(&self, path: &Path, content: &mut dyn FnMut() -> Option<String>) -> io::Result<()> {
        let real = follow_links(path)?;
        let lock = open_lock(&real).and_then(wait_for)?;
        let Some(text) = content() else { return Ok(()) };
        let mut file = Replacement::of(&real)?.shared();
        file.write_all(text.as_bytes())?;
        file.commit()?;
        // Only the lock's owner can do this, and the change is saved either way.
        let _ = access::share_lock(&lock, &lock_path(&real), &real);
        Ok(())
    }

    fn has_lock(&self, path: &Path) -> bool {
        lock_path(path).exists()
    }

    fn between_writes(&self, path: &Path, read: &mut dyn FnMut()) {
        let lock = follow_links(path).and_then(|real| File::open(lock_path(&real)));
        if let Ok(_held) = lock.and_then(wait_for) {
            read();
        }
    }
}
