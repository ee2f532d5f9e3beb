//! Opening sentences: by the list, by a query, by their problems, or under other flags.

use std::{cmp::Reverse, mem, sync::Arc};

use super::{
    corpus::CorpusChange,
    list::Filter,
    open_document::{OpenDocument, OpenInCcg},
    state::Shared,
};
use crate::{
    Span,
    convert::{ConvertError, Flags, problem::Problem, scheme::Rulebook},
    corpus::{
        notes::Note,
        query::{Found, Query},
    },
    document::{Document, Origin},
    mending::{corrections::Corrections, suspects::Suspect},
    text::counted,
    treebank::{Event, Sentence},
    tui::{background::Task, find::SearchText, keys::Seek, pane::Pane},
    work::Work,
};

/// What the views of a sentence show.
#[derive(Default)]
pub(super) struct Opened {
    /// None until the first sentence has loaded.
    document: Option<Result<OpenDocument, ConvertError>>,
    stand_in: Option<StandIn>,
    document_number: usize,
    visit_number: usize,
}

/// An analysis on trial, which is shown in place of the current sentence's own.
pub(crate) struct StandIn {
    pub shown: Arc<Sentence>,
    pub compared_with: Arc<Sentence>,
}

/// The open document.
impl Shared {
    pub fn open_document(&self) -> Option<&OpenDocument> {
        self.opened.document.as_ref()?.as_ref().ok()
    }

    /// The open document, if it is in CCG.
    pub fn open_in_ccg(&self) -> Option<OpenInCcg<'_>> {
        self.open_document()?.in_ccg()
    }

    pub fn open_document_mut(&mut self) -> Option<&mut OpenDocument> {
        self.opened.document.as_mut()?.as_mut().ok()
    }

    /// Why the open sentence has no document under these flags.
    pub fn conversion_error(&self) -> Option<&ConvertError> {
        self.opened.document.as_ref()?.as_ref().err()
    }

    /// A number that changes whenever another document is opened, or the same one afresh.
    pub fn document_number(&self) -> usize {
        self.opened.document_number
    }

    /// A number that changes whenever the user leaves a sentence. A change of flags keeps it.
    pub fn visit_number(&self) -> usize {
        self.opened.visit_number
    }

    fn end_visit(&mut self) {
        self.opened.stand_in = None;
        self.opened.visit_number += 1;
    }

    pub fn is_on_trial(&self) -> bool {
        self.opened.stand_in.is_some()
    }

    /// Shows another analysis, or with `None` the sentence's own again.
    pub fn set_stand_in(&mut self, stand_in: Option<StandIn>) {
        self.opened.stand_in = stand_in;
        self.convert_again();
    }

    /// What is suspected of the open sentence.
    pub fn suspicion(&self) -> Option<&Suspect> {
        self.corpus.suspect_at(self.index_in_corpus()?)
    }

    pub fn sentence(&self) -> Option<&Arc<Sentence>> {
        match self.open_document() {
            Some(open) => Some(&open.document.sentence),
            None => self.corpus.sentences.get(self.list.current),
        }
    }

    pub fn note(&self) -> Option<&Note> {
        self.notes.get(&self.sentence()?.id)
    }

    /// The open sentence's index in the corpus. A parse has none, nor has an analysis on trial, so
    /// they have no place in a survey, a query or the notes.
    pub fn index_in_corpus(&self) -> Option<usize> {
        if self.is_on_trial() {
            return None;
        }
        match self.open_document().map(|open| &open.document.origin) {
            None | Some(Origin::Converted(_) | Origin::Reannotated(_) | Origin::Imported) => {
                Some(self.list.current)
            }
            Some(Origin::Parsed | Origin::Built) => None,
        }
    }

    /// The open sentence, if it is one of the corpus's.
    pub fn corpus_sentence(&self) -> Option<&Arc<Sentence>> {
        self.corpus.sentences.get(self.index_in_corpus()?)
    }

    /// The open sentence's problems. Only a survey knows the rare categories.
    pub fn problems(&self) -> &[Problem] {
        if let Some(survey) = self.survey()
            && let Some(index) = self.index_in_corpus()
            && let Some(problems) = survey.problems.get(index)
        {
            return problems;
        }
        self.open_document().map_or(&[], |open| &open.problems)
    }

    /// The words to mark as changed: only while the user is comparing.
    pub fn changed_words(&self) -> Vec<usize> {
        let is_comparing = self.flag_cursor.is_some() || self.options.before || self.is_on_trial();
        match self.open_document() {
            Some(open) if is_comparing => open.changed_words(),
            _ => Vec::new(),
        }
    }

    fn set_document(&mut self, document: Option<Result<OpenDocument, ConvertError>>) {
        self.opened.document = document;
        self.opened.document_number += 1;
    }

    pub fn close_document(&mut self) {
        self.end_visit();
        self.set_document(None);
    }

    /// Opens a document from outside the corpus, beside the one to compare it with.
    pub fn open_beside(&mut self, document: Document, before: Option<Document>) {
        self.end_visit();
        self.options.before = before.is_some();
        self.viewport.scroll.clear();
        self.set_document(Some(Ok(OpenDocument::of(document, before))));
    }

    /// Opens a sentence of the corpus, unless it is open already.
    pub fn open_sentence(&mut self, index: usize) {
        let is_open = self.opened.document.is_some() && self.index_in_corpus() == Some(index);
        if !is_open {
            self.end_visit();
            self.list.current = index;
            self.viewport.reset_scroll_except(&[Pane::List, Pane::Overlay]);
            self.set_document(self.convert_current());
        }
    }

    fn convert_current(&self) -> Option<Result<OpenDocument, ConvertError>> {
        if let Some(StandIn { shown, compared_with }) = &self.opened.stand_in {
            let convert =
                |sentence: &Arc<Sentence>| Document::convert(sentence.clone(), &self.basis.method);
            return Some(
                convert(shown).map(|shown| OpenDocument::of(shown, convert(compared_with).ok())),
            );
        }
        let sentence = self.corpus.sentences.get(self.list.current)?;
        Some(OpenDocument::new(sentence.clone(), &self.basis.method, self.previous_flags))
    }

    /// Converts the current sentence under other flags, and keeps the place in it.
    pub fn change_flags(&mut self, flags: Flags) {
        self.previous_flags = Some(self.flags());
        self.basis = self.basis.with_flags(flags);
        self.convert_again();
    }

    pub(super) fn change_rules(&mut self, rules: Rulebook) {
        self.basis.method.own_rules = Some(rules.into());
        self.convert_again();
        self.say("The rules have been read again");
    }

    /// Makes the corpus what these corrections say, and with it all that depends on the corpus.
    pub fn follow_corrections(&mut self, corrections: Corrections) {
        let change = self.corpus.follow(corrections);
        let last = self.corpus.sentences.len().saturating_sub(1);
        match change {
            CorpusChange::None => return,
            CorpusChange::Trees => {}
            CorpusChange::GainedSentences => self.start_list_again(last),
            CorpusChange::LostSentences => {
                self.trail.clear();
                self.start_list_again(self.list.current.min(last));
            }
        }
        self.basis.revision += 1;
        self.previous_flags = None;
        self.end_visit();
        self.convert_again();
    }

    fn start_list_again(&mut self, current: usize) {
        self.set_filter(None);
        self.close_document();
        self.list.current = current;
    }

    fn convert_again(&mut self) {
        let mut converted = self.convert_current();
        if let Some(Ok(new)) = &mut converted
            && let Some(old) = self.open_document()
        {
            match old.document.origin {
                Origin::Converted(_) | Origin::Reannotated(_) => new.continue_from(old),
                Origin::Imported | Origin::Parsed | Origin::Built => {}
            }
        }
        self.set_document(converted);
    }

    pub fn select_span(&mut self, span: Span) {
        if let Some(open) = self.open_document_mut() {
            open.select_span(span);
        }
    }

    /// Shows these words of a sentence in its derivation.
    pub fn jump(&mut self, sentence: usize, span: Span) {
        self.show_derivation();
        self.focus_main_pane();
        self.open_sentence(sentence);
        self.select_span(span);
    }
}

/// Loading, and the list.
impl Shared {
    pub fn receive(&mut self, event: Event<(Arc<Sentence>, SearchText)>) {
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

    /// Esc is also pressed just to back out, so it takes a second one to give up the load.
    pub fn ask_to_stop_loading(&mut self) {
        if !self.corpus.is_loading() {
            return;
        }
        if self.corpus.was_asked_to_stop {
            self.corpus.stop_loading();
            let loaded = counted(self.corpus.sentences.len(), "sentence");
            self.say(format!("Stopped loading after {loaded}"));
        } else {
            self.corpus.was_asked_to_stop = true;
            self.say("Still loading. Esc again stops it");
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

    pub fn seek_sentence(&mut self, seek: Seek) {
        self.show_a_sentence();
        let list = &self.list;
        let cursor = list.cursor();
        // From a sentence that the filter leaves out, the cursor is at the next one already.
        let is_ahead = list.listed.get(cursor).is_some_and(|&index| index > list.current);
        let row = if seek == Seek::Next && is_ahead {
            cursor
        } else {
            seek.from(cursor, 1, list.listed.len())
        };
        self.open_listed(row);
    }

    /// Goes to the next problem: in this sentence, or else in the nearest listed one.
    pub fn seek_problem(&mut self, seek: Seek) {
        let current = self.list.current;
        self.open_sentence(current);
        let is_forward = seek == Seek::Next;
        let order = |span: Span| (span.from, Reverse(span.to));
        let selected = self.open_document().map(|open| order(open.span()));
        let mut spans = self.problems().iter().map(|problem| problem.span);
        let in_this_sentence = if is_forward {
            spans.find(|&span| Some(order(span)) > selected)
        } else {
            spans.rfind(|&span| Some(order(span)) < selected)
        };
        if let Some(span) = in_this_sentence {
            return self.jump(current, span);
        }

        let Some(survey) = self.survey() else {
            return self.say("The corpus is still being checked");
        };
        let listed = self.list.listed.iter().copied();
        let elsewhere = if is_forward {
            let mut later = listed.filter(|&index| index > current);
            later.find_map(|index| Some((index, survey.problems[index].first()?.span)))
        } else {
            let mut earlier = listed.rev().filter(|&index| index < current);
            earlier.find_map(|index| Some((index, survey.problems[index].last()?.span)))
        };
        match elsewhere {
            Some((sentence, span)) => self.jump(sentence, span),
            None => self.say("There are no more problems that way"),
        }
    }
}

/// The filter.
impl Shared {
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
            filter.query.search(survey, &self.notes, &Work::default())
        } else if let Some(outcome) = filter.search.result(&self.basis) {
            outcome.clone()
        } else {
            if !filter.search.covers(&self.basis) {
                let (query, survey, notes) =
                    (filter.query.clone(), survey.clone(), self.notes.clone());
                let search = move |work: &Work| Some(query.search(&survey, &notes, work));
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
        self.say(format!(
            "The list holds {}. ] goes to the next, and Esc clears the query",
            counted(self.list.listed.len(), "matching sentence")
        ));
    }

    /// The words of each node of the open sentence that the filter matches.
    pub fn matches(&self) -> Vec<Span> {
        if let Some(query) = self.list.query()
            && let Some(survey) = self.survey()
            && let Some(index) = self.index_in_corpus()
            && self.sentence().is_some()
        {
            return query.matches(survey, &self.notes, index).unwrap_or_default();
        }
        Vec::new()
    }

    fn select_first_match(&mut self) {
        if let Some(&span) = self.matches().first() {
            self.select_span(span);
        }
    }
}
