//! What can lie over the view, and takes all keys while it does. Each has its state and its drawing
//! in one file. Any part of the explorer may open one, by [`Shared::open_overlay`].

mod finder;
mod help;
pub(crate) mod messages;
mod palette;
mod prompt;
pub(crate) mod query;

pub(crate) use finder::Finder;
pub(crate) use help::Help;
pub(crate) use messages::Messages;
pub(crate) use palette::{Palette, PaletteEntry};
pub(crate) use prompt::{Asker, Prompt};
use ratatui::layout::{Constraint, Rect};
use tui_input::InputRequest;

use super::{
    drawing::{Panel, RowCursor},
    keys::{
        Action::{Confirm, Escape, Move, Page},
        LIST_ENDS, PAGES, ROWS, Scope, Section,
        Seek::{Next, Previous},
        Way::{Down, Up},
        bind,
    },
    shared::Shared,
};
use crate::teaching::exercise;

/// The defaults are those of a page of text, which can only be scrolled and closed.
pub(crate) trait Overlay {
    /// `body` is the screen without its first and last lines.
    fn panel(&self, shared: &Shared, body: Rect) -> Panel;

    /// The section of the table of keys that is in force while it is open.
    fn scope(&self) -> Scope {
        Scope::Sheet
    }

    /// Its rows, if it is a list. The app then moves the cursor among them.
    fn rows(&mut self) -> Option<&mut RowCursor> {
        None
    }

    /// Takes a key that the table does not have, and tells whether its rows are new.
    fn edit(&mut self, _: InputRequest) -> bool {
        false
    }

    /// Is called before each frame.
    fn refresh(&mut self, _: &Shared) {}

    /// Does what Enter asks for. It is closed by then, and may open itself again.
    fn confirm(self: Box<Self>, _: &mut Shared) {}

    /// The exercise that it asks the answer to, which the view must then not give away.
    fn exercise(&self) -> Option<exercise::ExerciseKind> {
        None
    }
}

#[rustfmt::skip]
pub(crate) fn keys() -> Vec<Section> {
    vec![
        (Scope::Finding, vec![
            bind(&[("Enter", Confirm)], "open", "Open the chosen sentence, or do the chosen command"),
            bind(&[("↑", Move(Up)), ("↓", Move(Down))], "choose", "Choose among the matches"),
            bind(PAGES, "", "Move by a page"),
            bind(&[("Esc", Escape)], "cancel", "Close, and change nothing"),
        ]),
        (Scope::Typing, vec![
            bind(&[("Enter", Confirm)], "done", "Accept the line"),
            bind(&[("Esc", Escape)], "cancel", "Close the prompt"),
        ]),
        (Scope::Sheet, vec![
            bind(ROWS, "scroll", "Scroll"),
            bind(&[("PageDown Space", Page(Next)), ("PageUp", Page(Previous))], "page",
                "Scroll by a page"),
            bind(LIST_ENDS, "", "Go to the top or the bottom"),
            bind(&[("Esc q ? e Enter", Escape)], "close", "Close"),
        ]),
    ]
}

/// The middle of a wide screen, since longer lines are hard to read.
fn sheet(body: Rect) -> Rect {
    body.centered_horizontally(Constraint::Max(110))
}
