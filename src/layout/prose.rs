//! Running text in several inks, wrapped to a width.

use unicode_segmentation::UnicodeSegmentation;

use super::{Area, Ink, Picture, picture::columns};
use crate::text::Printed;

/// Writes paragraphs one under another. Each has a heading in the margin.
pub(crate) struct Prose {
    picture: Picture,
    width: usize,
    margin: usize,
    x: usize,
    y: usize,
}

impl Prose {
    pub fn new(width: usize, margin: usize) -> Self {
        let width = width.max(margin + 2);
        Self { picture: Picture::default(), width, margin, x: margin, y: 0 }
    }

    /// Starts a paragraph.
    pub fn paragraph(&mut self, heading: &str, ink: Ink) -> &mut Self {
        self.printed_paragraph(heading.into(), ink)
    }

    pub fn printed_paragraph(&mut self, heading: Printed, ink: Ink) -> &mut Self {
        self.y = self.picture.height();
        let heading = self.picture.put_printed(0, self.y, heading, ink, None);
        let after_heading = if heading.width > 0 { heading.right() + 1 } else { 0 };
        self.x = self.margin.max(after_heading);
        self
    }

    /// Lets the first line start in the margin.
    pub fn flush_left(&mut self) -> &mut Self {
        self.x = 0;
        self
    }

    /// A whole paragraph of plain text under a faint heading.
    pub fn note(&mut self, heading: &str, text: &str) -> &mut Self {
        self.paragraph(heading, Ink::Faint).text(text, Ink::Plain)
    }

    pub fn text(&mut self, text: &str, ink: Ink) -> &mut Self {
        self.owned(text, ink, None);
        self
    }

    pub fn printed(&mut self, text: &Printed, ink: Ink) -> &mut Self {
        self.wrap(text, ink, None);
        self
    }

    /// Adds text that shows a node, and returns where the last of it went.
    pub fn owned(&mut self, text: &str, ink: Ink, owner: Option<usize>) -> Area {
        self.wrap(&text.into(), ink, owner)
    }

    fn wrap(&mut self, text: &Printed, ink: Ink, owner: Option<usize>) -> Area {
        let (mut last, mut start) = (Area::line(self.x, self.y, 0), 0);
        let room = self.width - self.margin;
        let mut put = |unbroken: &str, needed: usize| {
            if needed > 0 && self.x + needed > self.width {
                (self.x, self.y) = (self.margin, self.y + 1);
            }
            let fits = self.x + columns(unbroken) <= self.width;
            let shown =
                text.slice(start..start + if fits { unbroken } else { unbroken.trim_end() }.len());
            last = self.picture.put_printed(self.x, self.y, shown, ink, owner);
            self.x = if fits { last.right() } else { self.width };
            start += unbroken.len();
        };
        for word in text.split_inclusive(' ') {
            let needed = columns(word.trim_end());
            if needed <= room {
                put(word, needed);
                continue;
            }
            // A term has few spaces, so it breaks after a bracket or a sign, and within a word only if it has to.
            for part in word.split_inclusive(['(', '[', '{', ',', '=', '/', '|', '\\', '.']) {
                match columns(part.trim_end()) {
                    needed if needed <= room => put(part, needed),
                    _ => part.graphemes(true).for_each(|cluster| put(cluster, columns(cluster))),
                }
            }
        }
        last
    }

    pub fn finish(self) -> Picture {
        self.picture
    }
}
