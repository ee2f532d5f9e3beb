//! What stands beside a reduction: the step that its redex comes from, and the content tree so far.

use ratatui::layout::{Constraint, Layout, Rect};

use super::reduction::Reduction;
use crate::{
    grammar::NodeId,
    layout::{self, Detail, Form, Ink},
    semantics::Theory,
    tui::{
        drawing::{Look, Panel, panel},
        pane::Pane,
        shared::{OpenInCcg, Shared},
    },
};

pub(super) const DERIVATION: Pane = Pane::Companion("rule");
const CONTENT: Pane = Pane::Companion("content so far");

pub(super) fn panels(
    shared: &Shared,
    open: OpenInCcg<'_>,
    reduction: &Reduction,
    area: Rect,
) -> Vec<Panel> {
    if open.analysis().theory() == Theory::Textbook {
        return vec![derivation(shared, open, reduction, area)];
    }
    let content = layout::content::so_far(reduction.term(), panel::room(CONTENT, area).0);
    let [top, bottom] = area.layout(&Layout::vertical([Constraint::Fill(3), Constraint::Fill(2)]));

    let grown = reduction.last_word();
    let in_sight = grown.and_then(|word| content.place(word)).map(|place| place.label);
    let content = Panel::new(shared, CONTENT, bottom, "Content so far", content)
        .showing(shared, in_sight.as_slice());
    let content = content.marked(move |run| {
        if run.owner.is_some() && run.owner == grown { Look::Counterpart } else { Look::Normal }
    });
    vec![derivation(shared, open, reduction, top), content]
}

fn derivation(shared: &Shared, open: OpenInCcg<'_>, reduction: &Reduction, area: Rect) -> Panel {
    let width = panel::room(DERIVATION, area).0;
    let picture = reduction.derivation_layouts.single(shared, (), width, || {
        let detail = Detail { terms: false, folded: [].into(), ..shared.options.detail(&open) };
        layout::derivation::picture(&open.document.analysis, &detail.within(width), Form::Drawn)
    });
    let origin = reduction.origin(shared.options.strategy);
    let title = match origin.map(|node| &open.derivation()[node]) {
        Some(node) if node.children().is_empty() => {
            format!("Redex from the word {}", open.tree().quoted(node.span()))
        }
        Some(node) => format!("Redex from the rule {}", node.rule()),
        None => "Derivation".to_owned(),
    };
    let origin = origin.map(NodeId::index);
    let place = origin.and_then(|node| picture.place(node));
    let in_sight = place.map_or(Vec::new(), |place| vec![place.extent, place.label]);
    let start = origin.unwrap_or(open.derivation().root().index());
    let panel =
        Panel::new(shared, DERIVATION, area, title, picture).starting_at_words_of(shared, start);
    let panel = panel.showing(shared, &in_sight).marked(move |run| match run.ink {
        _ if run.owner.is_none() || run.owner != origin => Look::Normal,
        Ink::Word | Ink::Gloss | Ink::Key => Look::Related,
        _ => Look::Counterpart,
    });
    panel.with_letters_in_sight()
}
