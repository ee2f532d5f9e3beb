//! A sentence, with what its features would otherwise look up again and again.

use std::array;

use super::clauses::{Surroundings, surroundings};
use crate::{
    convert::scheme::WordKind,
    parser::model::{Version, attributes::WordAttributes},
};

/// The kinds of word that an arc seldom reaches over.
const DIVIDERS: [WordKind; 4] =
    [WordKind::Finite, WordKind::Punctuation, WordKind::Conjunction, WordKind::Preposition];

/// How long an arc is, from 1 to 6.
pub(super) fn length_class(head: usize, dependent: usize) -> usize {
    1 + [2, 3, 4, 6, 10].into_iter().filter(|&step| head.abs_diff(dependent) >= step).count()
}

pub(super) struct SentenceContext<'a> {
    pub version: Version,
    pub words: &'a [WordAttributes],
    /// For each word, the one that it likely introduces: a preposition's noun, a conjunction's
    /// second conjunct.
    pub objects: Vec<WordAttributes>,
    /// For each word, how many finite verbs come before it and after it, up to two.
    pub verbs: Vec<u64>,
    /// For each place, how many words of each of the [`DIVIDERS`] come before it.
    dividers: Vec<[u64; 4]>,
    pub surroundings: Vec<Surroundings>,
}

impl<'a> SentenceContext<'a> {
    pub fn new(words: &'a [WordAttributes], version: Version) -> Self {
        let object = |at: usize| {
            let mut after = words[at + 1..].iter();
            let found = match words[at].kind {
                WordKind::Preposition => after.find(|word| word.kind == WordKind::Noun),
                WordKind::Conjunction | WordKind::Punctuation | WordKind::Complementiser => {
                    let mut clause = after.clone().take_while(|word| {
                        !matches!(word.kind, WordKind::Conjunction | WordKind::Punctuation)
                    });
                    clause.find(|word| word.kind == WordKind::Finite).or_else(|| after.next())
                }
                _ => None,
            };
            found.copied().unwrap_or_default()
        };
        let count = |words: &[WordAttributes]| {
            words.iter().filter(|word| word.kind == WordKind::Finite).take(2).count() as u64
        };
        let verbs =
            (0..words.len()).map(|at| 3 * count(&words[..at]) + count(&words[at + 1..])).collect();
        let mut dividers = vec![[0; 4]];
        for (at, word) in words.iter().enumerate() {
            let is_here = DIVIDERS.map(|kind| u64::from(word.kind == kind));
            dividers.push(array::from_fn(|nth| dividers[at][nth] + is_here[nth]));
        }
        let objects = (0..words.len()).map(object).collect();
        Self { version, words, objects, verbs, dividers, surroundings: surroundings(words) }
    }

    /// How many words of each of the [`DIVIDERS`] stand between two others, up to two.
    pub fn dividers_between(&self, a: usize, b: usize) -> [u64; 4] {
        let (first, last) = (&self.dividers[a.min(b) + 1], &self.dividers[a.max(b)]);
        array::from_fn(|nth| last[nth].saturating_sub(first[nth]).min(2))
    }
}
