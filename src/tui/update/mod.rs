//! The only code that changes the state: a message or an action goes in, and a new scene comes out.

mod background;
mod formalisms;
mod hunting;
mod input;
mod moves;
mod parsing;
mod prompts;
mod saving;
mod sentences;
mod teaching;

use super::{
    action::{Action, Seek, Toggle},
    jobs::Message,
    prompt::Purpose,
    reduction::Reduction,
    scene,
    scene::Scene,
    state::{App, Bookmark, Overlay, Pane, View, Wish},
    switch::Switch,
};
use crate::{layout::Form, semantics::Strategy};

impl App {
    pub fn handle(&mut self, message: Message) {
        match message {
            Message::Input(event) => self.input(event),
            Message::Wish(wish) => self.wish = Some(wish),
            Message::Read(event) => self.receive(event),
            Message::Progress => {}
            Message::Lexicon(lexicon) => self.take_lexicon(lexicon),
            Message::Done(outcome, work) => {
                self.finish_job(outcome.filter(|_| !work.is_cancelled()))
            }
        }
    }

    /// Brings all that follows from the state up to date, the scene last.
    pub fn refresh(&mut self) {
        self.follow_lesson();
        self.flag_cursor = self.flag_cursor.map(|at| at.min(Switch::all(self).len() - 1));
        if !scene::panes(self).contains(&self.focus) {
            self.focus = self.view.main_pane();
        }
        self.catch_up_finding();
        self.request_surveys();
        self.apply_filter();
        self.prepare_table();
        self.advance_parsing();
        self.request_search();
        self.prepare_reduction();
        self.scene = Scene::of(self);
        self.scroll.extend(self.scene.panels.iter().map(|panel| (panel.pane, panel.scroll)));
    }

    fn act(&mut self, action: Action) {
        self.follows_selection = true;
        self.corpus.was_asked_to_stop &= action == Action::Escape;
        match action {
            Action::Move(way) => self.go(way),
            Action::Scroll(way) => self.scroll_by(self.active_pane(), way, 4),
            Action::Step(seek) => self.step(seek),
            Action::Page(seek) => self.page(seek),
            Action::Sentence(seek) => self.seek_sentence(seek),
            Action::Pane(seek) => self.change_pane(seek),
            Action::Show(view) => self.show(view),
            Action::Toggle(toggle) => self.toggle(toggle),
            Action::Fold => self.fold(),
            Action::Confirm => self.confirm(),
            Action::Return => self.go_back(),
            Action::Escape => self.escape(),
            Action::Problem(seek) => self.seek_problem(seek),
            Action::Mark(mark) => self.toggle_mark(mark),
            Action::Comment => self.ask_for_comment(),
            Action::FilterByMark => self.filter_by_mark(),
            Action::ExportNotes => self.ask(Purpose::ExportNotes),
            Action::Query => self.ask(Purpose::Query),
            Action::LookUp => self.ask(Purpose::LookUp),
            Action::Type => self.ask(Purpose::Sentence),
            Action::Sequent => self.ask(Purpose::Sequent),
            Action::TakeCurrent => self.parse_current(),
            Action::Pin => self.ask_for_pin(),
            Action::TurnPage(seek) => self.turn_page(seek),
            Action::TurnLesson(seek) => self.turn_lesson(seek),
            Action::Exercise(kind) => self.start_exercise(kind),
            Action::Save => self.ask(Purpose::Save),
            Action::Copy => self.copy(),
            Action::Find => self.start_finding(),
            Action::Flags => {
                (self.flag_cursor, self.focus) = (self.flag_cursor.or(Some(0)), Pane::Flags);
            }
            Action::Help => self.overlay(Overlay::Help),
            Action::Messages => self.overlay(Overlay::Messages),
            Action::Suspend => self.wish = Some(Wish::Suspend),
            Action::Quit => self.wish = Some(Wish::Quit),
        }
    }

    fn say(&mut self, notice: impl Into<String>) {
        self.notice = Some(notice.into());
    }

    fn overlay(&mut self, overlay: Overlay) {
        self.scroll.remove(&Pane::Overlay);
        self.overlay = Some(overlay);
    }

    fn change_pane(&mut self, seek: Seek) {
        let panes = scene::panes(self);
        let at = panes.iter().position(|&pane| pane == self.focus).unwrap_or(0);
        let stride = if seek == Seek::Next { 1 } else { panes.len() - 1 };
        self.focus = panes[(at + stride) % panes.len()];
    }

    fn show(&mut self, view: View) {
        if view == self.view {
            return;
        }
        self.leave_bookmark();
        (self.view, self.focus) = (view, view.main_pane());
        self.scroll.retain(|pane, _| !matches!(pane, Pane::Inspector | Pane::Table));
        // Coming from the derivation, the node selected there is the one to reduce.
        if let Some(reading) = self.reading_mut().filter(|_| view == View::Reduce) {
            reading.reduction.take_if(|reduction| reduction.node != reading.node);
        }
    }

    fn leave_bookmark(&mut self) {
        let query = self.filter.as_ref().map(|filter| filter.query.clone());
        self.trail.push(Bookmark {
            view: self.view,
            focus: self.focus,
            sentence: self.current,
            query,
        });
    }

    fn go_back(&mut self) {
        let Some(Bookmark { view, focus, sentence, query }) = self.trail.pop() else {
            return self.say("There is nowhere to return to");
        };
        (self.view, self.focus) = (view, focus);
        self.set_filter(query);
        if let Some(filter) = &mut self.filter {
            filter.is_new = false;
        }
        self.open(sentence);
    }

    fn confirm(&mut self) {
        match (self.overlay.take(), self.focus) {
            (Some(Overlay::Find(finder)), _) => self.open_found(finder),
            (Some(Overlay::Prompt(prompt)), _) => self.answer(prompt),
            (None, Pane::Flags) => self.toggle_flag(),
            (None, Pane::List) => self.focus = self.view.main_pane(),
            (None, _) if self.view == View::Parse => self.open_analysis(),
            (None, _) if self.view == View::Formalisms => {}
            (None, _) => self.follow_row(),
            _ => {}
        }
    }

    fn escape(&mut self) {
        let has_closed = self.overlay.take().is_some()
            || std::mem::take(&mut self.options.presenting)
            || std::mem::take(&mut self.options.zoom)
            || self.flag_cursor.take().is_some();
        match self.view {
            _ if has_closed => {}
            View::Lexicon if !self.lexicon.needle.is_empty() => self.lexicon.needle.clear(),
            View::Parse if self.parsing.job.is_some() => self.pause_parsing(),
            View::Derivation if self.options.before => self.options.before = false,
            View::Derivation if self.filter.is_some() => self.set_filter(None),
            View::Derivation => self.stop_loading(),
            _ => self.show(View::Derivation),
        }
    }

    fn toggle(&mut self, toggle: Toggle) {
        let has_before = self.reading().is_some_and(|reading| reading.before.is_some());
        let options = &mut self.options;
        match toggle {
            Toggle::Features => options.features ^= true,
            Toggle::Chains => options.chains ^= true,
            Toggle::Terms => options.terms ^= true,
            Toggle::Presentation => self.toggle_presentation(),
            Toggle::Spurious => {
                (self.parsing.shows_spurious, self.parsing.cursor) =
                    (!self.parsing.shows_spurious, 0)
            }
            Toggle::Zoom => options.zoom ^= true,
            Toggle::Types => options.types ^= true,
            Toggle::Outline => {
                let (form, notice) = match options.form {
                    None => (Some(Form::Outline), "Trees are outlines"),
                    Some(Form::Outline) => (Some(Form::Drawn), "Trees are drawn"),
                    Some(Form::Drawn) => (None, "Trees are drawn where they mostly fit"),
                };
                options.form = form;
                self.say(notice);
            }
            Toggle::Before if !has_before => {
                self.say("Nothing to compare yet: change a flag with f");
            }
            Toggle::Before => {
                options.before ^= true;
                self.view = View::Derivation;
            }
            Toggle::Names => {
                options.spelt_out ^= true;
                self.reading_mut().map(|reading| reading.reduction.take());
            }
            Toggle::Grouping => self.regroup_lexicon(),
            Toggle::Engine => self.switch_engine(),
            Toggle::Formalism => self.next_formalism(),
            Toggle::Order => self.reorder_lexicon(),
            Toggle::Strategy => self.change_strategy(),
            Toggle::WholeSentence => self.toggle_whole_sentence(),
        }
    }

    fn change_strategy(&mut self) {
        let strategy = match self.options.strategy {
            Strategy::Normal => Strategy::Applicative,
            Strategy::Applicative => Strategy::Normal,
        };
        self.options.strategy = strategy;
        if let Some(reduction) = self.reduction_mut() {
            reduction.aim(strategy);
        }
    }

    fn toggle_whole_sentence(&mut self) {
        let options = self.options;
        let Some(reading) = self.reading_mut() else { return };
        let root = reading.derivation().root();
        let is_whole = reading.reduction.as_ref().is_some_and(|reduction| reduction.node == root);
        let node = if is_whole { reading.node } else { root };
        reading.reduction = Some(Reduction::of(reading.analysis(), node, options));
    }

    fn prepare_reduction(&mut self) {
        let (options, is_shown) = (self.options, self.view == View::Reduce);
        if let Some(reading) = self.reading_mut().filter(|it| is_shown && it.reduction.is_none()) {
            reading.reduction = Some(Reduction::of(reading.analysis(), reading.node, options));
        }
    }

    fn reduction_mut(&mut self) -> Option<&mut Reduction> {
        self.reading_mut()?.reduction.as_mut()
    }

    fn fold(&mut self) {
        match self.view {
            View::Reduce => self.reduction_mut().map(Reduction::toggle_fold),
            _ => self.reading_mut().map(super::reading::Reading::toggle_fold),
        };
    }
}
