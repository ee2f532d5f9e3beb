//! Pictures of LTAG's trees. A node's number is the index of its tree's word.

use super::{Branch, Form, Ink, Leaves, Picture, TextLine, TreeNode, labels::TreeLabels};
use crate::{
    formalisms::ltag::{DerivedTree, LtagDerivation, NodeKind},
    text::PieceKind,
    treebank::{Token, Tree},
};

/// Marks a level that adjunction has added.
const ADDED: &str = "′";

pub(crate) fn picture(
    derivation: &LtagDerivation,
    tree: &DerivedTree,
    source: &Tree,
    features: bool,
    form: Form,
) -> Picture {
    let root = branch(derivation, tree, source.tokens(), &TreeLabels::of(source), features);
    let are_words: Vec<_> = root.subtree().map(|node| node.label.has_ink(Ink::Word)).collect();
    let mut picture = root.picture(form, Leaves::InARow, usize::MAX);
    // All nodes of an elementary tree share their word's number, so their places are merged into
    // the topmost one. Its label becomes the word, which is what has to stay in sight.
    for (mut place, is_word) in std::mem::take(&mut picture.places).into_iter().zip(are_words) {
        match picture.places.iter_mut().find(|known| known.node == place.node) {
            Some(known) if is_word => known.label = place.label,
            Some(_) => {}
            None => {
                place.parent = place.parent.filter(|&parent| parent != place.node);
                picture.places.push(place);
            }
        }
    }
    picture
}

fn branch(
    derivation: &LtagDerivation,
    tree: &DerivedTree,
    tokens: &[Token],
    labels: &TreeLabels,
    features: bool,
) -> Branch {
    let word = tree.address.word;
    let node = derivation.node(tree.address);
    let added = if tree.is_added { ADDED } else { "" };
    let mut label =
        TextLine::of(labels.printed(&node.label).with(PieceKind::Plain, added), Ink::Label);
    label.push(node.kind.mark(), Ink::Rule);
    if features {
        label.push(node.features_text(), Ink::Faint);
    }
    let mut parent = Branch::new(word, label);
    if node.kind == NodeKind::Anchor {
        parent.children.push(Branch::new(word, TextLine::of(&*tokens[word].form, Ink::Word)));
    }
    let spine: Vec<_> = derivation.words[word].family.spine().collect();
    parent.children.extend(tree.children.iter().map(|child| Branch {
        is_head: child.address.word == word && spine.contains(&child.address.node),
        ..branch(derivation, child, tokens, labels, features)
    }));
    parent
}
