//! The Content view: the content tree, the dependencies as arcs, and the path of `find`.

use std::collections::HashMap;

use itertools::Itertools;
use ratatui::layout::Rect;

use crate::{
    layout,
    layout::{Form, Ink, prose::Prose},
    semantics::{Theory, Trace, print::subscript},
    tui::{
        arrange,
        navigate::Walk,
        panel,
        panel::Panel,
        reading::Reading,
        state::{App, Pane},
        theme::Look,
    },
};

pub(in crate::tui) fn panels(app: &App, reading: &Reading, area: Rect) -> Vec<Panel> {
    let (tree, traces) = match &reading.content {
        Ok(content) => content,
        Err(error) => {
            let mut prose = Prose::new(panel::room(Pane::ContentTree, area).0, 0);
            let analysis = reading.analysis();
            let text = if analysis.theory() == Theory::Textbook {
                format!(
                    "Textbook CCG has no content tree. The logical form is {}",
                    analysis.meaning(analysis.derivation().root())
                )
            } else {
                format!("There are no dependencies to show: {error}.")
            };
            prose.text(&text, Ink::Plain);
            let pane = if app.focus == Pane::Arcs { Pane::Arcs } else { Pane::ContentTree };
            return vec![Panel::new(app, pane, area, "Content tree", prose.finish())];
        }
    };
    let word = reading.word();
    let words: Vec<_> = reading.analysis().words().map(|word| word.form).collect();
    let dependencies: Vec<_> = traces.iter().map(|trace| trace.dependency).collect();
    let draw = |nth, form| match nth {
        0 => layout::content::picture(tree, form),
        _ => layout::arcs::picture(&words, &dependencies, Some(word), form),
    };
    let [tree, arcs] = arrange::pictures(app, area, usize::from(app.focus == Pane::Arcs), draw);

    let tree = tree.map(|((area, form), picture)| {
        let Trace { from, path, .. } = traces[word].clone();
        let own = Look::selection(app, Pane::ContentTree);
        let on_path = from.iter().chain(&path).filter_map(|&word| picture.place(word));
        let whole_path = on_path.map(|place| place.label).reduce(layout::Area::union);
        let label = picture.place(word).map(|place| place.label);
        let mut panel = Panel::new(app, Pane::ContentTree, area, "Content tree", picture);
        panel.selection =
            Some((word, if form == Form::Drawn { Walk::TopDown } else { Walk::Lines }));
        let in_sight: Vec<_> = whole_path.into_iter().chain(label).collect();
        panel.showing(app, &in_sight).marked(move |run| match (run.owner, run.ink) {
            (Some(node), Ink::Word) if node == word => own,
            (Some(node), Ink::Word) if Some(node) == from => Look::Related,
            (Some(node), _) if path.contains(&node) && run.ink != Ink::Line => Look::Related,
            _ => Look::Normal,
        })
    });
    let arcs = arcs.map(|((area, form), picture)| {
        let (own, head) = (Look::selection(app, Pane::Arcs), dependencies[word].head);
        let panel = Panel::new(app, Pane::Arcs, area, "Dependencies", picture);
        let walk = if form == Form::Drawn { Walk::Row } else { Walk::Lines };
        panel.selecting(app, word, walk).marked(move |run| match run.owner {
            Some(node) if node == word => own,
            Some(node) if Some(node) == head && run.ink == Ink::Word => Look::Related,
            _ => Look::Normal,
        })
    });
    arrange::by_turns([tree, arcs], ["content tree", "dependencies"])
}

/// The selected dependency, and how `find` came by it.
pub(super) fn inspect(reading: &Reading, prose: &mut Prose) -> String {
    let Ok((tree, traces)) = &reading.content else { return "Dependency".to_owned() };
    let Trace { dependency, from, order, path } = &traces[reading.word()];
    let tokens = reading.tree().tokens();
    let orders: HashMap<_, _> = tree.nodes().map(|node| (node.word.index, node.order)).collect();
    let node = |word: &usize| format!("“{}”{}", tokens[*word].form, subscript(orders[word]));
    let (dependent, label) = (node(&dependency.dependent), dependency.label);

    let start = match from {
        None => "The root is the first ordinary word from the top:".to_owned(),
        Some(from) if *from == dependency.dependent => {
            format!(
                "{dependent} is a modifier, so it depends on the first word of order {order} under it:"
            )
        }
        Some(from) => {
            format!("The {label} edge of {} leads to a phrase, whose head is wanted:", node(from))
        }
    };
    let (found, passed) = path.split_last().unwrap_or((&dependency.dependent, &[]));
    let passed = match passed {
        [] => String::new(),
        passed => format!(" passes over {}, and", passed.iter().map(node).join(", ")),
    };
    prose.note("find", &format!("{start} find({order}){passed} stops at {}.", node(found)));
    super::inspector::word(reading.tree(), dependency.dependent, prose);
    match dependency.head {
        Some(head) => format!("{label}: {dependent} depends on {}", node(&head)),
        None => format!("{label}: {dependent} heads the sentence"),
    }
}
