//! A lexicon of textbook CCG, and the chart that it gives an utterance.

use std::collections::HashMap;

use itertools::Itertools;

use crate::{
    Symbol,
    grammar::{
        Category,
        textbook::{Family, Raising, RuleSet, has_variable},
    },
    parser::{
        chart::{Budget, Candidate, Chart, Rules, Search},
        request::Request,
        utterance::Utterance,
    },
    semantics::{Term, entry::Entry, word_constant},
    treebank::{ReadError, Token},
    work::Work,
};

pub(crate) struct Lexicon {
    /// The first atom declared, which a sentence has to be.
    goal: Category,
    entries: HashMap<Symbol, Vec<(Category, Term)>>,
    /// Sentences that the file suggests.
    pub examples: Vec<String>,
    /// Places where the file may not mean what its writer thinks.
    pub warnings: Vec<ReadError>,
    /// One for the innermost functor of each category: `(S\NP)/NP` lets `NP` become `S/(S\NP)`.
    raisings: Vec<Raising>,
}

impl Lexicon {
    pub(super) fn new(
        goal: Category,
        entries: Vec<(Symbol, (Category, Term))>,
        examples: Vec<String>,
    ) -> Self {
        let innermost = entries.iter().filter_map(|(_, (category, _))| {
            category.spine().filter(|part| !part.is_atomic()).last()
        });
        let raisable = innermost
            .filter(|functor| !has_variable(*functor) && functor.slots()[0].category.is_atomic());
        let raisings = raisable.unique().filter_map(Raising::over).collect();
        Self {
            goal,
            raisings,
            entries: entries.into_iter().into_group_map(),
            examples,
            warnings: Vec::new(),
        }
    }

    /// Every entry, in the order of the words.
    pub fn entries(&self) -> Vec<(Symbol, Category, Term)> {
        let words = self.entries.iter().sorted_by_key(|(form, _)| *form);
        words
            .flat_map(|(form, entries)| {
                entries.iter().map(|(category, term)| (*form, *category, term.clone()))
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
    pub(in crate::parser) fn tokens(&self, text: &str) -> Vec<Token> {
        let knows = |form: &str| !self.lookup(Symbol::new(form)).is_empty();
        let token = |form: &str, space_before| Token {
            form: form.into(),
            lemma: Symbol::default(),
            tag: Symbol::default(),
            space_before,
        };
        let mut tokens = Vec::new();
        for word in text.split_whitespace() {
            let bare = word.trim_end_matches(['.', ',', '?', '!']);
            let end = if bare.is_empty() || knows(word) { word.len() } else { bare.len() };
            let (form, mark) = word.split_at(end);
            tokens.push(token(form, true));
            if knows(mark) {
                tokens.push(token(mark, false));
            }
        }
        tokens
    }

    /// The switches that would each give a sentence the parse that it lacks.
    pub(in crate::parser) fn remedy(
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
        let switches = switches.join(", or ");
        (!switches.is_empty()).then(|| format!("it would parse {switches}"))
    }

    /// The chart, and each word's terms in the order of its candidates.
    pub(in crate::parser) fn chart(
        &self,
        utterance: &Utterance,
        rules: RuleSet,
        request: &Request,
        work: &Work,
    ) -> (Chart, Vec<Vec<Term>>) {
        let of_word = |(at, token): (usize, &Token)| {
            let mut entries = self.lookup(token.form).to_vec();
            if let Some(&pinned) = request.pins.get(&at) {
                entries.retain(|(category, _)| *category == pinned);
                if entries.is_empty() {
                    entries.push((pinned, word_constant(&token.form)));
                }
            }
            entries
                .into_iter()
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
