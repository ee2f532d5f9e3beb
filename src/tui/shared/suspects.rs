//! The suspects, which are looked for on request and then kept.

use super::state::Shared;
use crate::{
    mending::{
        corrections::edit,
        suspects::{self, Suspect},
    },
    tui::background::Task,
};

/// They have no `Basis`: flags change no dependency, and a correction only settles its own sentence.
#[derive(Default)]
pub(crate) struct Suspects(Task<Vec<Suspect>, ()>);

impl Suspects {
    /// How much of the search is done, while it runs.
    pub fn progress(&self) -> Option<f64> {
        self.0.progress()
    }

    pub fn are_known(&self) -> bool {
        self.0.latest().is_some()
    }

    pub fn forget(&mut self) {
        self.0.reset();
    }
}

impl Shared {
    pub fn look_for_suspects(&mut self) {
        if self.corpus.is_loading() {
            self.say("The corpus is still loading");
        } else if !self.suspects.0.covers(&()) {
            let corpus = self.corpus.sentences.clone();
            self.suspects.0.start(&mut self.jobs, (), move |work| suspects::find(&corpus, work));
        }
    }

    pub(super) fn take_suspects(&mut self) {
        if self.suspects.0.collect()
            && let Some(warning) = suspects::warning(&self.corpus.sentences)
        {
            self.say(warning);
        }
    }

    /// Those that the user has neither corrected nor dismissed, the likeliest error first.
    pub fn open_suspects(&self) -> impl Iterator<Item = &Suspect> {
        self.suspects.0.latest().into_iter().flatten().filter(|suspect| self.is_open(suspect))
    }

    fn is_open(&self, suspect: &Suspect) -> bool {
        self.corpus.sentences.get(suspect.index) == Some(&suspect.sentence)
            && !self.mending.corrections.is_dismissed(&suspect.sentence)
    }

    pub fn suspect_at(&self, index: usize) -> Option<&Suspect> {
        self.suspects
            .0
            .latest()?
            .iter()
            .find(|suspect| suspect.index == index)
            .filter(|suspect| self.is_open(suspect))
    }

    /// What is suspected of the open sentence.
    pub fn suspicion(&self) -> Option<&Suspect> {
        self.suspect_at(self.index_in_corpus()?)
    }

    pub fn accept_proposal(&mut self, index: usize) {
        let Some(Suspect { sentence, proposal, .. }) = self.suspect_at(index) else { return };
        match edit::with_dependencies(sentence, proposal) {
            Ok(proposed) => self.correct(&sentence.clone(), &proposed.tree),
            Err(refusal) => self.say(format!("Not changed: {refusal}")),
        }
    }

    pub fn dismiss_suspect(&mut self, index: usize) {
        if let Some(suspect) = self.suspect_at(index) {
            let notice = format!("{} is no suspect any more", suspect.sentence.id);
            self.record(vec![self.mending.corrections.dismissing(&suspect.sentence)], &notice);
        }
    }
}
