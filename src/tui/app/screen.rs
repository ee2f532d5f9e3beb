//! Divides the screen among the parts and the view, and has each fill its own panes.

use ratatui::layout::{Constraint, Layout, Rect};

use super::state::App;
use crate::tui::{
    drawing::{Panel, Scene, scene},
    pane::Pane,
    parts::{header, hints, inspector, list, strip},
    shared::Options,
    tutor,
};

/// From this width on, the list of sentences has a place of its own.
const LIST_DOCKS_AT: u16 = 120;

impl App {
    /// The panes that Tab goes through, whether they share the screen or take turns.
    pub(super) fn panes(&self) -> Vec<Pane> {
        let shared = &self.shared;
        let mut panes = Vec::new();
        if self.has_list() {
            panes.push(Pane::List);
        }
        panes.push(Pane::main_of(shared.view));
        panes.extend(self.view().companion(shared));
        if !shared.options.presenting {
            panes.push(if shared.options.flags_panel { Pane::Flags } else { Pane::Inspector });
        }
        panes
    }

    fn has_list(&self) -> bool {
        let shared = &self.shared;
        shared.viewport.size.width >= LIST_DOCKS_AT
            && shared.view.shows_a_sentence()
            && self.course.is_none()
            && !shared.options.presenting
    }

    pub(super) fn compose(&self) -> Scene {
        let shared = &self.shared;
        let Options { presenting, zoom, .. } = shared.options;
        let size = shared.viewport.size;
        if !scene::is_usable(size) {
            return Scene::default();
        }
        // A notice takes the place of the hints, and as many more lines as it needs.
        let notice = shared.notice.as_ref().map(|notice| hints::notice(notice, size));
        let lines = notice.as_ref().map_or(1, |notice| u16::try_from(notice.height()).unwrap_or(1));
        let body = Rect::new(0, 1, size.width, size.height - 1 - lines);
        let mut panels = Vec::new();
        let mut main = body;
        if !presenting && let Some(course) = &self.course {
            let lesson = tutor::panel(shared, course, body);
            main = below(&lesson, body);
            panels.push(lesson);
        } else if self.has_list() && (!zoom || shared.focus == Pane::List) {
            let width = if zoom { body.width } else { (body.width / 5).min(44) };
            let [left, rest] =
                body.layout(&Layout::horizontal([Constraint::Length(width), Constraint::Fill(1)]));
            panels.push(list::docked(shared, left));
            main = rest;
        }
        if !main.is_empty() {
            panels.extend(self.view_with_its_parts(main));
        }
        if presenting {
            panels.iter_mut().for_each(Panel::strip_bare);
        }
        match &shared.overlay {
            Some(overlay) => panels.push(overlay.panel(shared, body)),
            None if presenting => {
                return Scene { panels, hints: notice.unwrap_or_default(), ..Scene::default() };
            }
            None => {}
        }
        let is_offered = |action| self.offers(action);
        let hints = notice.unwrap_or_else(|| {
            hints::picture(&self.keymap, &self.scopes(), is_offered, size.width)
        });
        Scene { header: header::picture(shared, is_offered), panels, hints }
    }

    /// The open sentence's words, the view's own panes, and the inspector or the flags below them.
    fn view_with_its_parts(&self, area: Rect) -> Vec<Panel> {
        let shared = &self.shared;
        let view = self.view();
        let mut panels = Vec::new();
        let mut rest = area;
        if shared.view.shows_a_sentence() && !shared.options.presenting {
            let selected = shared.open_document().and_then(|open| view.selected_words(open));
            let strip = strip::panel(shared, &self.mending, area, selected);
            rest = below(&strip, area);
            panels.push(strip);
        }
        let bottom_height = self.bottom_height(area.height, rest.height);
        let [top, bottom] = rest
            .layout(&Layout::vertical([Constraint::Fill(1), Constraint::Length(bottom_height)]));
        if !top.is_empty() {
            panels.extend(view.panels(shared, top));
        }
        if !bottom.is_empty() {
            panels.push(if shared.options.flags_panel {
                self.flags.panel(shared, bottom)
            } else {
                inspector::panel(shared, bottom, |prose| {
                    if shared.view.shows_a_sentence() {
                        self.mending.inspect(shared, prose);
                    }
                    view.inspect(shared, prose)
                })
            });
        }
        panels
    }

    /// The rows for the inspector or the flags, out of `total` rows of which the strip leaves `left`.
    fn bottom_height(&self, total: u16, left: u16) -> u16 {
        let shared = &self.shared;
        if shared.options.presenting {
            0
        } else if shared.options.zoom {
            if matches!(shared.focus, Pane::Inspector | Pane::Flags) { left } else { 0 }
        } else if shared.options.flags_panel {
            self.flags.height().min(left * 2 / 5)
        } else {
            (total / 4 + 1).clamp(4, 10).min(left / 2)
        }
    }
}

/// What is left of `area` under a panel at its top.
fn below(panel: &Panel, area: Rect) -> Rect {
    Rect { y: panel.area.bottom(), height: area.height - panel.area.height, ..area }
}
