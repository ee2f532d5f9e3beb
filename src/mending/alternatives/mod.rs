//! The other analyses that a sentence's forest holds, the likeliest first.

mod habits;
mod ranking;

use std::sync::Arc;

use itertools::Itertools;

pub(crate) use self::habits::Habits;
use self::ranking::{BEAM, Ranking};
use crate::{
    Span,
    convert::{Method, Scheme},
    document::Document,
    treebank::{Draft, NodeId, PackedForest, Provenance, Sentence, Tree, Undecided},
    work::Work,
};

#[derive(Clone, Default)]
pub(crate) struct Alternatives {
    pub sentences: Vec<Arc<Sentence>>,
    /// Whether the forest has less likely ones besides.
    pub is_cut_short: bool,
}

/// The other analyses of the smallest phrase that holds the `selected` words and has any.
pub(crate) fn of_phrase(
    sentence: &Sentence,
    selected: Span,
    forest: &PackedForest,
    habits: &Habits,
    work: &Work,
) -> Option<Alternatives> {
    let ranking = Ranking::of(forest, habits, work)?;
    let tree = &sentence.tree;
    let smallest = tree.ids().rfind(|&id| tree[id].span().covers(selected)).unwrap_or(tree.root());
    let of_node = |node: NodeId| {
        let packed =
            if node == tree.root() { forest.nodes.len() - 1 } else { find(forest, tree, node)? };
        let with_rank = |rank| {
            let replace = |id, draft: &mut Draft| {
                if id == node {
                    *draft = Draft { is_head: draft.is_head, ..ranking.draft(packed, rank) };
                }
            };
            Some(sentence.with_tree(Draft::changed(tree, &replace).to_sentence().ok()?.tree))
        };
        let all =
            [sentence.clone()].into_iter().chain((0..ranking.count(packed)).filter_map(with_rank));
        let sentences = distinct(all).filter(|other| other.tree != *tree).collect_vec();
        (!sentences.is_empty())
            .then(|| Alternatives { sentences, is_cut_short: ranking.count(packed) == BEAM })
    };
    Some(tree.ancestry(smallest).find_map(of_node).unwrap_or_default())
}

/// The analyses of a forest that has no chosen one.
pub(crate) fn of_undecided(
    undecided: &Undecided,
    forest: &PackedForest,
    habits: &Habits,
    work: &Work,
) -> Option<Alternatives> {
    let ranking = Ranking::of(forest, habits, work)?;
    let root = forest.nodes.len() - 1;
    let provenance = Provenance::of_undecided(undecided);
    let with_rank = |rank| {
        let Sentence { tree, text, .. } = ranking.draft(root, rank).to_sentence().ok()?;
        Some(Sentence {
            id: undecided.id.clone(),
            text: if undecided.text.is_empty() { text } else { undecided.text.clone() },
            translation: forest.translation.clone(),
            glosses: forest.glosses.clone(),
            tree,
            provenance: provenance.clone(),
        })
    };
    let sentences = distinct((0..ranking.count(root)).filter_map(with_rank)).collect();
    Some(Alternatives { sentences, is_cut_short: ranking.count(root) == BEAM })
}

/// The forest's node for a phrase. It goes by what the phrase is, so it is also found in a corrected tree.
fn find(forest: &PackedForest, tree: &Tree, node: NodeId) -> Option<usize> {
    let phrase = &tree[node];
    let letters: String =
        tree.tokens()[phrase.span().words()].iter().map(|token| token.form.as_str()).collect();
    let alike = forest.nodes.iter().positions(|packed| {
        packed.node.label == phrase.label() && packed.node.features == phrase.features()
    });
    alike.into_iter().find(|&packed| phrase.word().is_none() && forest.letters(packed) == letters)
}

/// Leaves out an analysis that differs from an earlier one only in what no view draws.
fn distinct(sentences: impl Iterator<Item = Sentence>) -> impl Iterator<Item = Arc<Sentence>> {
    let documents =
        sentences.filter_map(|sentence| Document::convert(sentence, &Method::default()).ok());
    let distinct = documents.unique_by(|document| {
        let words =
            document.tree().tokens().iter().map(|token| (token.lemma, token.tag)).collect_vec();
        let analysis = &document.analysis;
        let step = |id| (analysis.step(id).span, analysis.any_category(id));
        let steps = analysis.nodes().into_iter().map(step).collect_vec();
        (words, steps, Scheme::dependencies(document.tree()))
    });
    distinct.map(|document| document.sentence)
}

#[cfg(test)]
mod tests;
