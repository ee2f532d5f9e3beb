//! Formulas unfolded into polarised atoms, the links between those, and the two criteria.

use itertools::Itertools;

use super::{polarity::in_order, switchings::Switchings};
use crate::{
    formalisms::steps::StepCounts,
    grammar::{Category, Rule},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FormulaRole {
    Word(usize),
    /// A premise with no word, which stands for one use of a rule that the Lambek calculus lacks.
    Assumed(Rule),
    Goal,
}

#[derive(Clone, Debug)]
pub(crate) struct FormulaNode {
    pub category: Category,
    /// `•` is what a formula offers, and `°` what it asks for.
    pub is_input: bool,
    pub formula: usize,
    pub parent: Option<usize>,
    /// The result and the argument. An input joins them by `⊗`, and an output by `℘`.
    pub parts: Option<[usize; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct AxiomLink {
    /// Places in the row of atoms, the left one first.
    pub ends: [usize; 2],
    /// When it was made: at which node of a derivation, or at which word of a search.
    pub step: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Net {
    /// Each formula's role, and its top node. The goal comes last.
    pub formulas: Vec<(FormulaRole, usize)>,
    pub nodes: Vec<FormulaNode>,
    /// The atoms' nodes, in their row.
    pub atoms: Vec<usize>,
    pub links: Vec<AxiomLink>,
    /// The steps of the derivation that it is the net of. A search's net has none.
    pub steps: StepCounts,
    /// What is wrong with the first unexplained step.
    pub(super) complaint: Option<String>,
}

impl Net {
    pub(super) fn add(&mut self, role: FormulaRole, formula: Category) {
        self.formulas.push((role, self.nodes.len()));
        self.unfold(formula, role != FormulaRole::Goal, None);
    }

    fn unfold(&mut self, category: Category, is_input: bool, parent: Option<usize>) -> usize {
        let node = self.nodes.len();
        let formula = self.formulas.len() - 1;
        self.nodes.push(FormulaNode { category, is_input, formula, parent, parts: None });
        if let (Some(result), &[slot]) = (category.result(), category.slots()) {
            let mut parts = [node; 2];
            for ((nth, part), is_input) in
                in_order(slot.slash, is_input, [(0, result), (1, slot.category)])
            {
                parts[nth] = self.unfold(part, is_input, Some(node));
            }
            self.nodes[node].parts = Some(parts);
        } else {
            self.atoms.push(node);
        }
        node
    }

    pub fn atom(&self, place: usize) -> &FormulaNode {
        &self.nodes[self.atoms[place]]
    }

    pub fn role(&self, node: &FormulaNode) -> FormulaRole {
        self.formulas[node.formula].0
    }

    /// Whether each atom has one link, to the same atom with the other polarity.
    pub fn is_completely_linked(&self) -> bool {
        let fits = |link: &AxiomLink| {
            let [left, right] = link.ends.map(|place| self.atom(place));
            left.category == right.category && left.is_input != right.is_input
        };
        let ends = self.links.iter().flat_map(|link| link.ends);
        self.links.iter().all(fits) && ends.sorted().eq(0..self.atoms.len())
    }

    /// Whether it is completely linked, and no switching has a cycle. An unexplained step leaves
    /// its operands unlinked.
    pub fn is_correct(&self) -> bool {
        let mut switchings = Switchings::default();
        for &(_, top) in &self.formulas {
            switchings.add(self.nodes[top].category, self.nodes[top].is_input);
        }
        self.is_completely_linked()
            && self.links.iter().all(|link| switchings.link(link.ends))
            && switchings.is_contracted()
    }

    /// The links that cross another.
    pub fn crossing(&self) -> impl Iterator<Item = &AxiomLink> {
        // Two links cross if one has just one of its ends between those of the other.
        let cross = |[a, b]: [usize; 2], [c, d]: [usize; 2]| (a < c && c < b) != (a < d && d < b);
        self.links
            .iter()
            .filter(move |link| self.links.iter().any(|other| cross(link.ends, other.ends)))
    }

    /// Why it is not correct, if it is not.
    pub fn failure(&self) -> Option<&str> {
        if self.is_correct() {
            None
        } else if self.is_completely_linked() {
            Some("a switching has a cycle")
        } else {
            Some(self.complaint.as_deref().unwrap_or("some atom lacks its partner"))
        }
    }

    /// How it fares by the criteria, in English.
    pub fn verdict(&self) -> String {
        let proviso = self.steps.proviso();
        match (self.failure(), self.crossing().count()) {
            (Some(failure), _) => format!("Not correct: {failure}."),
            (None, 0) => format!(
                "Correct and planar{proviso}: completely linked, acyclic, and no links cross."
            ),
            (None, count) => format!(
                "Correct{proviso}, but not planar: {count} links cross, so it is no proof of the Lambek calculus."
            ),
        }
    }

    /// Whether it is correct, and no links cross.
    pub fn is_planar(&self) -> bool {
        self.crossing().next().is_none() && self.is_correct()
    }
}
