//! A dependency tree, with each word under its head. A node's number is that of the word's phrase in the tree.

use itertools::Itertools;

use super::{Branch, Detail, Form, Ink, Leaves, Picture, TextLine, detail::FOLD_MARK};
use crate::{
    Span,
    semantics::Dependency,
    text::{Printed, truncate},
    treebank::{NodeId, Tree, conllu::DependencyGraph},
};

pub(super) fn picture(
    tree: &Tree,
    graph: &DependencyGraph,
    detail: &Detail,
    form: Form,
) -> Picture {
    let (arcs, phrases) = (graph.arcs(), tree.phrases_of_words());
    let root = arcs.iter().position(|arc| arc.head.is_none()).unwrap_or_default();
    branch(tree, &arcs, &phrases, detail, root).picture(form, Leaves::Hanging, detail.width)
}

fn branch(
    tree: &Tree,
    arcs: &[Dependency],
    phrases: &[NodeId],
    detail: &Detail,
    word: usize,
) -> Branch {
    let (phrase, token) = (phrases[word], tree.tokens()[word]);
    let span = tree[phrase].span();
    let mut label = TextLine::of(format!("{}=", detail.whole(tree[phrase].label())), Ink::Label)
        .with(detail.whole(&token.form), Ink::Word);
    if detail.features {
        let values = token.tag.split(':').filter_map(|field| field.rsplit('=').next()).join(",");
        label.push(Printed::features(&truncate(&values, detail.longest)), Ink::Faint);
    }
    let gloss = detail.gloss(Span::word(word));
    if !gloss.is_empty() {
        label.push(format!(" ‘{gloss}’"), Ink::Gloss);
    }
    label.push(detail.marks(span), Ink::Warning);
    if detail.is_folded(span) {
        return Branch::new(phrase.index(), label.with(FOLD_MARK, Ink::Rule));
    }
    let dependents = arcs.iter().filter(|arc| arc.head == Some(word));
    let children = dependents.map(|arc| branch(tree, arcs, phrases, detail, arc.dependent));
    Branch { children: children.collect(), ..Branch::new(phrase.index(), label) }
}
