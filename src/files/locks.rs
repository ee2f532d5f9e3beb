//! Keeps two writers of one file apart, even if they are different users.

use std::{
    fs::{self, File, TryLockError},
    io,
    path::{Path, PathBuf},
    thread,
    time::{Duration, Instant},
};

/// A writer holds the lock for milliseconds, so one that holds it this long has been stopped.
const LOCK_PATIENCE: Duration = Duration::from_secs(5);

/// The lock is on a file of its own, since the stored file is replaced at each change.
pub(super) fn lock_path(stored: &Path) -> PathBuf {
    stored.with_added_extension("lock")
}

pub(super) fn open_lock(stored: &Path) -> io::Result<File> {
    stored.parent().map_or(Ok(()), fs::create_dir_all)?;
    let path = lock_path(stored);
    File::options().create(true).append(true).open(&path).or_else(|error| {
        if path.exists() {
            // Another user's lock can be taken without the right to write it.
            File::open(&path)
        } else if stored.exists() {
            // In a folder that takes no new file the file is written in place, and keeps a lock.
            File::options().append(true).open(stored)
        } else {
            Err(error)
        }
    })
}

/// Takes the lock, which is held until the file is dropped.
pub(super) fn wait_for(lock: File) -> io::Result<File> {
    let start = Instant::now();
    loop {
        match lock.try_lock() {
            Ok(()) => return Ok(lock),
            Err(TryLockError::Error(error)) => return Err(error),
            Err(_) if start.elapsed() > LOCK_PATIENCE => {
                return Err(io::Error::other("another plccg holds its lock"));
            }
            Err(TryLockError::WouldBlock) => thread::sleep(Duration::from_millis(1)),
        }
    }
}
