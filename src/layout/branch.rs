//! Any tree, reduced to what the drawn and the outline layout need of it.

use super::{Area, Ink, Picture, picture::columns};

pub(super) struct Branch {
    pub node: usize,
    pub label: Vec<(String, Ink)>,
    /// Whether the edge from its parent is the heavy one.
    pub is_head: bool,
    /// What an outline says beside the label.
    pub aside: String,
    /// What its word means.
    pub gloss: String,
    /// Whether it only stands for a piece that is drawn elsewhere.
    pub is_stub: bool,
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
        Self {
            node,
            label,
            is_head: false,
            aside: String::new(),
            gloss: String::new(),
            is_stub: false,
            children: Vec::new(),
        }
    }

    /// The same node, over other children.
    pub fn over(&self, children: Vec<Self>) -> Self {
        Self {
            gloss: self.gloss.clone(),
            is_head: self.is_head,
            children,
            ..Self::new(self.node, self.label.clone())
        }
    }

    /// The node over the name of its piece.
    pub fn stub(&self, name: String) -> Self {
        let name = Self { is_stub: true, ..Self::new(self.node, vec![(name, Ink::Key)]) };
        Self { is_stub: true, ..self.over(vec![name]) }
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
