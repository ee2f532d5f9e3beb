//! The one printer of terms. A [`Sink`] makes a line of its output, or a laid-out picture.

use std::fmt;

use super::{Content, Edge, Parameter, Position, Term, TermKind, Type, Word, reduce::primed};
use crate::{Symbol, text::scanner::write_quoted};

/// What a piece of a printed term is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Syntax,
    /// The abstraction's parameter in this slot.
    Parameter(usize),
    Variable,
    Word,
    Label,
    Type,
}

/// Receives a term from left to right. Only `text` is needed for one plain line.
pub(crate) trait Sink {
    fn text(&mut self, text: &str, piece: Piece);

    /// A place where the line may break. If it does not, `unbroken` stands there.
    fn gap(&mut self, unbroken: &'static str) {
        self.text(unbroken, Piece::Syntax);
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
    fn text(&mut self, text: &str, _: Piece) {
        self.push_str(text);
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut line = String::new();
        print(self, &mut line);
        f.write_str(&line)
    }
}

impl Term {
    /// The subterm at `position`, its free variables named as in the whole.
    pub(crate) fn subterm_text(&self, position: Position) -> String {
        let enclosing = self.path_to(position).filter(|&(at, _)| at != position);
        let scope =
            enclosing.flat_map(|(_, it)| it.kind().parameters()).map(|it| it.name).collect();
        let mut line = String::new();
        if let Some(subterm) = self.at(position) {
            Printer { sink: &mut line, scope }.term(subterm, position, false);
        }
        line
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Word {
    /// Punctuation is quoted, so that `'.'` cannot be taken for a term's own syntax.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.form.is_empty() && self.form.chars().all(char::is_alphanumeric) {
            f.write_str(&self.form)
        } else {
            write_quoted(f, &self.form)
        }
    }
}

/// A number in subscript digits.
pub(crate) fn subscript(number: usize) -> String {
    const DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
    number.to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')]).collect()
}

pub(crate) fn print(term: &Term, sink: &mut impl Sink) {
    Printer { sink, scope: Vec::new() }.term(term, 0, false);
}

struct Printer<'a, S> {
    sink: &'a mut S,
    /// The printed names of the parameters in scope, the innermost last.
    scope: Vec<Symbol>,
}

impl<S: Sink> Printer<'_, S> {
    fn syntax(&mut self, text: &str) {
        self.sink.text(text, Piece::Syntax);
    }

    fn indented(&mut self, gap: &'static str, inside: impl FnOnce(&mut Self)) {
        self.sink.indent();
        self.sink.gap(gap);
        inside(self);
        self.sink.outdent();
    }

    fn term(&mut self, term: &Term, own: Position, parenthesised: bool) {
        if self.sink.enter(own, term) {
            if parenthesised {
                self.syntax("(");
            }
            self.inside(term, own);
            if parenthesised {
                self.syntax(")");
            }
        }
        self.sink.leave();
    }

    fn inside(&mut self, term: &Term, own: Position) {
        match term.kind() {
            TermKind::Variable(index) => match self.scope.iter().rev().nth(*index) {
                Some(name) => self.sink.text(name, Piece::Variable),
                None => self.sink.text(&format!("#{}", index - self.scope.len()), Piece::Variable),
            },
            TermKind::Lambda(parameters, body) => self.lambda(term, parameters, body, own),
            TermKind::Apply { function, slot, argument } => {
                self.term(function, own + 1, matches!(function.kind(), TermKind::Lambda(..)));
                self.indented(" ", |printer| {
                    printer.syntax(&format!("@{} ", subscript(slot + 1)));
                    let is_open =
                        matches!(argument.kind(), TermKind::Lambda(..) | TermKind::Apply { .. });
                    printer.term(argument, own + 1 + function.size(), is_open);
                });
            }
            TermKind::Content(content, _) => self.content(content, own),
            TermKind::Adjoin(adjoin) => {
                self.syntax(&format!("adjoin{}(", subscript(adjoin.order)));
                self.sink.text(adjoin.label.as_str(), Piece::Label);
                for (position, part) in term.children_at(own) {
                    self.syntax(",");
                    self.indented(" ", |printer| printer.term(part, position, false));
                }
                self.syntax(")");
            }
            TermKind::Constant(name, _) => self.sink.text(name, Piece::Word),
            TermKind::Named(word, _) => self.sink.text(&format!("⟦{}⟧", word.form), Piece::Word),
            TermKind::Reorder { term, .. } => {
                self.syntax("reorder");
                self.term(term, own + 1, true);
            }
        }
    }

    fn lambda(&mut self, whole: &Term, parameters: &[Parameter], body: &Term, own: Position) {
        let outer = self.scope.len();
        // A parameter may shadow an outer name, unless the body still needs that name.
        let free = whole.free_variables().into_iter();
        let needed: Vec<_> =
            free.filter_map(|(_, index)| self.scope.iter().rev().nth(index).copied()).collect();
        self.syntax("λ⟨");
        for (slot, parameter) in parameters.iter().enumerate() {
            if slot > 0 {
                self.syntax(",");
            }
            let is_taken = |name| needed.contains(&name) || self.scope[outer..].contains(&name);
            let name = primed(parameter.name, is_taken);
            self.scope.push(name);
            self.sink.text(&name, Piece::Parameter(slot));
            if let Some(ty) = self.sink.annotation(parameter.ty) {
                self.sink.text(&format!(":{ty}"), Piece::Type);
            }
        }
        self.syntax("⟩.");
        if matches!(body.kind(), TermKind::Lambda(..)) {
            self.term(body, own + 1, false);
        } else {
            self.indented("", |printer| printer.term(body, own + 1, false));
        }
        self.scope.truncate(outer);
    }

    fn content(&mut self, content: &Content<Term>, own: Position) {
        self.sink.text(&format!("{}{}", content.word, subscript(content.order)), Piece::Word);
        let mut next = own + 1;
        self.edges(["{", "}"], content.modified.as_slice(), &mut next);
        self.edges(["[", "]"], &content.arguments, &mut next);
    }

    fn edges(&mut self, [opening, closing]: [&str; 2], edges: &[Edge<Term>], next: &mut Position) {
        for (nth, edge) in edges.iter().enumerate() {
            self.syntax(if nth == 0 { opening } else { "," });
            self.indented(if nth == 0 { "" } else { " " }, |printer| {
                printer.sink.text(&format!("{}=", edge.label), Piece::Label);
                printer.term(&edge.node, *next, false);
            });
            *next += edge.node.size();
        }
        if !edges.is_empty() {
            self.syntax(closing);
        }
    }
}
