//! The inspector's frame. The view on show writes what is in it.

use ratatui::layout::Rect;

use crate::{
    convert::Scheme,
    layout::{Ink, prose::Prose},
    treebank::Tree,
    tui::{
        drawing::{Panel, panel},
        pane::Pane,
        shared::Shared,
        view_id::ViewId,
    },
};

/// The columns that the names of the paragraphs take.
pub(crate) const MARGIN: usize = 6;

/// `inspect` writes the text, and returns the title.
pub(crate) fn panel(
    shared: &Shared,
    area: Rect,
    inspect: impl FnOnce(&mut Prose) -> String,
) -> Panel {
    let (width, height) = panel::room(Pane::Inspector, area);
    let mut prose = Prose::new(width, MARGIN);
    // During an exercise it would give the answer away.
    if shared.exercise().is_some() && shared.view != ViewId::Build {
        return Panel::new(shared, Pane::Inspector, area, "", prose.finish());
    }
    let title = inspect(&mut prose);
    let mut panel = Panel::new(shared, Pane::Inspector, area, title, prose.finish());
    if panel.extent().1 > height && !shared.options.zoom {
        let advice =
            if shared.focus == Pane::Inspector { "z: all of it" } else { "Tab here for more" };
        advice.clone_into(&mut panel.aside);
    }
    panel
}

/// Writes a word's form, lemma and tag.
pub(crate) fn word(tree: &Tree, index: usize, prose: &mut Prose) {
    let token = &tree.tokens()[index];
    prose.paragraph("word", Ink::Faint).text(&token.form, Ink::Heading);
    if !token.lemma.is_empty() && token.lemma != token.form {
        prose.text(&format!(", a form of {}", token.lemma), Ink::Plain);
    }
    if !token.tag.is_empty() {
        let meaning = Scheme::of(tree).glossary.tag(&token.tag);
        prose.text(&format!(": {meaning} "), Ink::Plain).text(&token.tag, Ink::Faint);
    }
}
