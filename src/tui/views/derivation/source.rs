//! The source tree.

use super::panes::SOURCE;
use crate::{
    convert::Scheme,
    document::Origin,
    layout::{Form, Ink},
    treebank::NodeId,
    tui::{
        drawing::{Look, Panel, Placed, Walk},
        shared::{OpenDocument, Shared},
    },
};

pub(super) fn panel(shared: &Shared, open: &OpenDocument, placed: Placed) -> Panel {
    let Placed { area, form, picture } = placed;
    let tree = open.tree();
    // A node inside a collapsed chain or a fold is shown by the nearest one above it.
    let shown =
        |node| tree.ancestry(node).map(NodeId::index).find(|&index| picture.place(index).is_some());
    let selected = shown(open.source).unwrap_or_default();
    let (title, attachment) = match &open.document.origin {
        Origin::Converted(decisions) => (Scheme::of(tree).name, decisions.attachment(open.node)),
        Origin::Reannotated(_) => (Scheme::of(tree).name, None),
        Origin::Imported | Origin::Parsed | Origin::Built => ("As a tree", None),
    };
    let attached = match attachment {
        Some(attachment) if shared.focus != SOURCE => shown(attachment.dependent),
        _ => None,
    };
    let is_lit: Vec<_> = tree.ids().map(|id| open.span().covers(tree[id].span())).collect();

    let gap = open.gap_path().map(|path| path.carriers).unwrap_or_default();
    let traces = match &open.document.origin {
        Origin::Reannotated(reannotation) => &reannotation.gaps[..],
        Origin::Converted(_) | Origin::Imported | Origin::Parsed | Origin::Built => &[],
    };
    let of_the_gap = traces.iter().filter(|(_, node)| gap.contains(node));
    let lit_traces: Vec<_> = of_the_gap.map(|(element, _)| element.index()).collect();
    let context = attached.and_then(|node| picture.place(node)).map(|place| place.label);
    let walk = if form == Form::Drawn { Walk::TopDown } else { Walk::Lines };
    let selection = Look::selection(shared, SOURCE);
    let panel = Panel::new(shared, SOURCE, area, title, picture);
    let panel = panel.selecting(shared, selected, walk);
    // What the rule attaches matters more than the top of the phrase that it applies in.
    panel.showing(shared, context.as_slice()).marked(move |run| match (run.owner, run.ink) {
        (Some(node), _) if node != selected && lit_traces.contains(&node) => Look::Changed,
        (None, _) | (_, Ink::Line | Ink::HeadLine) => Look::Normal,
        (Some(node), Ink::Faint) if form == Form::Outline && node != selected => Look::Normal,
        (Some(node), _) if node == selected => selection,
        (Some(node), Ink::Word) if is_lit[node] => Look::Related,
        (node, _) if node == attached => Look::Related,
        _ => Look::Normal,
    })
}
