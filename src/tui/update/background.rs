//! Starting jobs, and taking in what they find.

use std::sync::Arc;

use crate::{
    corpus::survey::Survey,
    text::counted,
    treebank::{Event, Sentence},
    tui::{find::Key, jobs::Outcome, state::App},
};

impl App {
    pub(super) fn receive(&mut self, event: Event<(Arc<Sentence>, Key)>) {
        if self.corpus.loading.is_none() {
            return;
        }
        let index = self.corpus.sentences.len();
        self.corpus.add(event);
        let Some(sentence) = self.corpus.sentences.get(index) else { return };
        let is_awaited = self.awaited_id.take_if(|id| *id == sentence.id).is_some();
        self.listed.push(index);
        if index == 0 || is_awaited {
            self.open(index);
        }
    }

    pub(super) fn finish_job(&mut self, outcome: Option<Outcome>) {
        self.jobs.running -= 1;
        match outcome {
            Some(Outcome::Loaded) => {
                self.corpus.loading = None;
                if let Some(id) = self.awaited_id.take() {
                    self.say(format!("No sentence with a tree has the id {id}"));
                }
            }
            Some(Outcome::Surveyed(survey)) => {
                self.surveying.take_if(|(flags, _)| *flags == survey.flags);
                self.surveys.push(survey.into());
            }
            Some(Outcome::Trained(model)) => {
                (self.parsing.model, self.parsing.job) = (Some(model), None)
            }
            Some(Outcome::Extracted(grammar)) => {
                (self.parsing.grammar, self.parsing.job) = (Some(grammar), None)
            }
            Some(Outcome::Parsed(parse)) => {
                self.parsing.job = None;
                self.take_parse(*parse);
            }
            Some(Outcome::LinksLearnt(flags, model)) => {
                (self.formalisms.model, self.formalisms.learning) = (Some((flags, model)), None)
            }
            Some(Outcome::Searched(searched)) => {
                (self.formalisms.searched, self.formalisms.searching) = (Some(*searched), None)
            }
            None => {}
        }
    }

    pub(super) fn stop_loading(&mut self) {
        if self.corpus.loading.is_none() {
            return;
        }
        // Esc is also pressed just to back out, so it takes a second one to give up the load.
        if std::mem::replace(&mut self.corpus.was_asked_to_stop, true) {
            self.corpus.loading = None;
            self.say(format!(
                "Stopped loading after {}",
                counted(self.corpus.sentences.len(), "sentence")
            ));
        } else {
            self.say("Still loading. Esc again stops it");
        }
    }

    /// Keeps the surveys of the current and the previous flags, and starts one that is missing.
    pub(super) fn request_surveys(&mut self) {
        let wanted: Vec<_> = [self.flags].into_iter().chain(self.previous_flags).collect();
        self.surveys.retain(|survey| wanted.contains(&survey.flags));
        if self.corpus.loading.is_some() {
            return;
        }
        let missing = wanted.into_iter().find(|&flags| self.survey(flags).is_none());
        if missing != self.surveying.as_ref().map(|(flags, _)| *flags) {
            self.surveying = missing.map(|flags| {
                let sentences = self.corpus.sentences.clone();
                (
                    flags,
                    self.jobs.start(move |work| {
                        Survey::of(sentences, flags, work).map(|it| Outcome::Surveyed(it.into()))
                    }),
                )
            });
        }
    }
}
