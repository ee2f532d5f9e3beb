//! `adjoin`, the one primitive that the thesis's calculus lacks.
//!
//! No term of chapters 5 and 6 can open a finished content node, and so none can turn a phrase into
//! a modifier. `adjoinₖ(label, P, M)` hangs `M` under the head of `P`, and raises the orders on
//! `P`'s spine by k: `bardzo₁{szybko₀}` becomes `bardzo₂{szybko₁{M}}`.

use super::{Content, Edge, Label, Term, TermKind, Type};

/// `adjoinₖ(label, phrase, modified)`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Adjoin {
    /// The label of the phrase's dependency.
    pub label: Label,
    /// The order that the phrase's head gets: one more than that of the word modified.
    pub order: usize,
    /// What becomes a modifier.
    pub phrase: Term,
    /// What it modifies.
    pub modified: Term,
    /// The atomic type of `modified`, and of the whole.
    pub ty: Type,
}

impl Adjoin {
    /// Whether the phrase is a content tree from its top down to its head.
    pub(super) fn is_ready(&self) -> bool {
        let mut term = &self.phrase;
        while let TermKind::Content(content, _) = term.kind() {
            match &content.modified {
                Some(edge) => term = &edge.node,
                None => return true,
            }
        }
        false
    }

    pub(super) fn contracted(&self) -> Option<Term> {
        self.raised(&self.phrase)
    }

    fn raised(&self, spine: &Term) -> Option<Term> {
        let TermKind::Content(content, _) = spine.kind() else { return None };
        let modified = match &content.modified {
            Some(edge) => Edge { label: edge.label, node: self.raised(&edge.node)? },
            None => Edge { label: self.label, node: self.modified.clone() },
        };
        let content = Content {
            order: content.order + self.order,
            modified: Some(modified),
            ..content.clone()
        };
        Some(Term::new(TermKind::Content(content, self.ty)))
    }
}
