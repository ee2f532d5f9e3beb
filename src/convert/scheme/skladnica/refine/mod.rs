//! The refinements: what the thesis's sections 4.1, 4.6, 8.3 and 9 leave undone, a file for each.
//!
//! `--higher-composition` needs none: `categories` reads that flag itself.
//!
//! Most rewrite the thesis's plan. None changes which word depends on which.

pub(super) mod agreement;
pub(super) mod clause_family;
mod clitics;
mod conjunctions;
mod noun_modifiers;
mod punctuation;
mod relative_pronouns;
pub(super) mod tagged_forms;
mod type_changing;
mod verbless;

use super::plan::Phrase;
use crate::{
    convert::{Flag, Flags},
    treebank::Tree,
};

/// What a rewrite may look at besides the plan.
#[derive(Clone, Copy)]
struct Context<'a> {
    tree: &'a Tree,
    flags: Flags,
}

impl Context<'_> {
    fn label(self, phrase: &Phrase) -> &'static str {
        self.tree[phrase.source].label()
    }
}

type Refinement = fn(&mut Phrase, Context<'_>);

/// In order: conjunctions claim their commas before those become modifiers, and the last ones need
/// every role to be settled.
const REWRITES: [(Flag, Refinement); 9] = [
    (Flag::BinaryLists, conjunctions::binarise_list),
    (Flag::Connectives, conjunctions::attach_connectives),
    (Flag::Punctuation, punctuation::rewrite),
    (Flag::NounModifiers, noun_modifiers::rewrite),
    (Flag::Clitics, clitics::rewrite),
    (Flag::RelativePronouns, relative_pronouns::rewrite),
    (Flag::Verbless, verbless::rewrite),
    (Flag::TypeChanging, type_changing::rewrite),
    (Flag::Agreement, agreement::rewrite),
];

pub(super) fn apply(plan: &mut Phrase, tree: &Tree, flags: Flags) {
    for (_, rewrite) in REWRITES.into_iter().filter(|(flag, _)| flags.has(*flag)) {
        plan.rewrite(&mut |phrase| rewrite(phrase, Context { tree, flags }));
    }
}

#[cfg(test)]
mod tests;
