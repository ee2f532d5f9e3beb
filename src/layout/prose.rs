//! Running text in several inks, wrapped to a width.

use unicode_segmentation::UnicodeSegmentation;

use super::{Area, Ink, Picture, picture::columns};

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
        self.y = self.picture.height();
        let heading = self.picture.put(0, self.y, heading, ink, None);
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

    /// Adds text that shows a node, and returns where its last piece went.
    pub fn owned(&mut self, text: &str, ink: Ink, owner: Option<usize>) -> Area {
        let mut last = Area::line(self.x, self.y, 0);
        for word in text.split_inclusive(' ') {
            let needed = columns(word.trim_end());
            if needed <= self.width - self.margin {
                last = self.put(word, needed, ink, owner);
                continue;
            }
            // A term has few spaces, so it breaks after a bracket or a sign, and within a word only if it has to.
            for part in word.split_inclusive(['(', '[', '{', ',', '=', '/', '|', '\\', '.']) {
                let needed = columns(part.trim_end());
                if needed <= self.width - self.margin {
                    last = self.put(part, needed, ink, owner);
                } else {
                    part.graphemes(true)
                        .for_each(|cluster| last = self.put(cluster, columns(cluster), ink, owner));
                }
            }
        }
        last
    }

    fn put(&mut self, text: &str, needed: usize, ink: Ink, owner: Option<usize>) -> Area {
        if needed > 0 && self.x + needed > self.width {
            self.break_line();
        }
        let fits = self.x + columns(text) <= self.width;
        let area =
            self.picture.put(self.x, self.y, if fits { text } else { text.trim_end() }, ink, owner);
        self.x = if fits { area.right() } else { self.width };
        area
    }

    fn break_line(&mut self) {
        self.x = self.margin;
        self.y += 1;
    }

    pub fn finish(self) -> Picture {
        self.picture
    }
}
