//! Guesses the tags of plain text: twice from left to right, the second time knowing what follows.

use super::{
    Example,
    attributes::{prefix, shape, suffix},
    vocabulary::Vocabulary,
    weights::{Learner, Weights, in_epochs, mix, softmax, text},
};
use crate::{Symbol, convert::Scheme, treebank::Token, work::Work};

const EPOCHS: usize = 3;
const RATE: f32 = 0.1;
const NEGLIGIBLE: f32 = 0.01;
const PASSES: u64 = 2;

pub(super) struct Tagger {
    pub vocabulary: Vocabulary,
    pub weights: Weights,
}

/// A tag, whole and in the parts that rare tags share with common ones.
#[derive(Clone, Copy, Default)]
struct Tag {
    name: Symbol,
    whole: u64,
    pos: u64,
    /// Number, case and gender, for the tags that have them in those places.
    inflection: u64,
    case: u64,
}

/// A token, and the tags that it may have.
struct Slot {
    form: String,
    shape: u64,
    options: Vec<Tag>,
    /// How many of the options the form was seen with.
    known: usize,
}

impl Tag {
    fn of(name: Symbol) -> Self {
        let field = |nth| name.split(':').nth(nth).map_or(0, text);
        let is_preposition = name.starts_with(Scheme::default().tagset().preposition);
        let case = if is_preposition { field(1) } else { field(2) };
        Self {
            name,
            whole: text(&name),
            pos: field(0),
            inflection: mix(field(1), [field(2), field(3)]),
            case,
        }
    }
}

impl Tagger {
    pub fn train(examples: &[Example<'_>], work: &Work) -> Option<Self> {
        let vocabulary = Vocabulary::of(examples.iter().flat_map(|it| it.tokens));
        let mut learner = Learner::new(examples.iter().map(|it| it.tokens.len()).sum(), 24, RATE);
        let slot = |token: &Token| {
            let mut slot = Slot::of(token, &vocabulary, Some(token.tag));
            slot.options.extend(
                slot.options.iter().all(|it| it.name != token.tag).then(|| Tag::of(token.tag)),
            );
            slot
        };
        let prepared: Vec<(Vec<_>, _)> =
            examples.iter().map(|it| (it.tokens.iter().map(slot).collect(), it.tokens)).collect();
        in_epochs(&prepared, EPOCHS, work, |(slots, tokens), _| {
            tag(slots, |at, features| {
                let mut odds = scores(features, &learner.weights);
                softmax(&mut odds);
                for ((option, own), odds) in slots[at].options.iter().zip(features).zip(&odds) {
                    let gradient = f32::from(option.name == tokens[at].tag) - odds;
                    if gradient.abs() > NEGLIGIBLE {
                        own.iter()
                            .for_each(|&it| learner.nudge(learner.weights.index(it), gradient));
                    }
                }
                odds
            });
        })?;
        Some(Self { vocabulary, weights: learner.weights })
    }

    /// The tokens, with a tag and a lemma for each that lacks one.
    pub fn completed(&self, tokens: &[Token]) -> Vec<Token> {
        let mut tokens = tokens.to_vec();
        if tokens.iter().any(|token| token.tag.is_empty()) {
            let slot = |token: &Token| match Slot::of(token, &self.vocabulary, None) {
                slot if token.tag.is_empty() && !slot.options.is_empty() => slot,
                slot => Slot { options: vec![Tag::of(token.tag)], known: 1, ..slot },
            };
            let slots: Vec<_> = tokens.iter().map(slot).collect();
            let tags = tag(&slots, |_, features| scores(features, &self.weights));
            tokens.iter_mut().zip(tags).for_each(|(token, tag)| token.tag = tag.name);
        }
        for token in tokens.iter_mut().filter(|token| token.lemma.is_empty()) {
            token.lemma = self.vocabulary.lemma(token.form, token.tag);
        }
        tokens
    }
}

impl Slot {
    fn of(token: &Token, vocabulary: &Vocabulary, own: Option<Symbol>) -> Self {
        let form = token.form.as_str().to_lowercase();
        let (mut tags, known) = vocabulary.tags(&form, own);
        if known == 0 && !form.contains(char::is_alphanumeric) {
            tags = vec![Symbol::new(Scheme::default().tagset().punctuation)];
        }
        Self {
            form,
            shape: shape(&token.form),
            options: tags.into_iter().map(Tag::of).collect(),
            known,
        }
    }
}

type Features = [u64; 33];

fn scores(options: &[Features], weights: &Weights) -> Vec<f32> {
    options
        .iter()
        .map(|features| features.iter().map(|&it| weights.0[weights.index(it)]).sum())
        .collect()
}

/// Chooses each token's tag. `judge` scores a token's options by their features.
fn tag(slots: &[Slot], mut judge: impl FnMut(usize, &[Features]) -> Vec<f32>) -> Vec<Tag> {
    let mut tags: Vec<_> = slots.iter().map(|slot| slot.options[0]).collect();
    for (pass, at) in itertools::iproduct!(0..PASSES, 0..slots.len()) {
        if slots[at].options.len() > 1 {
            let scores = judge(at, &features(slots, &tags, at, pass));
            let best = (0..scores.len()).rev().max_by(|&a, &b| scores[a].total_cmp(&scores[b]));
            tags[at] = slots[at].options[best.unwrap_or(0)];
        }
    }
    tags
}

fn features(slots: &[Slot], tags: &[Tag], at: usize, pass: u64) -> Vec<Features> {
    let tag = |offset| {
        at.checked_add_signed(offset).and_then(|it| tags.get(it)).copied().unwrap_or_default()
    };
    let form = |offset| {
        at.checked_add_signed(offset).and_then(|it| slots.get(it)).map_or("", |it| &it.form)
    };
    let (slot, [second, before, after, later]) = (&slots[at], [-2, -1, 1, 2].map(tag));
    let [s1, s2, s3, s4] = [1, 2, 3, 4].map(|letters| text(suffix(&slot.form, letters)));
    let [word, previous, next] = [0, -1, 1].map(|offset| text(form(offset)));
    let [previous_end, next_end] = [-1, 1].map(|offset| text(suffix(form(offset), 2)));
    let (start, is_first) = (text(prefix(&slot.form, 3)), u64::from(at == 0));
    let tagset = Scheme::default().tagset();
    let is_among =
        |tag: &Tag, starts: &[&str]| starts.iter().any(|start| tag.name.starts_with(start));
    let governor = (0..at).rev().take(6).find(|&word| is_among(&tags[word], tagset.governors));
    let (governing, governor_form) =
        governor.map_or((0, 0), |it| (tags[it].whole, text(&slots[it].form)));
    let verb =
        tags.iter().find(|tag| is_among(tag, tagset.agreeing_verbs)).map_or(0, |it| it.inflection);
    let subject_case = text(tagset.subject_case);
    let has_subject =
        u64::from(tags.iter().enumerate().any(|(it, tag)| it != at && tag.case == subject_case));
    let is_negated = u64::from(slots[..at].iter().any(|it| it.form == tagset.negation));

    let of_option = |(rank, t): (usize, &Tag)| {
        let same = |other: Tag| {
            u64::from(other.inflection == t.inflection) + 2 * u64::from(other.case == t.case)
        };
        [
            mix(1, [t.whole]),
            mix(2, [rank as u64, u64::from(rank < slot.known), slot.known.min(2) as u64]),
            mix(3, [t.whole, if slot.known > 0 { word } else { 0 }]),
            mix(4, [t.whole, s1]),
            mix(5, [t.whole, s2]),
            mix(6, [t.whole, s3]),
            mix(7, [t.whole, s4]),
            mix(8, [t.pos, s2]),
            mix(9, [t.pos, s3]),
            mix(10, [t.pos, s4]),
            mix(11, [t.pos, start]),
            mix(12, [t.whole, slot.shape, is_first]),
            mix(13, [t.pos, slot.shape, is_first]),
            mix(14, [t.whole, before.whole]),
            mix(15, [t.pos, t.case, before.pos, before.case]),
            mix(16, [t.pos, before.pos, second.pos]),
            mix(17, [t.pos, before.pos, same(before)]),
            mix(18, [t.pos, before.pos, second.pos, same(second)]),
            mix(19, [t.pos, t.case, previous]),
            mix(20, [t.pos, t.case, next]),
            mix(21, [t.inflection, previous_end]),
            mix(22, [t.inflection, next_end]),
            mix(23, [t.pos, t.case, next_end]),
            mix(24, [t.pos, t.case, after.pos, after.case, pass]),
            mix(25, [t.pos, after.pos, same(after), pass]),
            mix(26, [t.pos, after.pos, later.pos, same(later), pass]),
            mix(27, [t.pos, before.pos, after.pos, pass]),
            mix(28, [t.case, governing]),
            mix(29, [t.case, governor_form]),
            mix(30, [t.inflection, verb, u64::from(governor.is_some())]),
            mix(31, [t.case, has_subject, is_negated, before.pos]),
            mix(32, [t.whole, word, after.pos]),
            mix(33, [t.pos, u64::from(verb == 0), pass]),
        ]
    };
    slot.options.iter().enumerate().map(of_option).collect()
}
