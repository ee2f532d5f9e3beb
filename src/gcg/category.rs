//! Categories, such as `V-aN-b(A-aN)-gN`, and their notation.

use std::{fmt, iter, str::FromStr};

use internment::Intern;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{
    Symbol, SyntaxError, limits,
    text::{
        PieceKind, PieceWriter,
        scanner::{Scanned, Scanner},
        with_article,
    },
};

/// The paper's fourteen primitives, and two of ours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Primitive {
    V,
    I,
    B,
    L,
    A,
    R,
    G,
    E,
    C,
    Q,
    N,
    D,
    O,
    S,
    /// A punctuation mark.
    P,
    /// What a tree that does not convert has where its category is not known.
    Unknown,
}

impl Primitive {
    /// Each with its letter and its gloss.
    const ALL: [(Self, char, &str); 16] = [
        (Self::V, 'V', "finite clause"),
        (Self::I, 'I', "clause with “to”"),
        (Self::B, 'B', "clause with a bare verb"),
        (Self::L, 'L', "clause with a past participle"),
        (Self::A, 'A', "predicative clause"),
        (Self::R, 'R', "adverbial clause"),
        (Self::G, 'G', "clause with a gerund"),
        (Self::E, 'E', "clause with “for … to”"),
        (Self::C, 'C', "clause with “that”"),
        (Self::Q, 'Q', "inverted clause"),
        (Self::N, 'N', "noun phrase"),
        (Self::D, 'D', "determiner"),
        (Self::O, 'O', "phrase with “of”"),
        (Self::S, 'S', "utterance"),
        (Self::P, 'P', "punctuation mark"),
        (Self::Unknown, '?', "phrase of no known category"),
    ];

    pub fn gloss(self) -> &'static str {
        Self::ALL[self as usize].2
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Operator {
    /// `-a`
    Before,
    /// `-b`
    After,
    /// `-c`
    ConjunctBefore,
    /// `-d`
    ConjunctAfter,
    /// `-g`
    Gap,
    /// `-h`
    Held,
    /// `-i`
    Interrogative,
    /// `-r`
    Relative,
}

impl Operator {
    const ALL: [(Self, char); 8] = [
        (Self::Before, 'a'),
        (Self::After, 'b'),
        (Self::ConjunctBefore, 'c'),
        (Self::ConjunctAfter, 'd'),
        (Self::Gap, 'g'),
        (Self::Held, 'h'),
        (Self::Interrogative, 'i'),
        (Self::Relative, 'r'),
    ];

    /// Whether it is handed up the derivation, and not met by a neighbour.
    pub fn is_nonlocal(self) -> bool {
        self >= Self::Gap
    }
}

/// An operator with its operand, such as `-gN`.
pub(crate) type Argument = (Operator, Category);

#[derive(PartialEq, Eq, Hash, PartialOrd, Ord)]
enum CategoryShape {
    Primitive(Primitive),
    /// What is left without the last argument, and that argument.
    Complex(Category, Argument),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Category(Intern<CategoryShape>);

impl From<Primitive> for Category {
    fn from(primitive: Primitive) -> Self {
        Self(Intern::new(CategoryShape::Primitive(primitive)))
    }
}

impl Category {
    /// This category with one more argument, which is the first to be met.
    pub fn with(self, operator: Operator, operand: Self) -> Self {
        Self(Intern::new(CategoryShape::Complex(self, (operator, operand))))
    }

    /// Adds the argument, if there is one.
    pub fn with_any(self, argument: Option<Argument>) -> Self {
        argument.map_or(self, |(operator, operand)| self.with(operator, operand))
    }

    /// What is left without the last argument, and that argument.
    pub fn last(self) -> Option<(Self, Argument)> {
        match *self.0 {
            CategoryShape::Primitive(_) => None,
            CategoryShape::Complex(rest, argument) => Some((rest, argument)),
        }
    }

    /// What is left without the last argument and its operand, if its operator is this one.
    pub fn lacking(self, operator: Operator) -> Option<(Self, Self)> {
        let (rest, (found, operand)) = self.last()?;
        (found == operator).then_some((rest, operand))
    }

    /// The category without its non-local argument, and that argument: the paper's c and ψ.
    pub fn split(self) -> (Self, Option<Argument>) {
        match self.last() {
            Some((rest, argument)) if argument.0.is_nonlocal() => (rest, Some(argument)),
            _ => (self, None),
        }
    }

    /// The arguments in the order in which they are written, which is the reverse of that in which they are met.
    pub fn arguments(self) -> Vec<Argument> {
        let from_the_last = iter::successors(self.last(), |(rest, _)| rest.last());
        let mut arguments: Vec<_> = from_the_last.map(|(_, argument)| argument).collect();
        arguments.reverse();
        arguments
    }

    /// What it is once it has all of its arguments.
    pub fn primitive(self) -> Primitive {
        match *self.0 {
            CategoryShape::Primitive(primitive) => primitive,
            CategoryShape::Complex(rest, _) => rest.primitive(),
        }
    }

    /// Whether it is this primitive, with no argument.
    pub fn is(self, primitive: Primitive) -> bool {
        *self.0 == CategoryShape::Primitive(primitive)
    }

    /// Whether it is the paper's `u-ad`, which can modify anything.
    pub fn is_modifier(self) -> bool {
        self.lacking(Operator::Before).is_some_and(|(rest, _)| rest.last().is_none())
    }

    /// How many primitives it is written with.
    pub fn size(self) -> usize {
        self.last().map_or(1, |(rest, (_, operand))| rest.size() + operand.size())
    }

    /// The category read out in English.
    pub fn in_english(self) -> String {
        let Some((rest, (operator, operand))) = self.last() else {
            return with_article(self.primitive().gloss());
        };
        let operand = if operand.last().is_some() {
            format!("[{}]", operand.in_english())
        } else {
            operand.in_english()
        };
        let wanted = match operator {
            Operator::Before => format!("which needs {operand} on the left"),
            Operator::After => format!("which needs {operand} on the right"),
            Operator::ConjunctBefore => "which needs a conjunct on the left".to_owned(),
            Operator::ConjunctAfter => "which needs a conjunct on the right".to_owned(),
            Operator::Gap => format!("with a gap for {operand} inside"),
            Operator::Held => format!("holding a place for {operand} further right"),
            Operator::Interrogative => "with an interrogative word inside".to_owned(),
            Operator::Relative => "with a relative word inside".to_owned(),
        };
        format!("{}, {wanted}", rest.in_english())
    }

    pub fn print(self, out: &mut impl PieceWriter) -> fmt::Result {
        let Some((rest, (operator, operand))) = self.last() else {
            let letter = Primitive::ALL[self.primitive() as usize].1;
            return out.piece(PieceKind::Name, letter.encode_utf8(&mut [0; 4]));
        };
        rest.print(out)?;
        out.piece(PieceKind::Operator, "-")?;
        out.write_char(Operator::ALL[operator as usize].1)?;
        if operand.last().is_none() {
            return operand.print(out);
        }
        out.piece(PieceKind::Syntax, "(")?;
        operand.print(out)?;
        out.piece(PieceKind::Syntax, ")")
    }

    /// Reads a category that other text may follow.
    pub fn scan(scanner: &mut Scanner<'_>) -> Scanned<Self> {
        let start = *scanner;
        let mut primitives = 0;
        scan(scanner, &mut primitives).map_err(|error| {
            match limits::GCG_CATEGORY.check(primitives) {
                Ok(()) => error,
                Err(limit) => start.error(format!("the category is {limit}")),
            }
        })
    }
}

/// `primitives` counts those that are read, or that an open bracket promises.
fn scan(scanner: &mut Scanner<'_>, primitives: &mut usize) -> Scanned<Category> {
    let mut category = scan_operand(scanner, primitives)?;
    while scanner.eat("-") {
        let known = Operator::ALL.iter().find(|(_, letter)| scanner.peek() == Some(*letter));
        let unknown = || scanner.expected("one of the operators a, b, c, d, g, h, i and r");
        let &(operator, _) = known.ok_or_else(unknown)?;
        scanner.bump();
        category = category.with(operator, scan_operand(scanner, primitives)?);
    }
    Ok(category)
}

fn scan_operand(scanner: &mut Scanner<'_>, primitives: &mut usize) -> Scanned<Category> {
    *primitives += 1;
    limits::GCG_CATEGORY.check(*primitives).map_err(|limit| scanner.error(limit.to_string()))?;
    if scanner.eat("(") {
        let inner = scan(scanner, primitives)?;
        return scanner.expect(")").map(|()| inner);
    }
    let known = Primitive::ALL
        .iter()
        .find(|(_, letter, _)| scanner.peek() == Some(*letter) && *letter != '?');
    let &(primitive, ..) = known.ok_or_else(|| scanner.expected("a primitive, such as V or N"))?;
    scanner.bump();
    Ok(primitive.into())
}

impl FromStr for Category {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Scanned<Self> {
        let mut scanner = Scanner::new(text.trim());
        let category = Self::scan(&mut scanner)?;
        match scanner.peek() {
            None => Ok(category),
            Some(_) => Err(scanner.expected("`-` or the end")),
        }
    }
}

impl fmt::Display for Category {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.print(f)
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
        Symbol::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}
