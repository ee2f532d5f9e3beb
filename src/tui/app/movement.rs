//! Routes the arrows, the pages and the steps to the pane that has the focus.

use super::state::App;
use crate::{
    Span,
    tui::{
        drawing::{RowCursor, panel},
        keys::{Seek, Way},
        pane::Pane,
        views::{Gesture, ViewPane},
    },
};

impl App {
    pub(super) fn change_pane(&mut self, seek: Seek) {
        let panes = self.panes();
        let current = panes.iter().position(|&pane| pane == self.shared.focus).unwrap_or(0);
        self.shared.focus = panes[seek.around(current, panes.len())];
    }

    /// A pane's rows, if it is a list.
    pub(super) fn rows(&mut self, pane: Pane) -> Option<RowCursor> {
        let shared = &self.shared;
        match pane {
            Pane::List => Some(shared.list.rows()),
            Pane::Picture(_) | Pane::Table => self.view().rows(),
            Pane::Flags => Some(self.flags.rows()),
            Pane::Overlay => self.shared.overlay.as_mut()?.rows().copied(),
            Pane::Strip | Pane::Lesson | Pane::Companion(_) | Pane::Inspector => None,
        }
    }

    pub(super) fn go(&mut self, way: Way) {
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
            Pane::Picture(_) | Pane::Table => self.tell_view(Gesture::Move(ViewPane::Main, way)),
            Pane::Companion(_) => self.tell_view(Gesture::Move(ViewPane::Companion, way)),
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

    pub(super) fn page(&mut self, seek: Seek) {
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
            Pane::Picture(_) | Pane::Table => self.tell_view(Gesture::Select(ViewPane::Main, node)),
            Pane::Companion(_) => self.tell_view(Gesture::Select(ViewPane::Companion, node)),
            Pane::Flags => self.flags.cursor = node,
            Pane::Overlay => {
                if let Some(rows) = shared.overlay.as_mut().and_then(|overlay| overlay.rows()) {
                    rows.cursor = node;
                }
            }
            Pane::Lesson | Pane::Inspector => {}
        }
    }

    pub(super) fn step(&mut self, seek: Seek) {
        self.shared.viewport.reset_scroll(Pane::Inspector);
        if self.shared.focus == Pane::List {
            self.shared.focus_main_pane();
        }
        self.tell_view(Gesture::Step(seek));
    }
}
