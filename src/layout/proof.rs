//! A proof in the sequent calculus, as an outline: each sequent over those that it follows from.

use super::{Branch, Ink, Picture, TextLine, outline};
use crate::formalisms::proof_net::sequent::Proof;

pub(crate) fn picture(proof: &Proof) -> Picture {
    outline::picture(&branch(proof), usize::MAX)
}

fn branch(proof: &Proof) -> Branch {
    let mut sequent = TextLine::of(format!("({}) ", proof.rule), Ink::Rule);
    let premises = [""].into_iter().chain(std::iter::repeat(", ")).zip(&proof.premises);
    for (before, (term, category)) in premises.chain([("  ⊢  ", &proof.goal)]) {
        sequent.push(format!("{before}{term}:"), Ink::Term);
        sequent.push(format!("{category:#}"), Ink::Category);
    }
    Branch { children: proof.above.iter().map(branch).collect(), ..Branch::new(0, sequent) }
}
