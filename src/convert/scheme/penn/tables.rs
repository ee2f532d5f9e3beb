//! Penn's tags, as the parser asks for them.

use crate::convert::scheme::{Tagset, WordKind};

/// English tags have no fields, so case and agreement play no part.
pub(super) const TAGSET: Tagset = Tagset {
    cases: &[],
    genders: &[],
    numbers: &[],
    persons: &[],
    aspects: &[],
    noun: "NN",
    normal_part_of_speech: |name| if name.is_empty() { ":" } else { name },
    kind,
    function_words: &[
        "be", "have", "do", "not", "n't", "'s", "that", "which", "who", "whom", "whose", "what",
        "whatever", "where", "when", "how", "why", "to", "it", "there",
    ],
    clause_openers: &[
        "WDT", "WP", "WP$", "WRB", "that", "if", "because", "although", "though", "while",
        "whether", "since", "unless",
    ],
    verbs_with_endings: &[],
    governors: &[],
    agreeing_verbs: &[],
    preposition: "IN",
    punctuation: ",",
    subject_case: "",
    negation: "not",
};

fn kind(tag: &str) -> WordKind {
    match tag {
        "VBD" | "VBP" | "VBZ" | "MD" => WordKind::Finite,
        "NN" | "NNS" | "NNP" | "NNPS" | "PRP" => WordKind::Noun,
        "IN" => WordKind::Preposition,
        "CC" => WordKind::Conjunction,
        "," | "." | ":" | "\"" | "-LRB-" | "-RRB-" => WordKind::Punctuation,
        _ => WordKind::Other,
    }
}
