//! The command palette, with each command's key, so that the next time it is not needed.

use ratatui::layout::Rect;

use crate::{
    layout::Ink,
    text,
    tui::{
        drawing::{Panel, Rows, cell, panel, typed},
        pane::Pane,
        shared::{Palette, Shared},
    },
};

const KEY_COLUMNS: usize = 10;

pub(crate) fn panel(shared: &Shared, palette: &Palette, area: Rect) -> Panel {
    let width = panel::room(Pane::Overlay, area).0;
    let title = format!(
        "{}: {}",
        palette.title,
        typed(&palette.query, width.saturating_sub(palette.title.len() + 5))
    );
    let key_columns =
        if palette.commands.iter().all(|command| command.key.is_empty()) { 0 } else { KEY_COLUMNS };
    let rows = Rows { cursor: palette.cursor, count: palette.matches.len() };
    let mut panel = Panel::list(shared, Pane::Overlay, area, title, rows, |picture, y, row| {
        let command = &palette.commands[palette.matches[row]];
        let view = command.elsewhere.map(|view| format!(" {}", view.name())).unwrap_or_default();
        let room = width.saturating_sub(key_columns + text::width(&view));
        // The end of a description is what tells the commands of one row apart.
        let description = match command.description.rsplit_once(": ") {
            Some((start, end)) if text::width(&command.description) > room => format!(
                "{}: {end}",
                text::truncate(start, room.saturating_sub(text::width(end) + 2))
            ),
            _ => command.description.clone(),
        };
        picture.put(0, y, &cell(command.key, key_columns), Ink::Key, Some(row));
        picture.put(key_columns, y, &cell(&description, room), Ink::Plain, Some(row));
        picture.put(key_columns + room, y, &view, Ink::Faint, Some(row));
    });
    if palette.matches.is_empty() {
        panel.picture.put(0, 0, "Nothing matches.", Ink::Faint, None);
    }
    panel
}
