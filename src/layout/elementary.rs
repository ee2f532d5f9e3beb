//! Pictures of LTAG's trees. A node's number is the index of its tree's word.

use super::{
    Form, Ink, Picture,
    branch::{Branch, Leaves},
    trees,
};
use crate::{
    formalisms::ltag::{Derivation, Derived, Kind},
    treebank::Token,
};

/// Marks a level that adjunction has added.
const ADDED: &str = "′";

pub(crate) fn picture(
    derivation: &Derivation,
    tree: &Derived,
    tokens: &[Token],
    features: bool,
    form: Form,
) -> Picture {
    let root = branch(derivation, tree, tokens, features);
    let mut picture = trees::picture(&root, form, Leaves::InARow, usize::MAX);
    // All nodes of an elementary tree share their word's number, so their places are merged into
    // the topmost one. Its label becomes the word, which is what has to stay in sight.
    for mut place in std::mem::take(&mut picture.places) {
        let is_word = picture.rows[place.label.y]
            .iter()
            .any(|run| run.x == place.label.x && run.ink == Ink::Word);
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

fn branch(derivation: &Derivation, tree: &Derived, tokens: &[Token], features: bool) -> Branch {
    let word = tree.address.word;
    let node = derivation.node(tree.address);
    let label = [
        (format!("{}{}", node.label, if tree.is_added { ADDED } else { "" }), Ink::Label),
        (node.kind.mark().to_owned(), Ink::Rule),
        (if features { node.features_text() } else { String::new() }, Ink::Faint),
    ];
    let mut parent = Branch::new(word, label.into());
    if node.kind == Kind::Anchor {
        parent.children.push(Branch::new(word, vec![(tokens[word].form.to_string(), Ink::Word)]));
    }
    let spine: Vec<_> = derivation.words[word].family.spine().collect();
    parent.children.extend(tree.children.iter().map(|child| Branch {
        is_head: child.address.word == word && spine.contains(&child.address.node),
        ..branch(derivation, child, tokens, features)
    }));
    parent
}
