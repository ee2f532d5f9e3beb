//! A derivation, how it is built, and how it is checked.

use std::ops::Index;

use smallvec::SmallVec;

use super::{Category, Family, Operator, Primitive, Rule};
use crate::{Span, Symbol, grammar::NodeId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub category: Category,
    /// A word has none, and neither has the place where a conversion got stuck.
    pub rule: Option<Rule>,
    pub span: Span,
    /// Left to right.
    pub children: SmallVec<[NodeId; 2]>,
}

impl Node {
    /// Whether no rule makes it of its children.
    pub fn is_stuck(&self) -> bool {
        self.rule.is_none() && !self.children.is_empty()
    }

    /// The child whose referent is the node's.
    pub fn head(&self) -> Option<NodeId> {
        match (self.rule, &self.children[..]) {
            (Some(rule), both @ [_, _]) => Some(both[rule.family.head()]),
            _ => self.children.first().copied(),
        }
    }
}

/// The words of a sentence, and their derivation. Children come before their parent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Analysis {
    pub forms: Vec<Symbol>,
    nodes: Vec<Node>,
}

impl Index<NodeId> for Analysis {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

impl Analysis {
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + use<> {
        (0..self.nodes.len()).map(NodeId::new)
    }

    pub fn root(&self) -> NodeId {
        NodeId::new(self.nodes.len() - 1)
    }

    /// The words' categories, in order.
    pub fn categories(&self) -> impl Iterator<Item = Category> {
        self.nodes.iter().filter(|node| node.children.is_empty()).map(|node| node.category)
    }

    /// Whether a rule made every step.
    pub fn is_complete(&self) -> bool {
        !self.nodes.iter().any(Node::is_stuck)
    }

    /// The word that is reached by following heads down.
    pub fn head_word(&self, id: NodeId) -> usize {
        self[id].head().map_or(self[id].span.from, |head| self.head_word(head))
    }

    /// The first node that is not what its rule makes of its children, or that is a word with a
    /// gap, which only a rule may open.
    pub fn verify(&self) -> Result<(), NodeId> {
        let is_valid = |node: &Node| {
            let category = |nth: usize| self[node.children[nth]].category;
            match (node.rule, node.children.len()) {
                (None, 0) => {
                    let opens_a_gap = [Operator::Gap, Operator::Held]
                        .map(|operator| node.category.lacking(operator));
                    opens_a_gap == [None; 2] && node.category.primitive() != Primitive::Unknown
                }
                (Some(rule), 1) => rule.family.change(category(0), node.category) == Some(rule),
                (Some(rule), 2) => {
                    rule.family.join(category(0), category(1)) == Some((rule, node.category))
                }
                _ => false,
            }
        };
        self.ids().find(|&id| !is_valid(&self[id])).map_or(Ok(()), Err)
    }

    #[cfg(test)]
    pub fn node_mut(&mut self, index: usize) -> &mut Node {
        &mut self.nodes[index]
    }
}

/// Takes a derivation's words and steps from left to right and bottom-up.
#[derive(Default)]
pub(crate) struct Builder {
    nodes: Vec<Node>,
    words: usize,
}

impl Builder {
    pub fn word(&mut self, category: Category) -> NodeId {
        let span = Span::word(self.words);
        self.words += 1;
        self.push(Node { category, rule: None, span, children: SmallVec::new() })
    }

    /// The step by which a rule of this family makes `category` of one child or two. If none does,
    /// the derivation is stuck there.
    pub fn step(&mut self, family: Family, category: Category, children: &[NodeId]) -> NodeId {
        let of = |id: NodeId| self.nodes[id.index()].category;
        let rule = match *children {
            [only] => family.change(of(only), category),
            [left, right] => family
                .join(of(left), of(right))
                .filter(|(_, made)| *made == category)
                .map(|(rule, _)| rule),
            _ => None,
        };
        self.over(children, category, rule)
    }

    /// A node over so many words, none of which has a known category.
    pub fn stuck(&mut self, category: Category, words: usize) -> NodeId {
        let children: Vec<_> = (0..words).map(|_| self.word(Primitive::Unknown.into())).collect();
        self.stuck_over(category, &children)
    }

    /// A node that no rule makes of these.
    pub fn stuck_over(&mut self, category: Category, children: &[NodeId]) -> NodeId {
        self.over(children, category, None)
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn finish(self, forms: Vec<Symbol>) -> Analysis {
        Analysis { forms, nodes: self.nodes }
    }

    fn over(&mut self, children: &[NodeId], category: Category, rule: Option<Rule>) -> NodeId {
        let [first, last] = [0, children.len() - 1].map(|nth| self.node(children[nth]).span);
        let span = Span::new(first.from, last.to);
        self.push(Node { category, rule, span, children: children.into() })
    }

    fn push(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId::new(self.nodes.len() - 1)
    }
}
