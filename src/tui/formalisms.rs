//! The Formalisms view's state. Its steps are the shared selection's, so it keeps none.

use std::sync::Arc;

use super::{jobs::Job, reading::Reading};
use crate::{
    Limit,
    convert::Flags,
    formalisms::proof_net::{
        Model,
        search::Search,
        sequent::{NoProof, Proof},
    },
    treebank::Sentence,
};

pub(super) const EXAMPLE_SEQUENT: &str = r"Marcel: NP, likes: (S\NP)/NP => S/NP";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Formalism {
    #[default]
    Ltag,
    Structures,
    Net,
    Search,
    Sequent,
}

impl Formalism {
    pub const ALL: [Self; 5] =
        [Self::Ltag, Self::Structures, Self::Net, Self::Search, Self::Sequent];

    pub fn name(self) -> &'static str {
        match self {
            Self::Ltag => "LTAG",
            Self::Structures => "feature structures",
            Self::Net => "proof net",
            Self::Search => "link search",
            Self::Sequent => "sequent",
        }
    }
}

/// The sentence to search, and the flags of the nets to learn from.
pub(super) type Searching = (Arc<Sentence>, Flags);

pub(super) struct Searched {
    pub subject: Searching,
    pub search: Result<Search, Limit>,
}

#[derive(Default)]
pub(super) struct Formalisms {
    pub shown: Formalism,
    /// The links' probabilities, and the flags of the nets that they come from.
    pub model: Option<(Flags, Arc<Model>)>,
    pub learning: Option<(Flags, Job)>,
    pub searched: Option<Searched>,
    pub searching: Option<(Searching, Job)>,
    /// The word after which one of the search's nets was chosen, and that net's rank.
    pub chosen: (usize, usize),
    /// The sequent as it was typed, and what came of it.
    pub sequent: Option<(String, Result<Proof, NoProof>)>,
}

impl Formalisms {
    /// The search of the open sentence under these flags, once it has ended.
    pub fn search(&self, reading: &Reading, flags: Flags) -> Option<&Result<Search, Limit>> {
        let Searched { subject, search } = self.searched.as_ref()?;
        (subject.0 == reading.document.sentence && subject.1 == flags.unrefined()).then_some(search)
    }

    /// How far the search is shown, and the rank of the net on show. The goal follows the last word.
    pub fn place(&self, reading: &Reading) -> (usize, usize) {
        let word = reading.span().to - usize::from(!reading.is_at_the_root());
        (word, if self.chosen.0 == word { self.chosen.1 } else { 0 })
    }
}
