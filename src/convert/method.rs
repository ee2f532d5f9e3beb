//! All that the user can choose about how a tree becomes a derivation.

use std::sync::Arc;

use super::{Flags, scheme::Rulebook};

/// Each scheme takes its own part: Składnica the flags, and Penn trees the rules.
#[derive(Clone, Default)]
pub(crate) struct Method {
    pub flags: Flags,
    /// The user's own, in place of the built-in ones.
    pub own_rules: Option<Arc<Rulebook>>,
}

impl Method {
    pub fn rules(&self) -> &Rulebook {
        self.own_rules.as_ref().unwrap_or_else(|| Rulebook::built_in())
    }

    /// This method with other flags.
    pub fn with_flags(&self, flags: Flags) -> Self {
        Self { flags, ..self.clone() }
    }
}

impl From<Flags> for Method {
    fn from(flags: Flags) -> Self {
        Self { flags, own_rules: None }
    }
}

/// Rules count as the same only if they come from the same reading of their file.
impl PartialEq for Method {
    fn eq(&self, other: &Self) -> bool {
        let rules = |method: &Self| method.own_rules.as_ref().map(Arc::as_ptr);
        self.flags == other.flags && rules(self) == rules(other)
    }
}

impl Eq for Method {}
