//! What the explorer is lent by whatever runs it, and what it is sent.

use std::{ops::ControlFlow, path::PathBuf, sync::Arc};

use ratatui::layout::{Position, Size};

use super::{find::SearchText, keys::Way};
use crate::{
    convert::Method,
    parser::Model,
    storage::Storage,
    treebank::{Amender, Event, Notations, Sentence, Source},
    work::Work,
};

pub(crate) trait Host: Send + Sync {
    fn storage(&self) -> &'static dyn Storage;

    /// Runs a job so that no key has to wait for it.
    fn spawn(&self, kind: JobKind, job: Box<dyn FnOnce() + Send>);

    /// Gives `consume` every event of the sources in order, until it breaks. Only a job calls this.
    fn read(
        &self,
        sources: &[Source],
        notations: &Notations,
        amender: &dyn Amender,
        consume: &mut dyn FnMut(Event<LoadedSentence>) -> ControlFlow<()>,
    );

    /// Calls `on_change` whenever the file has been saved, until the work is cancelled.
    fn watch(&self, path: PathBuf, work: Work, on_change: Box<dyn Fn() + Send>);

    /// A model of this treebank, unless the work is cancelled. It may be one that was trained earlier.
    fn model(&self, treebank: &[Arc<Sentence>], method: &Method, work: &Work) -> Option<Model>;
}

#[derive(Clone, Copy)]
pub(crate) enum JobKind {
    /// It keeps a processor busy, and may use rayon.
    Computing,
    /// It mostly waits for [`Host::read`].
    Reading,
}

/// A sentence that has been read, with the text that find goes by.
pub(crate) struct LoadedSentence(pub(super) Arc<Sentence>, pub(super) SearchText);

impl From<Sentence> for LoadedSentence {
    fn from(sentence: Sentence) -> Self {
        let search_text = SearchText::of(&sentence);
        Self(Arc::new(sentence), search_text)
    }
}

/// What the user does.
pub(crate) enum Input {
    /// As the table of keys spells it: `n`, `Enter`, `Ctrl-p`.
    Key(String),
    Paste(String),
    Click(Position),
    Scroll(Position, Way),
    Resize(Size),
}
