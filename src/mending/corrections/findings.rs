//! The corrected sentences of a corpus, as a group of findings.

use std::sync::Arc;

use super::wording;
use crate::{
    Span,
    corpus::report::{Finding, Group},
    treebank::Sentence,
};

/// The sentences whose trees are not the treebank's.
pub(crate) fn corrected(corpus: &[Arc<Sentence>]) -> Group {
    let finding = |(index, sentence): (usize, &Arc<Sentence>)| {
        let tree = &sentence.tree;
        let original = sentence.original().map(|original| &original.tree);
        let message = original.map_or_else(
            || "the treebank gives it no tree".to_owned(),
            |original| wording::difference(original, tree),
        );
        let changed = original
            .and_then(|original| wording::changed_dependencies(original, tree).first().copied());
        let span = changed.map_or(tree[tree.root()].span(), |arc| Span::word(arc.dependent));
        Finding { sentence: index, span, topic: "corrected".to_owned(), message }
    };
    let corrected = corpus.iter().enumerate().filter(|(_, sentence)| sentence.is_corrected());
    let findings = corrected.map(finding).collect();
    Group::new("corrected", "Sentences whose trees you have corrected", findings)
}
