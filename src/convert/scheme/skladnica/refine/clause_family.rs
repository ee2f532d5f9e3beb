//! `--clause-family`: `S`, `WE` and verb-headed `SS` are one atom, `S`, with the kind as a feature.
//!
//! A modifier has a variable there (see `agreement::generalised`), so it fits all of them, while a
//! verb that asks for `S[inf]` still refuses `S[fin]`.

use crate::{
    Symbol,
    convert::scheme::skladnica::heads::{head_child, head_token},
    grammar::{Category, Feature},
    treebank::{NodeId, Tree},
};

pub fn finite() -> Category {
    clause("fin")
}

/// The phrase's atom, if it is a clause of any kind.
pub fn atom(tree: &Tree, phrase: NodeId) -> Option<Category> {
    let is_verb_headed =
        || head_child(tree, phrase).is_some_and(|(head, _)| tree[head].label() == "zdanie");
    match tree[phrase].label() {
        "zdanie" | "wypowiedzenie" => Some(finite()),
        "fwe" => Some(clause(verb_form(tree, phrase))),
        "fzd" if is_verb_headed() => {
            Some(clause(tree[phrase].feature("tfz").map_or("sub", Symbol::as_str)))
        }
        _ => None,
    }
}

/// A verb phrase's kind: by Składnica's own feature, or else by its first verb's tag.
fn verb_form(tree: &Tree, phrase: NodeId) -> &'static str {
    let first_verb = tree.subtree(phrase).find(|&node| tree[node].label() == "formaczas");
    let verb = head_token(tree, first_verb.unwrap_or(phrase));
    let stated = tree[phrase].feature("wyróżnik").map(Symbol::as_str);
    match stated.unwrap_or(verb.part_of_speech()) {
        "bok" | "inf" | "" => "inf",
        "psw" | "psu" | "pcon" | "pant" => "adv",
        _ => "fin",
    }
}

fn clause(kind: &str) -> Category {
    Category::atom(Symbol::new("S"), [Feature::Value(Symbol::new(kind))])
}
