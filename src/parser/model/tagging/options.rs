//! The tags that each token may have, and the features that judge them by the forms alone.

use itertools::Itertools;

use super::{paradigms::Analogy, vocabulary::Vocabulary};
use crate::{
    Symbol,
    convert::scheme::WordKind,
    parser::model::{
        attributes::{prefix, shape, suffix},
        tag::Tag,
        weights::{hash, mix, set_of},
    },
    treebank::Token,
};

/// A token to be tagged.
pub(super) struct WordToTag {
    pub form: u64,
    /// The hashes of its last letters: none, one, two, and so on.
    pub endings: [u64; 7],
    start: [u64; 2],
    shape: u64,
    is_negation: bool,
    /// How often the treebank had the form, roughly.
    familiarity: u64,
    /// The set of the tags that it had there.
    seen_tags: u64,
    /// The set of the tags that it has by analogy.
    analogous_tags: u64,
    /// The likeliest first, as far as the vocabulary can tell.
    pub options: Vec<TagOption>,
}

/// A tag that a token may have, and the evidence for it.
#[derive(Clone, Copy)]
pub(super) struct TagOption {
    pub tag: Tag,
    /// How often the form was seen with it, roughly.
    seen: u64,
    analogy: Option<Analogy>,
    /// Its place among the tags of the forms that end alike.
    rank: u64,
    /// Whether the form was seen as the same kind of lexeme: 0 if not, 1 if in lower case, 2 if as a name.
    seen_lexeme: u64,
}

/// 0 for none, and then one more each time that a count doubles.
fn magnitude(count: usize) -> u64 {
    u64::from(usize::BITS - count.leading_zeros())
}

impl WordToTag {
    /// In training, `right` is a tag that has to be among the options.
    pub fn of(token: &Token, vocabulary: &Vocabulary, right: Option<Symbol>) -> Self {
        let form = token.form.as_str().to_lowercase();
        let seen = vocabulary.seen(&form);
        let is_mark = !form.contains(char::is_alphanumeric);
        let analogies = if is_mark { Vec::new() } else { vocabulary.paradigms.analogies(&form) };
        let guesses = if is_mark { Vec::new() } else { vocabulary.guesses(&form) };
        let mut names = seen.iter().map(|tagged| tagged.tag).collect_vec();
        let mark = (is_mark && seen.is_empty())
            .then(|| Symbol::new(vocabulary.scheme.parser.tagset.punctuation));
        let by_analogy = analogies.iter().map(|analogy| analogy.tag);
        for name in by_analogy.chain(guesses.iter().copied()).chain(mark).chain(right) {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        if names.is_empty() || (right.is_none() && !token.tag.is_empty()) {
            names = vec![token.tag];
        }
        let option = |name: Symbol| {
            let tag = vocabulary.tag(name);
            let alike =
                seen.iter().find(|tagged| vocabulary.tag(tagged.tag).lexical == tag.lexical);
            let same = seen.iter().find(|tagged| tagged.tag == name);
            let rank = guesses.iter().position(|&guess| guess == name);
            TagOption {
                tag,
                seen: magnitude(same.map_or(0, |tagged| tagged.count)),
                analogy: analogies.iter().find(|analogy| analogy.tag == name).copied(),
                rank: rank.map_or(0, |rank| 1 + rank.min(12) as u64),
                seen_lexeme: alike.map_or(0, |tagged| {
                    1 + u64::from(tagged.lemma.starts_with(char::is_uppercase))
                }),
            }
        };
        let sure = analogies.iter().filter(|analogy| analogy.support > 2 && analogy.stem > 2);
        Self {
            form: hash(&form),
            endings: std::array::from_fn(|letters| hash(suffix(&form, letters))),
            start: [1, 3].map(|letters| hash(prefix(&form, letters))),
            shape: shape(&token.form),
            is_negation: form == vocabulary.scheme.parser.tagset.negation,
            familiarity: magnitude(seen.iter().map(|tagged| tagged.count).sum()).min(5),
            seen_tags: set_of(seen.iter().map(|tagged| vocabulary.tag(tagged.tag).whole)),
            analogous_tags: set_of(sure.map(|analogy| vocabulary.tag(analogy.tag).whole)),
            options: names.into_iter().map(option).collect(),
        }
    }

    fn likeliest(&self) -> Tag {
        self.options[0].tag
    }
}

/// The features of each of a word's options. A feature's number keeps its hash apart from
/// those of the others.
pub(super) fn features(words: &[WordToTag], at: usize) -> Vec<[u64; 44]> {
    let word = &words[at];
    let near = |offset| at.checked_add_signed(offset).and_then(|place| words.get(place));
    let [earlier, previous, next, later] =
        [-2, -1, 1, 2].map(|offset| near(offset).map_or(0, |word| word.form));
    let [previous_end, next_end] =
        [-1, 1].map(|offset| near(offset).map_or(0, |word| word.endings[2]));
    let [previous_shape, next_shape] =
        [-1, 1].map(|offset| near(offset).map_or(0, |word| word.shape));
    let is_first =
        u64::from(words[..at].iter().all(|word| word.likeliest().kind == WordKind::Punctuation));
    let shape = mix(word.shape, [is_first]);
    let is_known = u64::from(word.familiarity > 0);
    let has_analogy = u64::from(word.analogous_tags != 0);
    let governor = words[..at].iter().rev().take(6).find(|word| {
        let kind = word.likeliest().kind;
        matches!(kind, WordKind::Preposition | WordKind::Finite | WordKind::Punctuation)
    });
    let governor = governor.map_or(0, |word| word.form);

    let is_negated = u64::from(words[..at].iter().rev().take(6).any(|word| word.is_negation));
    let endings = word.endings;

    let of_option = |option: &TagOption| {
        let Tag { whole, pos, case, number, gender, lexical, .. } = option.tag;
        let class = mix(pos, [case]);
        let inflection = mix(case, [number, gender]);
        let analogy = option.analogy.map_or(0, |analogy| {
            mix(magnitude(analogy.support).min(6), [analogy.stem.min(5) as u64])
        });
        let is_name = option
            .analogy
            .map_or(0, |analogy| 1 + u64::from(analogy.lemma.starts_with(char::is_uppercase)));
        [
            mix(1, [whole]),
            mix(2, [option.seen.min(5), word.familiarity]),
            mix(3, [whole, is_known * word.form]),
            mix(4, [whole, endings[1]]),
            mix(5, [whole, endings[2]]),
            mix(6, [whole, endings[3]]),
            mix(7, [whole, endings[4]]),
            mix(8, [pos, endings[2]]),
            mix(9, [pos, lexical, endings[3]]),
            mix(10, [pos, lexical, endings[4]]),
            mix(11, [pos, lexical, endings[5]]),
            mix(12, [lexical, endings[6]]),
            mix(13, [lexical, word.start[1]]),
            mix(14, [lexical, word.start[0]]),
            mix(15, [whole, shape]),
            mix(16, [pos, lexical, shape, is_known]),
            mix(17, [pos, case, number, endings[1]]),
            mix(18, [pos, case, number, endings[2]]),
            mix(19, [option.rank, is_known, has_analogy]),
            mix(20, [analogy, is_known, option.seen.min(1)]),
            mix(21, [is_name, shape, is_known]),
            mix(22, [option.seen_lexeme, shape, option.seen.min(1)]),
            mix(23, [whole, word.seen_tags]),
            mix(24, [whole, word.analogous_tags]),
            mix(25, [pos, is_name.min(1), is_known, has_analogy]),
            mix(26, [class, previous]),
            mix(27, [class, next]),
            mix(28, [inflection, previous_end]),
            mix(29, [inflection, next_end]),
            mix(30, [class, next_end]),
            mix(31, [class, previous_end]),
            mix(32, [class, earlier]),
            mix(33, [pos, later]),
            mix(34, [case, governor]),
            mix(35, [class, is_negated]),
            mix(36, [whole, word.form, next]),
            mix(37, [whole, word.form, previous]),
            mix(38, [pos, lexical, shape, previous_shape, next_shape]),
            mix(39, [lexical, previous]),
            mix(40, [lexical, shape, endings[2]]),
            mix(41, [lexical, option.analogy.map_or(0, |analogy| hash(&analogy.lemma))]),
            mix(42, [case, number, option.analogy.map_or(0, |analogy| hash(&analogy.lemma))]),
            mix(43, [lexical, word.start[1], endings[3]]),
            mix(44, [pos, is_known * word.form]),
        ]
    };
    word.options.iter().map(of_option).collect()
}
