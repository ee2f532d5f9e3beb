//! Printing categories, and reading them back.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Category, Feature, Modality, Shape, Slash, Slot};
use crate::{
    SyntaxError, limits,
    text::{
        PieceKind, PieceWriter, Printed,
        scanner::{Scanned, Scanner, write_quoted, write_value},
    },
};

impl Slash {
    const ALL: [Self; 3] = [Self::Forward, Self::Backward, Self::Either];

    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Forward => "/",
            Self::Backward => "\\",
            Self::Either => "|",
        }
    }
}

impl Feature {
    fn write(self, out: &mut impl fmt::Write) -> fmt::Result {
        match self {
            Self::Value(value) if is_named_value(&value) => out.write_str(&value),
            Self::Value(value) => write_value(out, &value),
            Self::Variable(name) => write!(out, "?{name}"),
            Self::Wildcard => out.write_char('*'),
        }
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f)
    }
}

/// Whether a value is one such as `case=ga` or `num=?n`, which needs no quotes in a category.
fn is_named_value(value: &str) -> bool {
    let is_plain = |part: &str| {
        !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || "_+-".contains(c))
    };
    value.split_once('=').is_some_and(|(name, value)| {
        is_plain(name) && is_plain(value.strip_prefix('?').unwrap_or(value))
    })
}

/// Which results of a slash stand in brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bracketing {
    /// Only a modifier's. `(NO|NO)|(NO|NO)` shows a modifier; the equal `NO|NO|(NO|NO)` hides it.
    Sparse,
    /// Every one that is a functor, as in textbooks: `(S\NP)/NP`.
    Full,
}

impl Category {
    pub(crate) fn printed(self, bracketing: Bracketing) -> Printed {
        Printed::by(|out| self.print(out, bracketing))
    }

    pub(crate) fn print(self, out: &mut impl PieceWriter, bracketing: Bracketing) -> fmt::Result {
        match self.shape() {
            Shape::Atom { name, features } => {
                out.piece(PieceKind::Name, name)?;
                print_features(out, features)
            }
            Shape::Word(form) => {
                out.piece(PieceKind::Word, "")?;
                write_quoted(out, form)
            }
            Shape::Functor { result, slots, modality } if let [slot] = &**slots => {
                let is_modifier = result.without_features() == slot.category.without_features();
                if is_modifier || bracketing == Bracketing::Full {
                    result.print_as_operand(out, bracketing)?;
                } else {
                    result.print(out, bracketing)?;
                }
                out.piece(PieceKind::Operator, slot.slash.symbol())?;
                match modality {
                    Modality::Plain => {}
                    Modality::Composable => out.write_str(slot.slash.symbol())?,
                    Modality::Harmonic => out.piece(PieceKind::Modality, "^")?,
                    Modality::Crossed => out.piece(PieceKind::Modality, "×")?,
                    Modality::Application => out.piece(PieceKind::Modality, "*")?,
                }
                slot.category.print_as_operand(out, bracketing)
            }
            Shape::Functor { result, slots, .. } => {
                result.print(out, bracketing)?;
                for (nth, slot) in slots.iter().enumerate() {
                    out.piece(PieceKind::Syntax, if nth == 0 { "{" } else { "," })?;
                    out.piece(PieceKind::Operator, slot.slash.symbol())?;
                    slot.category.print_as_operand(out, bracketing)?;
                }
                out.piece(PieceKind::Syntax, "}")
            }
        }
    }

    fn print_as_operand(self, out: &mut impl PieceWriter, bracketing: Bracketing) -> fmt::Result {
        if self.is_atomic() {
            return self.print(out, bracketing);
        }
        out.piece(PieceKind::Syntax, "(")?;
        self.print(out, bracketing)?;
        out.piece(PieceKind::Syntax, ")")
    }
}

fn print_features(out: &mut impl PieceWriter, features: &[Feature]) -> fmt::Result {
    if features.is_empty() {
        return Ok(());
    }
    out.piece(PieceKind::FeatureBracket, "[")?;
    for (nth, feature) in features.iter().enumerate() {
        if nth == 0 { out.piece(PieceKind::Features, "") } else { out.write_char(',') }?;
        feature.write(out)?;
    }
    out.piece(PieceKind::FeatureBracket, "]")
}

impl fmt::Display for Category {
    /// `{:#}` brackets every functor that is a result, as textbooks do.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bracketing = if f.alternate() { Bracketing::Full } else { Bracketing::Sparse };
        self.print(f, bracketing)
    }
}

impl fmt::Debug for Category {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Serialize for Category {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Category {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}

impl FromStr for Category {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Self, SyntaxError> {
        let mut scanner = Scanner::new(text);
        let category = category(&mut scanner, &Standard, 0)?;
        match scanner.peek() {
            None => Ok(category),
            Some(_) => Err(scanner.expected("a slash or the end")),
        }
    }
}

/// What a file can add to the notation.
pub(crate) trait NotationExtension {
    /// What a name, read as an atom, stands for.
    fn resolve(&self, atom: Category) -> Result<Category, String> {
        Ok(atom)
    }

    /// Whether the `{` that starts `rest` opens a multiset.
    fn opens_multiset(&self, _rest: &str) -> bool {
        true
    }

    /// Hears of each multiset, with its slots' categories in the order in which they were written.
    fn note_multiset(&self, _category: Category, _written: Vec<Category>) {}
}

pub(crate) struct Standard;

impl NotationExtension for Standard {}

/// Reads as much of a category as there is.
pub(crate) fn category(
    scanner: &mut Scanner<'_>,
    dialect: &dyn NotationExtension,
    depth: usize,
) -> Scanned<Category> {
    let mut category = operand(scanner, dialect, depth)?;
    loop {
        scanner.skip_space();
        if scanner.peek() == Some('{') && dialect.opens_multiset(scanner.rest()) {
            scanner.bump();
            let slots = scanner.list("}", |scanner| slot(scanner, dialect, depth))?;
            category = category.lacking(slots.iter().copied());
            dialect.note_multiset(category, slots.iter().map(|slot| slot.category).collect());
        } else if let Some(slash) = slash(scanner) {
            let modality = modality(scanner, slash);
            let slot = Slot { slash, category: operand(scanner, dialect, depth)? };
            category = category.functor(vec![slot], modality);
        } else {
            return Ok(category);
        }
        limits::CATEGORY
            .check(category.size())
            .map_err(|limit| scanner.error(limit.to_string()))?;
    }
}

fn slash(scanner: &mut Scanner<'_>) -> Option<Slash> {
    Slash::ALL.into_iter().find(|slash| scanner.eat(slash.symbol()))
}

/// Besides our own signs there are Baldridge's, and NLTK's: `,` for no composition, `.` for no crossing.
fn modality(scanner: &mut Scanner<'_>, slash: Slash) -> Modality {
    if scanner.eat(slash.symbol()) {
        return Modality::Composable;
    }
    // NLTK's `/_` matches any restriction. With no name after it, `_` is an atom of a query.
    let starts_an_operand = |c: char| c.is_alphabetic() || "(.,".contains(c);
    if scanner.rest().strip_prefix('_').is_some_and(|after| after.starts_with(starts_an_operand)) {
        scanner.bump();
    }
    match scanner.take_while(|c| "*⋆,.^◇⋄×".contains(c)) {
        "" => Modality::Plain,
        "×" => Modality::Crossed,
        "." | "^" | "◇" | "⋄" => Modality::Harmonic,
        _ => Modality::Application,
    }
}

fn slot(scanner: &mut Scanner<'_>, dialect: &dyn NotationExtension, depth: usize) -> Scanned<Slot> {
    let slash = slash(scanner).ok_or_else(|| scanner.expected("a slash"))?;
    if scanner.rest().starts_with(slash.symbol()) {
        return Err(scanner.error("a composable slash takes one argument, and no multiset"));
    }
    Ok(Slot { slash, category: operand(scanner, dialect, depth)? })
}

fn operand(
    scanner: &mut Scanner<'_>,
    dialect: &dyn NotationExtension,
    depth: usize,
) -> Scanned<Category> {
    scanner.skip_space();
    let start = *scanner;
    limits::NESTING.check(depth).map_err(|limit| start.error(limit.to_string()))?;
    if scanner.eat("(") {
        let inner = category(scanner, dialect, depth + 1)?;
        scanner.expect(")")?;
        return Ok(inner);
    }
    if scanner.peek() == Some('\'') {
        return Ok(Category::word(scanner.quoted()?.as_str().into()));
    }
    let name = name(scanner, "a category")?;
    let features = if scanner.eat("[") { scanner.list("]", feature)? } else { Vec::new() };
    dialect.resolve(Category::atom(name.into(), features)).map_err(|cause| start.error(cause))
}

fn feature(scanner: &mut Scanner<'_>) -> Scanned<Feature> {
    Ok(if scanner.eat("*") {
        Feature::Wildcard
    } else if scanner.eat("?") {
        Feature::Variable(name(scanner, "a variable's name")?.into())
    } else {
        Feature::Value(scanner.value()?.as_ref().into())
    })
}

fn name<'a>(scanner: &mut Scanner<'a>, what: &str) -> Scanned<&'a str> {
    scanner.take_some(|c| c.is_alphanumeric() || c == '_', what)
}
