//! The sentences loaded so far, and what else the input held.

use std::sync::Arc;

use super::{find::Key, jobs::Job};
use crate::treebank::{Event, Sentence, Tally};

#[derive(Default)]
pub(super) struct Corpus {
    pub sentences: Vec<Arc<Sentence>>,
    /// What find searches, for each sentence.
    pub keys: Vec<Key>,
    pub tally: Tally,
    /// Broken files and notices, in the input's order.
    pub messages: Vec<String>,
    /// The loader, while it runs.
    pub loading: Option<Job>,
    /// Whether the last key asked to stop it.
    pub was_asked_to_stop: bool,
    pub progress: Option<f64>,
}

impl Corpus {
    pub fn add(&mut self, event: Event<(Arc<Sentence>, Key)>) {
        self.tally.count(&event);
        match event {
            Event::Sentence((sentence, key)) => {
                self.sentences.push(sentence);
                self.keys.push(key);
            }
            Event::Failed(error) => self.messages.push(error.to_string()),
            Event::Notice { file, message } => self.messages.push(format!("{file}: {message}")),
            Event::Progress(share) => self.progress = Some(share),
            Event::Skipped { .. } | Event::Foreign(_) => {}
        }
    }
}
