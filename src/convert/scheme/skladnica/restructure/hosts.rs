//! Which of a word's phrases takes a new dependent.

use super::{Projection, Spine, UTTERANCE, wrappers};
use crate::{
    convert::scheme::skladnica::atoms::atom_name,
    semantics::{Dependency, Label},
    treebank::Draft,
};

/// Puts a dependent into the spine of `head`: no lower than its inner sisters, and no higher than its outer ones.
pub(super) fn attach(spine: &mut Spine, head: usize, arc: &Dependency) {
    let dependent = arc.dependent;
    let is_inner = |&sister: &usize| head.min(dependent) < sister && sister < head.max(dependent);
    let is_outer =
        |&sister: &usize| if head < dependent { dependent < sister } else { sister < dependent };
    let lowest = spine.iter().rposition(|level| level.dependents.iter().any(is_inner)).unwrap_or(1);
    let has_outer = |level: &Projection| level.dependents.iter().any(is_outer);
    let highest = spine.iter().position(has_outer).unwrap_or(spine.len() - 1);

    let first = |is_fit: &dyn Fn(usize) -> bool| (lowest..=highest).find(|&at| is_fit(at));
    let is_phrase = |at: usize| {
        atom_name(spine[at].label()).is_some()
            && !wrappers::is_wrapper(&spine[at])
            && spine[at].label() != UTTERANCE
    };
    let host = first(&|at| arc.label == Label::PUNCT && spine[at].label() == UTTERANCE)
        .or_else(|| first(&|at| is_clause(spine, at)))
        .or_else(|| first(&|at| is_phrase(at) && !is_bare_word(spine, at)));

    let at = match (host, first(&is_phrase)) {
        (Some(host), _) => host,
        // Składnica wraps a word in a phrase of its own, and its dependents go in a second: `(fno (fno kawę) fpm)`.
        (None, Some(own)) if own < highest || !has_outer(&spine[own]) => {
            let round_it = Projection::new(spine[own].node.clone());
            spine.insert(own + 1, round_it);
            own + 1
        }
        (None, _) => last_resort(spine, lowest, highest),
    };
    spine[at].dependents.push(dependent);
    spine[at].is_changed = true;
}

/// Whether the level is where a verb's arguments and modifiers go.
fn is_clause(spine: &[Projection], at: usize) -> bool {
    spine[at - 1].label() == "ff" || (spine[at].label() == "fwe" && spine[at - 1].label() == "fwe")
}

/// Whether the level only makes a phrase of one noun, verb, adjective or adverb.
fn is_bare_word(spine: &[Projection], at: usize) -> bool {
    let form = spine[at - 1].label();
    form.starts_with("forma") || form.starts_with("zaim")
}

/// For a head, such as a particle, that has no phrase of the kind that takes dependents.
fn last_resort(spine: &mut Spine, lowest: usize, highest: usize) -> usize {
    // A verb form picks its own head, whatever is marked.
    let fit = (lowest..=highest)
        .rfind(|&at| !wrappers::is_wrapper(&spine[at]) && spine[at].label() != "formaczas");
    fit.unwrap_or_else(|| {
        if spine.get(lowest).is_some_and(|level| !level.dependents.is_empty()) {
            return lowest;
        }
        let is_head = spine[lowest - 1].node.is_head;
        spine.insert(lowest, Projection::new(Draft { is_head, ..Draft::phrase("partykuła") }));
        lowest
    })
}
