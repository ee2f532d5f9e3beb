//! Opening a sentence, and converting it again when the flags or the corrections change.

use std::sync::Arc;

use super::{
    corpus::CorpusChange,
    open_document::{OpenDocument, OpenInCcg},
    state::Shared,
};
use crate::{
    Span,
    convert::{ConvertError, Flags, scheme::Rulebook},
    document::{Document, Origin},
    mending::{corrections::Corrections, suspects::Suspect},
    notes::Note,
    problem::Problem,
    treebank::Sentence,
    tui::{fault::Fault, pane::Pane},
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

impl Shared {
    pub fn open_document(&self) -> Option<&OpenDocument> {
        self.opened.document.as_ref()?.as_ref().ok()
    }

    /// The open document, if it is in CCG.
    pub fn open_in_ccg(&self) -> Option<OpenInCcg<'_>> {
        self.open_document()?.in_ccg()
    }

    pub fn need_document(&self) -> Result<&OpenDocument, Fault> {
        self.open_document().ok_or_else(|| Fault::saying("No sentence is open"))
    }

    pub fn need_ccg(&self) -> Result<OpenInCcg<'_>, Fault> {
        let open = self.need_document()?;
        open.in_ccg().ok_or_else(|| {
            Fault::saying("That needs CCG and its λ-terms, and this sentence is in GCG")
        })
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
        let is_comparing = self.options.flags_panel || self.options.before || self.is_on_trial();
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
            let beside_its_own = |shown| OpenDocument::of(shown, convert(compared_with).ok());
            return Some(convert(shown).map(beside_its_own));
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
