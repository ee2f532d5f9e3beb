//! Universal Dependencies, and their conversion into PL-CCG. `docs/ud.md` shows each analysis.
//!
//! No code here knows a language. What it knows of relations and tags is in a table for each set of labels, which a user can replace.

pub(crate) mod amend;
mod derive;
mod enhanced;
mod entries;
mod plan;
mod reasons;

mod tables;
mod words;

use std::sync::LazyLock;

use self::{entries::Entries, words::Words};
use super::{Editing, Glossary, ParserSettings, Scheme};
use crate::{
    Span, Symbol,
    convert::{Conversion, ConvertError, Flag, Flags},
    grammar::Category,
    problem::{Problem, ProblemKind},
    semantics::heads,
    treebank::{
        Tree,
        conllu::{DependencyGraph, Relations, relations::RelationRole},
    },
};

pub(super) static SCHEME: Scheme = Scheme {
    name: "Dependency tree",
    caption: "Dependency tree, with each word under its head",
    glossary: LazyLock::new(|| Glossary::new(include_str!("glossary.tsv"), |_| &[])),
    head_child: |tree, phrase| tree.children(phrase).find(|&child| tree[child].is_marked_head()),
    leading_features: |_| &[],
    is_worth_showing: |_| true,
    converts_by_rules: false,
    has_phrase_roles: false,
    warns_of: |flag| !FLAGS.contains(&flag),
    find_tree_problems: |tree, problems| find_problems(tree, graph(tree), problems),
    find_category_problems: |_, _, _, _| {},
    labels: |tree| graph(tree).rows.dialect.relations.labels(),
    editing: Some(Editing {
        dependencies: Tree::stated_dependencies,
        restructure: |tree, wanted| {
            Ok(amend::with_arcs(&graph(tree).rows, wanted)?.sentence()?.tree)
        },
        allows_crossing: true,
        allows_label: |tree, label| amend::allows(&graph(tree).rows.dialect, label),
    }),
    parser: ParserSettings {
        tagset: tables::TAGSET,
        has_universal_tags: true,
        has_many_labels: true,
        sentences: tables::sentences,
        words: tables::words,
        as_learnt: |token| *token,
        stand_in: |_| None,
        host: |_, _| None,
        fills_a_slot: |relation| {
            Relations::any_role(relation).is_some_and(RelationRole::fills_a_slot)
        },
        goal: |_| Category::atom(Symbol::new("S"), []),
        degrees: |_| usize::MAX,
        prefers_no_flags: true,
    },
};

fn graph(tree: &Tree) -> &DependencyGraph {
    tree.graph().expect("only a tree that was read from CoNLL-U has this scheme")
}

/// The flags that change anything. The other refinements are about Składnica's own labels.
const FLAGS: [Flag; 5] =
    [Flag::NoSets, Flag::NoMods, Flag::TypeChanging, Flag::Agreement, Flag::WordOrder];

pub(in crate::convert) fn convert(
    tree: &Tree,
    graph: &DependencyGraph,
    flags: Flags,
) -> Result<Conversion, ConvertError> {
    let words = Words::of(tree, graph, flags);
    derive::conversion(tree, &Entries { words: &words, plans: &plan::plans(&words) }, graph.arcs())
}

fn find_problems(tree: &Tree, graph: &DependencyGraph, problems: &mut Vec<Problem>) {
    let quoted = |word| tree.quoted(Span::word(word));
    let (heads, phrases) = (graph.heads(), tree.phrases_of_words());
    for (arc, &phrase) in graph.arcs().iter().zip(&phrases) {
        let Some(head) = arc.head else { continue };
        let (span, label) = (tree[phrase].span(), arc.label);
        if !graph.rows.dialect.relations.knows(label) {
            problems.push(Problem {
                kind: ProblemKind::UnknownLabel,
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
            problems.push(Problem { kind: ProblemKind::Crossing, span, message });
        }
    }
}

#[cfg(test)]
mod corpus_tests;
#[cfg(test)]
mod tests;
