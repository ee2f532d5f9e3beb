//! The dependency model: a conditional random field over projective trees, with sister parts.

use std::sync::OnceLock;

use super::{
    attributes::{Attributes, near},
    example::Example,
    projective::{Forest, Part},
    weights::{Learner, Weights, in_epochs, mix},
};
use crate::{convert::scheme::WordKind, parser::chart::ArcCosts, work::Work};

const EPOCHS: usize = 6;
const RATE: f32 = 0.05;
const WEIGHTS_PER_TOKEN: usize = 48;
/// A part whose probability is off by less than this teaches nothing.
const NEGLIGIBLE: f32 = 0.005;
/// Forests are kept for sentences up to this length, which nearly all are.
const KEPT_FORESTS: usize = 48;

pub(super) struct ArcModel(pub Weights);

impl ArcModel {
    pub fn train(examples: &[Example<'_>], work: &Work) -> Option<Self> {
        let tokens = examples.iter().map(|example| example.words.len()).sum();
        let mut learner = Learner::new(tokens, WEIGHTS_PER_TOKEN, RATE);
        // The weights of all parts' features in one list, and where each part's begin in it.
        let mut indices = Vec::new();
        let mut starts = Vec::new();
        in_epochs(examples, EPOCHS, work, |example, done| {
            work.report(done, EPOCHS * examples.len());
            with_forest(example.words.len(), |forest| {
                let context = Context::new(&example.words);
                let weights = &learner.weights;
                indices.clear();
                starts.clear();
                for &(part, _) in &forest.parts {
                    starts.push(indices.len());
                    context.features(part, weights, &mut |index| indices.push(index));
                }
                starts.push(indices.len());
                let of_part = |nth: usize| &indices[starts[nth]..starts[nth + 1]];
                let score = |nth| of_part(nth).iter().map(|&index| weights.0[index]).sum();
                let scores: Vec<_> = (0..forest.parts.len()).map(score).collect();
                for (nth, marginal) in forest.marginals(&scores).into_iter().enumerate() {
                    let gradient = f32::from(forest.parts[nth].0.is_in(&example.heads)) - marginal;
                    if gradient.abs() > NEGLIGIBLE {
                        of_part(nth).iter().for_each(|&index| learner.nudge(index, gradient));
                    }
                }
            });
        })?;
        Some(Self(learner.weights))
    }

    /// What each arc costs, and the tree that has the most right arcs on average.
    pub fn costs(&self, words: &[Attributes]) -> (ArcCosts, Vec<usize>) {
        let mut probabilities = vec![vec![0.0_f32; words.len()]; words.len()];
        let tree = with_forest(words.len(), |forest| {
            let context = Context::new(words);
            let score = |&(part, _): &(Part, usize)| {
                let mut sum = 0.0;
                context.features(part, &self.0, &mut |index| sum += self.0.0[index]);
                sum
            };
            let scores: Vec<_> = forest.parts.iter().map(score).collect();
            for (&(part, _), marginal) in forest.parts.iter().zip(forest.marginals(&scores)) {
                if let Part::Arc { head, dependent } = part {
                    probabilities[dependent][head] = marginal.max(1e-9);
                }
            }
            forest.best_tree(|dependent, head| probabilities[dependent][head])
        });
        for heads in &mut probabilities {
            let best = heads.iter().copied().fold(0.0, f32::max);
            heads.iter_mut().for_each(|probability| *probability = (best / *probability).ln());
        }
        (ArcCosts(probabilities), tree)
    }
}

fn with_forest<T>(words: usize, visit: impl FnOnce(&Forest) -> T) -> T {
    static KEPT: [OnceLock<Forest>; KEPT_FORESTS] = [const { OnceLock::new() }; KEPT_FORESTS];
    match KEPT.get(words) {
        Some(kept) => visit(kept.get_or_init(|| Forest::new(words))),
        None => visit(&Forest::new(words)),
    }
}

/// A sentence, with what its features would otherwise look up again and again.
struct Context<'a> {
    words: &'a [Attributes],
    /// For each word, the one that it likely introduces: a preposition's noun, a conjunction's
    /// second conjunct.
    objects: Vec<Attributes>,
    /// For each word, how many finite verbs come before it and after it, up to two.
    verbs: Vec<u64>,
}

impl<'a> Context<'a> {
    fn new(words: &'a [Attributes]) -> Self {
        let object = |at: usize| {
            let mut after = words[at + 1..].iter();
            let found = match words[at].kind {
                WordKind::Preposition => after.find(|word| word.kind == WordKind::Noun),
                WordKind::Conjunction | WordKind::Punctuation | WordKind::Complementiser => {
                    let clause = after.clone().take_while(|word| {
                        !matches!(word.kind, WordKind::Conjunction | WordKind::Punctuation)
                    });
                    clause
                        .clone()
                        .find(|word| word.kind == WordKind::Finite)
                        .or_else(|| after.next())
                }
                _ => None,
            };
            found.copied().unwrap_or_default()
        };
        let count = |words: &[Attributes]| {
            words.iter().filter(|word| word.kind == WordKind::Finite).take(2).count() as u64
        };
        let verbs =
            (0..words.len()).map(|at| 3 * count(&words[..at]) + count(&words[at + 1..])).collect();
        Self { words, objects: (0..words.len()).map(object).collect(), verbs }
    }

    /// Emits the index of each of a part's weights. A feature's number keeps its hash apart from
    /// those of the others.
    fn features(&self, part: Part, weights: &Weights, emit: &mut impl FnMut(usize)) {
        let words = self.words;
        match part {
            Part::Arc { head, dependent } => {
                // A feature has a weight for its direction, and beside that one for its length.
                let direction = head.cmp(&dependent) as u64;
                let length = 1 + [2, 3, 4, 6, 10]
                    .into_iter()
                    .filter(|&step| head.abs_diff(dependent) >= step)
                    .count();
                let mut emit_both = |feature| {
                    let index = weights.index(mix(feature, [direction]));
                    emit(index);
                    emit(index + length);
                };
                self.arc_features(head, dependent, &mut emit_both);
                self.object_features(head, dependent, &mut emit_both);
            }
            Part::Sisters { head, inner, dependent } => {
                let direction = u64::from(head < dependent);
                let gap = inner.abs_diff(dependent).min(4) as u64;
                let sister = if inner == head { &Attributes::default() } else { &words[inner] };
                let (head, dependent) = (&words[head], &words[dependent]);
                let features = [
                    mix(60, [head.pos, sister.pos, dependent.pos]),
                    mix(61, [head.pos, sister.class, dependent.class]),
                    mix(62, [head.class, sister.class, dependent.class]),
                    mix(63, [sister.class, dependent.class, gap]),
                    mix(64, [head.lemma, sister.pos, dependent.class]),
                    mix(65, [head.pos, sister.pos, dependent.pos, sister.agreement(dependent)]),
                ];
                features
                    .into_iter()
                    .for_each(|feature| emit(weights.index(mix(feature, [direction]))));
            }
            Part::Last { head, is_right, last } => {
                let beyond = near(words, head, if is_right { 1 } else { -1 });
                let is_bare = u64::from(last == head);
                let last = if last == head { &Attributes::default() } else { &words[last] };
                let head = &words[head];
                let features = [
                    mix(70, [head.pos, last.pos]),
                    mix(71, [head.class, last.class]),
                    mix(72, [head.lemma, is_bare]),
                    mix(73, [head.class, beyond.class, is_bare]),
                    mix(74, [head.lemma, last.pos]),
                ];
                features
                    .into_iter()
                    .for_each(|feature| emit(weights.index(mix(feature, [u64::from(is_right)]))));
            }
        }
    }

    fn arc_features(&self, head_at: usize, dependent_at: usize, emit: &mut impl FnMut(u64)) {
        let words = self.words;
        let (head, dependent) = (&words[head_at], &words[dependent_at]);
        let [before_head, after_head, before_dependent, after_dependent] =
            [(head_at, -1), (head_at, 1), (dependent_at, -1), (dependent_at, 1)]
                .map(|(at, offset)| near(words, at, offset));
        let agreement = head.agreement(dependent);

        let between =
            words.get(head_at.min(dependent_at) + 1..head_at.max(dependent_at)).unwrap_or_default();
        let count = |is_counted: &dyn Fn(&Attributes) -> bool| {
            between.iter().filter(|word| is_counted(word)).take(2).count() as u64
        };
        let [verbs, marks, conjunctions, prepositions] =
            [WordKind::Finite, WordKind::Punctuation, WordKind::Conjunction, WordKind::Preposition]
                .map(|kind| count(&|word| word.kind == kind));
        let like_head = count(&|word| word.pos == head.pos);
        let like_dependent = count(&|word| word.class == dependent.class);
        for (at, word) in between.iter().enumerate() {
            if between[..at].iter().all(|earlier| earlier.pos != word.pos) {
                emit(mix(0, [head.pos, word.pos, dependent.pos]));
            }
        }

        let features = [
            mix(1, [head.pos, dependent.pos]),
            mix(2, [head.class, dependent.class]),
            mix(3, [head.pos, dependent.class]),
            mix(4, [head.class, dependent.pos]),
            mix(5, [head.lemma, dependent.class]),
            mix(6, [head.class, dependent.lemma]),
            mix(7, [head.lemma, dependent.pos]),
            mix(8, [head.pos, dependent.lemma]),
            mix(9, [head.lemma, dependent.lemma]),
            mix(10, [head.tag, dependent.class]),
            mix(11, [head.class, dependent.tag]),
            mix(12, [head.stem, dependent.class]),
            mix(13, [head.suffix, head.pos, dependent.class]),
            mix(14, [head.pos, dependent.form]),
            mix(15, [head.pos, dependent.pos, agreement]),
            mix(16, [head.class, dependent.class, agreement]),
            mix(17, [head.pos, dependent.class, head.shape, dependent.shape]),
            mix(18, [head.pos, after_head.pos, before_dependent.pos, dependent.pos]),
            mix(19, [before_head.pos, head.pos, before_dependent.pos, dependent.pos]),
            mix(20, [head.pos, after_head.pos, dependent.pos, after_dependent.pos]),
            mix(21, [before_head.pos, head.pos, dependent.pos, after_dependent.pos]),
            mix(22, [before_head.class, head.pos, dependent.class]),
            mix(23, [after_head.class, head.pos, dependent.class]),
            mix(24, [before_dependent.class, head.pos, dependent.class]),
            mix(25, [after_dependent.class, head.pos, dependent.class]),
            mix(26, [before_head.pos, head.class, after_head.pos, dependent.pos]),
            mix(27, [before_dependent.pos, dependent.class, after_dependent.pos, head.pos]),
            mix(28, [head.pos, dependent.pos, verbs, marks]),
            mix(29, [head.class, dependent.class, verbs, marks, conjunctions]),
            mix(30, [head.pos, dependent.class, like_head, like_dependent]),
            mix(31, [head.pos, dependent.class, prepositions, verbs]),
            mix(32, [head.class, dependent.pos, self.verbs[head_at]]),
            mix(33, [head.pos, dependent.class, self.verbs[dependent_at], self.verbs[head_at]]),
            mix(
                34,
                [
                    head.pos,
                    dependent.class,
                    before_dependent.agreement(dependent),
                    after_dependent.agreement(dependent),
                ],
            ),
        ];
        features.into_iter().for_each(emit);
    }

    /// The features of an arc that look at the word that either end introduces.
    fn object_features(&self, head_at: usize, dependent_at: usize, emit: &mut impl FnMut(u64)) {
        let (head, dependent) = (&self.words[head_at], &self.words[dependent_at]);
        let (head_object, object) = (&self.objects[head_at], &self.objects[dependent_at]);
        if object.is_word() {
            let before_dependent = near(self.words, dependent_at, -1);
            let features = [
                mix(40, [head.pos, dependent.class, object.lemma]),
                mix(41, [head.pos, dependent.class, object.class, object.shape]),
                mix(42, [head.class, dependent.pos, object.class, before_dependent.class]),
                mix(43, [head.pos, dependent.class, object.suffix]),
                mix(44, [head.pos, dependent.pos, object.pos, head.agreement(object)]),
            ];
            features.into_iter().for_each(&mut *emit);
        }
        if head_object.is_word() {
            let after_head = near(self.words, head_at, 1);
            let features = [
                mix(50, [head.class, dependent.class, head_object.class]),
                mix(
                    51,
                    [
                        head.pos,
                        dependent.pos,
                        head_object.pos,
                        dependent.agreement(head_object),
                        u64::from(dependent.class == head_object.class),
                    ],
                ),
                mix(
                    52,
                    [
                        head.pos,
                        dependent.pos,
                        after_head.pos,
                        dependent.agreement(&after_head),
                        u64::from(dependent.shape == after_head.shape),
                    ],
                ),
            ];
            features.into_iter().for_each(emit);
        }
    }
}
