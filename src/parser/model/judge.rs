//! A second opinion on a treebank's tree, from the dependency model and the labeller.
//!
//! The parser disagrees with nearly half of all sound trees, so a disagreement alone says little.
//! The judge looks for the repair that gains most in log-probability, after a price for each word
//! that it changes. That favours one clear fault over many doubts.

use itertools::{Itertools, izip};

use super::{
    attributes::WordAttributes,
    dependency_tree::DependencyTree,
    example::Example,
    labeller::Labeller,
    trees::{Rivals, TreeModel},
};
use crate::{
    convert::{Scheme, scheme::WordKind},
    semantics::{Dependency, Label, heads},
    treebank::Token,
    work::Work,
};

/// How much more a label's log-probability counts than a head's.
const LABEL_WEIGHT: f32 = 2.0;
const PRICE_OF_A_HEAD: f32 = 2.4;
const PRICE_OF_A_LABEL: f32 = 2.6;
/// Treebanks attach marks by habit, and the model is often wrong about them.
const SURCHARGE_FOR_A_MARK: f32 = 5.0;
/// Whether a verb requires a prepositional phrase is a matter of degree.
const SURCHARGE_FOR_A_PREPOSITION: f32 = 2.0;
/// A subject or an adjunct that coordinated verbs share is too rare for the model to believe in.
const SURCHARGE_FOR_SHARING: f32 = 4.0;
/// The given heads get each of these in turn, which yields bolder and more cautious rivals.
const HEAD_STARTS: [f32; 5] = [0.0, 1.5, 3.0, 5.0, 8.0];
/// Of a rival that moves no more words than this, any two or three moves are tried by themselves.
const FEW_MOVES: usize = 7;
/// A dependency treebank has many labels and long sentences, and is often small, so its model doubts something
/// in most trees. A repair there moves at most so many words or relabels one, or the longest sentences would win.
const LOCAL_MOVES: usize = 2;
/// The log-probability of a label that the model has never seen.
const UNSEEN: f32 = -20.0;

/// A sentence's words, with the dependencies that the treebank gives them.
#[derive(Clone, Copy)]
pub(crate) struct Annotated<'a> {
    pub tokens: &'a [Token],
    pub dependencies: &'a [Dependency],
}

pub(crate) struct Judge {
    scheme: &'static Scheme,
    trees: TreeModel,
    labeller: Labeller,
}

/// The best repair of a tree.
#[derive(Clone)]
pub(crate) struct Repair {
    /// The new dependency of each word that changes.
    pub changes: Vec<Dependency>,
    /// What it gains in log-probability.
    pub gain: f32,
    /// What is left of that after the price of the changes.
    pub profit: f32,
}

impl Judge {
    pub fn train(
        sentences: &[Annotated<'_>],
        scheme: &'static Scheme,
        work: &Work,
    ) -> Option<Self> {
        let examples = sentences.iter().map(|sentence| example(*sentence, scheme)).collect_vec();
        let arcs = sentences.iter().map(|sentence| sentence.dependencies).collect_vec();
        let (trees, labeller) = rayon::join(
            || TreeModel::train(&examples, work),
            || Labeller::train(&examples, &arcs, work),
        );
        Some(Self { scheme, trees: trees?, labeller: labeller? })
    }

    /// The most profitable repair, even if it makes a loss. A tree with no rival at all has none.
    /// `support` is taken off the price of giving a word that other head.
    pub fn repair(
        &self,
        sentence: Annotated<'_>,
        support: &dyn Fn(&Dependency) -> f32,
    ) -> Option<Repair> {
        let Example { words, heads: given, .. } = example(sentence, self.scheme);
        let rivals = Rivals::new(&self.trees, &words, &given);
        let tree = DependencyTree::new(&words, &given);
        let arcs = sentence.dependencies;
        let of_arc =
            |arc: &Dependency| score_of(arc.label, &self.label_scores(&tree, arc.dependent));
        let label_scores = arcs.iter().map(of_arc).collect();
        let trial = Trial { judge: self, support, given: arcs, words: &words, label_scores };
        let score = rivals.score(&tree);
        let is_local = |heads: &Vec<usize>| {
            !self.scheme.parser.has_many_labels
                || izip!(heads, &given).filter(|(new, old)| new != old).count() <= LOCAL_MOVES
        };
        let repairs = candidates(&rivals, &given, &trial.label_scores)
            .into_iter()
            .filter(is_local)
            .filter_map(|heads| {
                let tree = DependencyTree::new(&words, &heads);
                trial.repair(&tree, rivals.score(&tree) - score)
            });
        repairs.max_by(|a, b| a.profit.total_cmp(&b.profit))
    }

    /// The log-probability of each label that a word can have in a tree.
    fn label_scores(&self, tree: &DependencyTree<'_>, word: usize) -> Vec<(Label, f32)> {
        let Some(head) = tree.parent(word) else { return vec![(Label::ROOT, 0.0)] };
        let probabilities = self.labeller.probabilities(tree, head, word);
        let scores = probabilities.into_iter().map(|probability| probability.ln().max(UNSEEN));
        self.labeller.labels.iter().copied().zip(scores).collect()
    }
}

fn example<'a>(sentence: Annotated<'a>, scheme: &'static Scheme) -> Example<'a> {
    Example::new(sentence.tokens, heads::of(sentence.dependencies), scheme)
}

fn score_of(label: Label, scores: &[(Label, f32)]) -> f32 {
    scores.iter().find(|(known, _)| *known == label).map_or(UNSEEN, |&(_, score)| score)
}

/// The given heads, the model's rivals to them, and the trees that take only a part of a rival.
fn candidates(rivals: &Rivals<'_>, given: &[usize], label_scores: &[f32]) -> Vec<Vec<usize>> {
    // An arc whose label is unlikely has less claim to stay, since the fault may be its head.
    let cautious =
        HEAD_STARTS.map(|start| rivals.best(|word| (start + label_scores[word]).max(0.0)));
    let against_odd_labels = rivals.best(|word| if label_scores[word] < -2.0 { -3.0 } else { 2.0 });

    let mut all = vec![given.to_vec()];
    for rival in cautious.into_iter().chain([against_odd_labels]).unique() {
        let moved = (0..given.len()).filter(|&word| rival[word] != given[word]).collect_vec();
        let most = if moved.len() <= FEW_MOVES { 3 } else { 1 };
        for some in (1..=most).flat_map(|count| moved.iter().combinations(count)) {
            let mut heads = given.to_vec();
            some.into_iter().for_each(|&word| heads[word] = rival[word]);
            all.push(heads);
        }
        all.push(rival);
    }
    let crossings = heads::crossing(given).count();
    let is_sound =
        |heads: &Vec<usize>| heads::is_tree(heads) && heads::crossing(heads).count() <= crossings;
    all.into_iter().unique().filter(is_sound).collect()
}

/// One sentence before the judge.
struct Trial<'a> {
    judge: &'a Judge,
    support: &'a dyn Fn(&Dependency) -> f32,
    given: &'a [Dependency],
    words: &'a [WordAttributes],
    /// Of each word's given label in the given tree.
    label_scores: Vec<f32>,
}

impl Trial<'_> {
    fn is_shared_by_conjuncts(&self, arc: &Dependency) -> bool {
        let coordinates = |head: usize| {
            matches!(self.words[head].kind, WordKind::Conjunction | WordKind::Punctuation)
        };
        matches!(arc.label, Label::SUBJ | Label::ADJUNCT) && arc.head.is_some_and(coordinates)
    }

    /// The repair that leads to these heads, with whichever other labels are worth their price.
    fn repair(&self, tree: &DependencyTree<'_>, gain_of_heads: f32) -> Option<Repair> {
        let mut repair = Repair { changes: Vec::new(), gain: gain_of_heads, profit: gain_of_heads };
        let mut relabellings = Vec::new();
        for (word, given) in self.given.iter().enumerate() {
            let scores = self.judge.label_scores(tree, word);
            let has_moved = tree.parent(word) != given.head;
            let others = scores.iter().filter(|(label, _)| has_moved || *label != given.label);
            let best = others.max_by(|a, b| a.1.total_cmp(&b.1));
            let kept = if has_moved { best?.1 } else { score_of(given.label, &scores) };
            repair.add(None, LABEL_WEIGHT * (kept - self.label_scores[word]), 0.0);

            let Some(&(label, score)) = best else { continue };
            let change = Dependency { dependent: word, head: tree.parent(word), label };
            let surcharge = |kind, amount| if self.words[word].kind == kind { amount } else { 0.0 };
            if has_moved {
                let mut price =
                    PRICE_OF_A_HEAD + surcharge(WordKind::Punctuation, SURCHARGE_FOR_A_MARK);
                if self.is_shared_by_conjuncts(given) {
                    price += SURCHARGE_FOR_SHARING;
                }
                repair.add(Some(change), 0.0, price - (self.support)(&change));
            } else {
                let price = PRICE_OF_A_LABEL
                    + surcharge(WordKind::Preposition, SURCHARGE_FOR_A_PREPOSITION);
                relabellings.push((change, LABEL_WEIGHT * (score - kept), price));
            }
        }

        relabellings.sort_by(|a, b| (b.1 - b.2).total_cmp(&(a.1 - a.2)));
        if self.judge.scheme.parser.has_many_labels {
            relabellings.truncate(usize::from(repair.changes.is_empty()));
        }
        for (change, gain, price) in relabellings {
            if gain > price || repair.changes.is_empty() {
                repair.add(Some(change), gain, price);
            }
        }
        repair.changes.sort_unstable();
        (!repair.changes.is_empty()).then_some(repair)
    }
}

impl Repair {
    fn add(&mut self, change: Option<Dependency>, gain: f32, price: f32) {
        self.changes.extend(change);
        self.gain += gain;
        self.profit += gain - price;
    }
}
