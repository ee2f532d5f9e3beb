//! What the models know of a token, as hashes.

use super::{
    tag::{Tag, agreement},
    weights::{hash, mix},
};
use crate::{
    convert::{Scheme, scheme::WordKind},
    treebank::Token,
};

/// A missing case, number, gender or person is 0. So is everything about a place beyond the sentence.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct WordAttributes {
    pub form: u64,
    pub lemma: u64,
    /// The lemma's first letters, which related words share.
    pub stem: u64,
    /// The lemma's last letters, which verbs that differ in their prefix share.
    pub root: u64,
    pub prefix: u64,
    pub suffix: u64,
    pub tag: u64,
    /// The part of speech.
    pub pos: u64,
    /// The part of speech with the case, and for a function word with the lemma too.
    pub class: u64,
    pub case: u64,
    pub number: u64,
    pub gender: u64,
    pub person: u64,
    pub shape: u64,
    pub kind: WordKind,
    pub is_function_word: bool,
    pub opens_clause: bool,
    pub is_negation: bool,
}

pub(super) static NO_WORD: WordAttributes = WordAttributes {
    form: 0,
    lemma: 0,
    stem: 0,
    root: 0,
    prefix: 0,
    is_function_word: false,
    opens_clause: false,
    is_negation: false,
    suffix: 0,
    tag: 0,
    pos: 0,
    class: 0,
    case: 0,
    number: 0,
    gender: 0,
    person: 0,
    shape: 0,
    kind: WordKind::Other,
};

impl WordAttributes {
    pub fn of_all(tokens: &[Token], scheme: &'static Scheme) -> Vec<Self> {
        tokens.iter().map(|token| Self::of(token, scheme)).collect()
    }

    fn of(token: &Token, scheme: &'static Scheme) -> Self {
        let form = token.form.as_str().to_lowercase();
        let lemma = token.lemma.as_str().to_lowercase();
        let tagset = &scheme.parser.tagset;
        let Tag { whole, pos, case, number, gender, person, kind, .. } = Tag::of(token.tag, scheme);
        let is_function_word = !matches!(kind, WordKind::Finite | WordKind::Noun | WordKind::Other)
            || tagset.function_words.contains(&&*lemma);

        Self {
            form: hash(&form),
            lemma: hash(&lemma),
            stem: hash(prefix(&lemma, 5)),
            root: hash(suffix(&lemma, 5)),
            prefix: hash(prefix(&lemma, 2)),
            suffix: hash(suffix(&lemma, 3)),
            tag: whole,
            pos,
            class: mix(pos, [case, if is_function_word { hash(&lemma) } else { 0 }]),
            case,
            number,
            gender,
            person,
            shape: shape(&token.form),
            kind,
            is_function_word,
            is_negation: form == tagset.negation,
            opens_clause: kind == WordKind::Complementiser
                || [&*lemma, token.part_of_speech()]
                    .iter()
                    .any(|name| tagset.clause_openers.contains(name)),
        }
    }

    /// Whether these are the attributes of a word, and not of an empty place.
    pub fn is_word(&self) -> bool {
        self.pos != 0
    }

    pub fn agreement(&self, other: &Self) -> u64 {
        let inflection = |word: &Self| [word.case, word.number, word.gender, word.person];
        agreement(inflection(self), inflection(other))
    }
}

/// The attributes of the word `offset` places from `at`, or none beyond the sentence.
pub(super) fn near(words: &[WordAttributes], at: usize, offset: isize) -> &WordAttributes {
    at.checked_add_signed(offset).and_then(|place| words.get(place)).unwrap_or(&NO_WORD)
}

/// Whether a form starts with a capital, is all capitals, and has a digit or a letter.
pub(super) fn shape(form: &str) -> u64 {
    let marks = [
        form.starts_with(char::is_uppercase),
        !form.contains(char::is_lowercase),
        form.contains(char::is_numeric),
        form.contains(char::is_alphabetic),
    ];
    marks.into_iter().fold(1, |code, mark| 2 * code + u64::from(mark))
}

pub(super) fn prefix(word: &str, letters: usize) -> &str {
    word.char_indices().nth(letters).map_or(word, |(at, _)| &word[..at])
}

pub(super) fn suffix(word: &str, letters: usize) -> &str {
    word.char_indices().rev().take(letters).last().map_or("", |(at, _)| &word[at..])
}
