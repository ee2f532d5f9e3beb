//! The plan: a tree of phrases that know their roles, and have no categories yet.

use super::Reason;
use crate::{
    grammar::Category,
    semantics::{Dependency, Label},
    treebank::NodeId,
};

/// How a phrase's head takes its dependents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WordOrder {
    /// One by one, each on its own side.
    Fixed,
    /// As one multiset, with modifiers that compose.
    Free,
    /// One by one, each on either side: a free phrase under `--no-sets`.
    Undirected,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Head,
    Argument(Category),
    Modifier {
        /// Whether its slash is `|` even in a phrase of fixed order.
        either_side: bool,
    },
}

#[derive(Clone, Debug)]
pub(super) enum Body {
    Word(usize),
    /// Left to right. Exactly one is the head.
    Parts(Vec<Phrase>, WordOrder),
}

#[derive(Clone, Debug)]
pub(super) struct Phrase {
    pub source: NodeId,
    pub role: Role,
    pub reason: Reason,
    /// The label of its dependency on its sister, the head.
    pub label: Label,
    pub body: Body,
}

impl Phrase {
    pub fn parts(&self) -> &[Self] {
        match &self.body {
            Body::Word(_) => &[],
            Body::Parts(parts, _) => parts,
        }
    }

    /// Which part is the head.
    pub fn head_index(&self) -> usize {
        self.parts().iter().position(|part| part.role == Role::Head).unwrap_or_default()
    }

    pub fn head_word(&self) -> usize {
        match &self.body {
            Body::Word(index) => *index,
            Body::Parts(parts, _) => parts[self.head_index()].head_word(),
        }
    }

    /// The dependencies that the heads imply (section 7.3.3), in the order of the words.
    pub fn dependencies(&self) -> Vec<Dependency> {
        let root = Dependency { dependent: self.head_word(), head: None, label: Label::ROOT };
        let mut found = vec![root];
        let mut pending = vec![self];
        while let Some(phrase) = pending.pop() {
            let dependents = phrase.parts().iter().filter(|part| part.role != Role::Head);
            found.extend(dependents.map(|part| Dependency {
                dependent: part.head_word(),
                head: Some(phrase.head_word()),
                label: part.label,
            }));
            pending.extend(phrase.parts());
        }
        found.sort_unstable();
        found
    }
}
