//! Which words' tags bear on each other, and the features that judge each pair of tags.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::{
    convert::scheme::WordKind,
    parser::model::{
        dependency_tree::DependencyTree,
        tag::Tag,
        weights::{mix, set_of},
    },
};

/// How one word stands to another.
#[derive(Clone, Copy)]
pub(super) struct LinkKind {
    /// The word that governs or comes first, and then the other.
    pub words: [usize; 2],
    /// A hash of its kind: neighbours (1), words two apart (2), head and dependent (3), a preposition and its head (4),
    /// inflected sisters (5), or a relative pronoun and its antecedent (6).
    kind: u64,
    /// Hashes of context that depends on the kind, such as the head's lemma and whether it is negated.
    circumstances: [u64; 4],
}

/// The relations between each two words that have any. Neighbours always have one.
pub(super) fn relations(
    forms: &[u64],
    tree: Option<&DependencyTree<'_>>,
) -> BTreeMap<[usize; 2], Vec<LinkKind>> {
    let has_tree = u64::from(tree.is_some());
    let mut all = Vec::new();
    for at in 1..forms.len() {
        let circumstances = [forms[at - 1], forms[at], 0, 0];
        all.push(LinkKind { words: [at - 1, at], kind: mix(1, [has_tree]), circumstances });
        if at > 1 && tree.is_none() {
            let circumstances = [forms[at - 1], forms[at - 2], 0, 0];
            all.push(LinkKind { words: [at - 2, at], kind: 2, circumstances });
        }
    }
    if let Some(tree) = tree {
        (0..forms.len()).for_each(|head| under(tree, head, &mut all));
    }
    let mut by_pair = BTreeMap::<_, Vec<_>>::new();
    for relation in all {
        let [a, b] = relation.words;
        by_pair.entry([a.min(b), a.max(b)]).or_default().push(relation);
    }
    by_pair
}

/// The relations of a head to its dependents, and of those to each other.
fn under(tree: &DependencyTree<'_>, head: usize, all: &mut Vec<LinkKind>) {
    let words = tree.words;

    let is_negated = |word: usize| tree.dependents(word).any(|child| child.is_negation);
    // An infinitive's object is genitive if the verb above it is negated.
    let negated =
        u64::from(is_negated(head)) + 2 * u64::from(tree.parent(head).is_some_and(is_negated));
    let particles =
        tree.dependents(head).filter(|word| word.is_function_word && word.kind == WordKind::Other);
    let particles = set_of(particles.map(|word| word.form));
    let is_joiner =
        |word: usize| matches!(words[word].kind, WordKind::Conjunction | WordKind::Punctuation);
    // A conjunction has no inflection, so its conjuncts stand in for it.
    let members = |word: usize| {
        let conjuncts = tree.children(word).iter().copied().filter(|&child| !is_joiner(child));
        if is_joiner(word) { conjuncts.collect_vec() } else { vec![word] }
    };
    let is_inflected =
        |&child: &usize| words[child].case != 0 && words[child].kind != WordKind::Preposition;
    let inflected = tree.children(head).iter().copied().filter(is_inflected).collect_vec();
    // A past tense has its person on a separate token, as in *kupił* + *em*.
    let ending = tree
        .dependents(head)
        .find(|word| word.case == 0 && word.kind == WordKind::Other && word.person != 0);
    let (sisters, person) =
        (inflected.len().min(3) as u64, ending.map_or(1, |ending| ending.person));
    if let Some(antecedent) = antecedent(tree, head) {
        all.push(LinkKind { words: [antecedent, head], kind: 6, circumstances: [0; 4] });
    }
    for &child in tree.children(head) {
        let direction = u64::from(head < child);
        let circumstances = [words[head].lemma, mix(negated, [particles]), sisters, person];
        for member in members(child) {
            let kind = mix(3, [direction, u64::from(member != child)]);
            all.push(LinkKind { words: [head, member], kind, circumstances });
        }
        if words[head].kind == WordKind::Preposition
            && let Some(above) = tree.parent(head)
        {
            let with_preposition = |word: usize| mix(words[word].lemma, [words[head].lemma]);
            let circumstances = [with_preposition(above), with_preposition(child), 0, 0];
            all.push(LinkKind { words: [above, head], kind: 4, circumstances });
        }
    }

    for [first, second] in inflected.into_iter().take(6).array_combinations() {
        let kind = mix(5, [words[head].kind as u64]);
        let sides = u64::from(first < head) + u64::from(second < head);
        let circumstances = [words[head].lemma, mix(sides, [words[head].pos]), sisters, 0];
        all.push(LinkKind { words: [first, second], kind, circumstances });
    }
}

/// The noun that a relative pronoun agrees with.
fn antecedent(tree: &DependencyTree<'_>, pronoun: usize) -> Option<usize> {
    if !tree.words[pronoun].opens_clause || tree.words[pronoun].gender == 0 {
        return None;
    }
    let above = std::iter::successors(tree.parent(pronoun), |&word| tree.parent(word));
    above.take(4).find(|&word| word < pronoun && tree.words[word].kind == WordKind::Noun)
}

impl LinkKind {
    /// The features of its two words having these tags. A feature's number keeps its hash apart
    /// from those of the others.
    pub fn features(&self, first: &Tag, second: &Tag) -> [u64; 13] {
        let agreement = first.agreement(second);
        let both = mix(self.kind, [first.pos, second.pos]);
        let [one, other, sisters, person] = self.circumstances;
        [
            mix(both, [1]),
            mix(both, [2, agreement]),
            mix(both, [3, first.case, second.case]),
            mix(both, [4, first.whole, second.whole]),
            mix(both, [5, second.case, agreement % 27]),
            mix(self.kind, [6, one, first.case, second.pos, second.case]),
            mix(both, [7, other, first.case, second.case]),
            mix(both, [8, first.lexical, second.lexical, second.case]),
            mix(both, [9, sisters, person, first.person, second.case, agreement % 27]),
            mix(self.kind, [10, sisters, one, second.case]),
            mix(both, [11, sisters, first.case, second.case, second.gender]),
            mix(12, [person, first.person, first.kind as u64, second.case, second.person]),
            mix(13, [self.kind, first.kind as u64, second.case, agreement % 27]),
        ]
    }
}
