//! The lines of the lexicon that are on show.

use crate::{
    corpus::{
        lexicon::{self, Cut, Grouping, LexiconLine, Order},
        survey::Survey,
    },
    text::folded,
    tui::{
        background::{Basis, Cache},
        drawing::RowCursor,
        shared::Shared,
    },
};

#[derive(Default)]
pub(super) struct Table {
    pub cut: Cut,
    /// What a line's word has to start with, or its category has to contain.
    pub needle: String,
    lines: Cache<Vec<LexiconLine>, Key>,
    pub cursor: usize,
}

#[derive(PartialEq, Eq)]
struct Key {
    basis: Basis,
    cut: Cut,
    needle: String,
}

impl Table {
    /// Whether the corpus has been surveyed, so that the lines could be made.
    pub fn is_ready(&self) -> bool {
        self.lines.latest().is_some()
    }

    pub fn lines(&self) -> &[LexiconLine] {
        self.lines.latest().map_or(&[], Vec::as_slice)
    }

    pub fn selected(&self) -> Option<&LexiconLine> {
        self.lines().get(self.cursor)
    }

    pub fn rows(&self) -> RowCursor {
        RowCursor { cursor: self.cursor, count: self.lines().len() }
    }

    pub fn toggle_grouping(&mut self) {
        self.cut.grouping = match self.cut.grouping {
            Grouping::Word => Grouping::Category,
            Grouping::Category => Grouping::Word,
        };
    }

    pub fn next_order(&mut self) {
        self.cut.order = match self.cut.order {
            Order::Common => Order::Rare,
            Order::Rare => Order::Name,
            Order::Name => Order::Common,
        };
    }

    /// Makes the lines, unless they are up to date.
    pub fn update(&mut self, shared: &Shared) {
        self.cut.features = shared.options.features;
        let Some(survey) = shared.survey() else {
            self.lines.clear();
            self.cursor = 0;
            return;
        };
        let key = Key { basis: shared.basis.clone(), cut: self.cut, needle: self.needle.clone() };
        let was_stale = self.lines.update(key, || matching_lines(survey, self.cut, &self.needle));
        if was_stale {
            self.cursor = 0;
        }
    }
}

fn matching_lines(survey: &Survey, cut: Cut, needle: &str) -> Vec<LexiconLine> {
    let plain_needle = folded(needle);
    let mut lines = lexicon::table(survey, cut);
    lines.retain(|line| {
        needle.is_empty()
            || line.words.iter().any(|word| folded(word).starts_with(&plain_needle))
            || line.category.to_string().contains(needle)
    });
    lines
}
