//! The rows of the flags panel.

use super::state::App;
use crate::{
    convert::{Flag, Flags},
    grammar::textbook::Family,
};

#[derive(Clone, Copy)]
pub(super) enum Switch {
    One(Flag),
    Refined,
    Rules(Family),
}

impl Switch {
    /// The thesis's flags, all the refinements at once, and then each on its own. While textbook
    /// CCG is being parsed, its families of rules instead.
    pub fn all(app: &App) -> Vec<Self> {
        if app.is_textbook() {
            return Family::ALL.map(Self::Rules).into();
        }
        let flags = |are_refinements| {
            Flag::ALL
                .iter()
                .filter(move |it| it.is_refinement() == are_refinements)
                .map(|it| Self::One(*it))
        };
        flags(false).chain([Self::Refined]).chain(flags(true)).collect()
    }

    /// Its name, indented if `refined` covers it, and what it does.
    pub fn description(self) -> (String, String) {
        match self {
            Self::One(flag) => (
                format!("{}{}", if flag.is_refinement() { " " } else { "" }, flag.name()),
                flag.summary().to_owned(),
            ),
            Self::Refined => ("refined".to_owned(), Flags::REFINED_SUMMARY.to_owned()),
            Self::Rules(family) => (family.name().to_owned(), family.summary().to_owned()),
        }
    }

    pub fn is_on(self, app: &App) -> bool {
        match self {
            Self::One(flag) => app.flags.has(flag),
            Self::Refined => app.flags == app.flags.refined(),
            Self::Rules(family) => app.parsing.rules.has(family),
        }
    }
}
