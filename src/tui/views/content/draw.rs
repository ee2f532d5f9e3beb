//! The content tree beside the arcs.

use ratatui::layout::Rect;

use crate::{
    analysis::KindOfMeaning,
    gcg::Relation,
    layout::{self, Area, Form, Ink},
    semantics::Trace,
    tui::{
        drawing::{Layouts, Look, Panel, Placed, Walk, Which, arrange},
        pane::Pane,
        shared::{OpenDocument, Shared},
        view_id::ViewId,
    },
};

const TREE: Pane = Pane::Picture(ViewId::Content);
pub(super) const ARCS: Pane = Pane::Companion("arcs");

pub(super) fn panels(
    shared: &Shared,
    open: &OpenDocument,
    layouts: &Layouts,
    area: Rect,
) -> Vec<Panel> {
    if let Some(relations) = open.analysis().relations() {
        return vec![graph(shared, open, &relations, layouts, area)];
    }
    let (tree, traces) = match &open.content {
        Ok(content) => content,
        Err(error) => {
            let analysis = open.analysis();
            let text = if analysis.kind_of_meaning() == KindOfMeaning::LogicalForm {
                let meaning = analysis.meaning(analysis.root(), shared.options.has_signs);
                format!("Textbook CCG has no content tree. The logical form is {meaning}")
            } else {
                format!("There are no dependencies to show: {error}.")
            };
            let pane = if shared.focus == ARCS { ARCS } else { TREE };
            return vec![Panel::saying(shared, pane, area, "Content tree", &text)];
        }
    };
    let word = open.word();
    let words = open.analysis().forms();
    let dependencies: Vec<_> = traces.iter().map(|trace| trace.dependency).collect();
    let draw = |which, form, width| match which {
        Which::First => layout::content::picture(tree, form, width),
        Which::Second => layout::arcs::picture(&words, &dependencies, form, width),
    };
    let preferred = if shared.focus == ARCS { Which::Second } else { Which::First };
    let [tree, arcs] = arrange::both(shared, area, preferred, layouts.keeping(shared, (), draw));

    let tree = tree.map(|Placed { area, form, picture }| {
        let Trace { from, path, .. } = traces[word].clone();
        let selection = Look::selection(shared, TREE);
        let on_path = from.iter().chain(&path).filter_map(|&word| picture.place(word));
        let whole_path = on_path.map(|place| place.label).reduce(Area::union);
        let label = picture.place(word).map(|place| place.label);
        let mut panel = Panel::new(shared, TREE, area, "Content tree", picture);
        panel.selection =
            Some((word, if form == Form::Drawn { Walk::TopDown } else { Walk::Lines }));
        let in_sight: Vec<_> = whole_path.into_iter().chain(label).collect();
        panel.showing(shared, &in_sight).marked(move |run| match (run.owner, run.ink) {
            (Some(node), Ink::Word | Ink::Key) if node == word => selection,
            (Some(node), Ink::Word) if Some(node) == from => Look::Related,
            (Some(node), _) if path.contains(&node) && run.ink != Ink::Line => Look::Related,
            _ => Look::Normal,
        })
    });
    let arcs = arcs.map(|Placed { area, form, picture }| {
        let selection = Look::selection(shared, ARCS);
        let head = dependencies[word].head;
        let moved = if shared.is_on_trial() { open.moved_words().collect() } else { Vec::new() };
        let panel = Panel::new(shared, ARCS, area, "Dependencies", picture);
        let walk = if form == Form::Drawn { Walk::Row } else { Walk::Lines };
        panel.selecting(shared, word, walk).marked(move |run| match run.owner {
            Some(node) if node == word => selection,
            Some(node) if moved.contains(&node) => Look::Changed,
            Some(node) if Some(node) == head && run.ink == Ink::Word => Look::Related,
            _ => Look::Normal,
        })
    });
    arrange::by_turns([tree, arcs], ["content tree", "dependencies"])
}

/// GCG has no content tree: its meaning is the graph of its dependencies.
fn graph(
    shared: &Shared,
    open: &OpenDocument,
    relations: &[Relation],
    layouts: &Layouts,
    area: Rect,
) -> Panel {
    let (word, forms) = (open.word(), open.analysis().forms());
    let draw = |_, form, width| layout::arcs::picture(&forms, relations, form, width);
    let [placed, _] = arrange::only(shared, area, Which::First, layouts.keeping(shared, (), draw));
    let Placed { area, form, picture } = placed.expect("the picture that is asked for is placed");
    let selection = Look::selection(shared, TREE);
    let of_the_word = relations.iter().filter(|relation| relation.head == word);
    let arguments: Vec<_> = of_the_word.map(|relation| relation.dependent).collect();
    let walk = if form == Form::Drawn { Walk::Row } else { Walk::Lines };
    let panel =
        Panel::new(shared, TREE, area, "Dependencies", picture).selecting(shared, word, walk);
    panel.marked(move |run| match run.owner {
        Some(node) if node == word => selection,
        Some(node) if arguments.contains(&node) && run.ink == Ink::Word => Look::Related,
        _ => Look::Normal,
    })
}
