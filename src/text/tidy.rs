//! One spelling for text that people may have typed in several ways.

use std::borrow::Cow;

use itertools::Itertools;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// The text with composed accents, and single spaces between its words.
pub(crate) fn tidy(text: &str) -> Cow<'_, str> {
    // Nearly all of a treebank needs nothing.
    let is_plain = |c: char| matches!(c, '!'..='~' | '¡'..='ſ');
    let is_well_spaced =
        || text.split(' ').all(|word| !word.is_empty() && !word.contains(char::is_whitespace));
    if text.chars().all(is_plain)
        || (is_well_spaced() && is_nfc_quick(text.chars()) == IsNormalized::Yes)
    {
        return Cow::Borrowed(text);
    }
    Cow::Owned(text.split_whitespace().join(" ").nfc().collect())
}
