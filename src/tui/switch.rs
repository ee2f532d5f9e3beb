//! The rows of the flags panel.

use crate::convert::{Flag, Flags};

#[derive(Clone, Copy)]
pub(super) enum Switch {
    One(Flag),
    Refined,
}

impl Switch {
    /// The thesis's flags, all the refinements at once, and then each on its own.
    pub fn all() -> impl Iterator<Item = Self> {
        let flags = |are_refinements| {
            Flag::ALL
                .iter()
                .filter(move |it| it.is_refinement() == are_refinements)
                .map(|it| Self::One(*it))
        };
        flags(false).chain([Self::Refined]).chain(flags(true))
    }

    /// Its name, indented if `refined` covers it, and what it does.
    pub fn description(self) -> (String, &'static str) {
        match self {
            Self::One(flag) if flag.is_refinement() => {
                (format!(" {}", flag.name()), flag.summary())
            }
            Self::One(flag) => (flag.name().to_owned(), flag.summary()),
            Self::Refined => ("refined".to_owned(), Flags::REFINED_SUMMARY),
        }
    }

    pub fn is_on(self, flags: Flags) -> bool {
        match self {
            Self::One(flag) => flags.has(flag),
            Self::Refined => flags == flags.refined(),
        }
    }

    pub fn toggled(self, flags: Flags) -> Flags {
        match (self, self.is_on(flags)) {
            (Self::One(flag), is_on) => flags.with(flag, !is_on),
            (Self::Refined, true) => flags.unrefined(),
            (Self::Refined, false) => flags.refined(),
        }
    }
}
