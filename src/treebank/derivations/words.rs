//! Words as parsers write them: with the Penn Treebank's escapes, and fillers for what is unknown.

use std::borrow::Cow;

use crate::{Symbol, treebank::Token};

const BRACKETS: [(&str, &str); 6] = [
    ("-LRB-", "("),
    ("-RRB-", ")"),
    ("-LCB-", "{"),
    ("-RCB-", "}"),
    ("-LSB-", "["),
    ("-RSB-", "]"),
];

pub(super) fn token(form: &str, lemma: &str, tag: &str) -> Token {
    Token::read([form, lemma, tag], true)
}

/// The token with `(` for `-LRB-` and `1/2` for `1\/2`. A tag such as `-LRB-` is no escape.
pub(super) fn unescaped(token: &Token) -> Token {
    let [form, lemma] = [token.form, token.lemma].map(|text| Symbol::new(&unescape(&text)));
    Token { form, lemma, ..*token }
}

pub(crate) fn unescape(text: &str) -> Cow<'_, str> {
    if let Some((_, bracket)) =
        BRACKETS.iter().find(|(escape, _)| escape.eq_ignore_ascii_case(text))
    {
        Cow::Borrowed(bracket)
    } else if text.contains('\\') {
        text.replace(r"\/", "/").replace(r"\*", "*").into()
    } else {
        text.into()
    }
}

/// Empties the tags and lemmas that only fill a field. `POS` and `XX` are real ones too, and so
/// they count as fillers only where every word of the sentence has them.
pub(super) fn drop_fillers(words: &mut [Token]) {
    let is_untagged =
        ["POS", "XX", "null"].iter().any(|tag| words.iter().all(|word| word.tag == *tag));
    let is_possessive = matches!(words, [word] if matches!(&*word.form, "'s" | "’s" | "'"));
    let lacks_lemmas =
        words.iter().all(|word| word.lemma == "XX") && words.iter().any(|word| word.form != "XX");
    for word in words {
        if (is_untagged && !is_possessive) || matches!(&*word.tag, "_" | "*") {
            word.tag = Symbol::default();
        }
        if lacks_lemmas || (matches!(&*word.lemma, "_" | "*") && word.lemma != word.form) {
            word.lemma = Symbol::default();
        }
    }
}

/// Takes the spaces between the words from the sentence's text, if it consists of them.
pub(in crate::treebank) fn space_as_in(text: &str, words: &mut [Token]) {
    let mut rest = text;
    let space_before = |word: &Token| {
        let has_space = rest.starts_with(char::is_whitespace);
        rest = rest.trim_start().strip_prefix(word.form.as_str())?;
        Some(has_space)
    };
    let spaces: Option<Vec<_>> = words.iter().map(space_before).collect();
    for (word, has_space) in words.iter_mut().zip(spaces.unwrap_or_default()) {
        word.space_before = has_space;
    }
}
