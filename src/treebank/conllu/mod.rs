//! CoNLL-U, the format of Universal Dependencies.
//!
//! A sentence keeps its lines as they were written. Its tree has a phrase for each word, labelled with the word's
//! relation, and in that the word under its part of speech. A phrase whose arc crosses another hangs higher than its head.

mod change;
mod read;
pub(crate) mod rows;
mod sides;

use std::sync::Arc;

pub(super) use read::sentences;
pub(crate) use sides::Sides;

use self::rows::{Block, COLUMNS, FORM, Kind, Row};
use super::{Annotation, NodeId, Sentence, Tree};
use crate::{convert::scheme::Relations, semantics::Dependency};

/// What a sentence of CoNLL-U has besides its phrases.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Graph {
    /// Its comments and rows, each with its line end.
    pub lines: String,
    /// By word.
    pub arcs: Vec<Dependency>,
    /// Each word's phrase.
    pub phrases: Vec<NodeId>,
    /// How its file orders each relation.
    pub sides: Arc<Sides>,
    /// The user's own table. It travels with the tree, so that whatever converts the tree follows it.
    pub own_relations: Option<Arc<Relations>>,
}

impl Graph {
    /// Each token that stands for several words, with those words.
    pub fn contractions(&self) -> Vec<(&str, Vec<&str>)> {
        let Ok(block) = Block::read(&self.lines.lines().enumerate().collect::<Vec<_>>(), COLUMNS)
        else {
            return Vec::new();
        };
        let words_of = |range: &Row<'_>| {
            let Kind::Range { last } = range.kind else { return None };
            Some(
                block
                    .words()
                    .take(last)
                    .filter(|word| word.line > range.line)
                    .map(|word| word.columns[FORM])
                    .collect(),
            )
        };
        block.rows.iter().filter_map(|row| Some((row.columns[FORM], words_of(row)?))).collect()
    }
}

impl Tree {
    pub(crate) fn graph(&self) -> Option<&Graph> {
        if let Annotation::Dependencies(graph) = &self.annotation { Some(graph) } else { None }
    }
}

impl Sentence {
    /// Gives a sentence of CoNLL-U the user's table of relations, if there is one.
    pub(crate) fn with_relations(mut self, relations: Option<&Arc<Relations>>) -> Self {
        if let (Annotation::Dependencies(graph), Some(_)) = (&mut self.tree.annotation, relations) {
            Arc::make_mut(graph).own_relations = relations.cloned();
        }
        self
    }
}

#[cfg(test)]
pub(crate) mod tests;
