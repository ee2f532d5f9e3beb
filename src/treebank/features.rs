//! A phrase's features, and how a treebank spells them.

use std::borrow::Cow;

use internment::Intern;

use crate::{Symbol, text::tidy};

/// What the readers have to know of a treebank's features.
pub(crate) struct Spelling {
    /// The features that tell one phrase of a label from another. `.tree` files give them by position.
    pub leading_features: fn(label: &str) -> &'static [&'static str],
    /// The one spelling of a value that has several.
    pub normal_value: fn(value: &str) -> Cow<'_, str>,
}

impl Spelling {
    /// Leaves every feature as it is written.
    pub const AS_WRITTEN: Self = Self { leading_features: |_| &[], normal_value: tidy };
}

/// Names and values, interned: a treebank has few distinct lists of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Features(Option<Intern<Vec<(Symbol, Symbol)>>>);

impl Features {
    /// Normalises the values, and puts the label's leading features first.
    pub fn new<N: AsRef<str>, V: AsRef<str>>(
        label: &str,
        given: impl IntoIterator<Item = (N, V)>,
        spelling: &Spelling,
    ) -> Self {
        let intern = |(name, value): (N, V)| {
            let value = (spelling.normal_value)(value.as_ref());
            (Symbol::new(&tidy(name.as_ref())), Symbol::new(&value))
        };
        let mut features: Vec<_> = given.into_iter().map(intern).collect();
        let leading = (spelling.leading_features)(label);
        features.sort_by_key(|(name, _)| {
            leading.iter().position(|leading| name == leading).unwrap_or(leading.len())
        });
        Self((!features.is_empty()).then(|| Intern::new(features)))
    }

    pub fn as_slice(self) -> &'static [(Symbol, Symbol)] {
        self.0.map_or(&[], |features| features.as_ref())
    }
}
