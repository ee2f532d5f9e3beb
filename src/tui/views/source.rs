//! The source tree.

use crate::{
    convert::Scheme,
    document::Origin,
    layout::{Form, Ink, Picture},
    treebank::NodeId,
    tui::{
        arrange::Seat,
        navigate::Walk,
        panel::Panel,
        reading::Reading,
        state::{App, Pane},
        theme::Look,
    },
};

pub(super) fn panel(app: &App, reading: &Reading, (area, form): Seat, picture: Picture) -> Panel {
    let tree = reading.tree();
    // A node inside a collapsed chain or a fold is shown by the nearest one above it.
    let shown =
        |node| tree.ancestry(node).map(NodeId::index).find(|&it| picture.place(it).is_some());
    let selected = shown(reading.source).unwrap_or_default();
    let attached = match &reading.document.origin {
        Origin::Converted(decisions) => decisions.attachment(reading.node),
        Origin::Imported | Origin::Parsed => None,
    };
    let attached = attached.and_then(|attachment| shown(attachment.dependent));
    let attached = attached.filter(|_| app.focus != Pane::Source);
    let is_lit: Vec<_> = tree.ids().map(|id| reading.span().covers(tree[id].span())).collect();

    let context = attached.and_then(|it| picture.place(it)).map(|place| place.label);
    let walk = if form == Form::Drawn { Walk::TopDown } else { Walk::Lines };
    let own = Look::selection(app, Pane::Source);
    let panel = Panel::new(
        app,
        Pane::Source,
        area,
        if matches!(reading.document.origin, Origin::Converted(_)) {
            Scheme::of(tree).name()
        } else {
            "As a tree"
        },
        picture,
    );
    let panel = panel.selecting(app, selected, walk);
    // What the rule attaches matters more than the top of the phrase that it applies in.
    panel.showing(app, context.as_slice()).marked(move |run| match (run.owner, run.ink) {
        (None, _) | (_, Ink::Line | Ink::HeadLine) => Look::Normal,
        (Some(node), Ink::Faint) if form == Form::Outline && node != selected => Look::Normal,
        (Some(node), _) if node == selected => own,
        (Some(node), Ink::Word) if is_lit[node] => Look::Related,
        (node, _) if node == attached => Look::Related,
        _ => Look::Normal,
    })
}
