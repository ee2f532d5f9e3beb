//! The selected step as a unification: the rule, beside what it becomes with its daughters in it.

use ratatui::layout::Rect;

use super::panes::{COMPANION, MAIN, preferred};
use crate::{
    formalisms::{
        steps::Standing,
        tfs::{Replay, ReplayOutcome},
    },
    layout::{
        Form, Ink,
        matrix::{self, MatrixDetail},
        prose::Prose,
    },
    tui::{
        drawing::{Layouts, Panel, Placed, Which, arrange, panel},
        keys::Seek,
        shared::{OpenDocument, OpenInCcg, Shared},
    },
};

/// Whether the selected node has a rule to show. A word has none, and nor has a step such as `?`.
pub(super) fn has_a_rule(open: OpenInCcg<'_>) -> bool {
    Replay::new(open.analysis(), &open.document.origin).rule(open.node).is_some()
}

/// Moves through all of the derivation's nodes, its words too.
pub(super) fn step(seek: Seek, open: &mut OpenDocument) {
    let nodes = open.analysis().nodes();
    open.select_node(nodes[seek.from(open.node.index(), 1, nodes.len())]);
}

pub(super) fn panels(
    shared: &Shared,
    open: OpenInCcg<'_>,
    layouts: &Layouts<usize>,
    area: Rect,
) -> Vec<Panel> {
    let detail =
        MatrixDetail { features: shared.options.features, is_spelt_out: shared.options.spelt_out };
    let mut replay = Replay::new(open.analysis(), &open.document.origin);
    let sign = replay.as_far_as(open.node);
    let step = format!("{}/{}", open.node.index() + 1, open.derivation().ids().len());
    let title = match replay.standing(open.node) {
        None => format!("Lexical entry · {step}"),
        Some(standing) => format!("The result · {step} · {standing}"),
    };
    let rule = replay.rule(open.node);
    let draw =
        layouts.keeping(shared, open.node.index(), |which, _, _| match (which, &rule, &sign) {
            (Which::First, Some((_, graph, root)), _) => matrix::picture(graph, *root, detail),
            (.., Ok(sign)) => matrix::picture(&replay.graph, *sign, detail),
            (.., Err(failure)) => panel::message(MAIN, area, &format!("Here or below, {failure}.")),
        });
    // A matrix is the same in every form and width.
    let draw = |which, _, _| draw(which, Form::Drawn, area.width.into());
    if rule.is_none() {
        return vec![Panel::new(shared, MAIN, area, title, draw(Which::Second, Form::Drawn, 0))];
    }
    let [rule, unified] = arrange::both(shared, area, preferred(shared), draw);
    let name = open.derivation()[open.node].rule();
    let panels = [
        rule.map(|Placed { area, picture, .. }| {
            Panel::new(shared, COMPANION, area, format!("The rule {name}"), picture)
        }),
        unified.map(|Placed { area, picture, .. }| Panel::new(shared, MAIN, area, title, picture)),
    ];
    arrange::by_turns(panels, ["the rule", "the result"])
}

pub(super) fn inspect(
    open: OpenInCcg<'_>,
    outcome: Option<&ReplayOutcome>,
    has_signs: bool,
    prose: &mut Prose,
) -> String {
    let node = &open.derivation()[open.node];
    if let Some(outcome) = outcome {
        prose.note("check", &outcome.verdict()).note("steps", &outcome.steps.to_string());
    }
    let replay = Replay::new(open.analysis(), &open.document.origin);
    let (topic, account) = match (replay.standing(open.node), replay.rule(open.node)) {
        (None, _) => {
            let key = "1ST is a functor's result, and 2ND its argument";
            ("word", format!("CAT is its category: {key}. SEM is its term."))
        }
        (Some(Standing::Unexplained), _) | (_, None) => {
            ("rule", "No rule gives this step's category from those of its operands.".to_owned())
        }
        (Some(Standing::Assumed), _) => {
            let meaning = "the rule is copied from this step, so only its form is checked";
            ("rule", format!("{} is assumed: {meaning}.", node.rule()))
        }
        (Some(Standing::Proved), Some((name, ..))) => {
            let tags = "Places with one #tag are one value, \
                        so a λ's VAR takes the argument, and that is β-reduction.";
            ("rule", format!("{name}: its DTRS unify with the operands. {tags}"))
        }
    };
    prose.note(topic, &account);
    let category = node.category().printed(open.analysis().theory().bracketing());
    prose.paragraph("cat", Ink::Faint).printed(&category, Ink::Category);
    prose.note("term", &open.analysis().meaning_with(open.node, has_signs));
    open.tree().quoted(node.span())
}
