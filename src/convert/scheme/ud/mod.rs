//! Universal Dependencies, and their conversion into PL-CCG. `docs/ud.md` shows each analysis.
//!
//! No code here knows a language. What it knows of relations and tags is in a table for each set of labels, which a user can replace.

pub(crate) mod amend;
mod derive;
mod enhanced;
mod entries;
mod plan;
mod reasons;

pub(super) mod tables;
mod words;

use std::sync::LazyLock;

use self::{entries::Entries, words::Words};
use super::Glossary;
use crate::{
    Span,
    convert::{Conversion, ConvertError, Flag, Flags},
    problem::{Kind, Problem},
    semantics::{Label, heads},
    treebank::{
        Tree,
        conllu::{Graph, Relations, relations::Role},
    },
};

pub(super) static GLOSSARY: LazyLock<Glossary> =
    LazyLock::new(|| Glossary::new(include_str!("glossary.tsv"), |_| &[]));

/// The flags that change anything. The other refinements are about Składnica's own labels.
pub(super) const FLAGS: [Flag; 5] =
    [Flag::NoSets, Flag::NoMods, Flag::TypeChanging, Flag::Agreement, Flag::WordOrder];

pub(in crate::convert) fn convert(
    tree: &Tree,
    graph: &Graph,
    flags: Flags,
) -> Result<Conversion, ConvertError> {
    let words = Words::of(tree, graph, flags);
    derive::conversion(tree, &Entries { words: &words, plans: &plan::plans(&words) }, graph.arcs())
}

pub(super) fn fills_a_slot(relation: Label) -> bool {
    Relations::any_role(relation).is_some_and(Role::fills_a_slot)
}

pub(super) fn find_problems(tree: &Tree, graph: &Graph, problems: &mut Vec<Problem>) {
    let quoted = |word| tree.quoted(Span::word(word));
    let (heads, phrases) = (graph.heads(), tree.phrases_of_words());
    for (arc, &phrase) in graph.arcs().iter().zip(&phrases) {
        let Some(head) = arc.head else { continue };
        let (span, label) = (tree[phrase].span(), arc.label);
        if !graph.rows.dialect.relations.knows(label) {
            problems.push(Problem {
                kind: Kind::UnknownLabel,
                span,
                message: format!(
                    "the table of relations has no `{label}`, so {} is taken for a modifier",
                    tree.quoted(span)
                ),
            });
        }
        if tree.parent(phrase) != Some(phrases[head]) {
            let mut between = arc.dependent.min(head) + 1..arc.dependent.max(head);
            let stranger = between
                .find(|&word| heads::ancestry(&heads, word).all(|above| above != head))
                .unwrap_or(head);
            let message = format!(
                "{} is the {label} of {} across {}, so a slot for it is passed up from that head",
                tree.quoted(span),
                quoted(head),
                quoted(stranger)
            );
            problems.push(Problem { kind: Kind::Crossing, span, message });
        }
    }
}

#[cfg(test)]
mod corpus_tests;
#[cfg(test)]
mod tests;
