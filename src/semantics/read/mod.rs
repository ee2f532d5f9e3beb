//! Reads terms: in NLTK's notation, `\x y.eat(y,x)`, and in ours, with ASCII for λ, ⟨⟩ and subscripts.
//!
//! What is read has no types, and its words have no places in a sentence.

use std::str::FromStr;

use super::{
    Adjoin, Content, Edge, Label, Parameter, Term, TermKind, Type, Word,
    combinators::constant,
    logic::{CONNECTIVES, NEGATION, Precedence, QUANTIFIERS},
    names::{self, Notation},
};
use crate::{
    Symbol, SyntaxError, limits,
    text::{
        is_subscript, same_but_for_primes,
        scanner::{Scanned, Scanner},
    },
};

/// How far a binder reaches where no brackets say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BinderScope {
    /// As far as it can, as on paper.
    Far,
    /// As in NLTK: no further than the next connective.
    AsInNltk,
}

impl FromStr for Term {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Scanned<Self> {
        Self::read(text, Notation::Multiset, BinderScope::Far).map(|(term, _)| term)
    }
}

impl Term {
    /// The term, and a warning for each place where it may not mean what its writer thinks.
    pub(crate) fn read(
        text: &str,
        notation: Notation,
        reach: BinderScope,
    ) -> Scanned<(Self, Vec<SyntaxError>)> {
        let scanner = Scanner::new(text);
        scanner.check_limit(limits::TERM_TEXT, text.len(), "the term")?;
        let mut reader = TermReader {
            scanner,
            notation,
            reach,
            scope: Vec::new(),
            depth: 0,
            warnings: Vec::new(),
        };
        let term = reader.term(Precedence::Whole)?;
        match reader.scanner.peek() {
            None => Ok((term, reader.warnings)),
            Some(_) => Err(reader.scanner.expected("the end of the term")),
        }
    }
}

struct TermReader<'a> {
    scanner: Scanner<'a>,
    notation: Notation,
    reach: BinderScope,
    scope: Vec<Symbol>,
    depth: usize,
    warnings: Vec<SyntaxError>,
}

/// A connective, as it stands next in the text.
struct Connective {
    name: &'static str,
    spelling: &'static str,
    precedence: Precedence,
}

impl<'a> TermReader<'a> {
    fn eat(&mut self, signs: &[&str]) -> bool {
        self.scanner.skip_space();
        signs.iter().any(|sign| self.scanner.eat(sign))
    }

    fn expect(&mut self, signs: &[&str]) -> Scanned<()> {
        if self.eat(signs) {
            Ok(())
        } else {
            Err(self.scanner.expected(&format!("`{}`", signs[0])))
        }
    }

    fn next_name(&self) -> &'a str {
        names::name_at(self.scanner.rest().trim_start(), self.notation)
    }

    fn next_connective(&self) -> Option<Connective> {
        let (rest, name) = (self.scanner.rest().trim_start(), self.next_name());
        let all = CONNECTIVES.iter().flat_map(|&(spellings, precedence)| {
            let name = spellings[0];
            spellings.iter().map(move |spelling| Connective { name, spelling, precedence })
        });
        let is_next = |connective: &Connective| match name {
            "" => rest.starts_with(connective.spelling),
            word => word == connective.spelling,
        };
        all.filter(is_next).max_by_key(|connective| connective.spelling.len())
    }

    /// An operand, with all that follows it and binds tighter than `context`.
    fn term(&mut self, context: Precedence) -> Scanned<Term> {
        self.depth += 1;
        self.scanner.check_limit(limits::NESTING, self.depth, "the term")?;
        let takes_slots = !matches!(context, Precedence::Negation | Precedence::SlotArgument);
        let takes_calls = self.reach == BinderScope::Far || context > Precedence::Negation;
        let mut term = self.operand()?;
        loop {
            if takes_calls && self.eat(&["("]) {
                term = self.call(term)?;
            } else if takes_slots && self.eat(&["@"]) {
                let slot = self.number().unwrap_or(1).saturating_sub(1);
                term = term.apply(slot, self.term(Precedence::SlotArgument)?);
            } else if let Some(Connective { name, spelling, precedence }) = self.next_connective()
                && precedence < context
            {
                self.eat(&[spelling]);
                term = constant(name).apply(0, term).apply(0, self.term(precedence)?);
            } else {
                break;
            }
        }
        self.scanner.skip_space();
        self.depth -= 1;
        Ok(term)
    }

    /// The arguments after an opening bracket.
    fn call(&mut self, mut function: Term) -> Scanned<Term> {
        loop {
            function = function.apply(0, self.term(Precedence::Whole)?);
            if !self.eat(&[","]) {
                return self.expect(&[")"]).map(|()| function);
            }
        }
    }

    fn operand(&mut self) -> Scanned<Term> {
        self.scanner.skip_space();
        if self.scanner.rest().starts_with(r"\\") {
            let cause = "the backslashes are doubled, as in a Python string; write one for λ";
            return Err(self.scanner.error(cause));
        }
        if self.eat(&["\\"]) || self.eat_lambda() {
            self.lambda()
        } else if self.eat(&["("]) {
            let inner = self.term(Precedence::Whole)?;
            self.expect(&[")"]).map(|()| inner)
        } else if self.eat(&[NEGATION, "¬", "!"]) || self.eat_not() {
            Ok(constant(NEGATION).apply(0, self.term(Precedence::Negation)?))
        } else if let Some(quantifier) = self.eat_quantifier() {
            let variables = self.variables()?;
            self.bound(&variables, Precedence::Quantifier, |parameter, body| {
                constant(quantifier).apply(0, Term::lambda([parameter], body))
            })
        } else {
            // A name takes its first arguments whatever the context.
            let named = self.named()?;
            if self.eat(&["("]) { self.call(named) } else { Ok(named) }
        }
    }

    /// `λ` is also a letter, so it binds only before variables and a dot.
    fn eat_lambda(&mut self) -> bool {
        let binds = self.scanner.rest().strip_prefix('λ').is_some_and(|after| {
            let is_in_list =
                |next: char| names::is_variable_part(next) || matches!(next, ' ' | ',');
            let (list, rest) =
                after.split_at(after.find(|next| !is_in_list(next)).unwrap_or(after.len()));
            // In `f(λόγος, all x.P(x))` the comma and the space part two arguments.
            (list.trim().is_empty() && rest.starts_with(['⟨', '<']))
                || (rest.starts_with('.') && !list.contains(", "))
        });
        binds && self.scanner.eat("λ")
    }

    /// `not` is a constant where nothing follows for it to negate.
    fn eat_not(&mut self) -> bool {
        let start = self.scanner;
        if self.next_name() == "not" && self.scanner.eat("not") {
            let rest = self.scanner.rest().trim_start();
            let is_alone = rest.is_empty()
                || rest.starts_with([')', ',', ']', '}'])
                || rest.strip_prefix('@').is_some_and(|slot| slot.starts_with(char::is_numeric))
                || (self.next_name().is_empty() && self.next_connective().is_some());
            if !is_alone {
                return true;
            }
        }
        self.scanner = start;
        false
    }

    /// A quantifier's name is a constant where no variable follows it, as in `some(P)`.
    fn eat_quantifier(&mut self) -> Option<&'static str> {
        let (start, name) = (self.scanner, self.next_name());
        let spellings = QUANTIFIERS.iter().find(|spellings| spellings.contains(&name))?;
        self.scanner.eat(name);
        if self.has_variable_next() {
            return Some(spellings[0]);
        }
        self.scanner = start;
        None
    }

    fn lambda(&mut self) -> Scanned<Term> {
        if !self.eat(&["<", "⟨"]) {
            let variables = self.variables()?;
            return self.bound(&variables, Precedence::Lambda, |parameter, body| {
                Term::lambda([parameter], body)
            });
        }
        let variables = self.variables()?;
        self.expect(&[">", "⟩"])?;
        // NLTK has no multisets, and so no say in how far this binder reaches.
        let body = self.bound(&variables, Precedence::Whole, |_, body| body)?;
        Ok(Term::lambda(variables.into_iter().map(untyped), body))
    }

    /// Reads a body in which `variables` are bound, and wraps it once for each.
    fn bound(
        &mut self,
        variables: &[Symbol],
        binder: Precedence,
        wrap: impl Fn(Parameter, Term) -> Term,
    ) -> Scanned<Term> {
        // NLTK lets the dot be left out.
        if !self.eat(&["."]) && self.reach == BinderScope::Far {
            return Err(self.scanner.expected("`.`"));
        }
        self.scope.extend(variables);
        let body =
            self.term(if self.reach == BinderScope::Far { Precedence::Whole } else { binder })?;
        self.scope.truncate(self.scope.len() - variables.len());
        self.warn_of_short_reach(variables[0]);
        Ok(variables.iter().rev().fold(body, |body, &name| wrap(untyped(name), body)))
    }

    /// After a binder's body: warns if more follows that the body would take in on paper.
    fn warn_of_short_reach(&mut self, variable: Symbol) {
        let what = match self.next_connective() {
            Some(connective) => format!("`{}`", connective.spelling),
            None if self.scanner.peek() == Some('(') => "bracket".to_owned(),
            None => return,
        };
        let warning = self.scanner.error(format!(
            "as in NLTK, the scope of {variable} ends before this {what}; \
             put brackets round its body if it should go on"
        ));
        if self.warnings.last().is_none_or(|last| last.column != warning.column) {
            self.warnings.push(warning);
        }
    }

    fn has_variable_next(&self) -> bool {
        let is_keyword =
            |name| name == "not" || QUANTIFIERS.iter().any(|spellings| spellings.contains(&name));
        let rest = self.scanner.rest().trim_start();
        rest.starts_with(|first: char| first.is_alphabetic() && first != 'λ')
            && self.next_connective().is_none()
            && !is_keyword(self.next_name())
    }

    fn variables(&mut self) -> Scanned<Vec<Symbol>> {
        let mut variables = vec![Symbol::new(self.variable_or_label()?)];
        while self.eat(&[","]) || self.has_variable_next() {
            variables.push(Symbol::new(self.variable_or_label()?));
        }
        Ok(variables)
    }

    fn variable_or_label(&mut self) -> Scanned<&'a str> {
        self.scanner.skip_space();
        self.scanner.take_some(names::is_variable_part, "a name")
    }

    /// A number in ordinary or in subscript digits, with or without a `_` before it.
    fn number(&mut self) -> Option<usize> {
        self.scanner.eat("_");
        let digits = self.scanner.take_while(|c| c.is_ascii_digit() || is_subscript(c));
        let digit = |c: char| c.to_digit(10).unwrap_or_else(|| u32::from(c) - u32::from('₀'));
        digits.chars().map(|c| digit(c).to_string()).collect::<String>().parse().ok()
    }

    /// A variable, a constant, a word's name, a content node, or `adjoin`.
    fn named(&mut self) -> Scanned<Term> {
        if self.eat(&["⟦", "[["]) {
            let form = self.scanner.take_while(|c| !matches!(c, '⟧' | ']'));
            self.expect(&["]]", "⟧"])?;
            return Ok(Term::new(TermKind::Named(word(form), constant(form))));
        }
        let mut ahead = self.scanner;
        if ahead.peek() == Some('\'')
            && let Ok(inside) = ahead.quoted()
            && !ahead.rest().starts_with(char::is_alphabetic)
        {
            self.scanner = ahead;
            let plain = if names::keeps_its_quotes(&inside, self.notation) {
                constant(&format!("'{inside}'"))
            } else {
                constant(&inside)
            };
            return Ok(self.content_node(&inside)?.unwrap_or(plain));
        }
        let name = self.next_name();
        if name.is_empty() {
            return Err(self.scanner.expected("a name"));
        }
        if let Some(index) = self.index_of_variable(name) {
            self.scanner.eat(name);
            return Ok(Term::variable(index));
        }
        let has_edges = self.scanner.rest()[name.len()..].starts_with(['[', '{']);
        let may_be_typed =
            self.notation == Notation::Multiset || has_edges || name.starts_with("adjoin");
        let stem = names::without_subscript(name, may_be_typed).unwrap_or(name);
        self.scanner.eat(stem);
        Ok(self.content_node(stem)?.unwrap_or_else(|| constant(name)))
    }

    /// The de Bruijn index of a bound name. `x’` is the variable `x'`, unless an `x’` is bound too.
    fn index_of_variable(&self, name: &str) -> Option<usize> {
        let innermost_first = || self.scope.iter().rev();
        innermost_first()
            .position(|bound| *bound == name)
            .or_else(|| innermost_first().position(|bound| same_but_for_primes(bound, name)))
    }

    /// What a subscript or edges make of the name before them, if either follows.
    fn content_node(&mut self, name: &str) -> Scanned<Option<Term>> {
        let has_order = self.scanner.rest().starts_with(|c| c == '_' || is_subscript(c));
        let order = if has_order { self.number() } else { None };
        if let (Some(order), "adjoin") = (order, name)
            && self.eat(&["("])
        {
            return self.adjoin(order).map(Some);
        }
        let (modified, arguments) = (self.edges("{", "}")?.pop(), self.edges("[", "]")?);
        if order.is_none() && modified.is_none() && arguments.is_empty() {
            return Ok(None);
        }
        let order = order.unwrap_or(usize::from(modified.is_some()));
        let content = Content { word: word(name), order, modified, arguments };
        Ok(Some(Term::new(TermKind::Content(content, Type::unknown()))))
    }

    fn adjoin(&mut self, order: usize) -> Scanned<Term> {
        let label = Label::new(self.variable_or_label()?);
        let mut part = || self.expect(&[","]).and_then(|()| self.term(Precedence::Whole));
        let (phrase, modified) = (part()?, part()?);
        self.expect(&[")"])?;
        let ty = Type::unknown();
        Ok(Term::new(TermKind::Adjoin(Adjoin { label, order, phrase, modified, ty })))
    }

    fn edges(&mut self, opening: &str, closing: &str) -> Scanned<Vec<Edge<Term>>> {
        let mut edges = Vec::new();
        if self.scanner.eat(opening) {
            while edges.is_empty() || self.eat(&[","]) {
                let label = Label::new(self.variable_or_label()?);
                self.expect(&["="])?;
                edges.push(Edge { label, node: self.term(Precedence::Whole)? });
            }
            self.expect(&[closing])?;
        }
        Ok(edges)
    }
}

fn word(form: &str) -> Word {
    Word { index: 0, form: Symbol::new(form) }
}

fn untyped(name: Symbol) -> Parameter {
    Parameter { name, ty: Type::unknown() }
}

#[cfg(test)]
mod tests;
