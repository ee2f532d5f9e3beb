//! Which sentences are listed, by a query or without one, and which of them is open.

use std::mem;

use super::state::Shared;
use crate::{
    Span,
    corpus::search::Found,
    query::{Query, TooMuchWork},
    text::counted,
    treebank::Event,
    tui::{
        LoadedSentence,
        background::{Basis, Task},
        drawing::RowCursor,
    },
    work::Work,
};

#[derive(Default)]
pub(crate) struct SentenceList {
    /// The sentences that the list shows, by their index in the corpus.
    pub listed: Vec<usize>,
    /// The index in the corpus of the sentence that was opened last.
    pub current: usize,
    /// The id asked for on the command line, until it has loaded.
    pub awaited_id: Option<String>,
    pub filter: Option<Filter>,
}

/// The query that decides which sentences are listed.
pub(crate) struct Filter {
    pub query: Query,
    /// The basis of the survey that it last ran on.
    applied_to: Option<Basis>,
    /// Whether it has yet to lead the user to its first match.
    pub(super) is_new: bool,
    /// In a large corpus it runs in the background.
    search: Task<Result<Found, TooMuchWork>>,
}

impl Filter {
    pub fn has_run_on(&self, basis: &Basis) -> bool {
        self.applied_to.as_ref() == Some(basis)
    }
}

impl SentenceList {
    /// Where the open sentence is in the list, or would be.
    pub fn cursor(&self) -> usize {
        let row = self.listed.partition_point(|&index| index < self.current);
        row.min(self.listed.len().saturating_sub(1))
    }

    pub fn rows(&self) -> RowCursor {
        RowCursor { cursor: self.cursor(), count: self.listed.len() }
    }

    pub fn query(&self) -> Option<&Query> {
        self.filter.as_ref().map(|filter| &filter.query)
    }
}

impl Shared {
    pub fn receive(&mut self, event: Event<LoadedSentence>) {
        if !self.corpus.is_loading() {
            return;
        }
        let index = self.corpus.sentences.len();
        self.corpus.add(event);
        let Some(sentence) = self.corpus.sentences.get(index) else { return };
        let is_awaited = self.list.awaited_id.take_if(|id| *id == sentence.id).is_some();
        self.list.listed.push(index);
        if index == 0 || is_awaited {
            self.open_sentence(index);
        }
    }

    pub fn open_listed(&mut self, row: usize) {
        self.list.awaited_id = None;
        if let Some(&index) = self.list.listed.get(row)
            && self.index_in_corpus() != Some(index)
        {
            self.open_sentence(index);
            self.select_first_match();
        }
    }

    pub fn set_filter(&mut self, query: Option<Query>) {
        self.list.filter = query.map(|query| Filter {
            query,
            applied_to: None,
            is_new: true,
            search: Task::default(),
        });
        if self.list.filter.is_none() {
            self.list.listed = (0..self.corpus.sentences.len()).collect();
        }
    }

    /// Runs the filter once there is a survey to run it on, and again whenever that changes.
    pub(super) fn apply_filter(&mut self) {
        let Some(survey) = self.surveys.get(&self.basis) else { return };
        let Some(filter) = &mut self.list.filter else { return };
        if filter.has_run_on(&self.basis) {
            return;
        }
        filter.search.collect();
        let outcome = if !survey.is_large() {
            survey.search(&filter.query, &self.notes, &Work::default())
        } else if let Some(outcome) = filter.search.result(&self.basis) {
            outcome.clone()
        } else {
            if !filter.search.covers(&self.basis) {
                let (query, survey, notes) =
                    (filter.query.clone(), survey.clone(), self.notes.clone());
                let search = move |work: &Work| Some(survey.search(&query, &notes, work));
                filter.search.start(&mut self.jobs, self.basis.clone(), search);
                self.say("Searching… Esc gives up");
            }
            return;
        };
        // A note can make the result stale under the same basis.
        filter.search = Task::default();
        filter.applied_to = Some(self.basis.clone());
        let Found { sentences, warnings } = match outcome {
            Ok(found) => found,
            Err(error) => {
                self.set_filter(None);
                return self.say(error.to_string());
            }
        };
        self.list.listed = sentences;
        if mem::take(&mut filter.is_new) {
            let warning = filter.query.warning.map(str::to_owned).or(warnings.into_iter().next());
            self.lead_to_first_match();
            if let Some(warning) = warning {
                self.say(warning);
            }
        }
    }

    fn lead_to_first_match(&mut self) {
        if !self.list.listed.contains(&self.list.current) {
            self.open_listed(0);
        }
        self.select_first_match();
        let matching = counted(self.list.listed.len(), "matching sentence");
        self.say(format!(
            "The list holds {matching}. ] goes to the next, and Esc clears the query"
        ));
    }

    /// The words of each node of the open sentence that the filter matches.
    pub fn matches(&self) -> Vec<Span> {
        if let Some(query) = self.list.query()
            && let Some(survey) = self.survey()
            && let Some(index) = self.index_in_corpus()
            && self.sentence().is_some()
        {
            return survey.matches(query, &self.notes, index).unwrap_or_default();
        }
        Vec::new()
    }

    fn select_first_match(&mut self) {
        if let Some(&span) = self.matches().first() {
            self.select_span(span);
        }
    }
}
