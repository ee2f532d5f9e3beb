//! Routes each action to the component that it is for.

use super::state::App;
use crate::{
    Span,
    export::Format,
    layout::Form,
    tui::{
        course::Course,
        drawing::{Rows, panel},
        effect::Effect,
        keys::{Action, Seek, Toggle, Way},
        overlays::{Asker, Fault, Finder, Help, Messages, Palette, PaletteEntry, Prompt, query},
        pane::Pane,
        parts::flags::Switches,
        saving,
        saving::Export,
        shared::Errand,
        views::{Gesture, Part},
    },
};

impl App {
    pub(super) fn act(&mut self, action: Action) {
        if let Err(fault) = self.route(action) {
            self.shared.say(fault.message);
        }
        match self.shared.errand.take() {
            Some(Errand::Act(action)) => {
                // An arrow or a page refers to the frame, which still has the palette over it.
                self.refresh();
                self.act(action);
            }
            Some(Errand::Answer(prompt)) => self.answer(*prompt),
            None => {}
        }
    }

    fn route(&mut self, action: Action) -> Result<(), Fault> {
        let shared = &mut self.shared;
        shared.viewport.follows_selection = true;
        if action != Action::Escape {
            shared.corpus.was_asked_to_stop = false;
        }
        match action {
            Action::Local(keys) => self.views.get_mut(shared.view).press(keys, shared),
            Action::Move(way) => self.go(way),
            Action::Scroll(way) => shared.viewport.scroll_by(shared.active_pane(), way, 4),
            Action::Step(seek) => self.step(seek),
            Action::Page(seek) => self.page(seek),
            Action::Sentence(seek) => shared.seek_sentence(seek),
            Action::Pane(seek) => self.change_pane(seek),
            Action::Show(view) => shared.show(view),
            Action::Toggle(toggle) => self.toggle(toggle),
            Action::Confirm => self.confirm(),
            Action::Return => shared.go_back(),
            Action::Escape => self.escape(),
            Action::Problem(seek) => shared.seek_problem(seek),
            Action::Mend(mend) => self.mending.act(mend, shared)?,
            Action::Annotate(action) => self.reviewer.act(action, shared)?,
            Action::Query => shared.open_overlay(query::prompt(shared)),
            Action::TurnPage(seek) => self.turn_page(seek),
            Action::TurnLesson(seek) => self.turn_lesson(seek),
            Action::Exercise(kind) => self.start_own_exercise(kind),
            Action::AskAgain => self.course.iter_mut().for_each(Course::set_up_again),
            Action::Save => {
                if let Some(export) = self.export() {
                    self.shared.open_overlay(saving::prompt(export));
                }
            }
            Action::Copy => {
                if let Some(export) = self.export() {
                    let text = saving::written(&export, Format::Text, &self.shared)?;
                    self.effect = Some(Effect::Copy(text));
                    self.shared.say("Sent to the terminal's clipboard");
                }
            }
            Action::Find => shared.open_overlay(Finder::new(shared)),
            Action::Palette => self.shared.open_overlay(Palette::new("Command", self.commands())),
            Action::Flags => {
                shared.flag_cursor.get_or_insert(0);
                shared.focus = Pane::Flags;
            }
            Action::Help => shared.open_overlay(Help(self.keymap.clone())),
            Action::Messages => shared.open_overlay(Messages),
            Action::Suspend => self.effect = Some(Effect::Suspend),
            Action::Quit => self.effect = Some(Effect::Quit),
        }
        Ok(())
    }

    /// What the palette lists.
    pub fn commands(&self) -> Vec<PaletteEntry> {
        PaletteEntry::of_keys(&self.keymap, &self.scopes())
    }

    fn tell_view(&mut self, gesture: Gesture) {
        self.views.get_mut(self.shared.view).respond(gesture, &mut self.shared);
    }

    fn export(&self) -> Option<Export> {
        self.view().export(&self.shared, &self.scene)
    }

    fn toggle(&mut self, toggle: Toggle) {
        let shared = &mut self.shared;
        match toggle {
            Toggle::Features => shared.options.features ^= true,
            Toggle::Glosses => shared.toggle_glosses(),
            Toggle::EnglishLabels => shared.options.english_labels ^= true,
            Toggle::Zoom => shared.options.zoom ^= true,
            Toggle::Before => shared.toggle_before(),
            Toggle::Presentation => self.toggle_presentation(),
            Toggle::Outline => {
                let (form, notice) = match shared.options.form {
                    None => (Some(Form::Outline), "Trees are outlines"),
                    Some(Form::Outline) => (Some(Form::Drawn), "Trees are drawn"),
                    Some(Form::Drawn) => (None, "Trees are drawn where there is room"),
                };
                shared.options.form = form;
                shared.say(notice);
            }
        }
    }

    /// Closes whatever is innermost. With nothing to close, the view decides.
    fn escape(&mut self) {
        let shared = &mut self.shared;
        if shared.overlay.is_some() {
            shared.overlay = None;
        } else if shared.options.presenting {
            shared.options.presenting = false;
        } else if shared.options.zoom {
            shared.options.zoom = false;
        } else if shared.flag_cursor.is_some() {
            shared.flag_cursor = None;
        } else if !(shared.view.shows_a_sentence() && self.mending.back_out(shared)) {
            self.tell_view(Gesture::Escape);
        }
    }

    fn confirm(&mut self) {
        match self.shared.overlay.take() {
            Some(overlay) => overlay.confirm(&mut self.shared),
            None if self.shared.focus == Pane::Flags => self.toggle_switch(),
            None if self.shared.focus == Pane::List => self.shared.focus_main_pane(),
            None => self.tell_view(Gesture::Confirm),
        }
    }

    fn answer(&mut self, prompt: Prompt) {
        let (text, shared) = (prompt.line(), &mut self.shared);
        let outcome = match &prompt.asker {
            Asker::View => self.views.get_mut(shared.view).answer(text, shared),
            Asker::Edit(field, node) => self.mending.answer(*field, *node, text, shared),
            Asker::Exercise(kind) => self.judge(*kind, text),
            Asker::Command(answer) => answer(text, shared),
        };
        if let Err(fault) = outcome {
            self.shared.open_overlay(prompt.with_fault(fault));
        }
    }

    fn toggle_switch(&mut self) {
        let rows = self.switches().rows();
        let Some(switch) = self.shared.flag_cursor.and_then(|cursor| rows.get(cursor)) else {
            return;
        };
        match switch.toggled {
            Switches::Rules(rules) => self.views.parse.set_rules(rules),
            Switches::Flags(flags) => match flags.checked() {
                Ok(flags) => {
                    self.shared.change_flags(flags);
                    self.views.parse.start_over();
                }
                Err(conflict) => self.shared.say(conflict.to_string()),
            },
        }
    }
}

/// Moving the focus and the selection.
impl App {
    fn change_pane(&mut self, seek: Seek) {
        let panes = self.panes();
        let current = panes.iter().position(|&pane| pane == self.shared.focus).unwrap_or(0);
        self.shared.focus = panes[seek.around(current, panes.len())];
    }

    /// A pane's rows, if it is a list.
    pub(super) fn rows(&mut self, pane: Pane) -> Option<Rows> {
        let shared = &self.shared;
        match pane {
            Pane::List => Some(shared.list.rows()),
            Pane::Picture(_) | Pane::Table => self.view().rows(),
            Pane::Flags => {
                Some(Rows { cursor: shared.flag_cursor?, count: self.switches().rows().len() })
            }
            Pane::Overlay => self.shared.overlay.as_mut()?.rows().copied(),
            Pane::Strip | Pane::Lesson | Pane::Companion(_) | Pane::Inspector => None,
        }
    }

    fn go(&mut self, way: Way) {
        let pane = self.shared.active_pane();
        let rows = self.rows(pane);
        if let Some(rows) = rows
            && let Some(seek) = way.among_rows()
        {
            return self.select(pane, rows.seek(seek, 1));
        }
        if let Some(panel) = self.scene.panel(pane)
            && let Some((node, walk)) = panel.selection
        {
            if let Some(next) = walk.go(&panel.picture, node, way) {
                self.select(pane, next);
            }
            return;
        }
        match pane {
            Pane::Picture(_) | Pane::Table => self.tell_view(Gesture::Move(Part::Main, way)),
            Pane::Companion(_) => self.tell_view(Gesture::Move(Part::Companion, way)),
            Pane::List
            | Pane::Strip
            | Pane::Lesson
            | Pane::Inspector
            | Pane::Flags
            | Pane::Overlay => {
                if rows.is_none() {
                    self.shared.viewport.scroll_by(pane, way, 1);
                }
            }
        }
    }

    fn page(&mut self, seek: Seek) {
        let pane = self.shared.active_pane();
        let rows = self.rows(pane);
        let Some(panel) = self.scene.panel(pane) else { return };
        let page = panel::room(pane, panel.area).1.saturating_sub(1).max(1);
        if let Some(rows) = rows {
            self.select(pane, rows.seek(seek, page));
        } else {
            let top = seek.from(panel.scroll.1, page, panel.extent().1);
            self.shared.viewport.scroll.insert(pane, (0, top));
        }
    }

    /// Selects the node that a pane's picture numbers `node`.
    pub(super) fn select(&mut self, pane: Pane, node: usize) {
        let shared = &mut self.shared;
        shared.viewport.reset_scroll(Pane::Inspector);
        match pane {
            Pane::List => shared.open_listed(node),
            Pane::Strip => shared.select_span(Span::word(node)),
            Pane::Picture(_) | Pane::Table => self.tell_view(Gesture::Select(Part::Main, node)),
            Pane::Companion(_) => self.tell_view(Gesture::Select(Part::Companion, node)),
            Pane::Flags => shared.flag_cursor = Some(node),
            Pane::Overlay => {
                if let Some(rows) = shared.overlay.as_mut().and_then(|overlay| overlay.rows()) {
                    rows.cursor = node;
                }
            }
            Pane::Lesson | Pane::Inspector => {}
        }
    }

    fn step(&mut self, seek: Seek) {
        self.shared.viewport.reset_scroll(Pane::Inspector);
        if self.shared.focus == Pane::List {
            self.shared.focus_main_pane();
        }
        self.tell_view(Gesture::Step(seek));
    }
}
