//! Pictures of a source tree. A node's number is its index in the tree.

use itertools::Itertools;

use super::{
    Detail, Form, Ink, Picture,
    branch::{Branch, Leaves},
    detail::FOLD_MARK,
    trees,
};
use crate::{
    Symbol,
    convert::Scheme,
    text::{excerpt, truncate},
    treebank::{NodeId, Tree},
};

pub(crate) fn picture(tree: &Tree, detail: &Detail, form: Form) -> Picture {
    let words: Vec<_> = tree.tokens().iter().map(|token| token.form).collect();
    let layout = Layout { tree, words: &words, detail, form };
    trees::picture(&layout.branch(tree.root()), form, Leaves::InARow)
}

/// The node and its only child, and so on down to a word or a phrase that branches.
pub(crate) fn chain(tree: &Tree, top: NodeId) -> impl Iterator<Item = NodeId> {
    std::iter::successors(Some(top), |&node| tree.only_child(node))
}

struct Layout<'a> {
    tree: &'a Tree,
    words: &'a [Symbol],
    detail: &'a Detail,
    form: Form,
}

impl Layout<'_> {
    fn branch(&self, id: NodeId) -> Branch {
        let tree = self.tree;
        let words = &self.words[tree[id].span().words()];
        let leaf = |text: String| {
            let text = truncate(&text, self.detail.longest).into_owned();
            Branch::new(id.index(), vec![(text, Ink::Word)])
        };
        let tops_its_chain = tree.parent(id).is_none_or(|parent| tree.only_child(parent).is_none());
        let marks = tops_its_chain.then(|| (self.detail.marks(tree[id].span()), Ink::Warning));
        if tree[id].word().is_some() {
            let mut word = leaf(excerpt(words, 1));
            word.label.extend(marks);
            return word;
        }

        let phrases = chain(tree, id).filter(|&node| tree[node].word().is_none());
        let phrases: Vec<_> = if self.detail.chains { vec![id] } else { phrases.collect() };
        let mut branch = Branch::new(id.index(), self.label(&phrases));
        branch.label.extend(marks);
        branch.aside = excerpt(words, 6);
        let last = phrases.last().copied().unwrap_or(id);
        if self.detail.is_folded(tree[id].span()) {
            branch.label.push((FOLD_MARK.to_owned(), Ink::Rule));
            if self.form == Form::Drawn {
                branch.children.push(leaf(excerpt(words, 2)));
            }
        } else if self.form == Form::Drawn || !self.holds_one_word(last) {
            let head = Scheme::of(tree).head_child(tree, last);
            let child = |child| Branch { is_head: Some(child) == head, ..self.branch(child) };
            branch.children = tree.children(last).map(child).collect();
        }
        branch
    }

    fn holds_one_word(&self, phrase: NodeId) -> bool {
        self.tree.only_child(phrase).is_some_and(|child| self.tree[child].word().is_some())
    }

    /// A chain's first label and its last, with a colon between them. A word form's own label says
    /// little more than the phrase above it, and is passed over.
    fn label(&self, chain: &[NodeId]) -> Vec<(String, Ink)> {
        let scheme = Scheme::of(self.tree);
        let says_little = |id: NodeId| {
            self.holds_one_word(id) && !(scheme.phrases().has_atom)(self.tree[id].label())
        };
        let last = chain[1..].iter().rfind(|&&id| !says_little(id));
        let mut label = Vec::new();
        for (nth, &id) in chain[..1].iter().chain(last).enumerate() {
            let node = &self.tree[id];
            label.push((format!("{}{}", if nth > 0 { ":" } else { "" }, node.label()), Ink::Label));
            let names =
                if self.detail.features { scheme.leading_features(node.label()) } else { &[] };
            let values = names.iter().filter_map(|name| node.feature(name)).join(",");
            if !values.is_empty() {
                label.push((format!("[{}]", truncate(&values, self.detail.longest)), Ink::Faint));
            }
        }
        label
    }
}
