//! Formulas unfolded into polarised atoms, the links between those, and the two criteria.

use itertools::Itertools;

use super::{polarity::in_order, switchings::Switchings};
use crate::grammar::Category;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Word(usize),
    /// A premise with no word, which stands for a rule that the Lambek calculus lacks.
    Silent,
    Goal,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub category: Category,
    /// `•` is what a formula offers, and `°` what it asks for.
    pub is_input: bool,
    pub formula: usize,
    pub parent: Option<usize>,
    /// The result and the argument. An input joins them by `⊗`, and an output by `℘`.
    pub parts: Option<[usize; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Link {
    /// Places in the row of atoms, the left one first.
    pub ends: [usize; 2],
    /// When it was made: at which node of a derivation, or at which word of a search.
    pub step: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Net {
    /// Each formula's role, and its top node. The goal comes last.
    pub formulas: Vec<(Role, usize)>,
    pub nodes: Vec<Node>,
    /// The atoms' nodes, in their row.
    pub atoms: Vec<usize>,
    pub links: Vec<Link>,
}

impl Net {
    pub(super) fn add(&mut self, role: Role, formula: Category) {
        self.formulas.push((role, self.nodes.len()));
        self.unfold(formula, role != Role::Goal, None);
    }

    fn unfold(&mut self, category: Category, is_input: bool, parent: Option<usize>) -> usize {
        let node = self.nodes.len();
        let formula = self.formulas.len() - 1;
        self.nodes.push(Node { category, is_input, formula, parent, parts: None });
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

    pub fn atom(&self, place: usize) -> &Node {
        &self.nodes[self.atoms[place]]
    }

    pub fn role(&self, node: &Node) -> Role {
        self.formulas[node.formula].0
    }

    /// Whether each atom has one link, to the same atom with the other polarity.
    pub fn is_completely_linked(&self) -> bool {
        let fits = |link: &Link| {
            let [left, right] = link.ends.map(|place| self.atom(place));
            left.category == right.category && left.is_input != right.is_input
        };
        let ends = self.links.iter().flat_map(|link| link.ends);
        self.links.iter().all(fits) && ends.sorted().eq(0..self.atoms.len())
    }

    /// Whether it is completely linked, and no switching has a cycle.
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
    pub fn crossing(&self) -> impl Iterator<Item = &Link> {
        // Two links cross if one has just one of its ends between those of the other.
        let cross = |[a, b]: [usize; 2], [c, d]: [usize; 2]| (a < c && c < b) != (a < d && d < b);
        self.links
            .iter()
            .filter(move |link| self.links.iter().any(|other| cross(link.ends, other.ends)))
    }

    /// How it fares by the criteria, in English.
    pub fn verdict(&self) -> String {
        match self.crossing().count() {
            _ if !self.is_completely_linked() => {
                "Not correct: some atom lacks its partner.".to_owned()
            }
            _ if !self.is_correct() => "Not correct: a switching has a cycle.".to_owned(),
            0 => "Correct and planar: completely linked, acyclic, and no links cross.".to_owned(),
            count => format!(
                "Correct, but not planar: {count} links cross, so it is no proof of the Lambek calculus."
            ),
        }
    }

    pub fn is_planar(&self) -> bool {
        self.crossing().next().is_none()
    }
}
