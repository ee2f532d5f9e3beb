//! The plan: a tree of phrases that know their roles, and have no categories yet.
//!
//! In the plan of *Ola czyta głośno książkę* ("Ola reads a book aloud"), the clause has four parts: the head *czyta*,
//! the modifier *głośno*, and two arguments with the atom `NO`. The refinements rewrite such roles, and only then does
//! `derive` work out that the verb is `S{|NO,|NO}` and the adverb `S||S`.

use crate::{
    convert::{Reason, WordOrder},
    grammar::Category,
    semantics::{Dependency, Label, entry::Entry},
    treebank::NodeId,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Head,
    Argument {
        /// What the phrase is.
        atom: Category,
        /// What its head asks for: the same, or something that the atom fits.
        slot: Category,
    },
    Modifier(Modifier),
}

impl Role {
    pub fn argument(atom: Category) -> Self {
        Self::Argument { atom, slot: atom }
    }
}

/// The default is the thesis's plain `X/X` or `X\X`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Modifier {
    /// Whether its slash is `|` even in a phrase of fixed order.
    pub either_side: bool,
    pub changed_from: Option<Unchanged>,
    /// Whether its own arguments depend on what it modifies, and not on itself.
    pub hands_on: bool,
    /// The indices of the features in which it agrees with a noun.
    pub agrees_in: &'static [usize],
    /// Whether it fixes the case of every noun, and the kind of every clause, in what it modifies.
    pub keeps_cases: bool,
    /// Set if it changes its head's category after all, as a full stop does when it makes a sentence
    /// of a bare noun phrase.
    pub closes: Option<Closing>,
}

impl Modifier {
    /// One that `TC` makes of `atom`, whatever it modifies.
    pub fn made_of(atom: Category) -> Self {
        Self { changed_from: Some(Unchanged { atom, only_on: None }), ..Self::default() }
    }
}

/// The head that a modifier makes a sentence of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Closing {
    /// What the head is.
    pub atom: Category,
    /// What the modifier asks for: the same, or something that the atom fits.
    pub slot: Category,
}

/// The atom that a modifier is before a type-changing rule applies: `PS` for an adverb that becomes `S||S`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Unchanged {
    pub atom: Category,
    /// If set, the rule applies only where what it modifies ends in this atom, features aside.
    pub only_on: Option<Category>,
}

impl Unchanged {
    /// Whether the rule may make the atom into `modifier`.
    fn may_become(self, modifier: &Entry) -> bool {
        self.only_on.is_none_or(|atom| {
            modifier.order == 1 && modifier.category.without_features().spine().last() == Some(atom)
        })
    }
}

#[derive(Clone, Debug)]
pub(super) enum Body {
    Word(usize),
    /// Left to right. Exactly one is the head.
    Parts(Vec<Phrase>, WordOrder),
    /// The place of an argument that a relative pronoun brings, and that argument's head word.
    Gap(usize),
    /// A relative pronoun, then the ever larger phrases round it. Each has a gap for the one before.
    Raised(Vec<Phrase>),
}

#[derive(Clone, Debug)]
pub(super) struct Phrase {
    pub source: NodeId,
    pub role: Role,
    pub reason: &'static Reason,
    /// The label of its dependency on its sister, the head.
    pub label: Label,
    pub body: Body,
}

impl Phrase {
    pub fn parts(&self) -> &[Self] {
        match &self.body {
            Body::Word(_) | Body::Gap(_) => &[],
            Body::Parts(parts, _) | Body::Raised(parts) => parts,
        }
    }

    pub fn parts_mut(&mut self) -> &mut [Self] {
        match &mut self.body {
            Body::Word(_) | Body::Gap(_) => &mut [],
            Body::Parts(parts, _) | Body::Raised(parts) => parts,
        }
    }

    /// Calls `change` on every phrase, each after its parts.
    pub fn rewrite(&mut self, change: &mut impl FnMut(&mut Self)) {
        for part in self.parts_mut() {
            part.rewrite(change);
        }
        change(self);
    }

    pub fn head_index(&self) -> usize {
        self.parts().iter().rposition(|part| part.role == Role::Head).unwrap_or_default()
    }

    /// A word or a gap has none.
    pub fn head(&self) -> Option<&Self> {
        self.parts().get(self.head_index())
    }

    pub fn head_word(&self) -> usize {
        match &self.body {
            Body::Word(index) | Body::Gap(index) => *index,
            Body::Parts(parts, _) | Body::Raised(parts) => parts[self.head_index()].head_word(),
        }
    }

    /// The atom that the phrase is before `TC` makes it the `required` modifier, if that rule applies.
    pub fn atom_before_change(&self, required: &Entry) -> Option<Category> {
        let Role::Modifier(modifier) = self.role else { return None };
        let unchanged = modifier.changed_from?;
        unchanged.may_become(required).then_some(unchanged.atom)
    }

    pub fn is_argument(&self) -> bool {
        matches!(self.role, Role::Argument { .. })
    }

    /// Whether it is a modifier whose own arguments depend on what it modifies.
    pub fn hands_on(&self) -> bool {
        matches!(self.role, Role::Modifier(Modifier { hands_on: true, .. }))
    }

    pub fn is_gap(&self) -> bool {
        matches!(self.body, Body::Gap(_))
    }

    /// The dependencies that the heads imply (section 7.3.3), in the order of the words.
    pub fn dependencies(&self) -> Vec<Dependency> {
        let root = Dependency { dependent: self.head_word(), head: None, label: Label::ROOT };
        let mut found = vec![root];
        self.collect_dependencies(self.head_word(), &mut found);
        found.sort_unstable();
        found
    }

    /// `outer` is the head word of the phrase that this one is part of.
    fn collect_dependencies(&self, outer: usize, found: &mut Vec<Dependency>) {
        let hands_on = self.hands_on();
        for part in self.parts() {
            let head = Some(if hands_on && part.is_argument() { outer } else { self.head_word() });
            if part.role != Role::Head {
                found.push(Dependency { dependent: part.head_word(), head, label: part.label });
            }
            part.collect_dependencies(self.head_word(), found);
        }
    }
}
