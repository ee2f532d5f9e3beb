//! Textbook CCG from a lexicon file: every reading of a sentence, with its derivations grouped.

mod file;
pub(crate) mod readings;

use std::{collections::HashMap, path::Path};

use itertools::Itertools;

use super::{
    Request, Utterance,
    chart::{Budget, Candidate, Chart, Rules, Search},
};
use crate::{
    Symbol,
    grammar::{
        Category,
        textbook::{Family, Raising, RuleSet, has_variable},
    },
    semantics::{Term, combinators::constant, entry::Entry},
    treebank::{ReadError, Token, input::read_text},
    work::Work,
};

const BUILT_IN: [(&str, &str); 2] = [
    ("english", include_str!("../../../sample-data/lexicons/english.ccg")),
    ("polish", include_str!("../../../sample-data/lexicons/polish.ccg")),
];

pub(crate) struct Lexicon {
    /// The first atom declared, which a sentence has to be.
    goal: Category,
    entries: HashMap<Symbol, Vec<(Category, Term)>>,
    /// Sentences that the file suggests.
    pub examples: Vec<String>,
    /// One over the innermost functor of each category.
    raisings: Vec<Raising>,
}

impl Lexicon {
    /// Reads a file. Where there is none, `english` and `polish` name the built-in lexicons.
    pub fn load(path: &Path) -> Result<Self, Vec<ReadError>> {
        let text =
            match BUILT_IN.iter().find(|(name, _)| path == Path::new(name) && !path.is_file()) {
                Some((_, text)) => (*text).to_owned(),
                None => read_text(path).map_err(|error| vec![error])?,
            };
        let located = |error| ReadError::syntax(&path.to_string_lossy(), 0, error);
        file::read(&text).map_err(|errors| errors.into_iter().map(located).collect())
    }

    fn new(
        goal: Category,
        entries: Vec<(Symbol, (Category, Term))>,
        examples: Vec<String>,
    ) -> Self {
        let innermost = entries
            .iter()
            .filter_map(|(_, (category, _))| category.spine().filter(|it| !it.is_atomic()).last());
        let raisable =
            innermost.filter(|it| !has_variable(*it) && it.slots()[0].category.is_atomic());
        let raisings = raisable.unique().filter_map(Raising::over).collect();
        Self { goal, raisings, entries: entries.into_iter().into_group_map(), examples }
    }

    /// Every entry, in the order of the words.
    pub fn entries(&self) -> Vec<(Symbol, Category, Term)> {
        let words = self.entries.iter().sorted_by_key(|(form, _)| *form);
        words
            .flat_map(|(form, own)| {
                own.iter().map(|(category, term)| (*form, *category, term.clone()))
            })
            .collect()
    }

    /// A word's entries: as it is spelt, or else in lower case.
    fn lookup(&self, form: Symbol) -> &[(Category, Term)] {
        self.entries
            .get(&form)
            .or_else(|| self.entries.get(&form.to_lowercase()))
            .map_or(&[], Vec::as_slice)
    }

    /// Words are parted by spaces. A final mark is split off, and dropped unless it has an entry.
    pub(super) fn tokens(&self, text: &str) -> Vec<Token> {
        let knows = |form: &str| !self.lookup(Symbol::new(form)).is_empty();
        let pieces = text.split_whitespace().flat_map(|word| {
            let bare = Some(word.trim_end_matches(['.', ',', '?', '!']))
                .filter(|it| !it.is_empty() && !knows(word));
            let (word, mark) = word.split_at(bare.map_or(word.len(), str::len));
            [(word, true)].into_iter().chain(knows(mark).then_some((mark, false)))
        });
        pieces
            .map(|(form, space_before)| Token {
                form: form.into(),
                lemma: Symbol::default(),
                tag: Symbol::default(),
                space_before,
            })
            .collect()
    }

    /// The switches that would each give a sentence the parse that it lacks.
    pub(super) fn remedy(
        &self,
        utterance: &Utterance,
        rules: RuleSet,
        request: &Request,
        work: &Work,
    ) -> Option<String> {
        let mut switches = Family::ALL.into_iter().filter_map(|family| {
            // Modalities only forbid, and every other family only allows.
            let on = family != Family::Modalities;
            let helps = rules.has(family) != on
                && !self.chart(utterance, rules.with(family, on), request, work).0.goals.is_empty();
            helps.then(|| format!("{} {}", if on { "with" } else { "without" }, family.name()))
        });
        Some(switches.join(", or "))
            .filter(|it| !it.is_empty())
            .map(|it| format!("it would parse {it}"))
    }

    /// The chart, and each word's terms in the order of its candidates.
    pub(super) fn chart(
        &self,
        utterance: &Utterance,
        rules: RuleSet,
        request: &Request,
        work: &Work,
    ) -> (Chart, Vec<Vec<Term>>) {
        let of_word = |(at, token): (usize, &Token)| {
            let pinned = request.pins.get(&at);
            let mut own = self.lookup(token.form).to_vec();
            own.retain(|(category, _)| pinned.is_none_or(|it| it == category));
            own.extend(pinned.filter(|_| own.is_empty()).map(|&it| (it, constant(&token.form))));
            own.into_iter()
                .map(|(category, term)| {
                    (Candidate { entry: Entry::atomic(category), cost: 0.0 }, term)
                })
                .unzip()
        };
        let (words, terms): (Vec<Vec<_>>, Vec<Vec<_>>) =
            utterance.tokens.iter().enumerate().map(of_word).unzip();
        let search =
            Search::exhaustive(Rules::Textbook { set: rules, raisings: &self.raisings }, self.goal);
        (Chart::fill(&words, search, &mut Budget::new(work)), terms)
    }
}

#[cfg(test)]
mod tests;
