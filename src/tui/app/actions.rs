//! Routes each action to the component that it is for.

use super::{state::App, toggles};
use crate::{
    export::OutputFormat,
    tui::{
        effect::Effect,
        fault::Fault,
        keys::Action,
        overlays::{Asker, Finder, Help, Messages, Palette, Prompt, query},
        pane::Pane,
        parts::list,
        saving::{self, Export},
        shared::Errand,
        views::Gesture,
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
        self.shared.viewport.follows_selection = true;
        self.shared.corpus.was_asked_to_stop &= action == Action::Escape;
        // A view that has nothing to show opens all the same, and says why in place of its picture.
        if !matches!(action, Action::Show(_)) {
            self.check(self.shared.view, action)?;
        }
        let shared = &mut self.shared;
        match action {
            Action::Local(keys) => self.views.get_mut(shared.view).press(keys, shared),
            Action::Move(way) => self.go(way),
            Action::Scroll(way) => shared.viewport.scroll_by(shared.active_pane(), way, 4),
            Action::Step(seek) => self.step(seek),
            Action::Page(seek) => self.page(seek),
            Action::Sentence(seek) => list::seek_sentence(seek, shared),
            Action::Pane(seek) => self.change_pane(seek),
            Action::Show(view) => shared.show(view),
            Action::Toggle(toggle) => toggles::toggle(toggle, shared),
            Action::Confirm => self.confirm(),
            Action::Return => shared.go_back(),
            Action::Escape => self.escape(),
            Action::Problem(seek) => list::seek_problem(seek, shared),
            Action::Mend(mend) => self.mending.act(mend, shared)?,
            Action::Annotate(action) => self.reviewer.act(action, shared)?,
            Action::Query => shared.open_overlay(query::prompt(shared)),
            Action::Teach(action) => self.tutor().act(action),
            Action::Save => self.shared.open_overlay(saving::prompt(self.export()?)),
            Action::Copy => {
                let text = saving::written(&self.export()?, OutputFormat::Text, &self.shared)?;
                self.effect = Some(Effect::Copy(text));
                self.shared.say("Sent to the terminal's clipboard");
            }
            Action::Find => shared.open_overlay(Finder::new(shared)),
            Action::Palette => self.shared.open_overlay(Palette::new("Command", self.commands())),
            Action::Flags => self.flags.open(shared),
            Action::Help => shared.open_overlay(Help(self.keymap.clone())),
            Action::Messages => shared.open_overlay(Messages),
            Action::Suspend => self.effect = Some(Effect::Suspend),
            Action::Quit => self.effect = Some(Effect::Quit),
        }
        Ok(())
    }

    pub(super) fn tell_view(&mut self, gesture: Gesture) {
        self.views.get_mut(self.shared.view).respond(gesture, &mut self.shared);
    }

    fn export(&self) -> Result<Export, Fault> {
        self.view().export(&self.shared, &self.scene).ok_or_else(saving::out_of_sight)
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
        } else if shared.options.flags_panel {
            shared.options.flags_panel = false;
        } else if !(shared.view.shows_a_sentence() && self.mending.back_out(shared)) {
            self.tell_view(Gesture::Escape);
        }
    }

    fn confirm(&mut self) {
        match self.shared.overlay.take() {
            Some(overlay) => overlay.confirm(&mut self.shared),
            None if self.shared.focus == Pane::Flags => {
                self.flags.toggle(&mut self.views, &mut self.shared)
            }
            None if self.shared.focus == Pane::List => self.shared.focus_main_pane(),
            None => self.tell_view(Gesture::Confirm),
        }
    }

    fn answer(&mut self, prompt: Prompt) {
        let (text, shared) = (prompt.line(), &mut self.shared);
        let outcome = match &prompt.asker {
            Asker::View => self.views.get_mut(shared.view).answer(text, shared),
            Asker::Edit(field, node) => self.mending.answer(*field, *node, text, shared),
            Asker::Exercise(kind) => self.tutor().judge(*kind, text),
            Asker::Command(answer) => answer(text, shared),
        };
        if let Err(fault) = outcome {
            self.shared.open_overlay(prompt.with_fault(fault));
        }
    }
}
