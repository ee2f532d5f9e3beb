//! Inputs that try the figures' formats.

use crate::common::output;

pub const ALL_FIGURES: [&str; 4] =
    ["--show", "derivation,source,content,dependencies,reduction", "--terms", "--features"];
pub const ODD_WORDS: [&str; 11] =
    ["$", "%", "_", "\\", "\"", "</script>", "&lt;", "{#}", "^~", "a b", "日"];

/// A sentence of words that mean something in one format or another.
pub fn odd_sentence() -> String {
    let words = ODD_WORDS.map(|word| format!("(fw '{}')", word.replace('\\', r"\\"))).join(" ");
    format!("# id: <b>$_%\"\n(zdanie (*ff Żółć) {words})\n")
}

pub fn export(format: &str, input: &str) -> String {
    let source: &[&str] = if input.is_empty() { &[] } else { &["-"] };
    output(&[&["convert", "--format", format], source, &ALL_FIGURES].concat(), input)
}

/// The derivation, its terms and their reduction, by a lexicon whose constants have primes.
pub fn with_primes(options: &[&str]) -> String {
    let lexicon = indoc::indoc! {r"
        :- S, NP
        Ola => NP {ola'}
        Jan => NP {jan'}
        greets => (S\NP)/NP {\x y.greet'(x,y)}
        thanks => (S\NP)/NP {\x y.thank'(x,y)}
        and => (var\*var)/*var {\p q.(q & p)}
    "};
    let parse = ["parse", "--lexicon", "-", "Ola greets and thanks Jan", "--terms"];
    output(&[&parse, &["--show", "derivation,reduction"][..], options].concat(), lexicon)
}
