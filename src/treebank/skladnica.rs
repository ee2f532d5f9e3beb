//! What the readers know of Składnica: how its files and our `.tree` files write a phrase's features.

use std::borrow::Cow;

use super::Spelling;
use crate::text::tidy;

/// One spelling of the features, whichever release of Składnica they come from.
pub(super) const SPELLING: Spelling = Spelling { leading_features, normal_value };

/// What the messages about a `.tree` file show.
pub(super) const EXAMPLE_TREE: &str = "(zdanie (*ff Pada))";
pub(super) const EXAMPLE_HEAD: &str = "(*ff …)";

const POLISH_CASES: [(&str, &str); 7] = [
    ("nom", "mian"),
    ("gen", "dop"),
    ("dat", "cel"),
    ("acc", "bier"),
    ("inst", "narz"),
    ("loc", "miej"),
    ("voc", "wol"),
];

/// The features that tell one phrase of a label from another, in the order of table 7.1.
///
/// Categories carry them, and `.tree` files give them by position.
pub(crate) fn leading_features(label: &str) -> &'static [&'static str] {
    match label {
        "fno" => &["przypadek", "rodzaj", "liczba", "osoba"],
        "fpt" => &["przypadek", "rodzaj", "liczba"],
        "fpm" | "fpmpt" => &["przyim", "przypadek"],
        "fzd" => &["tfz"],
        "fw" => &["tfw"],
        _ => &[],
    }
}

/// The value with Polish case names, and without spaces beside its punctuation.
pub(crate) fn normal_value(value: &str) -> Cow<'_, str> {
    let is_separator = |c: char| matches!(c, ',' | '(' | ')' | '[' | ']' | '/');
    let value = tidy(value);
    let is_normal = |part: &str| normal_part(part) == part;
    if value.split(is_separator).all(is_normal) {
        return value;
    }
    let mut normal = String::new();
    for piece in value.split_inclusive(is_separator) {
        let part = piece.trim_end_matches(is_separator);
        normal.extend([normal_part(part), &piece[part.len()..]]);
    }
    Cow::Owned(normal)
}

fn normal_part(part: &str) -> &str {
    let part = part.trim_matches(' ');
    POLISH_CASES.iter().find(|(latin, _)| *latin == part).map_or(part, |(_, polish)| polish)
}

#[cfg(test)]
mod tests {
    use super::normal_value;

    #[test]
    fn every_release_gets_one_spelling() {
        assert_eq!(normal_value("nom"), "mian");
        assert_eq!(normal_value(" subj(np(nom))\n"), "subj(np(mian))");
        assert_eq!(normal_value("prepnp(co  do, gen)"), "prepnp(co do,dop)");
        assert_eq!(normal_value("[loc, loc]"), "[miej,miej]");
        assert_eq!(normal_value("np(accgen)"), "np(accgen)");
        assert_eq!(normal_value("xp(locat)"), "xp(locat)");
    }
}
