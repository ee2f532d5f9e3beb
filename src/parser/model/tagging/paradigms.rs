//! Recognises an unseen form of a seen lexeme, by how the forms of other lexemes are made.
//!
//! From *domem* and its lemma *dom* it learns that *-em* makes an instrumental. So it knows
//! *kanałem* once it has seen *kanału*, whose lemma is *kanał*.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::vocabulary::TaggedForm;
use crate::{Symbol, parser::model::tag::Tag};

/// How many letters of a form or a lemma may lie past the stem that they share.
const LONGEST_ENDING: usize = 7;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Lexeme {
    lemma: Symbol,
    /// What its tags have in common.
    lexical: u64,
}

/// A form's ending, its lemma's ending, and what the lexeme's tags have in common.
type Inflection<'a> = (&'a str, &'a str, u64);

pub(super) struct Paradigms {
    /// For each stem, the lexemes whose lemmas start with it, and the rest of each lemma.
    lexemes: FxHashMap<&'static str, Vec<(Lexeme, &'static str)>>,
    /// The tags that each pattern makes, and of how many lexemes it was seen to.
    patterns: FxHashMap<Inflection<'static>, Vec<(Symbol, usize)>>,
}

/// What a form may be, as a form of a known lexeme.
#[derive(Clone, Copy)]
pub(super) struct Analogy {
    pub tag: Symbol,
    pub lemma: Symbol,
    /// How many lexemes make that tag in the same way.
    pub support: usize,
    /// How many letters the form shares with the lemma.
    pub stem: usize,
}

impl Paradigms {
    pub fn of(forms: &[TaggedForm], tag_of: impl Fn(Symbol) -> Tag) -> Self {
        let mut paradigms = Self { lexemes: FxHashMap::default(), patterns: FxHashMap::default() };
        let mut seen = FxHashSet::default();
        for tagged in forms {
            let lexeme = Lexeme { lemma: tagged.lemma, lexical: tag_of(tagged.tag).lexical };
            let lemma = tagged.lemma.to_lowercase().as_str();
            let shared = tagged.shared_with(lemma);
            let pattern = (&tagged.form.as_str()[shared..], &lemma[shared..], lexeme.lexical);
            let tags = paradigms.patterns.entry(pattern).or_default();
            match tags.iter_mut().find(|(tag, _)| *tag == tagged.tag) {
                Some((_, support)) => *support += 1,
                None => tags.push((tagged.tag, 1)),
            }
            if seen.insert(lexeme) {
                for (stem, ending) in cuts(lemma) {
                    paradigms.lexemes.entry(stem).or_default().push((lexeme, ending));
                }
            }
        }
        paradigms
    }

    /// The best analogy for each tag that a lower-cased form may have, the longest stem first.
    pub fn analogies(&self, form: &str) -> Vec<Analogy> {
        let mut found = Vec::new();
        for (stem, ending) in cuts(form) {
            for &(Lexeme { lemma, lexical }, lemma_ending) in
                self.lexemes.get(stem).into_iter().flatten()
            {
                let tags = self.patterns.get(&(ending, lemma_ending, lexical));
                let stem = stem.chars().count();
                for &(tag, support) in tags.into_iter().flatten() {
                    found.push(Analogy { tag, lemma, support, stem });
                }
            }
        }
        found.into_iter().unique_by(|analogy| analogy.tag).collect()
    }
}

/// Each way to cut a word into a stem of two letters or more and an ending, the longest stem first.
fn cuts(word: &str) -> impl Iterator<Item = (&str, &str)> {
    let second = word.char_indices().nth(2).map_or(word.len(), |(at, _)| at);
    let places = (second..=word.len()).rev().filter(|&at| word.is_char_boundary(at));
    places.take(LONGEST_ENDING + 1).map(|at| word.split_at(at))
}
