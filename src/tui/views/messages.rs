//! What became of the input. It also stands in where there is no sentence to show.

use ratatui::layout::Rect;

use crate::{
    layout::{Ink, prose::Prose},
    text::{counted, thousands},
    tui::{
        panel,
        panel::Panel,
        state::{App, Pane},
    },
};

/// Past this many, the messages would only slow the screen; `plccg stats` prints them all.
const MOST: usize = 500;

pub(in crate::tui) fn panel(app: &App, pane: Pane, area: Rect) -> Panel {
    let (corpus, tally) = (&app.corpus, &app.corpus.tally);
    let mut prose = Prose::new(panel::room(pane, area).0, 2);
    if let Some(Err(error)) = &app.reading {
        prose.paragraph("!", Ink::Warning);
        prose.text(
            &format!("This sentence cannot be shown under these flags: {error}."),
            Ink::Plain,
        );
    }
    if corpus.loading.is_some() {
        prose.note("", "Loading…");
    }
    prose.note("•", &format!("{} with a tree", counted(tally.sentences, "sentence")));
    for (verdict, &count) in &tally.verdicts {
        prose.note("•", &format!("{} without a tree: {verdict}", counted(count, "forest")));
    }
    if tally.foreign > 0 {
        prose.note("•", &format!("{} of other kinds passed over", counted(tally.foreign, "file")));
    }
    for message in corpus.messages.iter().take(MOST) {
        prose.paragraph("!", Ink::Warning).text(message, Ink::Plain);
    }
    if corpus.messages.len() > MOST {
        let more = thousands(corpus.messages.len() - MOST);
        prose.note("", &format!("… and {more} more, which `plccg stats` lists"));
    }
    Panel::new(app, pane, area, "Input", prose.finish())
}
