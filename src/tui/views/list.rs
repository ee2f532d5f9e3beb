//! The list of sentences: docked at the left, or over the rest while finding.

use itertools::Itertools;
use ratatui::layout::Rect;

use super::{cell, typed};
use crate::{
    layout::{Ink, Picture},
    text::{self, thousands},
    tui::{
        find,
        panel::{self, Panel},
        state::{App, Finder, Pane},
    },
};

pub(in crate::tui) fn docked(app: &App, area: Rect) -> Panel {
    let width = panel::room(Pane::List, area).0;
    let rows = (app.list_cursor(), app.listed.len());
    Panel::list(app, (Pane::List, area), "Sentences", rows, |picture, y, row| {
        let sentence = &app.corpus.sentences[app.listed[row]];
        picture.put(0, y, &cell(&sentence.text, width), Ink::Plain, Some(row));
    })
}

pub(in crate::tui) fn finder(app: &App, finder: &Finder, area: Rect) -> Panel {
    let width = panel::room(Pane::Overlay, area).0;
    let title = format!("Find: {}", typed(&finder.query, width.saturating_sub(28)));
    let rows = (finder.cursor, finder.matches.len());
    let mut panel = Panel::list(app, (Pane::Overlay, area), title, rows, |picture, y, row| {
        let sentence = &app.corpus.sentences[finder.matches[row]];
        // Składnica's ids are long, and differ at their ends.
        let id = tail(&sentence.id, width / 4);
        let room = width - text::width(&id) - 1;
        put_match(picture, (y, row), &sentence.text, finder.query.value(), room);
        picture.put(room, y, &format!(" {id}"), Ink::Faint, Some(row));
    });
    panel.aside = format!("{} of {}", thousands(finder.matches.len()), thousands(app.listed.len()));
    if finder.matches.is_empty() {
        panel.picture.put(0, 0, "No sentence matches.", Ink::Faint, None);
    }
    panel
}

/// Writes the text with its matched letters marked, from late enough that they show.
fn put_match(
    picture: &mut Picture,
    (y, row): (usize, usize),
    text: &str,
    query: &str,
    room: usize,
) {
    let matched = find::matched_characters(text, query);
    let skipped = match (matched.first(), matched.last()) {
        (Some(&first), Some(&last)) if last + 2 > room => first.saturating_sub(room / 4),
        _ => 0,
    };
    let shown: String = text.chars().skip(skipped).collect();
    let shown = cell(
        &if skipped > 0 { format!("…{}", &shown[shown.ceil_char_boundary(1)..]) } else { shown },
        room,
    );
    let mut x = 0;
    for (is_match, run) in &shown.chars().zip(skipped..).chunk_by(|(_, at)| matched.contains(at)) {
        let run: String = run.map(|(c, _)| c).collect();
        x = picture
            .put(x, y, &run, if is_match { Ink::Key } else { Ink::Plain }, Some(row))
            .right();
    }
}

fn tail(id: &str, most: usize) -> String {
    let id = text::printable(id);
    let backwards: String = id.chars().rev().collect();
    text::truncate(&backwards, most).chars().rev().collect()
}
