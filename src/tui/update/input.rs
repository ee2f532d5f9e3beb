//! Turns keys, clicks and resizes into actions.

use crossterm::event::{
    Event, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::{Position, Size};
use tui_input::InputRequest;

use crate::tui::{
    action::{Action, Way},
    keys, scene,
    state::{App, Pane, View},
};

impl App {
    pub(super) fn input(&mut self, event: Event) {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => self.key(&keys::name(key)),
            Event::Mouse(mouse) => self.mouse(mouse),
            Event::Paste(text) => {
                let typed = text.chars().map(|c| if c.is_control() { ' ' } else { c });
                self.edit(typed.map(InputRequest::InsertChar));
            }
            Event::Resize(width, height) => {
                (self.size, self.follows_selection) = (Size::new(width, height), true);
            }
            Event::Key(_) | Event::FocusGained | Event::FocusLost => {}
        }
    }

    fn key(&mut self, key: &str) {
        self.notice = None;
        match keys::action(&self.scopes(), key) {
            Some(action) => self.act(action),
            None => self.edit(editing(key)),
        }
    }

    fn mouse(&mut self, mouse: MouseEvent) {
        let position = Position::new(mouse.column, mouse.row);
        let mut panels = self.scene.panels.iter().rev();
        let under = panels.find(|panel| panel.area.contains(position));
        let under = under.filter(|panel| self.overlay.is_none() || panel.pane == Pane::Overlay);
        let target = under.map(|panel| (panel.pane, panel.node_at(position)));
        let is_sideways = mouse.modifiers.contains(KeyModifiers::SHIFT);
        let way = match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => return self.click(position, target),
            MouseEventKind::ScrollUp if !is_sideways => Way::Up,
            MouseEventKind::ScrollDown if !is_sideways => Way::Down,
            MouseEventKind::ScrollUp | MouseEventKind::ScrollLeft => Way::Left,
            MouseEventKind::ScrollDown | MouseEventKind::ScrollRight => Way::Right,
            _ => return,
        };
        if let Some((pane, _)) = target {
            self.scroll_by(pane, way, 3);
        }
    }

    fn click(&mut self, position: Position, target: Option<(Pane, Option<usize>)>) {
        (self.notice, self.follows_selection) = (None, true);
        match target {
            Some((pane, node)) => {
                if scene::panes(self).contains(&pane) {
                    self.focus = pane;
                }
                if let Some(node) = node {
                    let is_second_click =
                        pane == Pane::Table && self.cursor(pane).is_some_and(|(at, _)| at == node);
                    self.select(pane, node);
                    if is_second_click || matches!(pane, Pane::Overlay | Pane::Flags) {
                        self.act(Action::Confirm);
                    }
                }
            }
            None if self.overlay.is_some() => self.act(Action::Escape),
            None => {
                if let Some(tab) = self.scene.header.owner_at(position.x.into(), position.y.into())
                {
                    self.act(Action::Show(View::ALL[tab]));
                }
            }
        }
    }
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
