//! Lexicon files: NLTK's format, extended with our notation. `docs/teaching.md` describes it.

use std::{cell::RefCell, collections::HashMap, iter::successors, path::Path};

use unicode_normalization::UnicodeNormalization;

use super::lexicon::Lexicon;
use crate::{
    Symbol, SyntaxError,
    grammar::{Category, Shape, Slash, notation},
    semantics::{
        Parameter, Term, TermKind, Type, combinators::constant, entry::argument_name,
        infer::Inference,
    },
    text::{
        counted,
        scanner::{Scanned, Scanner},
        tidy,
    },
    treebank::{ReadError, input::read_text},
};

const BUILT_IN: [(&str, &str); 2] = [
    ("english", include_str!("../../../sample-data/lexicons/english.ccg")),
    ("polish", include_str!("../../../sample-data/lexicons/polish.ccg")),
];

/// Past this many faults, the file is probably no lexicon at all.
const MOST_FAULTS: usize = 20;

impl Lexicon {
    /// Reads a file. Where there is none, `english` and `polish` name the built-in lexicons.
    pub fn load(path: &Path) -> Result<Self, Vec<ReadError>> {
        let text = match BUILT_IN.iter().find(|(name, _)| path == Path::new(name)) {
            Some((_, text)) if !path.is_file() => (*text).to_owned(),
            _ => read_text(path).map_err(|error| vec![error])?,
        };
        let located = |error| ReadError::syntax(&path.to_string_lossy(), 0, error);
        read(&text).map_err(|errors| errors.into_iter().map(located).collect())
    }
}

pub(super) fn read(text: &str) -> Result<Lexicon, Vec<SyntaxError>> {
    let text: String = text.nfc().collect();
    let mut reader = Reader::default();
    let mut faults = Vec::new();
    for (line, content) in (1..).zip(text.lines()) {
        if faults.len() < MOST_FAULTS
            && let Err(fault) = reader.line(content)
        {
            faults.push(SyntaxError { line, ..fault });
        }
    }
    match reader.atoms.first() {
        Some(&goal) if faults.is_empty() => {
            Ok(Lexicon::new(Category::atom(goal, []), reader.entries, reader.examples))
        }
        None if faults.is_empty() => {
            Err(vec![SyntaxError::at("", 0, "a lexicon starts with its atoms, as in `:- S, NP`")])
        }
        _ => Err(faults),
    }
}

#[derive(Default)]
struct Reader {
    atoms: Vec<Symbol>,
    families: HashMap<Symbol, Category>,
    entries: Vec<(Symbol, (Category, Term))>,
    examples: Vec<String>,
    inference: Inference,
    /// The order in which each multiset's slots were last written.
    written: RefCell<HashMap<Category, Vec<Category>>>,
}

impl Reader {
    fn line(&mut self, line: &str) -> Scanned<()> {
        if let Some(example) = line.trim_start().strip_prefix("#>") {
            self.examples.push(tidy(example).into_owned());
        }
        let line = line.split('#').next().unwrap_or_default().trim_end();
        let mut scanner = Scanner::new(line);
        scanner.skip_space();
        if scanner.peek().is_none() {
            return Ok(());
        } else if scanner.eat(":-") {
            return self.declare(&mut scanner);
        }
        let arrow =
            ["=>", "->", "::"].into_iter().filter_map(|arrow| scanner.rest().find(arrow)).min();
        let name = arrow.map(|at| scanner.rest()[..at].trim_end_matches(['=', '-']).trim_end());
        let Some(name) = name.filter(|name| !name.is_empty()) else {
            return Err(
                scanner.error("expected `word => category`, `Family :: category` or `:- atoms`")
            );
        };
        if name.contains(char::is_whitespace) {
            return Err(scanner.error("an entry is for one word, with no space in it"));
        }
        scanner.eat(name);
        scanner.skip_space();
        let is_family = scanner.take_while(|c| "=->:".contains(c)) == "::";
        let category = notation::category(&mut scanner, self, 0)?;
        if is_family && scanner.peek().is_none() {
            self.families.insert(name.into(), category);
            return Ok(());
        }
        let term = self.term(&mut scanner, name, category)?;
        self.entries.push((name.into(), (category, term)));
        Ok(())
    }

    fn declare(&mut self, scanner: &mut Scanner<'_>) -> Scanned<()> {
        loop {
            scanner.skip_space();
            match scanner.take_while(|c| c.is_alphanumeric() || c == '_') {
                "" => return Err(scanner.expected("an atom's name")),
                name => self.atoms.push(name.into()),
            }
            scanner.skip_space();
            if scanner.peek().is_none() {
                return Ok(());
            }
            scanner.expect(",")?;
        }
    }

    /// The term in braces. A word with none is a constant.
    fn term(&mut self, scanner: &mut Scanner<'_>, word: &str, category: Category) -> Scanned<Term> {
        if scanner.peek().is_none() {
            return Ok(self.fitted(constant(&word.to_lowercase()), category));
        } else if !scanner.eat("{") {
            return Err(scanner.expected("a slash, or a term in braces"));
        }
        let text = scanner
            .rest()
            .strip_suffix('}')
            .ok_or_else(|| scanner.error("this term's `{` is never closed"))?;
        let start = scanner.error("").column;
        let term: Term = text.parse().map_err(|fault: SyntaxError| SyntaxError {
            column: start + fault.column - 1,
            ..fault
        })?;
        // Checked before its multisets are sorted, which only moves its variables about.
        if !self.inference.admit(&term, self.as_written(category)) {
            let given = lambdas(&term);
            let wanted = category.arity();
            let cause = if given > wanted {
                let given = counted(given, "argument");
                format!("the term takes {given}, and {category:#} gives it {wanted}")
            } else {
                let cause = "it uses as a function what is none, or the other way round";
                format!("the term does not fit {category:#}: {cause}")
            };
            return Err(scanner.error(cause));
        }
        Ok(self.fitted(term, category))
    }

    /// The category with one slash for each slot, in the order in which a term takes them.
    fn as_written(&self, category: Category) -> Category {
        let Some(result) = category.result() else { return category };
        let slots = self.slots_as_written(category).into_iter().rev();
        slots.fold(self.as_written(result), |result, slot| result.slash(Slash::Either, slot))
    }

    fn slots_as_written(&self, category: Category) -> Vec<Category> {
        let sorted = || category.slots().iter().map(|slot| slot.category).collect();
        self.written.borrow().get(&category).cloned().unwrap_or_else(sorted)
    }

    /// Gives the term an abstraction for each of the category's multisets, with types, and reorders
    /// it if the slots were not written in their sorted order.
    fn fitted(&self, term: Term, category: Category) -> Term {
        let written_type = |category: Category| {
            let parts: Vec<_> = category.spine().collect();
            let atom = Type::of(parts[parts.len() - 1]);
            parts.iter().rev().fold(atom, |result, &part| {
                result.taking(self.slots_as_written(part).into_iter().map(Type::of))
            })
        };
        abstracted(term, written_type(category)).reorder(written_type(category), Type::of(category))
    }
}

fn lambdas(term: &Term) -> usize {
    match term.kind() {
        TermKind::Lambda(parameters, body) => parameters.len() + lambdas(body),
        _ => 0,
    }
}

/// `λx.λy.M` as `λ⟨x,y⟩.M` where the type has a multiset. Missing abstractions are added only there.
fn abstracted(mut term: Term, ty: Type) -> Term {
    let has_multiset = |ty: Type| {
        successors(ty.as_function(), |(result, _)| result.as_function())
            .any(|(_, arguments)| arguments.len() > 1)
    };
    let Some((result, types)) = ty.as_function() else { return term };
    if !has_multiset(ty) && lambdas(&term) == 0 {
        return term;
    }
    let mut parameters = Vec::new();
    for (nth, &ty) in types.iter().enumerate() {
        let (name, body) = match term.kind() {
            TermKind::Lambda(bound, body) => {
                (bound[0].name, Term::lambda(bound[1..].iter().copied(), body.clone()))
            }
            _ => (argument_name(nth), term.shifted(1).apply(0, Term::variable(0))),
        };
        parameters.push(Parameter { name, ty });
        term = body;
    }
    Term::lambda(parameters, abstracted(term, result))
}

impl notation::Dialect for Reader {
    /// A name is a family, a declared atom, or one of the two that rules know.
    fn resolve(&self, atom: Category) -> Result<Category, String> {
        match atom.shape() {
            Shape::Atom { name, features }
                if features.is_empty() && self.families.contains_key(name) =>
            {
                Ok(self.families[name])
            }
            Shape::Atom { name, .. }
                if !self.atoms.contains(name) && !matches!(&**name, "var" | "conj") =>
            {
                Err(format!("`{name}` is neither a declared atom nor a family"))
            }
            _ => Ok(atom),
        }
    }

    /// `{\x.…}` is a term, and `{\NP,|PP}` a multiset.
    fn opens_multiset(&self, rest: &str) -> bool {
        let inside = rest[1..].trim_start();
        let name = inside
            .trim_start_matches(['\\', '/', '|', '(', ' '])
            .split(|c: char| !c.is_alphanumeric())
            .next();
        let is_category = |name: &str| {
            self.atoms.contains(&name.into()) || self.families.contains_key(&name.into())
        };
        let has_dot = inside.split('}').next().is_some_and(|braced| braced.contains('.'));
        inside.starts_with(['/', '|'])
            || (inside.starts_with('\\') && name.is_some_and(is_category) && !has_dot)
    }

    fn note_multiset(&self, category: Category, written: Vec<Category>) {
        self.written.borrow_mut().insert(category, written);
    }
}
