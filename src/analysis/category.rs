//! A category of any grammar, for the counts and tables of a corpus.

use std::fmt;

use serde::Serialize;

use crate::{
    gcg,
    grammar::{self, notation::Bracketing},
    text::Printed,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(untagged)]
pub(crate) enum AnyCategory {
    Ccg(grammar::Category),
    Gcg(gcg::Category),
}

impl AnyCategory {
    pub fn printed(self) -> Printed {
        match self {
            Self::Ccg(category) => category.printed(Bracketing::Sparse),
            Self::Gcg(category) => Printed::by(|out| category.print(out)),
        }
    }

    pub fn without_features(self) -> Self {
        match self {
            Self::Ccg(category) => Self::Ccg(category.without_features()),
            Self::Gcg(_) => self,
        }
    }
}

impl fmt::Display for AnyCategory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ccg(category) => category.fmt(f),
            Self::Gcg(category) => category.fmt(f),
        }
    }
}
