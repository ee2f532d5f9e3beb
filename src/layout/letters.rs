//! Letters for long categories, each defined once under the derivation.
//!
//! It works on the categories as they are written, so it serves every grammar.

use std::{cmp::Reverse, ops::Range};

use itertools::Itertools;

use super::{Ink, Picture, picture::columns, prose::Prose};
use crate::semantics::print::subscript;

/// A shorter category is easier to read than to look up.
const SHORTEST: usize = 12;
const LETTERS: [&str; 5] = ["X", "Y", "Z", "W", "U"];

const TERM: char = 't';

/// Each letter, with what it stands for. That may have other letters in it.
#[derive(Default)]
pub(super) struct Letters(Vec<(String, String)>);

impl Letters {
    /// Shortens the categories that are long and repeated, and then any that is wider than `widest`.
    pub fn for_categories(categories: &mut Vec<String>, widest: usize) -> Self {
        let free = LETTERS
            .into_iter()
            .filter(|letter| !categories.iter().any(|text| text.contains(letter)))
            .collect_vec();
        let numbered = (1..).map(|nth| format!("X{}", subscript(nth)));
        let mut names = free.into_iter().map(str::to_owned).chain(numbered);
        // The definitions join the categories, so that they are shortened too.
        let count = categories.len();
        let mut given = Vec::new();
        let too_wide =
            |texts: &[String]| texts[..count].iter().find(|text| columns(text) > widest).cloned();
        while let Some(long) = most_worth_naming(categories).or_else(|| too_wide(categories))
            && let Some(name) = names.next().filter(|name| columns(name) < columns(&long))
        {
            categories.iter_mut().for_each(|text| replace(text, &long, &name));
            categories.push(long);
            given.push(name);
        }
        Self(given.into_iter().zip(categories.split_off(count)).collect())
    }

    /// Gives each term that is wider than `widest` a name.
    pub fn name_terms<'a>(&mut self, terms: impl Iterator<Item = &'a mut String>, widest: usize) {
        for (nth, term) in (1..).zip(terms.filter(|term| columns(term) > widest)) {
            let name = format!("{TERM}{}", subscript(nth));
            self.0.push((name.clone(), std::mem::replace(term, name)));
        }
    }

    pub fn define_under(self, picture: &mut Picture, width: usize) {
        let margin = self.0.iter().map(|(name, _)| columns(name) + " = ".len()).max().unwrap_or(0);
        let mut prose = Prose::new(width, margin);
        for (name, meaning) in &self.0 {
            prose.paragraph(&format!("{name} ="), Ink::Key).text(meaning, Ink::Category);
        }
        picture.paste(prose.finish(), 0, picture.height() + 1);
        picture.letters = self.0;
    }
}

impl Picture {
    /// Each letter, what it stands for, and whether that is a term or a category.
    pub fn definitions(&self) -> impl Iterator<Item = (&str, &str, Ink)> {
        self.letters.iter().map(|(name, meaning)| {
            (&**name, &**meaning, if name.starts_with(TERM) { Ink::Term } else { Ink::Category })
        })
    }
}

/// The part that occurs twice or more, and whose name would save the most columns.
fn most_worth_naming(texts: &[String]) -> Option<String> {
    let all = texts
        .iter()
        .filter(|text| text.len() >= SHORTEST)
        .flat_map(|text| parts(text).into_iter().map(|part| &text[part]));
    let repeated = all
        .filter(|part| columns(part) >= SHORTEST)
        .counts()
        .into_iter()
        .filter(|(_, count)| *count > 1);
    let best =
        repeated.max_by_key(|&(part, count)| ((count - 1) * columns(part), Reverse(part)))?;
    Some(best.0.to_owned())
}

fn replace(text: &mut String, long: &str, name: &str) {
    if !text.contains(long) {
        return;
    }
    let found = parts(text).into_iter().filter(|part| text[part.clone()] == *long);
    for Range { start, end } in found.sorted_by_key(|part| Reverse(part.start)).collect_vec() {
        let brackets = usize::from(text[..start].ends_with('(') && text[end..].starts_with(')'));
        text.replace_range(start - brackets..end + brackets, name);
    }
}

/// Where the categories within a category are: the whole, what is in brackets, and the results of those.
fn parts(text: &str) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    found.push(0..text.len());
    // For each open bracket, where its category starts. Features and multisets start none.
    let mut open = vec![Some(0)];
    let (mut is_quoted, mut previous) = (false, ' ');
    for (at, sign) in text.char_indices() {
        let start = open.last().copied().flatten();
        let is_operator = |sign| matches!(sign, '/' | '\\' | '|' | '{' | '-');
        if sign == '\'' && !(is_quoted && previous == '\\') {
            is_quoted ^= true;
        } else if !is_quoted {
            if sign == ')' || (is_operator(sign) && !is_operator(previous)) {
                found.extend(start.map(|start| start..at));
            }
            match sign {
                '(' => open.push(Some(at + 1)),
                '[' | '{' => open.push(None),
                ')' | ']' | '}' => drop(open.pop()),
                _ => {}
            }
        }
        previous = if is_quoted && previous == '\\' { ' ' } else { sign };
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shortened(categories: &[&str], widest: usize) -> String {
        let mut texts = categories.iter().map(ToString::to_string).collect();
        let letters = Letters::for_categories(&mut texts, widest);
        texts
            .into_iter()
            .chain(letters.0.iter().map(|(name, meaning)| format!("{name}={meaning}")))
            .join("  ")
    }

    #[test]
    fn a_letter_stands_for_a_result_or_for_an_argument() {
        let long = "S{|NO,|NO,|PM}";
        assert_eq!(
            shortened(&[long, &format!("({long})|({long})/NO"), "S|NO"], 40),
            format!("X  X|X/NO  S|NO  X={long}")
        );
    }

    #[test]
    fn a_quoted_bracket_or_slash_divides_nothing() {
        assert_eq!(
            shortened(&["NO/'abcdefghij/a'", "NO/'abcdefghij/b'"], 40),
            "NO/'abcdefghij/a'  NO/'abcdefghij/b'"
        );
    }

    #[test]
    fn a_category_that_cannot_fit_gets_a_letter_that_is_free() {
        assert_eq!(shortened(&["X/NO/NO/NO", "NO"], 8), "Y  NO  Y=X/NO/NO/NO");
    }
}
