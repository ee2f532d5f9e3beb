//! A tag, whole and in the parts that rare tags share with common ones.

use super::weights::{hash, mix};
use crate::{
    Symbol,
    convert::{Scheme, scheme::WordKind},
};

/// The parts are hashes, and one that the tag lacks is 0.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tag {
    pub name: Symbol,
    pub whole: u64,
    /// The part of speech.
    pub pos: u64,
    pub case: u64,
    pub number: u64,
    pub gender: u64,
    pub person: u64,
    /// What all forms of one lexeme share: a verb's aspect, a noun's gender, or the part of speech.
    pub lexical: u64,
    pub kind: WordKind,
}

impl Tag {
    pub fn of(name: Symbol, scheme: &'static Scheme) -> Self {
        let tagset = &scheme.parser.tagset;
        let field = |values: &[&str]| {
            name.split([':', '.'])
                .skip(1)
                .find(|field| {
                    values.iter().any(|value| {
                        value == field || (value.ends_with('=') && field.starts_with(value))
                    })
                })
                .map_or(0, hash)
        };
        let (given_pos, fields) = name.as_str().split_once(':').unwrap_or((name.as_str(), ""));
        let pos = (tagset.normal_part_of_speech)(given_pos);
        let (kind, gender) = ((tagset.kind)(pos), field(tagset.genders));
        let lexical = match field(tagset.aspects) {
            0 if pos == tagset.noun => mix(hash(given_pos), [gender]),
            0 => hash(given_pos),
            aspect => aspect,
        };
        Self {
            name,
            whole: mix(hash(pos), [hash(fields)]),
            pos: hash(pos),
            case: field(tagset.cases),
            number: field(tagset.numbers),
            gender,
            person: field(tagset.persons),
            lexical,
            kind,
        }
    }

    pub fn agreement(&self, other: &Self) -> u64 {
        let inflection = |tag: &Self| [tag.case, tag.number, tag.gender, tag.person];
        agreement(inflection(self), inflection(other))
    }
}

/// A digit in base 3 for each of case, number, gender and person: 0 if either word lacks it, 1 if
/// they differ in it, and 2 if they agree.
pub(super) fn agreement(one: [u64; 4], other: [u64; 4]) -> u64 {
    one.into_iter().zip(other).fold(0, |code, (a, b)| {
        let digit = if a == 0 || b == 0 { 0 } else { 1 + u64::from(a == b) };
        3 * code + digit
    })
}
