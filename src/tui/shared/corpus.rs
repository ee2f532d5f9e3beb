//! The sentences loaded so far, and what else the input held.

use std::sync::Arc;

use crate::{
    mending::corrections::Leftovers,
    treebank::{Event, Sentence, Source, Tally, Undecided, conllu::Refused},
    tui::{background::Job, find::SearchText},
};

#[derive(Default)]
pub(crate) struct Corpus {
    pub sentences: Vec<Arc<Sentence>>,
    /// What find searches, for each sentence.
    pub search_texts: Vec<SearchText>,
    pub tally: Tally,
    /// Broken files and notices in the input's order, and then the corrections that do not fit.
    pub messages: Vec<String>,
    loader: Option<Job<Leftovers>>,
    /// Whether the last key asked to stop the loader.
    pub was_asked_to_stop: bool,
    pub progress: Option<f64>,
    /// The forests that have analyses and no chosen one.
    pub undecided: Vec<Undecided>,
    /// The rows of CoNLL-U that have a tree only through a correction.
    pub mended: Vec<Refused>,
    /// Whether to tell of corrections that fit no sentence. The user's usual file has those of all their treebanks.
    pub reports_unmatched: bool,
    /// Where the sentences came from, so that a forest can be read later.
    pub sources: Arc<[Source]>,
}

impl Corpus {
    pub fn loading(loader: Job<Leftovers>, sources: Arc<[Source]>) -> Self {
        Self { loader: Some(loader), sources, ..Self::default() }
    }

    pub fn is_loading(&self) -> bool {
        self.loader.is_some()
    }

    /// Lets the loader go if it has ended, and tells whether it has.
    pub fn finish_loading(&mut self) -> bool {
        let Some(Leftovers { misfits, unmatched, undecided, mended }) =
            self.loader.as_ref().and_then(Job::take_result)
        else {
            return false;
        };
        self.loader = None;
        self.messages.extend(misfits);
        if self.reports_unmatched {
            self.messages.extend(unmatched);
        }
        (self.undecided, self.mended) = (undecided, mended);
        true
    }

    pub fn stop_loading(&mut self) {
        self.loader = None;
    }

    pub fn add(&mut self, event: Event<(Arc<Sentence>, SearchText)>) {
        self.tally.count(&event);
        self.messages.extend(self.tally.message(&event));
        match event {
            Event::Sentence((sentence, search_text)) => {
                self.sentences.push(sentence);
                self.search_texts.push(search_text);
            }
            Event::Progress(share) => self.progress = Some(share),
            _ => {}
        }
    }
}
