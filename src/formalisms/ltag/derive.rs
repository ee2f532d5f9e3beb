//! Substitution and adjunction, and the flattening that leads back to a source tree.

use std::{mem, sync::Arc};

use itertools::Itertools;

use super::elementary::{Elementary, ElementaryNode, Level, NodeKind};
use crate::{
    Span, Symbol,
    treebank::{Token, Tree},
};

/// A node of one word's elementary tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Address {
    pub word: usize,
    pub node: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Anchored {
    pub word: usize,
    pub family: Arc<Elementary>,
    /// Where it is substituted or adjoined. The sentence's first tree goes nowhere.
    pub target: Option<Address>,
}

/// An elementary tree for each word, and how they join.
#[derive(Clone, Debug)]
pub(crate) struct LtagDerivation {
    pub words: Vec<Anchored>,
    /// The words in the order of the steps: each after the one that its tree is attached to.
    pub order: Vec<usize>,
}

pub(crate) struct DerivedTree {
    pub address: Address,
    /// Whether it is a level that adjunction has added.
    pub is_added: bool,
    pub children: Vec<DerivedTree>,
}

/// A tree's phrases, top-down and left to right, which is enough to tell it from any other.
pub(super) type PhraseList = Vec<(Symbol, Span)>;

pub(super) fn phrases(tree: &Tree) -> PhraseList {
    let phrases = tree.ids().map(|id| &tree[id]).filter(|node| node.word().is_none());
    phrases.map(|node| (node.label().into(), node.span())).collect()
}

impl LtagDerivation {
    pub(super) fn new(mut words: Vec<Anchored>) -> Self {
        words.sort_by_key(|anchored| anchored.word);
        let mut attached =
            words.iter().into_group_map_by(|anchored| anchored.target.map(|to| to.word));
        let mut order = Vec::new();
        let mut pending = attached.remove(&None).unwrap_or_default();
        while let Some(next) = pending.pop() {
            order.push(next.word);
            let dependents = attached.remove(&Some(next.word)).unwrap_or_default();
            // Substitutions come first, as in a textbook.
            let is_adjoined = |anchored: &&Anchored| anchored.family.added.is_some();
            pending.extend(dependents.into_iter().sorted_by_key(is_adjoined).rev());
        }
        Self { words, order }
    }

    pub fn node(&self, at: Address) -> &ElementaryNode {
        &self.words[at.word].family.nodes[at.node]
    }

    /// What the step of a word's tree does, in English.
    pub fn account(&self, word: usize, tokens: &[Token]) -> String {
        let Anchored { family, target, .. } = &self.words[word];
        let form = tokens[word].form;
        let Some(target) = target else {
            return format!("The derivation starts from the initial tree of “{form}”");
        };
        let label = self.node(*target).label;
        let host = tokens[target.word].form;
        match family.added {
            None => {
                format!("Substitution: the initial tree of “{form}” fills the {label}↓ of “{host}”")
            }
            Some(_) => format!(
                "Adjunction: the auxiliary tree of “{form}” goes in at the {label} of “{host}”"
            ),
        }
    }

    /// The tree after the first `steps` operations, unless one of them is not allowed.
    pub fn derived(&self, steps: usize) -> Option<DerivedTree> {
        let (&first, rest) = self.order.split_first()?;
        let mut whole = self.elementary(first);
        for Anchored { word, family, target } in
            rest.iter().take(steps).map(|&word| &self.words[word])
        {
            let target = target.filter(|&site| self.node(site).label == family.nodes[0].label)?;
            let place = whole.find(target)?;
            let mut old = mem::replace(place, self.elementary(*word));
            match (self.node(target).kind, family.foot()) {
                (NodeKind::Site, None) => {}
                (NodeKind::Inner | NodeKind::Anchor, Some((foot, _))) => {
                    place.is_added = old.is_added || family.added == Some(Level::Root);
                    old.is_added |= family.added == Some(Level::Foot);
                    *place.find(Address { word: *word, node: foot })? = old;
                }
                _ => return None,
            }
        }
        Some(whole)
    }

    /// One word's tree on its own.
    pub fn elementary(&self, word: usize) -> DerivedTree {
        fn subtree(family: &Elementary, address: Address) -> DerivedTree {
            let child = |node| subtree(family, Address { node, ..address });
            let children = family.children(address.node).map(child).collect();
            DerivedTree { address, is_added: false, children }
        }
        subtree(&self.words[word].family, Address { word, node: 0 })
    }

    /// The finished tree without its added levels, if it has every word, in order, and no open site.
    pub(super) fn flattened(&self) -> Option<PhraseList> {
        let mut phrases = Vec::new();
        let mut words = 0;
        self.flatten(&self.derived(usize::MAX)?, &mut phrases, &mut words)?;
        (words == self.words.len()).then_some(phrases)
    }

    fn flatten(
        &self,
        tree: &DerivedTree,
        phrases: &mut PhraseList,
        words: &mut usize,
    ) -> Option<()> {
        let node = self.node(tree.address);
        let at = phrases.len();
        match node.kind {
            NodeKind::Anchor if tree.address.word == *words => *words += 1,
            NodeKind::Inner => {
                if !tree.is_added {
                    phrases.push((node.label, Span::word(*words)));
                }
                tree.children.iter().try_for_each(|child| self.flatten(child, phrases, words))?;
                if !tree.is_added {
                    phrases[at].1.to = *words;
                }
            }
            _ => return None,
        }
        Some(())
    }

    pub fn rebuilds(&self, source: &Tree) -> bool {
        self.flattened() == Some(phrases(source))
    }
}

impl DerivedTree {
    fn find(&mut self, address: Address) -> Option<&mut Self> {
        if self.address == address {
            return Some(self);
        }
        self.children.iter_mut().find_map(|child| child.find(address))
    }
}
