//! The inspector's account of a dependency.

use std::collections::HashMap;

use itertools::Itertools;

use crate::{
    Span,
    gcg::Relation,
    layout::prose::Prose,
    semantics::{Trace, print::subscript},
    tui::{parts::inspector, shared::OpenDocument},
};

/// The selected dependency, and how `find` came by it.
pub(super) fn dependency(open: &OpenDocument, prose: &mut Prose) -> String {
    if let Some(relations) = open.analysis().relations() {
        return relations_of_word(open, &relations, prose);
    }
    let Ok((tree, traces)) = &open.content else { return "Dependency".to_owned() };
    let Trace { dependency, from, order, path } = &traces[open.word()];
    let tokens = open.tree().tokens();
    let orders: HashMap<_, _> = tree.nodes().map(|node| (node.word.index, node.order)).collect();
    let node = |word: &usize| format!("“{}”{}", tokens[*word].form, subscript(orders[word]));
    let dependent = node(&dependency.dependent);
    let label = dependency.label;

    let start = match from {
        None => "The root is the first word from the top that is no modifier.".to_owned(),
        Some(from) if *from == dependency.dependent => {
            format!(
                "{dependent} is a modifier, so it depends on the first word under it whose small number is {order}."
            )
        }
        Some(from) => format!(
            "The {label} of {} is a phrase, so the dependency goes to that phrase's head.",
            node(from)
        ),
    };
    let (found, passed) = path.split_last().unwrap_or((&dependency.dependent, &[]));
    let passed = match passed {
        [] => String::new(),
        passed => format!(" passes over {} and", passed.iter().map(node).join(", ")),
    };
    let search = format!("The search, find({order}),{passed} stops at {}.", node(found));
    prose.note("find", &format!("{start} {search}"));
    inspector::word(open.tree(), dependency.dependent, prose);
    match dependency.head {
        Some(head) => format!("{label}: {dependent} depends on {}", node(&head)),
        None => format!("{label}: {dependent} heads the sentence"),
    }
}

/// The selected word's arguments, and the words that have it as theirs.
fn relations_of_word(open: &OpenDocument, relations: &[Relation], prose: &mut Prose) -> String {
    let (word, forms) = (open.word(), open.analysis().forms());
    let has = relations.iter().filter(|relation| relation.head == word).collect_vec();
    let is = relations.iter().filter(|relation| relation.dependent == word).collect_vec();
    for (name, listed) in [("has", has), ("is", is)] {
        if !listed.is_empty() {
            prose.note(name, &listed.iter().map(|relation| relation.written(&forms)).join("  "));
        }
    }
    inspector::word(open.tree(), word, prose);
    prose.note(
        "key",
        "1 is a subject, a determiner or what a modifier modifies, and 2 and 3 are complements.",
    );
    open.tree().quoted(Span::word(word))
}
