//! The inspector: all about the selection, and why the converter chose it.

use itertools::Itertools;
use ratatui::layout::Rect;

use super::{content, findings, lexicon, reduce};
use crate::{
    convert::Scheme,
    document::{AnyAnalysis, AnyDocument, CategoryStyle},
    grammar::NodeId,
    layout,
    layout::{Ink, prose::Prose},
    treebank::Tree,
    tui::{
        panel,
        panel::Panel,
        reading::Reading,
        state::{App, Pane, View},
    },
};

const MARGIN: usize = 6;

pub(in crate::tui) fn panel(app: &App, area: Rect) -> Panel {
    let mut prose = Prose::new(panel::room(Pane::Inspector, area).0, MARGIN);
    if app.exercise().is_some() {
        return Panel::new(app, Pane::Inspector, area, "", prose.finish());
    }
    let selected = app.reading().filter(|_| app.view == View::Derivation).map(Reading::span);
    for problem in app.problems().iter().filter(|problem| Some(problem.span) == selected) {
        prose.paragraph("!", Ink::Warning).text(problem.kind.name(), Ink::Warning);
        prose.text(&format!(": {}", problem.message), Ink::Plain);
    }
    let title = match (app.reading(), app.view) {
        (_, View::Problems | View::Compare) => findings::inspect(app, &mut prose),
        (_, View::Parse) => super::parse::inspect(app, &mut prose),
        (_, View::Lexicon) => lexicon::inspect(app, &mut prose),
        (None, _) => String::new(),
        (Some(reading), View::Derivation) if app.focus == Pane::Source => {
            source(reading, &mut prose)
        }
        (Some(reading), View::Derivation) => step(&reading.document, reading.node, &mut prose),
        (Some(reading), View::Formalisms) => super::formalisms::inspect(app, reading, &mut prose),
        (Some(reading), View::Content) => content::inspect(reading, &mut prose),
        (Some(reading), View::Reduce) => reading
            .reduction
            .as_ref()
            .map(|it| reduce::inspect(app, it, &mut prose))
            .unwrap_or_default(),
    };
    let mut panel = Panel::new(app, Pane::Inspector, area, title, prose.finish());
    if panel.extent().1 > panel::room(Pane::Inspector, area).1 && !app.options.zoom {
        panel.aside = String::from(if app.focus == Pane::Inspector {
            "z: all of it"
        } else {
            "Tab here for more"
        });
    }
    panel
}

/// The selected node of the derivation, in whatever grammar.
fn step(document: &AnyDocument, node: NodeId, prose: &mut Prose) -> String {
    let (tree, analysis) = (document.tree(), &document.analysis);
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
fn source(reading: &Reading, prose: &mut Prose) -> String {
    let tree = reading.tree();
    let glossary = Scheme::of(tree).glossary();
    let chain: Vec<_> = layout::source::chain(tree, reading.source).map(|id| &tree[id]).collect();
    let phrases = || chain.iter().filter(|node| node.word().is_none());
    if phrases().next().is_some() {
        prose.note("is a", &phrases().map(|node| glossary.label(node.label())).join(" → "));
    }
    prose.note("why", &reading.document.why_role(reading.source));
    if let Some(index) = chain.last().and_then(|node| node.word()) {
        word(tree, index, prose);
    }
    let step = reading.document.links.step_of(reading.source).unwrap_or(reading.node);
    category_and_term(reading.analysis(), step, prose);
    for node in phrases().filter(|node| !node.features().is_empty()) {
        prose
            .paragraph(node.label(), Ink::Label)
            .text(&glossary.features(node).join(", "), Ink::Plain);
    }
    tree.quoted(tree[reading.source].span())
}

fn category_and_term(analysis: &dyn AnyAnalysis, node: NodeId, prose: &mut Prose) {
    prose
        .paragraph("cat", Ink::Faint)
        .text(&analysis.category(node, CategoryStyle::Full), Ink::Category);
    prose.note("term", &analysis.meaning(node));
    prose.note("reads", &analysis.category_in_english(node));
}

pub(super) fn word(tree: &Tree, index: usize, prose: &mut Prose) {
    let token = &tree.tokens()[index];
    prose.paragraph("word", Ink::Faint).text(&token.form, Ink::Heading);
    if !token.lemma.is_empty() && token.lemma != token.form {
        prose.text(&format!(", a form of {}", token.lemma), Ink::Plain);
    }
    if !token.tag.is_empty() {
        prose
            .text(&format!(": {} ", Scheme::of(tree).glossary().tag(&token.tag)), Ink::Plain)
            .text(&token.tag, Ink::Faint);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::tests::in_another_grammar;

    #[test]
    fn a_step_of_another_grammar_is_told_in_its_own_terms() {
        let (document, mut prose) = (in_another_grammar(), Prose::new(60, MARGIN));
        let title = step(&document, NodeId::new(2), &mut prose);
        assert_eq!(title, "“Ada left” : V");
        assert_eq!(
            prose.finish().to_string(),
            "Aa    “left” takes “Ada”\ncat   V\nterm  1(left)=Ada\nreads a finite clause\n"
        );
    }
}
