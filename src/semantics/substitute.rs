//! Substitution on de Bruijn indices, and where a variable occurs.

use super::{Position, Term, TermKind};

impl Term {
    /// The same term, moved under `by` more parameters.
    pub(crate) fn shifted(&self, by: usize) -> Self {
        if by == 0 {
            return self.clone();
        }
        self.map_free(0, &|index, depth| Self::variable(index + by + depth))
    }

    /// An abstraction's body once its parameter `index` is gone, `argument` has taken its place,
    /// and `remaining` parameters are left.
    pub(super) fn substituted(&self, index: usize, argument: &Self, remaining: usize) -> Self {
        self.map_free(0, &|free, depth| match free.cmp(&index) {
            std::cmp::Ordering::Less => Self::variable(free + depth),
            std::cmp::Ordering::Equal => argument.shifted(remaining + depth),
            std::cmp::Ordering::Greater => Self::variable(free + depth - 1),
        })
    }

    /// Replaces each free variable, given its index outside the term and the parameters above it.
    fn map_free(&self, depth: usize, replace: &impl Fn(usize, usize) -> Self) -> Self {
        match self.kind() {
            _ if self.reach() <= depth => self.clone(),
            TermKind::Variable(index) => replace(index - depth, depth),
            kind => {
                let depth = depth + kind.parameters().len();
                self.map_children(|child| child.map_free(depth, replace))
            }
        }
    }

    /// Each occurrence of a free variable, left to right: its position, and its index outside.
    pub(crate) fn free_variables(&self) -> Vec<(Position, usize)> {
        fn collect(term: &Term, start: Position, depth: usize, found: &mut Vec<(Position, usize)>) {
            match term.kind() {
                _ if term.reach() <= depth => {}
                TermKind::Variable(index) => found.push((start, index - depth)),
                kind => {
                    for (position, child) in term.children_at(start) {
                        collect(child, position, depth + kind.parameters().len(), found);
                    }
                }
            }
        }
        let mut found = Vec::new();
        collect(self, 0, 0, &mut found);
        found
    }

    /// Where this abstraction's parameter `slot` occurs, as positions in the abstraction.
    pub(crate) fn occurrences(&self, slot: usize) -> Vec<Position> {
        let TermKind::Lambda(parameters, body) = self.kind() else { return Vec::new() };
        let is_wanted = |index: usize| index + slot + 1 == parameters.len();
        let free = body.free_variables().into_iter();
        free.filter(|&(_, index)| is_wanted(index)).map(|(position, _)| position + 1).collect()
    }
}
