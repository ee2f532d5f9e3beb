//! Any tree, reduced to what the drawn and the outline layout need of it.

use super::{Area, Ink, Picture, picture::columns};

pub(super) struct Branch {
    pub node: usize,
    pub label: Vec<(String, Ink)>,
    /// Whether the edge from its parent is the heavy one.
    pub is_head: bool,
    /// What an outline says beside the label.
    pub aside: String,
    pub children: Vec<Branch>,
}

/// Where a drawn tree's leaves stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Leaves {
    /// On one row, as a sentence.
    InARow,
    /// Each just under its parent.
    Hanging,
}

impl Branch {
    pub fn new(node: usize, label: Vec<(String, Ink)>) -> Self {
        Self { node, label, is_head: false, aside: String::new(), children: Vec::new() }
    }

    pub fn label_width(&self) -> usize {
        self.label.iter().map(|(text, _)| columns(text)).sum()
    }

    pub fn put_label(&self, picture: &mut Picture, x: usize, y: usize) -> Area {
        self.label.iter().fold(Area::line(x, y, 0), |area, (text, ink)| {
            area.union(picture.put(area.right(), y, text, *ink, Some(self.node)))
        })
    }
}
