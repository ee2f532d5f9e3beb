//! The help: every key, those of the current view first, and how to read the pictures.

use std::rc::Rc;

use ratatui::layout::Rect;

use super::{Overlay, sheet};
use crate::{
    convert::scheme::EXAMPLES,
    layout::{Ink, prose::Prose},
    tui::{
        drawing::{Panel, panel},
        keys::{Keymap, Scope},
        pane::Pane,
        shared::Shared,
    },
};

/// The current view's keys, those of a sentence's views, and those of every view.
const SECTIONS_BEFORE_LEGEND: usize = 3;

fn legend() -> [(&'static str, &'static str); 12] {
    let examples = &EXAMPLES;
    [
        ("!  •  ✓ ✗ ?", "A problem; a match of the query; your marks: fine, wrong, to revisit"),
        (
            "◇  ✎",
            "A phrase of which the forest has other analyses; a sentence that you have corrected",
        ),
        ("X/Y  X\\Y  X|Y", "An X that lacks a Y: on its right, on its left, or on either side"),
        (examples.multiset, "A multiset: an S that lacks both, and takes them in any order"),
        ("S||S", "A composable modifier: it can join a clause that still lacks arguments"),
        (examples.word_atom, "The category of just that one word"),
        (
            "[1]  X = …",
            "A piece of a wide picture, which is drawn above; a letter for a long category",
        ),
        ("┃", "The edge to a head, or in a content tree to what is modified"),
        ("λ⟨x,y⟩.M @₂ N", "M with N as its second argument"),
        (
            "szybko₁{…}[…]",
            "A content node: its modifier order, {what it modifies} and [its arguments]",
        ),
        ("⟦je⟧", "A word's term, kept as a name until it is needed"),
        (
            "◀ ▶ ▲ ▼",
            "More lies that way. The mouse selects, and its wheel scrolls (sideways with Shift)",
        ),
    ]
}

pub(crate) struct Help(pub Rc<Keymap>);

impl Overlay for Help {
    fn panel(&self, shared: &Shared, body: Rect) -> Panel {
        let area = sheet(body);
        let width = panel::room(Pane::Overlay, area).0;
        let mut prose = Prose::new(width, (width / 3).min(30));
        let mut sections: Vec<_> = self.0.sections().iter().collect();
        sections.sort_by_key(|(scope, _)| *scope != Scope::In(shared.view));
        for (nth, (scope, bindings)) in sections.into_iter().enumerate() {
            prose.paragraph(&scope.title(), Ink::Heading);
            for binding in bindings {
                let keys = format!(" {}", binding.all_keys());
                prose.paragraph(&keys, Ink::Key).text(binding.help, Ink::Plain);
            }
            prose.paragraph("", Ink::Plain);
            if nth + 1 == SECTIONS_BEFORE_LEGEND {
                prose.paragraph("Reading the pictures", Ink::Heading);
                for (sign, meaning) in legend() {
                    prose.paragraph(&format!(" {sign}"), Ink::Category).text(meaning, Ink::Plain);
                }
                prose.paragraph("", Ink::Plain);
            }
        }
        Panel::new(shared, Pane::Overlay, area, "Help", prose.finish())
    }
}
