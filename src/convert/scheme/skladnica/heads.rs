//! Chooses each phrase's head (section 7.3.1).

use crate::{
    convert::{Reason, scheme::skladnica::reasons},
    treebank::{NodeId, Token, Tree},
};

/// The head child of a phrase, and why. A word has none.
pub fn head_child(tree: &Tree, phrase: NodeId) -> Option<(NodeId, &'static Reason)> {
    if let Some(only) = tree.only_child(phrase) {
        return Some((only, reasons::ONLY_CHILD));
    }
    if tree[phrase].label() == "formaczas" {
        let main = tree.children(phrase).min_by_key(|&child| verb_rank(head_token(tree, child)));
        return main.map(|child| (child, reasons::MAIN_VERB));
    }
    let mut marked = tree.children(phrase).filter(|&child| tree[child].is_marked_head());
    match (marked.next(), marked.next()) {
        (Some(head), None) => Some((head, reasons::MARKED_HEAD)),
        (Some(first), Some(_)) => Some((first, reasons::FIRST_OF_SEVERAL_MARKED)),
        (None, _) => tree.children(phrase).next().map(|first| (first, reasons::NONE_MARKED)),
    }
}

/// The index of the word reached by following heads down.
pub fn head_word(tree: &Tree, mut node: NodeId) -> usize {
    while let Some((head, _)) = head_child(tree, node) {
        node = head;
    }
    tree[node].span().from
}

pub(super) fn head_token(tree: &Tree, node: NodeId) -> &Token {
    &tree.tokens()[head_word(tree, node)]
}

/// The parts of a verb form, the best head first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum VerbRank {
    MainVerb,
    Byc,
    To,
    FutureAuxiliary,
    Clitic,
}

fn verb_rank(token: &Token) -> VerbRank {
    // The tag goes first, since the auxiliary and the agglutinates are forms of *być* too.
    match (token.part_of_speech(), &*token.lemma) {
        ("qub" | "aglt" | "interp", _) => VerbRank::Clitic,
        ("bedzie", _) => VerbRank::FutureAuxiliary,
        (_, "to") => VerbRank::To,
        (_, "być") => VerbRank::Byc,
        _ => VerbRank::MainVerb,
    }
}
