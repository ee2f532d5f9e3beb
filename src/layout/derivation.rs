//! Pictures of a derivation. A node's number is its index in the derivation.

use super::{
    Detail, Form, Ink, Picture,
    branch::{Branch, Leaves},
    detail::{FOLD_MARK, widest_leaf},
    letters::Letters,
    pieces::{self, Cuts, Cuttable},
    trees,
    underlined::Inference,
};
use crate::{
    Symbol,
    analysis::AnyAnalysis,
    grammar::NodeId,
    text::{excerpt, truncate},
};

/// One that is too wide gets letters for its long categories, and if that is not enough, is cut into pieces.
pub(crate) fn picture(analysis: &AnyAnalysis, detail: &Detail, form: Form) -> Picture {
    let term = |&id: &NodeId| truncate(&detail.term(analysis, id), detail.longest).into_owned();
    let mut layout = Layout {
        analysis,
        words: analysis.forms(),
        categories: analysis.nodes().iter().map(|&id| detail.category(analysis, id)).collect(),
        terms: analysis
            .nodes()
            .iter()
            .filter(|_| detail.terms && form == Form::Drawn)
            .map(term)
            .collect(),
        detail,
    };
    let root = analysis.root();
    let mut letters = Letters::default();
    if detail.width < usize::MAX && layout.inference(root).width(&Cuts::default()) > detail.width {
        letters = layout.shorten();
    }
    let mut picture = match form {
        Form::Outline => trees::picture(&layout.branch(root), form, Leaves::Hanging, detail.width),
        Form::Drawn => pieces::picture(&layout.inference(root), detail.width),
    };
    letters.define_under(&mut picture, detail.width);
    picture
}

struct Layout<'a> {
    analysis: &'a AnyAnalysis,
    words: Vec<Symbol>,
    /// By node.
    categories: Vec<String>,
    /// By node, or none at all.
    terms: Vec<String>,
    detail: &'a Detail,
}

impl Layout<'_> {
    /// The children that are shown, and what stands for the rule.
    fn inside(&self, id: NodeId) -> (&[NodeId], String) {
        let step = self.analysis.step(id);
        if step.is_word() {
            (&[], String::new())
        } else if self.detail.is_folded(step.span) {
            (&[], FOLD_MARK.to_owned())
        } else {
            (step.children, self.detail.rule(self.analysis, id))
        }
    }

    /// A unary rule's node has the same words as its child, so only the child shows their marks.
    fn marks(&self, id: NodeId) -> String {
        let step = self.analysis.step(id);
        if step.children.len() == 1 { String::new() } else { self.detail.marks(step.span) }
    }

    fn words_of(&self, id: NodeId, most: usize) -> String {
        self.detail
            .whole(&excerpt(&self.words[self.analysis.step(id).span.words()], most))
            .into_owned()
    }

    fn branch(&self, id: NodeId) -> Branch {
        let (children, rule) = self.inside(id);
        let mut label = vec![
            (self.categories[id.index()].clone(), Ink::Category),
            (self.marks(id), Ink::Warning),
        ];
        if !rule.is_empty() {
            label.push((format!(" {rule}"), Ink::Rule));
        }
        let step = self.analysis.step(id);
        let child =
            |&child: &NodeId| Branch { is_head: Some(child) == step.functor, ..self.branch(child) };
        let children = children.iter().map(child).collect();
        let gloss = if step.is_word() { self.detail.gloss(step.span) } else { String::new() };
        Branch { aside: self.words_of(id, 6), gloss, children, ..Branch::new(id.index(), label) }
    }

    fn inference(&self, id: NodeId) -> Inference<'_> {
        let (children, rule) = self.inside(id);
        let is_leaf = children.is_empty();
        Inference {
            node: id.index(),
            heading: if is_leaf { self.words_of(id, 2) } else { String::new() },
            gloss: (!self.detail.glosses.is_empty())
                .then(|| self.detail.gloss(self.analysis.step(id).span)),
            rule,
            category: &self.categories[id.index()],
            marks: self.marks(id),
            term: self.terms.get(id.index()).map(String::as_str),
            premises: children.iter().map(|&child| self.inference(child)).collect(),
        }
    }

    /// What is folded away is not on show, and needs no letter.
    fn shorten(&mut self) -> Letters {
        for id in self.analysis.nodes() {
            let span = self.analysis.step(id).span;
            if self.detail.folded.iter().any(|&fold| fold != span && fold.covers(span)) {
                self.categories[id.index()].clear();
                self.terms.get_mut(id.index()).into_iter().for_each(String::clear);
            }
        }
        let widest = widest_leaf(self.detail.width);
        let mut letters = Letters::for_categories(&mut self.categories, widest);
        letters.name_terms(self.terms.iter_mut(), widest);
        letters
    }
}
