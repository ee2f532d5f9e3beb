//! A lexicon of textbook CCG, and the chart that it gives an utterance.

use std::collections::HashMap;

use itertools::Itertools;

use super::{expectation::Expectation, readings::Terms};
use crate::{
    Span, Symbol,
    grammar::{
        Category,
        textbook::{Raising, RuleFamily, RuleSet, Switched, UnaryRule},
    },
    parser::{
        chart::{Chart, Rules, ScoredEntry, SearchSettings, Textbook},
        request::Request,
        utterance::Utterance,
    },
    semantics::{Term, entry::Entry, word_constant},
    treebank::{ReadError, Token},
    work::Work,
};

pub(crate) struct Lexicon {
    /// The text of its file.
    pub source: String,
    /// The first atom declared, which a sentence has to be.
    pub goal: Category,
    /// An entry of several words has spaces between them.
    pub(super) entries: HashMap<Symbol, Vec<(Category, Term)>>,
    /// How many words the longest entry has.
    pub(super) longest: usize,
    pub unary: Vec<(UnaryRule, Option<Term>)>,
    /// The basic raisings, which any sentence may use.
    pub(super) raisings: Vec<Raising>,
    pub(super) families: HashMap<Symbol, Category>,
    /// The rules that it needs on or off.
    pub switched: Switched,
    /// Its own tests.
    pub expectations: Vec<Expectation>,
    /// Places where the file may not mean what its writer thinks.
    pub warnings: Vec<ReadError>,
}

impl Lexicon {
    /// Its rules, after those that the user has switched.
    pub fn rules(&self, by_the_user: &Switched) -> RuleSet {
        by_the_user.over(self.switched.over(RuleSet::default()))
    }

    /// The sentences that have to parse.
    pub fn examples(&self) -> impl Iterator<Item = &str> {
        let sound = self.expectations.iter().filter(|expectation| expectation.should_parse);
        sound.map(|expectation| &*expectation.sentence)
    }

    /// Every entry, in the order of the words.
    pub fn entries(&self) -> Vec<(Symbol, Category, Term)> {
        let mut all = Vec::new();
        for (form, entries) in self.entries.iter().sorted_by_key(|(form, _)| *form) {
            all.extend(entries.iter().map(|(category, term)| (*form, *category, term.clone())));
        }
        all
    }

    /// A category that someone typed, with the names of families spelt out.
    pub fn spelt_out(&self, category: Category) -> Category {
        category.map_atoms(&|atom| {
            self.families.get(&Symbol::new(&atom.to_string())).copied().unwrap_or(atom)
        })
    }

    /// A word's entries: as it is spelt, or else in lower case.
    pub fn lookup(&self, form: Symbol) -> &[(Category, Term)] {
        let entries = self.entries.get(&form).or_else(|| self.entries.get(&form.to_lowercase()));
        entries.map_or(&[], Vec::as_slice)
    }

    /// Whether a word has an entry, or is a part of one.
    pub fn knows(&self, word: &str) -> bool {
        let has_it = |entry: &Symbol| {
            entry.split(' ').any(|part| part == word || part == word.to_lowercase())
        };
        !self.lookup(Symbol::new(word)).is_empty()
            || (self.longest > 1 && self.entries.keys().any(has_it))
    }

    /// The runs of several words that have entries, the longest first.
    pub fn phrases_at(
        &self,
        tokens: &[Token],
        from: usize,
    ) -> impl Iterator<Item = (Span, Symbol)> {
        let spans = (from + 2..=tokens.len().min(from + self.longest))
            .rev()
            .map(move |to| Span::new(from, to));
        spans
            .map(|span| (span, joined(&tokens[span.words()]).form))
            .filter(|&(_, form)| !self.lookup(form).is_empty())
    }

    /// The basic raisings, and any over a functor that one of these categories or a unary rule yields.
    pub fn raisings_for(&self, categories: impl Iterator<Item = Category>) -> Vec<Raising> {
        let others =
            Raising::all_over(categories.chain(self.unary.iter().map(|(rule, _)| rule.to)));
        self.raisings.iter().copied().chain(others).unique_by(|raising| raising.functor).collect()
    }

    /// Words are parted by spaces. A final mark is split off, and dropped unless it has an entry.
    pub fn tokens(&self, text: &str) -> Vec<Token> {
        let mut tokens = Vec::new();
        for word in text.split_whitespace() {
            let bare = word.trim_end_matches(['.', ',', '?', '!']);
            let end = if bare.is_empty() || self.knows(word) { word.len() } else { bare.len() };
            let (form, mark) = word.split_at(end);
            tokens.push(Token::of_text(form, true));
            if self.knows(mark) {
                tokens.push(Token::of_text(mark, false));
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
        let mut switches = RuleFamily::ALL.into_iter().filter_map(|family| {
            // Modalities only forbid, and every other family only allows.
            let on = family != RuleFamily::Modalities;
            let helps = rules.has(family) != on
                && !self.chart(utterance, rules.with(family, on), request, work).0.goals.is_empty();
            helps.then(|| format!("{} {}", if on { "with" } else { "without" }, family.name()))
        });
        let switches = switches.join(", or ");
        (!switches.is_empty()).then(|| format!("it would parse {switches}"))
    }

    /// The chart, and the terms that its ways refer to.
    pub(in crate::parser) fn chart(
        &self,
        utterance: &Utterance,
        rules: RuleSet,
        request: &Request,
        work: &Work,
    ) -> (Chart, Terms) {
        let (mut words, mut phrases) = (Vec::new(), Vec::new());
        let unary = self.unary.iter().map(|(_, term)| term.clone()).collect();
        let mut terms = Terms { words: Vec::new(), unary };
        for (at, token) in utterance.tokens.iter().enumerate() {
            let mut entries = self.lookup(token.form).to_vec();
            if let Some(pinned) = request.pins.get(&at).map(|&pinned| self.spelt_out(pinned)) {
                entries.retain(|(category, _)| *category == pinned);
                if entries.is_empty() {
                    entries.push((pinned, word_constant(&token.form)));
                }
            }
            let atomic = entries.iter().map(|&(category, _)| Entry::atomic(category));
            words.push(atomic.map(|entry| ScoredEntry { entry, cost: 0.0 }).collect_vec());
            let mut own = entries.into_iter().map(|(_, term)| (1, term)).collect_vec();
            for (span, form) in self.phrases_at(&utterance.tokens, at) {
                for (category, term) in self.lookup(form) {
                    phrases.push((span, own.len(), *category));
                    own.push((span.words().len(), term.clone()));
                }
            }
            terms.words.push(own);
        }

        let goal = request.goal.map_or(self.goal, |goal| self.spelt_out(goal));
        let of_words = words.iter().flatten().map(|candidate| candidate.entry.category);
        let in_the_sentence = of_words.chain(phrases.iter().map(|&(.., category)| category));
        let raisings = if !rules.has(RuleFamily::Raising) {
            Vec::new()
        } else if goal.is_atomic() {
            self.raisings_for(in_the_sentence)
        } else {
            // A fragment, such as a cluster of objects, is raised over a verb that is not there.
            self.raisings_for(self.entries().into_iter().map(|(_, category, _)| category))
        };
        let unary = self.unary.iter().map(|&(rule, _)| rule).collect();
        let textbook = Textbook { rules, raisings, unary, phrases };
        (
            Chart::fill(&words, SearchSettings::exhaustive(Rules::Textbook(&textbook), goal), work),
            terms,
        )
    }
}

/// Several tokens as one, for an entry that has them all.
pub(crate) fn joined(tokens: &[Token]) -> Token {
    match tokens {
        [only] => *only,
        _ => Token {
            form: Symbol::new(&tokens.iter().map(|token| token.form).join(" ")),
            ..tokens[0]
        },
    }
}
