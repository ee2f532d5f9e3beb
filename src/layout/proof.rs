//! A proof in the sequent calculus, as an outline: each sequent over those that it follows from.

use super::{Branch, Ink, Picture, TextLine, outline};
use crate::{
    formalisms::proof_net::sequent::Proof,
    grammar::notation::Bracketing,
    text::{PieceKind, Printed},
};

pub(crate) fn picture(proof: &Proof) -> Picture {
    outline::picture(&branch(proof), usize::MAX)
}

fn branch(proof: &Proof) -> Branch {
    let mut sequent = TextLine::of(format!("({}) ", proof.rule), Ink::Rule);
    let premises = [""].into_iter().chain(std::iter::repeat(", ")).zip(&proof.premises);
    for (before, (term, category)) in premises.chain([("  ⊢  ", &proof.goal)]) {
        let typed_term = Printed::from(before).followed_by(term).with(PieceKind::Syntax, ":");
        sequent.push(typed_term, Ink::Term);
        sequent.push(category.printed(Bracketing::Full), Ink::Category);
    }
    Branch { children: proof.above.iter().map(branch).collect(), ..Branch::new(0, sequent) }
}
