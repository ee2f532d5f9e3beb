//! Every atom that a sentence's words may have, and the score of each link that could join two.

use std::ops::Range;

use itertools::Itertools;

use super::model::{LinkModel, Port, ScoredFormula, ports};
use crate::grammar::Category;

/// A formula of more atoms can be linked in too many ways to try.
const LARGEST_FORMULA: usize = 16;
/// A prospect is an optimistic estimate, so each atom that is still unlinked also pays this penalty.
const OPEN_PENALTY: f64 = 2.0;

pub(super) struct FormulaChoice {
    pub formula: Category,
    pub score: f64,
    /// Its atoms, by their numbers.
    pub atoms: Range<usize>,
}

struct LatticeAtom {
    port: Port,
    word: usize,
    /// The formula's score, as added to the prospect of an earlier output atom that could link to this one.
    gain_for_output: f64,
    /// The formula's score, as added to the prospect of an earlier input atom.
    gain_for_input: f64,
    /// Each later atom that it can be linked to, and the link's score.
    partners: Vec<(usize, f64)>,
    /// For each word, the most that a link to some later word can bring.
    prospects: Vec<f64>,
}

pub(super) struct Lattice {
    /// For each word, and then for the goal.
    pub choices: Vec<Vec<FormulaChoice>>,
    atoms: Vec<LatticeAtom>,
}

impl Lattice {
    pub fn new(model: &LinkModel, words: &[Vec<ScoredFormula>], goal: Option<Category>) -> Self {
        let mut choices = Vec::new();
        let mut atoms = Vec::new();
        let goal = Vec::from_iter(goal.map(ScoredFormula::certain));
        for (word, candidates) in words.iter().chain([&goal]).enumerate() {
            let choice = |&ScoredFormula { formula, likelihood, probability }: &ScoredFormula| {
                let first = atoms.len();
                // An output's link pays for its partner's formula, and an input's for its own.

                let atom = |port| LatticeAtom {
                    port,
                    word,
                    gain_for_output: likelihood,
                    gain_for_input: probability,
                    partners: Vec::new(),
                    prospects: Vec::new(),
                };
                atoms.extend(ports(formula, word < words.len()).into_iter().map(atom));
                FormulaChoice { formula, score: likelihood, atoms: first..atoms.len() }
            };
            let small =
                candidates.iter().filter(|candidate| candidate.formula.size() <= LARGEST_FORMULA);
            choices.push(small.map(choice).collect_vec());
        }
        for left in 0..atoms.len() {
            let LatticeAtom { port, word, .. } = atoms[left];
            let mut partners = Vec::new();
            let mut prospects = vec![f64::NEG_INFINITY; choices.len()];
            for (right, other) in atoms.iter().enumerate().skip(left + 1) {
                let can_meet = other.word > word || other.port.formula == port.formula;
                if can_meet && other.port.atom == port.atom && other.port.is_input != port.is_input
                {
                    let score = model.link([port, other.port]);
                    partners.push((right, score));
                    let gain = score
                        + if port.is_input { other.gain_for_input } else { other.gain_for_output };
                    prospects[word..other.word].iter_mut().for_each(|best| *best = best.max(gain));
                }
            }
            atoms[left].partners = partners;
            atoms[left].prospects = prospects;
        }
        Self { choices, atoms }
    }

    pub fn port(&self, atom: usize) -> Port {
        self.atoms[atom].port
    }

    pub fn link(&self, left: usize, right: usize) -> Option<f64> {
        let partners = &self.atoms[left].partners;
        partners.binary_search_by_key(&right, |(partner, _)| *partner).ok().map(|at| partners[at].1)
    }

    /// A guess at what an atom that is still open after `word` will bring.
    pub fn prospect(&self, atom: usize, word: usize) -> f64 {
        self.atoms[atom].prospects[word].min(0.0) - OPEN_PENALTY
    }
}
