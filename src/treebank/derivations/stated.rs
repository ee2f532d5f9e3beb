//! What a file says of a derivation besides its words and categories.

use serde::{Serialize, Serializer};

use crate::{Symbol, treebank::Token};

/// A format of finished derivations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DerivationFormat {
    Auto,
    Prolog,
    CandcXml,
    Jigg,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stated {
    pub format: DerivationFormat,
    /// What follows the id in an AUTO header, with any further lines of it.
    pub header: String,
    /// What is said of the sentence, and so of all its derivations.
    pub of_sentence: Attributes,
    /// What is said of this derivation, such as its `score`.
    pub of_derivation: Attributes,
    /// The tokens as the file spells them, with `-LRB-` for `(`.
    pub words: Vec<Token>,
    /// By node of the derivation.
    pub nodes: Vec<StatedNode>,
    /// Each word's head, from 0. The root has none.
    pub heads: Vec<Option<usize>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct StatedNode {
    /// The node without its children, to be written back to the same format: `NP 0 2` in AUTO, and
    /// `fa(np` in Prolog. It is empty where the attributes say it all.
    pub spelling: String,
    /// Such as a step's `rule`, or a word's `chunk`.
    pub attributes: Attributes,
}

/// Names and values, in the file's order. No name comes twice.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Attributes(Vec<(Symbol, String)>);

impl Attributes {
    /// Adds a value, unless it is empty or the name has one.
    pub fn add(&mut self, name: &str, value: &str) {
        if !value.is_empty() && self.get(name).is_none() {
            self.0.push((Symbol::new(name), value.to_owned()));
        }
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.iter().find(|(given, _)| *given == name).map(|(_, value)| value)
    }

    /// Removes a name, and gives its value.
    pub fn take(&mut self, name: &str) -> Option<String> {
        let at = self.0.iter().position(|(given, _)| *given == name)?;
        Some(self.0.remove(at).1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<'a> FromIterator<(&'a str, &'a str)> for Attributes {
    fn from_iter<I: IntoIterator<Item = (&'a str, &'a str)>>(pairs: I) -> Self {
        let mut attributes = Self::default();
        pairs.into_iter().for_each(|(name, value)| attributes.add(name, value));
        attributes
    }
}

impl Serialize for Attributes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}
