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
    let mut picture = trees::picture(&root, form, Leaves::InARow);
    // A word has one place, that of its whole tree, and it is the word that has to be in sight.
    for mut place in std::mem::take(&mut picture.places) {
        let is_word = picture.rows[place.label.y]
            .iter()
            .any(|run| run.x == place.label.x && run.ink == Ink::Word);
        match picture.places.iter_mut().find(|own| own.node == place.node) {
            Some(own) if is_word => own.label = place.label,
            Some(_) => {}
            None => {
                place.parent = place.parent.filter(|&it| it != place.node);
                picture.places.push(place);
            }
        }
    }
    picture
}

fn branch(derivation: &Derivation, tree: &Derived, tokens: &[Token], features: bool) -> Branch {
    let (word, node) = (tree.address.word, derivation.node(tree.address));
    let label = [
        (format!("{}{}", node.label, if tree.is_added { ADDED } else { "" }), Ink::Label),
        (node.kind.mark().to_owned(), Ink::Rule),
        (if features { node.features_text() } else { String::new() }, Ink::Faint),
    ];
    let mut own = Branch::new(word, label.into());
    if node.kind == Kind::Anchor {
        own.children.push(Branch::new(word, vec![(tokens[word].form.to_string(), Ink::Word)]));
    }
    let spine: Vec<_> = derivation.words[word].family.spine().collect();
    own.children.extend(tree.children.iter().map(|child| Branch {
        is_head: child.address.word == word && spine.contains(&child.address.node),
        ..branch(derivation, child, tokens, features)
    }));
    own
}
