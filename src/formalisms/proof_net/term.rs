//! What a correct net says: its λ-term, which is the paper's functor-argument structure.

use std::{
    collections::{BTreeSet, HashMap},
    iter::successors,
};

use super::net::{FormulaRole, Net};
use crate::{
    Symbol,
    grammar::Slash,
    semantics::{Word, entry::argument_name},
};

/// A λ-term. A variable is named by the node of its hypothesis.
enum Structure {
    Premise(FormulaRole),
    Hypothesis(usize),
    Apply(Box<Structure>, Slash, Box<Structure>),
    Abstract(usize, Box<Structure>),
}

/// The words that one application joins, and the slash of its functor.
pub(super) type Bracket = (BTreeSet<usize>, Slash);

impl Net {
    fn structure(&self) -> Option<Structure> {
        let pairs = self.links.iter().map(|link| link.ends.map(|place| self.atoms[place]));
        let partners = pairs.flat_map(|[a, b]| [(a, b), (b, a)]).collect();
        // Only in a correct net is the walk sure to end.
        if !self.is_correct() {
            return None;
        }
        let &(_, goal) = self.formulas.last()?;
        Some(self.read(goal, &partners))
    }

    fn read(&self, output: usize, partners: &HashMap<usize, usize>) -> Structure {
        if let Some([result, argument]) = self.nodes[output].parts {
            let is_bound =
                |term: &Structure| matches!(term, &Structure::Hypothesis(node) if node == argument);
            return match self.read(result, partners) {
                Structure::Apply(function, _, last) if is_bound(&last) => *function,
                body => Structure::Abstract(argument, body.into()),
            };
        }
        let above =
            |&node: &usize| self.nodes[node].parent.filter(|&parent| self.nodes[parent].is_input);
        let spine: Vec<_> = successors(Some(partners[&output]), above).collect();
        let top = spine[spine.len() - 1];
        let mut term = match self.nodes[top].parent {
            Some(_) => Structure::Hypothesis(top),
            None => Structure::Premise(self.role(&self.nodes[top])),
        };
        for node in spine.iter().rev().map(|&node| &self.nodes[node]) {
            let Some([_, argument]) = node.parts else { continue };
            let slash = node.category.slots()[0].slash;
            term = Structure::Apply(term.into(), slash, self.read(argument, partners).into());
        }
        term
    }

    /// The term, with each word as a constant.
    pub fn term(&self, words: &[Symbol]) -> Option<String> {
        Some(self.structure()?.text(words, &mut Vec::new()))
    }

    pub(super) fn brackets(&self) -> Vec<Bracket> {
        let mut found = Vec::new();
        if let Some(structure) = self.structure() {
            structure.words(&mut found);
        }
        found
    }
}

impl Structure {
    fn text(&self, words: &[Symbol], bound: &mut Vec<usize>) -> String {
        match self {
            Self::Premise(FormulaRole::Word(word)) => {
                Word { index: *word, form: words[*word] }.to_string()
            }
            Self::Premise(FormulaRole::Assumed(rule)) => rule.to_string(),
            Self::Premise(FormulaRole::Goal) => {
                unreachable!("the goal is an output, so it heads no term")
            }
            Self::Hypothesis(node) => {
                argument_name(bound.iter().take_while(|outer| *outer != node).count()).to_string()
            }
            Self::Apply(function, _, argument) => {
                format!("{}({})", function.text(words, bound), argument.text(words, bound))
            }
            Self::Abstract(node, body) => {
                bound.push(*node);
                format!("λ{}.{}", argument_name(bound.len() - 1), body.text(words, bound))
            }
        }
    }

    /// The words in the term. Each application that joins words adds its bracket.
    fn words(&self, brackets: &mut Vec<Bracket>) -> BTreeSet<usize> {
        match self {
            Self::Premise(FormulaRole::Word(word)) => BTreeSet::from([*word]),
            Self::Premise(_) | Self::Hypothesis(_) => BTreeSet::new(),
            Self::Abstract(_, body) => body.words(brackets),
            Self::Apply(function, slash, argument) => {
                let of_function = function.words(brackets);
                let of_argument = argument.words(brackets);
                let both = &of_function | &of_argument;
                if !of_function.is_empty() && !of_argument.is_empty() {
                    brackets.push((both.clone(), *slash));
                }
                both
            }
        }
    }
}
