//! The proof of a typed sequent in the Lambek calculus.

use ratatui::layout::Rect;

use super::panes::MAIN;
use crate::{
    formalisms::proof_net::sequent::{NoProof, Proof, Sequent},
    layout::{self, prose::Prose},
    text::tidy,
    tui::{
        drawing::{Panel, panel},
        fault::Fault,
        shared::Shared,
    },
    work::Work,
};

pub(super) const EXAMPLE: &str = r"Marcel: NP, likes: (S\NP)/NP => S/NP";

/// A sequent as it was typed, and what came of it.
pub(super) struct TypedSequent {
    text: String,
    proof: Result<Proof, NoProof>,
}

impl TypedSequent {
    pub fn prove(text: &str) -> Result<Self, Fault> {
        let text = tidy(text).into_owned();
        let proof = text.parse::<Sequent>().map_err(Fault::in_notation)?.prove(&Work::default());
        Ok(Self { text, proof })
    }

    pub fn text(&self) -> &str {
        &self.text
    }
}

pub(super) fn panel(shared: &Shared, sequent: Option<&TypedSequent>, area: Rect) -> Panel {
    let (title, picture) = match sequent {
        Some(TypedSequent { text, proof: Ok(proof) }) => {
            (format!("Lambek proof · {text}"), layout::proof::picture(proof))
        }
        Some(TypedSequent { text, proof: Err(reason) }) => {
            (format!("No Lambek proof · {text}"), panel::message(MAIN, area, &reason.to_string()))
        }
        None => Default::default(),
    };
    Panel::new(shared, MAIN, area, title, picture)
}

pub(super) fn inspect(sequent: Option<&TypedSequent>, prose: &mut Prose) -> String {
    if let Some(TypedSequent { proof: Ok(proof), .. }) = sequent {
        prose.note("term", &proof.goal.0);
    }
    prose.note(
        "rules",
        "Each line follows from those under it. (/⊢) applies a functor, \
         and (⊢/) supposes an argument and binds it by a λ. i types another sequent.",
    );
    "The Lambek calculus".to_owned()
}
