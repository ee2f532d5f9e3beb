//! The rough model, which leaves each word a few heads.
//!
//! It chooses each word's head with no regard to the others', by a few features. None of them is
//! an open-class lemma, so that it keeps as many wrong heads in training as it will in new text.

use std::array;

use itertools::Itertools;

use super::context::{SentenceContext, length_class};
use crate::{
    parser::model::{
        Version,
        attributes::near,
        example::Example,
        weights::{Learner, Weights, for_class, in_epochs, mix, softmax},
    },
    work::Work,
};

const EPOCHS: usize = 2;
const RATE: f32 = 0.05;
const WEIGHTS_PER_TOKEN: usize = 3;

pub(super) fn train(examples: &[Example<'_>], work: &Work) -> Option<Weights> {
    let mut learner = Learner::new(examples, WEIGHTS_PER_TOKEN, RATE);
    in_epochs(examples, EPOCHS, work, |Example { words, heads, .. }, _| {
        let context = SentenceContext::new(words, Version::Second);
        for (dependent, &right) in heads.iter().enumerate() {
            let weights = &learner.weights;
            let features = (0..words.len()).map(|head| context.rough_features(head, dependent));
            let features = features.collect_vec();
            let mut probabilities =
                features.iter().map(|features| weights.sum(features)).collect_vec();
            softmax(&mut probabilities);
            for (head, features) in features.into_iter().enumerate() {
                learner.nudge(features, f32::from(head == right) - probabilities[head]);
            }
        }
    })?;
    Some(learner.into_weights())
}

impl SentenceContext<'_> {
    /// Each feature has a weight of its own, and beside that one for the arc's length.
    pub fn rough_features(&self, head_at: usize, dependent_at: usize) -> [u64; 24] {
        let words = self.words;
        let (head, dependent) = (&words[head_at], &words[dependent_at]);
        let [verbs, marks, conjunctions, prepositions] =
            self.dividers_between(head_at, dependent_at);
        let [before_head, after_head] = [-1, 1].map(|offset| near(words, head_at, offset));
        let [before, after] = [-1, 1].map(|offset| near(words, dependent_at, offset));
        let pair = mix(head.pos, [dependent.pos, head_at.cmp(&dependent_at) as u64]);
        let features = [
            mix(pair, [1, head.class, dependent.class]),
            mix(pair, [2, head.agreement(dependent)]),
            mix(pair, [3, verbs, marks, conjunctions]),
            mix(pair, [4, dependent.class, prepositions, verbs]),
            mix(pair, [5, before_head.class]),
            mix(pair, [6, after_head.class]),
            mix(pair, [7, before.class, dependent.case]),
            mix(pair, [8, after.class, dependent.case]),
            mix(pair, [9, head.class, self.verbs[head_at]]),
            mix(pair, [10, dependent.case, self.objects[head_at].class]),
            mix(pair, [11, head.case, self.objects[dependent_at].class]),
            mix(pair, [12, before_head.pos, after_head.pos]),
        ];

        let length = length_class(head_at, dependent_at);
        array::from_fn(|nth| for_class(features[nth / 2], nth % 2 * length))
    }
}
