//! Why a phrase got its role.

use std::fmt;

use itertools::Itertools;

use crate::{semantics::Label, text::with_article};

/// What a phrase is to its sisters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RoleKind {
    /// Its sisters depend on it.
    Head,
    /// The head's category has a slot for it.
    Argument,
    /// It takes the head, and leaves the head's category as it was.
    Modifier,
    /// It takes its sisters without being their head, as a relative pronoun can.
    Functor,
}

impl fmt::Display for RoleKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Head => "the head",
            Self::Argument => "an argument",
            Self::Modifier => "a modifier",
            Self::Functor => "the functor",
        })
    }
}

/// A phrase's role, and the reason for it. It prints as `an argument (subj): it is …`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The role.
    pub role: RoleKind,
    /// The label of the phrase's dependency. A head has none of its own.
    pub label: Option<Label>,
    /// The reason, in English. It is for people to read, and its wording may change.
    pub reason: String,
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.label {
            Some(label) => write!(f, "{} ({label}): {}", self.role, self.reason),
            None => write!(f, "{}: {}", self.role, self.reason),
        }
    }
}

/// The clause of a scheme's algorithm that gave a phrase its role.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Reason {
    pub role: RoleKind,
    /// In English, with `{phrase}` and `{parent}` for the two labels.
    template: &'static str,
    /// Whether the clause itself calls for a `TC` step, so that the step needs no other reason.
    pub implies_type_change: bool,
}

impl Reason {
    pub const ROOT: &Self =
        &Self::new(RoleKind::Head, "a whole sentence has to have the category S");

    pub const fn new(role: RoleKind, template: &'static str) -> Self {
        Self { role, template, implies_type_change: false }
    }

    pub const fn with_type_change(self) -> Self {
        Self { implies_type_change: true, ..self }
    }

    pub fn in_english(&self, phrase: &str, parent: &str) -> String {
        // Splitting first keeps a label that looks like a placeholder from being replaced.
        let with_phrase = |piece: &str| {
            let pieces = piece.split("a {phrase}");
            pieces.map(|piece| piece.replace("{phrase}", phrase)).join(&with_article(phrase))
        };
        let with_parent = |piece: &str| piece.split("{parent}").map(with_phrase).join(parent);
        self.template.split("a {parent}").map(with_parent).join(&with_article(parent))
    }
}
