//! Turns keys, clicks and resizes into actions.

use ratatui::layout::Position;
use tui_input::InputRequest;

use super::state::App;
use crate::tui::{
    Input,
    drawing::Panel,
    keys::{Action, Scope},
    mending::Mending,
    pane::Pane,
    parts::header,
    view_id::ViewId,
};

impl App {
    pub(super) fn input(&mut self, input: Input) {
        match input {
            Input::Key(name) => self.key(&name),
            Input::Paste(text) => self.edit(pasting(&text)),
            Input::Click(position) => self.click(position),
            Input::Scroll(position, way) => {
                if let Some(pane) = self.panel_at(position).map(|panel| panel.pane) {
                    self.shared.viewport.scroll_by(pane, way, 3);
                }
            }
            Input::Resize(size) => {
                self.shared.viewport.size = size;
                self.shared.viewport.follows_selection = true;
            }
        }
    }

    /// The scopes of keys in force, the winners first.
    pub(super) fn scopes(&self) -> Vec<Scope> {
        let shared = &self.shared;
        if let Some(overlay) = &shared.overlay {
            return vec![overlay.scope(), Scope::Always];
        }
        let mut scopes = Vec::new();
        if self.course.is_some() {
            scopes.push(Scope::Lesson);
        }
        if shared.focus == Pane::List {
            scopes.push(Scope::List);
        }
        if shared.focus == Pane::Flags {
            scopes.push(Scope::FlagsPanel);
        }
        if shared.view.shows_a_sentence() {
            scopes.extend(Mending::scope(shared));
        }
        scopes.push(Scope::In(shared.view));
        if shared.view.shows_a_sentence() {
            scopes.push(Scope::Sentence);
        }
        scopes.extend([Scope::Views, Scope::Always]);
        scopes
    }

    fn key(&mut self, key: &str) {
        self.shared.notice = None;
        match self.keymap.action(&self.scopes(), key) {
            Some(action) => self.act(action),
            None => self.edit(editing(key)),
        }
    }

    /// Types into whatever takes text.
    fn edit(&mut self, requests: impl IntoIterator<Item = InputRequest>) {
        let Some(overlay) = &mut self.shared.overlay else { return };
        for request in requests {
            self.shared.viewport.follows_selection |= overlay.edit(request);
        }
    }

    /// The topmost panel there. While an overlay is open, no other panel takes the mouse.
    fn panel_at(&self, position: Position) -> Option<&Panel> {
        let panel = self.scene.panels.iter().rfind(|panel| panel.area.contains(position))?;
        (self.shared.overlay.is_none() || panel.pane == Pane::Overlay).then_some(panel)
    }

    fn click(&mut self, position: Position) {
        self.shared.notice = None;
        self.shared.viewport.follows_selection = true;
        if let Some(panel) = self.panel_at(position) {
            self.click_in(panel.pane, panel.node_at(position));
        } else if self.shared.overlay.is_some() {
            self.act(Action::Escape);
        } else if let Some(view) = self.tab_at(position) {
            self.act(Action::Show(view));
        }
    }

    fn click_in(&mut self, pane: Pane, node: Option<usize>) {
        if self.panes().contains(&pane) {
            self.shared.focus = pane;
        }
        let Some(node) = node else { return };
        let is_second_click =
            pane == Pane::Table && self.rows(pane).is_some_and(|rows| rows.cursor == node);
        self.select(pane, node);
        // A click on a row of a preview must not make all its changes.
        let is_a_choice =
            matches!(pane, Pane::Overlay | Pane::Flags) && !self.scopes().contains(&Scope::Preview);
        if is_second_click || is_a_choice {
            self.act(Action::Confirm);
        }
    }

    fn tab_at(&self, position: Position) -> Option<ViewId> {
        let tab = self.scene.header.owner_at(position.x.into(), position.y.into())?;
        header::tabs(&self.shared).nth(tab)
    }
}

/// Types pasted text as one line, with a space for each line break of any system.
fn pasting(text: &str) -> Vec<InputRequest> {
    let line = text.replace("\r\n", " ").replace(char::is_control, " ");
    line.chars().map(InputRequest::InsertChar).collect()
}

/// What a key does to a line of text, as in a shell.
fn editing(key: &str) -> Option<InputRequest> {
    Some(match key {
        "Backspace" | "Ctrl-h" => InputRequest::DeletePrevChar,
        "Delete" => InputRequest::DeleteNextChar,
        "←" => InputRequest::GoToPrevChar,
        "→" => InputRequest::GoToNextChar,
        "Home" | "Ctrl-a" => InputRequest::GoToStart,
        "End" | "Ctrl-e" => InputRequest::GoToEnd,
        "Ctrl-w" => InputRequest::DeletePrevWord,
        "Ctrl-u" => InputRequest::DeleteLine,
        "Ctrl-k" => InputRequest::DeleteTillEnd,
        "Space" => InputRequest::InsertChar(' '),
        _ => InputRequest::InsertChar(key.parse().ok()?),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pasted_line_break_is_one_space() {
        let expected: Vec<_> = "ż a b c".chars().map(InputRequest::InsertChar).collect();
        assert_eq!(pasting("ż\r\na\rb\nc"), expected);
    }
}
