//! The tagger of models of version 1: twice from left to right, the second time knowing what follows.
//!
//! Nothing trains it any more. Its features must stay as they are, since saved weights belong to them.

use itertools::{Itertools, iproduct};

use super::vocabulary::Vocabulary;
use crate::{
    Symbol,
    convert::scheme::Tagset,
    parser::model::{
        attributes::{prefix, shape, suffix},
        weights::{Weights, hash, mix},
    },
    treebank::Token,
};

const PASSES: u64 = 2;

/// A tag, whole and in the parts that rare tags share with common ones.
#[derive(Clone, Copy, Default)]
struct HashedTag {
    name: Symbol,
    whole: u64,
    pos: u64,
    /// Number, case and gender, for the tags that have them in those places.
    inflection: u64,
    case: u64,
}

/// A token, and the tags that it may have.
struct Untagged {
    form: String,
    shape: u64,
    options: Vec<HashedTag>,
    /// How many of the options the form was seen with.
    known: usize,
}

impl HashedTag {
    fn of(name: Symbol, tagset: &Tagset) -> Self {
        let field = |nth| name.split(':').nth(nth).map_or(0, hash);
        let is_preposition = name.starts_with(tagset.preposition);
        let case = if is_preposition { field(1) } else { field(2) };
        let inflection = mix(field(1), [field(2), field(3)]);
        Self { name, whole: hash(&name), pos: field(0), inflection, case }
    }
}

impl Untagged {
    fn of(token: &Token, vocabulary: &Vocabulary) -> Self {
        let (form, tagset) = (token.form.as_str().to_lowercase(), &vocabulary.scheme.parser.tagset);
        let seen = vocabulary.seen(&form).iter().map(|tagged| tagged.tag);
        let mut known = seen.len();
        let mut tags: Vec<_> = seen.chain(vocabulary.guesses(&form)).unique().collect();
        if !token.tag.is_empty() || tags.is_empty() {
            (tags, known) = (vec![token.tag], 1);
        } else if known == 0 && !form.contains(char::is_alphanumeric) {
            tags = vec![Symbol::new(tagset.punctuation)];
        }
        let options = tags.into_iter().map(|name| HashedTag::of(name, tagset)).collect();
        Self { form, shape: shape(&token.form), options, known }
    }
}

type TagFeatures = [u64; 33];

/// A token that has a tag keeps it.
pub(super) fn tags(tokens: &[Token], vocabulary: &Vocabulary, weights: &Weights) -> Vec<Symbol> {
    let words = tokens.iter().map(|token| Untagged::of(token, vocabulary)).collect_vec();
    let mut tags: Vec<_> = words.iter().map(|word| word.options[0]).collect();
    for (pass, at) in iproduct!(0..PASSES, 0..words.len()) {
        if words[at].options.len() > 1 {
            let options = features(&words, &tags, at, pass, &vocabulary.scheme.parser.tagset);
            let scores = options.iter().map(|features| weights.sum(features)).collect_vec();
            let best = (0..scores.len()).rev().max_by(|&a, &b| scores[a].total_cmp(&scores[b]));
            tags[at] = words[at].options[best.unwrap_or(0)];
        }
    }
    tags.into_iter().map(|tag| tag.name).collect()
}

/// The features of each tag that a token may have. A feature's number keeps its hash apart from
/// those of the others.
fn features(
    words: &[Untagged],
    tags: &[HashedTag],
    at: usize,
    pass: u64,
    tagset: &Tagset,
) -> Vec<TagFeatures> {
    let place = |offset| at.checked_add_signed(offset).filter(|&place| place < words.len());
    let tag = |offset| place(offset).map(|place| tags[place]).unwrap_or_default();
    let form = |offset| place(offset).map_or("", |place| &words[place].form);
    let word = &words[at];
    let [earlier, before, after, later] = [-2, -1, 1, 2].map(tag);
    let [suffix_1, suffix_2, suffix_3, suffix_4] =
        [1, 2, 3, 4].map(|letters| hash(suffix(&word.form, letters)));
    let [whole_form, previous, next] = [0, -1, 1].map(|offset| hash(form(offset)));
    let [previous_end, next_end] = [-1, 1].map(|offset| hash(suffix(form(offset), 2)));
    let start = hash(prefix(&word.form, 3));
    let is_first = u64::from(at == 0);

    let is_among =
        |tag: &HashedTag, starts: &[&str]| starts.iter().any(|start| tag.name.starts_with(start));
    let governor = (0..at).rev().take(6).find(|&place| is_among(&tags[place], tagset.governors));
    let (governor_tag, governor_form) =
        governor.map_or((0, 0), |place| (tags[place].whole, hash(&words[place].form)));
    let verb = tags.iter().find(|tag| is_among(tag, tagset.agreeing_verbs));
    let verb_inflection = verb.map_or(0, |verb| verb.inflection);
    let subject_case = hash(tagset.subject_case);
    let has_subject = u64::from(
        tags.iter().enumerate().any(|(place, tag)| place != at && tag.case == subject_case),
    );
    let is_negated = u64::from(words[..at].iter().any(|word| word.form == tagset.negation));

    let of_option = |(rank, option): (usize, &HashedTag)| {
        // One bit for the same inflection, and one for the same case.
        let same = |other: HashedTag| {
            u64::from(other.inflection == option.inflection)
                + 2 * u64::from(other.case == option.case)
        };
        [
            mix(1, [option.whole]),
            mix(2, [rank as u64, u64::from(rank < word.known), word.known.min(2) as u64]),
            mix(3, [option.whole, if word.known > 0 { whole_form } else { 0 }]),
            mix(4, [option.whole, suffix_1]),
            mix(5, [option.whole, suffix_2]),
            mix(6, [option.whole, suffix_3]),
            mix(7, [option.whole, suffix_4]),
            mix(8, [option.pos, suffix_2]),
            mix(9, [option.pos, suffix_3]),
            mix(10, [option.pos, suffix_4]),
            mix(11, [option.pos, start]),
            mix(12, [option.whole, word.shape, is_first]),
            mix(13, [option.pos, word.shape, is_first]),
            mix(14, [option.whole, before.whole]),
            mix(15, [option.pos, option.case, before.pos, before.case]),
            mix(16, [option.pos, before.pos, earlier.pos]),
            mix(17, [option.pos, before.pos, same(before)]),
            mix(18, [option.pos, before.pos, earlier.pos, same(earlier)]),
            mix(19, [option.pos, option.case, previous]),
            mix(20, [option.pos, option.case, next]),
            mix(21, [option.inflection, previous_end]),
            mix(22, [option.inflection, next_end]),
            mix(23, [option.pos, option.case, next_end]),
            mix(24, [option.pos, option.case, after.pos, after.case, pass]),
            mix(25, [option.pos, after.pos, same(after), pass]),
            mix(26, [option.pos, after.pos, later.pos, same(later), pass]),
            mix(27, [option.pos, before.pos, after.pos, pass]),
            mix(28, [option.case, governor_tag]),
            mix(29, [option.case, governor_form]),
            mix(30, [option.inflection, verb_inflection, u64::from(governor.is_some())]),
            mix(31, [option.case, has_subject, is_negated, before.pos]),
            mix(32, [option.whole, whole_form, after.pos]),
            mix(33, [option.pos, u64::from(verb_inflection == 0), pass]),
        ]
    };
    word.options.iter().enumerate().map(of_option).collect()
}
