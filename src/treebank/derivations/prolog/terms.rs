//! As much of Prolog's syntax as files of derivations use.

use std::fmt;

use itertools::Itertools;

use crate::{
    text::{
        on_one_line,
        scanner::{Scanned, Scanner, write_quoted},
    },
    treebank::derivations::assembly::check_depth,
};

/// `name(argument, …)`
pub(super) struct Compound<'a> {
    pub start: Scanner<'a>,
    pub name: &'a str,
    /// The arguments that are not compounds.
    pub fields: Vec<PrologArgument<'a>>,
    /// Those that are.
    pub children: Vec<Self>,
}

/// An argument as it is written: an atom, a number, a list, or a term of operators.
#[derive(Clone, Copy)]
pub(super) struct PrologArgument<'a> {
    pub start: Scanner<'a>,
    pub text: &'a str,
}

impl fmt::Display for Compound<'_> {
    /// Up to its children: `lx(np, n`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({}", self.name, self.fields.iter().format(", "))
    }
}

impl fmt::Display for PrologArgument<'_> {
    /// On one line, and mended where depccg and `EasyCCG` write what Prolog cannot read.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.quoted() {
            Some(inside) if inside.contains('\\') => {
                write_quoted(f, &on_one_line(&unescaped(inside)))
            }
            None if self.text == "," => f.write_str("comma"),
            _ => self.text.lines().map(str::trim).format(" ").fmt(f),
        }
    }
}

/// Passes over white space and comments.
pub(super) fn skip_layout(scanner: &mut Scanner<'_>) {
    loop {
        scanner.take_while(|c| c.is_whitespace() || c == '\u{feff}');
        let rest = scanner.rest();
        if rest.starts_with('%') {
            scanner.take_while(|c| c != '\n');
        } else if let Some(length) = rest.strip_prefix("/*").and_then(|inside| inside.find("*/")) {
            scanner.eat(&rest[..length + 4]);
        } else {
            return;
        }
    }
}

/// Reads a compound and its full stop.
pub(super) fn fact<'a>(scanner: &mut Scanner<'a>) -> Scanned<Compound<'a>> {
    let name = functor(*scanner).ok_or_else(|| scanner.expected("a fact such as `ccg(1, …).`"))?;
    let fact = compound(scanner, name, 0)?;
    skip_layout(scanner);
    scanner.expect(".").map(|()| fact)
}

/// The name of the compound that begins here, if one does.
fn functor(mut scanner: Scanner<'_>) -> Option<&str> {
    let name = scanner.take_while(|c| c.is_alphanumeric() || c == '_');
    (name.starts_with(char::is_lowercase) && scanner.eat("(")).then_some(name)
}

fn compound<'a>(scanner: &mut Scanner<'a>, name: &'a str, depth: usize) -> Scanned<Compound<'a>> {
    let mut found = Compound { start: *scanner, name, fields: Vec::new(), children: Vec::new() };
    check_depth(depth).map_err(|cause| scanner.error(cause))?;
    scanner.eat(name);
    scanner.eat("(");
    loop {
        skip_layout(scanner);
        match functor(*scanner) {
            Some(name) => found.children.push(compound(scanner, name, depth + 1)?),
            None => found.fields.push(field(scanner)?),
        }
        skip_layout(scanner);
        if scanner.eat(")") {
            return Ok(found);
        } else if !scanner.eat(",") {
            return Err(scanner.expected("`,` or `)`"));
        }
    }
}

/// Reads up to a comma or a closing bracket that is outside the field's own brackets and quotes.
fn field<'a>(scanner: &mut Scanner<'a>) -> Scanned<PrologArgument<'a>> {
    let start = *scanner;
    // EasyCCG writes the category of a comma bare: `t(,, ',', …)`.
    if scanner.rest().starts_with(",,") {
        scanner.bump();
    }
    let mut depth = 0_usize;
    while let Some(next) = scanner.peek() {
        match next {
            '\'' => skip_quoted(scanner)?,
            ',' | ')' | ']' | '%' if depth == 0 => break,
            _ => {
                depth += usize::from("([".contains(next));
                depth -= usize::from(")]".contains(next));
                scanner.bump();
            }
        }
    }
    match scanner.since(start).trim_end() {
        _ if depth > 0 => Err(start.error("a bracket of this argument is never closed")),
        "" => Err(start.expected("an argument")),
        text => Ok(PrologArgument { start, text }),
    }
}

fn skip_quoted(scanner: &mut Scanner<'_>) -> Scanned<()> {
    let opening = *scanner;
    scanner.bump();
    loop {
        match scanner.bump() {
            Some('\'') => return Ok(()),
            Some('\\') => drop(scanner.bump()),
            Some('\n') | None => return Err(opening.error("this quote is never closed")),
            Some(_) => {}
        }
    }
}

impl<'a> PrologArgument<'a> {
    /// What stands between the quotes, if it is in quotes.
    pub fn quoted(self) -> Option<&'a str> {
        self.text.strip_prefix('\'')?.strip_suffix('\'')
    }

    /// The text of an atom. Anything else stays as it is written.
    pub fn atom(self) -> String {
        self.quoted().map_or_else(|| self.text.to_owned(), unescaped)
    }

    /// The items, if it is a list.
    pub fn items(self) -> Option<Scanned<Vec<Self>>> {
        let mut scanner = self.start;
        scanner.eat("[").then(|| {
            let mut items = Vec::new();
            loop {
                // EasyCCG leaves an item empty here and there.
                scanner.take_while(|c| c.is_whitespace() || c == ',');
                skip_layout(&mut scanner);
                if scanner.eat("]") {
                    return Ok(items);
                }

                items.push(field(&mut scanner)?);
            }
        })
    }
}

/// The inside of a quoted atom. C&C writes `'S\NP'`, so a backslash that escapes no quote, no
/// backslash and no character's code stands for itself.
pub(super) fn unescaped(inside: &str) -> String {
    let mut scanner = Scanner::new(inside);
    let mut text = String::new();
    while let Some(next) = scanner.bump() {
        let escaped = match (next, scanner.peek()) {
            ('\'', Some('\'')) | ('\\', Some('\\' | '\'' | '"' | '`')) => scanner.bump(),
            ('\\', _) => character_by_code(&mut scanner),
            _ => None,
        };
        text.push(escaped.unwrap_or(next));
    }
    text
}

/// Reads the `x17C\` or `u017C` that follows a backslash.
fn character_by_code(scanner: &mut Scanner<'_>) -> Option<char> {
    let rest = scanner.rest();
    let (digits, length) = if let Some(after) = rest.strip_prefix('x') {
        let digits = after.split_once('\\')?.0;
        (digits, digits.len() + 2)
    } else {
        (rest.strip_prefix('u')?.get(..4)?, 5)
    };
    let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
    scanner.eat(&rest[..length]);
    Some(character)
}
