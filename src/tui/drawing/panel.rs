//! A pane on the screen: a picture, the part of it in sight, and how each run is marked.

use std::rc::Rc;

use itertools::Itertools;
use ratatui::{
    layout::{Margin, Position, Rect},
    widgets::{Block, Borders, Padding},
};

use super::lines::cell;
use super::{theme::Look, walk::Walk};
use crate::{
    layout::{Area, Ink, NodePlace, Picture, TextRun, prose::Prose},
    text::Printed,
    tui::{keys::Seek, pane::Pane, shared::Shared},
};

pub(crate) struct Panel {
    pub pane: Pane,
    pub area: Rect,
    pub title: String,
    /// What the right end of the top border says.
    pub aside: String,
    /// What the bottom border says.
    pub footer: String,
    pub has_frame: bool,
    pub picture: Rc<Picture>,
    /// The row of the picture that stays in sight while the rest scrolls.
    word_row: Option<usize>,
    pub look: Box<dyn Fn(&TextRun) -> Look>,
    /// The selected node, and how the arrows move from it. Without one, they scroll.
    pub selection: Option<(usize, Walk)>,
    /// The first column and row in sight.
    pub scroll: (usize, usize),
    /// For a long list: the row that the picture starts at, and how many rows there are in all.
    window: Option<(usize, usize)>,
}

/// The rows of a list, and the one that is chosen.
#[derive(Clone, Copy)]
pub(crate) struct RowCursor {
    pub cursor: usize,
    pub count: usize,
}

impl RowCursor {
    /// The row that a move of `stride` rows leads to.
    pub fn seek(self, seek: Seek, stride: usize) -> usize {
        seek.from(self.cursor, stride, self.count)
    }
}

/// One row of a list, which is written from left to right.
pub(crate) struct RowWriter<'a> {
    picture: &'a mut Picture,
    /// The column that the next text starts at.
    pub x: usize,
    y: usize,
    /// The columns of the whole row.
    pub width: usize,
    row: usize,
}

impl RowWriter<'_> {
    /// The columns that are left.
    pub fn room(&self) -> usize {
        self.width.saturating_sub(self.x)
    }

    pub fn put(&mut self, text: &str, ink: Ink) {
        self.x = self.picture.put(self.x, self.y, text, ink, Some(self.row)).right();
    }

    pub fn put_printed(&mut self, text: Printed, ink: Ink) {
        self.x = self.picture.put_printed(self.x, self.y, text, ink, Some(self.row)).right();
    }

    /// Writes `text`, cut or padded to the end of the row.
    pub fn fill(&mut self, text: &str, ink: Ink) {
        self.put(&cell(text, self.room()), ink);
    }
}

/// A count of rows or columns, as the screen measures them.
pub(crate) fn cells(count: usize) -> u16 {
    u16::try_from(count).unwrap_or(u16::MAX)
}

/// The frame of a pane, without its titles.
pub(crate) fn frame(pane: Pane) -> Block<'static> {
    let borders = match pane {
        Pane::Strip => Borders::NONE,
        Pane::Inspector => Borders::TOP,
        Pane::List
        | Pane::Lesson
        | Pane::Picture(_)
        | Pane::Table
        | Pane::Companion(_)
        | Pane::Flags
        | Pane::Overlay => Borders::ALL,
    };
    Block::new().borders(borders).padding(Padding::horizontal(1))
}

/// The columns and rows that a pane has for its picture.
pub(crate) fn room(pane: Pane, area: Rect) -> (usize, usize) {
    let inner = frame(pane).inner(area);
    (inner.width.into(), inner.height.into())
}

pub(crate) fn message(pane: Pane, area: Rect, text: &str) -> Picture {
    let mut prose = Prose::new(room(pane, area).0, 0);
    for line in text.lines() {
        prose.paragraph("", Ink::Plain).text(line, Ink::Plain);
    }
    prose.finish()
}

impl Panel {
    pub fn new(
        shared: &Shared,
        pane: Pane,
        area: Rect,
        title: impl Into<String>,
        picture: impl Into<Rc<Picture>>,
    ) -> Self {
        let picture = picture.into();
        let (width, height) = room(pane, area);
        let (x, y) = shared.viewport.scroll.get(&pane).copied().unwrap_or_default();
        Self {
            pane,
            area,
            title: title.into(),
            aside: String::new(),
            footer: String::new(),
            has_frame: pane != Pane::Strip,
            scroll: (
                x.min(picture.width.saturating_sub(width)),
                y.min(picture.height().saturating_sub(height)),
            ),
            word_row: picture.word_row,
            picture,
            look: Box::new(|_| Look::Normal),
            selection: None,
            window: None,
        }
    }

    /// A few words in place of a picture. Each line of `text` is a paragraph.
    pub fn saying(
        shared: &Shared,
        pane: Pane,
        area: Rect,
        title: impl Into<String>,
        text: &str,
    ) -> Self {
        Self::new(shared, pane, area, title, message(pane, area, text))
    }

    /// A list of `count` rows, of which only those in sight are drawn. A row's node is its index.
    pub fn list(
        shared: &Shared,
        pane: Pane,
        area: Rect,
        title: impl Into<String>,
        RowCursor { cursor, count }: RowCursor,
        mut draw_row: impl FnMut(&mut RowWriter<'_>, usize),
    ) -> Self {
        let (width, height) = room(pane, area);
        let mut top = shared.viewport.scroll.get(&pane).map_or(0, |scroll| scroll.1);
        if shared.viewport.follows_selection {
            if cursor + 1 < top || cursor > top + height {
                top = cursor.saturating_sub(height / 2);
            }
            top = revealing(top, height, cursor.saturating_sub(1), cursor + 2);
            top = revealing(top, height, cursor, cursor + 1);
        }
        let top = top.min(count.saturating_sub(height));
        let mut picture = Picture::default();
        for (y, row) in (top..count).take(height).enumerate() {
            draw_row(&mut RowWriter { picture: &mut picture, x: 0, y, width, row }, row);
        }
        let selected = Look::selection(shared, pane);
        let panel = Self::new(shared, pane, area, title, picture);
        let panel = Self { scroll: (0, top), window: Some((top, count)), ..panel };
        panel.marked(move |run| if run.owner == Some(cursor) { selected } else { Look::Normal })
    }

    /// Has a list without rows say so.
    pub fn or_saying(mut self, text: &str, ink: Ink) -> Self {
        if self.extent().1 == 0 {
            Rc::make_mut(&mut self.picture).put(0, 0, text, ink, None);
        }
        self
    }

    pub fn marked(self, look: impl Fn(&TextRun) -> Look + 'static) -> Self {
        Self { look: Box::new(look), ..self }
    }

    /// Selects `node`, and scrolls as little as it takes to show it.
    pub fn selecting(mut self, shared: &Shared, node: usize, walk: Walk) -> Self {
        self.selection = Some((node, walk));
        match self.picture.place(node).copied() {
            Some(NodePlace { label, extent, .. }) => self.showing(shared, &[extent, label]),
            None => self,
        }
    }

    /// Scrolls to each area in turn, so that the last is surely in sight.
    pub fn showing(mut self, shared: &Shared, areas: &[Area]) -> Self {
        if !shared.viewport.follows_selection {
            return self;
        }
        let (width, height) = room(self.pane, self.area);
        for (nth, area) in areas.iter().enumerate() {
            let is_last = nth + 1 == areas.len();
            // The pinned words hide the first or the last row.
            let (top, bottom) = match self.word_row {
                Some(words) if words < area.y => (area.y - 1, area.bottom()),
                Some(words) if words >= area.bottom() => (area.y, area.bottom() + 1),
                _ => (area.y, area.bottom()),
            };
            let (x, y) = &mut self.scroll;
            if is_last || area.width <= width {
                *x = revealing(*x, width, area.x, area.right());
            }
            *y = revealing(*y, height, top, bottom);
        }
        self
    }

    /// Starts a derivation at the words of a node's piece, and pins those, since it is read from its words down.
    pub fn starting_at_words_of(mut self, shared: &Shared, node: usize) -> Self {
        let top = self.word_row.or_else(|| Some(self.picture.place(node)?.extent.y));
        if shared.viewport.follows_selection
            && let Some(top) = top
        {
            self.word_row = Some(top);
            self.scroll.1 =
                top.min(self.picture.height().saturating_sub(room(self.pane, self.area).1));
        }
        self
    }

    /// Has the bottom border say what the letters in sight stand for, where their definitions are not.
    pub fn with_letters_in_sight(mut self) -> Self {
        let rows = (0..room(self.pane, self.area).1)
            .filter_map(|line| self.picture.rows.get(self.row_on(line)));
        let is_shown = |run: &&TextRun| !matches!((self.look)(run), Look::Hidden | Look::Masked);
        let shown = rows.flatten().filter(is_shown).collect_vec();
        let is_needed = |letter: &str| {
            let has_it = |run: &&TextRun| {
                run.text.split(|c: char| !c.is_alphanumeric()).any(|name| name == letter)
            };
            let is_defined = shown.iter().any(|run| run.ink == Ink::Key && has_it(run));
            let is_used =
                |run: &&TextRun| matches!(run.ink, Ink::Category | Ink::Term) && has_it(run);
            !is_defined && shown.iter().any(is_used)
        };
        let needed = self.picture.letters.iter().filter(|defined| is_needed(&defined.letter));
        self.footer =
            needed.map(|defined| format!("{} = {}", defined.letter, defined.meaning)).join("   ");
        self
    }

    /// Takes the frame away, and moves a picture that leaves room to the middle.
    pub fn strip_bare(&mut self) {
        let (width, height) = room(self.pane, self.area);
        let (columns, rows) = self.extent();
        let half = |spare: usize| u16::try_from(spare / 2).unwrap_or(0);
        self.area = self.area.inner(Margin::new(
            half(width.saturating_sub(columns)),
            half(height.saturating_sub(rows)),
        ));
        self.has_frame = false;
    }

    pub fn inner(&self) -> Rect {
        frame(self.pane).inner(self.area)
    }

    /// The whole picture's columns and rows.
    pub fn extent(&self) -> (usize, usize) {
        (self.picture.width, self.window.map_or(self.picture.height(), |(_, count)| count))
    }

    pub fn is_list(&self) -> bool {
        self.window.is_some()
    }

    /// The picture's row that shows on the pane's `line`.
    pub fn row_on(&self, line: usize) -> usize {
        let row = self.scroll.1 + line - self.window.map_or(0, |(top, _)| top);
        let height = room(self.pane, self.area).1;
        if height <= 2 {
            return row;
        }
        // The words stay pinned to the first or the last line once they are scrolled past it.
        match self.word_row {
            Some(words) if line == 0 && words < row => words,
            Some(words) if line + 1 == height && words > row => words,
            _ => row,
        }
    }

    /// The node under the mouse. In a list, the whole row counts.
    pub fn node_at(&self, position: Position) -> Option<usize> {
        let inner = self.inner();
        if !inner.contains(position) {
            return None;
        }
        let row = self.row_on((position.y - inner.y).into());
        if self.is_list() {
            return self.picture.rows.get(row)?.iter().find_map(|run| run.owner);
        }
        self.picture.owner_at(self.scroll.0 + usize::from(position.x - inner.x), row)
    }
}

/// The nearest start for a view of `size` that shows `from..to`, or at least its beginning.
fn revealing(start: usize, size: usize, from: usize, to: usize) -> usize {
    start.max(to.saturating_sub(size)).min(from)
}
