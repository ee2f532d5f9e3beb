//! The places on the screen. Each keeps its own scroll, and one of them has the focus.

use crate::tui::view_id::ViewId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Pane {
    List,
    /// The sentence's words, above the pictures.
    Strip,
    Lesson,
    /// The main pane of a view that shows the open sentence.
    Picture(ViewId),
    /// The main pane of any other view.
    Table,
    /// A view's second pane, by a name that the view chooses.
    Companion(&'static str),
    Inspector,
    Flags,
    /// Whatever lies over the rest.
    Overlay,
}

impl Pane {
    /// The pane that has the focus when a view opens.
    pub fn main_of(view: ViewId) -> Self {
        if view.shows_a_sentence() { Self::Picture(view) } else { Self::Table }
    }
}
