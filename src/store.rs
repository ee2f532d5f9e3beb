//! A readable, versioned file of the user's own work, such as notes or corrections.
//!
//! A change takes a lock, reads the file afresh, and replaces it whole. So two writers each keep
//! the other's work, even if they are different users, and a kill leaves the old file or the new.

use std::{io, io::Read, marker::PhantomData, path::PathBuf};

use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Map, Value};

use crate::{limits, storage::Storage, treebank::input::encoding};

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

#[derive(Clone)]
pub(crate) struct Store<T> {
    storage: &'static dyn Storage,
    pub path: PathBuf,
    content: PhantomData<T>,
}

impl<T: Stored> Store<T> {
    pub fn new(storage: &'static dyn Storage, path: PathBuf) -> Self {
        Self { storage, path, content: PhantomData }
    }

    pub fn format() -> String {
        format!("plccg-{}s", T::ITEM)
    }

    /// What it holds. A file that is not there yet holds nothing.
    pub fn read(&self) -> Result<T, StoreError> {
        let mut content = self.content();
        if content.is_err() {
            // Another user's file is written in place, so we may have read half of a change.
            self.storage.between_writes(&self.path, &mut || content = self.content());
        }
        content
    }

    /// The same, for a file that the user has named and that has to be there.
    pub fn read_existing(&self) -> Result<T, StoreError> {
        if self.storage.kind(&self.path).is_some() {
            self.read()
        } else {
            Err(self.error("there is no such file".to_owned()))
        }
    }

    /// Fails if the file is there and cannot take a change.
    pub fn check_writable(&self) -> Result<(), StoreError> {
        self.storage.check_writable(&self.path).map_err(|error| self.unwritable(&error))
    }

    /// Changes what the file holds at this moment, and returns the result. If `change` fails, the
    /// file stays as it is.
    pub fn update<E: From<StoreError>>(
        &self,
        change: impl FnOnce(&mut T) -> Result<(), E>,
    ) -> Result<T, E> {
        self.check_writable()?;
        if !self.storage.has_lock(&self.path) {
            // A file of another kind, such as a treebank, should not even get a lock beside it.
            self.read()?;
        }
        let mut outcome = Ok(T::default());
        let mut change = Some(change);
        let mut changed_text = || {
            let changed = self.changed(change.take()?);
            let text = changed.as_ref().ok().map(|(_, text)| text.clone());
            outcome = changed.map(|(content, _)| content);
            text
        };
        self.storage
            .replace(&self.path, &mut changed_text)
            .map_err(|error| self.unwritable(&error))?;
        outcome
    }

    /// What the file holds after a change, and the text of that.
    fn changed<E: From<StoreError>>(
        &self,
        change: impl FnOnce(&mut T) -> Result<(), E>,
    ) -> Result<(T, String), E> {
        let mut content = self.content()?;
        change(&mut content)?;
        let text = Self::text_of(&content);
        if text.len() > limits::file_bytes() {
            let too_large =
                io::Error::other(format!("the file would be {}", limits::FILE_MEGABYTES));
            return Err(self.unwritable(&too_large).into());
        }
        Ok((content, text))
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

    fn content(&self) -> Result<T, StoreError> {
        let items = format!("{}s", T::ITEM);
        let unreadable = |cause: String| self.error(format!("{cause}; the file is left as it is"));
        let mut bytes = Vec::new();
        let file = self.storage.open(&self.path);
        match file.and_then(|file| {
            file.content.take(limits::file_bytes() as u64 + 1).read_to_end(&mut bytes)
        }) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => {
                return Err(unreadable(error.to_string()));
            }
            _ if bytes.len() > limits::file_bytes() => {
                return Err(unreadable(format!("it is {}", limits::FILE_MEGABYTES)));
            }
            _ => {}
        }
        let decoded = encoding::decode(&bytes);
        if decoded.text.trim().is_empty() {
            return Ok(T::default());
        } else if decoded.is_damaged {
            return Err(unreadable("some of its bytes are not valid UTF-8".to_owned()));
        }

        let faulty =
            |error: serde_json::Error| unreadable(format!("these {items} cannot be read: {error}"));
        let value: Value = serde_json::from_str(&decoded.text).map_err(faulty)?;
        let version =
            if value["format"] == Self::format() { value["version"].as_u64() } else { None };
        match version {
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
