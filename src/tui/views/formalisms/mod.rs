//! The Formalisms view, with a file for each of them.

mod ltag;
mod nets;
mod structures;

use itertools::Itertools;
use ratatui::layout::Rect;

use crate::{
    layout::{Ink, Picture, prose::Prose},
    tui::{
        formalisms::Formalism,
        panel,
        panel::Panel,
        reading::Reading,
        state::{App, Pane},
    },
};

pub(in crate::tui) fn panels(app: &App, reading: &Reading, area: Rect) -> Vec<Panel> {
    let shown = app.formalisms.shown;
    let mut panels = match shown {
        Formalism::Ltag => ltag::panels(app, reading, area),
        Formalism::Structures => structures::panels(app, reading, area),
        Formalism::Net => vec![nets::of_derivation(app, reading, area)],
        Formalism::Search => nets::search(app, reading, area),
        Formalism::Sequent => vec![nets::sequent(app, area)],
    };
    if let Some(first) = panels.iter_mut().max_by_key(|it| it.pane == Pane::Formalism) {
        let name = |it: Formalism| {
            if it == shown { format!("[{}]", it.name()) } else { it.name().to_owned() }
        };
        let all = format!("s: {}", Formalism::ALL.map(name).iter().join(" · "));
        let next = Formalism::ALL[(shown as usize + 1) % Formalism::ALL.len()];
        let fits = all.len() <= panel::room(first.pane, first.area).0;
        first.footer = if fits { all } else { format!("s: {}", next.name()) };
    }
    panels
}

/// Whether there is a second picture, which takes the focus in its turn.
pub(in crate::tui) fn has_companion(app: &App) -> bool {
    match app.formalisms.shown {
        Formalism::Ltag => true,
        Formalism::Structures => {
            app.reading().is_some_and(|it| !it.derivation()[it.node].children().is_empty())
        }
        Formalism::Net | Formalism::Search | Formalism::Sequent => false,
    }
}

pub(super) fn inspect(app: &App, reading: &Reading, prose: &mut Prose) -> String {
    match app.formalisms.shown {
        Formalism::Ltag => ltag::inspect(reading, prose),
        Formalism::Structures => structures::inspect(reading, prose),
        Formalism::Net => nets::inspect(reading, prose),
        Formalism::Search => nets::inspect_search(app, reading, prose),
        Formalism::Sequent => nets::inspect_sequent(app, prose),
    }
}

/// A picture of a few words, in place of one that cannot be drawn.
fn message(text: &str, area: Rect) -> Picture {
    let mut prose = Prose::new(panel::room(Pane::Formalism, area).0, 0);
    prose.text(text, Ink::Plain);
    prose.finish()
}
