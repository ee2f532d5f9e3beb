//! What a rewrite may look at besides the plan.

use crate::{
    convert::{Flags, scheme::skladnica::plan::Phrase},
    treebank::Tree,
};

#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub tree: &'a Tree,
    pub flags: Flags,
}

impl Context<'_> {
    pub fn label(self, phrase: &Phrase) -> &'static str {
        self.tree[phrase.source].label()
    }
}
