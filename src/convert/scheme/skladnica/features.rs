//! A phrase's features, in one spelling whichever release of Składnica they come from.

use std::borrow::Cow;

use crate::text::tidy;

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
pub(super) fn leading(label: &str) -> &'static [&'static str] {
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
pub(super) fn normal_value(value: &str) -> Cow<'_, str> {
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
