//! What reading yields, and its totals.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt,
};

use super::{
    Sentence,
    conllu::Refused,
    derivations::{FRAGMENTS, NO_PARSE},
    penn::NO_WORDS,
};
use crate::{SyntaxError, text::counted};

/// What stands before the examples in a notice. Notices that differ only after it are of one kind.
pub(crate) const EXAMPLES: &str = ", such as ";

/// Something that could not be read. It costs no other sentence.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct ReadError {
    /// The file. A member of an archive is `archive:member`.
    pub file: String,
    /// The line and the column, both from 1, where the fault has a place.
    pub place: Option<(usize, usize)>,
    /// What is wrong.
    pub cause: String,
    /// Whether reading broke off, so that any number of sentences may be missing.
    pub(crate) is_cut_off: bool,
    /// Whether the cause is the file's format, and so holds of every file like it.
    pub(crate) is_of_a_format: bool,
    /// Set if it is about one sentence of CoNLL-U.
    pub(crate) refused: Option<Box<Refused>>,
}

impl ReadError {
    pub(crate) fn new(file: &str, cause: impl fmt::Display) -> Self {
        Self {
            file: file.to_owned(),
            place: None,
            cause: cause.to_string(),
            is_cut_off: false,
            is_of_a_format: false,
            refused: None,
        }
    }

    /// The error of a piece of text that follows `lines_before` lines of its file.
    pub(crate) fn syntax(file: &str, lines_before: usize, error: SyntaxError) -> Self {
        let place = Some((lines_before + error.line, error.column));
        Self { place, ..Self::new(file, error.message) }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Some((line, column)) => {
                write!(f, "{}: line {line}, column {column}: {}", self.file, self.cause)
            }
            None => write!(f, "{}: {}", self.file, self.cause),
        }
    }
}

/// One thing found in the input. Events come in the input's order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event<T> {
    /// A sentence with a tree, or what the caller made of it.
    Sentence(T),
    /// A forest without a chosen tree, or a sentence that a parser did not parse. Both are normal.
    Skipped {
        /// Its `sent_id`.
        id: String,
        /// Its verdict, such as `NO_TREE`.
        verdict: String,
    },
    /// A file in a folder or archive that is no part of a treebank.
    Foreign(String),
    /// A file or sentence that is broken.
    Failed(ReadError),
    /// Something that the user should know, such as a guessed encoding. Each kind comes once.
    Notice {
        /// The first file that it is true of.
        file: String,
        /// What to know.
        message: String,
    },
    /// The share of the input read so far, from 0 to 1, where its size is known.
    Progress(f64),
}

/// What a reader of Penn trees or of derivations finds in a file, apart from faults.
#[derive(Debug)]
pub(crate) enum FileEntry {
    Parsed(Sentence),
    /// The id of a sentence that gives no tree, and the verdict on it, such as [`NO_PARSE`].
    Skipped(String, &'static str),
}

impl FileEntry {
    pub fn into_sentence(self) -> Option<Sentence> {
        if let Self::Parsed(sentence) = self { Some(sentence) } else { None }
    }
}

/// The counts of a run's events.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub sentences: usize,
    /// Forests and sentences without a tree, by verdict.
    pub verdicts: BTreeMap<String, usize>,
    pub foreign: usize,
    pub broken: usize,
    pub was_cut_off: bool,
    /// The refusals of formats that the user has been told.
    pub formats_refused: BTreeSet<String>,
}

impl Tally {
    pub fn count<T>(&mut self, event: &Event<T>) {
        match event {
            Event::Sentence(_) => self.sentences += 1,
            Event::Skipped { verdict, .. } => {
                *self.verdicts.entry(verdict.clone()).or_default() += 1;
            }
            Event::Foreign(_) => self.foreign += 1,
            Event::Failed(error) => {
                self.broken += 1;
                self.was_cut_off |= error.is_cut_off;
            }
            Event::Notice { .. } | Event::Progress(_) => {}
        }
    }

    /// What to tell the user of an event. A format that is not read is named once.
    pub fn message<T>(&mut self, event: &Event<T>) -> Option<String> {
        match event {
            Event::Failed(error) => {
                let is_told =
                    error.is_of_a_format && !self.formats_refused.insert(error.cause.clone());
                (!is_told).then(|| error.to_string())
            }
            Event::Notice { file, message } => Some(format!("{file}: {message}")),
            _ => None,
        }
    }

    /// What was found instead of sentences.
    pub fn why_empty(&self) -> String {
        let (forests, files) =
            (counted(self.skipped(), self.skipped_noun()), counted(self.foreign, "file"));
        format!("no sentence has a tree: found {forests} without one, and {files} of other kinds")
    }

    /// What to call one of those that were skipped.
    pub fn skipped_noun(&self) -> &'static str {
        let are_sentences = [NO_PARSE, FRAGMENTS, NO_WORDS]
            .iter()
            .any(|verdict| self.verdicts.contains_key(*verdict));
        if are_sentences { "sentence" } else { "forest" }
    }

    pub fn skipped(&self) -> usize {
        self.verdicts.values().sum()
    }
}
