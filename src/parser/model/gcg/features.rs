//! The features that English adds to those of the supertagger and the labeller.
//!
//! Most tell whether a word stands under a filler, since only then can it lack an argument.

use std::iter::{once, successors};

use crate::{
    convert::scheme::WordKind,
    parser::model::{
        attributes::{NO_WORD, WordAttributes, near},
        dependency_tree::DependencyTree,
        labeller, supertagger,
        weights::{mix, set_of},
    },
};

/// How many heads above a word are looked at.
const HEIGHT: usize = 6;

pub(super) fn of_word(tree: &DependencyTree<'_>, at: usize) -> Vec<u64> {
    let words = tree.words;
    let word = &words[at];
    let [earlier, before, after, later] = [-2, -1, 1, 2].map(|offset| near(words, at, offset));
    let (filler, height) = filler_above(tree, at);
    let frame = right_frame(tree, at);
    let has_subject = u64::from(has_noun_on_the_left(tree, at));
    let head = tree.parent(at).map_or(&NO_WORD, |head| &words[head]);
    let conjunct = coordination_around(tree, at);
    let has_right_child = u64::from(tree.children(at).last().is_some_and(|&child| child > at));
    let own = [
        mix(201, [before.form]),
        mix(202, [after.form]),
        mix(203, [before.pos, earlier.pos]),
        mix(204, [after.pos, later.pos]),
        mix(205, [before.pos, after.pos]),
        mix(206, [word.lemma, after.pos]),
        mix(207, [word.lemma, before.class]),
        mix(208, [word.lemma, frame]),
        mix(209, [filler, frame]),
        mix(210, [filler, height, frame, has_subject]),
        mix(211, [filler.min(1), word.lemma, frame]),
        mix(212, [filler, after.class]),
        mix(213, [filler, has_subject, head.class]),
        mix(214, [conjunct, frame]),
        mix(215, [conjunct, after.class]),
        mix(216, [conjunct, word.lemma]),
        mix(217, [word.lemma, head.lemma]),
        mix(218, [word.shape, u64::from(at == 0), words[words.len() - 1].form]),
        mix(219, [filler.min(1), height.min(2), has_subject, head.kind as u64]),
        mix(220, [filler.min(1), frame, has_subject]),
        mix(221, [filler.min(1), after.kind as u64, has_right_child]),
    ];
    let mut features = supertagger::features(tree, at);
    features.extend(own.map(|feature| mix(feature, [word.pos])));
    features
}

pub(super) fn of_arc(tree: &DependencyTree<'_>, head_at: usize, at: usize) -> Vec<u64> {
    let words = tree.words;
    let (head, word) = (&words[head_at], &words[at]);
    let leftwards =
        |&word: &usize| tree.children(word).first().copied().filter(|&child| child < word);
    let first_at = successors(Some(at), leftwards).last().unwrap_or(at);
    let (first, before) = (&words[first_at], near(words, first_at, -1));
    let direction = u64::from(head_at < at);
    let has_subject = u64::from(has_noun_on_the_left(tree, at));
    let head_has_subject = u64::from(has_noun_on_the_left(tree, head_at));
    let rightwards =
        |&word: &usize| tree.children(word).last().copied().filter(|&child| child > word);
    let last_verb = successors(Some(at), rightwards).last().unwrap_or(at);
    let own = [
        mix(301, [head.pos, first.class]),
        mix(302, [head.class, first.pos, has_subject]),
        mix(303, [head.kind as u64, before.class, first.pos]),
        mix(304, [head.lemma, first.class, has_subject]),
        mix(305, [head.kind as u64, has_subject, words[last_verb].pos]),
        mix(306, [head.pos, word.lemma, right_frame(tree, at)]),
        mix(307, [head.class, filler_above(tree, head_at).0]),
        mix(308, [head.class, right_frame(tree, head_at), head_has_subject]),
        mix(309, [word.lemma, tree.parent(head_at).map_or(0, |above| words[above].class)]),
        mix(310, [head.class, near(words, head_at, -1).pos, before.pos]),
    ];
    let shared = labeller::features(tree, head_at, at).into_iter();
    shared.chain(own).map(|feature| mix(feature, [word.pos, direction])).collect()
}

/// What may fill a gap at a word, and how many heads up that is: a wh-word, or a noun with a clause on it.
fn filler_above(tree: &DependencyTree<'_>, at: usize) -> (u64, u64) {
    let words = tree.words;
    let is_wh = |word: usize| words[word].opens_clause && words[word].kind != WordKind::Preposition;
    let wh_word_in = |phrase: usize| {
        once(phrase).chain(tree.children(phrase).iter().copied()).find(|&word| is_wh(word))
    };
    for (height, word) in (0..).zip(successors(Some(at), |&word| tree.parent(word)).take(HEIGHT)) {
        let mut on_the_left = tree.children(word).iter().copied().filter(|&child| child < word);
        let is_noun = |child: usize| words[child].kind == WordKind::Noun;
        let has_subject = u64::from(on_the_left.clone().any(is_noun));
        let above = tree.parent(word).filter(|&head| head < word);
        if let Some(wh) = on_the_left.find_map(wh_word_in).or(above.filter(|&head| is_wh(head))) {
            return (mix(words[wh].form, [has_subject]), height);
        } else if above.is_some_and(is_noun) && words[word].kind != WordKind::Preposition {
            return (mix(words[word].kind as u64, [has_subject, 1]), height);
        }
    }
    (0, 0)
}

fn has_noun_on_the_left(tree: &DependencyTree<'_>, at: usize) -> bool {
    let is_noun = |word: &WordAttributes| word.kind == WordKind::Noun;
    tree.children(at).iter().any(|&child| child < at && is_noun(tree.core(child)))
}

/// The set of the kinds of a word's dependents on its right, but for prepositions and marks.
fn right_frame(tree: &DependencyTree<'_>, at: usize) -> u64 {
    let on_the_right =
        tree.children(at).iter().filter(|&&child| child > at).map(|&child| &tree.words[child]);
    let kind = |word: &WordAttributes| match word.kind {
        WordKind::Preposition | WordKind::Punctuation => 0,
        WordKind::Other => word.pos,
        kind => mix(kind as u64, [1]),
    };
    set_of(on_the_right.map(kind))
}

/// Whether a word ends a conjunct, on which side, and what follows the coordination under its conjunction.
fn coordination_around(tree: &DependencyTree<'_>, at: usize) -> u64 {
    let is_conjunction = |&word: &usize| tree.words[word].kind == WordKind::Conjunction;
    let Some(conjunction) =
        successors(tree.parent(at), |&word| tree.parent(word)).take(3).find(is_conjunction)
    else {
        return 0;
    };
    let after = tree.children(conjunction).iter().filter(|&&child| child > conjunction);
    let shared = after
        .skip(1)
        .map(|&child| tree.words[child].kind)
        .find(|&kind| kind != WordKind::Punctuation);
    mix(u64::from(at < conjunction), [shared.map_or(0, |kind| 1 + kind as u64), 1])
}
