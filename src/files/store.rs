//! A readable, versioned file of the user's own work, such as notes or corrections.
//!
//! A change takes a lock, reads the file afresh, and replaces it whole. So two writers each keep
//! the other's work, even if they are different users, and a kill leaves the old file or the new.

use std::{
    fs::{self, File, TryLockError},
    io::{self, Write},
    marker::PhantomData,
    path::{Path, PathBuf},
    thread,
    time::{Duration, Instant},
};

use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Map, Value};

use super::{Replacement, access, follow_links, open_existing};
use crate::{limits, treebank::input::encoding};

/// A writer holds the lock for milliseconds, so one that holds it this long has been stopped.
const LOCK_PATIENCE: Duration = Duration::from_secs(5);

/// What a store holds, besides the fields `format` and `version`.
pub(crate) trait Stored: Default + Serialize + DeserializeOwned {
    /// What one of its items is called. The plural names the format, and the user's own file.
    const ITEM: &str;
    const VERSION: u64;
}

#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", file.display())]
pub(crate) struct StoreError {
    file: PathBuf,
    cause: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Store<T> {
    pub path: PathBuf,
    content: PhantomData<T>,
}

impl<T: Stored> Store<T> {
    /// The file at `path`, or else the one in the user's data folder.
    pub fn at(path: Option<&Path>) -> Self {
        let default = || match directories::ProjectDirs::from("", "", "plccg") {
            Some(folders) => folders.data_dir().join(format!("{}s.json", T::ITEM)),
            None => format!("{}.json", Self::format()).into(),
        };
        Self { path: path.map_or_else(default, Path::to_owned), content: PhantomData }
    }

    pub fn format() -> String {
        format!("plccg-{}s", T::ITEM)
    }

    /// What it holds. A file that is not there yet holds nothing.
    pub fn read(&self) -> Result<T, StoreError> {
        self.content().or_else(|error| {
            // Another user's file is written in place, so we may have read half of a change.
            let lock = follow_links(&self.path).and_then(|real| File::open(lock_path(&real)));
            match lock.and_then(wait_for) {
                Ok(_lock) => self.content(),
                Err(_) => Err(error),
            }
        })
    }

    /// The same, for a file that the user has named and that has to be there.
    pub fn read_existing(&self) -> Result<T, StoreError> {
        if self.path.exists() {
            self.read()
        } else {
            Err(self.error("there is no such file".to_owned()))
        }
    }

    /// Fails if the file is there and cannot take a change.
    pub fn check_writable(&self) -> Result<(), StoreError> {
        open_existing(&self.path).map(drop).map_err(|error| self.unwritable(&error))
    }

    /// Changes what the file holds at this moment, and returns the result. If `change` fails, the
    /// file stays as it is.
    pub fn update<E: From<StoreError>>(
        &self,
        change: impl FnOnce(&mut T) -> Result<(), E>,
    ) -> Result<T, E> {
        self.check_writable()?;
        if !lock_path(&self.path).exists() {
            // A file of another kind, such as a treebank, should not even get a lock beside it.
            self.read()?;
        }
        let unwritable = |error| self.unwritable(&error);
        let real = follow_links(&self.path).map_err(unwritable)?;
        let lock = open_lock(&real).and_then(wait_for).map_err(unwritable)?;

        let mut content = self.content()?;
        change(&mut content)?;
        Self::write(&content, &real).map_err(unwritable)?;
        // Only the lock's owner can do this, and the change is saved either way.
        let _ = access::share_lock(&lock, &lock_path(&real), &real);
        Ok(content)
    }

    /// The whole text of a file that holds this.
    pub fn text_of(content: &T) -> String {
        let mut fields = Map::new();
        fields.insert("format".into(), Self::format().into());
        fields.insert("version".into(), T::VERSION.into());
        if let Ok(Value::Object(own)) = serde_json::to_value(content) {
            fields.extend(own);
        }
        format!("{:#}\n", Value::Object(fields))
    }

    fn write(content: &T, path: &Path) -> io::Result<()> {
        let text = Self::text_of(content);
        if text.len() > limits::file_bytes() {
            return Err(io::Error::other(format!("the file would be {}", limits::FILE_MEGABYTES)));
        }
        let mut file = Replacement::of(path)?.shared();
        file.write_all(text.as_bytes())?;
        file.commit()
    }

    fn content(&self) -> Result<T, StoreError> {
        let items = format!("{}s", T::ITEM);
        let unreadable = |cause: String| self.error(format!("{cause}; the file is left as it is"));
        if self.path.metadata().is_ok_and(|file| file.len() > limits::file_bytes() as u64) {
            return Err(unreadable(format!("it is {}", limits::FILE_MEGABYTES)));
        }
        let bytes = match fs::read(&self.path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Vec::new(),
            read => read.map_err(|error| unreadable(error.to_string()))?,
        };
        let decoded = encoding::decode(&bytes);
        if decoded.text.trim().is_empty() {
            return Ok(T::default());
        } else if decoded.is_damaged {
            return Err(unreadable("some of its bytes are not valid UTF-8".to_owned()));
        }

        let faulty =
            |error: serde_json::Error| unreadable(format!("these {items} cannot be read: {error}"));
        let value: Value = serde_json::from_str(&decoded.text).map_err(faulty)?;
        match value["version"].as_u64().filter(|_| value["format"] == Self::format()) {
            Some(version) if version == T::VERSION => {
                serde_json::from_str(&decoded.text).map_err(faulty)
            }
            Some(later) if later > T::VERSION => Err(unreadable(format!(
                "these {items} are of version {later}, and need a newer plccg"
            ))),
            _ => Err(unreadable(format!("this is not a file of plccg's {items}"))),
        }
    }

    fn unwritable(&self, error: &io::Error) -> StoreError {
        self.error(format!("the {} cannot be saved: {error}", T::ITEM))
    }

    fn error(&self, cause: String) -> StoreError {
        StoreError { file: self.path.clone(), cause }
    }
}

/// The lock is on a file of its own, since the stored file is replaced at each change.
fn lock_path(stored: &Path) -> PathBuf {
    stored.with_added_extension("lock")
}

fn open_lock(stored: &Path) -> io::Result<File> {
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
fn wait_for(lock: File) -> io::Result<File> {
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
