//! Składnica's labels and tags, as the readers, the queries and the parser ask for them.

use super::atoms;
use crate::convert::scheme::{
    Tagset, WordKind,
    tables::{Examples, Phrases},
};

/// The other formalisms are for Składnica alone.
pub(crate) static PHRASES: Phrases = Phrases {
    attribute_names: atoms::attribute_names,
    required: "fw",
    optional: "fl",
    requirement: "tfw",
    subject: "subj",
    noun: "fno",
    adjective: "fpt",
    numeral: "flicz",
    inflection: ["przypadek", "rodzaj", "liczba", "osoba", "czas"],
};

pub(super) const TAGSET: Tagset = Tagset {
    cases: &["nom", "gen", "dat", "acc", "inst", "loc", "voc"],
    genders: &["m1", "m2", "m3", "f", "n", "n1", "n2", "p1", "p2", "p3", "m"],
    numbers: &["sg", "pl"],
    persons: &["pri", "sec", "ter"],
    aspects: &["perf", "imperf"],
    noun: "subst",
    normal_part_of_speech,
    kind,
    function_words: &["się", "nie", "by", "to", "który", "co", "jak"],
    clause_openers: &[
        "który", "jaki", "co", "kto", "gdzie", "kiedy", "jak", "skąd", "dokąd", "dlaczego", "czy",
        "ile", "pcon", "pant",
    ],
    verbs_with_endings: &["praet", "winien"],
    governors: &["prep", "fin", "praet", "inf", "num", "interp"],
    agreeing_verbs: &["fin", "praet"],
    preposition: "prep",
    punctuation: "interp",
    subject_case: "nom",
    negation: "nie",
};

/// Help takes its examples from Składnica.
pub(crate) static EXAMPLES: Examples = Examples { multiset: "S{|NO,|PM}", word_atom: "'się'" };

fn normal_part_of_speech(name: &'static str) -> &'static str {
    match name {
        // Składnica marks pronouns with a p, and other taggers do not.
        "psubst" | "padj" | "padv" => &name[1..],
        "part" => "qub",
        _ => name,
    }
}

fn kind(part_of_speech: &str) -> WordKind {
    match part_of_speech {
        "fin" | "praet" | "impt" | "imps" | "bedzie" | "pred" | "winien" => WordKind::Finite,
        "subst" | "ger" | "depr" | "ppron12" | "ppron3" | "siebie" | "num" | "brev" => {
            WordKind::Noun
        }
        "prep" => WordKind::Preposition,
        "conj" => WordKind::Conjunction,
        "comp" => WordKind::Complementiser,
        "interp" => WordKind::Punctuation,
        _ => WordKind::Other,
    }
}
