//! The list of sentences: docked at the left, or over the rest while finding.

use itertools::Itertools;
use ratatui::layout::Rect;

use super::mending::CORRECTED;
use crate::{
    layout::{Ink, Picture},
    text,
    text::thousands,
    tui::{
        drawing::{Panel, Rows, cell, note_sign, panel, typed},
        find,
        pane::Pane,
        shared::{Finder, Shared},
    },
};

pub(crate) fn docked(shared: &Shared, area: Rect) -> Panel {
    let width = panel::room(Pane::List, area).0;
    let rows = Rows { cursor: shared.list.cursor(), count: shared.list.listed.len() };
    let title = if shared.list.filter.is_some() { "Matches" } else { "Sentences" };
    Panel::list(shared, Pane::List, area, title, rows, |picture, y, row| {
        let index = shared.list.listed[row];
        let x = put_signs(shared, picture, (y, row), index);
        picture.put(
            x,
            y,
            &cell(&shared.corpus.sentences[index].text, width.saturating_sub(x)),
            Ink::Plain,
            Some(row),
        );
    })
}

/// Writes whether a sentence has problems or is corrected, and its note's sign. Returns the next column.
fn put_signs(
    shared: &Shared,
    picture: &mut Picture,
    (y, row): (usize, usize),
    sentence: usize,
) -> usize {
    let has_problems = shared.survey().is_some_and(|survey| !survey.problems[sentence].is_empty());
    let x =
        picture.put(0, y, if has_problems { "!" } else { " " }, Ink::Warning, Some(row)).right();
    let note = shared.notes.get(&shared.corpus.sentences[sentence].id);
    let signs = shared.corpus.sentences[sentence]
        .is_corrected()
        .then_some(CORRECTED)
        .into_iter()
        .chain(note.map(note_sign));
    let sign: String = signs.chain([' ']).collect();
    picture.put(x, y, &sign, Ink::Label, Some(row)).right()
}

pub(crate) fn finder(shared: &Shared, finder: &Finder, area: Rect) -> Panel {
    let width = panel::room(Pane::Overlay, area).0;
    let title = format!("Find: {}", typed(&finder.query, width.saturating_sub(28)));
    let rows = Rows { cursor: finder.cursor, count: finder.matches.len() };
    let mut panel = Panel::list(shared, Pane::Overlay, area, title, rows, |picture, y, row| {
        let sentence = &shared.corpus.sentences[finder.matches[row]];
        // A treebank's ids are often long, and differ at their ends.
        let id = tail(&sentence.id, width / 4);
        let room = width - text::width(&id) - 1;
        let x = put_signs(shared, picture, (y, row), finder.matches[row]);
        put_match(picture, (x, y, row), &sentence.text, finder.query.value(), room - x);
        picture.put(room, y, &format!(" {id}"), Ink::Faint, Some(row));
    });
    panel.aside =
        format!("{} of {}", thousands(finder.matches.len()), thousands(shared.list.listed.len()));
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
