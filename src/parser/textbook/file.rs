//! Lexicon files: NLTK's format, extended with our notation. `docs/teaching.md` describes it.

use std::{cell::RefCell, collections::HashMap, path::Path, sync::LazyLock};

use include_dir::{Dir, include_dir};
use itertools::Itertools;
use regex::Regex;
use unicode_normalization::UnicodeNormalization;

use super::{expectation::Expectation, lexicon::Lexicon, multisets::WrittenOrders};
use crate::{
    Symbol, SyntaxError,
    grammar::{
        Category, Shape, Slash, notation,
        textbook::{Raising, Switched, UnaryRule},
    },
    semantics::{BinderScope, Term, infer::Inference, print::Notation, word_constant},
    storage::Storage,
    text::{
        regex,
        scanner::{Scanned, Scanner},
        tidy,
    },
    treebank::{ReadError, input::read_text},
};

static BUILT_IN: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/sample-data/lexicons");

/// Past this many faults, the file is probably no lexicon at all.
const MOST_FAULTS: usize = 20;

/// A word or a family, and its arrow. A word may be made of an arrow's own signs, as `::` and `--` are.
static HEAD: LazyLock<Regex> =
    LazyLock::new(|| regex(r"^(?<name>\S*?[^\s=-]|[=-]+\s)\s*(?<arrow>::|[-=]+>)"));

/// Several words, and an entry's arrow.
static PHRASE_HEAD: LazyLock<Regex> =
    LazyLock::new(|| regex(r"^(?<name>[^{}]*?[^\s=-])\s*(?<arrow>[-=]+>)"));

impl Lexicon {
    /// Reads a file. Where there is none, a name such as `english` is that of a built-in lexicon.
    pub fn load(storage: &dyn Storage, path: &Path) -> Result<Self, Vec<ReadError>> {
        if !storage.is_file(path)
            && let Some(built_in) = Self::built_in(path)
        {
            return Ok(built_in);
        }
        read(&path.to_string_lossy(), &read_text(storage, path).map_err(|error| vec![error])?)
    }

    pub fn built_in(name: impl AsRef<Path>) -> Option<Self> {
        let text = BUILT_IN.get_file(name.as_ref().with_added_extension("ccg"))?.contents_utf8()?;
        read(&name.as_ref().to_string_lossy(), text).ok()
    }

    /// The same lexicon with more lines, and the first fault in those.
    pub fn extended(&self, lines: &[&str]) -> Result<Self, String> {
        let read = read("", &format!("{}\n{}", self.source, lines.join("\n")));
        read.map_err(|faults| {
            faults.into_iter().next().map(|fault| fault.cause).unwrap_or_default()
        })
    }
}

pub(super) fn read(file: &str, text: &str) -> Result<Lexicon, Vec<ReadError>> {
    let located = |errors: Vec<SyntaxError>| {
        errors.into_iter().map(|error| ReadError::syntax(file, 0, error)).collect()
    };
    let text: String = text.nfc().collect();
    let mut reader = LexiconReader::default();
    let mut faults = Vec::new();
    // Python, and so NLTK, also ends a line at each of these.
    let other_breaks = ['\r', '\x0b', '\x0c', '\u{85}', '\u{2028}', '\u{2029}'];
    for (line, content) in (1..).zip(text.lines().flat_map(|line| line.split(other_breaks))) {
        reader.line = line;
        if faults.len() < MOST_FAULTS
            && let Err(fault) = reader.read_line(content)
        {
            faults.push(SyntaxError { line, ..fault });
        }
    }
    if faults.is_empty() && reader.atoms.is_empty() {
        faults.push(SyntaxError::at("", 0, "a lexicon starts with its atoms, as in `:- S, NP`"));
    }
    if !faults.is_empty() {
        return Err(located(faults));
    }
    let LexiconReader { atoms, families, entries, unary, switched, expectations, warnings, .. } =
        reader;
    let mut raisings = Raising::all_over(entries.iter().map(|(_, (category, _))| *category));
    raisings.retain(|raising| raising.is_basic());
    Ok(Lexicon {
        source: text,
        goal: Category::atom(atoms[0], []),
        longest: entries.iter().map(|(form, _)| form.split(' ').count()).max().unwrap_or(1),
        entries: entries.into_iter().into_group_map(),
        unary,
        raisings,
        families,
        switched,
        expectations,
        warnings: located(warnings),
    })
}

#[derive(Default)]
struct LexiconReader {
    /// The number of the line that is being read.
    line: usize,
    atoms: Vec<Symbol>,
    families: HashMap<Symbol, Category>,
    entries: Vec<(Symbol, (Category, Term))>,
    unary: Vec<(UnaryRule, Option<Term>)>,
    switched: Switched,
    expectations: Vec<Expectation>,
    inference: Inference,
    orders: WrittenOrders,
    /// The families that the category just read gave features, which they cannot have.
    families_with_features: RefCell<Vec<Symbol>>,
    warnings: Vec<SyntaxError>,
}

impl LexiconReader {
    fn warn(&mut self, warning: SyntaxError) {
        self.warnings.push(SyntaxError { line: self.line, ..warning });
    }

    fn read_line(&mut self, line: &str) -> Scanned<()> {
        self.read_directive(line);
        let line = line.split('#').next().unwrap_or_default().trim_end();
        let mut scanner = Scanner::new(line);
        scanner.skip_space();
        if scanner.peek().is_none() {
            return Ok(());
        } else if scanner.eat(":-") {
            self.declare(scanner);
            return Ok(());
        }
        let is_unary = |rest: &str| rest.split('{').next().is_some_and(|head| head.contains("~>"));
        let head = match HEAD.captures(scanner.rest()) {
 Some(head) => head,
 None if is_unary(scanner.rest()) => return self.unary_rule(scanner),
 None => PHRASE_HEAD.captures(scanner.rest()).ok_or_else(|| scanner.error("expected `word => category`, `Family :: category`, `category ~> category` or `:- atoms`"))?,
};
        let name = &*tidy(&head["name"]);
        if &head["arrow"] != "::" && self.is_a_category(name) {
            self.warn(scanner.error(format!(
                "`{name}` is read as a word. For a unary rule, write `~>` in place of the arrow"
            )));
        }
        scanner.eat(&head[0]);
        let category = self.category(&mut scanner)?;
        if &head["arrow"] == "::" {
            if !scanner.rest().starts_with(['{', '}']) && scanner.peek().is_some() {
                return Err(scanner.expected("a slash"));
            }
            self.pass_over(scanner, "a family has no term");
            self.families.insert(name.into(), category);
        } else {
            let term = self.term(scanner, category)?;
            let term =
                term.unwrap_or_else(|| word_constant(&name.to_lowercase().replace(' ', "_")));
            self.entries.push((name.into(), (category, self.orders.fitted(term, category))));
        }
        Ok(())
    }

    /// The comments that mean something here. One that cannot be read is still a comment to NLTK, so it only gets a warning.
    fn read_directive(&mut self, line: &str) {
        let Some(comment) = line.trim_start().strip_prefix('#') else { return };
        let comment = comment.split(" #").next().unwrap_or_default();
        let fault =
            if let Some(text) = comment.strip_prefix('>').or_else(|| comment.strip_prefix("* ")) {
                let read = Expectation::read(text, comment.starts_with('>'), self.line)
                    .map_err(|fault| fault.message);
                read.map(|read| {
                    self.expectations.extend(Some(read).filter(|read| !read.sentence.is_empty()))
                })
            } else if let Some(names) = comment.strip_prefix(": with ") {
                self.switched.read(names, true)
            } else if let Some(names) = comment.strip_prefix(": without ") {
                self.switched.read(names, false)
            } else {
                Ok(())
            };
        if let Err(cause) = fault {
            self.warn(SyntaxError::at(line, 0, format!("this line is passed over: {cause}")));
        }
    }

    /// Whether what stands where a word should is spelt as one of this lexicon's categories.
    fn is_a_category(&self, name: &str) -> bool {
        let atom = name.trim_start_matches('(').split(['[', '/', '\\']).next().unwrap_or_default();
        atom.starts_with(char::is_uppercase)
            && self.declares(atom)
            && name.parse::<Category>().is_ok()
    }

    fn declares(&self, name: &str) -> bool {
        self.atoms.contains(&name.into()) || self.families.contains_key(&name.into())
    }

    fn unary_rule(&mut self, mut scanner: Scanner<'_>) -> Scanned<()> {
        let from = self.category(&mut scanner)?;
        scanner.expect("~>")?;
        let to = self.category(&mut scanner)?;
        let term = self.term(scanner, to.slash(Slash::Forward, from))?;
        self.unary.push((UnaryRule { from, to }, term));
        Ok(())
    }

    /// NLTK takes anything between the commas, so a name that no category can use is only a warning.
    fn declare(&mut self, mut scanner: Scanner<'_>) {
        while scanner.peek().is_some() {
            scanner.skip_space();
            let start = scanner;
            let name = scanner.take_while(|c| c != ',').trim_end();
            scanner.eat(",");
            if !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
                self.warn(
                    start.error(format!("`{name}` cannot be an atom's name, and is passed over")),
                );
            } else if !name.is_empty() {
                self.atoms.push(name.into());
            }
        }
    }

    fn category(&mut self, scanner: &mut Scanner<'_>) -> Scanned<Category> {
        scanner.skip_space();
        let start = *scanner;
        let category = notation::category(scanner, self, 0);
        for family in self.families_with_features.take() {
            self.warn(
                start.error(format!("`{family}` is a family, so its features are passed over")),
            );
        }
        // `S\\NP` is our composable slash, but no restriction can follow that.
        let is_doubled = [r"\\.", r"\\,"].iter().any(|slash| start.rest().contains(slash));
        match category {
            Err(_) if is_doubled => {
                Err(start.error("the backslashes are doubled, as in a Python string"))
            }
            category => category,
        }
    }

    /// Warns of what is left of the line, as NLTK reads no further either.
    fn pass_over(&mut self, mut scanner: Scanner<'_>, why: &str) {
        scanner.skip_space();
        if scanner.peek().is_some() {
            self.warn(scanner.error(format!("`{}` is passed over: {why}", scanner.rest())));
        }
    }

    /// The term in braces, if the entry has one.
    fn term(&mut self, mut scanner: Scanner<'_>, category: Category) -> Scanned<Option<Term>> {
        if scanner.peek().is_none()
            || scanner.rest().starts_with('}')
            || scanner.rest().starts_with("{}")
        {
            self.pass_over(scanner, "it is no term");
            return Ok(None);
        } else if !scanner.eat("{") {
            return Err(scanner.expected("a slash, or a term in braces"));
        }
        let start = scanner;
        let mut depth = 1;
        let text = scanner.take_while(|c| {
            match c {
                '{' => depth += 1,
                '}' => depth -= 1,
                _ => {}
            }
            depth > 0
        });
        if !scanner.eat("}") {
            return Err(start.error("this term's `{` is never closed"));
        }
        let columns_before = start.error("").column - 1;
        let in_line =
            |error: SyntaxError| SyntaxError { column: columns_before + error.column, ..error };
        let (term, warnings) =
            Term::read(text, Notation::Textbook, BinderScope::AsInNltk).map_err(in_line)?;
        for warning in warnings {
            self.warn(in_line(warning));
        }
        if let Some(doubt) = self.doubt_about_type(&term, category) {
            self.warn(start.error(doubt));
        }
        self.pass_over(scanner, "it stands after the term");
        Ok(Some(term))
    }

    fn doubt_about_type(&mut self, term: &Term, category: Category) -> Option<String> {
        let lines =
            self.inference.admit(self.line, term, self.orders.as_written(category)).err()?;
        let cause = "it uses as a function what is none, or the other way round";
        let evidence = match &lines.iter().collect_vec()[..] {
            [] => String::new(),
            [line] => format!(" as line {line} uses its atoms"),
            several => format!(" as lines {} use its atoms", several.iter().join(" and ")),
        };
        Some(format!("the term may not fit {category:#}{evidence}: {cause}"))
    }
}

impl notation::NotationExtension for LexiconReader {
    /// A name is a family, a declared atom, or one of the two that rules know.
    fn resolve(&self, atom: Category) -> Result<Category, String> {
        match atom.shape() {
            Shape::Atom { name, features }
                if self.families.contains_key(name)
                    && (features.is_empty() || !self.atoms.contains(name)) =>
            {
                if !features.is_empty() {
                    self.families_with_features.borrow_mut().push(*name);
                }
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
        let has_dot = inside.split('}').next().is_some_and(|braced| braced.contains('.'));
        inside.starts_with(['/', '|'])
            || (inside.starts_with('\\')
                && name.is_some_and(|name| self.declares(name))
                && !has_dot)
    }

    fn note_multiset(&self, category: Category, written: Vec<Category>) {
        self.orders.note(category, written);
    }
}
