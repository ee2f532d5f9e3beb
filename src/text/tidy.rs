//! One spelling for text that people may have typed in several ways.

use std::borrow::Cow;

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

/// The text with composed accents, and single spaces between its words.
pub(crate) fn tidy(text: &str) -> Cow<'_, str> {
    // Nearly all of a treebank is single words of Latin letters, which need nothing.
    let is_plain = |c: char| matches!(c, '!'..='~' | '¡'..='ſ');
    if text.chars().all(is_plain) {
        return Cow::Borrowed(text);
    }
    Cow::Owned(text.split_whitespace().join(" ").nfc().collect())
}
