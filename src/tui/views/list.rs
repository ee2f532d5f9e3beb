//! The list of sentences: docked at the left, or over the rest while finding.

use itertools::Itertools;
use ratatui::layout::Rect;

use super::{cell, note_sign, typed};
use crate::{
    layout::{Ink, Picture},
    text,
    text::thousands,
    tui::{
        find, panel,
        panel::Panel,
        state::{App, Finder, Pane},
    },
};

pub(in crate::tui) fn docked(app: &App, area: Rect) -> Panel {
    let width = panel::room(Pane::List, area).0;
    let rows = (app.list_cursor(), app.listed.len());
    let title = if app.filter.is_some() { "Matches" } else { "Sentences" };
    Panel::list(app, (Pane::List, area), title, rows, |picture, y, row| {
        let index = app.listed[row];
        let x = put_signs(app, picture, (y, row), index);
        picture.put(
            x,
            y,
            &cell(&app.corpus.sentences[index].text, width.saturating_sub(x)),
            Ink::Plain,
            Some(row),
        );
    })
}

/// Writes whether a sentence has problems, and its note's sign. Returns the next column.
fn put_signs(app: &App, picture: &mut Picture, (y, row): (usize, usize), sentence: usize) -> usize {
    let has_problems = app.survey(app.flags).is_some_and(|it| !it.problems[sentence].is_empty());
    let x =
        picture.put(0, y, if has_problems { "!" } else { " " }, Ink::Warning, Some(row)).right();
    let note = app.notes.get(&app.corpus.sentences[sentence].id);
    let sign = note.map_or_else(|| " ".to_owned(), |note| format!("{} ", note_sign(note)));
    picture.put(x, y, &sign, Ink::Label, Some(row)).right()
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
        let x = put_signs(app, picture, (y, row), finder.matches[row]);
        put_match(picture, (x, y, row), &sentence.text, finder.query.value(), room - x);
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
    (mut x, y, row): (usize, usize, usize),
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
