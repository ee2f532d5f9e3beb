//! The conversion's flags. One list serves the command line, the explorer and the docs.

use std::{fmt, str::FromStr};

use itertools::Itertools;

use crate::problem::ProblemKind;

/// A departure from the thesis's normal version. `docs/refinements.md` shows each at work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flag {
    /// `--no-sets`
    NoSets,
    /// `--no-mods`
    NoMods,
    /// `--punctuation`
    Punctuation,
    /// `--binary-lists`
    BinaryLists,
    /// `--connectives`
    Connectives,
    /// `--noun-modifiers`
    NounModifiers,
    /// `--clause-family`
    ClauseFamily,
    /// `--relative-pronouns`
    RelativePronouns,
    /// `--tagged-forms`
    TaggedForms,
    /// `--clitics`
    Clitics,
    /// `--verbless`
    Verbless,
    /// `--type-changing`
    TypeChanging,
    /// `--agreement`
    Agreement,
    /// `--higher-composition`
    HigherComposition,
    /// `--word-order`, which is no refinement, and is only for CoNLL-U
    WordOrder,
}

impl Flag {
    /// The refinement that does away with a kind of problem, if that is a known choice of the thesis.
    pub(crate) fn curing(kind: ProblemKind) -> Option<Self> {
        match kind {
            ProblemKind::PunctuationInCategory => Some(Self::Punctuation),
            ProblemKind::FlatEnumeration => Some(Self::BinaryLists),
            ProblemKind::ContentWordAtom => Some(Self::TaggedForms),
            ProblemKind::RelativePronoun => Some(Self::RelativePronouns),
            _ => None,
        }
    }

    /// Every flag: the thesis's two, the refinements, and the one for CoNLL-U.
    pub const ALL: &[Self] = &[
        Self::NoSets,
        Self::NoMods,
        Self::Punctuation,
        Self::BinaryLists,
        Self::Connectives,
        Self::NounModifiers,
        Self::ClauseFamily,
        Self::RelativePronouns,
        Self::TaggedForms,
        Self::Clitics,
        Self::Verbless,
        Self::TypeChanging,
        Self::Agreement,
        Self::HigherComposition,
        Self::WordOrder,
    ];

    /// Its name on the command line, without the dashes.
    pub fn name(self) -> &'static str {
        self.description().0
    }

    /// A line on what it does.
    pub fn summary(self) -> &'static str {
        self.description().1
    }

    #[rustfmt::skip]
    fn description(self) -> (&'static str, &'static str) {
        match self {
            Self::NoSets => ("no-sets", "No multisets: a verb's arguments come in one order"),
            Self::NoMods => ("no-mods", "No modifiers: every dependent is an argument"),
            Self::Punctuation => ("punctuation", "Marks that only delimit are no arguments"),
            Self::BinaryLists => ("binary-lists", "A conjunction joins two, however long the list"),
            Self::Connectives => ("connectives", "bo, więc and to bring their own clause along"),
            Self::NounModifiers => ("noun-modifiers", "A noun that depends on a noun is a modifier"),
            Self::ClauseFamily => ("clause-family", "S, WE and verb-headed SS are all kinds of S"),
            Self::RelativePronouns => ("relative-pronouns", "który takes a clause that lacks it"),
            Self::TaggedForms => ("tagged-forms", "The parts of a word form get atoms from their tags"),
            Self::Clitics => ("clitics", "nie, -by and -em modify where they change no case"),
            Self::Verbless => ("verbless", "A full stop makes a sentence of a bare phrase"),
            Self::TypeChanging => ("type-changing", "Phrases are atoms, which a rule makes modifiers"),
            Self::Agreement => ("agreement", "Features only where the language constrains them"),
            Self::HigherComposition => ("higher-composition", "Clause modifiers compose past several slashes"),
            Self::WordOrder => ("word-order", "CoNLL-U: / or \\ where the file's order is fixed"),
        }
    }

    fn bit(self) -> u32 {
        1 << self as u32
    }

    pub(crate) fn is_refinement(self) -> bool {
        !matches!(self, Self::NoSets | Self::NoMods | Self::WordOrder)
    }

    /// Whether it only makes or places modifiers, and so would do nothing under `--no-mods`.
    fn needs_modifiers(self) -> bool {
        matches!(
            self,
            Self::NounModifiers | Self::Verbless | Self::TypeChanging | Self::HigherComposition
        )
    }
}

/// Two flags that make no sense together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("--{} only works on modifiers, and --no-mods leaves none", .0.name())]
pub struct Conflict(Flag);

/// A set of flags. The default, with none, is the thesis's normal version.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
// Plain bits, since `enumset` would add its traits to the public `Flag`.
pub struct Flags(u32);

impl Flags {
    pub(crate) const REFINED_SUMMARY: &str = "Every refinement that goes with the other flags";

    /// Whether `flag` is on.
    pub fn has(self, flag: Flag) -> bool {
        self.0 & flag.bit() != 0
    }

    /// These flags, with `flag` on or off.
    pub fn with(self, flag: Flag, on: bool) -> Self {
        if on { Self(self.0 | flag.bit()) } else { Self(self.0 & !flag.bit()) }
    }

    /// These flags, and every refinement that makes sense with them: `--refined`.
    pub fn refined(self) -> Self {
        let fits = |flag: &Flag| {
            flag.is_refinement() && !(flag.needs_modifiers() && self.has(Flag::NoMods))
        };
        Flag::ALL.iter().copied().filter(fits).chain(self.iter()).collect()
    }

    /// These flags, without any refinement.
    pub(crate) fn unrefined(self) -> Self {
        self.iter().filter(|flag| !flag.is_refinement()).collect()
    }

    /// These flags, if they make sense together.
    pub fn checked(self) -> Result<Self, Conflict> {
        match self.iter().find(|flag| flag.needs_modifiers() && self.has(Flag::NoMods)) {
            Some(flag) => Err(Conflict(flag)),
            None => Ok(self),
        }
    }

    /// The flags that are on.
    pub fn iter(self) -> impl Iterator<Item = Flag> {
        Flag::ALL.iter().copied().filter(move |&flag| self.has(flag))
    }

    /// The thesis's four versions: normal, no-sets, no-mods, and both.
    pub fn thesis_versions() -> [Self; 4] {
        let versions: [&[Flag]; 4] =
            [&[], &[Flag::NoSets], &[Flag::NoMods], &[Flag::NoSets, Flag::NoMods]];
        versions.map(|flags| flags.iter().copied().collect())
    }
}

impl FromIterator<Flag> for Flags {
    fn from_iter<I: IntoIterator<Item = Flag>>(flags: I) -> Self {
        flags.into_iter().fold(Self::default(), |all, flag| all.with(flag, true))
    }
}

impl fmt::Display for Flags {
    /// `normal`, or the names of the flags that are on, with `refined` for all the refinements.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_refined = *self == self.unrefined().refined();
        let names = if is_refined {
            self.unrefined().iter().map(Flag::name).chain(["refined"]).join(" ")
        } else {
            self.iter().map(Flag::name).join(" ")
        };
        f.pad(if names.is_empty() { "normal" } else { &names })
    }
}

impl FromStr for Flags {
    type Err = String;

    /// Reads names parted by commas or spaces, with or without their dashes.
    fn from_str(names: &str) -> Result<Self, String> {
        let names = names.split([',', ' ']).map(|name| name.trim_start_matches('-'));
        let unknown = || {
            let known = Flag::ALL.iter().map(|flag| flag.name()).join(", ");
            format!("the flags are {known}, refined")
        };
        let by_name =
            |name| Flag::ALL.iter().copied().find(|flag| flag.name() == name).ok_or_else(unknown);
        let flag_names = names.clone().filter(|name| !matches!(*name, "" | "normal" | "refined"));
        let flags: Self = flag_names.map(by_name).try_collect()?;
        let flags = if names.into_iter().contains("refined") { flags.refined() } else { flags };
        flags.checked().map_err(|conflict| conflict.to_string())
    }
}

impl fmt::Debug for Flags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
