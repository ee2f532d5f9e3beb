//! Danos and Regnier's acyclicity, checked a link at a time by contracting the graph.
//!
//! A switching keeps one of the two edges of each `℘`. Whatever `⊗` and the links join is joined in
//! every switching, and counts as one region. A `℘` joins it once both its edges reach one region.
//!
//! In `NP ⊢ S/(S\NP)`, the goal is a `℘`, whose parts `S` and `S\NP` start as two regions. Linking the two `S` merges
//! them, which contracts the `℘`, and linking the two `NP` leaves one region. A link within a region would be a cycle.

use super::polarity::in_order;
use crate::grammar::Category;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Switchings {
    /// The region of each atom.
    regions: Vec<usize>,
    /// The regions of each `℘` that is left: its own, and those of its two parts.
    pars: Vec<[usize; 3]>,
    /// The number of the next new region.
    unused: usize,
}

impl Switchings {
    /// Adds a formula's atoms at the end of the row.
    pub fn add(&mut self, formula: Category, is_input: bool) {
        let region = self.new_region();
        self.unfold(formula, is_input, region);
    }

    fn new_region(&mut self) -> usize {
        self.unused += 1;
        self.unused - 1
    }

    fn unfold(&mut self, formula: Category, is_input: bool, region: usize) {
        let (Some(result), &[slot]) = (formula.result(), formula.slots()) else {
            return self.regions.push(region);
        };
        let regions = if is_input { [region; 2] } else { [self.new_region(), self.new_region()] };
        if !is_input {
            self.pars.push([region, regions[0], regions[1]]);
        }
        let parts = in_order(slot.slash, is_input, [result, slot.category]);
        for ((part, is_input), region) in parts.into_iter().zip(regions) {
            self.unfold(part, is_input, region);
        }
    }

    /// Links two atoms, and tells whether that is sure to have closed no cycle so far.
    pub fn link(&mut self, ends: [usize; 2]) -> bool {
        let mut next = Some(ends.map(|place| self.regions[place]));
        while let Some([kept, gone]) = next {
            if kept == gone {
                return false;
            }
            self.all_regions().filter(|region| **region == gone).for_each(|region| *region = kept);
            let ready = self.pars.iter().position(|[_, left, right]| left == right);
            next = ready.map(|at| self.pars.remove(at)).map(|[whole, parts, _]| [whole, parts]);
        }
        self.pars.iter().all(|[whole, parts @ ..]| !parts.contains(whole))
    }

    /// Of a complete linking whose links all held: whether every switching is a tree.
    pub fn is_contracted(&self) -> bool {
        self.pars.is_empty()
    }

    /// Drops two neighbouring atoms that have been linked.
    pub fn forget(&mut self, first: usize) {
        self.regions.drain(first..first + 2);
    }

    /// Numbers the regions from the left, so that equal states are equal.
    pub fn normalize(&mut self) {
        let mut known = Vec::new();
        for region in self.all_regions() {
            *region = known.iter().position(|seen| seen == region).unwrap_or_else(|| {
                known.push(*region);
                known.len() - 1
            });
        }
        self.unused = known.len();
    }

    fn all_regions(&mut self) -> impl Iterator<Item = &mut usize> {
        self.regions.iter_mut().chain(self.pars.iter_mut().flatten())
    }
}
