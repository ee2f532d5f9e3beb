//! The list of sentences, narrowed down as the user types.

use itertools::Itertools;
use ratatui::layout::Rect;
use tui_input::{Input, InputRequest};

use super::{Overlay, sheet};
use crate::{
    layout::Ink,
    text::{self, thousands},
    tui::{
        drawing::{Panel, RowCursor, RowWriter, cell, panel, typed},
        find,
        keys::Scope,
        pane::Pane,
        parts::list::put_signs,
        shared::Shared,
        view_id::ViewId,
    },
};

pub(crate) struct Finder {
    query: Input,
    /// Sentences, by their index in the corpus.
    matches: Vec<usize>,
    rows: RowCursor,
    /// How many sentences had loaded when it searched for this query, if it has.
    searched: Option<usize>,
}

impl Finder {
    /// A finder with no query yet, which matches all that is listed.
    pub fn new(shared: &Shared) -> Self {
        Self {
            query: Input::default(),
            matches: shared.list.listed.clone(),
            rows: shared.list.rows(),
            searched: Some(shared.corpus.sentences.len()),
        }
    }
}

impl Overlay for Finder {
    fn scope(&self) -> Scope {
        Scope::Finding
    }

    fn rows(&mut self) -> Option<&mut RowCursor> {
        Some(&mut self.rows)
    }

    fn edit(&mut self, request: InputRequest) -> bool {
        let has_changed = self.query.handle(request).is_some_and(|change| change.value);
        if has_changed {
            self.rows.cursor = 0;
            self.searched = None;
        }
        has_changed
    }

    /// Searches again if the query has changed, or more sentences have loaded.
    fn refresh(&mut self, shared: &Shared) {
        let texts = &shared.corpus.search_texts;
        if self.searched != Some(texts.len()) {
            self.matches = find::matches(texts, &shared.list.listed, self.query.value());
            self.rows.count = self.matches.len();
            self.searched = Some(texts.len());
        }
    }

    /// Without a match, it stays open.
    fn confirm(self: Box<Self>, shared: &mut Shared) {
        let Some(&index) = self.matches.get(self.rows.cursor) else {
            return shared.open_overlay(*self);
        };
        shared.leave_bookmark();
        if !shared.view.shows_a_sentence() {
            shared.view = ViewId::Derivation;
        }
        shared.list.awaited_id = None;
        shared.focus_main_pane();
        shared.open_sentence(index);
    }

    fn panel(&self, shared: &Shared, body: Rect) -> Panel {
        let area = sheet(body);
        let width = panel::room(Pane::Overlay, area).0;
        let title = format!("Find: {}", typed(&self.query, width.saturating_sub(28)));
        let mut panel = Panel::list(shared, Pane::Overlay, area, title, self.rows, |line, row| {
            let sentence = &shared.corpus.sentences[self.matches[row]];
            // A treebank's ids are often long, and differ at their ends.
            let id = tail(&sentence.id, width / 4);
            let room = width - text::width(&id) - 1;
            put_signs(shared, line, self.matches[row]);
            put_match(line, &sentence.text, self.query.value(), room - line.x);
            line.x = room;
            line.put(&format!(" {id}"), Ink::Faint);
        });
        panel.aside =
            format!("{} of {}", thousands(self.matches.len()), thousands(shared.list.listed.len()));
        panel.or_saying("No sentence matches.", Ink::Faint)
    }
}

/// Writes the text with its matched letters marked, from late enough that they show.
fn put_match(line: &mut RowWriter<'_>, text: &str, query: &str, room: usize) {
    let matched = find::matched_characters(text, query);
    let skipped = match (matched.first(), matched.last()) {
        (Some(&first), Some(&last)) if last + 2 > room => first.saturating_sub(room / 4),
        _ => 0,
    };
    let mut shown: String = text.chars().skip(skipped).collect();
    if skipped > 0 {
        shown.replace_range(..shown.ceil_char_boundary(1), "…");
    }
    let shown = cell(&shown, room);
    let characters = shown.chars().zip(skipped..);
    for (is_match, run) in &characters.chunk_by(|(_, index)| matched.contains(index)) {
        let run: String = run.map(|(c, _)| c).collect();
        line.put(&run, if is_match { Ink::Key } else { Ink::Plain });
    }
}

fn tail(id: &str, most: usize) -> String {
    let id = text::printable(id);
    let backwards: String = id.chars().rev().collect();
    text::truncate(&backwards, most).chars().rev().collect()
}
