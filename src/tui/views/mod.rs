//! The views, each in a folder with its state, its keys, its update, its drawing and its tests.
//!
//! To add one, implement [`View`] in a new folder, give it a [`ViewId`], and list it in [`Views`].

pub(crate) mod build;
mod compare;
mod content;
pub(crate) mod derivation;
mod findings;
mod formalisms;
mod lexicon;
mod parse;
mod problems;
mod reduce;
mod view;

pub(crate) use view::{Gesture, View, ViewPane};

use super::{background::Jobs, settings::Settings, view_id::ViewId};

/// The state of every view. It lasts while others are on show.
#[derive(Default)]
pub(crate) struct Views {
    derivation: derivation::DerivationView,
    /// Lessons and exercises take its steps.
    pub reduce: reduce::ReduceView,
    content: content::ContentView,
    problems: problems::ProblemsView,
    compare: compare::CompareView,
    lexicon: lexicon::LexiconView,
    /// Lessons and the flags panel set its parser up.
    pub parse: parse::ParseView,
    formalisms: formalisms::FormalismsView,
    /// Exercises give it their constructions.
    pub build: build::BuildView,
}

impl Views {
    pub fn new(settings: &Settings, jobs: &Jobs) -> Self {
        let mut views = Self::default();
        views.parse.configure(settings, jobs);
        views.build.construction.clone_from(&settings.construction);
        views
    }

    pub fn get(&self, id: ViewId) -> &dyn View {
        match id {
            ViewId::Derivation => &self.derivation,
            ViewId::Reduce => &self.reduce,
            ViewId::Content => &self.content,
            ViewId::Problems => &self.problems,
            ViewId::Compare => &self.compare,
            ViewId::Lexicon => &self.lexicon,
            ViewId::Parse => &self.parse,
            ViewId::Formalisms => &self.formalisms,
            ViewId::Build => &self.build,
        }
    }

    pub fn get_mut(&mut self, id: ViewId) -> &mut dyn View {
        match id {
            ViewId::Derivation => &mut self.derivation,
            ViewId::Reduce => &mut self.reduce,
            ViewId::Content => &mut self.content,
            ViewId::Problems => &mut self.problems,
            ViewId::Compare => &mut self.compare,
            ViewId::Lexicon => &mut self.lexicon,
            ViewId::Parse => &mut self.parse,
            ViewId::Formalisms => &mut self.formalisms,
            ViewId::Build => &mut self.build,
        }
    }
}
