//! The table that says which relation is what, and which atom each tag gives.

use std::{
    path::Path,
    str::FromStr,
    sync::{LazyLock, PoisonError, RwLock},
};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::{
    Symbol, SyntaxError,
    grammar::{Category, Feature},
    limits,
    semantics::Label,
    treebank::{ReadError, input::read_text},
};

const HEADER: &str = "plccg-relations";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Subject,
    Argument,
    Modifier,
    Attribute,
    Agreeing,
    Determiner,
    Marker,
    Coordinator,
    Conjunct,
    Copula,
    Punctuation,
}

const ROLES: [(&str, Role); 11] = [
    ("subject", Role::Subject),
    ("argument", Role::Argument),
    ("modifier", Role::Modifier),
    ("attribute", Role::Attribute),
    ("agreeing", Role::Agreeing),
    ("determiner", Role::Determiner),
    ("marker", Role::Marker),
    ("coordinator", Role::Coordinator),
    ("conjunct", Role::Conjunct),
    ("copula", Role::Copula),
    ("punctuation", Role::Punctuation),
];

impl Role {
    pub fn fills_a_slot(self) -> bool {
        matches!(self, Self::Subject | Self::Argument)
    }
}

/// What the table makes of a tag.
#[derive(Clone, Copy, Debug)]
pub(super) struct Class {
    pub atom: Category,
    pub is_relative: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Relations {
    roles: FxHashMap<Label, Role>,
    /// Each atom's name, and the fields that a tag needs for it.
    atoms: Vec<(Symbol, Symbol)>,
    features: FxHashMap<Symbol, Vec<Symbol>>,
    relative: Vec<Symbol>,
    /// The tags that have been looked up.
    classes: RwLock<FxHashMap<Symbol, Class>>,
}

impl PartialEq for Relations {
    fn eq(&self, other: &Self) -> bool {
        (&self.roles, &self.atoms, &self.features, &self.relative)
            == (&other.roles, &other.atoms, &other.features, &other.relative)
    }
}

impl Eq for Relations {}

impl Relations {
    pub fn built_in() -> &'static Self {
        static TABLE: LazyLock<Relations> = LazyLock::new(|| {
            include_str!("../../../../assets/ud.relations")
                .parse()
                .expect("a test reads the built-in table")
        });
        &TABLE
    }

    pub fn load(path: &Path) -> Result<Self, ReadError> {
        read_text(path)?
            .parse()
            .map_err(|fault| ReadError::syntax(&path.to_string_lossy(), 0, fault))
    }

    pub(super) fn role(&self, relation: Label) -> Option<Role> {
        self.roles.get(&relation).or_else(|| self.roles.get(&relation.without_subtype())).copied()
    }

    pub(super) fn labels(&self) -> Vec<Label> {
        self.roles.keys().copied().sorted_by_key(|&label| (label != Label::DEP, label)).collect()
    }

    pub(super) fn class(&self, tag: Symbol) -> Class {
        if let Some(&class) = self.classes.read().unwrap_or_else(PoisonError::into_inner).get(&tag)
        {
            return class;
        }
        let fits = |wanted: &Symbol| wanted.split(':').all(|field| tag.split(':').contains(&field));
        // A part of speech that the table lacks is an atom of its own.
        let name = self.atoms.iter().find(|(_, wanted)| fits(wanted)).map_or_else(
            || Symbol::new(tag.split(':').next().unwrap_or_default()),
            |&(name, _)| name,
        );
        let class = Class {
            atom: Category::atom(name, self.features_of(name, tag)),
            is_relative: self.relative.iter().any(fits),
        };
        self.classes.write().unwrap_or_else(PoisonError::into_inner).insert(tag, class);
        class
    }

    /// Those of the tag's values that an atom of this name carries.
    pub(super) fn features_of(&self, atom: Symbol, tag: Symbol) -> impl Iterator<Item = Feature> {
        let value = move |name: &Symbol| {
            tag.as_str()
                .split(':')
                .find_map(|field| field.strip_prefix(name.as_str())?.strip_prefix('='))
        };
        self.features
            .get(&atom)
            .into_iter()
            .flatten()
            .filter_map(value)
            .map(|value| Feature::Value(Symbol::new(&value.replace(',', "."))))
    }

    fn add(&mut self, kind: &str, words: &[&str]) -> Result<(), String> {
        let symbols = |words: &[&str]| words.iter().copied().map(Symbol::new).collect_vec();
        match (kind, words) {
            ("atom" | "features", [name, ..]) if !name.chars().all(char::is_alphanumeric) => {
                return Err(format!("an atom's name is letters and digits, and `{name}` is not"));
            }
            ("atom", [name, tags @ ..]) if !tags.is_empty() => {
                self.atoms.extend(symbols(tags).into_iter().map(|tag| (Symbol::new(name), tag)))
            }
            ("features", [name, features @ ..]) => {
                self.features.entry(Symbol::new(name)).or_default().extend(symbols(features))
            }
            ("atom" | "features", _) => {
                return Err(format!(
                    "write it as `{kind} NP {}`",
                    if kind == "atom" { "NOUN PROPN" } else { "Case Number" }
                ));
            }
            ("relative", tags) => self.relative.extend(symbols(tags)),
            (_, relations) => {
                let known = || {
                    format!(
                        "a line starts with atom, features, relative or a role, and not `{kind}`. The roles are {}",
                        ROLES.iter().map(|(name, _)| name).join(", ")
                    )
                };
                let (_, role) =
                    ROLES.into_iter().find(|(name, _)| *name == kind).ok_or_else(known)?;
                if let Some(twice) = relations
                    .iter()
                    .find(|relation| self.roles.insert(Label::new(relation), role).is_some())
                {
                    return Err(format!("`{twice}` has a role already"));
                }
            }
        }
        limits::RULES
            .check(
                self.roles.len()
                    + self.atoms.len()
                    + self.relative.len()
                    + self.features.values().map(Vec::len).sum::<usize>(),
            )
            .map_err(|limit| format!("the table is {limit}"))
    }
}

impl FromStr for Relations {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        let fault = |line, message| SyntaxError { line, column: 1, message };
        let words = (1..).zip(text.lines()).map(|(number, line)| {
            (
                number,
                line.split_whitespace().take_while(|word| !word.starts_with('#')).collect_vec(),
            )
        });
        let mut lines = words.filter(|(_, words)| !words.is_empty());
        let (number, header) = lines.next().unwrap_or((1, Vec::new()));
        match header[..] {
            [HEADER, "1"] => {}
            [HEADER, _] => {
                return Err(fault(
                    number,
                    "this table is of a later version, and needs a newer plccg".to_owned(),
                ));
            }
            _ => {
                return Err(fault(
                    number,
                    format!("a table of relations starts with the line `{HEADER} 1`"),
                ));
            }
        }
        let mut table = Self::default();
        lines.try_for_each(|(number, words)| {
            table.add(words[0], &words[1..]).map_err(|message| fault(number, message))
        })?;
        Ok(table)
    }
}
