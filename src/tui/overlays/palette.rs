//! The command palette: the actions of the table of keys, found by what they do. Each is shown with
//! its key, so that the next time the palette is not needed. It is also the menu for choices that
//! have no keys, such as the edits of a node.

use std::collections::HashMap;

use itertools::Itertools;
use ratatui::layout::Rect;
use tui_input::{Input, InputRequest};

use super::{Overlay, sheet};
use crate::{
    layout::Ink,
    text,
    tui::{
        drawing::{Panel, RowCursor, cell, panel, typed},
        find::{self, SearchText},
        keys::{Action, Keymap, Scope},
        pane::Pane,
        shared::{Errand, Shared},
        view_id::ViewId,
    },
};

const KEY_COLUMNS: usize = 10;

pub(crate) struct Palette {
    title: &'static str,
    query: Input,
    entries: Vec<PaletteEntry>,
    /// The entries that match, by their index, the best first.
    matches: Vec<usize>,
    rows: RowCursor,
}

pub(crate) struct PaletteEntry {
    pub action: Action,
    /// The usual one.
    pub key: &'static str,
    pub description: String,
    /// The view that it belongs to, if that is not on show.
    pub elsewhere: Option<ViewId>,
}

impl PaletteEntry {
    /// The commands that are in force come first, and then those of the other views.
    pub fn of_keys(keymap: &Keymap, scopes: &[Scope]) -> Vec<Self> {
        let mut entries = Vec::new();
        let in_force = scopes.iter().map(|&scope| (scope, None));
        let not_in_force = keymap.sections().iter().filter(|(scope, _)| !scopes.contains(scope));
        let others = not_in_force.filter_map(|&(scope, _)| match scope {
            Scope::In(view) => Some((scope, Some(view))),
            Scope::Sentence => Some((scope, Some(ViewId::Derivation))),
            _ => None,
        });
        for (scope, elsewhere) in in_force.chain(others) {
            for binding in keymap.bindings(&[scope]) {
                for &(keys, action) in &binding.keys {
                    let key = keys.split(' ').next().unwrap_or(keys);
                    let is_shadowed =
                        elsewhere.is_none() && keymap.action(scopes, key) != Some(action);
                    let description = match action.variant() {
                        Some(variant) if binding.keys.len() > 1 => {
                            format!("{}: {variant}", binding.help)
                        }
                        _ => binding.help.to_owned(),
                    };
                    if !is_shadowed && action != Action::Palette {
                        entries.push(Self { action, key, description, elsewhere });
                    }
                }
            }
        }
        entries
    }
}

impl Palette {
    pub fn new(title: &'static str, entries: Vec<PaletteEntry>) -> Self {
        let rows = RowCursor { cursor: 0, count: entries.len() };
        Self { title, query: Input::default(), matches: (0..rows.count).collect(), entries, rows }
    }

    /// Each word of the query has to match, in any order. An entry's rank is the sum of its ranks
    /// for the words.
    fn search(&self) -> Vec<usize> {
        let texts =
            self.entries.iter().map(|entry| SearchText::new(&entry.description)).collect_vec();
        let candidates = (0..texts.len()).collect_vec();
        let ranks_for = |word| -> HashMap<usize, usize> {
            find::matches(&texts, &candidates, word).into_iter().zip(0..).collect()
        };
        let ranks_by_word = self.query.value().split_whitespace().map(ranks_for).collect_vec();
        let rank =
            |entry| ranks_by_word.iter().map(|ranks| ranks.get(&entry)).sum::<Option<usize>>();
        let ranked = candidates.iter().filter_map(|&entry| Some((rank(entry)?, entry))).sorted();
        ranked.map(|(_, entry)| entry).collect()
    }
}

impl Overlay for Palette {
    fn scope(&self) -> Scope {
        Scope::Finding
    }

    fn rows(&mut self) -> Option<&mut RowCursor> {
        Some(&mut self.rows)
    }

    fn edit(&mut self, request: InputRequest) -> bool {
        let has_changed = self.query.handle(request).is_some_and(|change| change.value);
        if has_changed {
            self.matches = self.search();
            self.rows = RowCursor { cursor: 0, count: self.matches.len() };
        }
        has_changed
    }

    /// A command of another view opens that view first.
    fn confirm(self: Box<Self>, shared: &mut Shared) {
        if let Some(&chosen) = self.matches.get(self.rows.cursor) {
            let PaletteEntry { action, elsewhere, .. } = self.entries[chosen];
            shared.show(elsewhere.unwrap_or(shared.view));
            shared.errand = Some(Errand::Act(action));
        }
    }

    fn panel(&self, shared: &Shared, body: Rect) -> Panel {
        let area = sheet(body);
        let width = panel::room(Pane::Overlay, area).0;
        let query = typed(&self.query, width.saturating_sub(self.title.len() + 5));
        let title = format!("{}: {query}", self.title);
        let key_columns =
            if self.entries.iter().all(|entry| entry.key.is_empty()) { 0 } else { KEY_COLUMNS };
        let panel = Panel::list(shared, Pane::Overlay, area, title, self.rows, |line, row| {
            let entry = &self.entries[self.matches[row]];
            let view = entry.elsewhere.map(|view| format!(" {}", view.name())).unwrap_or_default();
            let room = width.saturating_sub(key_columns + text::width(&view));
            // The end of a description is what tells the commands of one row apart.
            let description = match entry.description.rsplit_once(": ") {
                Some((start, end)) if text::width(&entry.description) > room => format!(
                    "{}: {end}",
                    text::truncate(start, room.saturating_sub(text::width(end) + 2))
                ),
                _ => entry.description.clone(),
            };
            line.put(&cell(entry.key, key_columns), Ink::Key);
            line.put(&cell(&description, room), Ink::Plain);
            line.x = key_columns + room;
            line.put(&view, Ink::Faint);
        });
        panel.or_saying("Nothing matches.", Ink::Faint)
    }
}
