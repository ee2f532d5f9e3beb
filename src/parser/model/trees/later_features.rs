//! The features that version 2 of the model added: chains of two arcs, and the hints at clauses.
//!
//! A feature's number keeps its hash apart from those of the others.

use super::{context::SentenceContext, forest::Factor};
use crate::parser::model::{attributes::NO_WORD, weights::mix};

impl SentenceContext<'_> {
    pub(super) fn later_features(&self, part: Factor, emit: &mut impl FnMut(u64)) {
        let mut emit_all = |features: &[u64], directions: u64| {
            features.iter().for_each(|&feature| emit(mix(feature, [directions])))
        };
        let direction = |head: usize, dependent: usize| head.cmp(&dependent) as u64;
        match part {
            Factor::Arc { head, dependent } => {
                emit_all(&self.of_arc(head, dependent), direction(head, dependent))
            }
            Factor::Sisters { head, inner, dependent } => {
                emit_all(&self.of_sisters(head, inner, dependent), direction(head, dependent))
            }
            Factor::Last { head, is_right, last } => {
                emit_all(&self.of_last(head, last), u64::from(is_right))
            }
            Factor::Chain { grandparent, head, dependent } => emit_all(
                &self.of_chain([grandparent, head, dependent]),
                mix(direction(grandparent, head), [direction(head, dependent)]),
            ),
        }
    }

    fn of_arc(&self, head_at: usize, dependent_at: usize) -> [u64; 8] {
        let (head, dependent) = (&self.words[head_at], &self.words[dependent_at]);
        let (above, below) = (&self.surroundings[head_at], &self.surroundings[dependent_at]);
        let [_, marks, conjunctions, _] = self.dividers_between(head_at, dependent_at);
        let (head_kind, kind) = (head.kind as u64, dependent.kind as u64);
        [
            mix(100, [head_kind, kind, above.own, below.own, marks, conjunctions]),
            mix(101, [head.class, kind, above.previous, above.own, below.own]),
            mix(102, [head_kind, dependent.class, below.previous, below.own, above.own]),
            mix(103, [head_kind, dependent.class, below.own, below.next, above.own]),
            mix(104, [head.class, kind, above.main_clauses, above.own]),
            mix(105, [head_kind, dependent.class, below.main_clauses, below.own]),
            mix(106, [head_kind, kind, above.main_clauses, below.main_clauses]),
            mix(107, [head.root, head.pos, dependent.class]),
        ]
    }

    fn of_sisters(&self, head_at: usize, inner: usize, dependent_at: usize) -> [u64; 4] {
        let sister = if inner == head_at { &NO_WORD } else { &self.words[inner] };
        let (head_kind, dependent) = (self.words[head_at].kind as u64, &self.words[dependent_at]);
        let [verbs, marks, conjunctions, _] = self.dividers_between(inner, dependent_at);
        let stretches = [inner, dependent_at].map(|at| self.surroundings[at].own);
        [
            mix(120, [head_kind, sister.pos, dependent.pos, verbs, marks, conjunctions]),
            mix(121, [head_kind, sister.lemma, dependent.class]),
            mix(122, [head_kind, sister.class, dependent.lemma]),
            mix(123, [head_kind, sister.kind as u64, dependent.kind as u64, mix(1, stretches)]),
        ]
    }

    fn of_last(&self, head_at: usize, last_at: usize) -> [u64; 3] {
        let is_bare = last_at == head_at;
        let last = if is_bare { &NO_WORD } else { &self.words[last_at] };
        let (head, around) = (&self.words[head_at], &self.surroundings[head_at]);
        let both = mix(head.class, [last.kind as u64, u64::from(is_bare)]);
        [
            mix(130, [both, around.previous, around.own]),
            mix(131, [both, around.main_clauses, around.own]),
            mix(132, [head.pos, last.class, around.own]),
        ]
    }

    fn of_chain(&self, places: [usize; 3]) -> [u64; 8] {
        let [top, head, dependent] = places.map(|at| &self.words[at]);
        [
            mix(80, [top.pos, head.pos, dependent.pos]),
            mix(81, [top.class, head.class, dependent.class]),
            mix(82, [top.pos, head.class, dependent.class]),
            mix(83, [top.pos, head.pos, dependent.pos, top.agreement(dependent)]),
            mix(84, [top.lemma, head.pos, dependent.class]),
            mix(85, [top.pos, head.class, dependent.lemma]),
            mix(86, [top.class, head.pos, dependent.pos]),
            mix(87, [top.pos, head.lemma, dependent.class]),
        ]
    }
}
