//! What became of the input. It also stands in where there is no sentence to show.

use ratatui::layout::Rect;

use super::{Overlay, sheet};
use crate::{
    layout::{Ink, prose::Prose},
    text::{counted, thousands},
    tui::{
        drawing::{Panel, panel},
        pane::Pane,
        shared::Shared,
    },
};

/// Past this many, the messages would only slow the screen; `plccg stats` prints them all.
const MOST: usize = 500;

pub(crate) struct Messages;

impl Overlay for Messages {
    fn panel(&self, shared: &Shared, body: Rect) -> Panel {
        panel(shared, Pane::Overlay, sheet(body))
    }
}

/// All that a view of a sentence shows while no document is open, or none that it can show.
pub(crate) fn in_place_of_a_picture(shared: &Shared, area: Rect) -> Vec<Panel> {
    let pane = Pane::main_of(shared.view);
    if shared.open_document().is_none() {
        return vec![panel(shared, pane, area)];
    }
    let why = "This view needs CCG and its λ-terms, and this sentence is in GCG. 1 shows the dependencies that each of its rules adds, and 3 their graph.";
    vec![Panel::saying(shared, pane, area, "Not for GCG", why)]
}

fn panel(shared: &Shared, pane: Pane, area: Rect) -> Panel {
    let corpus = &shared.corpus;
    let tally = &corpus.tally;
    let mut prose = Prose::new(panel::room(pane, area).0, 2);
    if let Some(error) = shared.conversion_error() {
        let why = format!("This sentence cannot be shown under these flags: {error}.");
        prose.paragraph("!", Ink::Warning).text(&why, Ink::Plain);
    }
    if corpus.is_loading() {
        prose.note("", "Loading…");
    }
    prose.note("•", &format!("{} with a tree", counted(tally.sentences, "sentence")));
    for (verdict, &count) in &tally.verdicts {
        let skipped = counted(count, tally.skipped_noun());
        prose.note("•", &format!("{skipped} without a tree: {verdict}"));
    }
    if !corpus.undecided.is_empty() {
        let advice = "F lists the forests that have analyses and no chosen tree";
        prose.note("•", &format!("{advice}: {}", thousands(corpus.undecided.len())));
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
    Panel::new(shared, pane, area, "Input", prose.finish())
}
