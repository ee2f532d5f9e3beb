//! The shared state itself, and the moves between views.

use std::{iter, sync::Arc};

use ratatui::layout::Size;

use super::{
    corpus::Corpus, list::SentenceList, options::Options, sentences::Opened, surveys::Surveys,
    viewport::Viewport,
};
use crate::{
    convert::{Flags, scheme::Rulebook},
    corpus::survey::Survey,
    grammar::textbook::RuleSet,
    notes::Notes,
    parser::textbook::Lexicon,
    query::Query,
    teaching::exercise,
    treebank::{ReadError, input::read_parsed},
    tui::{
        background::{Basis, Job, Jobs},
        keys::{Action, Way},
        overlays::{Asker, Overlay, Prompt},
        pane::Pane,
        settings::Settings,
        view_id::ViewId,
    },
};

pub(crate) struct Shared {
    pub corpus: Corpus,
    pub list: SentenceList,
    pub(super) opened: Opened,

    pub basis: Basis,
    /// The flags from before their last change.
    pub previous_flags: Option<Flags>,
    rules_watcher: Option<Job<Result<Rulebook, ReadError>>>,
    pub(super) surveys: Surveys,

    pub notes: Notes,
    /// The Parse view's lexicon and rules, which the Build view uses too.
    pub lexicon: Option<(Arc<Lexicon>, RuleSet)>,

    pub view: ViewId,
    /// Whether the view was asked for since the last frame. Returning to a bookmark does not count.
    pub is_view_new: bool,
    pub focus: Pane,
    pub(super) trail: Vec<Bookmark>,
    pub overlay: Option<Box<dyn Overlay>>,
    /// A remark that stays until the next key.
    pub notice: Option<String>,
    pub options: Options,
    pub viewport: Viewport,

    pub jobs: Jobs,
    pub errand: Option<Errand>,
}

/// What a view or an overlay leaves to the app, since it is for another part of the explorer.
pub(crate) enum Errand {
    Act(Action),
    /// Hand this prompt's line to its asker.
    Answer(Box<Prompt>),
}

/// A place to return to.
pub(super) struct Bookmark {
    view: ViewId,
    focus: Pane,
    sentence: usize,
    query: Option<Query>,
}

impl Shared {
    pub fn new(settings: Settings, mut jobs: Jobs, size: Size) -> Self {
        let focus =
            if settings.id.is_some() { Pane::main_of(ViewId::Derivation) } else { Pane::List };
        Self {
            corpus: Corpus::load(&settings, &mut jobs),
            list: SentenceList { awaited_id: settings.id, ..SentenceList::default() },
            opened: Opened::default(),
            basis: Basis::new(settings.method),
            rules_watcher: settings.rules_file.map(|path| jobs.watch(path, read_parsed)),
            previous_flags: None,
            surveys: Surveys::default(),
            notes: Notes::default(),
            lexicon: None,
            view: if settings.construction.is_some() {
                ViewId::Build
            } else if settings.lexicon.is_some() {
                ViewId::Parse
            } else {
                ViewId::Derivation
            },
            is_view_new: false,
            focus,
            trail: Vec::new(),
            overlay: None,
            notice: None,
            options: Options { has_signs: !settings.ascii, ..Options::default() },
            viewport: Viewport::new(size, settings.ascii, !settings.no_colour),
            jobs,
            errand: None,
        }
    }

    /// Takes in what the loader and the other jobs have delivered.
    pub fn take_results(&mut self) {
        self.surveys.collect();
        match self.rules_watcher.as_ref().and_then(Job::take_result) {
            Some(Ok(rules)) => self.change_rules(rules),
            Some(Err(error)) => self.say(format!("{error}. The last good rules stay in force")),
            None => {}
        }
        if self.corpus.finish_loading()
            && let Some(id) = self.list.awaited_id.take()
        {
            self.say(format!("No sentence with a tree has the id {id}"));
        }
    }

    /// Brings the overlay, the surveys and the filter up to date.
    pub fn refresh(&mut self) {
        if let Some(mut overlay) = self.overlay.take() {
            overlay.refresh(self);
            self.overlay = Some(overlay);
        }
        let wanted: Vec<_> = iter::once(self.basis.clone()).chain(self.previous_basis()).collect();
        self.surveys.request(&wanted, &self.corpus, &mut self.jobs);
        self.apply_filter();
    }

    pub fn flags(&self) -> Flags {
        self.basis.flags()
    }

    pub fn previous_basis(&self) -> Option<Basis> {
        self.previous_flags.map(|flags| self.basis.with_flags(flags))
    }

    /// The corpus under the current flags, once it has been surveyed.
    pub fn survey(&self) -> Option<&Arc<Survey>> {
        self.surveys.get(&self.basis)
    }

    pub fn previous_survey(&self) -> Option<&Arc<Survey>> {
        self.surveys.get(&self.previous_basis()?)
    }

    pub fn say(&mut self, notice: impl Into<String>) {
        self.notice = Some(notice.into());
    }

    pub fn open_overlay(&mut self, overlay: impl Overlay + 'static) {
        self.viewport.reset_scroll(Pane::Overlay);
        self.overlay = Some(Box::new(overlay));
    }

    /// Asks for a line of text for the view on show. It begins as `text`.
    pub fn ask(&mut self, title: &str, text: impl Into<String>) {
        self.open_overlay(Prompt::new(Asker::View, title, text));
    }

    /// The exercise that is being answered.
    pub fn exercise(&self) -> Option<exercise::ExerciseKind> {
        self.overlay.as_ref()?.exercise()
    }

    /// The pane that keys go to.
    pub fn active_pane(&self) -> Pane {
        if self.overlay.is_some() { Pane::Overlay } else { self.focus }
    }

    pub fn focus_main_pane(&mut self) {
        self.focus = Pane::main_of(self.view);
    }

    /// Scrolls the pane that has the focus by a line, for an arrow that has nothing to select.
    pub fn scroll_focus(&mut self, way: Way) {
        self.viewport.scroll_by(self.focus, way, 1);
    }

    pub fn show(&mut self, view: ViewId) {
        if view == self.view {
            return;
        }
        self.leave_bookmark();
        self.view = view;
        self.is_view_new = true;
        self.focus_main_pane();
        self.viewport.reset_scroll(Pane::Inspector);
        self.viewport.reset_scroll(Pane::Table);
    }

    /// Shows the view that the explorer starts with, and that Esc leads back to.
    pub fn show_derivation(&mut self) {
        self.show(ViewId::Derivation);
    }

    /// Leaves a table for the derivation, so that the open sentence is in sight.
    pub fn show_a_sentence(&mut self) {
        if !self.view.shows_a_sentence() {
            self.show_derivation();
        }
    }

    pub fn leave_bookmark(&mut self) {
        self.trail.push(Bookmark {
            view: self.view,
            focus: self.focus,
            sentence: self.list.current,
            query: self.list.query().cloned(),
        });
    }

    pub fn can_go_back(&self) -> bool {
        !self.trail.is_empty()
    }

    pub fn go_back(&mut self) {
        let Some(Bookmark { view, focus, sentence, query }) = self.trail.pop() else { return };
        self.view = view;
        self.focus = focus;
        self.set_filter(query);
        if let Some(filter) = &mut self.list.filter {
            filter.is_new = false;
        }
        self.open_sentence(sentence);
    }
}
