//! The corrections in force: saving them, taking them back, and keeping the corpus in step.

use std::{cell::LazyCell, mem, sync::Arc};

use itertools::Itertools;

use super::{editing::LastEdit, repeating::Repeated, state::Shared};
use crate::{
    files::StoreError,
    mending::corrections::{Change, Corrections, CorrectionsFile, SaveError, wording},
    text::counted,
    treebank::{Sentence, Tree},
    tui::{background::Task, find::SearchText},
};

#[derive(Default)]
pub(crate) struct Mending {
    file: Option<CorrectionsFile>,
    pub corrections: Corrections,
    /// Each is all that one key did.
    done: Vec<Vec<Change>>,
    undone: Vec<Vec<Change>>,
    pub(super) last_edit: Option<LastEdit>,
    pub(super) preview: Task<Arc<[Repeated]>>,
}

impl Mending {
    /// A file that cannot be read gives no corrections, and takes none.
    pub(super) fn open(file: Option<CorrectionsFile>) -> (Self, Option<StoreError>) {
        let (corrections, fault) = match file.as_ref().map(CorrectionsFile::read) {
            Some(Err(fault)) => (Corrections::default(), Some(fault)),
            read => (read.and_then(Result::ok).unwrap_or_default(), None),
        };
        (Self { file, corrections, ..Self::default() }, fault)
    }
}

impl Shared {
    /// Gives a sentence another tree.
    pub(super) fn correct(&mut self, sentence: &Arc<Sentence>, tree: &Tree) {
        let what = if sentence.tree == *tree {
            "an analysis of its forest is chosen".to_owned()
        } else {
            wording::difference(&sentence.tree, tree)
        };
        let change = self.mending.corrections.correcting(sentence, tree, &what);
        self.record(vec![change], &format!("Corrected: {what}"));
    }

    /// Saves the changes as one step that can be undone.
    pub(super) fn record(&mut self, changes: Vec<Change>, notice: &str) {
        let texts =
            LazyCell::new(|| self.corpus.sentences.iter().counts_by(|sentence| &*sentence.text));
        let has_a_twin = |text: &str| texts.get(text).is_some_and(|&count| count > 1);
        let changes =
            changes.into_iter().map(|change| change.marked_unique_unless(has_a_twin)).collect_vec();
        drop(texts);
        if self.save_changes(&changes) {
            self.mending.done.push(changes);
            self.mending.undone.clear();
            self.say(format!("{notice}. U undoes it"));
        }
    }

    pub fn undo(&mut self) {
        let Some(changes) = self.mending.done.pop() else {
            return self.say("There is nothing to undo");
        };
        if self.replay(&changes.iter().map(Change::reversed).collect::<Vec<_>>(), "Undone") {
            self.mending.undone.push(changes);
        }
    }

    pub fn redo(&mut self) {
        let Some(changes) = self.mending.undone.pop() else {
            return self.say("There is nothing to redo");
        };
        if self.replay(&changes, "Done again") {
            self.mending.done.push(changes);
        }
    }

    fn replay(&mut self, changes: &[Change], verb: &str) -> bool {
        let is_saved = self.save_changes(changes);
        if is_saved {
            let what = if let [only] = changes {
                only.id.clone()
            } else {
                counted(changes.len(), "sentence")
            };
            self.say(format!("{verb}: the change to {what}"));
        }
        is_saved
    }

    /// Tells whether the changes were made. Either way, those of other writers come in.
    fn save_changes(&mut self, changes: &[Change]) -> bool {
        let Mending { file, corrections, .. } = &self.mending;
        let saved: Result<_, SaveError> = if let Some(file) = file {
            file.update(|stored| stored.make(changes))
        } else {
            let mut kept = corrections.clone();
            kept.make(changes).map(|()| kept)
        };
        match saved {
            Ok(corrections) => {
                self.follow(corrections);
                true
            }
            Err(error) => {
                if let Some(Ok(theirs)) = file.as_ref().map(CorrectionsFile::read) {
                    self.follow(theirs);
                }
                self.say(error.to_string());
                false
            }
        }
    }

    /// Makes the corpus what these corrections say, and with it all that depends on the corpus.
    fn follow(&mut self, corrections: Corrections) {
        let old = mem::replace(&mut self.mending.corrections, corrections);
        let new = &self.mending.corrections;
        let mut sentences = Vec::new();
        let mut has_changed = false;
        for sentence in &self.corpus.sentences {
            let current = if new.agrees_on(&old, sentence) {
                Some(sentence.clone())
            } else {
                new.applied_to(sentence)
            };
            has_changed |= current.as_ref() != Some(sentence);
            sentences.extend(current);
        }
        let has_lost_some = sentences.len() < self.corpus.sentences.len();
        let were_treeless =
            self.corpus.undecided.iter().filter(|forest| old.tree_for(forest).is_none());
        sentences.extend(were_treeless.filter_map(|forest| new.tree_for(forest)).map(Arc::new));
        let were_refused = self.corpus.mended.iter().filter(|rows| old.mended(rows).is_none());
        sentences.extend(were_refused.filter_map(|rows| new.mended(rows)).map(Arc::new));

        if has_lost_some || sentences.len() != self.corpus.sentences.len() {
            self.renumber(sentences, has_lost_some);
        } else if has_changed {
            self.corpus.sentences = sentences;
        } else {
            return;
        }
        self.basis.revision += 1;
        self.previous_flags = None;
        self.trials.end();
        self.convert_again();
    }

    /// Takes a corpus in which a forest has been given a tree, or has lost it.
    fn renumber(&mut self, sentences: Vec<Arc<Sentence>>, has_lost_some: bool) {
        self.corpus.search_texts =
            sentences.iter().map(|sentence| SearchText::of(sentence)).collect();
        let last = sentences.len().saturating_sub(1);
        self.corpus.sentences = sentences;
        self.set_filter(None);
        self.close_document();
        if has_lost_some {
            self.list.current = self.list.current.min(last);
            self.trail.clear();
            self.suspects.forget();
        } else {
            self.list.current = last;
        }
    }
}
