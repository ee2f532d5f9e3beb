//! Letters for long categories, each defined once under the derivation.
//!
//! `S{|NO,|NO,|PM}` and `S{|NO,|NO,|PM}|NO` become `X` and `X|NO`. It works on printed pieces, so it serves every grammar.

use std::{cmp::Reverse, mem, ops::Range};

use itertools::Itertools;

use super::{Ink, Picture, picture::columns, prose::Prose};
use crate::{
    semantics::print::subscript,
    text::{PieceKind, Printed},
};

/// A shorter category is easier to read than to look up.
const SHORTEST: usize = 12;
const LETTERS: [&str; 5] = ["X", "Y", "Z", "W", "U"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Definition {
    pub letter: Printed,
    /// It may have other letters in it.
    pub meaning: Printed,
    /// That of a category, or of a term.
    pub ink: Ink,
}

/// Shortens the categories that are long and repeated, and then any that is wider than `widest`.
pub(super) fn name_categories(categories: &mut Vec<Printed>, widest: usize) -> Vec<Definition> {
    let is_free = |letter: &&str| !categories.iter().any(|text| text.contains(letter));
    let free = LETTERS.into_iter().filter(is_free).map(str::to_owned).collect_vec();
    let numbered = (1..).map(|nth| format!("X{}", subscript(nth)));
    let mut letters =
        free.into_iter().chain(numbered).map(|name| Printed::of(PieceKind::Name, &name));
    // The definitions join the categories, so that they are shortened too.
    let count = categories.len();
    let mut given = Vec::new();
    let too_wide =
        |all: &[Printed]| all[..count].iter().find(|text| columns(text) > widest).cloned();
    while let Some(long) = most_worth_naming(categories).or_else(|| too_wide(categories))
        && let Some(letter) = letters.next().filter(|letter| columns(letter) < columns(&long))
    {
        categories.iter_mut().for_each(|category| replace(category, &long, &letter));
        categories.push(long);
        given.push(letter);
    }
    let definition = |(letter, meaning)| Definition { letter, meaning, ink: Ink::Category };
    given.into_iter().zip(categories.split_off(count)).map(definition).collect()
}

/// Calls the terms that are wider than `widest` t₁, t₂ and so on.
pub(super) fn name_terms(terms: &mut [Printed], widest: usize) -> impl Iterator<Item = Definition> {
    (1..).zip(terms.iter_mut().filter(move |term| columns(term) > widest)).map(|(nth, term)| {
        let letter = Printed::of(PieceKind::Name, "t").with(PieceKind::Index, &subscript(nth));
        Definition { meaning: mem::replace(term, letter.clone()), letter, ink: Ink::Term }
    })
}

pub(super) fn define_under(picture: &mut Picture, letters: Vec<Definition>, width: usize) {
    let margin = letters.iter().map(|defined| columns(&defined.letter) + " = ".len()).max();
    let mut prose = Prose::new(width, margin.unwrap_or(0));
    for Definition { letter, meaning, .. } in &letters {
        prose.paragraph(&format!("{letter} ="), Ink::Key).printed(meaning, Ink::Category);
    }
    picture.paste(prose.finish(), 0, picture.height() + 1);
    picture.letters = letters;
}

/// The subcategory that occurs twice or more, and whose letter would save the most columns.
fn most_worth_naming(categories: &[Printed]) -> Option<Printed> {
    let long = categories.iter().filter(|category| category.len() >= SHORTEST);
    let occurrences = long
        .flat_map(|category| {
            subcategories(category).into_iter().map(move |bytes| (category, bytes))
        })
        .map(|(category, bytes)| (&category[bytes.clone()], (category, bytes)))
        .filter(|(text, _)| columns(text) >= SHORTEST)
        .into_group_map();
    let repeated = occurrences.into_iter().filter(|(_, places)| places.len() > 1);
    let (_, mut places) = repeated
        .max_by_key(|(text, places)| ((places.len() - 1) * columns(text), Reverse(*text)))?;
    places.pop().map(|(category, bytes)| category.slice(bytes))
}

/// A letter needs no brackets, so it takes the place of those too.
fn replace(category: &mut Printed, long: &str, letter: &Printed) {
    if !category.contains(long) {
        return;
    }
    let found =
        subcategories(category).into_iter().filter(|bytes| category[bytes.clone()] == *long);
    for Range { start, end } in found.sorted_by_key(|bytes| Reverse(bytes.start)) {
        let brackets =
            usize::from(category[..start].ends_with('(') && category[end..].starts_with(')'));
        let after = category.slice(end + brackets..category.len());
        *category = category.slice(0..start - brackets).followed_by(letter).followed_by(&after);
    }
}

/// The bytes of the whole, of what is in brackets, and of the results of those.
/// In `S\NP/(S\NP)` they are the whole, `S` and `S\NP` at its start, and `S` and `S\NP` in the brackets.
fn subcategories(category: &Printed) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    found.push(0..category.len());
    // For each open bracket, where its category starts. A multiset starts none.
    let mut open = vec![Some(0)];
    for (kind, bytes) in category.piece_ranges() {
        let bracket = if kind == PieceKind::Syntax { &category[bytes.clone()] } else { "" };
        if let Some(&Some(start)) = open.last()
            && (kind == PieceKind::Operator || matches!(bracket, ")" | "{"))
        {
            found.push(start..bytes.start);
        }
        match bracket {
            "(" => open.push(Some(bytes.end)),
            "{" => open.push(None),
            ")" | "}" => drop(open.pop()),
            _ => {}
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::{Category, notation::Bracketing};

    fn shortened(categories: &[&str], widest: usize) -> String {
        let printed = |text: &&str| text.parse::<Category>().unwrap().printed(Bracketing::Sparse);
        let mut categories = categories.iter().map(printed).collect();
        let letters = name_categories(&mut categories, widest);
        let definitions =
            letters.iter().map(|defined| format!("{}={}", defined.letter, defined.meaning));
        categories.iter().map(ToString::to_string).chain(definitions).join("  ")
    }

    #[test]
    fn a_letter_stands_for_a_result_or_for_an_argument() {
        let long = "S{|NO,|NO,|PM}";
        let categories = [long, &format!("({long})|({long})/NO"), "S|NO"];
        assert_eq!(shortened(&categories, 40), format!("X  X|X/NO  S|NO  X={long}"));
    }

    #[test]
    fn a_quoted_bracket_or_slash_divides_nothing() {
        let categories = ["NO/'abcdefghij/a'", "NO/'abcdefghij/b'"];
        assert_eq!(shortened(&categories, 40), categories.join("  "));
    }

    #[test]
    fn a_letter_never_stands_for_a_part_of_a_feature() {
        let categories = ["SS[wz(który,mzw/poj)]", "NO[wz(który,mzw/poj)]"];
        assert_eq!(shortened(&categories, 40), categories.join("  "));
    }

    #[test]
    fn a_category_that_cannot_fit_gets_a_letter_that_is_free() {
        assert_eq!(shortened(&["X/NO/NO/NO", "NO"], 8), "Y  NO  Y=X/NO/NO/NO");
    }
}
