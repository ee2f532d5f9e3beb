//! The selected step as a unification: the rule, beside what it becomes with its daughters in it.

use ratatui::layout::Rect;

use crate::{
    formalisms::tfs::Replay,
    layout::{Ink, matrix, matrix::MatrixDetail, prose::Prose},
    tui::{
        arrange,
        panel::Panel,
        reading::Reading,
        state::{App, Pane},
    },
};

pub(super) fn panels(app: &App, reading: &Reading, area: Rect) -> Vec<Panel> {
    let detail =
        MatrixDetail { features: app.options.features, is_spelt_out: app.options.spelt_out };
    let mut replay = Replay::new(&reading.document);
    let unified = match replay.as_far_as(reading.node) {
        Ok(sign) => matrix::picture(&replay.graph, sign, detail),
        Err(failure) => super::message(&format!("Here or below, {failure}."), area),
    };
    let step = format!("{}/{}", reading.node.index() + 1, reading.derivation().ids().len());
    let Some((_, graph, root)) = replay.rule(reading.node) else {
        return vec![Panel::new(
            app,
            Pane::Formalism,
            area,
            format!("Lexical entry · {step}"),
            unified,
        )];
    };
    let pictures = [matrix::picture(&graph, root, detail), unified];
    let shown = usize::from(app.focus != Pane::Companion);
    let [rule, unified] = arrange::pictures(app, area, shown, |nth, _| pictures[nth].clone());
    let name = reading.derivation()[reading.node].rule();
    let panels = [
        rule.map(|((area, _), picture)| {
            Panel::new(app, Pane::Companion, area, format!("The rule {name}"), picture)
        }),
        unified.map(|((area, _), picture)| {
            Panel::new(app, Pane::Formalism, area, format!("After unification · {step}"), picture)
        }),
    ];
    arrange::by_turns(panels, ["the rule", "the result"])
}

pub(super) fn inspect(reading: &Reading, prose: &mut Prose) -> String {
    let node = &reading.derivation()[reading.node];
    match Replay::new(&reading.document).rule(reading.node) {
        None => prose.note(
            "word",
            "CAT is its category: 1ST is a functor's result, and 2ND its argument. \
             SEM is its term.",
        ),
        Some((name, ..)) => prose.note(
            "rule",
            &format!(
                "{name}: its DTRS unify with the operands. \
                 Places with one #tag are one value, \
                 so a λ's VAR takes the argument, and that is β-reduction."
            ),
        ),
    };
    prose
        .paragraph("cat", Ink::Faint)
        .text(&reading.analysis().category_text(node.category()), Ink::Category);
    prose.note("term", &reading.analysis().meaning(reading.node));
    reading.tree().quoted(node.span())
}
