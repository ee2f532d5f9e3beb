//! The dependency model: a conditional random field over projective trees, with sister parts.

use std::sync::OnceLock;

use super::{
    Example,
    attributes::{Attributes, near},
    projective::{Forest, Part},
    weights::{Learner, Weights, in_epochs, mix},
};
use crate::{convert::scheme::WordKind, parser::chart::ArcCosts, work::Work};

const EPOCHS: usize = 6;
const RATE: f32 = 0.05;
/// A part whose probability is off by less than this teaches nothing.
const NEGLIGIBLE: f32 = 0.005;
/// Forests are kept for sentences up to this length, which nearly all are.
const KEPT_FORESTS: usize = 48;

pub(super) struct ArcModel(pub Weights);

impl ArcModel {
    pub fn train(examples: &[Example<'_>], work: &Work) -> Option<Self> {
        let tokens = examples.iter().map(|it| it.words.len()).sum();
        let mut learner = Learner::new(tokens, 48, RATE);
        let (mut indices, mut starts) = (Vec::new(), Vec::new());
        in_epochs(examples, EPOCHS, work, |example, done| {
            work.report(done, EPOCHS * examples.len());
            with_forest(example.words.len(), |forest| {
                let (context, weights) = (Context::new(&example.words), &learner.weights);
                indices.clear();
                starts.clear();
                for &(part, _) in &forest.parts {
                    starts.push(indices.len());
                    context.features(part, weights, &mut |index| indices.push(index));
                }
                starts.push(indices.len());
                let of_part = |nth: usize| &indices[starts[nth]..starts[nth + 1]];
                let score = |nth| of_part(nth).iter().map(|&it| weights.0[it]).sum();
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
        let mut odds = vec![vec![0.0_f32; words.len()]; words.len()];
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
                    odds[dependent][head] = marginal.max(1e-9);
                }
            }
            forest.best_tree(|dependent, head| odds[dependent][head])
        });
        for heads in &mut odds {
            let best = heads.iter().copied().fold(0.0, f32::max);
            heads.iter_mut().for_each(|it| *it = (best / *it).ln());
        }
        (ArcCosts(odds), tree)
    }
}

fn with_forest<T>(words: usize, use_it: impl FnOnce(&Forest) -> T) -> T {
    static KEPT: [OnceLock<Forest>; KEPT_FORESTS] = [const { OnceLock::new() }; KEPT_FORESTS];
    match KEPT.get(words) {
        Some(kept) => use_it(kept.get_or_init(|| Forest::new(words))),
        None => use_it(&Forest::new(words)),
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
                WordKind::Preposition => after.find(|it| it.kind == WordKind::Noun),
                WordKind::Conjunction | WordKind::Punctuation | WordKind::Complementiser => {
                    let clause = after.clone().take_while(|it| {
                        !matches!(it.kind, WordKind::Conjunction | WordKind::Punctuation)
                    });
                    clause.clone().find(|it| it.kind == WordKind::Finite).or_else(|| after.next())
                }
                _ => None,
            };
            found.copied().unwrap_or_default()
        };
        let count = |words: &[Attributes]| {
            words.iter().filter(|it| it.kind == WordKind::Finite).take(2).count() as u64
        };
        let verbs =
            (0..words.len()).map(|at| 3 * count(&words[..at]) + count(&words[at + 1..])).collect();
        Self { words, objects: (0..words.len()).map(object).collect(), verbs }
    }

    fn features(&self, part: Part, weights: &Weights, emit: &mut impl FnMut(usize)) {
        let words = self.words;
        match part {
            Part::Arc { head, dependent } => {
                // A feature has a weight for its direction, and beside that one for its length.
                let way = head.cmp(&dependent) as u64;
                let length = 1 + [2, 3, 4, 6, 10]
                    .into_iter()
                    .filter(|&step| head.abs_diff(dependent) >= step)
                    .count();
                self.arc_features(head, dependent, &mut |feature| {
                    let index = weights.index(mix(feature, [way]));
                    emit(index);
                    emit(index + length);
                });
            }
            Part::Sisters { head, inner, dependent } => {
                let (h, d, way) = (&words[head], &words[dependent], u64::from(head < dependent));
                let s = if inner == head { &Attributes::default() } else { &words[inner] };
                let features = [
                    mix(60, [h.pos, s.pos, d.pos]),
                    mix(61, [h.pos, s.class, d.class]),
                    mix(62, [h.class, s.class, d.class]),
                    mix(63, [s.class, d.class, inner.abs_diff(dependent).min(4) as u64]),
                    mix(64, [h.lemma, s.pos, d.class]),
                    mix(65, [h.pos, s.pos, d.pos, s.agreement(d)]),
                ];
                features.into_iter().for_each(|feature| emit(weights.index(mix(feature, [way]))));
            }
            Part::Last { head, is_right, last } => {
                let (h, beyond) = (&words[head], near(words, head, if is_right { 1 } else { -1 }));
                let l = if last == head { &Attributes::default() } else { &words[last] };
                let features = [
                    mix(70, [h.pos, l.pos]),
                    mix(71, [h.class, l.class]),
                    mix(72, [h.lemma, u64::from(last == head)]),
                    mix(73, [h.class, beyond.class, u64::from(last == head)]),
                    mix(74, [h.lemma, l.pos]),
                ];
                features
                    .into_iter()
                    .for_each(|feature| emit(weights.index(mix(feature, [u64::from(is_right)]))));
            }
        }
    }

    fn arc_features(&self, head: usize, dependent: usize, emit: &mut impl FnMut(u64)) {
        let words = self.words;
        let (h, d) = (&words[head], &words[dependent]);
        let [before_h, after_h, before_d, after_d] =
            [(head, -1), (head, 1), (dependent, -1), (dependent, 1)]
                .map(|(at, offset)| near(words, at, offset));
        let (agreement, ho, o) = (h.agreement(d), &self.objects[head], &self.objects[dependent]);

        let between = words.get(head.min(dependent) + 1..head.max(dependent)).unwrap_or_default();
        let count = |is_counted: &dyn Fn(&Attributes) -> bool| {
            between.iter().filter(|it| is_counted(it)).take(2).count() as u64
        };
        let [verbs, marks, conjunctions, prepositions] =
            [WordKind::Finite, WordKind::Punctuation, WordKind::Conjunction, WordKind::Preposition]
                .map(|kind| count(&|it| it.kind == kind));
        let (like_head, like_dependent) =
            (count(&|it| it.pos == h.pos), count(&|it| it.class == d.class));
        for (at, word) in between.iter().enumerate() {
            if between[..at].iter().all(|earlier| earlier.pos != word.pos) {
                emit(mix(0, [h.pos, word.pos, d.pos]));
            }
        }

        let features = [
            mix(1, [h.pos, d.pos]),
            mix(2, [h.class, d.class]),
            mix(3, [h.pos, d.class]),
            mix(4, [h.class, d.pos]),
            mix(5, [h.lemma, d.class]),
            mix(6, [h.class, d.lemma]),
            mix(7, [h.lemma, d.pos]),
            mix(8, [h.pos, d.lemma]),
            mix(9, [h.lemma, d.lemma]),
            mix(10, [h.tag, d.class]),
            mix(11, [h.class, d.tag]),
            mix(12, [h.stem, d.class]),
            mix(13, [h.suffix, h.pos, d.class]),
            mix(14, [h.pos, d.form]),
            mix(15, [h.pos, d.pos, agreement]),
            mix(16, [h.class, d.class, agreement]),
            mix(17, [h.pos, d.class, h.shape, d.shape]),
            mix(18, [h.pos, after_h.pos, before_d.pos, d.pos]),
            mix(19, [before_h.pos, h.pos, before_d.pos, d.pos]),
            mix(20, [h.pos, after_h.pos, d.pos, after_d.pos]),
            mix(21, [before_h.pos, h.pos, d.pos, after_d.pos]),
            mix(22, [before_h.class, h.pos, d.class]),
            mix(23, [after_h.class, h.pos, d.class]),
            mix(24, [before_d.class, h.pos, d.class]),
            mix(25, [after_d.class, h.pos, d.class]),
            mix(26, [before_h.pos, h.class, after_h.pos, d.pos]),
            mix(27, [before_d.pos, d.class, after_d.pos, h.pos]),
            mix(28, [h.pos, d.pos, verbs, marks]),
            mix(29, [h.class, d.class, verbs, marks, conjunctions]),
            mix(30, [h.pos, d.class, like_head, like_dependent]),
            mix(31, [h.pos, d.class, prepositions, verbs]),
            mix(32, [h.class, d.pos, self.verbs[head]]),
            mix(33, [h.pos, d.class, self.verbs[dependent], self.verbs[head]]),
            mix(34, [h.pos, d.class, before_d.agreement(d), after_d.agreement(d)]),
        ];
        features.into_iter().for_each(&mut *emit);
        if o.pos != 0 {
            let features = [
                mix(40, [h.pos, d.class, o.lemma]),
                mix(41, [h.pos, d.class, o.class, o.shape]),
                mix(42, [h.class, d.pos, o.class, before_d.class]),
                mix(43, [h.pos, d.class, o.suffix]),
                mix(44, [h.pos, d.pos, o.pos, h.agreement(o)]),
            ];
            features.into_iter().for_each(&mut *emit);
        }
        if ho.pos != 0 {
            let features = [
                mix(50, [h.class, d.class, ho.class]),
                mix(51, [h.pos, d.pos, ho.pos, d.agreement(ho), u64::from(d.class == ho.class)]),
                mix(
                    52,
                    [
                        h.pos,
                        d.pos,
                        after_h.pos,
                        d.agreement(&after_h),
                        u64::from(d.shape == after_h.shape),
                    ],
                ),
            ];
            features.into_iter().for_each(emit);
        }
    }
}
