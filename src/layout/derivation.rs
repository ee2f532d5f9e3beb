//! Pictures of a derivation. A node's number is its index in the derivation.

use super::{
    Branch, Detail, Form, InferenceStep, Ink, Picture, TextLine,
    detail::{FOLD_MARK, widest_leaf},
    letters::{self, Definition},
    outline, underlined,
};
use crate::{
    Symbol,
    analysis::AnyAnalysis,
    grammar::NodeId,
    text::{Printed, excerpt},
};

/// One that is too wide gets letters for its long categories, and if that is not enough, is cut into subfigures.
pub(crate) fn picture(analysis: &AnyAnalysis, detail: &Detail, form: Form) -> Picture {
    let nodes = analysis.nodes();
    let categories = nodes.iter().map(|&id| detail.category(analysis, id)).collect();
    let term = |&id: &NodeId| detail.term(analysis, id).truncated(detail.longest);
    let has_terms = detail.terms && form == Form::Drawn;
    let terms = if has_terms { nodes.iter().map(term).collect() } else { Vec::new() };
    let mut layout =
        DerivationLayout { analysis, words: analysis.forms(), categories, terms, detail };

    let root = analysis.root();
    let (mut steps, mut letters) = (layout.inference_step(root), Vec::new());
    if steps.width() > detail.width {
        letters = layout.shorten();
        steps = layout.inference_step(root);
    }
    let mut picture = match form {
        Form::Outline => outline::picture(&layout.branch(root), detail.width),
        Form::Drawn => underlined::picture(steps, detail.width),
    };
    letters::define_under(&mut picture, letters, detail.width);
    picture
}

struct DerivationLayout<'a> {
    analysis: &'a AnyAnalysis,
    words: Vec<Symbol>,
    /// By node.
    categories: Vec<Printed>,
    /// By node, or none at all.
    terms: Vec<Printed>,
    detail: &'a Detail,
}

impl DerivationLayout<'_> {
    /// The children that are shown, and what stands for the rule.
    fn inside(&self, id: NodeId) -> (&[NodeId], Printed) {
        let step = self.analysis.step(id);
        if step.is_word() {
            (&[], Printed::default())
        } else if self.detail.is_folded(step.span) {
            (&[], FOLD_MARK.into())
        } else {
            (step.children, self.detail.rule(self.analysis, id))
        }
    }

    /// A unary rule's node has the same words as its child, so only the child shows their marks.
    fn marked_category(&self, id: NodeId) -> TextLine {
        let step = self.analysis.step(id);
        let mut category = TextLine::of(self.categories[id.index()].clone(), Ink::Category);
        if step.children.len() != 1 {
            category.push(self.detail.marks(step.span), Ink::Warning);
        }
        category
    }

    fn words_of(&self, id: NodeId, most: usize) -> String {
        let words = &self.words[self.analysis.step(id).span.words()];
        self.detail.whole(&excerpt(words, most)).into_owned()
    }

    fn branch(&self, id: NodeId) -> Branch {
        let (children, rule) = self.inside(id);
        let mut label = self.marked_category(id);
        if !rule.is_empty() {
            label.push(Printed::from(" ").followed_by(&rule), Ink::Rule);
        }
        let step = self.analysis.step(id);
        let child =
            |&child: &NodeId| Branch { is_head: Some(child) == step.functor, ..self.branch(child) };
        let children = children.iter().map(child).collect();
        let gloss = if step.is_word() { self.detail.gloss(step.span) } else { TextLine::default() };
        Branch { aside: self.words_of(id, 6), gloss, children, ..Branch::new(id.index(), label) }
    }

    fn inference_step(&self, id: NodeId) -> InferenceStep {
        let (children, rule) = self.inside(id);
        let (mut heading, mut gloss) = Default::default();
        if children.is_empty() {
            heading = TextLine::of(self.words_of(id, 2), Ink::Word);
            gloss = self.detail.gloss(self.analysis.step(id).span);
        }
        InferenceStep {
            node: id.index(),
            heading,
            gloss: (!self.detail.glosses.is_empty()).then_some(gloss),
            rule: TextLine::of(rule, Ink::Rule),
            category: self.marked_category(id),
            term: self.terms.get(id.index()).map(|term| TextLine::of(term.clone(), Ink::Term)),
            premises: children.iter().map(|&child| self.inference_step(child)).collect(),
            ..InferenceStep::default()
        }
    }

    /// What is folded away is not on show, and needs no letter.
    fn shorten(&mut self) -> Vec<Definition> {
        for id in self.analysis.nodes() {
            let span = self.analysis.step(id).span;
            if self.detail.folded.iter().any(|&fold| fold != span && fold.covers(span)) {
                self.categories[id.index()] = Printed::default();
                if let Some(term) = self.terms.get_mut(id.index()) {
                    *term = Printed::default();
                }
            }
        }
        let widest = widest_leaf(self.detail.width);
        let mut letters = letters::name_categories(&mut self.categories, widest);
        letters.extend(letters::name_terms(&mut self.terms, widest));
        letters
    }
}
