//! The tagger: a conditional random field over the tags that each token may have.
//!
//! It is asked twice. At first only neighbours bear on each other. Once there is a dependency tree,
//! heads and sisters do too: a verb that has one nominative then wants no second.

mod endings;
mod field;
mod first_version;

mod links;
mod options;
mod paradigms;
mod vocabulary;

use itertools::{Itertools, iproduct, izip};

pub(super) use self::vocabulary::{TaggedForm, Vocabulary};
use self::{
    field::{Beliefs, TagLink},
    links::LinkKind,
    options::WordToTag,
};
use super::{
    Version,
    dependency_tree::DependencyTree,
    example::Example,
    tag::Tag,
    weights::{Learner, Number, Weights, in_epochs, softmax},
};
use crate::{Symbol, convert::Scheme, treebank::Token, work::Work};

/// Each sentence is learnt with the vocabulary of all parts but its own, so that rare words look as
/// they will in new text.
const PARTS: usize = 5;
const EPOCHS: usize = 3;
const RATE: f32 = 0.07;
const WEIGHTS_PER_TOKEN: usize = 24;
/// How many of a token's tags are weighed against other tokens' at most.
const MOST_DOUBTS: usize = 8;
/// How far such a tag's own score may fall short of the token's best.
const MARGIN: f32 = 6.0;

pub(super) struct Tagger {
    pub version: Version,
    pub vocabulary: Vocabulary,
    pub weights: Weights,
}

/// What the tagger makes of a sentence.
pub(super) enum Guess<'a> {
    Settled(Vec<Symbol>),
    Open(Doubts, &'a Weights),
}

/// The likely tags of each token, with what its own form and its neighbours' say for each.
pub(super) struct Doubts {
    forms: Vec<u64>,
    tags: Vec<Vec<Tag>>,
    scores: Vec<Vec<f32>>,
}

impl Tagger {
    pub fn train(examples: &[Example<'_>], scheme: &'static Scheme, work: &Work) -> Option<Self> {
        let mut prepared = Vec::new();
        for part in 0..PARTS {
            if work.is_cancelled() {
                return None;
            }
            let is_own = |(nth, _): &(usize, _)| nth % PARTS == part;
            let (own, others): (Vec<_>, Vec<_>) = examples.iter().enumerate().partition(is_own);
            let vocabulary =
                Vocabulary::of(others.iter().flat_map(|(_, example)| example.tokens), scheme);
            for (_, example) in own {
                let word = |token: &Token| WordToTag::of(token, &vocabulary, Some(token.tag));
                prepared.push((example.tokens.iter().map(word).collect_vec(), example));
            }
        }
        let mut learner = Learner::new(examples, WEIGHTS_PER_TOKEN, RATE);
        in_epochs(&prepared, EPOCHS, work, |(words, example), done| {
            work.report(done, EPOCHS * examples.len());
            learn(words, example, &mut learner);
        })?;
        let vocabulary = Vocabulary::of(examples.iter().flat_map(|example| example.tokens), scheme);
        Some(Self { version: Version::Second, vocabulary, weights: learner.into_weights() })
    }

    /// A token that has a tag keeps it.
    pub fn guess(&self, tokens: &[Token]) -> Guess<'_> {
        if tokens.iter().all(|token| !token.tag.is_empty()) {
            Guess::Settled(tokens.iter().map(|token| token.tag).collect())
        } else if self.version == Version::First {
            Guess::Settled(first_version::tags(tokens, &self.vocabulary, &self.weights))
        } else {
            Guess::Open(self.doubts(tokens), &self.weights)
        }
    }

    fn doubts(&self, tokens: &[Token]) -> Doubts {
        let words =
            tokens.iter().map(|token| WordToTag::of(token, &self.vocabulary, None)).collect_vec();
        let mut doubts = Doubts::about(&words);
        for (at, word) in words.iter().enumerate() {
            let features = options::features(&words, at);
            let scores = features.iter().map(|features| self.weights.sum(features)).collect_vec();
            doubts.push(word, &scores, &likely(&scores));
        }
        doubts
    }
}

impl Guess<'_> {
    /// Each token's likeliest tag, by its neighbours and by the tree if there is one.
    pub fn tags(&self, tree: Option<&DependencyTree<'_>>) -> Vec<Symbol> {
        let (doubts, weights) = match self {
            Self::Settled(tags) => return tags.clone(),
            Self::Open(doubts, weights) => (doubts, weights),
        };
        let beliefs = Beliefs::new(doubts.scores.clone(), &doubts.links(tree, weights).0);
        let best = |(tags, beliefs): (&Vec<Tag>, &Vec<f32>)| {
            tags[beliefs.iter().position_max_by(|a, b| a.total_cmp(b)).unwrap_or(0)].name
        };
        doubts.tags.iter().zip(&beliefs.words).map(best).collect()
    }
}

/// The options that are worth weighing against other words'.
fn likely(scores: &[f32]) -> Vec<usize> {
    let mut best = (0..scores.len())
        .k_largest_by(MOST_DOUBTS, |&a, &b| scores[a].total_cmp(&scores[b]))
        .collect_vec();
    let least = scores[best[0]] - MARGIN;
    best.retain(|&option| scores[option] >= least);
    best
}

impl Doubts {
    fn about(words: &[WordToTag]) -> Self {
        let forms = words.iter().map(|word| word.form).collect();
        Self { forms, tags: Vec::new(), scores: Vec::new() }
    }

    fn push(&mut self, word: &WordToTag, scores: &[f32], kept: &[usize]) {
        self.tags.push(kept.iter().map(|&option| word.options[option].tag).collect());
        self.scores.push(kept.iter().map(|&option| scores[option]).collect());
    }

    /// The links that can change a belief, and the relations that each stands for.
    fn links<Steps: Number>(
        &self,
        tree: Option<&DependencyTree<'_>>,
        weights: &Weights<Steps>,
    ) -> (Vec<TagLink>, Vec<Vec<LinkKind>>) {
        let related = links::relations(&self.forms, tree).into_iter();
        let open = related.filter(|(words, _)| words.iter().any(|&word| self.tags[word].len() > 1));
        let link = |(words, relations): ([usize; 2], Vec<LinkKind>)| {
            let score =
                |pair| features(&relations, pair).map(|features| weights.sum(&features)).sum();
            (TagLink { words, scores: self.pairs(words).map(score).collect() }, relations)
        };
        open.map(link).unzip()
    }

    fn pairs(&self, [first, second]: [usize; 2]) -> impl Iterator<Item = (&Tag, &Tag)> {
        iproduct!(&self.tags[first], &self.tags[second])
    }
}

/// Each relation's features for two words having these tags, the earlier word's first.
fn features(
    relations: &[LinkKind],
    (left, right): (&Tag, &Tag),
) -> impl Iterator<Item = [u64; 13]> {
    relations.iter().map(move |relation| {
        let [first, second] = relation.words;
        if first < second { relation.features(left, right) } else { relation.features(right, left) }
    })
}

/// Teaches three things at once: to tag by the forms alone, with the neighbours, and with the tree.
fn learn(words: &[WordToTag], example: &Example<'_>, learner: &mut Learner) {
    let is_right = |at: usize, tag: &Tag| tag.name == example.tokens[at].tag;
    let mut doubts = Doubts::about(words);
    let mut lessons = Vec::new();
    for (at, word) in words.iter().enumerate() {
        let features = options::features(words, at);

        let mut scores =
            features.iter().map(|features| learner.weights.sum(features)).collect_vec();
        let right = word.options.iter().position(|option| is_right(at, &option.tag));
        let kept = likely(&scores).into_iter().chain(right).unique().collect_vec();
        doubts.push(word, &scores, &kept);
        softmax(&mut scores);
        let gradient = |(option, probability)| f32::from(Some(option) == right) - probability;
        lessons.push((features, scores.into_iter().enumerate().map(gradient).collect_vec(), kept));
    }
    let tree = DependencyTree::new(&example.words, &example.heads);
    for tree in [None, Some(&tree)] {
        let (links, relations) = doubts.links(tree, &learner.weights);
        let beliefs = Beliefs::new(doubts.scores.clone(), &links);
        for (at, (_, gradients, kept)) in lessons.iter_mut().enumerate() {
            for (&option, tag, belief) in izip!(&*kept, &doubts.tags[at], &beliefs.words[at]) {
                gradients[option] += f32::from(is_right(at, tag)) - belief;
            }
        }
        for (nth, (link, relations)) in links.iter().zip(&relations).enumerate() {
            for (pair, belief) in doubts.pairs(link.words).zip(beliefs.pairs(nth, link)) {
                let are_right = is_right(link.words[0], pair.0) && is_right(link.words[1], pair.1);
                learner.nudge(features(relations, pair).flatten(), f32::from(are_right) - belief);
            }
        }
    }
    for (features, gradients, _) in lessons {
        for (features, gradient) in izip!(features, gradients) {
            learner.nudge(features, gradient);
        }
    }
}
