//! Runs of words in a sentence.

use std::ops::Range;

use serde::{Serialize, Serializer};

/// The words from `from` up to but not including `to`, counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    /// The first word.
    pub from: usize,
    /// One past the last word.
    pub to: usize,
}

impl Span {
    /// The words `from..to`.
    pub fn new(from: usize, to: usize) -> Self {
        Self { from, to }
    }

    /// The one word at `index`.
    pub fn word(index: usize) -> Self {
        Self::new(index, index + 1)
    }

    /// The indices of the words.
    pub fn words(self) -> Range<usize> {
        self.from..self.to
    }

    /// Whether every word of `other` lies in this span.
    pub fn covers(self, other: Self) -> bool {
        self.from <= other.from && other.to <= self.to
    }
}

impl Serialize for Span {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        [self.from, self.to].serialize(serializer)
    }
}
