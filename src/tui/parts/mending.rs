//! What the views of a sentence say about mending it, and the preview of a repeated edit.

use ratatui::layout::Rect;

use crate::{
    layout::{Ink, prose::Prose},
    mending::{corrections::wording, suspects::Suspect},
    text::counted,
    tui::{
        drawing::{Panel, Rows, cell, panel, put_in_context},
        pane::Pane,
        shared::{Preview, Shared},
    },
};

/// Marks a phrase of which the forest has other analyses.
pub(crate) const AMBIGUOUS: char = '◇';
/// Marks a sentence that the user has corrected.
pub(crate) const CORRECTED: char = '✎';

/// The inspector's first paragraph, if the open sentence is on trial, suspected or corrected.
pub(crate) fn inspect(shared: &Shared, prose: &mut Prose) {
    if let Some(trial) = &shared.trials.current {
        prose.paragraph(&trial.place(), Ink::Key).text(&trial.description(), Ink::Heading);
    } else if shared.trials.is_reading() {
        prose.paragraph(&AMBIGUOUS.to_string(), Ink::Key).text("Reading the forest…", Ink::Heading);
    } else if let Some(suspect) = shared.suspicion() {
        prose.paragraph("doubt", Ink::Warning).text(&suspect.message, Ink::Plain);
        other_sentences(suspect, prose);
    } else if let Some(open) = shared.open_document()
        && open.is_at_the_root()
    {
        let sentence = &open.document.sentence;
        if let Some(original) = sentence.original().filter(|_| sentence.is_corrected()) {
            prose
                .paragraph(&CORRECTED.to_string(), Ink::Key)
                .text(&wording::difference(&original.tree, &sentence.tree), Ink::Plain);
        }
    }
}

/// The sentences that a suspect's message names.
pub(crate) fn other_sentences(suspect: &Suspect, prose: &mut Prose) {
    for found in
        suspect.inconsistencies.iter().filter(|found| suspect.message.contains(&found.message))
    {
        prose.note("there", &found.other.text);
    }
}

pub(crate) fn preview(shared: &Shared, preview: &Preview, area: Rect) -> Panel {
    let width = panel::room(Pane::Overlay, area).0;
    let title = format!(
        "The same edit would change {} of {}",
        preview.changes(),
        counted(preview.rows.len(), "matching sentence")
    );
    let rows = Rows { cursor: preview.cursor, count: preview.rows.len() };
    let mut panel = Panel::list(shared, Pane::Overlay, area, title, rows, |picture, y, row| {
        let (repeated, room) = (&preview.rows[row], width * 2 / 5);
        put_in_context(picture, (0, y), (&repeated.sentence, repeated.span), room, row);
        let ink = if repeated.tree.is_some() { Ink::Label } else { Ink::Faint };
        picture.put(room, y, &cell(&format!("  {}", repeated.what), width - room), ink, Some(row));
    });
    panel.footer = preview.rows.get(preview.cursor).map(|row| row.what.clone()).unwrap_or_default();
    panel
}
