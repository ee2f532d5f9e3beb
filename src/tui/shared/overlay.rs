//! What can lie over the view, and takes all keys while it does.

use tui_input::{Input, InputRequest};

use super::{palette::Palette, prompt::Prompt, repeating::Preview};
use crate::tui::{find, find::SearchText};

pub(crate) enum Overlay {
    Find(Finder),
    Palette(Palette),
    Prompt(Prompt),
    Preview(Preview),
    Help,
    Messages,
}

pub(crate) struct Finder {
    pub query: Input,
    /// Sentences, by their index in the corpus.
    pub matches: Vec<usize>,
    pub cursor: usize,
    /// How many sentences had loaded when it searched for this query, if it has.
    searched: Option<usize>,
}

impl Finder {
    /// A finder with no query yet, which matches all that is listed.
    pub fn new(listed: Vec<usize>, cursor: usize, loaded: usize) -> Self {
        Self { query: Input::default(), matches: listed, cursor, searched: Some(loaded) }
    }

    /// Edits the query, and tells whether its text changed.
    pub fn edit(&mut self, request: InputRequest) -> bool {
        let has_changed = self.query.handle(request).is_some_and(|change| change.value);
        if has_changed {
            self.cursor = 0;
            self.searched = None;
        }
        has_changed
    }

    /// Searches again if the query has changed, or more sentences have loaded.
    pub(super) fn catch_up(&mut self, texts: &[SearchText], listed: &[usize]) {
        if self.searched != Some(texts.len()) {
            self.matches = find::matches(texts, listed, self.query.value());
            self.searched = Some(texts.len());
        }
    }
}
