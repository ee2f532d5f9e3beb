//! A tree's labels in typed pieces. Where the tree mirrors a derivation they are categories, and are set as such.

use rustc_hash::FxHashMap;

use crate::{
    grammar::notation::Bracketing,
    text::Printed,
    treebank::{Annotation, Tree},
};

pub(super) struct TreeLabels(FxHashMap<String, Printed>);

impl TreeLabels {
    pub fn of(tree: &Tree) -> Self {
        let mut categories = FxHashMap::default();
        if let Annotation::Derivation(derivation) = tree.annotation() {
            for id in derivation.ids() {
                let printed =
                    derivation[id].category().without_features().printed(Bracketing::Full);
                categories.insert(printed.to_string(), printed);
            }
        }
        Self(categories)
    }

    pub fn printed(&self, label: &str) -> Printed {
        self.0.get(label).cloned().unwrap_or_else(|| label.into())
    }
}
