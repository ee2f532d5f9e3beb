//! The screen's size and style, and how far each pane is scrolled.

use std::collections::HashMap;

use ratatui::layout::Size;

use crate::tui::{keys::Way, pane::Pane};

pub(crate) struct Viewport {
    pub size: Size,
    pub is_ascii: bool,
    pub has_colour: bool,
    /// Each pane's first visible column and row.
    pub scroll: HashMap<Pane, (usize, usize)>,
    /// Whether the panes keep the selection in sight. Scrolling by hand ends it until the next
    /// move.
    pub follows_selection: bool,
    /// The panes of the last frame.
    pub on_screen: Vec<Pane>,
}

impl Viewport {
    pub fn new(size: Size, is_ascii: bool, has_colour: bool) -> Self {
        Self {
            size,
            is_ascii,
            has_colour,
            scroll: HashMap::new(),
            follows_selection: true,
            on_screen: Vec::new(),
        }
    }

    pub fn reset_scroll(&mut self, pane: Pane) {
        self.scroll.remove(&pane);
    }

    pub fn reset_scroll_except(&mut self, kept: &[Pane]) {
        self.scroll.retain(|pane, _| kept.contains(pane));
    }

    pub fn scroll_by(&mut self, pane: Pane, way: Way, lines: usize) {
        self.follows_selection = false;
        let (x, y) = self.scroll.entry(pane).or_default();
        match way {
            Way::Left => *x = x.saturating_sub(4 * lines),
            Way::Right => *x += 4 * lines,
            Way::Up => *y = y.saturating_sub(lines),
            Way::Down => *y += lines,
        }
    }
}
