//! The one printer of terms. A [`Sink`] makes a line of its output, or a laid-out picture.
//!
//! Each piece comes with its [`PieceKind`], which tells how to set it in type, and its [`TermRole`], which gives it
//! a colour. In `lubi₀[subj=x]`, `lubi` is a word and `₀` an index, and both have the role of the word.

use std::{borrow::Cow, fmt};

pub(crate) use super::names::Notation;
use super::{
    Content, Edge, Position, Term, TermKind, Type, Word,
    fresh::primed,
    logic::{self, Formula},
    names,
};
use crate::{
    Symbol,
    text::{PieceKind, Printed, same_but_for_primes, scanner::write_quoted},
};

/// What part of a term a piece belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TermRole {
    Syntax,
    /// The abstraction's parameter in this slot.
    Parameter(usize),
    Variable,
    Word,
    Label,
    Type,
}

/// Receives a term from left to right. Only `piece` is needed for one plain line.
pub(crate) trait Sink {
    fn piece(&mut self, kind: PieceKind, text: &str, role: TermRole);

    /// A place where the line may break. If it does not, `unbroken` stands there.
    fn gap(&mut self, unbroken: &'static str) {
        self.piece(PieceKind::Syntax, unbroken, TermRole::Syntax);
    }

    /// Starts a subterm. `false` leaves its inside out; `leave` follows either way.
    fn enter(&mut self, _position: Position, _term: &Term) -> bool {
        true
    }

    fn leave(&mut self) {}

    /// Starts a stretch whose broken lines are indented, up to `outdent`.
    fn indent(&mut self) {}

    fn outdent(&mut self) {}

    /// How to show a parameter's type, if at all.
    fn annotation(&self, _ty: Type) -> Option<Type> {
        None
    }
}

impl Sink for String {
    fn piece(&mut self, _: PieceKind, text: &str, _: TermRole) {
        self.push_str(text);
    }
}

impl Sink for Printed {
    fn piece(&mut self, kind: PieceKind, text: &str, _: TermRole) {
        self.push(kind, text);
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(Notation::Multiset))
    }
}

impl Term {
    pub(crate) fn text(&self, notation: Notation) -> String {
        self.subterm_text(0, notation)
    }

    pub(crate) fn printed(&self, notation: Notation) -> Printed {
        let mut printed = Printed::default();
        print(self, notation, &mut printed);
        printed
    }

    /// The subterm at `position`, its free variables named as in the whole.
    pub(crate) fn subterm_text(&self, position: Position, notation: Notation) -> String {
        let scope = self.scope_at(position).map(|parameter| parameter.name).collect();
        let mut line = String::new();
        if let Some(subterm) = self.at(position) {
            TermPrinter::new(&mut line, scope, notation).term(subterm, position, false);
        }
        line
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Word {
    /// Punctuation is quoted, so that `'.'` cannot be taken for a term's own syntax.
    fn spelling(self) -> Cow<'static, str> {
        let form = self.form.as_str();
        let is_bare = !form.is_empty() && form.chars().all(char::is_alphanumeric);
        if is_bare { form.into() } else { quoted(form).into() }
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelling())
    }
}

fn quoted(name: &str) -> String {
    fmt::from_fn(|f| write_quoted(f, name)).to_string()
}

/// A number in subscript digits.
pub(crate) fn subscript(number: usize) -> Cow<'static, str> {
    let last = ["₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"][number % 10];
    if number < 10 { last.into() } else { subscript(number / 10) + last }
}

pub(crate) fn print(term: &Term, notation: Notation, sink: &mut impl Sink) {
    TermPrinter::new(sink, Vec::new(), notation).term(term, 0, false);
}

/// Whether this is an application to one slot of several, which only `@` can write.
fn fills_a_multiset(term: &Term) -> bool {
    matches!(term.kind(), TermKind::Apply { function, slot, .. } if *slot > 0 || function.kind().parameters().len() > 1)
}

/// Whether the term's text ends in a binder's body, which could seem to take in what follows.
fn ends_in_a_binder(term: &Term) -> bool {
    match term.as_formula() {
        Some(Formula::Quantified(..)) => true,
        Some(Formula::Not(operand)) => ends_in_a_binder(operand),
        Some(Formula::Connected(..) | Formula::Compared(..)) => false,
        None => matches!(term.kind(), TermKind::Lambda(..)),
    }
}

/// Whether the term needs brackets before its arguments in textbook notation.
fn is_loose_function(term: &Term) -> bool {
    ends_in_a_binder(term) || matches!(term.as_formula(), Some(Formula::Not(_)))
}

/// The function and the arguments of a call such as `f(a, b)`, each with its position.
fn call_parts(term: &Term, start: Position) -> ((Position, &Term), Vec<(Position, &Term)>) {
    let (mut head, mut arguments) = ((start, term), Vec::new());
    while let TermKind::Apply { function, slot: 0, argument } = head.1.kind()
        && (arguments.is_empty() || !head.1.kind().is_redex())
        && !fills_a_multiset(head.1)
        && head.1.as_formula().is_none()
    {
        arguments.insert(0, (head.0 + 1 + function.size(), argument));
        head = (head.0 + 1, function);
    }
    (head, arguments)
}

/// Whether the term is a call whose function stands in brackets. NLTK ends a λ's or a negation's
/// scope before the arguments of such a call, so there the whole call needs brackets too.
fn calls_a_bracket(term: &Term) -> bool {
    let ((_, function), arguments) = call_parts(term, 0);
    !arguments.is_empty()
        && matches!(function.kind(), TermKind::Lambda(..) | TermKind::Apply { .. })
}

struct TermPrinter<'a, S> {
    sink: &'a mut S,
    /// Without its signs, which change nothing but a few spellings.
    notation: Notation,
    has_signs: bool,
    /// The printed names of the parameters in scope, the innermost last.
    scope: Vec<Symbol>,
}

impl<'a, S: Sink> TermPrinter<'a, S> {
    fn new(sink: &'a mut S, scope: Vec<Symbol>, notation: Notation) -> Self {
        let has_signs = notation == Notation::Signs;
        Self { sink, notation: notation.with_signs(false), has_signs, scope }
    }

    fn spelling<'n>(&self, name: &'n str) -> &'n str {
        let known = logic::SIGNS.iter().find(|(typed, _)| self.has_signs && *typed == name);
        known.map_or(name, |(_, sign)| sign)
    }

    fn syntax(&mut self, text: &str) {
        self.sink.piece(PieceKind::Syntax, text, TermRole::Syntax);
    }

    /// `@₂`, or `adjoin₁`.
    fn indexed(&mut self, kind: PieceKind, text: &str, index: usize, role: TermRole) {
        self.sink.piece(kind, text, role);
        self.sink.piece(PieceKind::Index, &subscript(index), role);
    }

    fn connective(&mut self, name: &str) {
        self.sink.piece(PieceKind::Operator, self.spelling(name), TermRole::Syntax);
    }

    fn indented(&mut self, gap: &'static str, inside: impl FnOnce(&mut Self)) {
        self.sink.indent();
        self.sink.gap(gap);
        inside(self);
        self.sink.outdent();
    }

    fn term(&mut self, term: &Term, start: Position, parenthesised: bool) {
        if self.sink.enter(start, term) {
            if parenthesised {
                self.syntax("(");
            }
            self.inside(term, start);
            if parenthesised {
                self.syntax(")");
            }
        }
        self.sink.leave();
    }

    fn inside(&mut self, term: &Term, start: Position) {
        match term.kind() {
            TermKind::Variable(index) => {
                let name = match self.scope.iter().rev().nth(*index) {
                    Some(name) => name.as_str(),
                    None => &format!("#{}", index - self.scope.len()),
                };
                self.sink.piece(PieceKind::Name, name, TermRole::Variable);
            }
            TermKind::Lambda(..) => self.lambda("λ", term, start),
            TermKind::Apply { slot: 0, .. }
                if self.notation == Notation::Textbook && !fills_a_multiset(term) =>
            {
                match term.as_formula() {
                    Some(formula) => self.formula(formula, term, start),
                    None => self.call(term, start),
                }
            }
            TermKind::Apply { function, slot, argument } => {
                let is_loose = match self.notation {
                    Notation::Multiset => matches!(function.kind(), TermKind::Lambda(..)),
                    Notation::Textbook | Notation::Signs => {
                        is_loose_function(function) || calls_a_bracket(function)
                    }
                };
                self.term(function, start + 1, is_loose);
                self.indented(" ", |printer| {
                    printer.indexed(PieceKind::Operator, "@", slot + 1, TermRole::Syntax);
                    printer.syntax(" ");
                    let is_open =
                        matches!(argument.kind(), TermKind::Lambda(..) | TermKind::Apply { .. });
                    printer.term(argument, start + 1 + function.size(), is_open);
                });
            }
            TermKind::Content(content, _) => self.content(content, start),
            TermKind::Adjoin(adjoin) => {
                self.indexed(PieceKind::Name, "adjoin", adjoin.order, TermRole::Syntax);
                self.syntax("(");
                self.sink.piece(PieceKind::Name, adjoin.label.as_str(), TermRole::Label);
                for (position, part) in term.children_at(start) {
                    self.syntax(",");
                    self.indented(" ", |printer| printer.term(part, position, false));
                }
                self.syntax(")");
            }
            TermKind::Constant(name, _) => {
                self.constant(name, names::needs_quotes(name, self.notation));
            }
            TermKind::Named(word, _) => {
                self.sink.piece(PieceKind::Syntax, "⟦", TermRole::Word);
                self.sink.piece(PieceKind::Word, &word.form, TermRole::Word);
                self.sink.piece(PieceKind::Syntax, "⟧", TermRole::Word);
            }
            TermKind::Reorder { term, .. } => {
                self.sink.piece(PieceKind::Name, "reorder", TermRole::Syntax);
                self.term(term, start + 1, true);
            }
        }
    }

    fn constant(&mut self, name: &str, needs_quotes: bool) {
        let name = if needs_quotes { &quoted(name) } else { name };
        self.sink.piece(PieceKind::Name, name, TermRole::Word);
    }

    /// `(a & b)`, `-a` or `exists x.a`.
    fn formula(&mut self, formula: Formula<'_>, whole: &Term, start: Position) {
        // The last operand ends the whole.
        let position_of = |last: &Term| start + whole.size() - last.size();
        match formula {
            Formula::Connected(name, left, right) | Formula::Compared(name, left, right) => {
                self.syntax("(");
                self.term(left, position_of(right) - left.size(), ends_in_a_binder(left));
                self.syntax(" ");
                self.connective(name);
                self.indented(" ", |printer| printer.term(right, position_of(right), false));
                self.syntax(")");
            }
            Formula::Not(operand) => {
                self.connective(logic::NEGATION);
                let is_lambda = matches!(operand.kind(), TermKind::Lambda(..));
                let needs_brackets =
                    is_lambda || fills_a_multiset(operand) || calls_a_bracket(operand);
                self.term(operand, position_of(operand), needs_brackets);
            }
            Formula::Quantified(name, abstraction) => {
                let at = position_of(abstraction);
                if self.sink.enter(at, abstraction) {
                    self.lambda(self.spelling(&format!("{name} ")), abstraction, at);
                }
                self.sink.leave();
            }
        }
    }

    /// `f(a, b)`
    fn call(&mut self, term: &Term, start: Position) {
        let ((at, function), arguments) = call_parts(term, start);
        if matches!(function.kind(), TermKind::Constant(name, _) if *name == "not") {
            // Bare, it would read as a negation.
            if self.sink.enter(at, function) {
                self.constant("not", true);
            }
            self.sink.leave();
        } else {
            self.term(function, at, is_loose_function(function) || fills_a_multiset(function));
        }
        for (nth, &(at, argument)) in arguments.iter().enumerate() {
            self.syntax(if nth == 0 { "(" } else { "," });
            self.indented(if nth == 0 { "" } else { " " }, |printer| {
                printer.term(argument, at, false)
            });
        }
        self.syntax(")");
    }

    /// `binder` is a sign such as `λ`, or a word and a space, such as `all `.
    fn lambda(&mut self, binder: &str, whole: &Term, start: Position) {
        let TermKind::Lambda(parameters, body) = whole.kind() else { return };
        let is_bare = self.notation == Notation::Textbook && parameters.len() == 1;
        let outer = self.scope.len();
        // A parameter may shadow an outer name, unless the body still needs that name.
        let free = whole.free_variables().into_iter();
        let mut needed: Vec<_> =
            free.filter_map(|(_, index)| self.scope.iter().rev().nth(index).copied()).collect();
        needed.extend(body.constants());
        if let Some(spelt_out) = binder.strip_suffix(' ') {
            self.sink.piece(PieceKind::Name, spelt_out, TermRole::Syntax);
            self.syntax(" ");
        } else {
            self.sink.piece(PieceKind::Binder, binder, TermRole::Syntax);
        }
        if !is_bare {
            self.syntax("⟨");
        }
        for (slot, parameter) in parameters.iter().enumerate() {
            if slot > 0 {
                self.syntax(",");
            }
            let is_taken = |name: Symbol| {
                let mut taken = needed.iter().chain(&self.scope[outer..]);
                taken.any(|other| same_but_for_primes(other, &name))
            };
            let name = primed(parameter.name, is_taken);
            self.scope.push(name);
            self.sink.piece(PieceKind::Name, &name, TermRole::Parameter(slot));
            if let Some(ty) = self.sink.annotation(parameter.ty) {
                self.sink.piece(PieceKind::Plain, &format!(":{ty}"), TermRole::Type);
            }
        }
        self.syntax(if is_bare { "." } else { "⟩." });
        if matches!(body.kind(), TermKind::Lambda(..)) {
            self.term(body, start + 1, false);
        } else {
            let needs_brackets = is_bare && binder == "λ" && calls_a_bracket(body);
            self.indented("", |printer| printer.term(body, start + 1, needs_brackets));
        }
        self.scope.truncate(outer);
    }

    fn content(&mut self, content: &Content<Term>, start: Position) {
        self.indexed(PieceKind::Word, &content.word.spelling(), content.order, TermRole::Word);
        let mut next = start + 1;
        self.edges(["{", "}"], content.modified.as_slice(), &mut next);
        self.edges(["[", "]"], &content.arguments, &mut next);
    }

    fn edges(&mut self, [opening, closing]: [&str; 2], edges: &[Edge<Term>], next: &mut Position) {
        for (nth, edge) in edges.iter().enumerate() {
            self.syntax(if nth == 0 { opening } else { "," });
            self.indented(if nth == 0 { "" } else { " " }, |printer| {
                printer.sink.piece(PieceKind::Name, edge.label.as_str(), TermRole::Label);
                printer.sink.piece(PieceKind::Operator, "=", TermRole::Label);
                printer.term(&edge.node, *next, false);
            });
            *next += edge.node.size();
        }
        if !edges.is_empty() {
            self.syntax(closing);
        }
    }
}
