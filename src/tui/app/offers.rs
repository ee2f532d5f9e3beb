//! What works here. [`App::check`] alone decides it: the hint line, the palette and the tabs offer
//! what passes, and a key that is pressed anyway says why it did not.

use super::{state::App, toggles};
use crate::tui::{
    fault::Fault, keys::Action, overlays::PaletteEntry, pane::Pane, parts::flags::FlagsPanel,
    review::Reviewer, tutor::Tutor, view_id::ViewId,
};

impl App {
    /// Asks the component that the action is for whether it would do it, were `view` on show.
    pub(super) fn check(&self, view: ViewId, action: Action) -> Result<(), Fault> {
        let shared = &self.shared;
        let view_has_the_focus = view != shared.view
            || matches!(shared.active_pane(), Pane::Picture(_) | Pane::Table | Pane::Companion(_));
        match action {
            Action::Show(other) => self.views.get(other).check_action(action, shared),
            // With no sentence to show, a view lists what became of the input, and the arrows scroll that.
            Action::Move(_) if view.shows_a_sentence() && shared.open_document().is_none() => {
                Ok(())
            }
            Action::Move(_) | Action::Confirm if !view_has_the_focus => Ok(()),
            Action::Move(_)
            | Action::Confirm
            | Action::Step(_)
            | Action::Local(_)
            | Action::Save
            | Action::Copy => self.views.get(view).check_action(action, shared),
            Action::Mend(action) => self.mending.check(action, shared),
            Action::Annotate(action) => Reviewer::check(action, shared),
            Action::Teach(action) => Tutor::check(action, shared),
            Action::Toggle(toggle) => toggles::check(toggle, shared),
            Action::Flags => FlagsPanel::check(shared),
            Action::Return => Fault::unless(shared.can_go_back(), "There is nowhere to return to"),
            Action::Scroll(_)
            | Action::Page(_)
            | Action::Sentence(_)
            | Action::Pane(_)
            | Action::Escape
            | Action::Problem(_)
            | Action::Query
            | Action::Find
            | Action::Palette
            | Action::Help
            | Action::Messages
            | Action::Suspend
            | Action::Quit => Ok(()),
        }
    }

    pub fn offers(&self, action: Action) -> bool {
        self.check(self.shared.view, action).is_ok()
    }

    /// What the palette lists.
    pub fn commands(&self) -> Vec<PaletteEntry> {
        let mut entries = PaletteEntry::of_keys(&self.keymap, &self.scopes());
        entries.retain(|entry| match entry.elsewhere {
            Some(view) => self.offers(Action::Show(view)) && self.check(view, entry.action).is_ok(),
            None => self.offers(entry.action),
        });
        entries
    }
}
