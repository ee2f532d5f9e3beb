//! Which step of a derivation each part of its term comes from, all through a reduction.
//!
//! *Ola śpi* starts as `(λ⟨x⟩.śpi₀[subj=x]) @₁ Ola₀`. The application comes from the step `<`, and its two sides from
//! the two words. After β-reduction, `śpi₀[subj=Ola₀]` comes from *śpi*, except for `Ola₀`, which keeps its origin.

use std::{collections::VecDeque, mem::discriminant};

use super::{Position, Step, StepKind, Term, TermKind};
use crate::grammar::{Derivation, NodeId};

/// For each position of a term, the node of the derivation that it comes from.
#[derive(Clone)]
pub(crate) struct Origins(Vec<NodeId>);

impl Origins {
    /// `terms` has each node's term before any reduction, so a rule's term holds those of its operands.
    pub fn of(derivation: &Derivation, terms: &[Term], node: NodeId) -> Self {
        let operand =
            |&child: &NodeId| (&terms[child.index()], Self::of(derivation, terms, child).0);
        Self::around(&terms[node.index()], node, derivation[node].children().iter().map(operand))
    }

    pub fn at(&self, position: Position) -> NodeId {
        self.0[position]
    }

    /// The origins after `step` reduces `term` at the position `at`, given that `self` has those of `term`.
    pub fn after(&self, term: &Term, at: Position, step: &Step) -> Self {
        let Some((redex, made)) = term.at(at).zip(step.result.at(at)) else { return self.clone() };
        let of = |top: Position, subterm: &Term| self.0[top..top + subterm.size()].to_vec();
        let inside = match (step.kind, redex.kind()) {
            (StepKind::Alpha { .. }, _) => return self.clone(),
            (StepKind::Beta { .. }, TermKind::Apply { function, slot, argument }) => {
                let (own, passed) = (of(at + 1, function), of(at + 1 + function.size(), argument));
                let occurrences = function.occurrences(*slot);
                // The λ goes with its last parameter.
                let kept = usize::from(function.kind().parameters().len() == 1)..own.len();
                let origins =
                    |at| if occurrences.contains(&at) { &passed[..] } else { &own[at..=at] };
                kept.flat_map(origins).copied().collect()
            }
            _ => {
                let parts = redex.children_at(at).map(|(top, child)| (child, of(top, child)));
                Self::around(made, self.0[at], parts).0
            }
        };
        Self([&self.0[..at], &inside, &self.0[at + redex.size()..]].concat())
    }

    /// All of `term` comes from `node`, but for these parts of it, which have origins already.
    fn around<'a>(
        term: &Term,
        node: NodeId,
        parts: impl Iterator<Item = (&'a Term, Vec<NodeId>)>,
    ) -> Self {
        let mut origins = vec![node; term.size()];
        let mut taken = Vec::new();
        let mut parts: VecDeque<_> = parts.collect();
        while let Some((part, known)) = parts.pop_front() {
            // A part that went under a λ has other numbers for its variables, and keeps only its shape.
            let found = find(term, part, &taken, Term::eq)
                .or_else(|| find(term, part, &taken, has_the_shape_of));
            if let Some(top) = found {
                origins[top..top + known.len()].copy_from_slice(&known);
                taken.push(top);
            } else {
                // Adjoining rebuilds the top of its phrase, and leaves the arguments as they are.
                for (top, child) in part.children_at(0) {
                    parts.push_back((child, known[top..top + child.size()].to_vec()));
                }
            }
        }
        Self(origins)
    }
}

/// Where `term` has something like `part`, outside the subterms that are `taken`.
fn find(
    term: &Term,
    part: &Term,
    taken: &[Position],
    is_like: fn(&Term, &Term) -> bool,
) -> Option<Position> {
    let mut pending = vec![(0, term)];
    while let Some((top, subterm)) = pending.pop() {
        if taken.contains(&top) || subterm.size() < part.size() {
            continue;
        }
        if subterm.size() == part.size() && is_like(subterm, part) {
            return Some(top);
        }
        pending.extend(subterm.children_at(top));
    }
    None
}

fn has_the_shape_of(term: &Term, other: &Term) -> bool {
    let mut children = term.children_at(0).zip(other.children_at(0));
    discriminant(term.kind()) == discriminant(other.kind())
        && term.size() == other.size()
        && children.all(|((_, one), (_, other))| has_the_shape_of(one, other))
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::{
        convert::{Flags, convert, tests::sentence},
        semantics::{Analysis, Strategy},
        testing::SAMPLE,
    };

    /// The node that each β-step comes from, in order.
    fn origins_of_steps(analysis: &Analysis, strategy: Strategy) -> Vec<NodeId> {
        let (terms, root) = (analysis.named_node_terms(), analysis.derivation().root());
        let (mut term, mut origins) =
            (terms[root.index()].clone(), Origins::of(analysis.derivation(), &terms, root));
        let mut found = Vec::new();
        while let Some(at) = term.next_redex(strategy) {
            let step = term.step(at).unwrap();
            found.extend(matches!(step.kind, StepKind::Beta { .. }).then(|| origins.at(at)));
            (origins, term) = (origins.after(&term, at, &step), step.result);
            assert_eq!(origins.0.len(), term.size());
        }
        found
    }

    #[test]
    fn each_application_makes_one_redex() {
        let tree = sentence("(zdanie (fw[subj] (fno Kot)) (*ff pije) (fw (fno mleko)))").tree;
        let conversion = convert(&tree, Flags::default()).unwrap();
        let derivation = conversion.analysis().derivation();
        let steps =
            derivation.ids().filter(|&id| !derivation[id].children().is_empty()).collect_vec();
        assert_eq!(origins_of_steps(conversion.analysis(), Strategy::Normal), steps);
    }

    #[test]
    fn every_binary_step_of_the_sample_is_met_in_either_order() {
        for (sentence, flags) in
            itertools::iproduct!(SAMPLE.iter(), [Flags::default(), Flags::default().refined()])
        {
            let conversion = convert(&sentence.tree, flags).unwrap();
            let derivation = conversion.analysis().derivation();
            for strategy in [Strategy::Normal, Strategy::Applicative] {
                let met = origins_of_steps(conversion.analysis(), strategy);
                let mut binary =
                    derivation.ids().filter(|&id| derivation[id].children().len() == 2);
                assert!(binary.all(|id| met.contains(&id)), "{}", sentence.id);
            }
        }
    }
}
