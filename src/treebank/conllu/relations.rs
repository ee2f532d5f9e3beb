//! The table that says which relation is what, and which atom each tag gives.

use std::{
    cmp::Reverse,
    str::FromStr,
    sync::{Arc, LazyLock, PoisonError, RwLock},
};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::{
    Symbol, SyntaxError,
    grammar::{Category, Feature},
    limits,
    semantics::Label,
    treebank::conllu::{Sides, rows::has_field},
};

const HEADER: &str = "plccg-relations";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RelationRole {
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

const ROLES: [(&str, RelationRole); 11] = [
    ("subject", RelationRole::Subject),
    ("argument", RelationRole::Argument),
    ("modifier", RelationRole::Modifier),
    ("attribute", RelationRole::Attribute),
    ("agreeing", RelationRole::Agreeing),
    ("determiner", RelationRole::Determiner),
    ("marker", RelationRole::Marker),
    ("coordinator", RelationRole::Coordinator),
    ("conjunct", RelationRole::Conjunct),
    ("copula", RelationRole::Copula),
    ("punctuation", RelationRole::Punctuation),
];

impl RelationRole {
    pub fn fills_a_slot(self) -> bool {
        matches!(self, Self::Subject | Self::Argument)
    }
}

/// What the table makes of a tag.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Class {
    pub atom: Category,
    pub is_relative: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Relations {
    roles: FxHashMap<Label, RelationRole>,
    /// Written `expl[Reflex=Yes]`: the role of a relation whose dependent's tag has these fields.
    roles_by_tag: Vec<(Label, Symbol, RelationRole)>,
    /// Each atom's name, and the fields that a tag needs for it.
    atoms: Vec<(Symbol, Symbol)>,
    features: FxHashMap<Symbol, Vec<Symbol>>,
    relative: Vec<Symbol>,
    /// The tags that have been looked up.
    classes: RwLock<FxHashMap<Symbol, Class>>,
}

impl PartialEq for Relations {
    fn eq(&self, other: &Self) -> bool {
        (&self.roles, &self.roles_by_tag, &self.atoms, &self.features, &self.relative)
            == (&other.roles, &other.roles_by_tag, &other.atoms, &other.features, &other.relative)
    }
}

impl Eq for Relations {}

static BUILT_IN: LazyLock<[Arc<Relations>; 5]> = LazyLock::new(|| {
    Relations::BUILT_IN_TEXTS
        .map(|text| Arc::new(text.parse().expect("a test reads the built-in tables")))
});

/// Whether a tag has all the fields that a table asks for, as `VERB:VerbForm=Inf`.
fn fits(tag: Symbol, wanted: Symbol) -> bool {
    wanted.split(':').all(|field| has_field(&tag, field))
}

impl Relations {
    pub const BUILT_IN_TEXTS: [&str; 5] = [
        include_str!("../../../assets/ud.relations"),
        include_str!("../../../assets/ud1.relations"),
        include_str!("../../../assets/sud.relations"),
        include_str!("../../../assets/clearnlp.relations"),
        include_str!("../../../assets/tiger.relations"),
    ];

    /// The built-in table that knows the relations of most of a file's words. Of equals, it is the first.
    pub fn best_for(sides: &Sides) -> &'static Arc<Self> {
        let words_known = |table: &Self| -> usize {
            let known = sides.counts().filter(|&(relation, _)| table.knows(relation));
            known.map(|(_, [before, after])| before + after).sum()
        };
        BUILT_IN.iter().min_by_key(|table| Reverse(words_known(table))).unwrap_or(&BUILT_IN[0])
    }

    /// A relation's role in the first built-in table that has it, for where there is no file to go by.
    pub fn any_role(relation: Label) -> Option<RelationRole> {
        BUILT_IN.iter().find_map(|table| table.role(relation))
    }

    pub fn knows(&self, relation: Label) -> bool {
        self.role(relation).is_some()
    }

    /// `conj:appos@emb` goes by itself, or else by `conj:appos`, or else by `conj`.
    fn role(&self, relation: Label) -> Option<RelationRole> {
        let of = |label: Label| self.roles.get(&label).copied();
        let surface = || Some(Label::of_static(relation.as_str().split_once('@')?.0));
        of(relation).or_else(|| of(surface()?)).or_else(|| of(relation.without_subtype()))
    }

    /// The role of a dependent with this relation and this tag.
    pub fn role_of(&self, relation: Label, tag: Symbol) -> RelationRole {
        let mut by_tag = self.roles_by_tag.iter();
        match by_tag.find(|&&(label, wanted, _)| label == relation && fits(tag, wanted)) {
            Some(&(_, _, role)) => role,
            None => self.role(relation).unwrap_or(RelationRole::Modifier),
        }
    }

    pub fn labels(&self) -> Vec<Label> {
        self.roles.keys().copied().sorted_by_key(|&label| (label != Label::DEP, label)).collect()
    }

    pub fn class(&self, tag: Symbol) -> Class {
        if let Some(&class) = self.classes.read().unwrap_or_else(PoisonError::into_inner).get(&tag)
        {
            return class;
        }
        // A part of speech that the table lacks is an atom of its own.
        let name = self.atoms.iter().find(|&&(_, wanted)| fits(tag, wanted)).map_or_else(
            || Symbol::new(tag.split(':').next().unwrap_or_default()),
            |&(name, _)| name,
        );
        let class = Class {
            atom: Category::atom(name, self.features_of(name, tag)),
            is_relative: self.relative.iter().any(|&wanted| fits(tag, wanted)),
        };
        self.classes.write().unwrap_or_else(PoisonError::into_inner).insert(tag, class);
        class
    }

    /// Those of the tag's values that an atom of this name carries.
    pub fn features_of(&self, atom: Symbol, tag: Symbol) -> impl Iterator<Item = Feature> {
        let value = move |name: &Symbol| {
            let mut fields = tag.as_str().split(':');
            fields.find_map(|field| field.strip_prefix(name.as_str())?.strip_prefix('='))
        };
        let values = self.features.get(&atom).into_iter().flatten().filter_map(value);
        values.map(|value| Feature::Value(Symbol::new(&value.replace(',', "."))))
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
            ("atom", _) => return Err("write it as `atom NP NOUN PROPN`".to_owned()),
            ("features", _) => return Err("write it as `features NP Case Number`".to_owned()),
            ("relative", tags) => self.relative.extend(symbols(tags)),
            (_, relations) => {
                let Some((_, role)) = ROLES.into_iter().find(|(name, _)| *name == kind) else {
                    return Err(format!(
                        "a line starts with atom, features, relative or a role, and not `{kind}`. The roles are {}",
                        ROLES.iter().map(|(name, _)| name).join(", ")
                    ));
                };
                relations.iter().try_for_each(|relation| self.add_role(relation, role))?;
            }
        }
        let roles = self.roles.len() + self.roles_by_tag.len();
        let features: usize = self.features.values().map(Vec::len).sum();
        let statements = roles + self.atoms.len() + self.relative.len() + features;
        limits::RULES.check(statements).map_err(|limit| format!("the table is {limit}"))
    }

    fn add_role(&mut self, relation: &str, role: RelationRole) -> Result<(), String> {
        if let Some((name, tag)) = relation.strip_suffix(']').and_then(|rest| rest.split_once('['))
        {
            self.roles_by_tag.push((Label::new(name), Symbol::new(tag), role));
        } else if self.roles.insert(Label::new(relation), role).is_some() {
            return Err(format!("`{relation}` has a role already"));
        }
        Ok(())
    }
}

impl FromStr for Relations {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        let fault = |line, message| SyntaxError { line, column: 1, message };
        let words = text.lines().map(|line| {
            line.split_whitespace().take_while(|word| !word.starts_with('#')).collect_vec()
        });
        let mut lines = (1..).zip(words).filter(|(_, words)| !words.is_empty());
        let (number, header) = lines.next().unwrap_or((1, Vec::new()));
        match header[..] {
            [HEADER, "1"] => {}
            [HEADER, _] => {
                let message = "this table is of a later version, and needs a newer plccg";
                return Err(fault(number, message.to_owned()));
            }
            _ => {
                let message = format!("a table of relations starts with the line `{HEADER} 1`");
                return Err(fault(number, message));
            }
        }
        let mut table = Self::default();
        lines.try_for_each(|(number, words)| {
            table.add(words[0], &words[1..]).map_err(|message| fault(number, message))
        })?;
        Ok(table)
    }
}
