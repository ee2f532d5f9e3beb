//! Universal tags as the parser asks for them, and a way to cut text that suits any language a little.

use unicode_segmentation::UnicodeSegmentation;

use crate::{
    Symbol,
    convert::scheme::{Tagset, WordKind, WrittenWord},
    treebank::Token,
};

pub(super) const TAGSET: Tagset = Tagset {
    cases: &["Case="],
    genders: &["Gender="],
    numbers: &["Number="],
    persons: &["Person="],
    aspects: &["Aspect="],
    noun: "NOUN",
    normal_part_of_speech: |name| name,
    kind,
    function_words: &[],
    clause_openers: &[],
    verbs_with_endings: &[],
    governors: &[],
    agreeing_verbs: &[],
    preposition: "ADP",
    punctuation: "PUNCT",
    subject_case: "Case=Nom",
    negation: "",
};

fn kind(part_of_speech: &str) -> WordKind {
    match part_of_speech {
        "VERB" => WordKind::Finite,
        "NOUN" | "PROPN" | "PRON" => WordKind::Noun,
        "ADP" => WordKind::Preposition,
        "CCONJ" => WordKind::Conjunction,
        "SCONJ" => WordKind::Complementiser,
        "PUNCT" => WordKind::Punctuation,
        _ => WordKind::Other,
    }
}

/// What stands between spaces is one token if the treebank has it, and is otherwise cut at Unicode's word boundaries.
pub(super) fn words<'a>(text: &'a str, is_known: &dyn Fn(&str) -> bool) -> Vec<WrittenWord> {
    let pieces = |chunk: &'a str| {
        if is_known(chunk) {
            vec![chunk]
        } else {
            chunk.split_word_bounds().flat_map(|word| at_an_apostrophe(word, is_known)).collect()
        }
    };
    let forms = text.split_whitespace().flat_map(|chunk| pieces(chunk).into_iter().enumerate());
    let word = |(nth, form)| WrittenWord {
        whole: Token {
            form: Symbol::new(form),
            lemma: Symbol::default(),
            tag: Symbol::default(),
            space_before: nth == 0,
        },
        as_verb: Vec::new(),
    };
    forms.map(word).collect()
}

/// An elided word keeps its apostrophe, on whichever side the treebank has it: *l'* *orto*, *Mina* *'s*.
fn at_an_apostrophe<'a>(word: &'a str, is_known: &dyn Fn(&str) -> bool) -> Vec<&'a str> {
    let Some((at, mark)) = word
        .match_indices(['\'', '’'])
        .next()
        .filter(|&(at, mark)| at > 0 && at + mark.len() < word.len() && !is_known(word))
    else {
        return vec![word];
    };
    match (word.split_at(at + mark.len()), word.split_at(at)) {
        ((first, rest), _) if is_known(first) => vec![first, rest],
        (_, (first, rest)) if is_known(rest) => vec![first, rest],
        _ => vec![word],
    }
}

pub(super) fn sentences(paragraph: &str) -> Vec<&str> {
    paragraph
        .split_sentence_bounds()
        .map(str::trim)
        .filter(|sentence| !sentence.is_empty())
        .collect()
}
