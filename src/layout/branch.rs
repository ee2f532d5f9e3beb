//! Any tree, reduced to what the drawn and the outline layout need of it.

use super::{Area, Form, Picture, TextLine, TreeNode, drawn, outline};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Branch {
    pub node: usize,
    pub label: TextLine,
    /// Whether the edge from its parent is the heavy one.
    pub is_head: bool,
    /// What an outline says beside the label.
    pub aside: String,
    /// What its word means.
    pub gloss: TextLine,
    pub is_stub: bool,
    pub children: Vec<Branch>,
    /// The cells of its label. Drawing sets this.
    pub area: Area,
}

/// Where a drawn tree's leaves stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Leaves {
    /// On one row, as a sentence.
    InARow,
    /// Each just under its parent.
    Hanging,
}

impl Branch {
    pub(super) fn new(node: usize, label: TextLine) -> Self {
        Self { node, label, ..Self::default() }
    }

    /// Only a tree whose nodes have numbers of their own can be drawn to a `width`.
    pub(super) fn picture(self, form: Form, leaves: Leaves, width: usize) -> Picture {
        match form {
            Form::Drawn => drawn::picture(self, leaves, &[], width),
            Form::Outline => outline::picture(&self, width),
        }
    }

    /// Whether its child stands right under it, with no edge, as an only child does in a sentence's tree.
    pub fn is_stacked(&self, leaves: Leaves) -> bool {
        self.children.len() == 1 && leaves == Leaves::InARow
    }
}

impl TreeNode for Branch {
    fn node(&self) -> usize {
        self.node
    }

    fn children(&self) -> &[Self] {
        &self.children
    }

    fn children_mut(&mut self) -> &mut [Self] {
        &mut self.children
    }

    fn stub(&self, name: TextLine) -> Self {
        let stub = |label| Self { is_stub: true, ..Self::new(self.node, label) };
        Self { is_head: self.is_head, children: vec![stub(name)], ..stub(self.label.clone()) }
    }

    fn is_stub(&self) -> bool {
        self.is_stub
    }
}
