//! A sentence and its source tree, as read.

use std::{
    iter,
    ops::Index,
    sync::{Arc, OnceLock},
};

use super::{Provenance, conllu, conllu::DependencyGraph, derivations::Stated, features::Features};
use crate::{Span, Symbol, grammar::Derivation, text::tidy};

/// A sentence of a treebank.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sentence {
    /// Its forest's `sent_id`. Two sentences may share one.
    pub id: String,
    /// Its text, on one line.
    pub text: String,
    /// Its meaning in English, where the file gives one.
    pub translation: Option<String>,
    /// A gloss for each token, parted by spaces, where the file gives them.
    pub glosses: Option<String>,
    /// Its source tree.
    pub tree: Tree,
    pub(crate) provenance: Provenance,
}

/// A word or a punctuation mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// As it is written.
    pub form: Symbol,
    /// Its dictionary form; empty if the file gives none.
    pub lemma: Symbol,
    /// Its tag, with colons between the fields; empty if the file gives none.
    pub tag: Symbol,
    /// Whether a space parts it from the token before.
    pub space_before: bool,
}

impl Token {
    /// A word of plain text, of which nothing else is known yet.
    pub(crate) fn of_text(form: &str, space_before: bool) -> Self {
        let unknown = Symbol::default();
        Self { form: Symbol::new(form), lemma: unknown, tag: unknown, space_before }
    }

    /// A word as a file gives it, with its form, lemma and tag normalised.
    pub(super) fn read(parts: [&str; 3], space_before: bool) -> Self {
        let [form, lemma, tag] = parts.map(|part| Symbol::new(&tidy(part)));
        Self { form, lemma, tag, space_before }
    }

    /// Normalised as one that is read from a file is.
    pub(super) fn tidied(&self) -> Self {
        Self::read([&self.form, &self.lemma, &self.tag], self.space_before)
    }

    /// The tag's first field.
    pub fn part_of_speech(&self) -> &'static str {
        self.tag.as_str().split(':').next().unwrap_or_default()
    }
}

/// A node's place in its tree. Parents come before their children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub(super) u32);

impl NodeId {
    /// The node's position in [`Tree::ids`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A phrase, or a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// Empty on a word.
    pub(super) label: Symbol,
    pub(super) features: Features,
    pub(super) is_marked_head: bool,
    pub(super) words: [u32; 2],
    /// The root is its own parent.
    pub(super) parent: NodeId,
    /// The first node that is not under this one.
    pub(super) end: NodeId,
}

impl Node {
    /// A phrase's label. A word's is empty.
    pub fn label(&self) -> &'static str {
        self.label.as_str()
    }

    pub(crate) fn label_symbol(&self) -> Symbol {
        self.label
    }

    /// The token's index, if the node is a word.
    pub fn word(&self) -> Option<usize> {
        self.label.is_empty().then_some(self.span().from)
    }

    /// Whether the file marks it as its parent's head. Several sisters may be, or none.
    pub fn is_marked_head(&self) -> bool {
        self.is_marked_head
    }

    /// The words under it.
    pub fn span(&self) -> Span {
        Span::new(self.words[0] as usize, self.words[1] as usize)
    }

    /// Only a Penn tree has nodes without.
    pub(crate) fn has_words(&self) -> bool {
        self.words[0] < self.words[1]
    }

    /// Its features as names and values, those that a category carries first.
    pub fn features(&self) -> &'static [(Symbol, Symbol)] {
        self.features.as_slice()
    }

    /// The value of one feature.
    pub fn feature(&self, name: &str) -> Option<Symbol> {
        self.features().iter().find(|(given, _)| *given == name).map(|&(_, value)| value)
    }
}

/// A constituency tree over at least one token. Every phrase has a child, but for the empty elements
/// of a Penn tree, which have no words either.
#[derive(Clone, Debug)]
pub struct Tree {
    /// Those of a dependency tree are made when they are first asked for. They would be half of a treebank's memory.
    pub(super) nodes: OnceLock<Box<[Node]>>,
    pub(super) tokens: Box<[Token]>,
    pub(super) annotation: Annotation,
    pub(super) stated: Option<Arc<Stated>>,
}

impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        (&self.tokens, &self.annotation, &self.stated) == (&other.tokens, &other.annotation, &other.stated)
            // The nodes of a dependency tree follow from its arcs.
            && (self.graph().is_some() || self.nodes == other.nodes)
    }
}

impl Eq for Tree {}

/// What kind of analysis a tree stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Annotation {
    /// A treebank's phrases, which have yet to be converted.
    Phrases,
    /// A tree in the Penn Treebank's style, with empty elements.
    Penn,
    /// A finished derivation. The tree has a phrase for each of its nodes.
    Derivation(Arc<Derivation>),
    /// A dependency tree. The tree has a phrase for each of its words.
    Dependencies(Arc<DependencyGraph>),
}

impl Tree {
    pub(super) fn of_dependencies(tokens: Vec<Token>, graph: DependencyGraph) -> Self {
        let annotation = Annotation::Dependencies(graph.into());
        Self { nodes: OnceLock::new(), tokens: tokens.into(), annotation, stated: None }
    }

    pub(crate) fn annotation(&self) -> &Annotation {
        &self.annotation
    }

    /// What else its file says, if it was read from a finished derivation.
    pub(crate) fn stated(&self) -> Option<&Stated> {
        self.stated.as_deref()
    }

    /// The tokens, in order.
    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    /// The top node.
    pub fn root(&self) -> NodeId {
        NodeId(0)
    }

    /// Every node, top-down and left to right.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + use<> {
        self.subtree(self.root())
    }

    /// The node and all under it, top-down and left to right.
    pub fn subtree(
        &self,
        id: NodeId,
    ) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + use<> {
        (id.0..self[id].end.0).map(NodeId)
    }

    /// A node's children, left to right.
    pub fn children(&self, id: NodeId) -> impl Iterator<Item = NodeId> + Clone {
        let within = move |child: NodeId| (child < self[id].end).then_some(child);
        iter::successors(within(NodeId(id.0 + 1)), move |&child| within(self[child].end))
    }

    /// A node's child, if it has exactly one.
    pub(crate) fn only_child(&self, id: NodeId) -> Option<NodeId> {
        self.children(id).next().filter(|&child| self[child].end == self[id].end)
    }

    /// A node's parent. The root has none.
    pub fn parent(&self, id: NodeId) -> Option<NodeId> {
        (id != self.root()).then(|| self[id].parent)
    }

    /// Whether `inner` is `outer`, or lies under it.
    pub(crate) fn holds(&self, outer: NodeId, inner: NodeId) -> bool {
        (outer..self[outer].end).contains(&inner)
    }

    /// The node, its parent, and so on up to the root.
    pub(crate) fn ancestry(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        iter::successors(Some(id), |&id| self.parent(id))
    }

    /// The words of `span`, spaced as in the sentence.
    pub fn text(&self, span: Span) -> String {
        let mut text = String::new();
        for token in &self.tokens[span.words()] {
            if token.space_before && !text.is_empty() {
                text.push(' ');
            }
            text.push_str(&token.form);
        }
        text
    }

    /// The words of `span` in brief, in quotation marks.
    pub(crate) fn quoted(&self, span: Span) -> String {
        if span.words().len() <= 4 {
            return format!("“{}”", self.text(span));
        }
        let ends = [Span::new(span.from, span.from + 2), Span::new(span.to - 2, span.to)];
        format!("“{} … {}”", self.text(ends[0]), self.text(ends[1]))
    }

    /// The node of the word at `index`.
    pub(crate) fn leaf(&self, index: usize) -> NodeId {
        self.ids().find(|&id| self[id].word() == Some(index)).unwrap_or_else(|| self.root())
    }

    /// The label right above the word at `index`.
    pub(crate) fn word_label(&self, index: usize) -> &'static str {
        self.parent(self.leaf(index)).map_or("", |parent| self[parent].label())
    }
}

impl Index<NodeId> for Tree {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes.get_or_init(|| self.graph().map(conllu::phrases).unwrap_or_default())
            [id.index()]
    }
}
