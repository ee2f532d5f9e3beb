//! What the reader assumes where a file is silent, so that the writer can leave just that unsaid.

use crate::treebank::Token;

pub(super) const HEAD: char = '*';
pub(super) const NOT_HEAD: char = '^';
pub(super) const NO_SPACE: char = '~';
pub(super) const SPACE: char = '_';

/// Where no sister has a star, an only child is the head, and so is every word.
pub(super) fn is_head_by_default(is_word: bool, sisters: usize) -> bool {
    is_word || sisters == 1
}

/// A space precedes a word, unless it closes something or the word before opens something.
pub(super) fn has_space_by_default(previous: Option<&Token>, form: &str) -> bool {
    previous.is_none_or(|previous| {
        !form.chars().all(|c| ".,;:!?…)]”»".contains(c))
            && !matches!(&*previous.form, "(" | "[" | "„" | "«")
    })
}

/// Whether `c` can stand in a label, or in a word's form, lemma or tag, without quotes.
pub(super) fn is_bare(c: char) -> bool {
    !c.is_whitespace() && !matches!(c, '(' | ')' | '/')
}

/// Whether `c` can stand in a label or a feature's name without quotes.
pub(super) fn is_name(c: char) -> bool {
    c.is_alphanumeric()
        || matches!(c, '_' | '-')
        || unicode_normalization::char::is_combining_mark(c)
}
