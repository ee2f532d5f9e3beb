//! The tags and lemmas that a treebank's forms have, and guesses for other forms by their endings.

use std::{cmp::Reverse, collections::HashMap};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::attributes::suffix;
use crate::{Symbol, treebank::Token};

/// A form seen this often is taken to have no other tags than those seen.
const WELL_KNOWN: usize = 8;
const LONGEST_ENDING: usize = 5;
const GUESSES: usize = 20;

/// A form in lower case with one of its tags, that reading's commonest lemma, and its count.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Reading(Symbol, Symbol, Symbol, usize);

pub(super) struct Vocabulary {
    pub readings: Vec<Reading>,
    /// The commonest first.
    by_form: HashMap<&'static str, Vec<Reading>>,
    /// For the endings of rare forms: a reading for each tag, the commonest tag first.
    by_ending: HashMap<&'static str, Vec<Reading>>,
}

impl Vocabulary {
    pub fn of<'a>(tokens: impl Iterator<Item = &'a Token>) -> Self {
        let counts = tokens
            .filter(|it| !it.tag.is_empty())
            .counts_by(|it| (it.form.to_lowercase(), it.tag, it.lemma));
        let commonest_first =
            counts.into_iter().sorted_by_key(|&(reading, count)| (Reverse(count), reading));
        let readings =
            commonest_first.map(|((form, tag, lemma), count)| Reading(form, tag, lemma, count));
        Self::new(readings.unique_by(|it| (it.0, it.1)).collect())
    }

    pub fn new(readings: Vec<Reading>) -> Self {
        let by_form = readings.iter().map(|it| (it.0.as_str(), *it)).into_group_map();
        let rare = readings.iter().filter(|it| it.3 < WELL_KNOWN);
        let endings = rare.flat_map(|it| {
            (0..=LONGEST_ENDING)
                .map(|letters| suffix(it.0.as_str(), letters))
                .dedup()
                .map(|ending| (ending, *it))
        });
        let mut by_ending = endings.into_group_map();
        for readings in by_ending.values_mut() {
            let counts = readings.iter().counts_by(|it| it.1);
            let tags = readings
                .iter()
                .unique_by(|it| it.1)
                .map(|it| Reading(it.0, it.1, it.2, counts[&it.1]));
            *readings = tags.sorted_by_key(|it| Reverse(it.3)).take(GUESSES).collect();
        }
        Self { readings, by_form, by_ending }
    }

    pub fn part_of_speech(&self, form: &str) -> Option<&'static str> {
        self.by_form.get(&*form.to_lowercase())?[0].1.as_str().split(':').next()
    }

    /// The tags that a lower-cased form may have, and how many of them, from the first, it was seen
    /// with. In training, `own` is the tag of the token at hand, which is then left out of the counts
    /// so that rare words look as they will in new text.
    pub fn tags(&self, form: &str, own: Option<Symbol>) -> (Vec<Symbol>, usize) {
        let count = |it: &Reading| it.3 - usize::from(Some(it.1) == own).min(it.3);
        let seen = self.by_form.get(form).into_iter().flatten().filter(|it| count(it) > 0);
        let mut tags = seen.clone().map(|it| it.1).collect_vec();
        let known = tags.len();
        if seen.map(count).sum::<usize>() < WELL_KNOWN {
            let guesses = self.by_endings(form).filter(|it| count(it) > 0).map(|it| it.1);
            tags = tags.into_iter().chain(guesses).unique().take(known + GUESSES).collect();
        }
        (tags, known)
    }

    /// The form's own lemma, or one made the way that of a form with the same tag and ending is.
    pub fn lemma(&self, form: Symbol, tag: Symbol) -> Symbol {
        let lower = form.to_lowercase();
        let own = self.by_form.get(lower.as_str()).into_iter().flatten();
        let is_alike = |it: &&Reading| it.1.split(':').next() == tag.split(':').next();
        let by_analogy = |it: &Reading| {
            let lemma = it.2.to_lowercase();
            let shared: usize =
                it.0.chars()
                    .zip(lemma.chars())
                    .take_while(|(a, b)| a == b)
                    .map(|(c, _)| c.len_utf8())
                    .sum();
            Some(Symbol::new(&format!(
                "{}{}",
                lower.strip_suffix(&it.0[shared..]).filter(|_| shared > 0)?,
                &lemma[shared..]
            )))
        };
        let known = own
            .clone()
            .find(|it| it.1 == tag)
            .or_else(|| own.clone().find(is_alike))
            .map(|it| it.2);
        known
            .or_else(|| self.by_endings(&lower).filter(|it| it.1 == tag).find_map(by_analogy))
            .unwrap_or(lower)
    }

    /// The readings of forms that end as this one does, the longest ending first.
    fn by_endings<'a>(&'a self, form: &'a str) -> impl Iterator<Item = &'a Reading> {
        (0..=LONGEST_ENDING)
            .rev()
            .filter_map(move |letters| self.by_ending.get(suffix(form, letters)))
            .flatten()
    }
}
