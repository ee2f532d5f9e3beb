//! Runs a query on documents, and on a whole survey.

use std::sync::Arc;

use rayon::prelude::*;

use super::survey::Survey;
use crate::{
    Span,
    convert::Scheme,
    document::Document,
    notes::Notes,
    problem::Problem,
    query::{Candidate, Query, TooMuchWork},
    treebank::Sentence,
    work::Work,
};

/// What a search of a whole survey finds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Found {
    /// Those that match, in order.
    pub sentences: Vec<usize>,
    /// About the names in the query that nothing can match.
    pub warnings: Vec<String>,
}

/// What a query is to see of a sentence. It has a `document` only if the query needs its conversion.
pub(crate) fn candidate<'a>(
    query: &Query,
    sentence: &'a Arc<Sentence>,
    document: Option<&'a Document>,
    problems: &'a [Problem],
    notes: &'a Notes,
) -> Candidate<'a> {
    let dependencies = match document {
        Some(document) => (&document.heads).into(),
        None if query.reads_dependencies() => sentence.tree.stated_dependencies().into(),
        None => Vec::new().into(),
    };
    Candidate {
        sentence,
        head_child: Scheme::head_child,
        analysis: document.map(|document| &document.analysis),
        dependencies,
        problems,
        notes,
    }
}

impl Survey {
    /// The words of each node of a sentence that matches, if it does so within the limit of work.
    pub fn matches(&self, query: &Query, notes: &Notes, sentence: usize) -> Option<Vec<Span>> {
        self.with_candidate(query, notes, sentence, |candidate| query.spans(candidate)).ok()?
    }

    /// Once the work is cancelled, no further sentence matches.
    pub fn search(&self, query: &Query, notes: &Notes, work: &Work) -> Result<Found, TooMuchWork> {
        let spelling = query.spelling();
        let outcomes = (0..self.sentences.len()).into_par_iter().map(|sentence| {
            if work.is_cancelled() {
                return Ok(None);
            }
            self.with_candidate(query, notes, sentence, |candidate| {
                spelling.look_in(candidate);
                query.spans(candidate).map(|spans| spans.and(Some(sentence)))
            })
        });
        let found: Result<_, _> = outcomes.clone().filter_map(Result::transpose).collect();
        // Whichever thread fails first stops the search, but the message should not vary.
        let sentences =
            found.map_err(|error| outcomes.find_map_first(Result::err).unwrap_or(error))?;
        Ok(Found { sentences, warnings: spelling.warnings(Scheme::could_have) })
    }

    fn with_candidate<T>(
        &self,
        query: &Query,
        notes: &Notes,
        index: usize,
        ask: impl FnOnce(&Candidate<'_>) -> T,
    ) -> T {
        let needs_conversion = query.needs_conversion(&self.sentences[index].tree);
        let document = if needs_conversion { self.document(index) } else { None };
        let sentence = document
            .as_ref()
            .map_or_else(|| self.transient_copy(index), |document| document.sentence.clone());
        ask(&candidate(query, &sentence, document.as_deref(), &self.problems[index], notes))
    }
}

#[cfg(test)]
mod tests;
