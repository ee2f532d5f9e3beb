//! The features of a tree's parts that every version of the model has.
//!
//! A feature's number keeps its hash apart from those of the others.

use super::{
    context::{SentenceContext, length_class},
    forest::Factor,
};
use crate::parser::model::{
    Version,
    attributes::{NO_WORD, WordAttributes, near},
    weights::{for_class, mix},
};

impl SentenceContext<'_> {
    pub fn features(&self, part: Factor, emit: &mut impl FnMut(u64)) {
        let words = self.words;
        if self.version == Version::Second {
            self.later_features(part, emit);
        }
        match part {
            Factor::Arc { head, dependent } => {
                // A feature has a weight for its direction, and beside that one for its length.
                let direction = head.cmp(&dependent) as u64;
                let length = length_class(head, dependent);
                let mut emit_both = |feature| {
                    let feature = mix(feature, [direction]);
                    emit(feature);
                    emit(for_class(feature, length));
                };
                self.arc_features(head, dependent, &mut emit_both);
                self.object_features(head, dependent, &mut emit_both);
            }
            Factor::Chain { .. } => {}
            Factor::Sisters { head, inner, dependent } => {
                let direction = u64::from(head < dependent);
                let gap = inner.abs_diff(dependent).min(4) as u64;
                let sister = if inner == head { &NO_WORD } else { &words[inner] };
                let (head, dependent) = (&words[head], &words[dependent]);
                let features = [
                    mix(60, [head.pos, sister.pos, dependent.pos]),
                    mix(61, [head.pos, sister.class, dependent.class]),
                    mix(62, [head.class, sister.class, dependent.class]),
                    mix(63, [sister.class, dependent.class, gap]),
                    mix(64, [head.lemma, sister.pos, dependent.class]),
                    mix(65, [head.pos, sister.pos, dependent.pos, sister.agreement(dependent)]),
                ];
                features.into_iter().for_each(|feature| emit(mix(feature, [direction])));
            }
            Factor::Last { head, is_right, last } => {
                let beyond = near(words, head, if is_right { 1 } else { -1 });
                let is_bare = u64::from(last == head);
                let last = if last == head { &NO_WORD } else { &words[last] };
                let head = &words[head];
                let features = [
                    mix(70, [head.pos, last.pos]),
                    mix(71, [head.class, last.class]),
                    mix(72, [head.lemma, is_bare]),
                    mix(73, [head.class, beyond.class, is_bare]),
                    mix(74, [head.lemma, last.pos]),
                ];
                features.into_iter().for_each(|feature| emit(mix(feature, [u64::from(is_right)])));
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
        let count = |is_counted: &dyn Fn(&WordAttributes) -> bool| {
            between.iter().filter(|word| is_counted(word)).take(2).count() as u64
        };
        let [verbs, marks, conjunctions, prepositions] =
            self.dividers_between(head_at, dependent_at);
        let [agrees_before, agrees_after] =
            [before_dependent, after_dependent].map(|word| word.agreement(dependent));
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
            mix(34, [head.pos, dependent.class, agrees_before, agrees_after]),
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
            let [with_object, with_next] =
                [head_object, after_head].map(|word| dependent.agreement(word));
            let same_class = u64::from(dependent.class == head_object.class);
            let same_shape = u64::from(dependent.shape == after_head.shape);
            let features = [
                mix(50, [head.class, dependent.class, head_object.class]),
                mix(51, [head.pos, dependent.pos, head_object.pos, with_object, same_class]),
                mix(52, [head.pos, dependent.pos, after_head.pos, with_next, same_shape]),
            ];
            features.into_iter().for_each(emit);
        }
    }
}
