//! How each kind of piece is set in type. The formats that have fonts, and the terminal, all go by this.
//!
//! The pieces of `S[dcl]\*NP` become `S` on the base line, `dcl` lowered, `\`, a lowered `⋆`, and `NP`.

use super::Ink;
use crate::text::{PieceKind, Printed, is_subscript, primes_in};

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
pub(crate) enum Baseline {
    Normal,
    Raised,
    Lowered,
}

/// Text in one face, on one baseline.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StyledText {
    pub text: String,
    pub face: Face,
    pub baseline: Baseline,
}

/// Features, modalities and indices are subscripts, and a rule looks as it does in Steedman (2000).
pub(crate) fn in_type(printed: &Printed, ink: Ink) -> Vec<StyledText> {
    let (names, signs) = match ink {
        Ink::Category | Ink::Label => (Face::Sans, Face::Sans),
        _ if ink.is_of_a_term() => (Face::Italic, Face::Sign),
        _ => (Face::Roman, Face::Roman),
    };
    let mut stretches = Vec::new();
    for (kind, text) in printed.pieces() {
        let (text, face, baseline) = match kind {
            PieceKind::Name | PieceKind::Word => (text, names, Baseline::Normal),
            PieceKind::Operator if ink == Ink::Rule => (text, Face::Sign, Baseline::Normal),
            PieceKind::Plain | PieceKind::Operator | PieceKind::Syntax => {
                (text, signs, Baseline::Normal)
            }
            PieceKind::Binder => (text, Face::Sign, Baseline::Normal),
            PieceKind::Prime => {
                (&*"′".repeat(text.chars().map(primes_in).sum()), Face::Sign, Baseline::Normal)
            }
            PieceKind::Index => (&*in_full_size(text), Face::Sign, Baseline::Lowered),
            PieceKind::Features => (text, Face::Sans, Baseline::Lowered),
            PieceKind::FeatureBracket => continue,
            PieceKind::Modality => (modality(text, "×"), Face::Sign, Baseline::Lowered),
            PieceKind::Combinator => (text, Face::Bold, Baseline::Normal),
            PieceKind::Degree => (text, Face::Sign, Baseline::Raised),
        };
        push(&mut stretches, text, face, baseline);
    }
    stretches
}

/// The same for a terminal, in just as many cells. Features keep their brackets there, since most letters have no small form.
pub(crate) fn in_cells(printed: &Printed) -> Vec<StyledText> {
    let mut stretches = Vec::new();
    for (kind, text) in printed.pieces() {
        let (text, face, baseline) = match (kind, text) {
            (PieceKind::Features | PieceKind::FeatureBracket, _) => {
                (text, Face::Roman, Baseline::Lowered)
            }
            (PieceKind::Modality, _) => (modality(text, "ₓ"), Face::Roman, Baseline::Normal),
            (PieceKind::Combinator, _) => (text, Face::Bold, Baseline::Normal),
            (PieceKind::Degree, "2") => ("²", Face::Roman, Baseline::Normal),
            (PieceKind::Degree, "3") => ("³", Face::Roman, Baseline::Normal),
            (PieceKind::Degree, "4") => ("⁴", Face::Roman, Baseline::Normal),
            _ => (text, Face::Roman, Baseline::Normal),
        };
        push(&mut stretches, text, face, baseline);
    }
    stretches
}

/// Cuts a category or a term into lines of about `width` characters, and never inside features or a name.
pub(crate) fn lines(printed: &Printed, width: usize) -> Vec<Printed> {
    let (mut lines, mut start) = (Vec::new(), 0);
    for (kind, bytes) in printed.piece_ranges() {
        if !matches!(kind, PieceKind::Operator | PieceKind::Syntax) {
            continue;
        }
        for (offset, _) in printed[bytes.clone()].match_indices(['/', '\\', '|', ' ', '{', '[']) {
            let end = bytes.start + offset;
            if printed[start..end].chars().count() >= width {
                lines.push(printed.slice(start..end));
                start = end;
            }
        }
    }
    lines.push(printed.slice(start..printed.len()));
    lines
}

fn push(stretches: &mut Vec<StyledText>, text: &str, face: Face, baseline: Baseline) {
    match stretches.last_mut() {
        Some(last) if (last.face, last.baseline) == (face, baseline) => last.text.push_str(text),
        _ => stretches.push(StyledText { text: text.to_owned(), face, baseline }),
    }
}

/// `12` for `₁₂`.
fn in_full_size(index: &str) -> String {
    let digit = |c| char::from_digit(u32::from(c) - u32::from('₀'), 10).unwrap_or(c);
    index.chars().map(|c| if is_subscript(c) { digit(c) } else { c }).collect()
}

fn modality<'a>(typed: &'a str, crossed_rule: &'a str) -> &'a str {
    match typed {
        "*" => "⋆",
        "^" => "⋄",
        "x" => crossed_rule,
        other => other,
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use crate::{
        grammar::{Category, Direction, Rule, notation::Bracketing},
        semantics::{BinderScope, Term, print::Notation},
    };

    pub(crate) fn category(text: &str) -> Printed {
        text.parse::<Category>().unwrap().printed(Bracketing::Full)
    }

    pub(crate) fn term(text: &str) -> Printed {
        Term::read(text, Notation::Textbook, BinderScope::Far).unwrap().0.printed(Notation::Signs)
    }

    pub(crate) fn crossed_rule() -> Printed {
        Rule::CrossedComposition(Direction::Backward, 2).printed()
    }

    /// Italics in `<>`, bold in `*`, and baselines as in TeX.
    fn marked(printed: &Printed, ink: Ink) -> String {
        let mark = |StyledText { text, face, baseline }| match (face, baseline) {
            (_, Baseline::Lowered) => format!("_{{{text}}}"),
            (_, Baseline::Raised) => format!("^{{{text}}}"),
            (Face::Italic, _) => format!("<{text}>"),
            (Face::Bold, _) => format!("*{text}*"),
            _ => text,
        };
        in_type(printed, ink).into_iter().map(mark).collect()
    }

    #[test]
    fn notation_is_set_as_in_books_and_words_stay_as_they_are() {
        let content = r"\<x>.λόγος_0[subj=x]".parse::<Term>().unwrap().printed(Notation::Multiset);
        let with_modalities = category(r"(S[dcl]\*NP[a,3])/^X₁");
        for (printed, ink, expected) in [
            (with_modalities, Ink::Category, r"(S_{dcl}\_{⋆}NP_{a,3})/_{⋄}X_{1}"),
            (category("S/'a[b]/*'"), Ink::Category, "S/'a[b]/*'"),
            (category("NP[a[b],c]"), Ink::Category, "NP_{a[b],c}"),
            (crossed_rule(), Ink::Rule, "<*B*^{2}_{×}"),
            (term(r"\x.all y.see(x)"), Ink::Term, "λ<x>.∀<y>.<see>(<x>)"),
            (content, Ink::Term, "λ⟨<x>⟩.<λόγος>_{0}[<subj>=<x>]"),
            ("a[b]/*<Bx₂".into(), Ink::Word, "a[b]/*<Bx₂"),
        ] {
            assert_eq!(marked(&printed, ink), expected);
        }
    }

    #[test]
    fn a_name_stays_whole_whatever_is_in_it_and_its_primes_follow_it() {
        for (text, expected) in [
            (r"(f'(\x.x) & g'(a))", "(<f>′(λ<x>.<x>) ∧ <g>′(<a>))"),
            (r"\x'.f’’(x', g″, h₁')", "λ<x>′.<f>′′(<x>′, <g>′′, <h>_{1}′)"),
            ("o'er(rock'n'roll, 'a')", "<o'er>(<rock'n'roll>, <'a'>)"),
            ("f[a](c++, 5%, run_1, a₁b, a/b)", "<f[a]>(<c++>, <5%>, <run_1>, <a₁b>, <a/b>)"),
        ] {
            assert_eq!(marked(&term(text), Ink::Term), expected);
        }
    }

    #[test]
    fn a_terminal_gets_small_signs_in_the_same_cells() {
        for (printed, expected) in [
            (category(r"S\*NP[a]/^N"), r"(S\⋆NP[a])/⋄N"),
            (crossed_rule(), "<B²ₓ"),
            (">B2 /*".into(), ">B2 /*"),
        ] {
            let set: String = in_cells(&printed).into_iter().map(|stretch| stretch.text).collect();
            assert_eq!(set, expected);
        }
    }

    #[test]
    fn a_line_never_ends_inside_features_or_a_name() {
        let cut = |printed| lines(&printed, 2).iter().map(ToString::to_string).collect::<Vec<_>>();
        assert_eq!(cut(category(r"S['a/b']\*NP[c]")), ["S[a/b]", r"\*NP[c]"]);
        assert_eq!(cut(term("f'(a/b, g'[c])")), ["f'(a/b,", " g'[c])"]);
    }
}
