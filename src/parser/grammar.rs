//! The grammar that a treebank implies: its lexicon, keyed by lower-cased form, and its unary rules.

use std::collections::HashMap;

use itertools::Itertools;

use super::{
    Request, Utterance,
    chart::{Budget, Candidate, Chart, Rules, Search},
};
use crate::{
    Symbol,
    convert::{Flag, Flags, Scheme},
    corpus::survey::Survey,
    grammar::Category,
    semantics::{Analysis, entry::Entry},
    work::Work,
};

/// Type-changing rules, by their atom and by what they modify, without its features.
#[derive(Default)]
pub(super) struct Changes(HashMap<(Category, Category), Vec<Entry>>);

impl Changes {
    /// The modifiers that `atom` can become, and that might take `operand`.
    pub fn towards(
        &self,
        atom: Category,
        operand: Category,
        degrees: usize,
    ) -> impl Iterator<Item = &Entry> {
        let targets = operand.without_features().spine().take(degrees.saturating_add(1));
        targets.filter_map(move |target| self.0.get(&(atom, target))).flatten()
    }
}

impl FromIterator<(Category, Entry)> for Changes {
    fn from_iter<I: IntoIterator<Item = (Category, Entry)>>(rules: I) -> Self {
        let keyed = rules
            .into_iter()
            .filter_map(|(atom, it)| Some(((atom, it.category.result()?.without_features()), it)));
        Self(keyed.into_group_map())
    }
}

/// Past how many multisets a modifier composes under these flags.
pub(super) fn degrees(flags: Flags) -> usize {
    if flags.has(Flag::HigherComposition) { usize::MAX } else { 1 }
}

pub(crate) struct Grammar {
    pub flags: Flags,
    /// Each form's entries with their counts, the commonest first.
    lexicon: HashMap<Symbol, Vec<(Entry, usize)>>,
    changes: Changes,
    change_counts: HashMap<(Category, Entry), usize>,
}

impl Grammar {
    pub fn of(survey: &Survey) -> Self {
        let counts =
            survey.entries().map(|(at, entry)| (survey.form(at).to_lowercase(), entry)).counts();
        let commonest_first = counts.into_iter().sorted_by(|a, b| (b.1, a.0.1).cmp(&(a.1, b.0.1)));
        let lexicon = commonest_first
            .map(|((form, entry), count)| (form, (entry.clone(), count)))
            .into_group_map();
        let change_counts = survey
            .documents
            .iter()
            .flatten()
            .flat_map(|document| changes_of(&document.analysis))
            .counts();
        let changes = change_counts.keys().cloned().sorted().collect();
        Self { flags: survey.flags, lexicon, changes, change_counts }
    }

    /// An entry costs more the rarer it is for its word, which ranks the analyses and drops none.
    #[expect(clippy::cast_precision_loss, reason = "only the ratio matters")]
    pub(super) fn chart(&self, utterance: &Utterance, request: &Request, work: &Work) -> Chart {
        let candidates = |form: Symbol| {
            let entries = self.entries(form);
            let cost = |count: usize| (entries[0].1 as f32 / count as f32).ln();
            entries
                .iter()
                .map(|(entry, count)| Candidate { entry: entry.clone(), cost: cost(*count) })
                .collect()
        };
        let mut words: Vec<_> =
            utterance.tokens.iter().map(|token| candidates(token.form)).collect();
        super::pin(&mut words, request);
        Chart::fill(&words, self.search(&[]), &mut Budget::new(work))
    }

    /// The chart of a sentence of the treebank, by the grammar of all its other sentences. There is
    /// none if one of its words occurs nowhere else.
    pub(super) fn chart_leaving_out(&self, own: &Analysis) -> Option<Chart> {
        let uses = own.words().map(|word| word.form.to_lowercase()).zip(own.entries()).counts();
        let candidates = |form: Symbol| {
            let elsewhere = |(entry, count): &&(Entry, usize)| {
                uses.get(&(form.to_lowercase(), entry)) != Some(count)
            };
            let entries = self.entries(form).iter().filter(elsewhere);
            Some(
                entries
                    .map(|(entry, _)| Candidate { entry: entry.clone(), cost: 0.0 })
                    .collect_vec(),
            )
            .filter(|it| !it.is_empty())
        };
        let words: Vec<_> = own.words().map(|word| candidates(word.form)).collect::<Option<_>>()?;
        let only_here = changes_of(own)
            .counts()
            .into_iter()
            .filter(|(rule, count)| self.change_counts.get(rule) == Some(count));
        let without = only_here.map(|(rule, _)| rule).collect_vec();
        Some(Chart::fill(&words, self.search(&without), &mut Budget::new(&Work::default())))
    }

    pub fn knows(&self, form: &str) -> bool {
        !self.entries(Symbol::new(form)).is_empty()
    }

    fn entries(&self, form: Symbol) -> &[(Entry, usize)] {
        self.lexicon.get(&form.to_lowercase()).map_or(&[], Vec::as_slice)
    }

    fn search<'a>(&'a self, without: &'a [(Category, Entry)]) -> Search<'a> {
        let rules = Rules::PlCcg { changes: &self.changes, without, degrees: degrees(self.flags) };
        Search::exhaustive(rules, Scheme::default().goal(self.flags))
    }
}

fn changes_of(analysis: &Analysis) -> impl Iterator<Item = (Category, Entry)> {
    analysis.changes().map(|(atom, modifier)| (atom, modifier.clone()))
}
