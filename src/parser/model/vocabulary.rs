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

/// A form in lower case, with one of its tags.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(from = "Row", into = "Row")]
pub(super) struct TaggedForm {
    form: Symbol,
    tag: Symbol,
    /// The commonest lemma of the form with this tag.
    lemma: Symbol,
    count: usize,
}

/// A tagged form as a model's file has it: an array, with no names.
#[derive(Serialize, Deserialize)]
struct Row(Symbol, Symbol, Symbol, usize);

impl From<Row> for TaggedForm {
    fn from(Row(form, tag, lemma, count): Row) -> Self {
        Self { form, tag, lemma, count }
    }
}

impl From<TaggedForm> for Row {
    fn from(TaggedForm { form, tag, lemma, count }: TaggedForm) -> Self {
        Self(form, tag, lemma, count)
    }
}

impl TaggedForm {
    /// Changes the ending of another form as this one's changes in its lemma. From *walked* and
    /// *walk*, it makes *talk* of *talked*.
    fn lemma_by_analogy(&self, other: Symbol) -> Option<Symbol> {
        let lemma = self.lemma.to_lowercase();
        let same_letters = self.form.chars().zip(lemma.chars()).take_while(|(a, b)| a == b);
        let shared: usize = same_letters.map(|(letter, _)| letter.len_utf8()).sum();
        if shared == 0 {
            return None;
        }
        let stem = other.strip_suffix(&self.form[shared..])?;
        Some(Symbol::new(&format!("{stem}{}", &lemma[shared..])))
    }
}

pub(super) struct Vocabulary {
    pub forms: Vec<TaggedForm>,
    /// The commonest first.
    by_form: HashMap<&'static str, Vec<TaggedForm>>,
    /// For the endings of rare forms: one form for each tag, the commonest tag first.
    by_ending: HashMap<&'static str, Vec<TaggedForm>>,
}

impl Vocabulary {
    pub fn of<'a>(tokens: impl Iterator<Item = &'a Token>) -> Self {
        let counts = tokens
            .filter(|token| !token.tag.is_empty())
            .counts_by(|token| (token.form.to_lowercase(), token.tag, token.lemma));
        let commonest_first =
            counts.into_iter().sorted_by_key(|&(key, count)| (Reverse(count), key));
        let forms = commonest_first.map(|((form, tag, lemma), count)| TaggedForm {
            form,
            tag,
            lemma,
            count,
        });
        Self::new(forms.unique_by(|tagged| (tagged.form, tagged.tag)).collect())
    }

    pub fn new(forms: Vec<TaggedForm>) -> Self {
        let by_form = forms.iter().map(|tagged| (tagged.form.as_str(), *tagged)).into_group_map();
        let rare = forms.iter().filter(|tagged| tagged.count < WELL_KNOWN);
        let endings = rare.flat_map(|tagged| {
            (0..=LONGEST_ENDING)
                .map(|letters| suffix(tagged.form.as_str(), letters))
                .dedup()
                .map(|ending| (ending, *tagged))
        });
        let mut by_ending = endings.into_group_map();
        for alike in by_ending.values_mut() {
            let counts = alike.iter().counts_by(|tagged| tagged.tag);
            let one_per_tag = alike
                .iter()
                .unique_by(|tagged| tagged.tag)
                .map(|&tagged| TaggedForm { count: counts[&tagged.tag], ..tagged });
            *alike =
                one_per_tag.sorted_by_key(|tagged| Reverse(tagged.count)).take(GUESSES).collect();
        }
        Self { forms, by_form, by_ending }
    }

    pub fn part_of_speech(&self, form: &str) -> Option<&'static str> {
        self.by_form.get(&*form.to_lowercase())?[0].tag.as_str().split(':').next()
    }

    /// The tags that a lower-cased form may have, and how many of them, from the first, it was seen
    /// with. In training, `left_out` is the tag of the token at hand. It then counts once less, so
    /// that rare words look as they will in new text.
    pub fn tags(&self, form: &str, left_out: Option<Symbol>) -> (Vec<Symbol>, usize) {
        let count = |tagged: &TaggedForm| {
            if Some(tagged.tag) == left_out { tagged.count.saturating_sub(1) } else { tagged.count }
        };
        let seen = self.by_form.get(form).into_iter().flatten().filter(|tagged| count(tagged) > 0);
        let mut tags = seen.clone().map(|tagged| tagged.tag).collect_vec();
        let known = tags.len();
        if seen.map(count).sum::<usize>() < WELL_KNOWN {
            let guesses =
                self.by_endings(form).filter(|tagged| count(tagged) > 0).map(|tagged| tagged.tag);
            tags = tags.into_iter().chain(guesses).unique().take(known + GUESSES).collect();
        }
        (tags, known)
    }

    /// The form's own lemma, or one made by analogy with a form of the same tag and ending.
    pub fn lemma(&self, form: Symbol, tag: Symbol) -> Symbol {
        let form = form.to_lowercase();
        let seen = || self.by_form.get(form.as_str()).into_iter().flatten();
        let has_tag = |tagged: &&TaggedForm| tagged.tag == tag;
        let has_part_of_speech =
            |tagged: &&TaggedForm| tagged.tag.split(':').next() == tag.split(':').next();
        if let Some(known) = seen().find(has_tag).or_else(|| seen().find(has_part_of_speech)) {
            return known.lemma;
        }
        let mut alike = self.by_endings(&form).filter(has_tag);
        alike.find_map(|tagged| tagged.lemma_by_analogy(form)).unwrap_or(form)
    }

    /// The forms that end as this one does, the longest ending first.
    fn by_endings<'a>(&'a self, form: &'a str) -> impl Iterator<Item = &'a TaggedForm> {
        (0..=LONGEST_ENDING)
            .rev()
            .filter_map(move |letters| self.by_ending.get(suffix(form, letters)))
            .flatten()
    }
}
