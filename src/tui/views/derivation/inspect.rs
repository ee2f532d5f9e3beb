//! All about the selection, and why the converter chose it.

use itertools::Itertools;

use crate::{
    Span,
    analysis::{AnyAnalysis, CategoryStyle},
    convert::{Scheme, scheme::category_in_english},
    document::Document,
    gcg::GapPath,
    grammar::NodeId,
    layout::{self, Ink, prose::Prose},
    problem::Problem,
    treebank,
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
pub(super) fn step(
    document: &Document,
    node: NodeId,
    has_signs: bool,
    prose: &mut Prose,
) -> String {
    let tree = document.tree();
    let analysis = &document.analysis;
    let step = analysis.step(node);
    if step.is_word() {
        word(tree, step.span.from, prose);
    } else {
        let account = document.what_happens_at(node);
        prose.printed_paragraph(analysis.printed_rule(node), Ink::Key).text(&account, Ink::Plain);
    }
    if let Some(why) = document.why_step(node) {
        prose.note("why", &why);
    }
    gap(document, node, prose);
    category_and_term(analysis, node, has_signs, prose);
    let mut category = analysis.category(node, CategoryStyle::Bare);
    if has_signs {
        let stretches = layout::typography::in_cells(&category).into_iter();
        category = stretches.map(|stretch| stretch.text).join("").into();
    }
    format!("{} : {category}", tree.quoted(step.span))
}

/// The selected node of the source tree, with the rest of its one-child chain.
pub(super) fn source(open: &OpenDocument, has_signs: bool, prose: &mut Prose) -> String {
    let tree = open.tree();
    let glossary = &Scheme::of(tree).glossary;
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
    category_and_term(open.analysis(), step, has_signs, prose);
    for node in phrases().filter(|node| !node.features().is_empty()) {
        let features = glossary.features(node).join(", ");
        prose.paragraph(node.label(), Ink::Label).text(&features, Ink::Plain);
    }
    let is_selected = |element| layout::source::chain(tree, open.source).contains(&element);
    let trace = tree.traces().into_iter().find(|trace| is_selected(trace.element));
    let named = |node: treebank::NodeId| {
        let (label, span) = (tree[node].label(), tree[node].span());
        if span.words().is_empty() { label.to_owned() } else { tree.quoted(span) }
    };
    match trace {
        Some(trace) => format!("a trace of {}", named(trace.filler)),
        None => named(open.source),
    }
}

/// Where the gap that a node carries or fills comes from, and where it goes.
fn gap(document: &Document, node: NodeId, prose: &mut Prose) {
    let analysis = &document.analysis;
    let Some(GapPath { filler, governors, .. }) = analysis.gap_path(node) else { return };
    let quote = |span| document.tree().quoted(span);
    let governors =
        governors.into_iter().sorted().map(|word| quote(Span::word(word))).join(" and ");
    let filler =
        filler.map_or_else(|| "the subject".to_owned(), |filler| quote(analysis.step(filler).span));
    prose.note("gap", &format!("{filler} fills it, and it belongs to {governors}"));
}

fn category_and_term(analysis: &AnyAnalysis, node: NodeId, has_signs: bool, prose: &mut Prose) {
    let category = analysis.category(node, CategoryStyle::Full);
    prose.paragraph("cat", Ink::Faint).printed(&category, Ink::Category);
    let meaning = analysis.meaning(node, has_signs);
    if analysis.has_terms() {
        prose.note("term", &meaning);
    } else if !meaning.is_empty() {
        prose.note("adds", &meaning);
    }
    prose.note("reads", &category_in_english(analysis.any_category(node)));
}
