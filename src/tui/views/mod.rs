//! A file for each pane. A view only reads the state, and returns pictures.

pub(super) mod content;
pub(super) mod derivation;
pub(super) mod flags;
pub(super) mod header;
pub(super) mod help;
pub(super) mod hints;
pub(super) mod inspector;
pub(super) mod list;
pub(super) mod messages;
pub(super) mod reduce;
mod source;
pub(super) mod strip;

use tui_input::Input;

use crate::text::{truncate, width};

/// A line being typed, with a bar for its cursor, cut at the left to keep the cursor in `room`.
fn typed(input: &Input, room: usize) -> String {
    let at =
        input.value().char_indices().nth(input.cursor()).map_or(input.value().len(), |it| it.0);
    let (mut before, after) = input.value().split_at(at);
    while width(before) + 2 > room && !before.is_empty() {
        before = &before[before.ceil_char_boundary(width(before) + 2 - room)..];
    }
    truncate(&format!("{before}█{after}"), room).into_owned()
}

/// `text`, cut or padded to exactly `columns`.
fn cell(text: &str, columns: usize) -> String {
    let text = crate::text::printable(text);
    let text = truncate(&text, columns);
    format!("{text}{}", " ".repeat(columns.saturating_sub(width(&text))))
}
