//! Review notes, kept by sentence id in one readable file.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::store::{Store, StoreError, Stored};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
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

/// A change to one field, which leaves the rest as another writer may have left it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum NoteChange<'a> {
    Mark(Option<Mark>),
    Comment {
        new: &'a str,
        /// The comment that the writer saw. If the file has another by now, both are kept.
        replaces: &'a str,
    },
}

/// All that a file of notes holds.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct StoredNotes {
    notes: Notes,
    #[serde(flatten)]
    other: Map<String, Value>,
}

impl Stored for StoredNotes {
    const ITEM: &str = "note";
    const VERSION: u64 = 1;
}

#[derive(Clone)]
pub(crate) struct NotesFile(pub Store<StoredNotes>);

impl NotesFile {
    /// The notes. A file that is not there yet has none.
    pub fn read(&self) -> Result<Notes, StoreError> {
        self.0.read().map(|contents| contents.notes)
    }

    /// Fails if the file is there and cannot take a change.
    pub fn check_writable(&self) -> Result<(), StoreError> {
        self.0.check_writable()
    }

    /// Changes the note on one sentence, and returns all the notes as they then are.
    pub fn change(
        &self,
        id: &str,
        text: &str,
        changes: &[NoteChange<'_>],
    ) -> Result<Notes, StoreError> {
        let change = |StoredNotes { notes, .. }: &mut StoredNotes| {
            let note = notes.entry(id.to_owned()).or_default();
            for change in changes {
                note.apply(*change);
            }
            if !text.is_empty() {
                text.clone_into(&mut note.text);
            }
            if note.mark.is_none() && note.comment.is_empty() && note.other.is_empty() {
                notes.remove(id);
            }
            Ok(())
        };
        self.0.update(change).map(|contents| contents.notes)
    }
}

impl Note {
    fn apply(&mut self, change: NoteChange<'_>) {
        match change {
            NoteChange::Mark(mark) => self.mark = mark,
            NoteChange::Comment { new, replaces } => {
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
    use std::{fs, thread};

    use super::*;
    use crate::files::Disk;

    fn file_with(content: &str) -> (tempfile::TempDir, NotesFile) {
        let folder = tempfile::tempdir().unwrap();
        let file = NotesFile(Disk::store(Some(&folder.path().join("notes.json"))));
        fs::write(&file.0.path, content).unwrap();
        (folder, file)
    }

    const WRONG: NoteChange<'_> = NoteChange::Mark(Some(Mark::Wrong));

    #[test]
    fn version_1_opens_whole_and_keeps_what_it_does_not_know() {
        let (_folder, file) = file_with(
            "\u{feff}{\"format\": \"plccg-notes\", \"version\": 1, \"owner\": \"us\",\r\n\"notes\": \
             {\"a\": {\"mark\": \"revisit\", \"comment\": \"żal\", \"text\": \"Pada.\", \"by\": \"me\"}}}",
        );
        let note = file.change("b", "Wieje.", &[WRONG]).unwrap()["a"].clone();
        assert_eq!((note.mark, &*note.comment, &*note.text), (Some(Mark::Revisit), "żal", "Pada."));
        let saved = fs::read_to_string(&file.0.path).unwrap();
        assert!(saved.contains(r#""owner": "us""#) && saved.contains(r#""by": "me""#));
        assert_eq!(file.change("b", "", &[NoteChange::Mark(None)]).unwrap().len(), 1);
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
            assert_eq!(fs::read_to_string(&file.0.path).unwrap(), content);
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
                    file.change("both", "", &[NoteChange::Comment { new: writer, replaces: "" }])
                        .unwrap();
                });
            }
        });
        let notes = file.read().unwrap();
        assert_eq!(notes.len(), 31);
        assert!(["p | q", "q | p"].contains(&&*notes["both"].comment));
    }
}
