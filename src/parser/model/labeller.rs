//! Scores the labels of an arc by case, agreement, and the rest of its head's frame.

use itertools::Itertools;

use super::{
    attributes::{NO_WORD, WordAttributes, near},
    dependency_tree::DependencyTree,
    example::Example,
    weights::{LONGEST_ROW, Learner, Weights, in_epochs, mix, set_of, softmax},
};
use crate::{
    convert::scheme::WordKind,
    semantics::{Dependency, Label},
    work::Work,
};

const EPOCHS: usize = 4;
const RATE: f32 = 0.08;
const WEIGHTS_PER_TOKEN: usize = 24;

/// A model of the first version has the default one, which knows no label and so favours none.
#[derive(Default)]
pub(super) struct Labeller {
    pub labels: Vec<Label>,
    pub weights: Weights,
}

impl Labeller {
    pub fn train(examples: &[Example<'_>], right: &[&[Dependency]], work: &Work) -> Option<Self> {
        let seen = right.iter().copied().flatten().map(|arc| arc.label);
        let labels =
            seen.filter(|&label| label != Label::ROOT).unique().take(LONGEST_ROW).collect_vec();
        let mut learner = Learner::new(examples, WEIGHTS_PER_TOKEN, RATE);
        let sentences = examples.iter().zip(right).collect_vec();
        in_epochs(&sentences, EPOCHS, work, |&(example, &arcs), _| {
            let tree = DependencyTree::new(&example.words, &example.heads);
            for (dependent, (&head, arc)) in example.heads.iter().zip(arcs).enumerate() {
                if let Some(right) = labels.iter().position(|&known| known == arc.label) {
                    learner.teach_class(&features(&tree, head, dependent), labels.len(), right);
                }
            }
        })?;
        Some(Self { labels, weights: learner.into_weights() })
    }

    /// The probability of each label on an arc, if the other words stay as `tree` has them.
    pub fn probabilities(
        &self,
        tree: &DependencyTree<'_>,
        head: usize,
        dependent: usize,
    ) -> Vec<f32> {
        if head == dependent || self.labels.is_empty() {
            return Vec::new();
        }
        let mut probabilities =
            self.weights.row_sums(&features(tree, head, dependent), self.labels.len());
        softmax(&mut probabilities);
        probabilities
    }
}

/// A feature's number keeps its hash apart from those of the others.
pub(super) fn features(tree: &DependencyTree<'_>, head_at: usize, dependent_at: usize) -> Vec<u64> {
    let words = tree.words;
    let (head, dependent) = (&words[head_at], &words[dependent_at]);
    let grandparent = tree.parent(head_at).map_or(&NO_WORD, |at| &words[at]);
    // What a preposition or a conjunction stands for: its noun, or its last conjunct.
    let core = tree.core(dependent_at);
    let head_core = tree.core(head_at);
    let direction = u64::from(head_at < dependent_at);
    let distance = head_at.abs_diff(dependent_at).min(5) as u64;
    let agreement = head.agreement(core);
    let sisters = || tree.children(head_at).iter().copied().filter(|&at| at != dependent_at);
    let has_sister = |is_wanted: &dyn Fn(&WordAttributes) -> bool| {
        u64::from(sisters().any(|at| is_wanted(tree.core(at))))
    };
    let has_rival = has_sister(&|sister| sister.case == core.case && sister.kind == core.kind);
    let particles =
        sisters().filter(|&at| words[at].is_function_word && words[at].kind == WordKind::Other);
    let particles = set_of(particles.map(|at| words[at].class));
    let frame = sisters().filter(|&at| words[at].kind == WordKind::Noun);
    let frame = set_of(frame.map(|at| words[at].case));
    let children_pos = set_of(tree.dependents(dependent_at).map(|child| child.pos));
    let (before, after) = (near(words, dependent_at, -1), near(words, dependent_at, 1));
    let kind = head.kind as u64;

    let mut features = vec![
        mix(1, [dependent.class]),
        mix(2, [head.pos, dependent.pos, direction]),
        mix(3, [head.class, dependent.class, direction]),
        mix(4, [kind, dependent.class, core.class]),
        mix(5, [kind, core.case, agreement, has_rival]),
        mix(6, [head.pos, dependent.pos, core.class, agreement]),
        mix(7, [head.lemma, dependent.class]),
        mix(8, [head.lemma, dependent.pos]),
        mix(9, [head.lemma, core.case, particles]),
        mix(10, [head.stem, dependent.class]),
        mix(11, [head.root, dependent.class]),
        mix(12, [head.prefix, kind, dependent.class]),
        mix(13, [head.suffix, dependent.class]),
        mix(14, [kind, dependent.lemma, dependent.case]),
        mix(15, [kind, dependent.class, core.lemma]),
        mix(16, [kind, core.lemma]),
        mix(17, [kind, dependent.class, core.suffix]),
        mix(18, [kind, dependent.class, core.gender, core.number, core.shape]),
        mix(19, [head.lemma, dependent.class, core.lemma]),
        mix(20, [kind, dependent.class, direction, distance]),
        mix(21, [kind, dependent.pos, direction, distance]),
        mix(22, [kind, dependent.class, frame]),
        mix(23, [head.lemma, dependent.pos, frame]),
        mix(24, [kind, dependent.class, particles]),
        mix(25, [head.tag, core.class]),
        mix(26, [head.class, dependent.pos, grandparent.pos, direction]),
        mix(27, [head.pos, dependent.class, children_pos]),
        mix(28, [head.pos, dependent.class, before.class]),
        mix(29, [head.pos, dependent.class, after.class]),
        mix(30, [head.class, dependent.pos, head_core.class, head_core.agreement(core), direction]),
        mix(31, [kind, dependent.class, has_rival, direction]),
        mix(32, [head.lemma, dependent.class, direction]),
        mix(33, [head.lemma]),
        mix(34, [head.lemma, dependent.lemma]),
    ];
    for sister in sisters() {
        let side = u64::from((sister < head_at) == (dependent_at < head_at))
            + 2 * u64::from(sister < dependent_at);
        let sister_core = tree.core(sister);
        let sister_agreement = head.agreement(sister_core);
        features.extend([
            mix(40, [kind, dependent.class, words[sister].class]),
            mix(41, [head.pos, dependent.pos, words[sister].pos, side]),
            mix(42, [kind, core.class, sister_core.class, agreement, sister_agreement, side]),
            mix(43, [head.lemma, dependent.pos, words[sister].class]),
        ]);
    }
    for &child in tree.children(dependent_at) {
        let is_before = u64::from(child < dependent_at);
        features.push(mix(50, [kind, dependent.class, words[child].class, is_before]));
    }

    features
}
