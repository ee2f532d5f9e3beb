//! Splits a paragraph of Polish into sentences.

use std::sync::LazyLock;

use regex::Regex;

use super::abbreviations;
use crate::text::regex;

/// A word, the marks that may end a sentence after it, and whatever closes with those.
static END: LazyLock<Regex> =
    LazyLock::new(|| regex(r#"(?<word>\w+(?:\.\w+)*)?(?<marks>[.!?…]+)[”"»’')\]]* "#));
/// A capital or a digit, after whatever opens a sentence.
static START: LazyLock<Regex> = LazyLock::new(|| regex(r#"^[-–—„"«(\[… ]*[\p{Lu}\d]"#));

/// `paragraph` has single spaces, and no line break.
pub fn sentences(paragraph: &str) -> Vec<&str> {
    let mut found = Vec::new();
    let mut start = 0;
    for end in END.captures_iter(paragraph) {
        let (from, to) = (end.get_match().start(), end.get_match().end());
        let (word, rest) = (end.name("word").map_or("", |word| word.as_str()), &paragraph[to..]);
        let is_list_number =
            from == start && !word.is_empty() && word.chars().all(char::is_numeric);
        let leads_to_a_number =
            abbreviations::is_listed(word) && rest.starts_with(char::is_numeric);
        let belongs_to_the_word = &end["marks"] == "."
            && (abbreviations::never_ends_a_sentence(word) || is_list_number || leads_to_a_number);
        if START.is_match(rest) && !belongs_to_the_word {
            found.push(paragraph[start..to].trim_end());
            start = to;
        }
    }
    found.extend(Some(&paragraph[start..]).filter(|rest| !rest.is_empty()));
    found
}

#[cfg(test)]
mod tests {
    #[track_caller]
    fn check(expected: &[&str]) {
        assert_eq!(super::sentences(&expected.join(" ")), expected);
    }

    #[test]
    fn a_sentence_ends_at_its_mark_with_what_closes_there() {
        check(&["Pada.", "„Znowu?!”", "– Tak… – mruknął kot.", "(Spał.)", "3 psy wyły"]);
        check(&[]);
    }

    #[test]
    fn abbreviations_initials_and_ordinals_end_none() {
        check(&[
            "1. Prof. J. Kot mieszka m.in. przy ul. Długiej od 2. maja 1990 r.",
            "Ma ok. 5 tys. 300 zł.",
        ]);
    }
}
