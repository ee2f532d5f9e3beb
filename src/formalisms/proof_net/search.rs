//! The paper's incremental parser: links are made from left to right, and ranked as they are.
//!
//! Planar links nest like brackets, so the atoms that wait for a partner form a stack.

use itertools::Itertools;

use super::{
    lattice::{FormulaChoice, Lattice},
    model::{LinkModel, ScoredFormula},
    net::{AxiomLink, FormulaRole, Net},
    switchings::Switchings,
};
use crate::{
    Limit,
    grammar::Category,
    limits,
    treebank::Token,
    work::{Budget, Halt, Work},
};

/// How many partial nets are kept after each word. The next width is tried if no net comes out.
const BEAMS: [usize; 2] = [200, 3_000];

/// A partial net, as far as the words after it are concerned.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct PartialNet {
    open: Vec<usize>,
    switchings: Switchings,
}

/// One way for a word to extend a partial net.
#[derive(Clone, Copy, Default)]
struct Extension {
    /// The rank of the net that it extends.
    before: usize,
    choice: usize,
    /// A bit for each of the formula's atoms: whether it takes the last open one.
    closes: u32,
    /// The log-probability of the net's words and links.
    score: f64,
    /// The score, plus an estimate for the atoms that are still open.
    merit: f64,
}

/// The best partial nets after each word, and then the complete ones. It ends where none is left.
pub(crate) struct NetSearch {
    lattice: Lattice,
    layers: Vec<NetLayer>,
    /// Why it ended early, if it did.
    pub halt: Option<Halt>,
}

/// The nets that are kept after a word, each with the step that made it.
type NetLayer = Vec<(PartialNet, Extension)>;

/// What a user is shown of a partial net.
pub(crate) struct Ranked {
    /// Its probability among those that are kept.
    pub share: f64,
    pub formula: Category,
    /// The atoms that wait for a partner, each with whether it is an input.
    pub open: Vec<(Category, bool)>,
}

impl NetSearch {
    /// If the work is cancelled or the budget is spent, the search ends at the word that it has reached.
    pub fn run(model: &LinkModel, tokens: &[Token], work: &Work) -> Result<Self, Limit> {
        limits::FORMALISM_TOKENS.check(tokens.len())?;
        let words = tokens.iter().map(|token| model.candidates(token)).collect_vec();
        Ok(Self::among(model, &words, model.goal(), work))
    }

    pub(super) fn among(
        model: &LinkModel,
        words: &[Vec<ScoredFormula>],
        goal: Option<Category>,
        work: &Work,
    ) -> Self {
        let lattice = Lattice::new(model, words, goal);
        let mut search = Self { lattice, layers: Vec::new(), halt: None };
        search.halt = search.fill(&mut Budget::new(limits::PARTIAL_NETS, work)).err();
        search
    }

    /// Tries wider beams until one reaches the goal, or has kept every net that there is.
    fn fill(&mut self, budget: &mut Budget<'_>) -> Result<(), Halt> {
        for beam in BEAMS {
            self.layers.clear();
            while self.layers.len() < self.lattice.choices.len() {
                let layer = self.next_layer(beam, budget)?;
                if layer.is_empty() {
                    break;
                }
                self.layers.push(layer);
            }
            let is_complete = self.layers.len() == self.lattice.choices.len();
            if is_complete || self.layers.iter().all(|layer| layer.len() < beam) {
                break;
            }
        }
        Ok(())
    }

    fn next_layer(&self, beam: usize, budget: &mut Budget<'_>) -> Result<NetLayer, Halt> {
        let word = self.layers.len();
        let choices = &self.lattice.choices[word];
        let start = vec![Default::default()];
        let last = self.layers.last().unwrap_or(&start);
        let mut found = Vec::new();
        for (before, (state, Extension { score, .. })) in last.iter().enumerate() {
            let (mut open, found_before) = (state.open.clone(), found.len());
            for (nth, choice) in choices.iter().enumerate() {
                let score = score + choice.score;
                let extension = Extension { before, choice: nth, score, ..Extension::default() };
                self.place(extension, choice, 0, &mut open, &mut found);
            }
            budget.spend(found.len() - found_before)?;
        }
        found.sort_by(|a, b| b.merit.total_cmp(&a.merit));
        let is_goal = word + 1 == self.lattice.choices.len();
        let acyclic = found.into_iter().filter_map(|extension| {
            let (state, _) = &last[extension.before];
            let state = state.extended(&choices[extension.choice], extension.closes, is_goal)?;
            Some((state, extension))
        });
        // Of those that every later word treats alike, only the best can win.
        let distinct = acyclic
            .unique_by(|(state, extension)| (state.clone(), is_goal.then_some(extension.before)));
        Ok(distinct.take(beam).collect())
    }

    /// Each way for a formula's atoms, from the `nth` on, to take the last open one or to wait.
    fn place(
        &self,
        so_far: Extension,
        choice: &FormulaChoice,
        nth: usize,
        open: &mut Vec<usize>,
        found: &mut Vec<Extension>,
    ) {
        let Some(atom) = choice.atoms.clone().nth(nth) else {
            let prospects =
                open.iter().map(|&waiting| self.lattice.prospect(waiting, self.layers.len()));
            let merit = so_far.score + prospects.sum::<f64>();
            if merit.is_finite() {
                found.push(Extension { merit, ..so_far });
            }
            return;
        };
        if let Some(&last) = open.last()
            && let Some(link) = self.lattice.link(last, atom)
        {
            let closes = so_far.closes | 1 << nth;
            let linked = Extension { closes, score: so_far.score + link, ..so_far };
            open.pop();
            self.place(linked, choice, nth + 1, open, found);
            open.push(last);
        }
        open.push(atom);
        self.place(so_far, choice, nth + 1, open, found);
        open.pop();
    }

    /// How many words have a partial net. The goal counts as one.
    pub fn reach(&self) -> usize {
        self.layers.len()
    }

    /// Whether the lexicon has any formula for a word.
    pub fn knows(&self, word: usize) -> bool {
        self.lattice.choices.get(word).is_some_and(|choices| !choices.is_empty())
    }

    /// The nets after a word, or after the goal, the likeliest first.
    pub fn ranked(&self, word: usize) -> impl ExactSizeIterator<Item = Ranked> {
        let layer = self.layers.get(word).map_or(&[][..], Vec::as_slice);
        let weight = |extension: &Extension| (extension.merit - layer[0].1.merit).exp();
        let total: f64 = layer.iter().map(|(_, extension)| weight(extension)).sum();
        layer.iter().map(move |(state, extension)| {
            let ports = state.open.iter().map(|&atom| self.lattice.port(atom));
            Ranked {
                share: weight(extension) / total,
                formula: self.lattice.choices[word][extension.choice].formula,
                open: ports.map(|port| (port.atom, port.is_input)).collect(),
            }
        })
    }

    /// The likeliest complete net.
    pub fn best(&self) -> Option<Net> {
        self.net(self.lattice.choices.len() - 1, 0)
    }

    /// One of the nets after a word, or after the goal.
    pub fn net(&self, word: usize, mut rank: usize) -> Option<Net> {
        let mut path = Vec::new();
        for layer in self.layers.get(..=word)?.iter().rev() {
            let (_, extension) = layer.get(rank)?;
            path.push(extension);
            rank = extension.before;
        }
        let mut net = Net::default();
        let mut open = Vec::new();
        for (step, extension) in path.into_iter().rev().enumerate() {
            let first = net.atoms.len();
            let is_word = step + 1 < self.lattice.choices.len();
            let role = if is_word { FormulaRole::Word(step) } else { FormulaRole::Goal };
            net.add(role, self.lattice.choices[step][extension.choice].formula);
            for place in first..net.atoms.len() {
                if extension.closes >> (place - first) & 1 == 1 {
                    net.links.push(AxiomLink { ends: [open.pop()?, place], step });
                } else {
                    open.push(place);
                }
            }
        }
        Some(net)
    }
}

impl PartialNet {
    /// The state after a formula and its links, unless they close a cycle.
    fn extended(&self, choice: &FormulaChoice, closes: u32, is_goal: bool) -> Option<Self> {
        let Self { mut open, mut switchings } = self.clone();
        switchings.add(choice.formula, !is_goal);
        for (nth, atom) in choice.atoms.clone().enumerate() {
            if closes >> nth & 1 == 0 {
                open.push(atom);
                continue;
            }
            open.pop();
            if !switchings.link([open.len(), open.len() + 1]) {
                return None;
            }
            switchings.forget(open.len());
        }
        switchings.normalize();
        (!is_goal || switchings.is_contracted()).then_some(Self { open, switchings })
    }
}
