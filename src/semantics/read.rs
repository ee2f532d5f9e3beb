//! Reads terms: in NLTK's notation, `\x y.eat(y,x)`, and in ours, with ASCII for λ, ⟨⟩ and subscripts.
//!
//! What is read has no types, and its words have no places in a sentence.

use std::str::FromStr;

use super::{
    Adjoin, Content, Edge, Label, Parameter, Term, TermKind, Type, Word, combinators::constant,
};
use crate::{
    Symbol, SyntaxError, limits,
    text::scanner::{Scanned, Scanner},
};

/// The connectives, the loosest first, each with its other spellings.
const CONNECTIVES: [&[&str]; 6] = [
    &["<->", "↔", "<=>", "iff "],
    &["->", "→", "=>", "implies "],
    &["|", "∨", "or "],
    &["&", "∧", "^", "and "],
    &["!="],
    &["=", "=="],
];
const QUANTIFIERS: [&[&str]; 3] = [&["exists", "exist", "some"], &["all", "forall"], &["iota"]];
pub(crate) const NEGATION: &str = "-";

impl FromStr for Term {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Scanned<Self> {
        let mut reader = Reader { scanner: Scanner::new(text), scope: Vec::new(), depth: 0 };
        limits::TERM_TEXT
            .check(text.len())
            .map_err(|limit| reader.scanner.error(format!("the term is {limit}")))?;
        let term = reader.term()?;
        match reader.scanner.peek() {
            None => Ok(term),
            Some(_) => Err(reader.scanner.expected("the end of the term")),
        }
    }
}

pub(crate) fn is_connective(name: &str) -> bool {
    CONNECTIVES.iter().any(|spellings| spellings[0] == name)
}

pub(crate) fn is_quantifier(name: &str) -> bool {
    QUANTIFIERS.iter().any(|spellings| spellings[0] == name)
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    scope: Vec<Symbol>,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn eat(&mut self, spellings: &[&str]) -> bool {
        self.scanner.skip_space();
        let rest = self.scanner.rest();
        let fitting = spellings.iter().filter(|spelling| {
            rest.starts_with(**spelling) && (**spelling != "=" || !rest.starts_with("=>"))
        });
        fitting
            .max_by_key(|spelling| spelling.len())
            .is_some_and(|spelling| self.scanner.eat(spelling))
    }

    fn expect(&mut self, spellings: &[&str]) -> Scanned<()> {
        if self.eat(spellings) {
            Ok(())
        } else {
            Err(self.scanner.expected(&format!("`{}`", spellings[0])))
        }
    }

    fn term(&mut self) -> Scanned<Term> {
        self.connected(0)
    }

    fn connected(&mut self, level: usize) -> Scanned<Term> {
        let Some(spellings) = CONNECTIVES.get(level) else { return self.applied() };
        let mut term = self.connected(level + 1)?;
        while self.eat(spellings) {
            term = constant(spellings[0]).apply(0, term).apply(0, self.connected(level + 1)?);
        }
        Ok(term)
    }

    fn applied(&mut self) -> Scanned<Term> {
        let mut term = self.called()?;
        while self.eat(&["@"]) {
            let slot = self.number().unwrap_or(1).saturating_sub(1);
            term = term.apply(slot, self.called()?);
        }
        Ok(term)
    }

    fn called(&mut self) -> Scanned<Term> {
        self.depth += 1;
        limits::NESTING
            .check(self.depth)
            .map_err(|limit| self.scanner.error(format!("the term is {limit}")))?;
        let mut term = self.simple()?;
        while self.eat(&["("]) {
            term = term.apply(0, self.term()?);
            while self.eat(&[","]) {
                term = term.apply(0, self.term()?);
            }
            self.expect(&[")"])?;
        }
        self.depth -= 1;
        Ok(term)
    }

    fn simple(&mut self) -> Scanned<Term> {
        if self.eat(&["\\", "λ"]) {
            return self.lambda();
        } else if self.eat(&["("]) {
            let inner = self.term()?;
            return self.expect(&[")"]).map(|()| inner);
        } else if self.eat(&[NEGATION, "¬", "!", "not "]) {
            return Ok(constant(NEGATION).apply(0, self.called()?));
        } else if self.eat(&["⟦", "[["]) {
            let form = self.scanner.take_while(|c| !matches!(c, '⟧' | ']'));
            self.expect(&["]]", "⟧"])?;
            return Ok(Term::new(TermKind::Named(word(form), constant(form))));
        }
        let name = if self.scanner.peek() == Some('\'') {
            self.scanner.quoted()?
        } else {
            self.name()?.to_owned()
        };
        let binds = self.scanner.rest().strip_prefix(' ').is_some_and(|after| {
            after
                .split_once('.')
                .is_some_and(|(names, _)| names.chars().all(|c| c.is_alphanumeric() || c == ' '))
        });
        if let Some(quantifier) =
            QUANTIFIERS.iter().find(|spellings| binds && spellings.contains(&&*name))
        {
            let names = self.names()?;
            return self.bound(&names, |parameter, body| {
                constant(quantifier[0]).apply(0, Term::lambda([parameter], body))
            });
        }
        match self.scope.iter().rev().position(|bound| **bound == name) {
            Some(index) => Ok(Term::variable(index)),
            None => self.word(&name),
        }
    }

    fn lambda(&mut self) -> Scanned<Term> {
        if !self.eat(&["<", "⟨"]) {
            let names = self.names()?;
            return self.bound(&names, |parameter, body| Term::lambda([parameter], body));
        }
        let names = self.names()?;
        self.expect(&[">", "⟩"])?;
        let body = self.bound(&names, |_, body| body)?;
        Ok(Term::lambda(names.into_iter().map(untyped), body))
    }

    /// Reads a dot and a body in which `names` are bound, and wraps it once for each.
    fn bound(&mut self, names: &[Symbol], wrap: impl Fn(Parameter, Term) -> Term) -> Scanned<Term> {
        self.expect(&["."])?;
        self.scope.extend(names);
        let body = self.term()?;
        self.scope.truncate(self.scope.len() - names.len());
        Ok(names.iter().rev().fold(body, |body, &name| wrap(untyped(name), body)))
    }

    fn names(&mut self) -> Scanned<Vec<Symbol>> {
        let mut names = vec![Symbol::new(self.name()?)];
        while self.eat(&[","]) || self.scanner.peek().is_some_and(char::is_alphabetic) {
            names.push(Symbol::new(self.name()?));
        }
        Ok(names)
    }

    /// `_1` ends a name, since it is how a subscript is typed.
    fn name(&mut self) -> Scanned<&'a str> {
        self.scanner.skip_space();
        let rest = self.scanner.rest();
        let ends = |(at, c): &(usize, char)| match c {
            '_' => rest[at + 1..].starts_with(|next: char| next.is_ascii_digit()),
            '′' | '\'' => *at == 0,
            _ => !c.is_alphanumeric() || matches!(c, 'λ' | '₀'..='₉'),
        };
        let name = &rest[..rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at)];
        if name.is_empty() {
            return Err(self.scanner.expected("a name"));
        }
        self.scanner.eat(name);
        Ok(name)
    }

    fn number(&mut self) -> Option<usize> {
        self.scanner.eat("_");
        let digits = self.scanner.take_while(|c| c.is_ascii_digit() || matches!(c, '₀'..='₉'));
        let digit = |c: char| c.to_digit(10).unwrap_or_else(|| u32::from(c) - u32::from('₀'));
        digits.chars().map(|c| digit(c).to_string()).collect::<String>().parse().ok()
    }

    /// A constant, or with a subscript or edges a content node, or `adjoin`.
    fn word(&mut self, name: &str) -> Scanned<Term> {
        let order = self
            .scanner
            .rest()
            .starts_with(|c| matches!(c, '_' | '₀'..='₉'))
            .then(|| self.number())
            .flatten();
        if let (Some(order), "adjoin") = (order, name) {
            self.expect(&["("])?;
            let label = Label::new(self.name()?);
            let mut part = || self.expect(&[","]).and_then(|()| self.term());
            let (phrase, modified) = (part()?, part()?);
            self.expect(&[")"])?;
            return Ok(Term::new(TermKind::Adjoin(Adjoin {
                label,
                order,
                phrase,
                modified,
                ty: Type::unknown(),
            })));
        }
        let (modified, arguments) = (self.edges("{", "}")?.pop(), self.edges("[", "]")?);
        if order.is_none() && modified.is_none() && arguments.is_empty() {
            return Ok(constant(name));
        }
        let order = order.unwrap_or(usize::from(modified.is_some()));
        Ok(Term::new(TermKind::Content(
            Content { word: word(name), order, modified, arguments },
            Type::unknown(),
        )))
    }

    fn edges(&mut self, opening: &str, closing: &str) -> Scanned<Vec<Edge<Term>>> {
        let mut edges = Vec::new();
        if self.scanner.eat(opening) {
            while edges.is_empty() || self.eat(&[","]) {
                let label = Label::new(self.name()?);
                self.expect(&["="])?;
                edges.push(Edge { label, node: self.term()? });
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

impl Term {
    /// Whether the two are written alike, up to the names of bound variables, the order of a
    /// node's arguments, and the case of words. Types and words' places are ignored.
    pub(crate) fn is_alike(&self, other: &Self) -> bool {
        let same = |a: &str, b: &str| a == b || a.to_lowercase() == b.to_lowercase();
        let children =
            || self.children_at(0).zip(other.children_at(0)).all(|((_, a), (_, b))| a.is_alike(b));
        self.size() == other.size()
            && match (self.kind(), other.kind()) {
                (TermKind::Variable(a), TermKind::Variable(b)) => a == b,
                (TermKind::Lambda(a, _), TermKind::Lambda(b, _)) => {
                    a.len() == b.len() && children()
                }
                (TermKind::Apply { slot: a, .. }, TermKind::Apply { slot: b, .. }) => {
                    a == b && children()
                }
                (TermKind::Constant(a, _), TermKind::Constant(b, _)) => a == b,
                (TermKind::Named(a, _), TermKind::Named(b, _)) => same(&a.form, &b.form),
                (TermKind::Content(a, _), TermKind::Constant(b, _))
                | (TermKind::Constant(b, _), TermKind::Content(a, _)) => same(&a.word.form, b),
                (TermKind::Adjoin(a), TermKind::Adjoin(b)) => {
                    (a.label, a.order) == (b.label, b.order) && children()
                }
                (TermKind::Content(a, _), TermKind::Content(b, _)) => {
                    let alike = |a: &Edge<Self>, b: &Edge<Self>| {
                        a.label == b.label && a.node.is_alike(&b.node)
                    };
                    let mut unused: Vec<_> = b.arguments.iter().collect();
                    same(&a.word.form, &b.word.form)
                        && (a.order, a.modified.is_some()) == (b.order, b.modified.is_some())
                        && a.modified.iter().zip(&b.modified).all(|(a, b)| alike(a, b))
                        && a.arguments.iter().all(|edge| {
                            unused
                                .iter()
                                .position(|other| alike(edge, other))
                                .map(|at| unused.remove(at))
                                .is_some()
                        })
                }
                _ => false,
            }
    }
}

#[cfg(test)]
mod tests {
    use crate::{
        convert::{Flags, convert},
        semantics::{Term, print::Notation},
        testing::SAMPLE,
    };

    fn term(text: &str) -> Term {
        text.parse().unwrap()
    }

    #[test]
    fn every_term_of_the_sample_reads_back_as_it_prints() {
        for (sentence, flags) in
            itertools::iproduct!(SAMPLE.iter(), [Flags::default(), Flags::default().refined()])
        {
            let conversion = convert(&sentence.tree, flags).unwrap();
            let named = conversion.analysis().named_node_terms().pop().unwrap();
            for printed in [conversion.analysis().term(), named.normalize(), named] {
                assert!(term(&printed.to_string()).is_alike(&printed), "{printed}");
            }
        }
    }

    #[test]
    fn logic_reads_as_in_nltk() {
        let shown = |text| term(text).text(Notation::Textbook);
        assert_eq!(shown(r"\x y.eat(y,x)"), "λx.λy.eat(y, x)");
        assert_eq!(
            shown(r"\P Q.exists x.(P(x) & -Q(x) | x = a)"),
            "λP.λQ.exists x.((P(x) & -Q(x)) | (x = a))"
        );
        assert_eq!(shown(r"(\x.f(x))(a)"), "(λx.f(x))(a)");
    }

    #[test]
    fn ascii_and_other_names_give_an_alike_term() {
        let printed = term("λ⟨x,y⟩.szybko₁{adjunct=je₀[subj=x, comp=y]} @₂ Ola₀");
        assert!(printed.is_alike(&term(r"\<a,b>.szybko{adjunct=je_0[comp=b,subj=a]} @2 ola")));
        assert!(!printed.is_alike(&term(r"\<a,b>.szybko{adjunct=je[comp=a,subj=b]} @2 ola")));
    }
}
