//! The table that the Problems and Compare views both are: groups of findings that open, each
//! finding pointing to a sentence.

use ratatui::layout::Rect;

use crate::{
    corpus::report::{Finding, Group, GroupStatus},
    layout::{Ink, prose::Prose},
    text::{self, thousands},
    tui::{
        background::Cache,
        drawing::{Panel, RowCursor, RowWriter, cell, put_in_context},
        keys::{Action, LIST_ENDS, PAGES, ROWS, ViewBinding, Way, common},
        pane::Pane,
        shared::Shared,
        views::view::Gesture,
    },
};

/// `K` is the key that its groups are made for.
pub(super) struct Findings<K> {
    groups: Cache<Vec<Group>, K>,
    /// The name of the one group that is open.
    open: Option<&'static str>,
    cursor: usize,
}

impl<K> Default for Findings<K> {
    fn default() -> Self {
        Self { groups: Cache::default(), open: None, cursor: 0 }
    }
}

#[rustfmt::skip]
pub(super) fn keys<A: Copy>() -> Vec<ViewBinding<A>> {
    vec![
        common(&[("Enter", Action::Confirm)], "open",
            "Open the group, or the sentence at the node concerned"),
        common(ROWS, "choose", "Choose a row"),
        common(&[("← h", Action::Move(Way::Left))], "close group", "Close the group"),
        common(&[("→ l", Action::Move(Way::Right))], "", "Open the group"),
        common(PAGES, "", "Move by a page"),
        common(LIST_ENDS, "", "Go to the first or the last row"),
    ]
}

impl<K: PartialEq> Findings<K> {
    /// Makes the groups, unless they are up to date.
    pub fn update(&mut self, key: K, make: impl FnOnce() -> Vec<Group>) {
        self.groups.update(key, make);
        self.cursor = self.cursor.min(self.rows().count.saturating_sub(1));
    }

    /// Forgets the groups, and keeps the cursor for the next ones.
    pub fn clear(&mut self) {
        self.groups.clear();
    }

    fn groups(&self) -> &[Group] {
        self.groups.latest().map_or(&[], Vec::as_slice)
    }

    fn is_open(&self, group: &Group) -> bool {
        self.open == Some(group.name)
    }

    fn rows_of(&self, group: &Group) -> usize {
        1 + if self.is_open(group) { group.findings.len() } else { 0 }
    }

    pub fn rows(&self) -> RowCursor {
        let count = self.groups().iter().map(|group| self.rows_of(group)).sum();
        RowCursor { cursor: self.cursor, count }
    }

    /// The group that a row is in, and its finding unless it is the group's heading.
    fn row(&self, mut row: usize) -> Option<(&Group, Option<&Finding>)> {
        for group in self.groups() {
            match row.checked_sub(self.rows_of(group)) {
                Some(later) => row = later,
                None => return Some((group, row.checked_sub(1).map(|nth| &group.findings[nth]))),
            }
        }
        None
    }

    /// The group that the cursor is in, and its finding.
    pub fn chosen(&self) -> Option<(&Group, Option<&Finding>)> {
        self.row(self.cursor)
    }

    /// Opens a group, and goes to its heading.
    pub fn open(&mut self, name: &'static str) {
        self.open = Some(name);
        self.cursor = self.groups().iter().position(|group| group.name == name).unwrap_or(0);
    }

    /// Opens the cursor's group and closes any other, or closes it. The cursor goes to its heading.
    fn set_open(&mut self, is_open: bool) {
        let Some(name) = self.row(self.cursor).map(|(group, _)| group.name) else { return };
        self.open(name);
        self.open = is_open.then_some(name);
    }

    /// A finding opens in the derivation, beside the earlier one if `shows_before`.
    pub fn respond(&mut self, gesture: Gesture, shared: &mut Shared, shows_before: bool) {
        match gesture {
            Gesture::Select(_, row) => self.cursor = row,
            Gesture::Move(_, way) => self.set_open(way == Way::Right),
            Gesture::Step(_) => {}
            Gesture::Confirm => match self.row(self.cursor) {
                Some((_, Some(finding))) => {
                    shared.options.before = shows_before;
                    shared.jump(finding.sentence, finding.span);
                }
                Some((group, None)) => self.set_open(!self.is_open(group)),
                None => {}
            },
            Gesture::Escape => shared.show_derivation(),
        }
    }

    /// `meanwhile` is what it says until the groups are made.
    pub fn panel(&self, shared: &Shared, area: Rect, title: String, meanwhile: &str) -> Panel {
        let names = self.groups().iter().map(|group| group.name.len()).max().unwrap_or(0);
        let rating = |group: &Group| match &group.rating {
            Some(rating) => rating.replace("; from the", ",") + "  ",
            None => String::new(),
        };
        let ratings =
            self.groups().iter().map(|group| text::width(&rating(group))).max().unwrap_or(0);
        let open = self.groups().iter().filter(|group| self.is_open(group));
        let findings = open.flat_map(|group| &group.findings);
        let topics = findings.map(|finding| text::width(&finding.topic)).max().unwrap_or(0);
        let draw_row = |line: &mut RowWriter<'_>, row| match self.row(row) {
            Some((group, None)) if group.standing == GroupStatus::Divider => {
                line.fill(&group.summary, Ink::Label)
            }
            Some((group, None)) => {
                let mark = if self.is_open(group) { '▾' } else { '▸' };
                let is_pending = group.standing == GroupStatus::Pending;
                let count =
                    if is_pending { "?".to_owned() } else { thousands(group.findings.len()) };
                line.put(&format!("{mark} {count:>6}  {:<names$}  ", group.name), Ink::Heading);
                line.put(&cell(&rating(group), ratings), Ink::Faint);
                line.fill(&group.summary, Ink::Plain);
            }
            Some((group, Some(finding))) => {
                let label = if finding.topic == group.name {
                    "   ".to_owned()
                } else {
                    format!("   {} ", cell(&finding.topic, topics.min(line.width / 4)))
                };
                line.put(&label, Ink::Category);
                let sentence = &shared.corpus.sentences[finding.sentence];
                put_in_context(line, sentence, finding.span, line.room());
            }
            None => {}
        };
        let panel = Panel::list(shared, Pane::Table, area, title, self.rows(), draw_row);
        let are_made = self.groups.latest().is_some() && shared.survey().is_some();
        panel.or_saying(if are_made { "No problems." } else { meanwhile }, Ink::Plain)
    }

    pub fn inspect(&self, shared: &Shared, prose: &mut Prose) -> String {
        match self.row(self.cursor) {
            Some((_, Some(finding))) => {
                let sentence = &shared.corpus.sentences[finding.sentence];
                prose.paragraph("!", Ink::Warning).text(&finding.message, Ink::Plain);
                prose.note("in", &sentence.text);
                sentence.id.clone()
            }
            Some((group, None)) => {
                prose.note("what", &group.description());
                if let Some(first) = group.findings.first() {
                    prose.note("e.g.", &first.message);
                }
                group.name.to_owned()
            }
            None => String::new(),
        }
    }
}

/// What a table says while it waits for a survey.
pub(super) const SURVEYING: &str = "Converting and checking the corpus…";
