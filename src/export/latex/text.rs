//! Words, categories, rules and terms in LaTeX's markup. A user's text never becomes a command.

use std::sync::LazyLock;

use itertools::Itertools;
use regex::Regex;

use super::scripts::is_in_t1;
use crate::{
    layout::{
        Ink,
        typography::{self, Baseline, Face, StyledText},
    },
    text::{Printed, printable, regex},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum LatexDialect {
    /// Only LaTeX's own commands.
    Plain,
    /// With the macros of an editable figure.
    Macros,
}

/// What a font for text may be expected to have. The joiners shape Persian and Indic words.
static IS_TEXT: LazyLock<Regex> =
    LazyLock::new(|| regex(r"[\p{L}\p{M}\p{N}\p{P}\p{Sc}\u{200c}\u{200d}]"));

const TEXT_COMMANDS: [(char, &str); 9] = [
    ('\\', "\\textbackslash{}"),
    ('^', "\\textasciicircum{}"),
    ('~', "\\textasciitilde{}"),
    ('|', "\\textbar{}"),
    ('<', "\\textless{}"),
    ('>', "\\textgreater{}"),
    ('"', "\\textquotedbl{}"),
    ('\'', "\\textquotesingle{}"),
    ('`', "\\textasciigrave{}"),
];

/// The signs of mathematics. The Greek letters are these only in a formula.
const SIGNS: [(char, &str); 33] = [
    ('λ', r"\lambda "),
    ('ι', r"\iota "),
    ('α', r"\alpha "),
    ('β', r"\beta "),
    ('∀', r"\forall "),
    ('∃', r"\exists "),
    ('¬', r"\lnot "),
    ('∧', r"\wedge "),
    ('∨', r"\vee "),
    ('→', r"\to "),
    ('↔', r"\leftrightarrow "),
    ('≠', r"\neq "),
    ('⟨', r"\langle "),
    ('⟩', r"\rangle "),
    ('⟦', r"[\!["),
    ('⟧', r"]\!]"),
    ('′', "{}'"),
    ('×', r"\times "),
    ('⋆', r"\star "),
    ('⋄', r"\diamond "),
    ('◇', r"\diamond "),
    ('▸', r"\triangleright "),
    ('•', r"\bullet "),
    ('⊗', r"\otimes "),
    ('℘', r"\wp "),
    ('⊢', r"\vdash "),
    ('↓', r"\downarrow "),
    ('↑', r"\uparrow "),
    ('←', r"\leftarrow "),
    ('▼', r"\downarrow "),
    ('▲', r"\uparrow "),
    ('−', "-"),
    ('±', r"\pm "),
];

fn sign(c: char) -> Option<&'static str> {
    SIGNS.iter().find(|(sign, _)| *sign == c).map(|(_, command)| *command)
}

/// Text that stays text. A character that is no letter or mark, and that we know no command for, is shown by its code point.
pub(super) fn escaped(text: &str) -> String {
    let character = |(c, next): (char, char)| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '₀'..='₉' => format!("$_{}$", u32::from(c) - u32::from('₀')),
        // Two of these would form a ligature, such as a dash.
        '-' | ',' if c == next => format!("{c}\\/"),
        // These could open or close an optional argument.
        '[' | ']' => format!("{{{c}}}"),
        _ if let Some((_, command)) = TEXT_COMMANDS.iter().find(|(special, _)| *special == c) => {
            (*command).to_owned()
        }
        _ if is_in_t1(c) => c.to_string(),
        _ if let Some(command) = sign(c)
            && (!c.is_alphabetic() || c == '℘') =>
        {
            format!("${}$", command.trim_end())
        }
        _ if IS_TEXT.is_match(c.encode_utf8(&mut [0; 4])) => c.to_string(),
        _ => format!("{{[U+{:04X}]}}", u32::from(c)),
    };
    printable(text).chars().chain([' ']).tuple_windows().map(character).collect()
}

impl LatexDialect {
    /// Text in the face of its ink.
    pub fn set(self, text: &Printed, ink: Ink) -> String {
        self.typeset(text, ink, false)
    }

    /// The same, where a line may break inside it.
    pub fn running(self, text: &Printed, ink: Ink) -> String {
        if ink != Ink::Category {
            return self.typeset(text, ink, true);
        }
        typography::lines(text, 20).iter().map(|line| self.set(line, ink)).join("\\allowbreak")
    }

    fn typeset(self, text: &Printed, ink: Ink, may_break: bool) -> String {
        let stretches = typography::in_type(text, ink);
        let in_text = || stretches.iter().map(|stretch| self.in_text(stretch)).join("");
        let wrapped = |plain: &str, own: &str, inside: String| {
            format!("{}{{{inside}}}", if self == Self::Plain { plain } else { own })
        };
        match ink {
            _ if stretches.is_empty() => String::new(),
            _ if ink.is_of_a_term() => {
                let formula = formula(&stretches, may_break);
                let term = match self {
                    Self::Plain => format!("${formula}$"),
                    Self::Macros => format!("\\ccgterm{{{formula}}}"),
                };
                // Mathematics drops the spaces at its ends.
                let [before, after] = [text.starts_with(' '), text.ends_with(' ')]
                    .map(|has_space| if has_space { " " } else { "" });
                if ink == Ink::Redex {
                    format!("{before}{{\\bfseries\\boldmath{term}}}{after}")
                } else {
                    format!("{before}{term}{after}")
                }
            }
            Ink::Rule if stretches[0].face == Face::Sign => {
                format!("${}$", formula(&stretches, false))
            }
            _ if stretches[0].face == Face::Sans => wrapped(r"\textsf", r"\ccgcat", in_text()),
            Ink::Word => wrapped(r"\textrm", r"\ccgword", in_text()),
            Ink::Gloss | Ink::Faint if self == Self::Macros => {
                format!("\\ccggloss{{{}}}", in_text())
            }
            Ink::Gloss | Ink::Faint => format!("{{\\footnotesize {}}}", in_text()),
            Ink::Heading | Ink::Key => format!("\\textbf{{{}}}", in_text()),
            _ => in_text(),
        }
    }

    fn in_text(self, stretch: &StyledText) -> String {
        let is_a_category = self == Self::Macros && stretch.face == Face::Sans;
        match (stretch.face, stretch.baseline) {
            (Face::Sign, _) => format!("${}$", formula(std::slice::from_ref(stretch), false)),
            (_, Baseline::Lowered) if is_a_category => {
                format!("\\sub{{{}}}", escaped(&stretch.text))
            }
            (_, Baseline::Lowered) => format!("\\textsubscript{{{}}}", escaped(&stretch.text)),
            _ if is_a_category => {
                stretch.text.split('\\').map(escaped).join(r"\bs ").replace(r"\textbar{}", "|")
            }
            _ => escaped(&stretch.text),
        }
    }
}

fn formula(stretches: &[StyledText], may_break: bool) -> String {
    let symbol = |c: char| match c {
        // As a relation it would be wider, but a line can break after it.
        '=' if may_break => c.to_string(),
        '=' | ':' | '<' | '>' => format!("{{{c}}}"),
        '{' | '}' => format!("\\{c}"),
        '@' => r"\mathbin{@}".to_owned(),
        ' ' | '(' | ')' | '[' | ']' | ',' | '.' | '0'..='9' => c.to_string(),
        _ => sign(c)
            .map_or_else(|| format!("\\textrm{{{}}}", escaped(&c.to_string())), str::to_owned),
    };
    let comma = if may_break { r",\allowbreak " } else { ", " };
    let stretch = |(nth, StyledText { text, face, baseline }): (usize, &StyledText)| {
        let markup = match face {
            Face::Sign if text == " " && nth > 0 && stretches[nth - 1].face == Face::Italic => {
                r"\ ".to_owned()
            }
            Face::Sign => text.chars().map(symbol).join("").replace("  ", " ").replace(", ", comma),
            Face::Bold => format!("\\mathbf{{{text}}}"),
            _ if text.len() == 1 && text.starts_with(|c: char| c.is_ascii_alphabetic()) => {
                text.clone()
            }
            _ => format!("\\textit{{{}}}", escaped(text)),
        };
        match baseline {
            Baseline::Normal => markup,
            Baseline::Raised => format!("^{{{markup}}}"),
            Baseline::Lowered => format!("_{{{}}}", markup.trim_end()),
        }
    };
    stretches.iter().enumerate().map(stretch).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::typography::tests::{category, crossed_rule, term};

    #[test]
    fn an_editable_figure_reads_as_a_person_would_write_it() {
        let verb = category(r"(S\*NP[sg])/NP");
        let formula = term(r"\x.all y.(see'(x, y) -> p)");
        for (text, ink, expected) in [
            (verb, Ink::Category, r"\ccgcat{(S\bs $_{\star}$NP\sub{sg})/NP}"),
            (formula, Ink::Term, r"\ccgterm{\lambda x.\forall y.(\textit{see}{}'(x, y) \to p)}"),
            (crossed_rule(), Ink::Rule, r"${<}\mathbf{B}^{2}_{\times}$"),
            ("λόγος--%".into(), Ink::Word, r"\ccgword{λόγος-\/-\%}"),
        ] {
            assert_eq!(LatexDialect::Macros.set(&text, ink), expected);
        }
    }
}
