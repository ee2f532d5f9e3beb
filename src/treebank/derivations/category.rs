//! Categories as other tools spell them. Each reader sits beside the writer that it undoes.

use std::{borrow::Cow, sync::LazyLock};

use regex::{Captures, Regex};

use crate::{
    SyntaxError,
    grammar::{Category, Feature, Modality, Shape, Slash},
    text::regex,
};

/// The marks that are atoms, and what Prolog calls them. The first name of a mark is C&C's.
const MARKS: [(&str, &str); 5] =
    [(",", "comma"), (".", "period"), (":", "colon"), (";", "semi"), (";", "semicolon")];

/// Reads our own notation, and what `CCGbank` and its relatives add to it.
pub(super) fn read(text: &str) -> Result<Category, String> {
    /// Quotes and features, which stay; marks of heads and arguments such as `_10:B`, `~SB`, `{Y*}`
    /// and `<1>`, which go.
    static ANNOTATION: LazyLock<Regex> = LazyLock::new(|| {
        regex(concat!(
            r"(?<kept>'(?:\\.|[^'\\])+'|\[(?:[^\[\]]|\[[^\]]*\])*\])",
            r"|_\d+(?::[BU])?|~\w+|\{\w+\*?\}|<\d+>",
        ))
    });
    /// Quotes and features again, and punctuation as an atom.
    static MARK: LazyLock<Regex> = LazyLock::new(|| {
        regex(concat!(
            r"(?<kept>'(?:\\.|[^'\\])+'|\[(?:[^\[\]]|\[[^\]]*\])*\])",
            r"|(?<before>^|[(/\\])(?<mark>[,.;:?!]+)(?<after>$|[)/\\])",
        ))
    });
    let conjunct = text.strip_suffix("[conj]");
    let text = conjunct.unwrap_or(text);
    // CCGbank itself has `((S[b]\NP)/NP)/`.
    let text = text.strip_suffix('/').filter(|rest| rest.ends_with(')')).unwrap_or(text);
    let plain = if text.contains(['_', '~', '{', '<']) {
        ANNOTATION.replace_all(text, "$kept")
    } else {
        text.into()
    };
    let quote_marks = |text: &str| {
        let quoted = MARK.replace_all(text, |piece: &Captures<'_>| match piece.name("mark") {
            Some(mark) => format!("{}'{}'{}", &piece["before"], mark.as_str(), &piece["after"]),
            None => piece[0].to_owned(),
        });
        quoted.into_owned()
    };
    // A match uses up the slash after its mark, so the second mark of `,/,` needs a second pass.
    let with_quoted_marks = |_| quote_marks(&quote_marks(&plain)).parse();
    let category: Category = (plain.parse().or_else(with_quoted_marks))
        .map_err(|fault: SyntaxError| format!("in this category: {}", fault.message))?;
    // X[conj] is a conjunction with its right conjunct, which lacks the left one.
    Ok(if conjunct.is_some() { category.slash(Slash::Backward, category) } else { category })
}

/// Our notation with every result in brackets, and with a mark such as `,` bare.
pub(crate) fn spelled(category: Category) -> String {
    match category.shape() {
        Shape::Word(mark) if !mark.is_empty() && mark.chars().all(|c| ",.;:".contains(c)) => {
            mark.to_string()
        }
        _ => format!("{category:#}"),
    }
}

/// Reads Jigg's `S[dcl=true]` as `S[dcl]`.
pub(super) fn read_jigg(text: &str) -> Result<Category, String> {
    static VALUED: LazyLock<Regex> = LazyLock::new(|| regex(r"\[(\w+(?:=true)*)=true\]"));
    read(&VALUED.replace_all(text, "[$1]"))
}

/// Gives an atom's only feature the value that Jigg's readers expect: `S[dcl=true]`.
pub(crate) fn for_jigg(spelled: &str) -> Cow<'_, str> {
    static BARE: LazyLock<Regex> = LazyLock::new(|| regex(r"\[(\w+(?:=true)*)\]"));
    BARE.replace_all(spelled, "[${1}=true]")
}

/// Reads a Prolog term such as `(s:dcl\np)/np`.
pub(super) fn read_term(term: &str) -> Result<Category, String> {
    static ATOM: LazyLock<Regex> =
        LazyLock::new(|| regex(r"(?<name>\w+)(?<features>(?:\s*:\s*(?:\w+|'[^']*'))*)"));
    let atom = |found: &Captures<'_>| {
        let name = match MARKS.iter().find(|(_, name)| *name == &found["name"]) {
            Some((mark, _)) => format!("'{mark}'"),
            None if &found["name"] == "conj" => "conj".to_owned(),
            None => found["name"].to_uppercase(),
        };
        // Prolog prints a variable as `_G12`, and C&C calls it X.
        let features: Vec<_> = (found["features"].split(':').skip(1).map(str::trim))
            .map(|feature| if feature.starts_with('_') { "X" } else { feature })
            .collect();
        if features.is_empty() { name } else { format!("{name}[{}]", features.join(",")) }
    };
    read(&ATOM.replace_all(term, atom))
}

/// The category as a Prolog term, if there is one that reads back as it.
pub(crate) fn as_term(category: Category) -> Option<String> {
    term(category).filter(|term| read_term(term) == Ok(category))
}

fn term(category: Category) -> Option<String> {
    let is_name = |name: &str| {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric())
    };
    match category.shape() {
        Shape::Word(form) => {
            MARKS.iter().find(|(mark, _)| form == mark).map(|(_, name)| (*name).to_owned())
        }
        Shape::Atom { name, features } if is_name(name) => match &**features {
            [] => Some(name.to_ascii_lowercase()),
            // To Prolog a capital starts a variable, which only the `X` of `S[X]` is.
            [Feature::Value(value)]
                if is_name(value) && (*value == "X" || !value.starts_with(char::is_uppercase)) =>
            {
                Some(format!("{}:{value}", name.to_ascii_lowercase()))
            }
            _ => None,
        },
        Shape::Functor { result, slots, modality: Modality::Plain } => {
            let operand = |part: Category| {
                term(part).map(|term| if part.is_atomic() { term } else { format!("({term})") })
            };
            match **slots {
                [slot] if slot.slash != Slash::Either => Some(
                    [&operand(*result)?, slot.slash.symbol(), &operand(slot.category)?].concat(),
                ),
                _ => None,
            }
        }
        Shape::Atom { .. } | Shape::Functor { .. } => None,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_feature_that_prolog_would_take_for_a_variable_gives_no_term() {
        let term = |text: &str| super::as_term(text.parse().unwrap());
        assert_eq!(
            ["S[dcl]", "S[X]", "S[Dcl]"].map(term),
            [Some("s:dcl".into()), Some("s:X".into()), None]
        );
    }

    #[test]
    fn marks_on_both_sides_of_one_slash_are_atoms() {
        for (given, ours) in [
            (",/,", "','/','"),
            (r".\.", r"'.'\'.'"),
            (r"(:/:)\,/;", r"((':'/':')\',')/';'"),
            (r",/,/,/,", "((','/',')/',')/','"),
        ] {
            assert_eq!(super::read(given), Ok(ours.parse().unwrap()), "{given}");
        }
        assert!(super::read(",/").is_err());
    }
}
