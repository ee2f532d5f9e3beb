//! What kind of word a token is, by its tag or else by the label above it.

use crate::treebank::{Node, NodeId, Token, Tree};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WordClass {
    Noun,
    Verb,
    Adjective,
    Adverb,
    Numeral,
    Punctuation,
    /// Prepositions, conjunctions, particles, auxiliaries, and whatever is unknown.
    Function,
}

impl WordClass {
    pub fn is_content(self) -> bool {
        !matches!(self, Self::Punctuation | Self::Function)
    }
}

pub(super) fn is_punctuation(token: &Token) -> bool {
    token.part_of_speech() == "interp"
        || (token.tag.is_empty() && !token.form.chars().any(char::is_alphanumeric))
}

pub(super) fn word_class(tree: &Tree, index: usize) -> WordClass {
    let token = &tree.tokens()[index];
    let kind = if token.tag.is_empty() { tree.word_label(index) } else { token.part_of_speech() };
    match kind {
        _ if is_punctuation(token) => WordClass::Punctuation,
        "subst" | "psubst" | "depr" | "ger" | "brev" | "ppron12" | "ppron3" | "siebie"
        | "formarzecz" | "zaimos" | "zaimrzecz" | "fno" => WordClass::Noun,
        "fin" | "praet" | "inf" | "impt" | "imps" | "pcon" | "pant" | "winien" | "pred"
        | "formaczas" | "fwe" | "ff" => WordClass::Verb,
        "adj" | "padj" | "adja" | "adjc" | "adjp" | "pact" | "ppas" | "formaprzym"
        | "zaimprzym" | "fpt" => WordClass::Adjective,
        "adv" | "padv" | "formaprzys" | "fps" => WordClass::Adverb,
        "num" | "numcol" | "formalicz" | "flicz" => WordClass::Numeral,
        _ => WordClass::Function,
    }
}

/// The relative pronoun of a relative clause, whose type names it: `wz(który,żeń/poj)`.
pub(super) fn relative_pronoun(tree: &Tree, clause: NodeId) -> Option<usize> {
    if tree[clause].label() != "fzd" {
        return None;
    }
    let kind = tree[clause].feature("tfz")?;
    let lemma = kind.as_str().strip_prefix("wz(")?.split([',', ')']).next()?;
    let is_pronoun = |token: &Token| {
        token.lemma == lemma || (token.lemma.is_empty() && token.form.to_lowercase() == lemma)
    };
    let index = tree[clause].span().words().find(|&index| is_pronoun(&tree.tokens()[index]))?;
    // *gdzie*, *kiedy* and *jak* open such clauses too, as adverbs.
    matches!(word_class(tree, index), WordClass::Noun | WordClass::Adjective).then_some(index)
}

/// Whether it is a conjunction that stands after the first word of its clause, as *bowiem* does.
pub(super) fn is_incorporated(phrase: &Node) -> bool {
    phrase.label() == "spójnik" && phrase.feature("typ").is_some_and(|kind| kind.starts_with("i("))
}
