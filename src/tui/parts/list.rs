//! The list of sentences at the left.

use ratatui::layout::Rect;

use crate::{
    layout::{Ink, Picture},
    tui::{
        drawing::{Panel, cell, note_sign, panel},
        mending::CORRECTED,
        pane::Pane,
        shared::Shared,
    },
};

pub(crate) fn docked(shared: &Shared, area: Rect) -> Panel {
    let width = panel::room(Pane::List, area).0;
    let rows = shared.list.rows();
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
pub(crate) fn put_signs(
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
