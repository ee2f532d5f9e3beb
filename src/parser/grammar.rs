//! The grammar that a treebank implies: its lexicon, keyed by lower-cased form, and its unary rules.

use std::{cmp::Reverse, collections::HashMap};

use itertools::Itertools;

use super::{
    changes::Changes,
    chart::{Chart, Rules, ScoredEntry, SearchSettings},
    request::Request,
    utterance::Utterance,
};
use crate::{
    Symbol,
    convert::{Flags, Scheme, scheme::WrittenWord},
    corpus::survey::Survey,
    grammar::Category,
    semantics::{Analysis, entry::Entry},
    treebank::Token,
    work::Work,
};

pub(crate) struct Grammar {
    pub flags: Flags,
    scheme: &'static Scheme,
    /// Each form's entries with their counts, the commonest first.
    lexicon: HashMap<Symbol, Vec<(Entry, usize)>>,
    changes: Changes,
    change_counts: HashMap<(Category, Entry), usize>,
}

impl Grammar {
    pub fn of(survey: &Survey) -> Self {
        let counts =
            survey.entries().map(|(at, entry)| (survey.form(at).to_lowercase(), entry)).counts();
        let commonest_first =
            counts.into_iter().sorted_by_key(|&((_, entry), count)| (Reverse(count), entry));
        let lexicon = commonest_first
            .map(|((form, entry), count)| (form, (entry.clone(), count)))
            .into_group_map();
        let changes = Changes::of(&survey.changes.keys().cloned().sorted().collect_vec());
        let (flags, scheme) = (survey.method.flags, survey.scheme());
        Self { flags, scheme, lexicon, changes, change_counts: survey.changes.clone() }
    }

    /// An entry costs more the rarer it is for its word, which ranks the analyses and drops none.
    #[expect(clippy::cast_precision_loss, reason = "only the ratio matters")]
    pub(super) fn chart(&self, utterance: &Utterance, request: &Request, work: &Work) -> Chart {
        let candidates = |form: Symbol| {
            let entries = self.entries(form);
            let cost = |count: usize| (entries[0].1 as f32 / count as f32).ln();
            entries
                .iter()
                .map(|(entry, count)| ScoredEntry { entry: entry.clone(), cost: cost(*count) })
                .collect()
        };
        let mut words: Vec<_> =
            utterance.tokens.iter().map(|token| candidates(token.form)).collect();
        request.apply_pins(&mut words);
        let search = self.search(&[]);
        Chart::fill(
            &words,
            SearchSettings { goal: request.goal.unwrap_or(search.goal), ..search },
            work,
        )
    }

    /// The chart of a sentence of the treebank, by the grammar of all its other sentences. There is
    /// none if one of its words occurs nowhere else.
    pub(super) fn chart_leaving_out(&self, left_out: &Analysis) -> Option<Chart> {
        let uses =
            left_out.words().map(|word| word.form.to_lowercase()).zip(left_out.entries()).counts();
        let candidates = |form: Symbol| {
            let elsewhere = |(entry, count): &&(Entry, usize)| {
                uses.get(&(form.to_lowercase(), entry)) != Some(count)
            };
            let entries = self.entries(form).iter().filter(elsewhere);
            let candidates = entries
                .map(|(entry, _)| ScoredEntry { entry: entry.clone(), cost: 0.0 })
                .collect_vec();
            (!candidates.is_empty()).then_some(candidates)
        };
        let words: Vec<_> =
            left_out.words().map(|word| candidates(word.form)).collect::<Option<_>>()?;
        let changes = left_out.changes().counts_by(|(atom, modifier)| (atom, modifier.clone()));
        let only_here =
            changes.into_iter().filter(|(rule, count)| self.change_counts.get(rule) == Some(count));
        let without = only_here.map(|(rule, _)| rule).collect_vec();
        Some(Chart::fill(&words, self.search(&without), &Work::default()))
    }

    /// Cuts plain text into tokens. A word loses its endings unless the lexicon has it whole.
    pub(super) fn tokens(&self, text: &str) -> Vec<Token> {
        let words = (self.scheme.parser.words)(text, &|form| self.knows(form));
        let tokens = |word: WrittenWord| {
            if self.knows(&word.whole.form) { vec![word.whole] } else { word.into_tokens() }
        };
        words.into_iter().flat_map(tokens).collect()
    }

    pub fn knows(&self, form: &str) -> bool {
        !self.entries(Symbol::new(form)).is_empty()
    }

    fn entries(&self, form: Symbol) -> &[(Entry, usize)] {
        self.lexicon.get(&form.to_lowercase()).map_or(&[], Vec::as_slice)
    }

    fn search<'a>(&'a self, without: &'a [(Category, Entry)]) -> SearchSettings<'a> {
        let degrees = (self.scheme.parser.degrees)(self.flags);
        let rules = Rules::PlCcg { changes: &self.changes, without, degrees };
        SearchSettings::exhaustive(rules, (self.scheme.parser.goal)(self.flags))
    }
}
