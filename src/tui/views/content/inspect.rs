//! The inspector's account of a dependency.

use std::collections::HashMap;

use itertools::Itertools;

use crate::{
    layout::prose::Prose,
    semantics::{Trace, print::subscript},
    tui::{parts::inspector, shared::OpenDocument},
};

/// The selected dependency, and how `find` came by it.
pub(super) fn dependency(open: &OpenDocument, prose: &mut Prose) -> String {
    let Ok((tree, traces)) = &open.content else { return "Dependency".to_owned() };
    let Trace { dependency, from, order, path } = &traces[open.word()];
    let tokens = open.tree().tokens();
    let orders: HashMap<_, _> = tree.nodes().map(|node| (node.word.index, node.order)).collect();
    let node = |word: &usize| format!("“{}”{}", tokens[*word].form, subscript(orders[word]));
    let dependent = node(&dependency.dependent);
    let label = dependency.label;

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
    inspector::word(open.tree(), dependency.dependent, prose);
    match dependency.head {
        Some(head) => format!("{label}: {dependent} depends on {}", node(&head)),
        None => format!("{label}: {dependent} heads the sentence"),
    }
}
