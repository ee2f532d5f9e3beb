//! Pictures of a source tree. A node's number is its index in the tree.

use std::iter::successors;

use itertools::Itertools;

use super::{
    Branch, Detail, Form, Ink, Leaves, Picture, TextLine, dependency_tree,
    detail::FOLD_MARK,
    drawn::{self, TraceLink},
    labels::TreeLabels,
    outline,
};
use crate::{
    Symbol,
    convert::Scheme,
    text::{Printed, excerpt, truncate},
    treebank::{NodeId, Tree, penn::PennTrace},
};

pub(crate) fn picture(tree: &Tree, detail: &Detail, form: Form) -> Picture {
    if let Some(graph) = tree.graph() {
        return dependency_tree::picture(tree, graph, detail, form);
    }
    let words: Vec<_> = tree.tokens().iter().map(|token| token.form).collect();
    let root = SourceLayout { tree, labels: TreeLabels::of(tree), words: &words, detail, form }
        .branch(tree.root());
    match form {
        Form::Drawn => drawn::picture(root, Leaves::InARow, &trace_links(tree), detail.width),
        Form::Outline => outline::picture(&root, detail.width),
    }
}

fn trace_links(tree: &Tree) -> Vec<TraceLink> {
    let link = |PennTrace { element, filler, .. }| {
        let heads = successors(Some(filler), |&node| Scheme::head_child(tree, node));
        let head_of_filler = heads.last().unwrap_or(filler).index();
        TraceLink { element: element.index(), filler: filler.index(), head_of_filler }
    };
    tree.traces().into_iter().map(link).collect()
}

/// The node and its only child, and so on down to a word or a phrase that branches.
pub(crate) fn chain(tree: &Tree, top: NodeId) -> impl Iterator<Item = NodeId> {
    successors(Some(top), |&node| tree.only_child(node))
}

struct SourceLayout<'a> {
    tree: &'a Tree,
    labels: TreeLabels,
    words: &'a [Symbol],
    detail: &'a Detail,
    form: Form,
}

impl SourceLayout<'_> {
    fn branch(&self, id: NodeId) -> Branch {
        let tree = self.tree;
        let words = &self.words[tree[id].span().words()];
        let leaf =
            |text: &str, ink| Branch::new(id.index(), TextLine::of(self.detail.whole(text), ink));
        let tops_its_chain = tree.parent(id).is_none_or(|parent| tree.only_child(parent).is_none());
        let marks = if tops_its_chain { self.detail.marks(tree[id].span()) } else { String::new() };
        if tree[id].word().is_some() {
            let mut word = leaf(&excerpt(words, 1), Ink::Word);
            word.label.push(marks, Ink::Warning);
            word.gloss = self.detail.gloss(tree[id].span());
            return word;
        }

        if tree.is_empty_element(id) {
            return Branch { aside: self.filler_of(id), ..leaf(tree[id].label(), Ink::Faint) };
        }
        let phrases = chain(tree, id).filter(|&node| tree.children(node).next().is_some());
        let phrases: Vec<_> = if self.detail.chains { vec![id] } else { phrases.collect() };
        let mut branch = Branch::new(id.index(), self.label(&phrases).with(marks, Ink::Warning));
        branch.aside = excerpt(words, 6);
        let last = phrases.last().copied().unwrap_or(id);
        if self.detail.is_folded(tree[id].span()) {
            branch.label.push(FOLD_MARK, Ink::Rule);
            if self.form == Form::Drawn {
                branch.children.push(leaf(&excerpt(words, 2), Ink::Word));
            }
        } else if self.form == Form::Drawn || !self.holds_one_word(last) {
            let head = Scheme::head_child(tree, last);
            let child = |child| Branch { is_head: Some(child) == head, ..self.branch(child) };
            branch.children = tree.children(last).map(child).collect();
        } else {
            branch.gloss = self.detail.gloss(tree[id].span());
        }
        branch
    }

    /// An outline has no room for a line from a trace, so it names the filler.
    fn filler_of(&self, element: NodeId) -> String {
        let Some(PennTrace { filler, .. }) = self.tree.trace(element) else { return String::new() };
        let span = self.tree[filler].span();
        if span.from < span.to {
            format!("→ {}", self.tree.quoted(span))
        } else {
            format!("→ {}", self.tree[filler].label())
        }
    }

    fn holds_one_word(&self, phrase: NodeId) -> bool {
        self.tree.only_child(phrase).is_some_and(|child| self.tree[child].word().is_some())
    }

    /// A chain's first label and its last, with a colon between them, as in `fw:fno`. A word form's own label says
    /// little more than the phrase above it, and is passed over.
    fn label(&self, chain: &[NodeId]) -> TextLine {
        let scheme = Scheme::of(self.tree);
        let says_little = |id: NodeId| {
            let holds_nothing =
                self.tree.only_child(id).is_some_and(|child| self.tree.is_empty_element(child));
            holds_nothing
                || (self.holds_one_word(id) && !(scheme.is_worth_showing)(self.tree[id].label()))
        };
        let last = chain[1..].iter().rfind(|&&id| !says_little(id));
        let mut label = TextLine::default();
        for (nth, &id) in chain[..1].iter().chain(last).enumerate() {
            let node = &self.tree[id];
            let name = match scheme.glossary.short_label(node.label()) {
                Some(english) if self.detail.english_labels => english,
                _ => node.label(),
            };
            let colon = if nth > 0 { ":" } else { "" };
            let name = self.labels.printed(name).with_end_changed(&self.detail.whole(name));
            label.push(Printed::from(colon).followed_by(&name), Ink::Label);
            let names =
                if self.detail.features { (scheme.leading_features)(node.label()) } else { &[] };
            let values = names.iter().filter_map(|name| node.feature(name)).join(",");
            label.push(Printed::features(&truncate(&values, self.detail.longest)), Ink::Faint);
        }
        label
    }
}
