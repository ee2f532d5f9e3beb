//! What the models know of a token, as hashes.

use super::weights::{hash, mix};
use crate::{
    convert::{Scheme, scheme::WordKind},
    treebank::Token,
};

/// A missing case, number, gender or person is 0. So is everything about a place beyond the sentence.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Attributes {
    pub form: u64,
    pub lemma: u64,
    /// The lemma's first letters, which related words share.
    pub stem: u64,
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
}

impl Attributes {
    pub fn of_all(tokens: &[Token]) -> Vec<Self> {
        tokens.iter().map(Self::of).collect()
    }

    fn of(token: &Token) -> Self {
        let form = token.form.as_str().to_lowercase();
        let lemma = token.lemma.as_str().to_lowercase();
        let field = |values: &[&str]| {
            token.tag.split([':', '.']).skip(1).find(|field| values.contains(field)).map_or(0, hash)
        };
        let tagset = Scheme::default().tagset();
        let pos = (tagset.normal_part_of_speech)(token.part_of_speech());
        let kind = (tagset.kind)(pos);
        let is_function_word = !matches!(kind, WordKind::Finite | WordKind::Noun | WordKind::Other)
            || tagset.function_words.contains(&&*lemma);
        let case = field(tagset.cases);
        Self {
            form: hash(&form),
            lemma: hash(&lemma),
            stem: hash(prefix(&lemma, 5)),
            suffix: hash(suffix(&lemma, 3)),
            tag: mix(hash(pos), [hash(token.tag.split_once(':').map_or("", |(_, fields)| fields))]),
            pos: hash(pos),
            class: mix(hash(pos), [case, if is_function_word { hash(&lemma) } else { 0 }]),
            case,
            number: field(tagset.numbers),
            gender: field(tagset.genders),
            person: field(tagset.persons),
            shape: shape(&token.form),
            kind,
        }
    }

    /// Whether these are the attributes of a word, and not of an empty place.
    pub fn is_word(&self) -> bool {
        self.pos != 0
    }

    /// A digit in base 3 for each of case, number, gender and person: 0 if either word lacks it,
    /// 1 if they differ in it, and 2 if they agree.
    pub fn agreement(&self, other: &Self) -> u64 {
        let pairs = [
            (self.case, other.case),
            (self.number, other.number),
            (self.gender, other.gender),
            (self.person, other.person),
        ];
        pairs.into_iter().fold(0, |code, (a, b)| {
            let digit = if a == 0 || b == 0 {
                0
            } else if a == b {
                2
            } else {
                1
            };
            3 * code + digit
        })
    }
}

/// The attributes of the word `offset` places from `at`, or none beyond the sentence.
pub(super) fn near(words: &[Attributes], at: usize, offset: isize) -> Attributes {
    at.checked_add_signed(offset).and_then(|place| words.get(place)).copied().unwrap_or_default()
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
