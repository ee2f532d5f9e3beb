//! Elementary trees. One with no word in its anchor is a family.

use std::{fmt, iter};

use itertools::Itertools;
use serde::Serialize;

use super::features::{LETTERS, NodeFeatures, Value};
use crate::{
    Symbol,
    grammar::Direction,
    text::{Printed, scanner::write_value},
    treebank::Token,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum NodeKind {
    Inner,
    /// Where the word goes. Its label is a part of speech.
    Anchor,
    /// Where an initial tree is substituted.
    Site,
    Foot,
}

/// Adjunction doubles a node. This is the one of the two that the source tree lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Level {
    /// The adjunct is a sister of the node that it adjoins to.
    Root,
    /// The adjunct is a child of that node.
    Foot,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ElementaryNode {
    pub label: Symbol,
    pub kind: NodeKind,
    pub(super) features: NodeFeatures,
    pub(super) parent: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Elementary {
    /// Top-down and left to right. Exactly one is the anchor.
    pub nodes: Vec<ElementaryNode>,
    /// Only an auxiliary tree adds a level.
    pub added: Option<Level>,
}

pub(super) fn anchor_label(token: &Token) -> Symbol {
    match token.part_of_speech() {
        "" => Symbol::new("word"),
        part_of_speech => Symbol::new(part_of_speech),
    }
}

impl Elementary {
    pub fn children(&self, node: usize) -> impl DoubleEndedIterator<Item = usize> {
        self.nodes.iter().positions(move |child| child.parent == Some(node))
    }

    /// From the anchor up to the root.
    pub fn spine(&self) -> impl Iterator<Item = usize> {
        iter::successors(self.find(NodeKind::Anchor), |&node| self.nodes[node].parent)
    }

    /// The foot, and the way to it from the anchor.
    pub(super) fn foot(&self) -> Option<(usize, Direction)> {
        let foot = self.find(NodeKind::Foot)?;
        // A foot is a child of the root, so one on the left comes straight after it.
        Some((foot, if foot == 1 { Direction::Backward } else { Direction::Forward }))
    }

    fn find(&self, kind: NodeKind) -> Option<usize> {
        self.nodes.iter().position(|node| node.kind == kind)
    }

    fn write(&self, at: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let node = &self.nodes[at];
        f.write_str(if node.kind == NodeKind::Inner { "(" } else { "" })?;
        write_value(f, &node.label)?;
        write!(f, "{}{}", node.kind.mark(), node.features_text())?;
        for child in self.children(at) {
            f.write_str(" ")?;
            self.write(child, f)?;
        }
        f.write_str(if node.kind == NodeKind::Inner { ")" } else { "" })
    }
}

impl fmt::Display for Elementary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(0, f)
    }
}

impl NodeKind {
    pub fn mark(self) -> &'static str {
        match self {
            Self::Inner => "",
            Self::Anchor => "◇",
            Self::Site => "↓",
            Self::Foot => "*",
        }
    }
}

impl ElementaryNode {
    /// Its values and variables in brackets. A variable's letter is that of its feature.
    pub fn features_text(&self) -> Printed {
        let text = |(value, letter): (&Option<Value>, char)| {
            value.map(|value| match value {
                Value::Fixed(value) => value.to_string(),
                Value::Variable(number) => format!("?{letter}{}", number + 1),
            })
        };
        Printed::features(&iter::zip(&self.features, LETTERS).filter_map(text).join(","))
    }
}
