//! How things are shown. It lasts from sentence to sentence, and a lesson's page resets it.

use super::OpenDocument;
use crate::{
    layout::{Detail, Form},
    semantics::Strategy,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[expect(clippy::struct_excessive_bools, reason = "each is a switch with a key of its own")]
pub(crate) struct Options {
    pub features: bool,
    /// Whether a source tree spells out its one-child chains.
    pub chains: bool,
    pub english_labels: bool,
    /// Whether each word has its gloss under it.
    pub glosses: bool,
    /// `None` leaves the choice to the room that there is.
    pub form: Option<Form>,
    /// Whether the earlier derivation stands beside the open one.
    pub before: bool,
    /// Whether the flags stand in the place of the inspector.
    pub flags_panel: bool,
    pub zoom: bool,
    /// Whether all but the picture is hidden.
    pub presenting: bool,
    /// Whether a derivation shows each node's term.
    pub terms: bool,
    /// Whether a term shows its variables' types.
    pub types: bool,
    /// Whether words' terms are spelt out, and not kept as names.
    pub spelt_out: bool,
    pub strategy: Strategy,
    /// Whether logic has its own signs, such as `∀`.
    pub has_signs: bool,
}

impl Options {
    /// How much the pictures of a document show.
    pub fn detail(self, open: &OpenDocument) -> Detail {
        let Self { features, chains, terms, english_labels, has_signs, .. } = self;
        let glosses = if self.glosses { open.document.glosses() } else { Vec::new() };
        Detail {
            features,
            chains,
            terms,
            english_labels,
            has_signs,
            glosses,
            folded: open.folded.clone(),
            ..Detail::default()
        }
    }
}
