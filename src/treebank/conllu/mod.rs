//! CoNLL-U, the format of Universal Dependencies, and CoNLL-U Plus.
//!
//! A sentence keeps its [`Rows`] byte for byte, and so does one that is [`Refused`]. Its tree has a phrase for each word,
//! labelled with the word's relation, and in that the word under its part of speech. A phrase whose arc crosses another
//! hangs higher than its head.

pub(crate) mod columns;
mod dialect;
pub(crate) mod lines;
mod phrases;
mod read;
pub(crate) mod relations;
pub(crate) mod rows;
mod sides;

use std::{fmt, sync::Arc};

pub(crate) use dialect::Dialect;
use itertools::Itertools;
pub(super) use phrases::phrases;
pub(crate) use read::{read_each, sentences};
pub(crate) use relations::Relations;
pub(crate) use sides::Sides;

use self::{
    columns::FORM,
    lines::Cells,
    rows::{Block, Row, RowKind, Width},
};
use super::{Annotation, Malformed, NodeId, Sentence, Tree, features::Features};
use crate::{
    Symbol, SyntaxError,
    semantics::{Dependency, Label},
};

/// A sentence as its file has it, with its comments and the blank lines after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rows {
    pub text: Box<str>,
    pub dialect: Arc<Dialect>,
}

impl Rows {
    /// Rows that come from no file.
    pub fn of(text: &str) -> Self {
        Self { text: text.into(), dialect: Dialect::of(text, None).into() }
    }

    pub fn block(&self) -> Result<Block<'_>, SyntaxError> {
        Block::read(&self.text, self.dialect.columns, Width::Whole)
    }

    /// The same rows, but for the cells that `change` changes. It sees each word, from 0.
    pub fn rewritten<'a>(&'a self, change: impl FnMut(usize, &mut Cells<'a>)) -> Self {
        let text = lines::rewritten(&self.text, &self.dialect.columns, change);
        Self { text: text.into(), dialect: self.dialect.clone() }
    }

    /// The sentence that they make. Without a `sent_id`, it has no id.
    pub fn sentence(&self) -> Result<Sentence, Malformed> {
        read::sentence(&self.text, &self.dialect, String::new, &mut read::Known::default())
            .map_err(|fault| Malformed::Rows(fault.message))
    }

    /// Each token that stands for several words, with those words.
    pub fn contractions(&self) -> Vec<(&str, Vec<&str>)> {
        let Ok(block) = self.block() else { return Vec::new() };
        let words_of = |range: &Row<'_>| {
            let RowKind::Range { last } = range.kind else { return None };
            let words = block.words().take(last).filter(|word| word.line > range.line);
            Some(words.map(|word| word.columns[FORM]).collect())
        };
        block.rows.iter().filter_map(|row| Some((row.columns[FORM], words_of(row)?))).collect()
    }
}

impl fmt::Display for Rows {
    /// The comments and the rows, with no blank line and with Unix's line ends.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = lines::text_lines(&self.text).filter(|line| !line.content.is_empty());
        lines.try_for_each(|line| writeln!(f, "{}", line.content))
    }
}

/// A sentence that cannot be read or converted. It can still be written back, and perhaps mended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Refused {
    pub id: String,
    pub bytes: Box<[u8]>,
    pub dialect: Arc<Dialect>,
}

impl Refused {
    /// Its rows, unless they are not even text.
    pub fn rows(&self) -> Option<Rows> {
        Some(Rows { text: str::from_utf8(&self.bytes).ok()?.into(), dialect: self.dialect.clone() })
    }
}

/// What a sentence of CoNLL-U has besides its tokens.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DependencyGraph {
    pub rows: Rows,
    words: Box<[GraphWord]>,
}

/// A treebank has millions of these, so they are kept small.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct GraphWord {
    /// From 0. The root is its own.
    head: usize,
    relation: Symbol,
    part_of_speech: Symbol,
    features: Features,
}

impl DependencyGraph {
    /// Each word's head, from 0. The root is its own.
    pub fn heads(&self) -> Vec<usize> {
        self.words.iter().map(|word| word.head).collect()
    }

    pub fn relations(&self) -> impl Iterator<Item = Label> {
        self.words.iter().map(|word| Label::of_static(word.relation.as_str()))
    }

    /// By word.
    pub fn arcs(&self) -> Vec<Dependency> {
        let arc = |(dependent, (word, label)): (usize, (&GraphWord, Label))| Dependency {
            dependent,
            head: (word.head != dependent).then_some(word.head),
            label,
        };
        self.words.iter().zip(self.relations()).enumerate().map(arc).collect()
    }
}

impl Tree {
    pub(crate) fn graph(&self) -> Option<&DependencyGraph> {
        if let Annotation::Dependencies(graph) = &self.annotation { Some(graph) } else { None }
    }

    /// Whether its file gives each word's dependency, which then needs no conversion.
    pub(crate) fn states_dependencies(&self) -> bool {
        self.graph().is_some()
    }

    /// Those that its file gives, if any.
    pub(crate) fn stated_dependencies(&self) -> Vec<Dependency> {
        self.graph().map(DependencyGraph::arcs).unwrap_or_default()
    }

    /// In a dependency tree, each word's phrase.
    pub(crate) fn phrases_of_words(&self) -> Vec<NodeId> {
        let leaves = self.ids().filter(|&id| self[id].word().is_some());
        leaves.filter_map(|leaf| self.ancestry(leaf).nth(2)).collect_vec()
    }
}

#[cfg(test)]
pub(crate) mod tests;
