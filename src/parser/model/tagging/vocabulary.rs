//! The tags and lemmas that a treebank's forms have, and guesses for other forms by their endings.

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::paradigms::Paradigms;
use crate::{
    Symbol,
    convert::Scheme,
    parser::model::{attributes::suffix, tag::Tag},
    treebank::Token,
};

/// A form seen this often is taken to have no other tags than those seen.
const WELL_KNOWN: usize = 8;
const LONGEST_ENDING: usize = 5;
const GUESSES: usize = 20;

/// A form in lower case, with one of its tags.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(from = "StoredForm", into = "StoredForm")]
pub(in crate::parser::model) struct TaggedForm {
    pub(super) form: Symbol,
    pub(super) tag: Symbol,
    /// The commonest lemma of the form with this tag.
    pub(super) lemma: Symbol,
    pub(super) count: usize,
}

/// A tagged form as a model's file has it: an array, with no names.
#[derive(Serialize, Deserialize)]
struct StoredForm(Symbol, Symbol, Symbol, usize);

impl From<StoredForm> for TaggedForm {
    fn from(StoredForm(form, tag, lemma, count): StoredForm) -> Self {
        Self { form, tag, lemma, count }
    }
}

impl From<TaggedForm> for StoredForm {
    fn from(TaggedForm { form, tag, lemma, count }: TaggedForm) -> Self {
        Self(form, tag, lemma, count)
    }
}

impl TaggedForm {
    /// How many bytes at its start the form shares with another word.
    pub(super) fn shared_with(&self, word: &str) -> usize {
        let same_letters = self.form.chars().zip(word.chars()).take_while(|(a, b)| a == b);
        same_letters.map(|(letter, _)| letter.len_utf8()).sum()
    }

    /// Changes the ending of another form as this one's changes in its lemma. From *walked* and
    /// *walk*, it makes *talk* of *talked*.
    fn lemma_by_analogy(&self, other: Symbol) -> Option<Symbol> {
        let lemma = self.lemma.to_lowercase();
        let shared = self.shared_with(&lemma);
        if shared == 0 {
            return None;
        }
        let stem = other.strip_suffix(&self.form[shared..])?;
        Some(Symbol::new(&format!("{stem}{}", &lemma[shared..])))
    }
}

pub(in crate::parser::model) struct Vocabulary {
    pub scheme: &'static Scheme,
    pub forms: Vec<TaggedForm>,
    /// The commonest first.
    by_form: FxHashMap<&'static str, Vec<TaggedForm>>,
    /// For the endings of rare forms: one form for each tag, the commonest tag first.
    by_ending: FxHashMap<&'static str, Vec<TaggedForm>>,
    tags: FxHashMap<Symbol, Tag>,
    parts_of_speech: FxHashSet<u64>,
    /// Every value that a tag has after its part of speech.
    fields: FxHashSet<&'static str>,
    pub(super) paradigms: Paradigms,
}

impl Vocabulary {
    pub fn of<'a>(tokens: impl Iterator<Item = &'a Token>, scheme: &'static Scheme) -> Self {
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
        Self::new(forms.unique_by(|tagged| (tagged.form, tagged.tag)).collect(), scheme)
    }

    pub fn new(forms: Vec<TaggedForm>, scheme: &'static Scheme) -> Self {
        let mut by_form = FxHashMap::<_, Vec<_>>::default();
        let mut by_ending = FxHashMap::<_, Vec<TaggedForm>>::default();
        let mut tags = FxHashMap::default();
        for &tagged in &forms {
            by_form.entry(tagged.form.as_str()).or_default().push(tagged);
            tags.entry(tagged.tag).or_insert_with(|| Tag::of(tagged.tag, scheme));
            if tagged.count >= WELL_KNOWN {
                continue;
            }
            for ending in
                (0..=LONGEST_ENDING).map(|letters| suffix(tagged.form.as_str(), letters)).dedup()
            {
                let alike = by_ending.entry(ending).or_default();
                match alike.iter_mut().find(|other| other.tag == tagged.tag) {
                    Some(other) => other.count += 1,
                    None => alike.push(TaggedForm { count: 1, ..tagged }),
                }
            }
        }
        for alike in by_ending.values_mut() {
            alike.sort_by_key(|tagged| Reverse(tagged.count));
            alike.truncate(GUESSES);
        }
        let paradigms = Paradigms::of(&forms, |tag| tags[&tag]);
        let parts_of_speech = tags.values().map(|tag| tag.pos).collect();
        let fields = tags.keys().flat_map(|name| name.as_str().split([':', '.']).skip(1)).collect();
        Self { scheme, forms, by_form, by_ending, tags, parts_of_speech, fields, paradigms }
    }

    pub fn tag(&self, name: Symbol) -> Tag {
        self.tags.get(&name).copied().unwrap_or_else(|| Tag::of(name, self.scheme))
    }

    /// The tags that a lower-cased form was seen with, the commonest first.
    pub fn seen(&self, form: &str) -> &[TaggedForm] {
        self.by_form.get(form).map_or(&[], Vec::as_slice)
    }

    /// How many rare forms have this ending and such a tag.
    pub fn count_ending_in(&self, ending: &str, is_counted: impl Fn(Symbol) -> bool) -> usize {
        let alike = self.by_ending.get(ending).into_iter().flatten();
        alike.filter(|tagged| is_counted(tagged.tag)).map(|tagged| tagged.count).sum()
    }

    /// The tags that its ending suggests, unless the form is well known.
    pub fn guesses(&self, form: &str) -> Vec<Symbol> {
        let mut tags = Vec::new();
        if self.seen(form).iter().map(|tagged| tagged.count).sum::<usize>() < WELL_KNOWN {
            for tagged in self.by_endings(form) {
                if tags.len() == GUESSES {
                    break;
                }
                if !tags.contains(&tagged.tag) {
                    tags.push(tagged.tag);
                }
            }
        }
        tags
    }

    /// How many words it was made of.
    pub fn words(&self) -> usize {
        self.forms.iter().map(|tagged| tagged.count).fold(0, usize::saturating_add)
    }

    pub fn knows(&self, form: &str) -> bool {
        !self.seen(&form.to_lowercase()).is_empty()
    }

    /// A tag of another tagset's dialect, less the fields that no tag here has. It is empty if its
    /// part of speech is unknown.
    pub fn familiar(&self, name: Symbol) -> Symbol {
        if name.is_empty() || self.tags.contains_key(&name) {
            return name;
        }
        if !self.parts_of_speech.contains(&Tag::of(name, self.scheme).pos) {
            return Symbol::default();
        }
        let mut fields = name.as_str().split(':');
        let pos = fields.next().unwrap_or_default();
        // Of alternatives such as `nom.acc`, the first counts.
        let known =
            fields.filter_map(|field| field.split('.').find(|value| self.fields.contains(value)));
        Symbol::new(&std::iter::once(pos).chain(known).join(":"))
    }

    /// The form's own lemma, or one made by analogy with a form of the same tag and ending.
    pub fn lemma(&self, form: Symbol, tag: Symbol) -> Symbol {
        let form = form.to_lowercase();
        let seen = || self.seen(&form).iter();
        let has_tag = |tagged: &&TaggedForm| tagged.tag == tag;
        let has_part_of_speech =
            |tagged: &&TaggedForm| tagged.tag.split(':').next() == tag.split(':').next();
        if let Some(known) = seen().find(has_tag).or_else(|| seen().find(has_part_of_speech)) {
            return known.lemma;
        }
        if let Some(analogy) =
            self.paradigms.analogies(&form).iter().find(|analogy| analogy.tag == tag)
        {
            return analogy.lemma;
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
