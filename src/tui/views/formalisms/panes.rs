//! The panes that the formalisms take turns in.

use ratatui::layout::Rect;

use crate::{
    layout::{Ink, Picture, prose::Prose},
    tui::{
        drawing::{Which, panel},
        pane::Pane,
        shared::Shared,
        view_id::ViewId,
    },
};

pub(super) const MAIN: Pane = Pane::Picture(ViewId::Formalisms);
/// An elementary tree, a rule, or a list of nets.
pub(super) const COMPANION: Pane = Pane::Companion("beside a formalism");

/// The picture to show where there is room for one only. The companion's comes first.
pub(super) fn preferred(shared: &Shared) -> Which {
    if shared.focus == COMPANION { Which::First } else { Which::Second }
}

/// A picture of a few words, in place of one that cannot be drawn.
pub(super) fn message(text: &str, area: Rect) -> Picture {
    let mut prose = Prose::new(panel::room(MAIN, area).0, 0);
    prose.text(text, Ink::Plain);
    prose.finish()
}
