//! A proof in the sequent calculus, as an outline: each sequent over those that it follows from.

use super::{
    Form, Ink, Picture,
    branch::{Branch, Leaves},
    trees,
};
use crate::formalisms::proof_net::sequent::{Labelled, Proof};

pub(crate) fn picture(proof: &Proof) -> Picture {
    trees::picture(&branch(proof), Form::Outline, Leaves::Hanging, usize::MAX)
}

fn branch(proof: &Proof) -> Branch {
    let labelled = |(before, (term, category)): (&str, &Labelled)| {
        [(format!("{before}{term}:"), Ink::Term), (format!("{category:#}"), Ink::Category)]
    };
    let premises = [""].into_iter().chain(std::iter::repeat(", ")).zip(&proof.premises);
    let sequent = premises.chain([("  ⊢  ", &proof.goal)]).flat_map(labelled);
    let mut conclusion = Branch::new(
        0,
        [(format!("({}) ", proof.rule), Ink::Rule)].into_iter().chain(sequent).collect(),
    );
    conclusion.children = proof.above.iter().map(branch).collect();
    conclusion
}
