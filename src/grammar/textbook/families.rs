//! The families of rules, and which of them are on.

use enumset::{EnumSet, EnumSetType};
use itertools::Itertools;

/// A family of rules, or a restriction on them.
#[derive(Debug, EnumSetType)]
pub(crate) enum RuleFamily {
    Composition,
    BackwardCrossed,
    ForwardCrossed,
    Generalised,
    Raising,
    Substitution,
    Coordination,
    Modalities,
}

impl RuleFamily {
    pub const ALL: [Self; 8] = [
        Self::Composition,
        Self::BackwardCrossed,
        Self::ForwardCrossed,
        Self::Generalised,
        Self::Raising,
        Self::Substitution,
        Self::Coordination,
        Self::Modalities,
    ];

    /// Its name on the command line and in lessons.
    pub fn name(self) -> &'static str {
        match self {
            Self::Composition => "composition",
            Self::BackwardCrossed => "backward-crossed",
            Self::ForwardCrossed => "forward-crossed",
            Self::Generalised => "generalised",
            Self::Raising => "raising",
            Self::Substitution => "substitution",
            Self::Coordination => "coordination",
            Self::Modalities => "modalities",
        }
    }

    pub fn summary(self) -> &'static str {
        match self {
            Self::Composition => "X/Y Y/Z ⊢ X/Z (>B), and its mirror image (<B)",
            Self::BackwardCrossed => r"Y/Z X\Y ⊢ X/Z (<Bx)",
            Self::ForwardCrossed => {
                r"X/Y Y\Z ⊢ X\Z (>Bx), and the substitutions that English lacks"
            }
            Self::Generalised => "Composition past two or three slashes (>B2, <B3)",
            Self::Raising => r"X ⊢ T/(T\X) (>T), and its mirror image (<T)",
            Self::Substitution => r"X/Y/Z Y/Z ⊢ X/Z (>S), and Y/Z X\Y/Z ⊢ X/Z (<Sx)",
            Self::Coordination => r"conj X ⊢ X\X (conj)",
            Self::Modalities => "A slash's modality limits the rules that it takes part in",
        }
    }
}

/// The families that are on. Application always is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RuleSet(EnumSet<RuleFamily>);

impl Default for RuleSet {
    /// NLTK's default rules, and coordination.
    fn default() -> Self {
        Self::ALL.with(RuleFamily::ForwardCrossed, false).with(RuleFamily::Generalised, false)
    }
}

impl RuleSet {
    pub const ALL: Self = Self(EnumSet::all());

    pub fn has(self, family: RuleFamily) -> bool {
        self.0.contains(family)
    }

    pub fn with(self, family: RuleFamily, on: bool) -> Self {
        Self(if on { self.0 | family } else { self.0 - family })
    }
}

/// Families that are turned on or off, in order. A lexicon, a lesson and the command line each have some.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Switched(pub Vec<(RuleFamily, bool)>);

impl Switched {
    /// Adds the families of a list that is parted by commas or spaces.
    pub fn read(&mut self, names: &str, on: bool) -> Result<(), String> {
        for name in names.split([',', ' ']).filter(|name| !name.is_empty()) {
            let family =
                RuleFamily::ALL.into_iter().find(|family| family.name().eq_ignore_ascii_case(name));
            let unknown = || {
                format!(
                    "`{name}` is not one of {}",
                    RuleFamily::ALL.into_iter().map(RuleFamily::name).join(", ")
                )
            };
            self.0.push((family.ok_or_else(unknown)?, on));
        }
        Ok(())
    }

    pub fn over(&self, rules: RuleSet) -> RuleSet {
        self.0.iter().fold(rules, |rules, &(family, on)| rules.with(family, on))
    }
}
