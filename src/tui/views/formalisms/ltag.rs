//! The derived tree so far, beside the elementary tree that the last step brought.

use ratatui::layout::Rect;

use super::panes::{COMPANION, MAIN, preferred};
use crate::{
    formalisms::ltag::{Level, LtagDerivation},
    layout::{self, Ink, prose::Prose},
    text::counted,
    tui::{
        drawing::{Layouts, Look, Panel, Placed, Which, arrange},
        shared::{OpenDocument, Shared},
    },
};

/// The step that brings the selected word's tree. There is none while the whole is selected.
fn step(derivation: &LtagDerivation, open: &OpenDocument) -> Option<usize> {
    if open.is_at_the_root() {
        return None;
    }
    derivation.order.iter().position(|&word| word == open.word())
}

pub(super) fn panels(
    shared: &Shared,
    open: &OpenDocument,
    derivation: &LtagDerivation,
    layouts: &Layouts<usize>,
    area: Rect,
) -> Vec<Panel> {
    let word = open.word();
    let step = step(derivation, open);
    let steps = derivation.order.len() - 1;
    let Some(derived) = derivation.derived(step.unwrap_or(steps)) else {
        return vec![Panel::saying(shared, MAIN, area, "LTAG", "The trees do not join.")];
    };
    let elementary = derivation.elementary(word);
    let draw = |which, form, _| {
        let tree = match which {
            Which::First => &elementary,
            Which::Second => &derived,
        };
        layout::elementary::picture(derivation, tree, open.tree(), shared.options.features, form)
    };
    let panel = |pane, title: String, Placed { area, picture, .. }| {
        let selection = Look::selection(shared, pane);
        let in_sight =
            picture.place(word).map_or(Vec::new(), |place| vec![place.extent, place.label]);
        let is_new = step.is_some() && pane == MAIN;
        let panel = Panel::new(shared, pane, area, title, picture).showing(shared, &in_sight);
        panel.marked(move |run| match run.ink {
            _ if run.owner != Some(word) => Look::Normal,
            Ink::Word => selection,
            Ink::Label if is_new => Look::Related,
            _ => Look::Normal,
        })
    };
    let kind = if derivation.words[word].family.added.is_some() { "Auxiliary" } else { "Initial" };
    let progress = match step {
        Some(step) => format!("step {step}/{steps}"),
        None => counted(steps, "step"),
    };
    let draw = layouts.keeping(shared, step.unwrap_or(steps + 1), draw);
    let [first, second] = arrange::both(shared, area, preferred(shared), draw);
    let panels = [
        first.map(|placed| panel(COMPANION, format!("{kind} tree"), placed)),
        second.map(|placed| panel(MAIN, format!("LTAG · derived tree · {progress}"), placed)),
    ];
    arrange::by_turns(panels, ["elementary tree", "derived tree"])
}

pub(super) fn inspect(
    open: &OpenDocument,
    derivation: &LtagDerivation,
    prose: &mut Prose,
) -> String {
    let word = open.word();
    let family = &derivation.words[word].family;
    if step(derivation, open).is_none() {
        let verdict = if derivation.rebuilds(open.tree()) { "is" } else { "is not" };
        let account = format!(
            "Without the levels that adjunction adds (′), this {verdict} the source tree. \
             n builds it up, a word's tree at a time."
        );
        prose.note("tree", &account);
        prose.note("signs", "◇ anchor, ↓ substitution site, * foot");
        return "The derived tree".to_owned();
    }
    prose.note("step", &derivation.account(word, open.tree().tokens()));
    if let Some(level) = &family.added {
        let (kin, copy) = match level {
            Level::Root => ("sister", "upper"),
            Level::Foot => ("child", "lower"),
        };
        let account =
            format!("In the source tree it is that node's {kin}, so the {copy} copy (′) is extra.");
        prose.note("level", &account);
    }
    prose.paragraph("tree", Ink::Faint).text(&family.to_string(), Ink::Label);
    format!("The tree of “{}”", open.tree().tokens()[word].form)
}
