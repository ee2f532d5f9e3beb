//! The sentences loaded so far, and what else the input held.

use std::sync::Arc;

use crate::{
    treebank::{Event, Sentence, Tally},
    tui::{background::Job, find::SearchText},
};

#[derive(Default)]
pub(crate) struct Corpus {
    pub sentences: Vec<Arc<Sentence>>,
    /// What find searches, for each sentence.
    pub search_texts: Vec<SearchText>,
    pub tally: Tally,
    /// Broken files and notices, in the input's order.
    pub messages: Vec<String>,
    loader: Option<Job<()>>,
    /// Whether the last key asked to stop the loader.
    pub was_asked_to_stop: bool,
    pub progress: Option<f64>,
}

impl Corpus {
    pub fn loading(loader: Job<()>) -> Self {
        Self { loader: Some(loader), ..Self::default() }
    }

    pub fn is_loading(&self) -> bool {
        self.loader.is_some()
    }

    /// Lets the loader go if it has ended, and tells whether it has.
    pub fn finish_loading(&mut self) -> bool {
        self.loader.take_if(|loader| loader.take_result().is_some()).is_some()
    }

    pub fn stop_loading(&mut self) {
        self.loader = None;
    }

    pub fn add(&mut self, event: Event<(Arc<Sentence>, SearchText)>) {
        self.tally.count(&event);
        match event {
            Event::Sentence((sentence, search_text)) => {
                self.sentences.push(sentence);
                self.search_texts.push(search_text);
            }
            Event::Failed(error) => self.messages.push(error.to_string()),
            Event::Notice { file, message } => self.messages.push(format!("{file}: {message}")),
            Event::Progress(share) => self.progress = Some(share),
            Event::Skipped { .. } | Event::Foreign(_) => {}
        }
    }
}
