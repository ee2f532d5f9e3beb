//! Cuts a source tree into an elementary tree for each word (the paper's section 2).
//!
//! In *Ola czyta głośno książkę*, the initial tree of *czyta* is its spine up to the root, with a substitution site
//! `fno↓` for each noun. The adjunct *głośno* is cut out as an auxiliary tree with the foot `ff*`, and adjoins at `ff`.

use std::{array, collections::HashMap, sync::Arc};

use itertools::Itertools;

use super::{
    derive::{Address, Anchored, LtagDerivation},
    elementary::{Elementary, ElementaryNode, Level, NodeKind, anchor_label},
    features::{self, Demand, LETTERS, NodeFeatures, Value},
};
use crate::{
    Symbol,
    convert::{Scheme, scheme::PHRASES},
    treebank::{NodeId, Tree},
};

struct Adjunct {
    phrase: NodeId,
    site: NodeId,
    added: Level,
}

pub(crate) fn extract(tree: &Tree) -> LtagDerivation {
    let mut cutter = Cutter { tree, words: Vec::new(), tops: HashMap::new(), sites: Vec::new() };
    cutter.cut(tree.root(), None);
    // Bottom-up, so that a phrase has its own adjuncts before its sisters adjoin to it.
    let adjuncts = tree.ids().rev().flat_map(|phrase| adjuncts(tree, phrase)).collect_vec();
    let auxiliary =
        adjuncts.iter().map(|adjunct| cutter.cut(adjunct.phrase, Some(adjunct))).collect_vec();
    while let Some((complement, site)) = cutter.sites.pop() {
        let at = cutter.cut(complement, None);
        cutter.words[at].target = Some(site);
    }
    // A node takes only one adjunction, so a second adjunct adjoins at the root of the first one's tree.
    for (adjunct, at) in adjuncts.iter().zip(auxiliary) {
        let root = Address { word: cutter.words[at].word, node: 0 };
        cutter.words[at].target = cutter.tops.insert(adjunct.site, root);
    }
    LtagDerivation::new(cutter.words)
}

fn is_complement(tree: &Tree, child: NodeId, parent: NodeId) -> bool {
    let phrases = &PHRASES;
    let label = tree[child].label();
    label == phrases.required || (label != phrases.optional && label != tree[parent].label())
}

/// A phrase's adjuncts, from its head outwards.
fn adjuncts(tree: &Tree, phrase: NodeId) -> Vec<Adjunct> {
    let Some(head) = Scheme::head_child(tree, phrase) else { return Vec::new() };
    let (mut left, right): (Vec<_>, Vec<_>) =
        tree.children(phrase).filter(|&child| child != head).partition(|&child| child < head);
    left.reverse();
    let mut found = Vec::new();
    for side in [right, left] {
        let is_complement = |child: &&NodeId| is_complement(tree, **child, phrase);
        for (at, &child) in side.iter().enumerate().filter(|(_, child)| !is_complement(child)) {
            let inner = side[..at].iter().rfind(is_complement);
            let outer = side[at..].iter().find(is_complement);
            let (site, added) = match (inner, outer) {
                (None, _) => (head, Level::Root),
                (Some(_), None) => (phrase, Level::Foot),
                // The paper adjoins this one to the phrase too, which changes the word order.
                (Some(&inner), Some(_)) => (inner, Level::Root),
            };
            found.push(Adjunct { phrase: child, site, added });
        }
    }
    found
}

struct Cutter<'a> {
    tree: &'a Tree,
    words: Vec<Anchored>,
    /// Where the next adjunction to each source node goes.
    tops: HashMap<NodeId, Address>,
    /// The complements that have yet to be cut.
    sites: Vec<(NodeId, Address)>,
}

/// An elementary tree in the making.
#[derive(Default)]
struct ElementaryDraft {
    word: usize,
    nodes: Vec<ElementaryNode>,
    /// For each feature, the lowest node that has each of its variables.
    variables: [Vec<NodeId>; LETTERS.len()],
    /// The variables that an adjunct's site fixes instead.
    fixed: Vec<((usize, NodeId), Symbol)>,
}

impl Cutter<'_> {
    /// Adds the tree of `top`'s head word, and returns its place in `words`.
    fn cut(&mut self, top: NodeId, adjunct: Option<&Adjunct>) -> usize {
        let tree = self.tree;
        let mut piece =
            ElementaryDraft { word: Scheme::head_word(tree, top), ..ElementaryDraft::default() };
        if let Some(&Adjunct { site, .. }) = adjunct {
            let demands = features::demands(tree, top, site);
            for (feature, demand) in demands.into_iter().enumerate() {
                if let Demand::Exactly(value) = demand {
                    piece.fixed.push(((feature, origin(tree, top, feature)), value));
                }
            }
            let shared = array::from_fn(|feature| {
                (demands[feature] == Demand::Agreement).then(|| piece.value(tree, top, feature))
            });
            let root = piece.push(label(tree, site), NodeKind::Inner, shared, None);
            let foot = |piece: &mut ElementaryDraft| {
                piece.push(label(tree, site), NodeKind::Foot, shared, Some(root))
            };
            if Scheme::head_word(tree, site) < piece.word {
                foot(&mut piece);
                self.spine(top, Some(root), &mut piece);
            } else {
                self.spine(top, Some(root), &mut piece);
                foot(&mut piece);
            }
        } else {
            self.spine(top, None, &mut piece);
        }
        let family = Elementary { nodes: piece.nodes, added: adjunct.map(|adjunct| adjunct.added) };
        self.words.push(Anchored { word: piece.word, family: Arc::new(family), target: None });
        self.words.len() - 1
    }

    fn spine(&mut self, node: NodeId, parent: Option<usize>, piece: &mut ElementaryDraft) {
        let tree = self.tree;
        let values = features::values(tree, node);
        let features =
            array::from_fn(|feature| values[feature].map(|_| piece.value(tree, node, feature)));
        let head = Scheme::head_child(tree, node);
        let kind = if head.is_some() { NodeKind::Inner } else { NodeKind::Anchor };
        let place = piece.push(label(tree, node), kind, features, parent);
        self.tops.insert(node, Address { word: piece.word, node: place });
        for child in tree.children(node) {
            if Some(child) == head {
                self.spine(child, Some(place), piece);
            } else if is_complement(tree, child, node) {
                self.complement(child, node, place, piece);
            }
        }
    }

    /// Adds the site of a complement. A required phrase's wrapper stays in its governor's tree, so
    /// that the site has the features of the phrase inside.
    fn complement(
        &mut self,
        mut node: NodeId,
        governor: NodeId,
        mut parent: usize,
        piece: &mut ElementaryDraft,
    ) {
        let tree = self.tree;
        let word = piece.word;
        if tree[node].label() == PHRASES.required
            && let Some(inner) = tree.only_child(node)
        {
            parent = piece.push(
                label(tree, node),
                NodeKind::Inner,
                NodeFeatures::default(),
                Some(parent),
            );
            self.tops.insert(node, Address { word, node: parent });
            node = inner;
        }
        let demands = features::demands(tree, node, governor);
        let features = array::from_fn(|feature| match demands[feature] {
            Demand::Nothing => None,
            Demand::Agreement => Some(piece.value(tree, governor, feature)),
            Demand::Exactly(value) => Some(Value::Fixed(value)),
        });
        let site = piece.push(label(tree, node), NodeKind::Site, features, Some(parent));
        self.sites.push((node, Address { word, node: site }));
    }
}

impl ElementaryDraft {
    fn push(
        &mut self,
        label: Symbol,
        kind: NodeKind,
        features: NodeFeatures,
        parent: Option<usize>,
    ) -> usize {
        self.nodes.push(ElementaryNode { label, kind, features, parent });
        self.nodes.len() - 1
    }

    /// What stands for a feature of a node on the spine.
    fn value(&mut self, tree: &Tree, node: NodeId, feature: usize) -> Value {
        let origin = origin(tree, node, feature);
        if let Some(&(_, value)) =
            self.fixed.iter().find(|(variable, _)| *variable == (feature, origin))
        {
            return Value::Fixed(value);
        }
        let variables = &mut self.variables[feature];
        Value::Variable(variables.iter().position(|&known| known == origin).unwrap_or_else(|| {
            variables.push(origin);
            variables.len() - 1
        }))
    }
}

/// The lowest head from which a node inherits a feature's value.
fn origin(tree: &Tree, node: NodeId, feature: usize) -> NodeId {
    let value = |node| features::values(tree, node)[feature];
    match Scheme::head_child(tree, node) {
        Some(head) if value(head) == value(node) => origin(tree, head, feature),
        _ => node,
    }
}

fn label(tree: &Tree, node: NodeId) -> Symbol {
    match tree[node].word() {
        Some(word) => anchor_label(&tree.tokens()[word]),
        None => tree[node].label().into(),
    }
}
