//! Lexicon files: NLTK's format, extended with our notation. `docs/teaching.md` describes it.

use std::{cell::RefCell, collections::HashMap, path::Path, sync::LazyLock};

use itertools::Itertools;
use regex::Regex;
use unicode_normalization::UnicodeNormalization;

use super::{lexicon::Lexicon, multisets::WrittenOrders};
use crate::{
    Symbol, SyntaxError,
    grammar::{Category, Shape, notation},
    semantics::{Reach, Term, infer::Inference, print::Notation, word_constant},
    text::{
        regex,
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

/// A word or a family, and its arrow. A word may be made of an arrow's own signs, as `::` and `--` are.
static HEAD: LazyLock<Regex> =
    LazyLock::new(|| regex(r"^(?<name>\S*?[^\s=-]|[=-]+\s)\s*(?<arrow>::|[-=]+>)"));

impl Lexicon {
    /// Reads a file. Where there is none, `english` and `polish` name the built-in lexicons.
    pub fn load(path: &Path) -> Result<Self, Vec<ReadError>> {
        let text = match BUILT_IN.iter().find(|(name, _)| path == Path::new(name)) {
            Some((_, text)) if !path.is_file() => (*text).to_owned(),
            _ => read_text(path).map_err(|error| vec![error])?,
        };
        read(&path.to_string_lossy(), &text)
    }
}

pub(super) fn read(file: &str, text: &str) -> Result<Lexicon, Vec<ReadError>> {
    let located = |errors: Vec<SyntaxError>| {
        errors.into_iter().map(|error| ReadError::syntax(file, 0, error)).collect()
    };
    let text: String = text.nfc().collect();
    let mut reader = Reader::default();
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
    let mut lexicon =
        Lexicon::new(Category::atom(reader.atoms[0], []), reader.entries, reader.examples);
    lexicon.warnings = located(reader.warnings);
    Ok(lexicon)
}

#[derive(Default)]
struct Reader {
    /// The number of the line that is being read.
    line: usize,
    atoms: Vec<Symbol>,
    families: HashMap<Symbol, Category>,
    entries: Vec<(Symbol, (Category, Term))>,
    examples: Vec<String>,
    inference: Inference,
    orders: WrittenOrders,
    /// The families that the category just read gave features, which they cannot have.
    families_with_features: RefCell<Vec<Symbol>>,
    warnings: Vec<SyntaxError>,
}

impl Reader {
    fn warn(&mut self, warning: SyntaxError) {
        self.warnings.push(SyntaxError { line: self.line, ..warning });
    }

    fn read_line(&mut self, line: &str) -> Scanned<()> {
        if let Some(example) = line.trim_start().strip_prefix("#>") {
            self.examples.push(tidy(example).into_owned());
        }
        let line = line.split('#').next().unwrap_or_default().trim_end();
        let mut scanner = Scanner::new(line);
        scanner.skip_space();
        if scanner.peek().is_none() {
            return Ok(());
        } else if scanner.eat(":-") {
            self.declare(scanner);
            return Ok(());
        }
        let Some(head) = HEAD.captures(scanner.rest()) else {
            let has_arrow =
                ["=>", "->", "::"].iter().any(|arrow| scanner.rest().find(arrow) > Some(0));
            return Err(scanner.error(if has_arrow {
                "an entry is for one word, with no space in it"
            } else {
                "expected `word => category`, `Family :: category` or `:- atoms`"
            }));
        };
        let name = head["name"].trim_end();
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
            let term = term.unwrap_or_else(|| word_constant(&name.to_lowercase()));
            self.entries.push((name.into(), (category, self.orders.fitted(term, category))));
        }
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
            Term::read(text, Notation::Textbook, Reach::AsInNltk).map_err(in_line)?;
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
        Some(match lines.len() {
            0 => format!("the term may not fit {category:#}: {cause}"),
            count => format!(
                "the term may not fit {category:#} as line{} {} use{} its atoms: {cause}",
                if count == 1 { "" } else { "s" },
                lines.iter().join(" and "),
                if count == 1 { "s" } else { "" },
            ),
        })
    }
}

impl notation::Dialect for Reader {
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
        let is_category = |name: &str| {
            self.atoms.contains(&name.into()) || self.families.contains_key(&name.into())
        };
        let has_dot = inside.split('}').next().is_some_and(|braced| braced.contains('.'));
        inside.starts_with(['/', '|'])
            || (inside.starts_with('\\') && name.is_some_and(is_category) && !has_dot)
    }

    fn note_multiset(&self, category: Category, written: Vec<Category>) {
        self.orders.note(category, written);
    }
}
