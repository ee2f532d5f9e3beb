//! Where a name in a term ends, and when one needs quotes. The reader and the printer both go by
//! this, so that every printed name reads back.

use super::logic;
use crate::text::{is_prime, is_subscript};

/// How application is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Notation {
    /// `λ⟨x⟩.f @₁ x`. A name's `_1` is how a subscript is typed.
    #[default]
    Multiset,
    /// `λx.f(x)`, with connectives between their operands. As in NLTK, `run_1` is just a name.
    Textbook,
    /// The textbook notation with `∀`, `∧` and the like. It is printed, and never parsed.
    Signs,
}

impl Notation {
    /// Only textbook notation has any logic to write either way.
    pub fn with_signs(self, has_signs: bool) -> Self {
        match self {
            Self::Multiset => self,
            Self::Textbook | Self::Signs if has_signs => Self::Signs,
            Self::Textbook | Self::Signs => Self::Textbook,
        }
    }
}

/// As in NLTK, a name is any run of characters that are no part of the syntax. Brackets that pair
/// up belong to it, unless they open a content node's edges.
pub(super) fn name_at(text: &str, notation: Notation) -> &str {
    let mut open_brackets = 0_usize;
    let ends_name = |&(at, character): &(usize, char)| {
        let rest = &text[at..];
        match character {
            '[' | '{' if opens_edges(rest) => true,
            '[' | '{' => {
                open_brackets += 1;
                false
            }
            ']' | '}' if open_brackets > 0 => {
                open_brackets -= 1;
                false
            }
            '<' => rest.starts_with("<->") || rest.starts_with("<=>"),
            '@' if notation == Notation::Multiset => true,
            '@' => at > 0 && rest[1..].starts_with(char::is_numeric),
            _ => character.is_whitespace() || r"\.(),-!&^|=]}¬∧∨→↔⟨⟩⟦⟧".contains(character),
        }
    };
    &text[..text.char_indices().find(ends_name).map_or(text.len(), |(at, _)| at)]
}

/// Whether the bracket that starts `text` is followed by `label=`.
fn opens_edges(text: &str) -> bool {
    let inside = text[1..].trim_start();
    let after_label = inside.trim_start_matches(is_variable_part);
    after_label.len() < inside.len() && after_label.trim_start().starts_with('=')
}

/// Whether a character can be in the name of a bound variable or of a label.
pub(super) fn is_variable_part(character: char) -> bool {
    let is_syntax = character == 'λ' || is_subscript(character);
    (character.is_alphanumeric() && !is_syntax) || character == '_' || is_prime(character)
}

/// A name without the subscript that ends it, if one does. `_1` counts only if `may_be_typed`.
pub(super) fn without_subscript(name: &str, may_be_typed: bool) -> Option<&str> {
    let stem = name.trim_end_matches(is_subscript);
    if stem.len() < name.len() {
        return Some(stem);
    }
    let stem = name.trim_end_matches(|digit: char| digit.is_ascii_digit());
    if may_be_typed && stem.len() < name.len() { stem.strip_suffix('_') } else { None }
}

/// Whether a constant's name can stand as it is, anywhere but before a bracket.
fn is_plain(name: &str, notation: Notation) -> bool {
    // A `>` would make an arrow of a negation before it, and `[[` is how ⟦ is typed.
    let looks_like_syntax = name.starts_with(['\'', '>', '[', '{']) || name.starts_with("λ<");
    let brackets_pair_up = name.matches(['[', '{']).count() == name.matches([']', '}']).count();
    !name.is_empty()
        && !looks_like_syntax
        && brackets_pair_up
        && name_at(name, notation) == name
        && without_subscript(name, notation == Notation::Multiset || name.starts_with("adjoin"))
            .is_none()
}

/// Whether the quotes round `inside` are a part of the constant's name. In NLTK they always are;
/// here they are not where the name could not be written without them.
pub(super) fn keeps_its_quotes(inside: &str, notation: Notation) -> bool {
    let is_as_in_nltk = notation == Notation::Textbook
        && inside != "not"
        && is_plain(inside, notation)
        && !inside.contains('\'');
    is_as_in_nltk || (notation == Notation::Textbook && logic::is_operator(inside))
}

/// Whether a constant reads back only in quotes. `not` does unless it has an argument.
pub(super) fn needs_quotes(name: &str, notation: Notation) -> bool {
    let inside = name.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    let has_them = inside.is_some_and(|inside| keeps_its_quotes(inside, notation));
    !has_them && !is_plain(name, notation)
}
