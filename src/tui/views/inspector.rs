//! The inspector: all about the selection, and why the converter chose it.

use itertools::Itertools;
use ratatui::layout::Rect;

use super::{content, findings, lexicon, reduce};
use crate::{
    corpus::{explain, glossary},
    grammar::{NodeId, Rule},
    layout::{self, Ink, prose::Prose},
    treebank::Token,
    tui::{
        panel::{self, Panel},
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
        (Some(reading), View::Derivation) => step(reading, &mut prose),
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

/// The selected node of the derivation.
fn step(reading: &Reading, prose: &mut Prose) -> String {
    let (explainer, rule) = (reading.explainer(), reading.derivation()[reading.node].rule());
    if rule == Rule::Lexical {
        word(&reading.tree().tokens()[reading.span().from], prose);
    } else {
        prose
            .paragraph(&rule.to_string(), Ink::Key)
            .text(&explainer.rule(reading.node), Ink::Plain);
    }
    if reading.conversion.is_converted() {
        prose.note("why", &explainer.why_node(reading.node));
    }
    category_and_term(reading, reading.node, prose);
    let category = reading
        .analysis()
        .category_text(reading.derivation()[reading.node].category().without_features());
    format!("{} : {category}", explain::quoted(reading.tree(), reading.span()))
}

/// The selected node of the source tree, with the rest of its one-child chain.
fn source(reading: &Reading, prose: &mut Prose) -> String {
    let tree = reading.tree();
    let chain: Vec<_> = layout::source::chain(tree, reading.source).map(|id| &tree[id]).collect();
    let phrases = || chain.iter().filter(|node| node.word().is_none());
    if phrases().next().is_some() {
        prose.note("is a", &phrases().map(|node| glossary::label(node.label())).join(" → "));
    }
    prose.note("why", &reading.explainer().why(reading.source));
    if let Some(index) = chain.last().and_then(|node| node.word()) {
        word(&tree.tokens()[index], prose);
    }
    let own = reading.conversion.decision(reading.source);
    category_and_term(reading, own.map_or(reading.node, |decision| decision.node), prose);
    for node in phrases().filter(|node| !node.features().is_empty()) {
        prose
            .paragraph(node.label(), Ink::Label)
            .text(&glossary::features(node).join(", "), Ink::Plain);
    }
    explain::quoted(tree, tree[reading.source].span())
}

fn category_and_term(reading: &Reading, node: NodeId, prose: &mut Prose) {
    let category = reading.derivation()[node].category();
    prose
        .paragraph("cat", Ink::Faint)
        .text(&reading.analysis().category_text(category), Ink::Category);
    prose.note("term", &reading.analysis().meaning(node));
    prose.note("reads", &glossary::category(category));
}

pub(super) fn word(token: &Token, prose: &mut Prose) {
    prose.paragraph("word", Ink::Faint).text(&token.form, Ink::Heading);
    if !token.lemma.is_empty() && token.lemma != token.form {
        prose.text(&format!(", a form of {}", token.lemma), Ink::Plain);
    }
    if !token.tag.is_empty() {
        prose
            .text(&format!(": {} ", glossary::tag(&token.tag)), Ink::Plain)
            .text(&token.tag, Ink::Faint);
    }
}
