//! A whole corpus, converted and checked under one set of flags.

use std::{cmp::Reverse, collections::HashMap, convert::identity, sync::Arc};

use rayon::prelude::*;

use crate::{
    Span, Symbol,
    convert::{
        Method, Scheme,
        problem::{Kind, Problem},
    },
    document::{AnyCategory, AnyDocument, problems},
    semantics::{Analysis, entry::Entry},
    text::counted,
    treebank::Sentence,
    work::Work,
};

/// In a smaller corpus, being seen once says nothing of a category.
const RARE_AMONG: usize = 1_000;

/// A word's place in a corpus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Occurrence {
    pub sentence: usize,
    pub word: usize,
}

/// How often a category is seen, and where first.
pub(crate) type Seen = HashMap<AnyCategory, (usize, Occurrence)>;

pub(crate) struct Survey {
    pub method: Method,
    pub sentences: Vec<Arc<Sentence>>,
    /// By sentence; none for one that is past a limit.
    pub documents: Vec<Option<Box<AnyDocument>>>,
    /// By sentence.
    pub problems: Vec<Vec<Problem>>,
    pub categories: Seen,
    /// The same without features.
    pub generalized: Seen,
}

impl Survey {
    /// Converts and checks every sentence in parallel, unless the work is cancelled first.
    pub fn of(sentences: Vec<Arc<Sentence>>, method: Method, work: &Work) -> Option<Self> {
        let checked = sentences
            .par_iter()
            .map(|sentence| (!work.is_cancelled()).then(|| check(sentence, &method)));
        let (documents, problems) = checked.collect::<Option<(Vec<_>, Vec<_>)>>()?;
        let mut survey = Self {
            method,
            sentences,
            documents,
            problems,
            categories: Seen::new(),
            generalized: Seen::new(),
        };
        survey.categories = survey.count(identity);
        survey.generalized = survey.count(AnyCategory::without_features);
        survey.report_rare_categories();
        Some(survey)
    }

    pub fn scheme(&self) -> Scheme {
        Scheme::of_most(self.sentences.iter().map(|sentence| &sentence.tree))
    }

    /// Every word's category, in the corpus's order.
    pub fn words(&self) -> impl Iterator<Item = (Occurrence, AnyCategory)> {
        self.documents.iter().enumerate().flat_map(|(sentence, document)| {
            let categories = document.iter().flat_map(|document| document.categories());
            categories
                .enumerate()
                .map(move |(word, category)| (Occurrence { sentence, word }, category))
        })
    }

    /// The analyses in CCG, each with its sentence's index.
    pub fn in_ccg(&self) -> impl Iterator<Item = (usize, &Analysis)> {
        let analyses = self.documents.iter().map(|document| document.as_ref()?.analysis.as_ccg());
        analyses.enumerate().filter_map(|(sentence, analysis)| Some((sentence, analysis?)))
    }

    /// Every entry of PL-CCG, in the corpus's order.
    pub fn entries(&self) -> impl Iterator<Item = (Occurrence, &Entry)> {
        self.in_ccg().flat_map(|(sentence, analysis)| {
            analysis
                .entries()
                .enumerate()
                .map(move |(word, entry)| (Occurrence { sentence, word }, entry))
        })
    }

    pub fn form(&self, at: Occurrence) -> Symbol {
        self.sentences[at.sentence].tree.tokens()[at.word].form
    }

    /// The sentences that have problems, the oddest first.
    pub fn by_oddness(&self) -> Vec<usize> {
        let mut odd: Vec<_> = (0..self.problems.len())
            .filter(|&sentence| !self.problems[sentence].is_empty())
            .collect();
        odd.sort_by_cached_key(|&sentence| Reverse(problems::oddness(&self.problems[sentence])));
        odd
    }

    fn count(&self, key: fn(AnyCategory) -> AnyCategory) -> Seen {
        let mut seen = Seen::new();
        for (at, category) in self.words() {
            let (count, _first) = seen.entry(key(category)).or_insert((0, at));
            *count += 1;
        }
        seen
    }

    fn report_rare_categories(&mut self) {
        if self.sentences.len() < RARE_AMONG {
            return;
        }
        let corpus = counted(self.sentences.len(), "sentence");
        for (category, &(_, at)) in self.generalized.iter().filter(|(_, (count, _))| *count == 1) {
            let form = self.form(at);
            let message = format!(
                "“{form}” is the only {category} in {corpus}, so either the tree or its conversion is unusual"
            );
            let problems = &mut self.problems[at.sentence];
            problems.push(Problem { kind: Kind::RareCategory, span: Span::word(at.word), message });
            problems::sort(problems);
        }
    }
}

fn check(sentence: &Arc<Sentence>, method: &Method) -> (Option<Box<AnyDocument>>, Vec<Problem>) {
    let tree = &sentence.tree;
    match AnyDocument::convert(Arc::clone(sentence), method) {
        Ok(document) => {
            let problems = problems::of(&document);
            (Some(document), problems)
        }
        Err(error) => {
            let span = tree[tree.root()].span();
            let message = format!("the sentence has no derivation: {error}");
            (None, vec![Problem { kind: Kind::Invalid, span, message }])
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        convert::{Flags, tests::sentence},
        testing::survey_of,
    };

    #[test]
    fn a_category_is_rare_only_in_a_large_corpus() {
        let problems = |plain: usize| {
            let mut corpus = vec![sentence("(zdanie (ff Pada))"); plain];
            corpus.push(sentence("(zdanie (*ff Pada) (fw (fps wciąż)))"));
            let survey = survey_of(&corpus, Flags::default());
            (
                survey.by_oddness(),
                survey.problems.concat().iter().map(|problem| problem.kind).collect::<Vec<_>>(),
            )
        };
        assert_eq!(problems(998), (vec![], vec![]));
        assert_eq!(problems(999), (vec![999], vec![Kind::RareCategory; 2]));
    }
}
