//! What a query is run on.

use std::{cell::OnceCell, sync::Arc};

use super::Query;
use crate::{
    analysis::AnyAnalysis,
    convert::problem::Problem,
    corpus::{notes::Notes, survey::Survey},
    document::Document,
    semantics::Dependency,
    treebank::{Sentence, Tree, conllu::Graph},
};

/// A sentence that may match, with its problems and the review notes.
pub(crate) struct Candidate<'a> {
    pub sentence: Arc<Sentence>,
    /// Only if the query needs it, and the sentence converts.
    document: Option<Arc<Document>>,
    pub(super) problems: &'a [Problem],
    pub(super) notes: &'a Notes,
    /// Those that CoNLL-U states, which need no conversion.
    stated_heads: OnceCell<Vec<Dependency>>,
}

impl<'a> Candidate<'a> {
    pub fn new(
        sentence: Arc<Sentence>,
        document: Option<Arc<Document>>,
        problems: &'a [Problem],
        notes: &'a Notes,
    ) -> Self {
        Self { sentence, document, problems, notes, stated_heads: OnceCell::new() }
    }

    /// A sentence of a survey, with what this query needs of it.
    pub fn of(query: &Query, survey: &'a Survey, notes: &'a Notes, index: usize) -> Self {
        let sentence = &survey.sentences[index];
        let document =
            if query.needs_conversion(&sentence.tree) { survey.document(index) } else { None };
        let sentence = document
            .as_ref()
            .map_or_else(|| survey.transient_copy(index), |document| document.sentence.clone());
        Self::new(sentence, document, &survey.problems[index], notes)
    }

    pub(super) fn tree(&self) -> &Tree {
        &self.sentence.tree
    }

    pub(super) fn analysis(&self) -> Option<&AnyAnalysis> {
        self.document.as_ref().map(|document| &document.analysis)
    }

    pub(super) fn heads(&self) -> &[Dependency] {
        match &self.document {
            Some(document) => &document.heads,
            None => self
                .stated_heads
                .get_or_init(|| self.tree().graph().map(Graph::arcs).unwrap_or_default()),
        }
    }
}
