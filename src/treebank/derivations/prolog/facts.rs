//! Sorts a file's `ccg`, `w` and `id` facts by sentence.

use std::{
    collections::{BTreeMap, HashMap},
    sync::LazyLock,
};

use regex::Regex;

use super::{
    terms,
    terms::{Compound, PrologArgument},
};
use crate::{
    SyntaxError,
    text::{
        regex,
        scanner::{Scanned, Scanner},
    },
    treebank::place::Place,
};

/// The fields of a sentence's `w` facts from the form on, by the word's number.
pub(super) type WordFacts = BTreeMap<usize, Vec<String>>;

/// One derivation, or a sentence that has none.
#[derive(Default)]
pub(super) struct Facts<'a> {
    pub number: String,
    /// What an `id` fact calls this sentence alone.
    pub name: Option<String>,
    /// What an `id` fact calls it along with others.
    pub document: Option<String>,
    /// The place of the `ccg` fact, which its faults are relative to, and the derivation in it.
    pub derivation: Option<Scanned<(Place, Compound<'a>)>>,
    pub words: WordFacts,
}

#[derive(Default)]
struct Sorter<'a> {
    all: Vec<Facts<'a>>,
    /// The last of them with each number. Numbers recur in n-best lists and in joined files.
    latest: HashMap<String, usize>,
}

pub(super) fn by_sentence(text: &str) -> Vec<Facts<'_>> {
    /// No fact runs past such a line, so that a broken one costs no other.
    static NEXT_FACT: LazyLock<Regex> = LazyLock::new(|| regex(r"\n[ \t]*(?:(?:ccg|w|id)\(|:-)"));
    static END_OF_DIRECTIVE: LazyLock<Regex> = LazyLock::new(|| regex(r"\.(?:\s|$)|$"));

    let mut sorter = Sorter::default();
    let (mut place, mut offset, mut bound) = (Place::START, 0, 0);
    loop {
        let mut scanner = Scanner::new(&text[offset..]);
        terms::skip_layout(&mut scanner);
        offset += scanner.passed().len();
        if offset == text.len() {
            return sorter.all;
        } else if offset >= bound {
            bound = NEXT_FACT.find_at(text, offset).map_or(text.len(), |next| next.start());
        }
        place = place.moved_to(text, offset);
        let piece = &text[offset..bound];
        offset += if piece.starts_with(":-") {
            END_OF_DIRECTIVE.find(piece).map_or(piece.len(), |end| end.end())
        } else {
            sorter.read_fact(piece, place)
        };
    }
}

impl<'a> Sorter<'a> {
    /// Reads the fact with which `piece` begins, and gives its length.
    fn read_fact(&mut self, piece: &'a str, place: Place) -> usize {
        /// `EasyCCG` escapes nothing: `w(1, 2, 'n't', 'n't', 'RB', 'O', 'O', 'S\S').`
        static RAW_WORD: LazyLock<Regex> = LazyLock::new(|| {
            regex(&format!(r"^w\((\d+), (\d+){}\)\.", r", '([^ \n]*)'".repeat(6)))
        });
        if let Some(found) = RAW_WORD.captures(piece)
            && let (whole, [number, index, fields @ ..]) = found.extract::<8>()
            && let Ok(index) = index.parse()
        {
            let text = |field: &str| match field {
                "''" => field.to_owned(),
                _ => terms::unescaped(field),
            };
            self.add_word(number, index, fields.map(text).into());
            return whole.len();
        }
        let mut scanner = Scanner::new(piece);
        match terms::fact(&mut scanner).and_then(|fact| self.add(fact, place)) {
            Ok(()) => scanner.passed().len(),
            Err(fault) => {
                self.add_fault(piece, place.locate(fault));
                piece.len()
            }
        }
    }

    fn add(&mut self, mut fact: Compound<'a>, place: Place) -> Scanned<()> {
        match (fact.name, &fact.fields[..], fact.children.len()) {
            ("ccg", [number], 1) => {
                let derivation = Ok((place, fact.children.remove(0)));
                self.awaiting_derivation(&number.atom()).derivation = Some(derivation);
            }
            ("w", [number, index, fields @ ..], 0) if !fields.is_empty() => {
                let fields = fields.iter().copied().map(PrologArgument::atom).collect();
                self.add_word(&number.atom(), word_number(*index)?, fields);
            }
            ("id", [name, numbers], 0) => {
                let numbers = numbers.items().unwrap_or_else(|| Ok(vec![*numbers]))?;
                for number in &numbers {
                    let is_unnamed =
                        |facts: &Facts<'_>| facts.name.is_none() && facts.document.is_none();
                    let facts = self.latest_or_new(&number.atom(), is_unnamed);
                    let slot =
                        if numbers.len() == 1 { &mut facts.name } else { &mut facts.document };
                    *slot = Some(name.atom());
                }
            }
            ("ccg" | "w" | "id", ..) | (_, _, 1..) => {
                let known = "`ccg(N, Derivation)`, `w(N, I, Word, …)` or `id(Name, [N])`";
                return Err(fact.start.error(format!("this `{}` fact is not {known}", fact.name)));
            }
            _ => {}
        }
        Ok(())
    }

    fn add_word(&mut self, number: &str, index: usize, fields: Vec<String>) {
        let lacks_it = |facts: &Facts<'_>| !facts.words.contains_key(&index);
        self.latest_or_new(number, lacks_it).words.insert(index, fields);
    }

    /// A broken derivation stays with its sentence, which would otherwise count as unparsed too.
    fn add_fault(&mut self, piece: &str, fault: SyntaxError) {
        let number = piece.strip_prefix("ccg(").and_then(|rest| rest.split(',').next());
        self.awaiting_derivation(number.unwrap_or_default().trim()).derivation = Some(Err(fault));
    }

    fn awaiting_derivation(&mut self, number: &str) -> &mut Facts<'a> {
        let same_sentence = self.all.last().filter(|last| last.number == number);
        let names = same_sentence.map(|last| (last.name.clone(), last.document.clone()));
        let facts = self.latest_or_new(number, |facts| facts.derivation.is_none());
        if let Some(names) = names {
            (facts.name, facts.document) = names;
        }
        facts
    }

    fn latest_or_new(&mut self, number: &str, fits: impl Fn(&Facts<'a>) -> bool) -> &mut Facts<'a> {
        if let Some(&at) = self.latest.get(number)
            && fits(&self.all[at])
        {
            return &mut self.all[at];
        }
        self.latest.insert(number.to_owned(), self.all.len());
        self.all.push_mut(Facts { number: number.to_owned(), ..Facts::default() })
    }
}

pub(super) fn word_number(field: PrologArgument<'_>) -> Scanned<usize> {
    field.text.parse().map_err(|_| field.start.expected("a word's number"))
}
