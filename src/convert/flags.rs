//! The conversion's flags. One list serves the command line, the explorer and the docs.

use std::{fmt, str::FromStr};

use itertools::Itertools;

/// A departure from the thesis's normal version.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Flag {
    /// `--no-sets`
    NoSets,
    /// `--no-mods`
    NoMods,
}

impl Flag {
    /// Every flag.
    pub const ALL: &[Self] = &[Self::NoSets, Self::NoMods];

    /// Its name on the command line, without the dashes.
    pub fn name(self) -> &'static str {
        self.description().0
    }

    /// A line on what it does.
    pub fn summary(self) -> &'static str {
        self.description().1
    }

    fn description(self) -> (&'static str, &'static str) {
        match self {
            Self::NoSets => {
                ("no-sets", "No multisets: a verb takes its arguments in a fixed order")
            }
            Self::NoMods => ("no-mods", "No modifiers: every dependent is an argument of its head"),
        }
    }
}

/// A set of flags. The default, with none, is the thesis's normal version.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Flags(u32);

impl Flags {
    /// Whether `flag` is on.
    pub fn has(self, flag: Flag) -> bool {
        self.0 & (1 << flag as u32) != 0
    }

    /// These flags, with `flag` on or off.
    pub fn with(self, flag: Flag, on: bool) -> Self {
        Self(self.0 & !(1 << flag as u32) | u32::from(on) << flag as u32)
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
    /// `normal`, or the names of the flags that are on.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::default() {
            f.pad("normal")
        } else {
            f.pad(&self.iter().map(Flag::name).join(" "))
        }
    }
}

impl FromStr for Flags {
    type Err = String;

    /// Reads names parted by commas or spaces, with or without their dashes.
    fn from_str(names: &str) -> Result<Self, String> {
        let names = names.split([',', ' ']).map(|name| name.trim_start_matches('-'));
        names.filter(|name| !matches!(*name, "" | "normal")).try_fold(
            Self::default(),
            |flags, name| {
                let known = || Flag::ALL.iter().map(|flag| flag.name()).join(", ");
                let flag = Flag::ALL.iter().find(|flag| flag.name() == name);
                Ok(flags.with(*flag.ok_or_else(|| format!("the flags are {}", known()))?, true))
            },
        )
    }
}

impl fmt::Debug for Flags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
