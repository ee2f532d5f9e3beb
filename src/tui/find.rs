//! Fuzzy find over the sentences' texts and ids, blind to case and accents.

use std::{cmp::Reverse, sync::LazyLock};

use fuzzy_matcher::{FuzzyMatcher, skim::SkimMatcherV2};
use memchr::memmem::Finder;
use rayon::prelude::*;

use crate::{text::folded, treebank::Sentence};

/// The cells of text × query past which the matcher aligns greedily instead of optimally. Letters
/// scattered that widely rank low either way, and aligning them would take most of a keystroke.
const OPTIMAL_UP_TO: usize = 120;

static MATCHER: LazyLock<SkimMatcherV2> =
    LazyLock::new(|| SkimMatcherV2::default().respect_case().element_limit(OPTIMAL_UP_TO));

/// A sentence as find sees it.
pub(crate) struct SearchText {
    text: String,
    id: String,
}

impl SearchText {
    pub fn new(text: &str) -> Self {
        Self { text: folded(text), id: String::new() }
    }

    pub fn of(sentence: &Sentence) -> Self {
        Self { text: folded(&sentence.text), id: folded(&sentence.id) }
    }
}

/// How well a text matches, the worst first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    Scattered(i64),
    InsideAWord,
    StartOfAWord,
    WholeWords,
}

/// Those of `candidates` that match, the best first and otherwise in order.
pub(crate) fn matches(texts: &[SearchText], candidates: &[usize], query: &str) -> Vec<usize> {
    let query = folded(query.trim());
    if query.is_empty() {
        return candidates.to_vec();
    }
    let finder = Finder::new(&query);
    let ranked = candidates.par_iter().filter_map(|&index| {
        let SearchText { text, id } = &texts[index];
        let best = (literal(text, &finder).max(literal(id, &finder)))
            .or_else(|| scattered(text, &query).or_else(|| scattered(id, &query)));
        Some((Reverse(best?), index))
    });
    let mut ranked: Vec<_> = ranked.collect();
    ranked.sort_unstable();
    ranked.into_iter().map(|(_, index)| index).collect()
}

fn literal(text: &str, query: &Finder<'_>) -> Option<Match> {
    let is_edge = |neighbour: Option<char>| neighbour.is_none_or(|c| !c.is_alphanumeric());
    let quality = |offset: usize| {
        let (before, after) = (&text[..offset], &text[offset + query.needle().len()..]);
        match (is_edge(before.chars().next_back()), is_edge(after.chars().next())) {
            (true, true) => Match::WholeWords,
            (true, false) => Match::StartOfAWord,
            (false, _) => Match::InsideAWord,
        }
    };
    query.find_iter(text.as_bytes()).map(quality).max()
}

fn scattered(text: &str, query: &str) -> Option<Match> {
    // The matcher fills a table as large as text × query, so it gets only what can match.
    let start = text.find(query.chars().next()?)?;
    query.chars().try_fold(&text[start..], |rest, c| rest.split_once(c).map(|(_, after)| after))?;
    let last = query.chars().next_back()?;
    let stretch = &text[start..text.rfind(last)? + last.len_utf8()];
    MATCHER.fuzzy_match(stretch, query).map(Match::Scattered)
}

/// Which characters of `text` the query matches.
pub(crate) fn matched_characters(text: &str, query: &str) -> Vec<usize> {
    let text = folded(text);
    let query = folded(query.trim());
    match text.find(&query) {
        Some(offset) => (text[..offset].chars().count()..).take(query.chars().count()).collect(),
        None => MATCHER.fuzzy_indices(&text, &query).map(|(_, offset)| offset).unwrap_or_default(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(query: &str) -> Vec<usize> {
        let texts = ["Zo lubi wodę", "Ten żółwik śpi", "Żółw śpi", "Nic"];
        let searchable =
            |(n, text)| SearchText::of(&format!("# id: t/{n}-s\n(x {text})").parse().unwrap());
        let texts: Vec<_> = texts.into_iter().enumerate().map(searchable).collect();
        matches(&texts, &[0, 1, 2, 3], query)
    }

    #[test]
    fn whole_words_rank_before_prefixes_and_those_before_scattered_letters() {
        assert_eq!(found("zolw"), [2, 1, 0]);
        assert_eq!(found("ŻÓŁW"), [2, 1, 0]);
        assert_eq!(found("3-s"), [3]);
        assert_eq!(found(" "), [0, 1, 2, 3]);
        assert_eq!(found("qq"), [0; 0]);
    }

    #[test]
    fn matches_are_marked_by_character() {
        assert_eq!(matched_characters("Ów żółw", "zolw"), [3, 4, 5, 6]);
    }
}
