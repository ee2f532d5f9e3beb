//! Review notes, kept by sentence id in one readable file.
//!
//! A change takes a lock, reads the file afresh, and replaces it whole. So two writers each keep
//! the other's notes, even if they are different users.

use std::{
    collections::BTreeMap,
    fs,
    fs::{File, TryLockError},
    io,
    io::Write,
    path::{Path, PathBuf},
    thread,
    time::{Duration, Instant},
};

use clap::ValueEnum;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::{
    files,
    files::{Replacement, access},
    treebank::input::encoding,
};

const FORMAT: &str = "plccg-notes";
const VERSION: u64 = 1;
/// A writer holds the lock for milliseconds, so one that holds it this long has been stopped.
const LOCK_PATIENCE: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Mark {
    Fine,
    Wrong,
    Revisit,
}

impl Mark {
    pub const ALL: [Self; 3] = [Self::Fine, Self::Wrong, Self::Revisit];

    pub fn name(self) -> &'static str {
        match self {
            Self::Fine => "fine",
            Self::Wrong => "wrong",
            Self::Revisit => "revisit",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Note {
    pub mark: Option<Mark>,
    pub comment: String,
    /// The sentence, so that the file can be read on its own.
    pub text: String,
    /// Whatever a person or a later release has added.
    #[serde(flatten)]
    other: Map<String, Value>,
}

pub(crate) type Notes = BTreeMap<String, Note>;

/// All that a file of notes holds.
#[derive(Serialize, Deserialize)]
struct Contents {
    format: String,
    version: u64,
    notes: Notes,
    #[serde(flatten)]
    other: Map<String, Value>,
}

/// A change to one field, which leaves the rest as another writer may have left it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Change<'a> {
    Mark(Option<Mark>),
    Comment {
        new: &'a str,
        /// The comment that the writer saw. If the file has another by now, both are kept.
        replaces: &'a str,
    },
}

#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", file.display())]
pub(crate) struct NotesError {
    file: PathBuf,
    cause: String,
}

#[derive(Clone, Debug)]
pub(crate) struct NotesFile(pub PathBuf);

impl NotesFile {
    /// The file at `path`, or else the one in the user's data folder.
    pub fn at(path: Option<&Path>) -> Self {
        let folder = || directories::ProjectDirs::from("", "", "plccg");
        let default = || {
            folder()
                .map_or("plccg-notes.json".into(), |folders| folders.data_dir().join("notes.json"))
        };
        Self(path.map_or_else(default, Path::to_owned))
    }

    /// The notes. A file that is not there yet has none.
    pub fn read(&self) -> Result<Notes, NotesError> {
        let contents = self.contents().or_else(|error| {
            // Another user's file is written in place, so we may have read half of a change.
            let lock = files::follow_links(&self.0).and_then(|real| File::open(lock_path(&real)));
            match lock.and_then(wait_for) {
                Ok(_lock) => self.contents(),
                Err(_) => Err(error),
            }
        });
        contents.map(|contents| contents.notes)
    }

    /// Fails if the file is there and cannot take a change.
    pub fn check_writable(&self) -> Result<(), NotesError> {
        files::open_existing(&self.0).map(drop).map_err(|error| self.unwritable(&error))
    }

    /// Changes the note on one sentence, and returns all the notes as they then are.
    pub fn change(
        &self,
        id: &str,
        text: &str,
        changes: &[Change<'_>],
    ) -> Result<Notes, NotesError> {
        self.check_writable()?;
        let unwritable = |error| self.unwritable(&error);
        let real = files::follow_links(&self.0).map_err(unwritable)?;
        let lock = open_lock(&real).and_then(wait_for).map_err(unwritable)?;

        let mut contents = self.contents()?;
        let note = contents.notes.entry(id.to_owned()).or_default();
        for change in changes {
            note.apply(*change);
        }
        if !text.is_empty() {
            text.clone_into(&mut note.text);
        }
        if note.mark.is_none() && note.comment.is_empty() && note.other.is_empty() {
            contents.notes.remove(id);
        }
        let write = || {
            let mut file = Replacement::of(&real)?.shared();
            file.write_all((serde_json::to_string_pretty(&contents)? + "\n").as_bytes())?;
            file.commit()
        };
        write().map_err(unwritable)?;
        // Only the lock's owner can do this, and the note is saved either way.
        let _ = access::share_lock(&lock, &lock_path(&real), &real);
        Ok(contents.notes)
    }

    fn contents(&self) -> Result<Contents, NotesError> {
        let unreadable = |cause: String| self.error(format!("{cause}; the file is left as it is"));
        let bytes = match fs::read(&self.0) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Vec::new(),
            read => read.map_err(|error| unreadable(error.to_string()))?,
        };
        let decoded = encoding::decode(&bytes);
        if decoded.text.trim().is_empty() {
            return Ok(Contents {
                format: FORMAT.into(),
                version: VERSION,
                notes: Notes::new(),
                other: Map::new(),
            });
        } else if decoded.is_damaged {
            return Err(unreadable("some of its bytes are not valid UTF-8".to_owned()));
        }
        let faulty =
            |error: serde_json::Error| unreadable(format!("these notes cannot be read: {error}"));
        let value: Value = serde_json::from_str(&decoded.text).map_err(faulty)?;
        match (value["format"].as_str(), value["version"].as_u64()) {
            (Some(FORMAT), Some(VERSION)) => serde_json::from_str(&decoded.text).map_err(faulty),
            (Some(FORMAT), Some(later)) if later > VERSION => Err(unreadable(format!(
                "these notes are of version {later}, and need a newer plccg"
            ))),
            _ => Err(unreadable("this is not a file of plccg's notes".to_owned())),
        }
    }

    fn unwritable(&self, error: &io::Error) -> NotesError {
        self.error(format!("the note cannot be saved: {error}"))
    }

    fn error(&self, cause: String) -> NotesError {
        NotesError { file: self.0.clone(), cause }
    }
}

/// The lock is on a file of its own, since the notes' file is replaced at each change.
fn lock_path(notes: &Path) -> PathBuf {
    notes.with_added_extension("lock")
}

fn open_lock(notes: &Path) -> io::Result<File> {
    notes.parent().map_or(Ok(()), fs::create_dir_all)?;
    let path = lock_path(notes);
    File::options().create(true).append(true).open(&path).or_else(|error| {
        if path.exists() {
            // Another user's lock can be taken without the right to write it.
            File::open(&path)
        } else if notes.exists() {
            // In a folder that takes no new file the notes are written in place, and keep a lock.
            File::options().append(true).open(notes)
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

impl Note {
    fn apply(&mut self, change: Change<'_>) {
        match change {
            Change::Mark(mark) => self.mark = mark,
            Change::Comment { new, replaces } => {
                let is_from_another_writer = ![new, replaces, ""].contains(&&*self.comment);
                if !is_from_another_writer {
                    new.clone_into(&mut self.comment);
                } else if !new.is_empty() {
                    self.comment = format!("{} | {new}", self.comment);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn file_with(content: &str) -> (tempfile::TempDir, NotesFile) {
        let folder = tempfile::tempdir().unwrap();
        let file = NotesFile(folder.path().join("notes.json"));
        fs::write(&file.0, content).unwrap();
        (folder, file)
    }

    const WRONG: Change<'_> = Change::Mark(Some(Mark::Wrong));

    #[test]
    fn version_1_opens_whole_and_keeps_what_it_does_not_know() {
        let (_folder, file) = file_with(
            "\u{feff}{\"format\": \"plccg-notes\", \"version\": 1, \"owner\": \"us\",\r\n\"notes\": \
             {\"a\": {\"mark\": \"revisit\", \"comment\": \"żal\", \"text\": \"Pada.\", \"by\": \"me\"}}}",
        );
        let note = file.change("b", "Wieje.", &[WRONG]).unwrap()["a"].clone();
        assert_eq!((note.mark, &*note.comment, &*note.text), (Some(Mark::Revisit), "żal", "Pada."));
        let saved = fs::read_to_string(&file.0).unwrap();
        assert!(saved.contains(r#""owner": "us""#) && saved.contains(r#""by": "me""#));
        assert_eq!(file.change("b", "", &[Change::Mark(None)]).unwrap().len(), 1);
    }

    #[test]
    fn a_file_that_cannot_be_read_is_reported_and_never_overwritten() {
        for (content, cause) in [
            (r#"{"format": "plccg-notes", "version": 1, "notes": {"a": {"ma"#, "line 1 column 59"),
            (
                r#"{"format": "plccg-notes", "version": 1, "notes": {"a": {"mark": "ok"}}}"#,
                "unknown variant `ok`",
            ),
            (r#"{"format": "plccg-notes", "version": 2}"#, "need a newer plccg"),
            ("[1]", "not a file of plccg's notes"),
        ] {
            let (_folder, file) = file_with(content);
            let error = file.change("a", "", &[WRONG]).unwrap_err().to_string();
            assert!(error.contains("notes.json") && error.contains(cause), "{error}");
            assert_eq!(fs::read_to_string(&file.0).unwrap(), content);
        }
    }

    #[test]
    fn writers_at_once_lose_nothing() {
        let (_folder, file) = file_with("");
        thread::scope(|threads| {
            for writer in ["p", "q"] {
                let file = &file;
                threads.spawn(move || {
                    for n in 0..15 {
                        file.change(&format!("{writer}{n}"), "", &[WRONG]).unwrap();
                    }
                    file.change("both", "", &[Change::Comment { new: writer, replaces: "" }])
                        .unwrap();
                });
            }
        });
        let notes = file.read().unwrap();
        assert_eq!(notes.len(), 31);
        assert!(["p | q", "q | p"].contains(&&*notes["both"].comment));
    }
}
