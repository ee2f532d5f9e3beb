//! Tells the quotes in an answer from its primes and apostrophes, which are typed with the same keys.

use std::{borrow::Cow, sync::LazyLock};

use regex::{Captures, Regex};

use crate::text::{PRIMES, regex};

/// A name is matched whole, so that none of its primes can open a quotation. A quotation cannot
/// reach past an entry's arrow, so the word `'s` opens none either.
static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
    let primes = PRIMES.concat();
    regex(&format!(
        r"(?x)
          \w [\w₀-₉{primes}]*
        | ' (?: [^'\\\n>] | \\. )* '
        | ' [^'\\\w\s]+ '
        | [‘’] (?<curly> [^‘’'\\\n>]+ ) ’
        | (?<separator> [;\n] )",
    ))
});

/// The moves or the entries of one answer. A semicolon in quotes is a word, and parts nothing.
pub(crate) fn split(answer: &str) -> impl Iterator<Item = &str> {
    let separators = TOKEN.captures_iter(answer).filter_map(|token| token.name("separator"));
    let mut parts = Vec::new();
    let mut start = 0;
    for separator in separators {
        parts.push(&answer[start..separator.start()]);
        start = separator.end();
    }
    parts.push(&answer[start..]);
    parts.into_iter().map(str::trim).filter(|part| !part.is_empty())
}

/// The text with `','` for the `‘,’` that phones and word processors make of it.
pub(super) fn with_straight_quotes(text: &str) -> Cow<'_, str> {
    TOKEN.replace_all(text, |token: &Captures<'_>| match token.name("curly") {
        Some(inside) => format!("'{}'", inside.as_str()),
        None => token[0].to_owned(),
    })
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn only_a_quotation_hides_a_semicolon() {
        for parts in [
            ["a => NP {a'}", "b => NP"],
            ["a => NP {a'}", "b => NP {b'}"],
            ["a => NP {a''}", "b => NP {b'''}"],
            ["a => NP {a’}", "b => NP {b′'}"],
            [r"a => S\NP {\x'.a'(x', ';')}", "b => NP {'b; c'}"],
            ["'s => NP/N", "dogs' => NP {dog'}"],
            ["‘s => NP/N", "don’t => NP"],
            [r"1 = S/'\''", r"2 = S\';'"],
            ["1 = S/'>'", "2 = ‘;’"],
            ["1 = N[bar']", "2 = N[bar']"],
        ] {
            for separator in [";", "; ", "\n"] {
                assert_eq!(split(&parts.join(separator)).collect_vec(), parts);
            }
        }
    }

    #[test]
    fn curly_quotes_are_straightened_and_primes_are_not() {
        assert_eq!(with_straight_quotes("f’(‘,’, x’’, '’', ’.’)"), "f’(',', x’’, '’', '.')");
    }
}
