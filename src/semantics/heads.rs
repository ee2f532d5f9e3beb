//! What a list of heads has to be like to make a tree. As its own head, a word is the root.

use std::{cmp::Reverse, iter, mem};

use itertools::Itertools;

use super::Dependency;
use crate::Span;

pub(crate) fn of(dependencies: &[Dependency]) -> Vec<usize> {
    dependencies.iter().map(|arc| arc.head.unwrap_or(arc.dependent)).collect()
}

/// A word, its head, and so on up to the root. In a cycle it stops after as many steps as there are words.
pub(crate) fn ancestry(heads: &[usize], word: usize) -> impl Iterator<Item = usize> {
    iter::successors(Some(word), |&word| Some(heads[word]).filter(|&head| head != word))
        .take(heads.len())
}

/// Whether every word leads up to one and the same root.
pub(crate) fn is_tree(heads: &[usize]) -> bool {
    let tops = (0..heads.len()).map(|word| ancestry(heads, word).last().unwrap_or(word));
    tops.dedup().exactly_one().is_ok_and(|root| heads[root] == root)
}

/// The dependents whose arcs pass over a word that is not under their head, each with the first such word.
pub(crate) fn crossing(heads: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    heads.iter().enumerate().filter_map(|(dependent, &head)| {
        let mut between = dependent.min(head) + 1..dependent.max(head);
        Some((dependent, between.find(|&word| !ancestry(heads, word).contains(&head))?))
    })
}

/// The first and the last word of a word's phrase, as a span.
pub(crate) fn phrase(heads: &[usize], word: usize) -> Span {
    let under = (0..heads.len()).filter(|&other| ancestry(heads, other).contains(&word));
    let (first, last) = under.minmax().into_option().unwrap_or((word, word));
    Span::new(first, last + 1)
}

/// The heads of a tree in which no arc crosses another. A word that others part from its head's phrase hangs on its
/// nearest ancestor whose phrase it touches.
pub(crate) fn projective(heads: &[usize]) -> Vec<usize> {
    let mut hosts = heads.to_vec();
    let mut spans = (0..heads.len()).map(Span::word).collect_vec();
    // For each word, the finished phrases that may become parts of its own.
    let mut offered = vec![Vec::new(); heads.len()];
    for word in
        (0..heads.len()).sorted_by_cached_key(|&word| Reverse(ancestry(heads, word).count()))
    {
        let mut others: Vec<usize> = mem::take(&mut offered[word]);
        while let Some(at) = others.iter().position(|&other| {
            spans[other].to == spans[word].from || spans[other].from == spans[word].to
        }) {
            let part = others.swap_remove(at);
            hosts[part] = word;
            let (own, added) = (spans[word], spans[part]);
            spans[word] = Span::new(own.from.min(added.from), own.to.max(added.to));
        }
        offered[heads[word]].extend(others.into_iter().chain([word]));
    }
    hosts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cycles_second_roots_and_crossing_arcs_are_told() {
        assert!(
            is_tree(&[1, 1, 1]) && !is_tree(&[1, 0, 2]) && !is_tree(&[0, 1]) && !is_tree(&[1, 0])
        );
        assert_eq!(crossing(&[1, 1, 3, 1]).count(), 0);
        assert_eq!(crossing(&[2, 1, 1]).collect_vec(), [(0, 1)]);
    }
}
