//! All about the selection, and why the converter chose it.

use itertools::Itertools;

use crate::{
    Span,
    convert::{Scheme, problem::Problem},
    document::{AnyAnalysis, AnyDocument, CategoryStyle},
    grammar::NodeId,
    layout,
    layout::{Ink, prose::Prose},
    tui::{parts::inspector::word, shared::OpenDocument},
};

/// The problems of just the selected words.
pub(super) fn problems(problems: &[Problem], selected: Span, prose: &mut Prose) {
    for problem in problems.iter().filter(|problem| problem.span == selected) {
        prose.paragraph("!", Ink::Warning).text(problem.kind.name(), Ink::Warning);
        prose.text(&format!(": {}", problem.message), Ink::Plain);
    }
}

/// The selected node of the derivation, in whatever grammar.
pub(super) fn step(document: &AnyDocument, node: NodeId, prose: &mut Prose) -> String {
    let tree = document.tree();
    let analysis = &document.analysis;
    let step = analysis.step(node);
    if step.is_word() {
        word(tree, step.span.from, prose);
    } else {
        prose
            .paragraph(&analysis.rule(node), Ink::Key)
            .text(&document.what_happens_at(node), Ink::Plain);
    }
    if let Some(why) = document.why_step(node) {
        prose.note("why", &why);
    }
    category_and_term(analysis, node, prose);
    format!("{} : {}", tree.quoted(step.span), analysis.category(node, CategoryStyle::Bare))
}

/// The selected node of the source tree, with the rest of its one-child chain.
pub(super) fn source(open: &OpenDocument, prose: &mut Prose) -> String {
    let tree = open.tree();
    let glossary = Scheme::of(tree).glossary();
    let chain: Vec<_> = layout::source::chain(tree, open.source).map(|id| &tree[id]).collect();
    let phrases = || chain.iter().filter(|node| node.word().is_none());
    if phrases().next().is_some() {
        prose.note("is a", &phrases().map(|node| glossary.label(node.label())).join(" → "));
    }
    prose.note("why", &open.document.why_role(open.source));
    if let Some(index) = chain.last().and_then(|node| node.word()) {
        word(tree, index, prose);
    }
    let step = open.document.links.step_of(open.source).unwrap_or(open.node);
    category_and_term(open.analysis(), step, prose);
    for node in phrases().filter(|node| !node.features().is_empty()) {
        prose
            .paragraph(node.label(), Ink::Label)
            .text(&glossary.features(node).join(", "), Ink::Plain);
    }
    tree.quoted(tree[open.source].span())
}

fn category_and_term(analysis: &dyn AnyAnalysis, node: NodeId, prose: &mut Prose) {
    prose
        .paragraph("cat", Ink::Faint)
        .text(&analysis.category(node, CategoryStyle::Full), Ink::Category);
    prose.note("term", &analysis.meaning(node));
    prose.note("reads", &analysis.category_in_english(node));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{document::tests::in_another_grammar, tui::parts::inspector::MARGIN};

    #[test]
    fn a_step_of_another_grammar_is_told_in_its_own_terms() {
        let document = in_another_grammar();
        let mut prose = Prose::new(60, MARGIN);
        let title = step(&document, NodeId::new(2), &mut prose);
        assert_eq!(title, "“Ada left” : V");
        assert_eq!(
            prose.finish().to_string(),
            "Aa    “left” takes “Ada”\ncat   V\nterm  1(left)=Ada\nreads a finite clause\n"
        );
    }
}
