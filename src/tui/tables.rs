//! The state of the views that list things over the whole corpus.

use crate::{
    convert::Flags,
    corpus::{
        lexicon::{Cut, Line},
        report::{Finding, Group},
    },
};

/// Groups of findings, each of which opens and closes.
#[derive(Default)]
pub(super) struct Findings {
    /// The flags that the groups were made under, and those that they compare them with.
    pub made_for: Option<(Flags, Option<Flags>)>,
    pub groups: Vec<Group>,
    open: Option<&'static str>,
    pub cursor: usize,
}

impl Findings {
    pub fn is_open(&self, group: &Group) -> bool {
        self.open == Some(group.name)
    }

    fn rows_of(&self, group: &Group) -> usize {
        1 + if self.is_open(group) { group.findings.len() } else { 0 }
    }

    pub fn row_count(&self) -> usize {
        self.groups.iter().map(|group| self.rows_of(group)).sum()
    }

    /// The group that a row is in, and its finding unless it is the group's heading.
    pub fn row(&self, mut row: usize) -> Option<(&Group, Option<&Finding>)> {
        for group in &self.groups {
            match row.checked_sub(self.rows_of(group)) {
                Some(later) => row = later,
                None => return Some((group, row.checked_sub(1).map(|nth| &group.findings[nth]))),
            }
        }
        None
    }

    /// Opens the cursor's group and closes any other, or closes it. The cursor goes to its heading.
    pub fn set_open(&mut self, is_open: bool) {
        let Some(name) = self.row(self.cursor).map(|(group, _)| group.name) else { return };
        self.open = is_open.then_some(name);
        self.cursor = self.groups.iter().position(|group| group.name == name).unwrap_or(0);
    }
}

#[derive(Default)]
pub(super) struct LexiconTable {
    pub cut: Cut,
    /// What a line's word or category has to contain.
    pub needle: String,
    pub made_for: Option<(Flags, Cut, String)>,
    pub lines: Vec<Line>,
    pub cursor: usize,
}
