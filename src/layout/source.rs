//! Pictures of a source tree. A node's number is its index in the tree.

use std::{iter::successors, ops::Range};

use itertools::Itertools;

use super::{
    Area, Detail, Form, Ink, Joint, JointKind, Picture,
    branch::{Branch, Leaves},
    dependency_tree,
    detail::FOLD_MARK,
    trees,
};
use crate::{
    Symbol,
    convert::Scheme,
    text::{excerpt, truncate},
    treebank::{NodeId, Tree, penn::Trace},
};

pub(crate) fn picture(tree: &Tree, detail: &Detail, form: Form) -> Picture {
    if let Some(graph) = tree.graph() {
        return dependency_tree::picture(tree, graph, detail, form);
    }
    let words: Vec<_> = tree.tokens().iter().map(|token| token.form).collect();
    let layout = Layout { tree, words: &words, detail, form };
    trees::decorated(
        &layout.branch(tree.root()),
        form,
        (Leaves::InARow, &|piece| link_traces(piece, tree)),
        detail.width,
    )
}

/// Draws a line under the words from each trace to its filler, if both are in the piece.
fn link_traces(picture: &mut Picture, tree: &Tree) {
    let shown =
        |picture: &Picture, node: NodeId| picture.place(node.index()).map(|place| place.label);
    let under_words = picture.height();
    // For each row of lines, the columns that are taken.
    let mut rows: Vec<Vec<Range<usize>>> = Vec::new();
    for Trace { element, filler, .. } in tree.traces() {
        let (Some(from), owner) = (shown(picture, element), Some(element.index())) else {
            continue;
        };

        let head = successors(Some(filler), |&node| Scheme::of(tree).head_child(tree, node)).last();
        let Some(to) = head.and_then(|leaf| shown(picture, leaf)) else { continue };
        let ends = [from, to].map(|end| Area { y: under_words - 1, ..end });
        let [from, to] = ends.map(|label| label.x + label.width.saturating_sub(1) / 2);
        let columns = from.min(to)..from.max(to) + 1;
        let is_free = |taken: &Vec<Range<usize>>| {
            taken.iter().all(|other| other.end <= columns.start || columns.end <= other.start)
        };
        let row = rows.iter().position(is_free).unwrap_or_else(|| {
            rows.push(Vec::new());
            rows.len() - 1
        });
        let bar = "─".repeat(columns.len().saturating_sub(2));
        let line = if to < from { format!("▲{bar}╯") } else { format!("╰{bar}▲") };
        picture.put(columns.start, under_words + row, &line, Ink::Line, owner);
        let kind = JointKind::Arc { row: under_words + row, label: Area::default() };
        picture.joints.push(Joint { nodes: [element.index(), filler.index()], ends, kind });
        rows[row].push(columns);
    }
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
            let text = self.detail.whole(&text).into_owned();
            Branch::new(id.index(), vec![(text, Ink::Word)])
        };
        let tops_its_chain = tree.parent(id).is_none_or(|parent| tree.only_child(parent).is_none());
        let marks = tops_its_chain.then(|| (self.detail.marks(tree[id].span()), Ink::Warning));
        if tree[id].word().is_some() {
            let mut word = leaf(excerpt(words, 1));
            word.label.extend(marks);
            word.gloss = self.detail.gloss(tree[id].span());
            return word;
        }

        if tree.is_empty_element(id) {
            let text = self.detail.whole(tree[id].label()).into_owned();
            return Branch {
                aside: self.filler_of(id),
                ..Branch::new(id.index(), vec![(text, Ink::Faint)])
            };
        }
        let phrases = chain(tree, id).filter(|&node| tree.children(node).next().is_some());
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
        } else {
            branch.gloss = self.detail.gloss(tree[id].span());
        }
        branch
    }

    /// An outline has no room for a line from a trace, so it names the filler.
    fn filler_of(&self, element: NodeId) -> String {
        let Some(Trace { filler, .. }) = self.tree.trace(element) else { return String::new() };
        let span = self.tree[filler].span();
        format!(
            "→ {}",
            if span.from < span.to {
                self.tree.quoted(span)
            } else {
                self.tree[filler].label().to_owned()
            }
        )
    }

    fn holds_one_word(&self, phrase: NodeId) -> bool {
        self.tree.only_child(phrase).is_some_and(|child| self.tree[child].word().is_some())
    }

    /// A chain's first label and its last, with a colon between them. A word form's own label says
    /// little more than the phrase above it, and is passed over.
    fn label(&self, chain: &[NodeId]) -> Vec<(String, Ink)> {
        let scheme = Scheme::of(self.tree);
        let says_little = |id: NodeId| {
            let holds_nothing =
                self.tree.only_child(id).is_some_and(|child| self.tree.is_empty_element(child));
            holds_nothing
                || (self.holds_one_word(id) && !scheme.is_worth_showing(self.tree[id].label()))
        };
        let last = chain[1..].iter().rfind(|&&id| !says_little(id));
        let mut label = Vec::new();
        for (nth, &id) in chain[..1].iter().chain(last).enumerate() {
            let node = &self.tree[id];
            let english =
                scheme.glossary().short_label(node.label()).filter(|_| self.detail.english_labels);
            let name = self.detail.whole(english.unwrap_or(node.label()));
            label.push((format!("{}{name}", if nth > 0 { ":" } else { "" }), Ink::Label));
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
