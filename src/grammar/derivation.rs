//! Derivations, and the builder that is the only way to make one.

use std::{fmt, ops::Index};

use super::{Category, Direction, Rule, RuleError, Slash, rules};
use crate::Span;

/// A node's place in its derivation. Children come before their parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(usize);

impl NodeId {
    /// For a derivation in another grammar, which no [`Builder`] makes.
    pub(crate) const fn new(index: usize) -> Self {
        Self(index)
    }

    /// The node's position in [`Derivation::ids`].
    pub fn index(self) -> usize {
        self.0
    }
}

/// A word, or the result of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    rule: Rule,
    category: Category,
    span: Span,
    children: [NodeId; 2],
    slot: usize,
}

impl Node {
    /// The rule that made the node.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// The category that the rule gave.
    pub fn category(&self) -> Category {
        self.category
    }

    /// The words under the node.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The rule's operands, left to right.
    pub fn children(&self) -> &[NodeId] {
        &self.children[..self.rule.operands()]
    }

    /// The functor and its operand, where the rule joins two constituents.
    pub fn functor_and_operand(&self) -> Option<(NodeId, NodeId)> {
        let [left, right] = self.children;
        (self.rule.operands() == 2).then(|| self.rule.direction().functor_first(left, right))
    }

    /// Which of the functor's slots was filled, from 0. Equal categories are still two slots.
    pub fn slot(&self) -> usize {
        self.slot
    }
}

/// A complete derivation.
///
/// In one that a [`Builder`] or the converter made, every node follows from its children by its
/// rule. One that was imported from a file has the steps that the file states, and a step that no
/// rule explains is [`Rule::Unknown`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    nodes: Vec<Node>,
}

impl Derivation {
    /// Every node, bottom-up and left to right: the order in which one would derive them.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + use<> {
        (0..self.nodes.len()).map(NodeId)
    }

    /// The node that covers the whole sentence.
    pub fn root(&self) -> NodeId {
        NodeId(self.nodes.len() - 1)
    }

    /// The category of the whole sentence.
    pub fn category(&self) -> Category {
        self[self.root()].category
    }

    /// The words' nodes, in the sentence's order.
    pub fn leaves(&self) -> impl Iterator<Item = NodeId> {
        self.ids().filter(|&id| self[id].rule == Rule::Lexical)
    }

    /// The node that `id` is an operand of.
    pub fn parent(&self, id: NodeId) -> Option<NodeId> {
        self.ids().skip(id.0 + 1).find(|&other| self[other].children().contains(&id))
    }
}

impl fmt::Display for Derivation {
    /// A line for each node, from the root down: its category, and then its rule or its word's
    /// number, from 1. A derivation holds no words; `Analysis` has them, and prints with them.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pending = vec![(self.root(), 0)];
        while let Some((id, indent)) = pending.pop() {
            let node = &self[id];
            write!(f, "{:indent$}{}  ", "", node.category)?;
            match node.rule {
                Rule::Lexical => writeln!(f, "word {}", node.span.to)?,
                rule => writeln!(f, "{rule}")?,
            }
            pending.extend(node.children().iter().rev().map(|&child| (child, indent + 2)));
        }
        Ok(())
    }
}

impl Index<NodeId> for Derivation {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }
}

/// Builds a derivation left to right: push words, and apply rules to the last constituents.
///
/// A rule that does not apply leaves the builder as it was.
#[derive(Debug, Default)]
pub struct Builder {
    nodes: Vec<Node>,
    constituents: Vec<NodeId>,
}

impl Builder {
    /// Adds the next word.
    pub fn word(&mut self, category: Category) -> NodeId {
        let span = Span::word(self.nodes.last().map_or(0, |node| node.span.to));
        self.push(Node { rule: Rule::Lexical, category, span, children: [NodeId(0); 2], slot: 0 })
    }

    /// Joins the last two constituents by application, filling the functor's slot `slot`.
    pub fn apply(&mut self, direction: Direction, slot: usize) -> Result<NodeId, RuleError> {
        let [left, right] = self.last()?;
        let (functor, argument) = direction.functor_first(left, right);
        let category = rules::apply(direction, functor, slot, argument)?;
        Ok(self.reduce(2, Rule::Application(direction), category, slot))
    }

    /// Joins the last two constituents by composition, past `degree` multisets: 1 in the thesis.
    pub fn compose(&mut self, direction: Direction, degree: usize) -> Result<NodeId, RuleError> {
        let [left, right] = self.last()?;
        let (functor, operand) = direction.functor_first(left, right);
        let category = rules::compose(direction, functor, operand, degree)?;
        Ok(self.reduce(2, Rule::Composition(direction, degree), category, 0))
    }

    /// Makes the last constituent, a composable functor, a plain one with `slash`.
    pub fn demote(&mut self, slash: Slash) -> Result<NodeId, RuleError> {
        let [functor] = self.last()?;
        Ok(self.reduce(1, Rule::Demotion, rules::demote(functor, slash)?, 0))
    }

    /// Makes the last constituent, an atom, into `modifier`.
    pub fn change_type(&mut self, modifier: Category) -> Result<NodeId, RuleError> {
        let [atom] = self.last()?;
        Ok(self.reduce(1, Rule::TypeChange, rules::change_type(atom, modifier)?, 0))
    }

    /// Records a step that a rule of textbook CCG has made, or that a file states.
    pub(crate) fn record(
        &mut self,
        rule: Rule,
        slot: usize,
        category: Category,
    ) -> Result<NodeId, RuleError> {
        let (wanted, found) = (rule.operands().max(1), self.constituents.len());
        if found < wanted {
            return Err(RuleError::Constituents { wanted, found });
        }
        Ok(self.reduce(wanted, rule, category, slot))
    }

    /// The derivation, if the words have become one constituent.
    pub fn finish(self) -> Result<Derivation, RuleError> {
        match self.constituents.len() {
            1 => Ok(Derivation { nodes: self.nodes }),
            found => Err(RuleError::Constituents { wanted: 1, found }),
        }
    }

    /// The categories of the last `N` constituents.
    pub(crate) fn last<const N: usize>(&self) -> Result<[Category; N], RuleError> {
        let too_few = RuleError::Constituents { wanted: N, found: self.constituents.len() };
        let last = self.constituents.last_chunk::<N>().ok_or(too_few)?;
        Ok(last.map(|id| self.nodes[id.0].category))
    }

    fn reduce(&mut self, operands: usize, rule: Rule, category: Category, slot: usize) -> NodeId {
        let start = self.constituents.len() - operands;
        let children = [self.constituents[start], self.constituents[start + operands - 1]];
        self.constituents.truncate(start);
        let [first, last] = children.map(|id| self.nodes[id.0].span);
        self.push(Node { rule, category, span: Span::new(first.from, last.to), children, slot })
    }

    fn push(&mut self, node: Node) -> NodeId {
        let id = NodeId(self.nodes.len());
        self.nodes.push(node);
        self.constituents.push(id);
        id
    }
}
