//! One frame, as pictures.

use ratatui::layout::Size;

use super::panel::Panel;
use crate::{layout::Picture, tui::pane::Pane};

/// The smallest screen that can be used.
pub(super) const SMALLEST: Size = Size::new(40, 12);

#[derive(Default)]
pub(crate) struct Scene {
    /// The first line.
    pub header: Picture,
    /// Each lies over those before it.
    pub panels: Vec<Panel>,
    /// The last line, or a notice in its place.
    pub hints: Picture,
}

impl Scene {
    pub fn panel(&self, pane: Pane) -> Option<&Panel> {
        self.panels.iter().find(|panel| panel.pane == pane)
    }
}

pub(crate) fn is_usable(size: Size) -> bool {
    size.width >= SMALLEST.width && size.height >= SMALLEST.height
}
