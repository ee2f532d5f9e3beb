//! The scripts that pdflatex cannot set, and the fonts that `LuaLaTeX` may find them in.

use itertools::Itertools;
use unicode_script::{Script, UnicodeScript};

use super::asset;

/// Fonts with many scripts. They come after a script's own, but for Latin, Greek and Cyrillic.
const BROAD: [&str; 5] = ["CMU Serif", "Noto Serif", "DejaVu Serif", "DejaVu Sans", "FreeSerif"];
const EAST_ASIAN: [&str; 10] = [
    "Noto Serif CJK JP",
    "Noto Sans CJK JP",
    "Harano Aji Mincho",
    "IPAexMincho",
    "IPAexGothic",
    "IPAGothic",
    "Hiragino Mincho ProN",
    "Yu Mincho",
    "FandolSong",
    "Droid Sans Fallback",
];

/// Whether the T1 fonts have this character.
pub(super) fn is_in_t1(c: char) -> bool {
    matches!(c, '\n' | ' '..='~' | 'À'..='ĥ' | 'Ĺ'..='ľ' | 'Ł'..='ň' | 'Ō'..='ť' | 'Ũ'..='ž' | 'ĩ'..='ĭ' | 'İ' | 'ı')
        || "„“”‚‘’–—…«»§°·¿¡£€ºª".contains(c)
}

/// The scripts of the letters that a file sets. Its comments set none.
pub(super) fn beyond_pdflatex(body: &str) -> Vec<Script> {
    let characters = body.lines().filter(|line| !line.starts_with('%')).flat_map(str::chars);
    characters.filter(|&c| !is_in_t1(c)).map(|c| c.script()).unique().collect()
}

pub(super) fn names(scripts: &[Script]) -> String {
    let name = |script: &Script| match script {
        Script::Common | Script::Inherited | Script::Latin => "rare letters and signs",
        _ => script.full_name(),
    };
    scripts.iter().map(name).unique().join(", ")
}

/// The part of the preamble that finds them.
pub(super) fn fonts(scripts: &[Script]) -> String {
    let own = |script: &Script| match script {
        Script::Latin | Script::Greek | Script::Cyrillic | Script::Inherited => Vec::new(),
        Script::Han | Script::Hiragana | Script::Katakana | Script::Hangul | Script::Common => {
            EAST_ASIAN.map(|font| (font.to_owned(), String::new())).into()
        }
        // Letters that join are shaped by the rules of their script.
        _ => {
            let name = script.full_name().replace('_', " ");
            let shaping = format!("script={}", script.short_name().to_lowercase());
            let families = ["Noto Serif", "Noto Naskh", "Noto Sans"];
            families.map(|family| (format!("{family} {name}"), shaping.clone())).into()
        }
    };
    let (wide, own): (Vec<_>, Vec<_>) =
        scripts.iter().flat_map(own).unique().partition(|(_, shaping)| shaping.is_empty());
    let fonts =
        own.into_iter().chain(BROAD.map(|font| (font.to_owned(), String::new()))).chain(wide);
    let fonts =
        fonts.map(|(font, shaping)| format!("  \\ccgtry{{{font}}}{{{shaping}}}")).join("\n");
    let has_right_to_left = scripts.iter().any(|script| {
        matches!(script, Script::Arabic | Script::Hebrew | Script::Syriac | Script::Thaana)
    });
    let mut preamble = asset!("fallback").replace("FONTS", &fonts);
    if has_right_to_left {
        preamble += "\\ifluatex\\usepackage[english,bidi=basic]{babel}\\fi\n";
    }
    preamble
}
