//! The head of a Penn phrase, for the picture of a tree and for queries. The trees mark none.

use crate::treebank::{NodeId, Tree, penn::basic_label};

/// How the labels start that can head a phrase, the likeliest first, and whether the last such child does.
fn candidates(phrase: &str) -> (&'static [&'static str], bool) {
    match phrase {
        "NP" | "NML" | "NX" | "WHNP" | "NAC" => {
            (&["POS", "NN", "NML", "NX", "PRP", "WP", "CD", "JJ"], true)
        }
        "VP" => (&["TO", "MD", "VB", "VP"], false),
        "S" | "SINV" | "RRC" => (&["VP", "S", "ADJP", "PP", "NP"], false),
        "SQ" => (&["MD", "VB", "VP", "SQ"], false),
        "SBAR" | "SBARQ" => (&["IN", "S"], false),
        "PP" | "WHPP" => (&["IN", "TO", "VB", "PP"], false),
        "ADJP" | "WHADJP" => (&["JJ", "VB", "ADJP", "NN"], true),
        "ADVP" | "WHADVP" | "PRT" => (&["RB", "WRB", "RP", "ADVP"], true),
        "QP" => (&["$", "CD"], true),
        _ => (&["S", "VP", "NP"], false),
    }
}

pub fn head_child(tree: &Tree, phrase: NodeId) -> Option<NodeId> {
    if let Some(only) = tree.only_child(phrase) {
        return Some(only);
    }
    let label = basic_label(tree[phrase].label());
    let with_words = || tree.children(phrase).filter(|&child| tree[child].has_words());
    let (starts, takes_the_last) = candidates(label);
    let starting = |start: &&str| {
        let mut fitting = with_words().filter(|&child| tree[child].label().starts_with(start));
        if takes_the_last { fitting.last() } else { fitting.next() }
    };
    let of_its_own_kind = || with_words().find(|&child| basic_label(tree[child].label()) == label);
    let no_mark =
        || with_words().find(|&child| tree[child].label().starts_with(char::is_alphabetic));
    let by_label = starts.iter().find_map(starting).or_else(of_its_own_kind);
    by_label.or_else(no_mark).or_else(|| with_words().next())
}
