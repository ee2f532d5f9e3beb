//! A dependency tree, with each word under its head. A node's number is that of the word's phrase in the tree.

use itertools::Itertools;

use super::{
    Detail, Form, Ink, Picture,
    branch::{Branch, Leaves},
    detail::FOLD_MARK,
    trees,
};
use crate::{
    Span,
    semantics::Dependency,
    text::truncate,
    treebank::{NodeId, Tree, conllu::Graph},
};

pub(super) fn picture(tree: &Tree, graph: &Graph, detail: &Detail, form: Form) -> Picture {
    let (arcs, phrases) = (graph.arcs(), tree.phrases_of_words());
    let root = arcs.iter().position(|arc| arc.head.is_none()).unwrap_or_default();
    trees::picture(
        &branch(tree, &arcs, &phrases, detail, root),
        form,
        Leaves::Hanging,
        detail.width,
    )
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
    let mut label = vec![
        (format!("{}=", detail.whole(tree[phrase].label())), Ink::Label),
        (detail.whole(&token.form).into_owned(), Ink::Word),
    ];
    if detail.features {
        let values = token.tag.split(':').filter_map(|field| field.rsplit('=').next()).join(",");
        label.push((format!("[{}]", truncate(&values, detail.longest)), Ink::Faint));
    }
    label.extend(
        Some(detail.gloss(Span::word(word)))
            .filter(|gloss| !gloss.is_empty())
            .map(|gloss| (format!(" ‘{gloss}’"), Ink::Gloss)),
    );
    label.push((detail.marks(span), Ink::Warning));
    let dependents = arcs.iter().filter(|arc| arc.head == Some(word) && !detail.is_folded(span));
    label.extend(detail.is_folded(span).then(|| (FOLD_MARK.to_owned(), Ink::Rule)));
    Branch {
        children: dependents
            .map(|arc| branch(tree, arcs, phrases, detail, arc.dependent))
            .collect(),
        ..Branch::new(phrase.index(), label)
    }
}
