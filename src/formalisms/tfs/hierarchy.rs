//! The type hierarchy, read from the same TDL that is exported.

use std::{fmt, sync::LazyLock};

use crate::{Symbol, formalisms::escape};

pub(super) const DEFINITIONS: &str = include_str!("../../../assets/export/types.tdl");

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum StructureType {
    /// One of the definitions, by its number.
    Defined(usize),
    /// An atom of a grammar, just under `atom`.
    Atom(Symbol),
    /// A string, just under `string`.
    Text(Symbol),
}

/// Each defined type's name, and as bits the set of it and all its subtypes.
static TYPES: LazyLock<Vec<(&str, u64)>> = LazyLock::new(|| {
    let definitions: Vec<_> =
        DEFINITIONS.lines().filter_map(|line| line.split_once(" := ")).collect();
    let names = ["*top*"].into_iter().chain(definitions.iter().map(|(name, _)| *name));
    let mut types: Vec<_> = names.zip((0..).map(|nth| 1 << nth)).collect();
    // A type is defined after its parents, so going backwards it has all of its subtypes already.
    for (nth, (_, body)) in definitions.iter().enumerate().rev() {
        let below = types[nth + 1].1;
        for parent in body.trim_end_matches('.').split(" & ") {
            for (_, subtypes) in types.iter_mut().filter(|(name, _)| *name == parent) {
                *subtypes |= below;
            }
        }
    }
    types
});

impl StructureType {
    pub const TOP: Self = Self::Defined(0);

    /// # Panics
    ///
    /// If no definition has that name. Only our own code names types.
    pub fn named(name: &str) -> Self {
        let nth = TYPES.iter().position(|(defined, _)| *defined == name);
        Self::Defined(nth.expect("the type is defined"))
    }

    pub fn is(self, name: &str) -> bool {
        matches!(self, Self::Defined(nth) if TYPES[nth].0 == name)
    }

    /// The most general common subtype.
    pub(super) fn meet(self, other: Self) -> Option<Self> {
        match (self, other) {
            _ if self == other => Some(self),
            (Self::Defined(a), Self::Defined(b)) => {
                let common = TYPES[a].1 & TYPES[b].1;
                TYPES.iter().position(|&(_, subtypes)| subtypes == common).map(Self::Defined)
            }
            (general @ Self::Defined(_), leaf) | (leaf, general @ Self::Defined(_)) => {
                let parent =
                    Self::named(if matches!(leaf, Self::Atom(_)) { "atom" } else { "string" });
                (general.meet(parent) == Some(parent)).then_some(leaf)
            }
            _ => None,
        }
    }
}

impl fmt::Display for StructureType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Defined(nth) => f.write_str(TYPES[*nth].0),
            Self::Atom(name) => name.fmt(f),
            Self::Text(text) => write!(f, "\"{}\"", escape::in_tdl(text)),
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;

    use super::*;

    #[test]
    fn any_two_types_with_a_common_subtype_have_a_most_general_one() {
        for (a, b) in iproduct!(0..TYPES.len(), 0..TYPES.len()) {
            let meet = StructureType::Defined(a).meet(StructureType::Defined(b));
            assert_eq!(
                meet.is_some(),
                TYPES[a].1 & TYPES[b].1 != 0,
                "{:?}",
                (TYPES[a].0, TYPES[b].0)
            );
        }
    }

    #[test]
    fn a_bar_reaches_both_ways_and_is_no_slash() {
        let meet =
            |a, b| StructureType::named(a).meet(StructureType::named(b)).map(|ty| ty.to_string());
        assert_eq!(meet("rightward", "leftward").as_deref(), Some("bar"));
        assert_eq!((meet("bar", "slash"), meet("star", "harmonic")), (None, None));
        let noun = StructureType::Atom("NO".into());
        assert_eq!(
            ["cat", "functor"].map(|name| StructureType::named(name).meet(noun)),
            [Some(noun), None]
        );
    }
}
