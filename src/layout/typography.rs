//! How categories, rules and terms are set in type. Their plain spelling goes in, so one layout serves every format.

use std::sync::LazyLock;

use regex::Regex;

use super::Ink;
use crate::text::regex;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Face {
    /// Words, and running text.
    Roman,
    /// Categories and labels.
    Sans,
    /// The names in a term.
    Italic,
    /// A combinator.
    Bold,
    /// The signs of a formula.
    Sign,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Level {
    Base,
    Raised,
    Lowered,
}

/// A stretch of text in one face, on one level.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Part {
    pub text: String,
    pub face: Face,
    pub level: Level,
}

/// A quoted word, whose signs are only text.
const QUOTED: &str = r"'(?:\\.|[^'\\])*'";

static RULE: LazyLock<Regex> = LazyLock::new(|| regex(r"^([<>])([BTS]?)([0-9]?)(x?)$"));
static IN_A_CATEGORY: LazyLock<Regex> = LazyLock::new(|| {
    regex(&format!(
        r"{QUOTED}|\[(?<features>(?:{QUOTED}|[^\]])*)\]|[/\\|](?<modality>[*^×])|(?<index>[₀-₉]+)|."
    ))
});
/// A Greek word may start with a binder's letter, but it has no variable and dot after that.
static IN_A_TERM: LazyLock<Regex> = LazyLock::new(|| {
    regex(&format!(
        r"(?<index>[₀-₉]+)|(?<binder>[λι])(?:(?<variable>\w+)(?<end>′*[.:])|\b)|(?<name>{QUOTED}|\w+)|."
    ))
});

/// Features, modalities and indices are subscripts, and a rule looks as it does in Steedman (2000).
pub(crate) fn parts(text: &str, ink: Ink) -> Vec<Part> {
    let mut parts = Parts::default();
    match ink {
        Ink::Category | Ink::Label => parts.category(text),
        Ink::Faint if text.starts_with('[') => parts.category(text),
        Ink::Rule => parts.rule(text),
        Ink::Term | Ink::Redex | Ink::Variable | Ink::Parameter(_) => {
            parts.term(text, Face::Italic)
        }
        Ink::Word | Ink::Gloss => {
            let word = text.trim_end_matches(|c| ('₀'..='₉').contains(&c));
            parts.push(word, Face::Roman, Level::Base);
            parts.index(&text[word.len()..]);
        }
        _ => parts.term(text, Face::Roman),
    }
    parts.0
}

/// The same for a terminal, in just as many cells. Features keep their brackets there, since most letters have no small form.
pub(crate) fn in_cells(text: &str, ink: Ink) -> Vec<Part> {
    let mut parts = Parts::default();
    match (ink, RULE.captures(text.trim())) {
        (Ink::Category, _) => {
            for found in IN_A_CATEGORY.captures_iter(text) {
                let level =
                    if found.name("features").is_some() { Level::Lowered } else { Level::Base };
                match found.name("modality") {
                    Some(sign) => parts.push(
                        &[&found[0][..1], modality(sign.as_str())].concat(),
                        Face::Sans,
                        level,
                    ),
                    None => parts.push(&found[0], Face::Sans, level),
                }
            }
        }
        (Ink::Rule | Ink::Key, Some(_)) => {
            for sign in text.chars() {
                let small = match sign {
                    '2' => '²',
                    '3' => '³',
                    '4' => '⁴',
                    'x' => 'ₓ',
                    _ => sign,
                };
                parts.push(
                    &small.to_string(),
                    if sign.is_ascii_uppercase() { Face::Bold } else { Face::Sign },
                    Level::Base,
                );
            }
        }
        _ => parts.push(text, Face::Roman, Level::Base),
    }
    parts.0
}

/// Cuts a category or a term into lines of about `width` characters, and never inside features or a name.
pub(crate) fn lines(text: &str, ink: Ink, width: usize) -> Vec<String> {
    let tokens = if ink == Ink::Category { &IN_A_CATEGORY } else { &IN_A_TERM };
    let mut lines = Vec::new();
    let mut line = String::new();
    for token in tokens.find_iter(text).map(|token| token.as_str()) {
        if token.starts_with(['/', '\\', '|', ' ', '{', '['])
            && (ink != Ink::Category || !token.starts_with('['))
            && line.chars().count() >= width
        {
            lines.push(std::mem::take(&mut line));
        }
        line.push_str(token);
    }
    lines.push(line);
    lines
}

fn modality(typed: &str) -> &str {
    match typed {
        "*" => "⋆",
        "^" => "⋄",
        other => other,
    }
}

#[derive(Default)]
struct Parts(Vec<Part>);

impl Parts {
    fn push(&mut self, text: &str, face: Face, level: Level) {
        match self.0.last_mut() {
            Some(last) if (last.face, last.level) == (face, level) => last.text.push_str(text),
            _ if text.is_empty() => {}
            _ => self.0.push(Part { text: text.to_owned(), face, level }),
        }
    }

    fn index(&mut self, small: &str) {
        let digits: String = small
            .chars()
            .filter_map(|digit| char::from_digit(u32::from(digit) - u32::from('₀'), 10))
            .collect();
        self.push(&digits, Face::Sign, Level::Lowered);
    }

    fn category(&mut self, text: &str) {
        for found in IN_A_CATEGORY.captures_iter(text) {
            if let Some(features) = found.name("features") {
                self.push(features.as_str(), Face::Sans, Level::Lowered);
            } else if let Some(sign) = found.name("modality") {
                self.push(&found[0][..1], Face::Sans, Level::Base);
                self.push(modality(sign.as_str()), Face::Sign, Level::Lowered);
            } else if found.name("index").is_some() {
                self.index(&found[0]);
            } else {
                self.push(&found[0], Face::Sans, Level::Base);
            }
        }
    }

    /// A rule of a derivation, or the sign of a reduction's step.
    fn rule(&mut self, text: &str) {
        if let Some(rule) = RULE.captures(text.trim()) {
            self.push(&rule[1], Face::Sign, Level::Base);
            self.push(&rule[2], Face::Bold, Level::Base);
            self.push(&rule[3], Face::Sign, Level::Raised);
            self.push(&rule[4].replace('x', "×"), Face::Sign, Level::Lowered);
        } else if let Some(relation) = text.strip_suffix(['α', 'β']) {
            self.push(relation, Face::Sign, Level::Base);
            self.push(&text[relation.len()..], Face::Sign, Level::Lowered);
        } else {
            self.push(text, Face::Roman, Level::Base);
        }
    }

    /// Running text can hold a term too. It differs in the face of its names, and keeps the rest as it is.
    fn term(&mut self, text: &str, names: Face) {
        let signs = if names == Face::Italic { Face::Sign } else { names };
        for found in IN_A_TERM.captures_iter(text) {
            let group = |name| found.name(name).map_or("", |part| part.as_str());
            if !group("index").is_empty() {
                self.index(&found[0]);
            } else if group("binder").is_empty() {
                self.push(
                    &found[0],
                    if group("name").is_empty() { signs } else { names },
                    Level::Base,
                );
            } else {
                self.push(group("binder"), Face::Sign, Level::Base);
                self.push(group("variable"), names, Level::Base);
                self.push(group("end"), signs, Level::Base);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::width;

    /// Italics in `<>`, bold in `*`, and levels as in TeX.
    fn marked(text: &str, ink: Ink) -> String {
        let mark = |Part { text, face, level }| match (face, level) {
            (_, Level::Lowered) => format!("_{{{text}}}"),
            (_, Level::Raised) => format!("^{{{text}}}"),
            (Face::Italic, _) => format!("<{text}>"),
            (Face::Bold, _) => format!("*{text}*"),
            _ => text,
        };
        parts(text, ink).into_iter().map(mark).collect()
    }

    #[test]
    fn notation_is_set_as_in_books_and_words_stay_as_they_are() {
        for (text, ink, expected) in [
            (r"(S[dcl]\*NP[sg,3])/^X₁", Ink::Category, r"(S_{dcl}\_{⋆}NP_{sg,3})/_{⋄}X_{1}"),
            ("S/'a[b]/*'", Ink::Category, "S/'a[b]/*'"),
            ("<B2x", Ink::Rule, "<*B*^{2}_{×}"),
            ("→β", Ink::Rule, "→_{β}"),
            ("λx.∀y.see(x)", Ink::Term, "λ<x>.∀<y>.<see>(<x>)"),
            ("λ⟨x⟩.λόγος₀[subj=x]", Ink::Term, "λ⟨<x>⟩.<λόγος>_{0}[<subj>=<x>]"),
            ("a[b]/*<Bx", Ink::Word, "a[b]/*<Bx"),
        ] {
            assert_eq!(marked(text, ink), expected);
        }
    }

    #[test]
    fn a_terminal_gets_small_signs_in_the_same_cells() {
        for (text, ink, expected) in [
            (r"S\*NP[a]/^N", Ink::Category, r"S\⋆NP[a]/⋄N"),
            (" >B2x", Ink::Rule, " >B²ₓ"),
            (">B2 2 3", Ink::Rule, ">B2 2 3"),
        ] {
            let set: String = in_cells(text, ink).into_iter().map(|part| part.text).collect();
            assert_eq!((width(&set), set.as_str()), (width(text), expected));
        }
    }

    #[test]
    fn a_line_never_ends_inside_features() {
        assert_eq!(lines(r"S[a/b]\*NP[c]/N", Ink::Category, 2), ["S[a/b]", r"\*NP[c]", "/N"]);
    }
}
