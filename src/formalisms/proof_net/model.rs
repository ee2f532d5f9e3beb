//! What a treebank's nets teach: each word's formulas, and how likely each axiom link is.

use std::{hash::Hash, sync::Arc};

use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::{
    net::{FormulaRole, Net},
    polarity,
};
use crate::{
    Symbol,
    convert::{Flag, Flags, convert},
    grammar::Category,
    treebank::{Sentence, Token, Tree},
};

/// How many links' worth of weight goes to an atom's partners in general.
const LINK_SMOOTHING: f64 = 10.0;
/// How many of a word's occurrences its tag is worth.
const TAG_WEIGHT: f64 = 0.5;
/// What an event counts for that was never seen.
const UNSEEN: f64 = 0.05;
/// How many formulas of a word are tried.
const CANDIDATES: usize = 24;

/// One atom of a formula: the paper's ⟨T, p, i⟩.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Port {
    pub formula: Category,
    pub index: usize,
    pub atom: Category,
    pub is_input: bool,
}

pub(super) fn ports(formula: Category, is_input: bool) -> Vec<Port> {
    let atoms = polarity::atoms(formula, is_input).into_iter().enumerate();
    atoms.map(|(index, (atom, is_input))| Port { formula, index, atom, is_input }).collect()
}

/// A formula that a word may have. Both numbers are logarithms.
#[derive(Clone, Copy)]
pub(super) struct ScoredFormula {
    pub formula: Category,
    /// Of the formula, given the word.
    pub probability: f64,
    /// Of the word, given the formula, as against the word's probability anywhere.
    pub likelihood: f64,
}

impl ScoredFormula {
    pub fn certain(formula: Category) -> Self {
        Self { formula, probability: 0.0, likelihood: 0.0 }
    }
}

#[derive(Clone)]
struct Frequencies<K>(FxHashMap<K, f64>);

impl<K> Default for Frequencies<K> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<K: Eq + Hash> Frequencies<K> {
    fn add(&mut self, key: K) {
        *self.0.entry(key).or_default() += 1.0;
    }

    fn of(&self, key: &K) -> f64 {
        self.0.get(key).copied().unwrap_or(0.0)
    }

    fn total(&self) -> f64 {
        self.0.values().sum()
    }
}

#[derive(Clone, Default)]
pub(crate) struct LinkModel {
    /// By the left end and the right end.
    links: Frequencies<[Port; 2]>,
    /// By a port, and whether it was the left end.
    ends: Frequencies<(Port, bool)>,
    links_by_atom: Frequencies<Category>,
    goals: Frequencies<Category>,
    formulas: Frequencies<Category>,
    by_word: FxHashMap<Symbol, Frequencies<Category>>,
    by_tag: FxHashMap<Symbol, Frequencies<Category>>,
}

/// The net that a sentence teaches. A planar search can learn nothing from links that cross, so
/// such a sentence is converted again without multisets, which makes every net planar. A net that is
/// not correct teaches nothing.
fn planar_net(tree: &Tree, flags: Flags) -> Option<Net> {
    let net = |flags| Some(Net::of(convert(tree, flags).ok()?.analysis().derivation()));
    net(flags)
        .filter(Net::is_planar)
        .or_else(|| net(flags.with(Flag::NoSets, true)).filter(Net::is_correct))
}

fn examples(sentences: &[Arc<Sentence>], flags: Flags) -> Vec<(&[Token], Net)> {
    sentences
        .par_iter()
        .filter_map(|sentence| Some((sentence.tree.tokens(), planar_net(&sentence.tree, flags)?)))
        .collect()
}

impl LinkModel {
    pub fn of(sentences: &[Arc<Sentence>], flags: Flags) -> Self {
        let mut model = Self::default();
        examples(sentences, flags).iter().for_each(|(tokens, net)| model.learn(tokens, net));
        model
    }

    /// Adds these sentences' words to the lexicon, and learns none of their links.
    pub(super) fn with_words_of(mut self, sentences: &[Arc<Sentence>], flags: Flags) -> Self {
        examples(sentences, flags).iter().for_each(|(tokens, net)| self.learn_words(tokens, net));
        self
    }

    fn learn(&mut self, tokens: &[Token], net: &Net) {
        let tops = net.formulas.iter().map(|&(_, top)| &net.nodes[top]);
        let row = tops.flat_map(|top| ports(top.category, top.is_input)).collect_vec();
        for [left, right] in net.links.iter().map(|link| link.ends.map(|place| row[place])) {
            self.links.add([left, right]);
            self.ends.add((left, true));
            self.ends.add((right, false));
            self.links_by_atom.add(left.atom);
        }
        self.learn_words(tokens, net);
    }

    fn learn_words(&mut self, tokens: &[Token], net: &Net) {
        for &(role, top) in &net.formulas {
            let formula = net.nodes[top].category;
            match role {
                FormulaRole::Word(word) => {
                    self.formulas.add(formula);
                    self.by_word.entry(tokens[word].form.to_lowercase()).or_default().add(formula);
                    for tag in tags(&tokens[word]) {
                        self.by_tag.entry(tag).or_default().add(formula);
                    }
                }
                FormulaRole::Goal => self.goals.add(formula),
                FormulaRole::Assumed(_) => {}
            }
        }
    }

    /// What most sentences are.
    pub(super) fn goal(&self) -> Option<Category> {
        let commonest = self.goals.0.iter().max_by(|a, b| a.1.total_cmp(b.1).then(a.0.cmp(b.0)));
        commonest.map(|(goal, _)| *goal)
    }

    /// A word's likeliest formulas.
    pub(super) fn candidates(&self, token: &Token) -> Vec<ScoredFormula> {
        let none = Frequencies::default();
        let of_word = self.by_word.get(&token.form.to_lowercase()).unwrap_or(&none);
        let of_tag = tags(token).find_map(|tag| self.by_tag.get(&tag)).unwrap_or(&none);
        let weight = TAG_WEIGHT / of_tag.total().max(1.0);
        let formulas = of_word.0.keys().chain(of_tag.0.keys()).unique();
        let counted =
            formulas.map(|formula| (*formula, of_word.of(formula) + weight * of_tag.of(formula)));
        let best =
            counted.k_smallest_by(CANDIDATES, |a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        let total = of_word.total() + weight * of_tag.total();
        let all = self.formulas.total();
        let candidate = |(formula, count): (Category, f64)| {
            let probability = (count / total).ln();
            let likelihood = probability - (self.formulas.of(&formula) / all).ln();
            ScoredFormula { formula, probability, likelihood }
        };
        best.map(candidate).collect()
    }

    /// The log of the paper's `prob(α)`: how often the output end has had just this partner.
    pub(super) fn link(&self, ends @ [left, right]: [Port; 2]) -> f64 {
        let (output, input) = if left.is_input { (right, left) } else { (left, right) };
        let smoothed = self.links.of(&ends) + LINK_SMOOTHING * self.share(input, left.is_input);
        (smoothed / (self.uses(output) + LINK_SMOOTHING)).ln()
    }

    fn uses(&self, port: Port) -> f64 {
        self.ends.of(&(port, true)) + self.ends.of(&(port, false))
    }

    /// The share of an atom's links in which this input is that end.
    fn share(&self, input: Port, is_left: bool) -> f64 {
        (self.ends.of(&(input, is_left)) + UNSEEN) / (self.links_by_atom.of(&input.atom) + 1.0)
    }
}

/// A token's tag, and then its part of speech.
fn tags(token: &Token) -> impl Iterator<Item = Symbol> {
    [token.tag, token.part_of_speech().into()].into_iter().dedup().filter(|tag| !tag.is_empty())
}
