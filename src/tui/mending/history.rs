//! Saving corrections, and taking them back.

use std::{cell::LazyCell, sync::Arc};

use itertools::Itertools;

use crate::{
    mending::{
        corrections::{Change, Corrections, CorrectionsFile, SaveError, edit, wording},
        suspects::Suspect,
    },
    text::counted,
    treebank::{Sentence, Tree},
    tui::{fault::Fault, shared::Shared},
};

pub(super) struct History {
    file: Option<CorrectionsFile>,
    /// Each is all that one key did.
    pub done: Vec<Vec<Change>>,
    pub undone: Vec<Vec<Change>>,
}

impl History {
    pub fn new(file: Option<CorrectionsFile>) -> Self {
        Self { file, done: Vec::new(), undone: Vec::new() }
    }

    /// Gives a sentence another tree.
    pub fn correct(&mut self, sentence: &Arc<Sentence>, tree: &Tree, shared: &mut Shared) {
        let what = if sentence.tree == *tree {
            "an analysis of its forest is chosen".to_owned()
        } else {
            wording::difference(&sentence.tree, tree)
        };
        let change = shared.corpus.corrections.correcting(sentence, tree, &what);
        self.record(vec![change], &format!("Corrected: {what}"), shared);
    }

    pub fn restore(&mut self, sentence: &Arc<Sentence>, shared: &mut Shared) {
        let change = shared.corpus.corrections.restoring(sentence);
        self.record(vec![change], "It is as the treebank has it", shared);
    }

    pub fn accept_proposal(&mut self, index: usize, shared: &mut Shared) -> Result<(), Fault> {
        if let Some(Suspect { sentence, proposal, .. }) = shared.corpus.suspect_at(index) {
            let proposed = edit::with_dependencies(sentence, proposal)?;
            self.correct(&sentence.clone(), &proposed.tree, shared);
        }
        Ok(())
    }

    pub fn dismiss_suspect(&mut self, index: usize, shared: &mut Shared) {
        if let Some(Suspect { sentence, .. }) = shared.corpus.suspect_at(index) {
            let notice = format!("{} is no suspect any more", sentence.id);
            self.record(vec![shared.corpus.corrections.dismissing(sentence)], &notice, shared);
        }
    }

    /// Saves the changes as one step that can be undone.
    pub fn record(&mut self, changes: Vec<Change>, notice: &str, shared: &mut Shared) {
        let texts =
            LazyCell::new(|| shared.corpus.sentences.iter().counts_by(|sentence| &*sentence.text));
        let has_a_twin = |text: &str| texts.get(text).is_some_and(|&count| count > 1);
        let changes =
            changes.into_iter().map(|change| change.marked_unique_unless(has_a_twin)).collect_vec();
        drop(texts);
        if self.save(&changes, shared) {
            self.done.push(changes);
            self.undone.clear();
            shared.say(format!("{notice}. U undoes it"));
        }
    }

    pub fn undo(&mut self, shared: &mut Shared) {
        let Some(changes) = self.done.pop() else { return };
        if self.replay(&changes.iter().map(Change::reversed).collect_vec(), "Undone", shared) {
            self.undone.push(changes);
        }
    }

    pub fn redo(&mut self, shared: &mut Shared) {
        let Some(changes) = self.undone.pop() else { return };
        if self.replay(&changes, "Done again", shared) {
            self.done.push(changes);
        }
    }

    fn replay(&self, changes: &[Change], verb: &str, shared: &mut Shared) -> bool {
        let is_saved = self.save(changes, shared);
        if is_saved {
            let what = match changes {
                [only] => only.id.clone(),
                _ => counted(changes.len(), "sentence"),
            };
            shared.say(format!("{verb}: the change to {what}"));
        }
        is_saved
    }

    /// Tells whether the changes were made. Either way, those of other writers come in.
    fn save(&self, changes: &[Change], shared: &mut Shared) -> bool {
        let saved: Result<Corrections, SaveError> = if let Some(file) = &self.file {
            file.update(|stored| stored.make(changes))
        } else {
            let mut kept = shared.corpus.corrections.clone();
            kept.make(changes).map(|()| kept)
        };
        match saved {
            Ok(corrections) => {
                shared.follow_corrections(corrections);
                true
            }
            Err(error) => {
                if let Some(Ok(theirs)) = self.file.as_ref().map(CorrectionsFile::read) {
                    shared.follow_corrections(theirs);
                }
                shared.say(error.to_string());
                false
            }
        }
    }
}

impl From<edit::Refusal> for Fault {
    fn from(refusal: edit::Refusal) -> Self {
        Self::saying(format!("Not changed: {refusal}"))
    }
}
