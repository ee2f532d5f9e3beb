//! `--tagged-forms`: the parts of a form of several words get atoms from their tags.

use crate::{
    Symbol,
    convert::scheme::skladnica::{
        heads::head_word,
        words::{self, WordClass},
    },
    grammar::{Category, Feature},
    treebank::{NodeId, Tree, skladnica::normal_value},
};

/// The atom of a phrase that would be a word atom, if its tag says more than its spelling.
///
/// Particles, conjunctions and marks each have a grammar of their own, and stay word atoms.
pub fn atom(tree: &Tree, phrase: NodeId) -> Option<Category> {
    let index = head_word(tree, phrase);
    let token = &tree.tokens()[index];
    let field = |nth: usize| token.tag.as_str().split(':').nth(nth).unwrap_or("_");
    let (name, features) = match (token.part_of_speech(), words::word_class(tree, index)) {
        ("aglt", _) => ("AGL", vec![field(1), field(2)]),
        ("bedzie", _) => ("AUX", vec![field(1), field(2)]),
        ("qub", _) if token.lemma == "by" => ("COND", vec![]),
        (kind, WordClass::Verb) => ("V", vec![if kind.is_empty() { "_" } else { kind }]),
        ("subst" | "depr" | "ger", _) => ("NO", vec![field(2), field(3), field(1), "ter"]),
        (_, WordClass::Noun) => ("NO", vec!["_"; 4]),
        (_, WordClass::Adjective) => ("PT", vec![field(2), field(3), field(1)]),
        (_, WordClass::Adverb) => ("PS", vec![]),
        (_, WordClass::Numeral) => ("NUM", vec![field(2)]),
        (_, WordClass::Punctuation | WordClass::Function) => return None,
    };
    Some(Category::atom(Symbol::new(name), features.into_iter().map(feature)))
}

/// A tag's field, as the treebank's phrases spell it.
fn feature(field: &str) -> Feature {
    Feature::Value(Symbol::new(&normal_value(match field {
        "sg" => "poj",
        "pl" => "mno",
        "m1" => "mos",
        "m2" => "mzw",
        "m3" => "mnż",
        "f" => "żeń",
        "n" | "n1" | "n2" => "nij",
        "pri" => "1",
        "sec" => "2",
        "ter" => "3",
        other => other,
    })))
}
