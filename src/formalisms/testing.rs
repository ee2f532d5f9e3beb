//! Derivations that no builder's rule would make, to show to the checks.

use crate::{
    convert::Method,
    document::Document,
    grammar::{Builder, Derivation, Direction, Rule},
    testing::SAMPLE,
    treebank::{Sentence, Token},
};

const RULES: [Rule; 14] = [
    Rule::Application(Direction::Forward),
    Rule::Application(Direction::Backward),
    Rule::Composition(Direction::Forward, 1),
    Rule::Composition(Direction::Backward, 1),
    Rule::CrossedComposition(Direction::Backward, 1),
    Rule::Substitution(Direction::Forward),
    Rule::TypeRaising(Direction::Forward),
    Rule::Demotion,
    Rule::TypeChange,
    Rule::Coordination,
    Rule::Unary,
    Rule::Punctuation(Direction::Forward),
    Rule::Punctuation(Direction::Backward),
    Rule::Unknown,
];

/// Derivations with one step that does not hold, and the complaint about it.
pub(super) const WRONG: [(&str, &str); 19] = [
    ("NP PP ?:S", "words 1 to 2: no rule gives S from NP and PP"),
    (r"PP S\NP <:S", r"words 1 to 2: < does not give S from PP and S\NP"),
    (r"NP S\NP <:PP", "< does not give PP"),
    ("NP S/NP <:S", "< does not give S"),
    ("NP NP >:NP", "> does not give NP"),
    (r"S/(S\NP) S/NP >:S", "> does not give S"),
    // Only the result in the middle is wrong: the root follows from it.
    (r"PP (S\NP)/NP NP >:S\PP <:S", r"words 2 to 3: > does not give S\PP"),
    ("A/B B/C >B:A/D", ">B does not give A/D"),
    ("A/B B >B:A", ">B does not give A"),
    ("(A/B)/C B/C >S:B/C", ">S does not give B/C"),
    (r"NP >T:S/(S\PP)", "word 1: >T does not give"),
    (r"NP >T:S/(S\NP) PP\NP >:PP", "> does not give PP"),
    ("S|S ||:S/S", "|| does not give S/S"),
    (r"S//S ||:S\S", r"|| does not give S\S"),
    ("PP TC:S/NP", "TC does not give S/NP"),
    ("NP PP punct:PP", "punct does not give PP"),
    ("',' NP punct:S", "punct does not give S"),
    (r"conj NP conj:S\S", r"conj does not give S\S"),
    (r"PP NP conj:NP\NP", r"conj does not give NP\NP"),
];

/// A derivation in postfix: `NP S\NP <:S` is two words, and a step that is said to give `S`.
pub(super) fn stated(text: &str) -> Derivation {
    let mut builder = Builder::default();
    for piece in text.split(' ') {
        if let Some((name, result)) = piece.split_once(':') {
            let rule = RULES.into_iter().find(|rule| rule.to_string() == name).unwrap();
            builder.record(rule, 0, result.parse().unwrap()).unwrap();
        } else {
            builder.word(piece.parse().unwrap());
        }
    }
    builder.finish().unwrap()
}

/// The same, as if a file had given it.
pub(super) fn imported(text: &str) -> Document {
    as_imported(&stated(text))
}

pub(super) fn as_imported(derivation: &Derivation) -> Document {
    let template = &SAMPLE[0].tree.tokens()[0];
    let token = |nth| Token { form: format!("w{nth}").as_str().into(), ..*template };
    let tokens: Vec<_> = (0..derivation.leaves().count()).map(token).collect();
    let sentence = Sentence::of_derivation("stated", "", &tokens, derivation).unwrap();
    Document::convert(sentence, &Method::default()).unwrap()
}
