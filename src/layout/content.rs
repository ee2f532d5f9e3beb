//! Pictures of a content tree. A node's number is its word's index.

use super::{Branch, Form, Ink, Leaves, Picture, TextLine, outline};
use crate::{
    semantics::{Content, ContentTree, Label, Term, TermKind, print::subscript},
    text::{PieceKind, Printed},
};

/// The edge to what a node modifies is the heavy one, so a heavy line leads from each modifier
/// down to the word that it finally modifies.
pub(crate) fn picture(tree: &ContentTree, form: Form, width: usize) -> Picture {
    branch(tree, None).picture(form, Leaves::Hanging, width)
}

/// The content nodes that a term has so far, as outlines. `…` is what has yet to become one.
pub(crate) fn so_far(term: &Term, width: usize) -> Picture {
    let mut picture = Picture::default();
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        let mut inside = Vec::new();
        if let TermKind::Content(..) = term.kind() {
            let tree = outline::picture(&unfinished(term, None, &mut inside), width);
            picture.paste(tree, 0, picture.height());
        } else {
            inside.extend(term.children_at(0).map(|(_, child)| child));
        }
        pending.extend(inside.into_iter().rev());
    }
    picture
}

fn unfinished<'a>(term: &'a Term, label: Option<Label>, holes: &mut Vec<&'a Term>) -> Branch {
    let TermKind::Content(content, _) = term.kind() else {
        holes.push(term);
        return Branch::new(usize::MAX, edge(label).with("…", Ink::Faint));
    };
    let children = content.edges().map(|edge| unfinished(&edge.node, Some(edge.label), holes));
    node(content, label, children.collect())
}

fn edge(label: Option<Label>) -> TextLine {
    label.map(|label| TextLine::of(format!("{label}="), Ink::Label)).unwrap_or_default()
}

fn branch(tree: &ContentTree, label: Option<Label>) -> Branch {
    node(tree, label, tree.edges().map(|edge| branch(&edge.node, Some(edge.label))).collect())
}

fn node<T>(content: &Content<T>, label: Option<Label>, children: Vec<Branch>) -> Branch {
    let word =
        Printed::from(content.word.to_string()).with(PieceKind::Index, &subscript(content.order));
    let label = edge(label).with(word, Ink::Word);
    let mut branch = Branch { children, ..Branch::new(content.word.index, label) };
    if content.modified.is_some() {
        branch.children[0].is_head = true;
    }
    branch
}
