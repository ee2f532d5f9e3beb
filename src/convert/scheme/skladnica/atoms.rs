//! The atomic category of an argument (table 7.1).

use super::{
    heads::head_token,
    refine::{agreement, clause_family, tagged_forms},
};
use crate::{
    Symbol,
    convert::{Flag, Flags},
    grammar::{Category, Feature},
    treebank::{Node, NodeId, Tree, skladnica},
};

/// The name of the atom that a label gives, if it is in table 7.1.
pub(super) fn atom_name(label: &str) -> Option<&'static str> {
    Some(match label {
        "fno" => "NO",
        "fpt" => "PT",
        "fpm" => "PM",
        "fpmpt" => "PMPT",
        "fps" => "PS",
        "fwe" => "WE",
        "fzd" => "SS",
        "zdanie" | "wypowiedzenie" => "S",
        "fl" => "L",
        _ => return None,
    })
}

/// The features of an atom, by the names that they have on its phrase.
pub(super) fn feature_names(atom: &str) -> &'static [&'static str] {
    let mut labels = ["fno", "fpt", "fpm", "fpmpt", "fzd"].into_iter();
    labels.find(|label| atom_name(label) == Some(atom)).map_or(&[], skladnica::leading_features)
}

/// The same features as attributes of a feature structure.
pub(super) fn attribute_names(atom: &str) -> &'static [&'static str] {
    match atom {
        "NO" | "PT" => &["CASE", "GENDER", "NUMBER", "PERSON"],
        "PM" | "PMPT" => &["PREP", "CASE"],
        "S" | "SS" => &["KIND"],
        _ => &[],
    }
}

/// `S`, which a whole sentence has to be.
pub fn sentence(flags: Flags) -> Category {
    if flags.has(Flag::ClauseFamily) {
        clause_family::finite()
    } else {
        Category::atom(Symbol::new("S"), [])
    }
}

/// Whether a phrase of this label takes its atom from what is under it.
pub(super) fn is_wrapper(label: &str) -> bool {
    label == "fl" || atom_name(label).is_none()
}

/// The node that decides a phrase's atom: past each wrapper that has one child.
pub(super) fn look_through(tree: &Tree, mut node: NodeId) -> NodeId {
    while let Some(child) = tree.only_child(node)
        && is_wrapper(tree[node].label())
    {
        node = child;
    }
    node
}

/// The atom of a phrase that is an argument.
pub(super) fn of(tree: &Tree, phrase: NodeId, flags: Flags) -> Category {
    let node = look_through(tree, phrase);
    let refined = |flag, atom: fn(&Tree, NodeId) -> Option<Category>| {
        if flags.has(flag) { atom(tree, node) } else { None }
    };
    let atom = match atom_name(tree[node].label()) {
        Some(name) => refined(Flag::ClauseFamily, clause_family::atom)
            .unwrap_or_else(|| Category::atom(Symbol::new(name), atom_features(&tree[node]))),
        None => refined(Flag::TaggedForms, tagged_forms::atom)
            .unwrap_or_else(|| Category::word(head_token(tree, node).form.to_lowercase())),
    };
    if flags.has(Flag::Agreement) { agreement::with_wildcards(atom) } else { atom }
}

/// A phrase that gives none of its features gets a bare atom. One that gives some gets `_` for
/// the rest, so that positions keep their meaning.
fn atom_features(node: &Node) -> impl Iterator<Item = Feature> {
    let names = skladnica::leading_features(node.label());
    let gives_some = names.iter().any(|name| node.feature(name).is_some());
    let value = |name: &&str| Feature::Value(node.feature(name).unwrap_or_else(|| "_".into()));
    let names = if gives_some { names } else { &[] };
    names.iter().map(value)
}
