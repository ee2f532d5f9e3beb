//! Splits Polish text as Składnica does: punctuation apart, and agglutinates off their verbs.

use std::sync::LazyLock;

use regex::Regex;

use crate::{Symbol, convert::scheme::KnownForms, text::regex, treebank::Token};

/// A word, with any hyphens, apostrophes and dots inside it; a decimal number; or any one mark.
static PIECE: LazyLock<Regex> =
    LazyLock::new(|| regex(r"\d+(?:,\d+)+(?:-\w+)?|\w+(?:[-'’.]\w+)*|\S"));

/// A past form, the conditional *by*, and a personal ending.
static VERB: LazyLock<Regex> = LazyLock::new(|| {
    regex(r"(?i)^(\w+?(?:ł[aoy]?|li)|powin(?:ien|n[aoiy]))(by)?(em|eś|m|ś|śmy|ście)?$")
});

/// A conjunction that has *by* in it, and a personal ending.
static CONJUNCTION: LazyLock<Regex> = LazyLock::new(|| {
    regex(r"(?i)^((?:że|aże|a|gdy|jak|o|choć|chociaż|jakkolwiek|iż)?by)()(m|ś|śmy|ście)$")
});

/// How the stems of past forms end. Nouns such as *stołem* and *kołem* mostly do not.
static PAST_STEM: LazyLock<Regex> =
    LazyLock::new(|| regex(r"(?i)(?:[aeiyuąęó]|[dzsgkr])(?:ł[aoy]?|li)$|^powin"));

pub fn tokens(text: &str, vocabulary: KnownForms<'_>) -> Vec<Token> {
    let mut tokens = Vec::new();
    for piece in PIECE.find_iter(text) {
        let has_space = piece.start() == 0 || text[..piece.start()].ends_with(' ');
        for (nth, form) in segments(piece.as_str(), vocabulary).into_iter().enumerate() {
            tokens.push(Token {
                form: Symbol::new(form),
                lemma: Symbol::default(),
                tag: Symbol::default(),
                space_before: has_space && nth == 0,
            });
        }
    }
    tokens
}

fn segments<'a>(word: &'a str, vocabulary: KnownForms<'_>) -> Vec<&'a str> {
    let Some(found) = CONJUNCTION.captures(word).or_else(|| VERB.captures(word)) else {
        return vec![word];
    };
    let groups = found.iter().skip(1).flatten();
    let parts: Vec<_> =
        groups.map(|group| group.as_str()).filter(|part| !part.is_empty()).collect();
    let is_verb = match vocabulary(parts[0]) {
        Some(known) => !matches!(known, "subst" | "adj" | "adv"),
        None => PAST_STEM.is_match(parts[0]) || CONJUNCTION.is_match(word),
    };
    // After a consonant the endings are -em and -eś, and after a vowel -m and -ś.
    let before_ending = parts[..parts.len() - 1].last().copied().unwrap_or_default();
    let ending = parts[parts.len() - 1];
    let has_vowel = ending.to_lowercase().starts_with('e');
    let fits = ending.eq_ignore_ascii_case("by")
        || has_vowel == before_ending.to_lowercase().ends_with(['ł', 'n']);
    if is_verb && fits && vocabulary(word).is_none() { parts } else { vec![word] }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    #[track_caller]
    fn check(text: &str, expected: &str) {
        let vocabulary = |form: &str| (form == "materiał").then_some("subst");
        let tokens = super::tokens(text, &vocabulary);
        assert_eq!(tokens.iter().map(|token| token.form).join(" "), expected);
        let spaced = tokens
            .iter()
            .map(|token| [if token.space_before { " " } else { "" }, &token.form].concat());
        assert_eq!(spaced.collect::<String>().trim_start(), text);
    }

    #[test]
    fn punctuation_stands_apart_but_not_inside_a_word() {
        check("– „Tak”, 4,5 proc. (w e-mailu)?!", "– „ Tak ” , 4,5 proc . ( w e-mailu ) ? !");
    }

    #[test]
    fn agglutinates_come_off_verbs_and_conjunctions() {
        check(
            "Spałem, żebyśmy mogły. Zjadłabyś? Poszliście",
            "Spał em , żeby śmy mogły . Zjadła by ś ? Poszli ście",
        );
        check("Powinnam, chciałby", "Powinna m , chciał by");
    }

    #[test]
    fn nouns_that_look_like_verbs_stay_whole() {
        check("stołem materiałem problem", "stołem materiałem problem");
    }
}
