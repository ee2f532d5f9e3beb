//! Pictures of a content tree. A node's number is its word's index.

use super::{
    Form, Ink, Picture,
    branch::{Branch, Leaves},
    trees,
};
use crate::semantics::{ContentTree, Label, print::subscript};

/// The edge to what a node modifies is the heavy one, so a heavy line leads from each modifier
/// down to the word that it finally modifies.
pub(crate) fn picture(tree: &ContentTree, form: Form) -> Picture {
    trees::picture(&branch(tree, None), form, Leaves::Hanging)
}

fn branch(tree: &ContentTree, label: Option<Label>) -> Branch {
    let edge = label.map(|label| (format!("{label}="), Ink::Label));
    let word = (format!("{}{}", tree.word, subscript(tree.order)), Ink::Word);
    let mut branch = Branch::new(tree.word.index, edge.into_iter().chain([word]).collect());
    branch.children = tree.edges().map(|edge| self::branch(&edge.node, Some(edge.label))).collect();
    if tree.modified.is_some() {
        branch.children[0].is_head = true;
    }
    branch
}
