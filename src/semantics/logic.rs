//! Logic's connectives and quantifiers. In a term they are constants, applied to their operands.

use super::{Term, TermKind, combinators::constant};

pub(super) const NEGATION: &str = "-";

/// What binds tighter comes first. The order is NLTK's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    Lambda,
    Negation,
    /// What follows an `@`.
    SlotArgument,

    Equality,
    Quantifier,
    And,
    Or,
    Implies,
    Iff,
    /// A whole term, or what stands in brackets.
    Whole,
}

/// Each connective's spellings. The first is its constant's name.
pub(super) const CONNECTIVES: [(&[&str], Precedence); 6] = [
    (&["<->", "↔", "<=>", "iff"], Precedence::Iff),
    (&["->", "→", "=>", "implies"], Precedence::Implies),
    (&["|", "∨", "or"], Precedence::Or),
    (&["&", "∧", "^", "and"], Precedence::And),
    (&["!="], Precedence::Equality),
    (&["=", "=="], Precedence::Equality),
];

/// Each quantifier's spellings. The first is its constant's name.
pub(super) const QUANTIFIERS: [&[&str]; 3] =
    [&["exists", "exist", "some"], &["all", "forall"], &["iota"]];

/// What books print for a connective, or for a quantifier with the space after it.
pub(super) const SIGNS: [(&str, &str); 9] = [
    ("<->", "↔"),
    ("->", "→"),
    ("|", "∨"),
    ("&", "∧"),
    ("!=", "≠"),
    (NEGATION, "¬"),
    ("exists ", "∃"),
    ("all ", "∀"),
    ("iota ", "ι"),
];

fn precedence(name: &str) -> Option<Precedence> {
    let connective = CONNECTIVES.iter().find(|(spellings, _)| spellings[0] == name);
    connective.map(|(_, precedence)| *precedence)
}

/// Whether a constant of this name is a connective, or negation.
pub(super) fn is_operator(name: &str) -> bool {
    name == NEGATION || precedence(name).is_some()
}

/// The constant that a word with no term of its own means. A word that is spelt like a
/// connective, as a dash is, gets quotes into its name so that it does not act as one.
pub(crate) fn word_constant(form: &str) -> Term {
    if is_operator(form) { constant(&format!("'{form}'")) } else { constant(form) }
}

/// A term that is a formula, taken apart at its top.
#[derive(Clone, Copy)]
pub(super) enum Formula<'a> {
    Not(&'a Term),
    /// `&`, `|`, `->` or `<->`, and its operands.
    Connected(&'static str, &'a Term, &'a Term),
    /// `=` or `!=`, and its operands.
    Compared(&'static str, &'a Term, &'a Term),
    /// A quantifier, and the abstraction over its variable.
    Quantified(&'static str, &'a Term),
}

impl Term {
    pub(super) fn as_formula(&self) -> Option<Formula<'_>> {
        let TermKind::Apply { function, slot: 0, argument } = self.kind() else { return None };
        match function.kind() {
            TermKind::Constant(name, _) if *name == NEGATION => Some(Formula::Not(argument)),
            TermKind::Constant(name, _) => {
                let binds_one = argument.kind().parameters().len() == 1;
                let is_quantifier = || QUANTIFIERS.iter().any(|spellings| *name == spellings[0]);
                (binds_one && is_quantifier()).then(|| Formula::Quantified(name.as_str(), argument))
            }
            TermKind::Apply { function, slot: 0, argument: left } => {
                let TermKind::Constant(name, _) = function.kind() else { return None };
                Some(match precedence(name)? {
                    Precedence::Equality => Formula::Compared(name.as_str(), left, argument),
                    _ => Formula::Connected(name.as_str(), left, argument),
                })
            }
            _ => None,
        }
    }

    /// Whether, given at most so many arguments, it is a constant with or without arguments of its own.
    pub(crate) fn is_a_constant_after(&self, arguments: usize) -> bool {
        match self.kind() {
            TermKind::Constant(..) => true,
            TermKind::Lambda(parameters, body) => arguments
                .checked_sub(parameters.len())
                .is_some_and(|left| body.is_a_constant_after(left)),
            TermKind::Apply { function, .. } => {
                self.as_formula().is_none() && function.is_a_constant_after(0)
            }
            _ => false,
        }
    }

    /// Whether an argument of this term goes to its operands: `(f & g)(a)` is `f(a) & g(a)`.
    pub(super) fn lifts(&self) -> bool {
        matches!(self.as_formula(), Some(Formula::Not(_) | Formula::Connected(..)))
    }

    /// The formula with each operand applied to `argument`, if it [lifts](Self::lifts).
    pub(super) fn lifted(&self, slot: usize, argument: &Self) -> Option<Self> {
        let applied = |operand: &Self| operand.clone().apply(slot, argument.clone());
        match self.as_formula()? {
            Formula::Not(operand) => Some(constant(NEGATION).apply(0, applied(operand))),
            Formula::Connected(name, left, right) => {
                Some(constant(name).apply(0, applied(left)).apply(0, applied(right)))
            }
            Formula::Compared(..) | Formula::Quantified(..) => None,
        }
    }
}

/// What was typed or pasted with signs that a term's reader only knows by their names.
pub(crate) fn with_signs_spelt_out(text: &str) -> String {
    let unread = SIGNS.iter().filter(|(_, sign)| "∀∃≠".contains(sign));
    unread.fold(text.to_owned(), |text, (typed, sign)| text.replace(sign, typed))
}
