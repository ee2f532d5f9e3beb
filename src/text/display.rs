//! Text on its way to a terminal: what may be shown, and how wide it is.

use std::borrow::Cow;

use itertools::Itertools;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::Symbol;

/// Whether a character would steer a terminal instead of showing.
pub(crate) fn steers(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The text with `�` for each character that would steer a terminal instead of showing.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if text.contains(steers) { text.replace(steers, "\u{fffd}").into() } else { text.into() }
}

/// The text with `�` for each character that would break its line, or be a command. The marks of direction stay, since
/// right-to-left text needs them. It is for a file, which [`for_a_terminal`] escapes if it is shown.
pub(crate) fn on_one_line(text: &str) -> Cow<'_, str> {
    let breaks = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    if text.contains(breaks) { text.replace(breaks, "\u{fffd}").into() } else { text.into() }
}

/// Lines of output with `�` for each character that would steer a terminal, but for their tabs and line ends.
pub(crate) fn for_a_terminal(lines: &str) -> String {
    lines.replace("\r\n", "\n").replace(|c| steers(c) && !matches!(c, '\t' | '\n'), "\u{fffd}")
}

/// The columns that printable text takes, counted as a terminal draws it: cluster by cluster.
pub(crate) fn width(text: &str) -> usize {
    if is_narrow(text) {
        text.chars().count()
    } else {
        text.graphemes(true).map(UnicodeWidthStr::width).sum()
    }
}

/// Whether each character is surely a cluster of one column: Latin letters, their punctuation, box
/// drawing and our own notation. Nearly all text is, and need not be cut into clusters, which is slow.
pub(crate) fn is_narrow(text: &str) -> bool {
    text.chars().all(|character| {
        matches!(character, ' '..='~' | '®'..='ſ' | '─'..='╿' | '₀'..='₉' | '⟦'..='⟩' | 'α'..='ω')
            || matches!(character, '–'..='…' | '′' | '←'..='↓' | '◇' | '⊗' | '℘')
    })
}

/// The text, cut to `most` columns and ended with `…` if it is wider.
pub(crate) fn truncate(text: &str, most: usize) -> Cow<'_, str> {
    if width(text) <= most {
        return Cow::Borrowed(text);
    }
    if most == 0 {
        return Cow::Borrowed("");
    }
    // The ellipsis takes a column.
    if is_narrow(text) {
        return text.chars().take(most - 1).chain(['…']).collect();
    }
    let mut used = 1;
    let fits = |cluster: &&str| {
        used += cluster.width();
        used <= most
    };
    text.graphemes(true).take_while(fits).chain(["…"]).collect()
}

/// A run of words in brief: all of up to `most`, or else the first few and the last.
pub(crate) fn excerpt(words: &[Symbol], most: usize) -> String {
    match words.split_last() {
        Some((last, before)) if words.len() > most => {
            format!("{} … {last}", before[..most - 1].iter().format(" "))
        }
        _ => words.iter().join(" "),
    }
}

/// Lower case with no accents, a character for a character.
pub(crate) fn folded(text: &str) -> String {
    let fold = |c: char| {
        let mut base = None;
        unicode_normalization::char::decompose_canonical(c, |part| base = base.or(Some(part)));
        match base.unwrap_or(c).to_lowercase().next().unwrap_or(c) {
            'ł' => 'l',
            other => other,
        }
    };
    text.chars().map(fold).collect()
}

/// `1 sentence`, `8,518 sentences`
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match (count, noun.strip_suffix('y').filter(|stem| !stem.ends_with('a'))) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{} {stem}ies", thousands(count)),
        (_, None) => format!("{} {noun}s", thousands(count)),
    }
}

/// `8,518`
pub(crate) fn thousands(count: usize) -> String {
    match count / 1000 {
        0 => count.to_string(),
        rest => format!("{},{:03}", thousands(rest), count % 1000),
    }
}

/// An item of a list that `|` parts, with the escapes that UD defines for `SpacesAfter`.
pub(crate) fn bar_escaped(item: &str) -> String {
    item.replace('\\', r"\\").replace('|', r"\p").replace(' ', r"\s")
}

/// `an adverb`, for the nouns of grammar, whose first letter tells their first sound.
pub(crate) fn with_article(noun: &str) -> String {
    format!("{} {noun}", if noun.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" })
}

#[expect(clippy::cast_precision_loss, reason = "counts are far below 2⁵²")]
pub(crate) fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole.max(1) as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn widths_are_columns() {
        assert_eq!(["żółw", "λ⟨x⟩₁", "z\u{307}", "日本"].map(width), [4, 5, 1, 4]);
        assert_eq!(truncate("日本語", 4), "日…");
        assert_eq!(truncate("żółw", 4), "żółw");
        assert_eq!(truncate("żółw", 0), "");
    }

    #[test]
    fn each_narrow_character_is_one_cluster_of_one_column() {
        for text in (char::MIN..='\u{3000}').map(|character| format!("a{character}")) {
            let is_as_assumed = text.graphemes(true).map(UnicodeWidthStr::width).eq([1, 1]);
            assert!(is_as_assumed || !is_narrow(&text), "{text}");
        }
    }

    #[test]
    fn control_characters_never_pass() {
        assert_eq!(printable("a\u{1b}[2J\u{9b}\u{202e}"), "a�[2J��");
    }

    #[test]
    fn counts_read_as_english() {
        assert_eq!(counted(1, "category"), "1 category");
        assert_eq!(counted(1_002_003, "category"), "1,002,003 categories");
    }
}
