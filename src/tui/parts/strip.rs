//! The sentence itself, above every view, with the selected words marked.

use ratatui::layout::Rect;

use crate::{
    Span,
    layout::{Ink, prose::Prose},
    notes::Mark,
    tui::{
        drawing::{Look, Panel, note_sign, panel},
        mending::Mending,
        pane::Pane,
        shared::Shared,
    },
};

/// Takes as many of the area's top rows as the sentence needs, up to a fifth of them.
pub(crate) fn panel(
    shared: &Shared,
    mending: &Mending,
    area: Rect,
    selected: Option<Span>,
) -> Panel {
    let mut prose = Prose::new(panel::room(Pane::Strip, area).0, 0);
    let mut words = Vec::new();
    if let Some(sentence) = shared.sentence() {
        for (index, token) in sentence.tree.tokens().iter().enumerate() {
            if token.space_before && index > 0 {
                prose.owned(" ", Ink::Plain, Some(index));
            }
            words.push(prose.owned(&token.form, Ink::Word, Some(index)));
        }
        if let Some(translation) = &sentence.translation {
            prose.text(&format!("  “{translation}”"), Ink::Label);
        }
        prose.text(&format!("  {}", sentence.id), Ink::Faint);
        if let Some(status) = mending.status(shared) {
            prose.text(&format!("  {status}"), Ink::Key);
        }
        if let Some(note) = shared.note() {
            let parts = [note.mark.map_or("", Mark::name), &note.comment];
            let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
            prose.text(&format!("  {} {}", note_sign(note), parts.join(": ")), Ink::Warning);
        }
        if let Some(filter) = &shared.list.filter {
            let state = if filter.has_run_on(&shared.basis) { "•" } else { "waiting to run" };
            prose.text(&format!("  {state} {}", filter.query.text), Ink::Key);
        }
    }
    let picture = prose.finish();
    let height = panel::cells(picture.height()).clamp(1, (area.height / 5).max(1));
    let panel = Panel::new(shared, Pane::Strip, Rect { height, ..area }, "", picture);

    let Some(selected) = selected else { return panel };
    let changed = shared.changed_words();
    let is_whole = selected.words().len() == words.len();
    let panel = panel.showing(shared, &[words[selected.to - 1], words[selected.from]]);
    panel.marked(move |run| match run.owner {
        Some(word) if run.ink == Ink::Plain && word == selected.from => Look::Normal,
        Some(word) if changed.contains(&word) => Look::Changed,
        Some(word) if selected.words().contains(&word) && !is_whole => Look::Counterpart,
        _ => Look::Normal,
    })
}
